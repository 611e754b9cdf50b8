#pragma once

#include "solver/analysis/running/snapshot.h"
#include "solver/schemes/exact/solution.h"

namespace shockscope {

/// The error of a profile, computed on `cells` cells, of which it may show only some.
///
/// Nodes are compared with the exact flow where they stand, so a curved fan adds no error of interpolation,
/// and the strip between a fitted jump and the true one is counted in full. Cells are compared with exact
/// means over them. The velocity error is taken over mesh points, as in Moretti, NASA CR-3689.
ErrorNorms errorNorms(const Profile& profile, const ExactFlow& exact, int cells);

/// Gives each iteration of a steady scheme that has a frame its error in velocity.
void addVelocityErrors(History& history, const ExactFlow& exact);

/// A profile taken as the truth, for where there is no exact solution. It must outlive the result.
ExactFlow interpolatedFlow(const Profile& profile, Function area);

} // namespace shockscope
