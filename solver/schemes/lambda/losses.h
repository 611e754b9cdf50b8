#pragma once

#include "solver/schemes/lambda/setting.h"

namespace shockscope::lambda {

/// Lets the wall's friction and heat act on all the gas for a time, at constant density.
/// Returns the heat that the gas gained.
double applyWallLosses(const Setting& setting, const WallLosses& losses, Field& field, double dt);

} // namespace shockscope::lambda
