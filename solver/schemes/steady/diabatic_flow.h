#pragma once

#include "solver/schemes/steady/sweeps.h"

namespace shockscope::steady {

/// The flow with the case's friction, heat and loss regions. It is found in its first sweep.
std::unique_ptr<Sweeps> diabaticFlow(const Case& problem, const Nozzle& nozzle, int cells);

} // namespace shockscope::steady
