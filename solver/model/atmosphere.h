#pragma once
// The U.S. Standard Atmosphere, 1976. Altitudes are geometric, in metres.

namespace shockscope {

constexpr double lowestAltitude = -5000;
constexpr double highestAltitude = 86'000;

/// NaN beyond those two.
double pressureAtAltitude(double altitude);

/// The inverse, held between them.
double altitudeOfPressure(double p);

} // namespace shockscope
