#pragma once

#include "solver/gas/gas.h"

namespace shockscope {

/// The share of the shocked gas that is still ahead of the contact when the shock has run `length`, after
/// Mirels. The rest has passed the contact inside the boundary layer. Velocities count along the shock, the
/// wall has the temperature of state 1, and all is in SI.
double shareOfTestGasKept(const Gas& gas, const State& state1, const State& state2, double hydraulicDiameter,
                          double length);

} // namespace shockscope
