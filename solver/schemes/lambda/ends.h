#pragma once
// The conditions at the ends (§13), for smooth flow and for finite waves.

#include "solver/gas/riemann.h"
#include "solver/schemes/lambda/lanes.h"

namespace shockscope::lambda {

/// Improves `end`, an estimate of one end after the step, from the characteristics that reach it.
void closeEnd(const Lanes& lanes, Side side, Tracked& end);
/// Kept for programs written against 0.2.0: the same, with lanes of its own.
void closeEnd(const Setting& setting, const Field& before, const std::vector<Tracked>& estimate, Side side,
              double dt, Tracked& end);

/// The waves that an end makes when it finds a state beside it that does not meet its condition.
struct EndResponse {
    RiemannSolution waves; ///< those that do not run inward are never seen
    GasIndex outerGas = 0;
    double speed = 0; ///< of the end itself
};

/// `end` holds the gas beside it. Not for periodic ends, which make no waves.
EndResponse respond(const Setting& setting, Side side, const Tracked& end, double time);

/// Whether no gas passes.
inline bool isSolid(const End& end) {
    return std::holds_alternative<Wall>(end) || isPiston(end);
}

} // namespace shockscope::lambda
