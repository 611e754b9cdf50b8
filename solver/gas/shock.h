#pragma once
// The Rankine–Hugoniot relations. Equation numbers are those of Moretti and DiPiano, NASA CR-3712.

#include "solver/gas/gas.h"

namespace shockscope {

/// Which characteristic a wave belongs to: u − a, u, or u + a.
enum class Family { Left = -1, Particle = 0, Right = 1 };

constexpr double sign(Family family) {
    return static_cast<int>(family);
}

constexpr Family opposite(Family family) {
    return static_cast<Family>(-static_cast<int>(family));
}

/// Pressure behind a shock over the pressure ahead. M is relative to the gas ahead.
inline double shockPressureRatio(double gamma, double M) {
    return 1 + 2 * gamma / (gamma + 1) * (M * M - 1);
}

inline double shockDensityRatio(double gamma, double M) {
    return (gamma + 1) * M * M / (2 + (gamma - 1) * M * M);
}

/// The velocity that a shock adds, over the speed of sound ahead: (29).
inline double shockVelocityJump(double gamma, double M) {
    return 2 / (gamma + 1) * (M - 1 / M);
}

inline double shockMachFromPressureRatio(double gamma, double ratio) {
    return std::sqrt(1 + (gamma + 1) / (2 * gamma) * (ratio - 1));
}

/// The gas, of any model, behind a shock of Mach number M that runs into `ahead`.
State behindShock(const Gas& gas, const State& ahead, double M, Family family);

} // namespace shockscope
