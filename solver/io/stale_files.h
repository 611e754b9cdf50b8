#pragma once

#include "solver/io/run_files.h"

namespace shockscope {

/// The files that an earlier run wrote into a folder, of those kinds that not every run writes. A file counts
/// only if the summary beside it tells of a run that has it, and it begins as ours do.
std::vector<DataFile> optionalFilesIn(const std::filesystem::path& folder);

} // namespace shockscope
