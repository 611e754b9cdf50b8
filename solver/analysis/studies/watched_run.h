#pragma once

#include "solver/analysis/running/snapshot.h"
#include "solver/schemes/execution.h"

#include <functional>

namespace shockscope {

/// Hears how far a job has come, from 0 to 1, and returns false to stop it. It is called by one thread at a
/// time, and may be empty.
using Watcher = std::function<bool(double fraction)>;

/// As solve(), but null if the watcher stops the run.
std::shared_ptr<const Snapshot> solveWatched(Case problem, const Execution& execution,
                                             const Watcher& watcher);

} // namespace shockscope
