#pragma once

#include "solver/analysis/running/snapshot.h"

namespace shockscope {

/// A scheme that loses stability may take many steps, each finite and none believable, before one fails. This
/// takes them out of the snapshot of a failed run, with a warning, and returns whether there were any.
bool dropRunaway(Snapshot& failed);

} // namespace shockscope
