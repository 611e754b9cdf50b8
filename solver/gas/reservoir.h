#pragma once
// Gas that a duct draws in from rest. It expands steadily, so a² + δu² keeps its value, until it matches the
// gas behind the wave that enters ahead of it, or until it chokes. Speeds count into the duct.

#include "solver/gas/gas.h"

namespace shockscope {

/// The speed at which gas whose sound speed at rest is a0 meets the characteristic a = k (value + u).
double speedDrawnIn(double delta, double a0, double k, double value);

/// The state in the opening, where `inside` is the gas next to it. The wave that enters may be a shock.
State drawnIn(const Gas& gas, const State& still, const State& inside);

/// The same, for a gas that pushes another ahead of it.
State drawnIn(const Gas& gas, const State& still, const Gas& insideGas, const State& inside);

/// The state in an opening to gas at rest, whichever way the flow goes.
State besideStillGas(const Gas& gas, const State& still, const Gas& insideGas, const State& inside);

} // namespace shockscope
