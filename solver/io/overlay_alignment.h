#pragma once
// The corrections that bring a measured trace onto the computed one. Both throw InputError if there is no
// shock to go by.

#include "solver/analysis/running/history.h"
#include "solver/io/overlay.h"

namespace shockscope {

/// The time of the first shock in the overlay's file, if it shows one. This one does not throw.
std::optional<double> riseOf(const Overlay& overlay);

/// The `shift` at which the first shocks of the two traces coincide.
double shiftToFirstShock(const Overlay& overlay, const History& run);

/// Shifts those that follow the first shock to that of a run, as far as it has come. This one does not throw
/// either.
void followFirstShocks(std::vector<Overlay>& overlays, const History& run);

/// The `offset` at which the trace reads the case's initial value before its first shock.
double offsetToFill(const Overlay& overlay, const Case& problem);

} // namespace shockscope
