#pragma once
// What closes the duct on each side. Every Function here is one of time.

#include "solver/model/function.h"

#include <variant>

namespace shockscope {

struct Wall {};

/// Waves leave without reflection.
struct Transmissive {};

struct Periodic {};

struct DrivenPiston {
    Function velocity;
};

/// Starts at rest, and moves under the difference of pressure across it.
struct FreePiston {
    double mass = 1;
    Function backPressure;
};

/// Gas at rest outside, of the same kind as the region at this end.
struct Reservoir {
    Function p0;
    Function T0;
    /// Of a tank, whose p0 and T0 are those at the start. Zero for a reservoir too large to change.
    double volume = 0;
};

/// Open to a static pressure. Gas drawn in starts from rest at that pressure, with the entropy that the
/// gas at this end had at the start.
struct OpenEnd {
    Function p;
};

/// A given supersonic state.
struct Inflow {
    Function rho;
    Function u;
    Function p;
};

using End = std::variant<Wall, Transmissive, Periodic, DrivenPiston, FreePiston, Reservoir, OpenEnd, Inflow>;

inline bool isPiston(const End& end) {
    return std::holds_alternative<DrivenPiston>(end) || std::holds_alternative<FreePiston>(end);
}

} // namespace shockscope
