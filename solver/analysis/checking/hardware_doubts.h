#pragma once

#include "solver/schemes/scheme.h"

#include <string>
#include <vector>

namespace shockscope {

/// A sentence, without its full stop, for each burst or impact that only one of two runs has. `basis` names
/// the other run.
std::vector<std::string> hardwareDoubts(const Report& own, const Report& other, const std::string& basis);

} // namespace shockscope
