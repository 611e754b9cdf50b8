#pragma once

#include "solver/schemes/lambda/lanes.h"

namespace shockscope::lambda {

/// The front that changed most in the last round, when the rounds ran out.
struct Unsettled {
    double x = 0;
    double change = 0; ///< over the speed of sound
};

/// Puts in `fronts` those of the old level, one step later, and lets the lanes follow them. Transparent ones
/// of unlike families may have passed each other. Other neighbours that were due to meet may have crossed a
/// little, and keep their order. Throws NumericalFailure if a vacuum opens at one of them. `slack` is
/// worthTracking().
[[nodiscard]] std::optional<Unsettled> settleFronts(Lanes& lanes, std::vector<Tracked>& fronts, double slack);

/// Kept for programs written against 0.2.0: settleFronts(), with no word on whether they settle.
void advanceFronts(Lanes& lanes, std::vector<Tracked>& fronts);

/// Kept for programs written against 0.2.0: the same, with lanes of its own.
std::vector<Tracked> advanceFronts(const Setting& setting, const Field& before, double dt);

} // namespace shockscope::lambda
