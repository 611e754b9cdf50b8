#pragma once
// The corrections that bring a measured trace onto the computed one. Both throw InputError if there is no
// shock to go by.

#include "solver/analysis/running/history.h"
#include "solver/io/overlay.h"

namespace shockscope {

/// The `shift` at which the first shocks of the two traces coincide.
double shiftToFirstShock(const Overlay& overlay, const History& run);

/// The `offset` at which the trace reads the case's initial value before its first shock.
double offsetToFill(const Overlay& overlay, const Case& problem);

} // namespace shockscope
