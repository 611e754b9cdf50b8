#pragma once

#include <string>
#include <string_view>

namespace shockscope {

/// Text as one field of a CSV file: quoted where needed, and never taken for a formula by a spreadsheet.
std::string csvText(std::string_view text);

} // namespace shockscope
