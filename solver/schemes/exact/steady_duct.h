#pragma once

#include "solver/schemes/exact/solution.h"

namespace shockscope {

/// The steady flow under the ends and the wall that a case has at `time`. Null if there is none.
std::shared_ptr<const ExactSolution> findSteadySolution(const Case& problem, double time = 0);

/// Whether a case is about a flow that settles. A stream that enters a straight tube is about its waves.
bool tendsToSteadyFlow(const Case& problem);

/// Why a case has no steady flow, if it is a nozzle.
std::optional<std::string> whyNoSteadyFlow(const Case& problem);

} // namespace shockscope
