#pragma once

#include "solver/schemes/scheme_info.h"

namespace shockscope {

/// The λ-scheme with tracked discontinuities, after Moretti and DiPiano, NASA CR-3712, 1983.
SchemeInfo lambdaScheme();

} // namespace shockscope
