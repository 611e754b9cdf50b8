#pragma once
// The first shock to reach each place in a tube, as its timing gauges would see it.

#include "solver/analysis/results/test_station.h"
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

/// The shocks that lead the way towards the end with the lower pressure at the start: each runs ahead of all
/// others, or into gas that nothing has disturbed. The tracks follow each other in that direction. A new one
/// begins where another shock takes the lead, as beyond a diaphragm.
std::vector<ShockTrack> leadingShock(const Snapshot& run);

/// Nothing where no track passes.
std::optional<ShockPassage> passageAt(const std::vector<ShockTrack>& tracks, double x);

struct IncidentArrival {
    double time = 0;
    double speed = 0;       ///< signed like a velocity
    double attenuation = 0; ///< the share of its speed that it loses in unit length, on the last stretch
    double speedDoubt = 0;  ///< of a smeared shock: the share by which a shorter stretch gives another speed
};

/// Of the first shock to come down a driven tube to its end. Nothing until it is there.
std::optional<IncidentArrival> incidentArrival(const Snapshot& run, const TestStation& station);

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

/// Between each gauge and the next along x, as an experimenter works them out.
std::vector<MeanSpeed> meanSpeeds(std::vector<GaugeTime> gauges);

/// The first shock at each probe of a run.
class ProbeTimings {
public:
    explicit ProbeTimings(const Snapshot& run);

    /// By the probe's place in the case.
    std::optional<double> timeAt(std::size_t probe) const { return m_timings.at(probe).time; }

    /// Nothing unless one shock was the first at both.
    std::optional<MeanSpeed> speedBetween(std::size_t probe, std::size_t other) const;

private:
    struct Timing {
        double x = 0;
        std::optional<double> time;
        std::optional<std::size_t> track;
    };

    std::vector<Timing> m_timings;
};

/// Each probe and the next along x, by their places in the case.
std::vector<std::pair<std::size_t, std::size_t>> neighbouringProbes(const Case& problem);

/// Between those neighbours that one shock has passed.
std::vector<MeanSpeed> speedsBetweenProbes(const Snapshot& run);

/// Whether the run's shocks are spread over cells, and their paths read off its profiles.
bool smearsShocks(const Snapshot& run);

} // namespace shockscope
