#pragma once

#include "solver/schemes/scheme_info.h"

namespace shockscope {

/// MUSCL–Hancock with the HLLC flux: the shock-capturing baseline.
SchemeInfo musclScheme();

} // namespace shockscope
