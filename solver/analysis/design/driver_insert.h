#pragma once
// A body in the driver of a shock tube that keeps p₅ level. docs/methods/wall-losses.md has the method.

#include "solver/analysis/studies/watched_run.h"
#include "solver/model/wall_shape.h"

#include <optional>
#include <string>

namespace shockscope {

struct DriverInsert {
    Insert body;
    double duration = 0;   ///< after the reflection: the time over which p₅ was levelled
    double riseBefore = 0; ///< the most by which the pressure exceeds p₅ in that time, over p₅ and the time
    double riseAfter = 0;
    /// Of the shot with the insert, on the case's own mesh: T₅, and the mean temperature over the test time.
    double T5 = 0;
    double meanT = 0;
};

/// Why no insert can be proposed for a run, as a sentence. It is cheap enough to ask of every snapshot.
std::optional<std::string> whyNoInsert(const Snapshot& run);

/// Runs the case about a dozen times. Nothing if the watcher stops it. Throws InputError if the case is no
/// shock tube, or if its p₅ has no rise that an insert could take away.
std::optional<DriverInsert> designInsert(const Case& problem, const Watcher& watcher = {});

} // namespace shockscope
