#pragma once
// A wave interaction of a run, as the Riemann problem that a p–u diagram solves.

#include "solver/analysis/running/snapshot.h"
#include "solver/gas/riemann.h"

namespace shockscope::relations {

/// The events from which waves go out. A scheme that captures its fronts records none, and then has the
/// jumps of the initial state.
std::vector<Event> interactionsOf(const Snapshot& run);

struct Interaction {
    /// What takes the place of a wave curve at a boundary.
    enum class Condition { None, Velocity, Pressure };

    /// The waves that go out to the left and to the right. At a boundary there is only one.
    std::optional<Wave> left;
    std::optional<Wave> right;
    Condition condition = Condition::None;
    std::vector<State> consumed; ///< the gas between the incoming waves
};

/// Nothing if the history no longer holds the event's waves, or if they border on a vacuum.
std::optional<Interaction> interactionAt(const Snapshot& run, const Event& event);

} // namespace shockscope::relations
