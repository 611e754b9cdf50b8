#pragma once
// How much a front matters, on one scale for all kinds: the logarithm of the ratio that it makes.

#include "solver/analysis/running/history.h"

#include <vector>

namespace shockscope {

/// That of the pressures across a shock, or of the densities across a contact. Other kinds make no jump.
double jumpStrength(FrontKind kind, const State& left, const State& right);

/// For each path, that of the pressures across the fan that it is an edge of, when the fan was made. An edge
/// whose fan is not known has `unknown`, and other kinds have zero.
std::vector<double> fanStrengths(const History& history, double unknown);

} // namespace shockscope
