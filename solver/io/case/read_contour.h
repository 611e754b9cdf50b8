#pragma once

#include "solver/gas/gas.h"
#include "solver/io/case/entry.h"
#include "solver/model/duct.h"

#include <functional>

namespace shockscope {

/// The gas that feeds a nozzle, and a state of its stream.
struct Supply {
    Gas gas;
    State state;
};

/// The duct of a [duct] that has a `contour`. `supply` is asked only if the wall depends on the gas. Throws
/// InputError.
Duct readContour(const Entry& duct, const std::function<std::optional<Supply>()>& supply);

} // namespace shockscope
