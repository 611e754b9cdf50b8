// A transmissive end of a fixed mesh with no duct beyond it.

#include "solver/schemes/common/fixed_end.h"

namespace shockscope {

void EndMemory::watch(const Gas& gas, Family inward, const State& atEnd, const State& furtherIn) {
    constexpr double weakestShock =
        1e-3; // a gentler rise in pressure is as good as linear, and leaves cleanly
    const bool compressed = furtherIn.p > (1 + weakestShock) * atEnd.p;
    const bool pushedOut =
        sign(inward) * (atEnd.u - furtherIn.u) > 0.1 * weakestShock * soundSpeed(gas, atEnd);
    constexpr int stepsToSettle = 30; // for the ripple that a shock leaves behind to clear the end cell
    if (compressed && pushedOut) {
        aheadOfShock = aheadOfShock.value_or(atEnd);
        stepsSinceShock = 0;
    } else if (aheadOfShock && ++stepsSinceShock > stepsToSettle) {
        aheadOfShock.reset();
    }
}

} // namespace shockscope
