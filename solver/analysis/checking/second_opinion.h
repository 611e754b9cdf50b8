#pragma once

#include "solver/analysis/running/history.h"
#include "solver/analysis/studies/watched_run.h"

#include <string>

namespace shockscope {

/// Another run of a case, up to the frame that is being checked. It keeps no history, which on a coarse mesh
/// saves most of the cost.
struct SecondOpinion {
    enum class Outcome { Reached, Failed, Stopped };

    Outcome outcome = Outcome::Failed;
    Frame frame;
    std::string failure; ///< also if it was refused, or ran out of steps
};

/// Runs `problem` until `time`, or until it settles if its scheme has no time.
SecondOpinion askSecondOpinion(const Case& problem, double time, long stepLimit, const Execution& execution,
                               const Watcher& watcher);

} // namespace shockscope
