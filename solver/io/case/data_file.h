#pragma once

#include <filesystem>
#include <string>

namespace shockscope {

/// Where the file lies that a case names, on whichever system the name was written.
std::filesystem::path dataFile(const std::filesystem::path& caseFile, const std::string& name);

/// A name as it is best written: with forward slashes, which every system takes.
std::string withForwardSlashes(const std::string& name);

} // namespace shockscope
