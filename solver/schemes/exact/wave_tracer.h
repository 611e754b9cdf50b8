#pragma once

#include "solver/schemes/exact/straight_wave.h"

#include <array>

namespace shockscope {

/// An end of the duct, as straight waves see it.
struct StraightEnd {
    enum class Kind {
        Solid,   ///< a wall, or a piston of constant speed
        Passing, ///< waves leave
        Other,   ///< the solution ends when a wave arrives
    };

    Kind kind = Kind::Other;
    double x0 = 0;
    double speed = 0;

    double at(double time) const { return x0 + speed * time; }
};

/// Every wave of a flow, from the start to its horizon.
struct TracedWaves {
    std::array<StraightEnd, 2> ends; ///< left, right
    std::vector<StraightWave> waves; ///< by time of birth, and from left to right where born together
    UniformGas remainder;            ///< what fills the duct when no wave is in it
    std::vector<Event> events;
    Horizon horizon;
};

/// Follows the waves of uniform regions in a uniform duct from meeting to meeting, up to the end time.
/// Nothing if an end of the duct makes anything but straight waves.
std::optional<TracedWaves> traceWaves(const Case& problem);

} // namespace shockscope
