#pragma once
// The first shock to reach each place in a tube, as its timing gauges would see it.

#include "solver/analysis/running/snapshot.h"

#include <optional>
#include <vector>

namespace shockscope {

struct ShockPassage {
    double time = 0;
    double x = 0;
    double speed = 0; ///< signed like a velocity
};

/// An unbroken stretch of the leading shock's way, by rising time.
using ShockTrack = std::vector<ShockPassage>;

/// Of the shocks that run towards the end with the lower pressure at the start, the first at each place. The
/// tracks follow each other in that direction. A new one begins where another shock takes the lead, as beyond
/// a diaphragm that has held for a while.
std::vector<ShockTrack> leadingShock(const Snapshot& run);

/// Nothing where no track passes.
std::optional<ShockPassage> passageAt(const std::vector<ShockTrack>& tracks, double x);

/// When a shock reaches a gauge, computed or measured.
struct GaugeTime {
    double x = 0;
    double time = 0;
};

struct MeanSpeed {
    double from = 0;
    double to = 0;
    double speed = 0;
};

/// Of the first shock at each probe that one has reached.
std::vector<GaugeTime> arrivalsAtProbes(const Snapshot& run);

/// Between each gauge and the next along x, as an experimenter works them out.
std::vector<MeanSpeed> meanSpeeds(std::vector<GaugeTime> gauges);

} // namespace shockscope
