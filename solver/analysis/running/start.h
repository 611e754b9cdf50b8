#pragma once
// What is known of a run before its first step.

#include "solver/model/case.h"
#include "solver/schemes/execution.h"
#include "solver/schemes/scheme.h"

namespace shockscope {

/// The regions of a case, sampled on `intervals` + 1 nodes and on both sides of each border.
Profile initialProfile(const Case& problem, int intervals);

/// Whether the case's scheme takes time steps that its mesh limits.
bool marchesInTime(const Case& problem);

constexpr double mostSteps = 1e9; ///< hours on the coarsest mesh: a slip in the end time or its unit

/// The steps to the end time, if the waves stay as fast as those of the initial state.
double expectedSteps(const Case& problem);

/// A warning if the run will be long. Throws InputError if it would need over `mostSteps`.
std::optional<std::string> judgeLength(const Case& problem);

/// The case with its steady flow for regions. Throws InputError if the steady solver does not take the case,
/// and NumericalFailure if it finds no solution.
Case startedFromSteadyFlow(const Case& problem, const Execution& execution);

/// The case's scheme, on the state that `run.start` asks for. Throws InputError or NumericalFailure.
std::unique_ptr<Scheme> startScheme(const Case& problem, const Execution& execution);

/// Makes the live changes that have come due, beyond the first `applied`. Returns how many are now made.
std::size_t applyDueChanges(Scheme& scheme, const std::vector<LiveChange>& changes, std::size_t applied);

} // namespace shockscope
