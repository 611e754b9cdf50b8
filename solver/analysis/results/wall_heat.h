#pragma once
// The heat that a rocket's gas gives its wall, by Bartz, Jet Propulsion 27(1), 1957. It does not act on the
// flow.

#include "solver/analysis/running/history.h"
#include "solver/model/nozzle.h"

namespace shockscope {

struct WallHeat {
    double x = 0;
    double flux = 0;        ///< into the wall
    double coefficient = 0; ///< h, the flux over the recovery temperature less the wall's
    double recoveryTemperature = 0;
};

/// What to expect of the correlation, for help and captions.
inline constexpr const char* marginOfBartz =
    "Bartz's correlation runs high: by 22 % and 40 % on two measured engines.";

/// Whether a case with units has a round nozzle that is fed from rest, with a wall colder than that gas.
bool hasWallHeat(const Case& problem);

/// From the inlet to the exit, at the case's wall temperature. Empty unless the throat is choked.
std::vector<WallHeat> wallHeatOf(const Case& problem, const Frame& frame);

} // namespace shockscope
