#include "solver/model/atmosphere.h"

#include "solver/model/bisection.h"

#include <algorithm>
#include <cmath>

namespace shockscope {

double pressureAtAltitude(double altitude) {
    struct Layer {
        double top;   ///< geopotential
        double lapse; ///< dT/dH
    };
    constexpr Layer layers[] = {{11e3, -6.5e-3}, {20e3, 0},       {32e3, 1e-3}, {47e3, 2.8e-3},
                                {51e3, 0},       {71e3, -2.8e-3}, {85e3, -2e-3}};
    constexpr double earthRadius = 6'356'766;
    constexpr double gravityOverR = 9.80665 * 28.9644 / 8314.32;
    if (!(altitude >= lowestAltitude && altitude <= highestAltitude)) {
        return NAN;
    }
    const double H = earthRadius * altitude / (earthRadius + altitude);
    double base = 0;
    double T = 288.15;
    double p = 101'325;
    for (const auto& [top, lapse] : layers) {
        const double rise = std::min(H, top) - base;
        p *= lapse == 0 ? std::exp(-gravityOverR * rise / T)
                        : std::pow(1 + lapse * rise / T, -gravityOverR / lapse);
        T += lapse * rise;
        base += rise;
    }
    return p;
}

double altitudeOfPressure(double p) {
    return lastWhere(lowestAltitude, highestAltitude, [p](double h) { return pressureAtAltitude(h) > p; });
}

} // namespace shockscope
