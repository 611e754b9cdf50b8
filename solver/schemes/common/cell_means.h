#pragma once

#include "solver/model/case.h"
#include "solver/schemes/common/conserved.h"

namespace shockscope {

/// The mean, by volume, of the initial gas between two places. All regions hold the same gas.
Conserved initialMean(const Case& problem, double from, double to);

} // namespace shockscope
