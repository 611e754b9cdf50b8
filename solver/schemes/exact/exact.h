#pragma once

#include "solver/schemes/scheme_info.h"

namespace shockscope {

/// The exact solution, run like any other scheme.
SchemeInfo exactScheme();

} // namespace shockscope
