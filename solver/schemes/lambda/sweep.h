#pragma once

#include "solver/schemes/lambda/setting.h"

namespace shockscope::lambda {

/// How many nodes the sweep reads on each side of the one that it advances.
constexpr int sweepReach = 2;

/// The predictor and corrector of §5, for nodes whose whole reach lies in one zone.
void sweep(const Setting& setting, const Gas& gas, const Field& before, Field& after, NodeRange nodes,
           double dt);

} // namespace shockscope::lambda
