#pragma once
// A piston inside the duct that flies out through an open end.

#include "solver/analysis/running/history.h"

namespace shockscope {

/// Whether the piston at this place in Case::hardware has an open end on one side, with no buffer or other
/// piston in between.
bool mayLeaveMuzzle(const Case& problem, std::size_t inside);

/// How far such a piston has yet to fly, at its front's place and velocity. Nothing if it is not on its way
/// out.
std::optional<double> wayToMuzzle(const Case& problem, std::size_t inside, const PistonState& piston);

/// A run ends when a projectile is within so many cells of the muzzle, since no scheme can follow the gas
/// between.
constexpr double cellsAtMuzzle = 1.5;

/// With its last acceleration carried on to the muzzle. Nothing unless it has come so far.
std::optional<double> muzzleSpeed(const Case& problem, std::size_t inside, const PistonPath& path);

} // namespace shockscope
