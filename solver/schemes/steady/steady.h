#pragma once

#include "solver/schemes/scheme_info.h"

namespace shockscope {

/// Steady flow through a duct by sweeps, after Moretti, NASA CR-3689.
SchemeInfo steadyScheme();

} // namespace shockscope
