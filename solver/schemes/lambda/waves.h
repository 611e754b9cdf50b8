#pragma once
// What comes out of a point where fronts meet. The new fronts are in order of speed, and have no ids yet.

#include "solver/gas/riemann.h"
#include "solver/schemes/lambda/setting.h"

#include <span>

namespace shockscope::lambda {

using Fronts = std::vector<Tracked>;

/// The waves of a Riemann solution that are stronger than `weakest`. Throws NumericalFailure for a vacuum.
Fronts frontsOf(const Setting& setting, const RiemannSolution& waves, GasIndex leftGas, GasIndex rightGas,
                double x, double time, double weakest);

/// Breaks up the jump between the two sides of `jump`.
Fronts burst(const Setting& setting, const Tracked& jump, double time, double weakest);

/// A gradient discontinuity on one side of a front, where it stands.
Tracked edgeBeside(const Tracked& front, Side side, Family family, double strength);

/// Whether fronts that have come together leave a finite jump to be broken up, not just edges passing by.
bool needsRiemannProblem(std::span<const Tracked> meeting);

/// The outcome of a meeting of two fronts or more, all at one x. Those that pass through keep their ids.
Fronts outcome(const Setting& setting, std::span<const Tracked> meeting, double time);

} // namespace shockscope::lambda
