#pragma once

#include "solver/schemes/lambda/registry.h"
#include "solver/schemes/lambda/setting.h"

namespace shockscope::lambda {

/// More fronts than this, and the weakest are retired. Only strong ones may stay beyond it.
constexpr int frontBudget = 100;

/// Measures every front anew, and hands those that have faded, or that exceed the budget, over to the sweep.
/// Returns how many the budget cost.
int retireWeakFronts(const Setting& setting, Field& field, Registry& registry);

} // namespace shockscope::lambda
