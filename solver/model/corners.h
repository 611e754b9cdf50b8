#pragma once
// A table may hold a smooth wall with a corner in it, as at the throat of a minimum-length nozzle. One curve
// through that corner would round it off, and make the wall beyond it steeper than any of its points.

#include "solver/model/interpolation.h"

#include <cstddef>

namespace shockscope {

/// The points at which a finely tabulated wall turns far more sharply than it curves on either side.
std::vector<std::size_t> cornersOf(const std::vector<double>& x, const std::vector<double>& y);

/// Like interpolate() with Interpolation::Smooth, but the curve starts afresh at each corner.
Function smoothBetweenCorners(const std::vector<double>& x, const std::vector<double>& y);

} // namespace shockscope
