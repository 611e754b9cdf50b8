#pragma once

#include "solver/analysis/studies/watched_run.h"

#include <string>

namespace shockscope {

/// Another run of a case, up to the frame that is being checked.
struct SecondOpinion {
    enum class Outcome { Reached, Failed, Stopped };

    Outcome outcome = Outcome::Failed;
    std::shared_ptr<const Snapshot> run;
    std::string failure; ///< also if it was refused, or ran out of steps
};

/// Runs `problem` until `time`, or until it settles if its scheme has no time.
SecondOpinion askSecondOpinion(Case problem, double time, long stepLimit, const Execution& execution,
                               const Watcher& watcher);

} // namespace shockscope
