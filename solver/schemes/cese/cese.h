#pragma once

#include "solver/schemes/scheme_info.h"

namespace shockscope {

/// Chang and To's method of space–time conservation elements and solution elements.
SchemeInfo ceseScheme();

} // namespace shockscope
