#pragma once

#include "solver/schemes/lambda/setting.h"

namespace shockscope::lambda {

/// The fronts of `before`, one step later. Neighbours that were due to meet may have crossed a little.
/// Throws NumericalFailure if a vacuum opens at one of them.
std::vector<Tracked> advanceFronts(const Setting& setting, const Field& before, double dt);

} // namespace shockscope::lambda
