#pragma once

#include "solver/analysis/checking/unresolved.h"
#include "solver/analysis/running/snapshot.h"

namespace shockscope {

/// Where the gas of a reacting run has burnt within a cell, so that a front may run at a false speed.
std::optional<Unresolved> unresolvedReactionZone(const Snapshot& run);

} // namespace shockscope
