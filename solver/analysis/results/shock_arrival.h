#pragma once
// When the first shock reaches a sensor, measured or computed.

#include "solver/analysis/running/history.h"

#include <span>

namespace shockscope {

struct FirstRise {
    double time = 0;
    double baseline = 0; ///< the signal before it
};

/// The foot of the first lasting rise out of the noise. Times must not fall. Nothing if the signal never
/// rises clear of its noise.
std::optional<FirstRise> firstRise(std::span<const double> times, std::span<const double> values);

/// Exact for a fitted shock, and otherwise read off the pressure.
std::optional<double> firstShockTime(const ProbeTrace& trace);

} // namespace shockscope
