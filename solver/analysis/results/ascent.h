#pragma once
// A nozzle that flows full keeps its jet at any altitude, so only the ambient's push on its exit changes.

#include "solver/analysis/results/nozzle_figures.h"

namespace shockscope {

struct AscentPoint {
    double altitude = 0;
    double ambient = 0;
    double thrust = 0;
    double specificImpulse = 0;
    bool isSeparated = false; ///< a real jet would leave the wall here, and give other figures
};

struct Ascent {
    std::vector<AscentPoint> points;          ///< from sea level to where the air no longer matters
    std::optional<double> separationAltitude; ///< below which the jet separates, if it does at sea level
};

/// Nothing unless a case with units has a round nozzle whose jet is sonic or faster.
std::optional<Ascent> ascentOf(const Case& problem, const Frame& frame,
                               double separationRatio = usualSeparationRatio);

} // namespace shockscope
