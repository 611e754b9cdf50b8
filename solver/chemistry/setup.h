#pragma once
// What a case says of its chemistry.

#include "solver/model/case.h"

namespace shockscope::chemistry {

struct Mechanism;

/// A Chapman–Jouguet detonation that crosses one region, from one of its edges at the time zero.
struct RegionDetonation {
    std::size_t region = 0;
    double start = 0;
    double velocity = 0; ///< of the front, along x
    Gas burnt;           ///< in equilibrium
};

struct Setup {
    std::shared_ptr<const Mechanism> mechanism; ///< null if there is only a detonation
    std::string ignition;                       ///< what marks it, as IgnitionMark::read() takes it
    bool reacts = false;                        ///< at a finite rate, in the flow
    std::optional<RegionDetonation> detonation;
};

inline bool isReacting(const Case& problem) {
    return problem.chemistry && problem.chemistry->reacts;
}

inline bool detonates(const Case& problem) {
    return problem.chemistry && problem.chemistry->detonation;
}

/// Whether the flow itself releases heat, so that no solution for an inert gas holds.
inline bool burnsInFlow(const Case& problem) {
    return isReacting(problem) || detonates(problem);
}

} // namespace shockscope::chemistry
