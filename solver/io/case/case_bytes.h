#pragma once
// From a case file, as some editor saved it, to TOML. Both throw InputError.

#include <filesystem>
#include <string>

namespace shockscope {

/// Stops just past the limit on a case, so that a huge or endless file costs nothing.
std::string readCaseBytes(const std::filesystem::path& file);

/// In UTF-8, with the line ends and blanks that TOML allows. `file` names the bytes in messages.
std::string asToml(std::string bytes, const std::string& file);

} // namespace shockscope
