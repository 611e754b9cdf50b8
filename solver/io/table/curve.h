#pragma once
// One column of a table against another, in SI.

#include "solver/io/table/table.h"
#include "solver/model/units.h"

namespace shockscope {

/// The unit that takes a file's numbers as they stand.
inline constexpr std::string_view noUnit = "none";

/// Settles what a table leaves open. What is left empty must be plain from the file.
struct CurveChoice {
    std::vector<std::string> columns; ///< x, then y: each a place in the file from 1, or a name
    std::string xUnit;
    std::string yUnit;

    bool operator==(const CurveChoice&) const = default;
};

struct Curve {
    std::vector<double> x; ///< rising
    std::vector<double> y;
    bool dimensional = false; ///< whether x had a unit
};

/// The column with this place in the file, or this name. Throws InputError, listing the columns, if none has.
const TableColumn& findColumn(const Table& table, std::string_view placeOrName);

/// The one column that is named as a time or a position, or else the first.
const TableColumn& axisColumn(const Table& table);

/// The columns that could hold values against that: all the others, less those that are zero throughout.
std::vector<const TableColumn*> valueColumns(const Table& table);

/// The column that `choice` names for x (0) or y (1), or else the only one that makes sense.
/// Throws InputError if several do.
const TableColumn& chosenColumn(const Table& table, const CurveChoice& choice, std::size_t axis);

/// The unit that the user gave, or else the file. Throws InputError, naming the `key` that would settle it,
/// if neither says, or if the unit is of another kind.
Unit columnUnit(const Table& table, const TableColumn& column, const std::string& given, Dimension dimension,
                std::string_view key);

/// The rows in which both columns have a number, by rising x. Rows with the same x keep the file's order.
std::vector<std::size_t> rowsByRisingX(const TableColumn& x, const TableColumn& y);

/// Throws InputError for what neither the file nor `choice` settles.
Curve curveFromTable(const Table& table, const CurveChoice& choice, Dimension x, Dimension y);

} // namespace shockscope
