#pragma once
// A burst as a place to go to: in a free-piston run, all that matters follows it within a hundredth of the
// time.

#include "solver/analysis/running/snapshot.h"
#include "ui/values/view_options.h"

#include <vector>

namespace shockscope::ui {

struct Burst {
    std::size_t diaphragm = 0; ///< from the left
    double x = 0;
    double time = 0;
};

/// Those so far, by rising time.
std::vector<Burst> burstsOf(const Snapshot& run);

/// The part of the x–t diagram in which the wave of a burst runs to the end of the duct and comes back.
Zoom closeUpOf(const Snapshot& run, const Burst& burst);

} // namespace shockscope::ui
