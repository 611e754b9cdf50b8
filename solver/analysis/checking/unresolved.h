#pragma once
// What a run cannot see of its case. A second run may be just as blind to it, so it is sought in the case.

#include "solver/analysis/running/history.h"
#include "solver/schemes/execution.h"

#include <string>
#include <vector>

namespace shockscope {

struct Unresolved {
    std::string what;  ///< a sentence with the place, but without its full stop
    double refinement; ///< how many times as many cells would resolve it
};

/// At most one of each kind: in the gas at the start, in the wall, and in time at an end.
std::vector<Unresolved> unresolvedFeatures(const Case& problem, const Frame& reached,
                                           const Execution& execution);

} // namespace shockscope
