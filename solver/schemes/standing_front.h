#pragma once
// Shocks and sonic points at rest in a nozzle, as the computed and the exact steady flow both report them.

#include "solver/model/nozzle.h"
#include "solver/schemes/profile.h"

namespace shockscope {

/// A front at the place z, between the states upstream and downstream of it.
Front standingFront(const Nozzle& nozzle, int id, FrontKind kind, double z, const State& ahead,
                    const State& behind);

/// Adds both sides of each shock to a profile of mesh points, in place of a point that lies right on it.
void insertShocks(Profile& profile, const std::vector<Front>& fronts, const Duct& duct);

} // namespace shockscope
