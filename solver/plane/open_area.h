#pragma once

#include "solver/model/duct.h"

namespace shockscope::plane {

/// The duct with the area that its bodies leave open to the gas.
Duct lessBodies(const Duct& duct);

} // namespace shockscope::plane
