#pragma once

#include "solver/schemes/lambda/registry.h"
#include "solver/schemes/lambda/setting.h"

namespace shockscope::lambda {

/// More fronts than this, and the weakest are retired. Only strong ones may stay beyond it.
constexpr int frontBudget = 100;

/// The strength that a front needs to be worth its cost. Each meets all the others, so meetings per step go
/// as the square of their number over that of the cells, and the bar rises with that. It stays under a
/// newborn shock, and well under the strongest wave of a gentle flow.
double worthTracking(const Setting& setting, const std::vector<Tracked>& fronts);

/// Measures every front anew, and hands those that have faded, or that exceed the budget, over to the sweep.
/// Returns how many the budget cost.
int retireWeakFronts(const Setting& setting, Field& field, Registry& registry);

} // namespace shockscope::lambda
