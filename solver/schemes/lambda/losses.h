#pragma once
// Friction and heat loss at the wall, in a half before each step and a half after it.

#include "solver/model/wall_law.h"
#include "solver/schemes/lambda/setting.h"

namespace shockscope::lambda {

enum class Half { Before, After };

struct LossReport {
    double heat = 0; ///< that the gas gained
    double drag = 0; ///< the greatest, per unit time
};

/// Kept for programs written against 0.2.0: one half of the losses of a step of length dt.
LossReport applyWallLosses(const Setting& setting, const WallLaw& law, Field& field, double dt, Half half);

/// Kept for programs written against 0.2.0: both halves at once. Returns the heat that the gas gained.
double applyWallLosses(const Setting& setting, const WallLosses& losses, Field& field, double dt);

} // namespace shockscope::lambda
