#pragma once

#include "solver/schemes/scheme_info.h"

namespace shockscope {

inline constexpr const char* supersonicName = "supersonic";

/// Steady supersonic flow in two dimensions, marched along x in one step.
SchemeInfo supersonicScheme();

} // namespace shockscope
