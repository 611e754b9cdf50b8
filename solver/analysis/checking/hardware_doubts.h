#pragma once

#include "solver/analysis/running/snapshot.h"

#include <string>
#include <vector>

namespace shockscope {

/// Where the hardware of a run fares otherwise in a second run, which `basis` names. The mean density tells
/// little of that. `errorPerGap` turns a difference between the two into the first one's error.
std::vector<std::string> hardwareDoubts(const Snapshot& run, const Report& other, const std::string& basis,
                                        double errorPerGap);

} // namespace shockscope
