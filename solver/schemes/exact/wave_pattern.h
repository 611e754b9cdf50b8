#pragma once

#include "solver/schemes/exact/solution.h"

namespace shockscope {

/// Uniform regions in a uniform duct. Every jump, and every later meeting of shocks, contacts and walls, is
/// a Riemann problem, so the flow is known until a fan meets something. Null for any other case.
std::shared_ptr<const ExactSolution> findWavePattern(const Case& problem);

} // namespace shockscope
