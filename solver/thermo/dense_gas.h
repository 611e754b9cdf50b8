#pragma once
// Estimates, from critical constants, of how far a gas is from the ideal law and from condensing.

#include "solver/thermo/species.h"

#include <optional>

namespace shockscope::thermo {

struct CriticalPoint {
    double T = 0;
    double p = 0;
    double acentricFactor = 0;
};

/// A user's species takes that of a built-in one with its formula. Radicals and ions have none.
std::optional<CriticalPoint> criticalPointOf(const Substance& substance);

/// Z = p/ρRT of a mixture, by the equation of Soave, Redlich and Kwong.
double compressibility(const std::vector<Portion>& mixture, double p, double T);

/// Over the liquid, by the correlation of Lee and Kesler. T is below the critical temperature.
double vapourPressure(const CriticalPoint& critical, double T);

} // namespace shockscope::thermo
