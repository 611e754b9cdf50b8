#pragma once

#include "solver/model/case.h"

namespace shockscope {

/// Null unless the end is a reservoir of finite volume.
inline const Reservoir* tankOf(const End& end) {
    const auto* reservoir = std::get_if<Reservoir>(&end);
    return reservoir != nullptr && reservoir->volume > 0 ? reservoir : nullptr;
}

inline bool hasTank(const Surroundings& around) {
    return tankOf(around.left) != nullptr || tankOf(around.right) != nullptr;
}

} // namespace shockscope
