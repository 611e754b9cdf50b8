#pragma once

#include "app/live/worker.h"

namespace shockscope::app {

/// The case on fewer cells, and with steps as long as its scheme takes well.
Case sketchOf(const Case& problem, int cells);

/// Learns from each run what a run of this case costs, and so how coarse a sketch must be to keep up with a
/// drag. Meshes are halved, so that the same one serves move after move.
class SketchPace {
public:
    void learn(const Snapshots& runs);

    /// A run that has not arrived within this is given up for a coarser one, if there can be one.
    static constexpr std::chrono::milliseconds patience{22};
    /// Once more, after so many times.
    static bool canHalve(const Case& problem, int halvings);

    /// For a run up to `time`. None if the case's own mesh is quick enough.
    int halvingsFor(const Case& problem, double time) const;

private:
    double m_cost = 0; ///< in seconds, over the time of the flow and the effort of its mesh and steps
};

} // namespace shockscope::app
