#pragma once

#include "solver/schemes/scheme_info.h"

namespace shockscope::plane {

/// CE/SE in two dimensions. It stands in for the row of `cese` when run.dimensions is 2.
const SchemeInfo& planeScheme();

} // namespace shockscope::plane
