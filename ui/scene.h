#pragma once

#include "solver/analysis/snapshot.h"

namespace shockscope {

/// What the plots draw.
struct Scene {
    /// The chosen scheme's run, then those it is compared with. Empty before the first result.
    std::vector<std::shared_ptr<const Snapshot>> runs;
    /// The time shown, when the user has scrubbed back. Otherwise each run's latest frame is shown.
    std::optional<double> time;
};

} // namespace shockscope
