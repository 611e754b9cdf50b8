#pragma once

#include "solver/analysis/running/history.h"

namespace shockscope {

class Reference;

namespace chemistry {
struct Ignition;
} // namespace chemistry

struct ErrorNorms {
    double l1Density = 0; ///< the mean of |ρ − exact| along the duct
    double rmsVelocity = 0;
};

enum class RunState { Running, Finished, Failed };

/// All that views and exports know of a run, at one moment. It never changes once made.
struct Snapshot {
    std::shared_ptr<const Case> problem;
    Clock clock = Clock::Time;
    RunState state = RunState::Running;
    std::string failure;                 ///< what happened, where and when
    std::shared_ptr<const Frame> latest; ///< the last good state
    History history;
    std::optional<ErrorNorms> error; ///< of `latest`, where an exact solution exists
    double solveSeconds = 0;
    std::vector<std::string> warnings; ///< about the run; the scheme's own notices are in each frame's report
    std::shared_ptr<const Reference> reference; ///< the exact solution of `problem`
    /// Of the gas at the end wall, in a case with a mechanism.
    std::shared_ptr<const chemistry::Ignition> ignition = nullptr;
};

} // namespace shockscope
