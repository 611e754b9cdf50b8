#pragma once
// One scale for all fronts, to decide which are worth tracking. For a wave it is the jump of its Riemann
// variable over the speed of sound: the paper's Σ (30). For a contact it is the relative jump of density.
// For an edge it is the jump of that quantity's slope, times a short length.

#include "solver/schemes/lambda/field.h"

#include <algorithm>
namespace shockscope::lambda {

/// That length, as a share of the duct, unless the wave behind the edge is narrower.
constexpr double edgeSpan = 0.005;

inline double waveStrength(const Flow& ahead, const Flow& behind) {
    return 2 * std::abs(behind.u - ahead.u) / std::min(ahead.a(), behind.a());
}

/// Infinite between two gases: that boundary can never be given up.
inline double contactStrength(const Tracked& contact) {
    return contact.leftGas != contact.rightGas ? HUGE_VAL
                                               : 2 * std::abs(std::log(contact.right.E / contact.left.E));
}

/// A wave of the initial state is tracked unless it is round-off.
constexpr double weakestInitialWave = 1e-7;

/// The Σ over one interval at which a compression becomes a shock. Over an interval, Σ falls as Δx in smooth
/// flow and as √Δx where a wave is just breaking, so with this law the time of birth converges.
inline double birthStrength(int cells) {
    return 0.3 / std::sqrt(cells);
}

/// The weakest wave of a meeting that gets a front. Weaker ones are left to the sweep.
inline double weakestTracked(int cells) {
    return std::min(2e-3, 0.25 * birthStrength(cells));
}

} // namespace shockscope::lambda
