#pragma once

#include "solver/analysis/running/snapshot.h"
#include "solver/io/overlay.h"
#include "ui/values/display_units.h"

namespace shockscope::ui {

struct CheckedRun;

/// What the plots draw.
struct Scene {
    /// The chosen scheme's run, then those it is compared with. Empty before the first result.
    std::vector<std::shared_ptr<const Snapshot>> runs;
    /// The time shown, when the user has scrubbed back. Otherwise each run's latest frame is shown.
    std::optional<double> time;
    /// The x of each point of the wall that the user may drag.
    std::vector<double> wallPoints;
    std::vector<Overlay> overlays;

    /// Measured times of arrival of the shock, by probe.
    std::map<std::string, double> arrivals;
    DisplayUnits units;

    /// Of the chosen run; null until it has been made.
    std::shared_ptr<const CheckedRun> checked;

    /// The runs are on a coarser mesh than the case's, to keep up with a drag. They are no result.
    bool isSketch = false;

    /// The frame of a run that is on show: its latest, or the recorded one nearest to `time`.
    const std::shared_ptr<const Frame>& shownFrame(std::size_t run = 0) const;

    /// A run that failed before its first state has nothing to draw. Without the chosen run, none is left.
    void dropRunsWithoutResult();
};

} // namespace shockscope::ui
