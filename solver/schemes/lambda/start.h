#pragma once

#include "solver/schemes/lambda/registry.h"
#include "solver/schemes/lambda/setting.h"

namespace shockscope::lambda {

Setting settingOf(const Case& problem, const Execution& execution);

/// The regions on the mesh, with a contact standing for each joint between two of them.
Field initialField(const Case& problem, const Setting& setting);

/// Breaks the joints and the ends into their waves. Throws NumericalFailure if that opens a vacuum.
void burstInitialJumps(const Case& problem, const Setting& setting, Field& field, Registry& registry);

} // namespace shockscope::lambda
