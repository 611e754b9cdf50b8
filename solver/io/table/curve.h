#pragma once
// One column of a table against another, in SI.

#include "solver/io/table/table.h"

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

} // namespace shockscope
