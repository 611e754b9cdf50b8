#pragma once
// The reader's options by name, as case files and the command line give them.

#include "solver/io/case_document.h"
#include "solver/io/table/curve.h"

#include <array>

namespace shockscope {

/// The keys that may stand beside `file` wherever a case names a table.
inline constexpr std::array<std::string_view, 10> tableKeys{
    "columns", "unit",        "value_unit", "encoding",  "separator",
    "decimal", "orientation", "first_line", "last_line", "skip_bad_rows"};

std::string_view name(Separator separator);
std::string_view name(DecimalMark decimal);
std::string_view name(Orientation orientation);

/// Throws InputError, with the reason but no key, for a value that the option does not take.
void setTableOption(TableOptions& options, std::string_view key, const std::string& value);

/// A table as a case names it.
struct TableReference {
    std::filesystem::path file; ///< as it can be opened
    TableOptions options;
    CurveChoice choice;

    bool operator==(const TableReference&) const = default;
};

/// `key` is that of the table that holds `file`, such as "duct.radius" or "overlay.0".
TableOptions tableOptions(const CaseDocument& document, const std::string& key);
TableReference tableReference(const CaseDocument& document, const std::string& key);

/// Writes `file`, from the document's folder if it has one, and whatever else is not empty.
void setTableReference(CaseDocument& document, const std::string& key, const TableReference& reference);

} // namespace shockscope
