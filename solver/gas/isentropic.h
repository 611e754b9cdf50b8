#pragma once
// Steady flow of an ideal gas along a duct, as functions of the Mach number M. A zero marks the gas brought
// to rest without loss, and a star the place where it would be sonic.

#include "solver/gas/shock.h"

#include <cmath>

namespace shockscope {

enum class Branch { Subsonic, Supersonic };

/// T0/T.
inline double totalTemperatureRatio(double gamma, double M) {
    return 1 + 0.5 * (gamma - 1) * M * M;
}

/// p0/p.
inline double totalPressureRatio(double gamma, double M) {
    return std::pow(totalTemperatureRatio(gamma, M), gamma / (gamma - 1));
}

/// The inverse of totalPressureRatio.
inline double machFromTotalPressureRatio(double gamma, double ratio) {
    return std::sqrt(2 / (gamma - 1) * std::expm1((gamma - 1) / gamma * std::log(ratio)));
}

/// A/A*: (43) of Moretti and DiPiano, NASA CR-3712.
inline double areaRatio(double gamma, double M) {
    return std::pow(totalTemperatureRatio(gamma, M) * 2 / (gamma + 1), 0.5 * (gamma + 1) / (gamma - 1)) / M;
}

/// The inverse of areaRatio on one of its branches. A ratio of 1 or less gives 1.
double machFromAreaRatio(double gamma, double ratio, Branch branch);

/// The Mach number behind a shock that stands still in a stream of Mach number M.
inline double machBehindShock(double gamma, double M) {
    return std::sqrt(totalTemperatureRatio(gamma, M) / (gamma * M * M - 0.5 * (gamma - 1)));
}

/// p0 behind a standing shock over p0 ahead of it, which is also A* ahead over A* behind.
inline double shockRecovery(double gamma, double M) {
    return shockPressureRatio(gamma, M) * totalPressureRatio(gamma, machBehindShock(gamma, M)) /
           totalPressureRatio(gamma, M);
}

} // namespace shockscope
