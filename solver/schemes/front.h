#pragma once

#include "solver/gas/shock.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace shockscope {

/// A place in Case::gases().
using GasIndex = std::uint16_t;

inline GasIndex indexOf(const Gas& gas, const std::vector<Gas>& gases) {
    return static_cast<GasIndex>(std::find(gases.begin(), gases.end(), gas) - gases.begin());
}

enum class FrontKind { Shock, Contact, FanHead, FanTail, Sonic, Reaction };

struct Front {
    int id = 0; ///< the same for the front's whole life, and never used again in that run
    FrontKind kind = FrontKind::Shock;
    Family family = Family::Particle;
    double x = 0;
    double speed = 0;
    State left;
    State right;
    GasIndex leftGas = 0;
    GasIndex rightGas = 0;
    bool detected = false; ///< read off a smeared solution, not fitted

    bool isJump() const { return kind == FrontKind::Shock || kind == FrontKind::Contact; }
};

enum class EventKind {
    Burst,      ///< an initial jump, or a sudden change at an end, breaks into waves
    Birth,      ///< a compression steepens into a shock
    Meeting,    ///< fronts run into each other
    Reflection, ///< a front comes back from an end
    Exit,       ///< a front leaves the duct
    Fading,     ///< a front has grown too weak to follow
};

/// A point of the x–t plane where front paths end or begin.
struct Event {
    EventKind kind = EventKind::Meeting;
    double time = 0;
    double x = 0;
    std::vector<int> incoming; ///< ids of the fronts that end here
    std::vector<int> outgoing; ///< ids of the fronts that begin here
};

} // namespace shockscope
