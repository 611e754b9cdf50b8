#pragma once

#include "solver/schemes/exact/steady_flow.h"

namespace shockscope {

/// The back pressures at which the regime of a case's nozzle changes, by quasi-one-dimensional theory with
/// the case's bodies, friction and heat loss. Nothing if it is no nozzle, or never starts.
std::optional<CriticalPressures> regimeMarksOf(const Case& problem);

} // namespace shockscope
