#pragma once

#include "solver/analysis/fields/contours.h"

namespace shockscope {

/// Curves of dx/dt = u − a, u or u + a through a run, by Heun's rule over the times given.
/// They start `spacing` apart. Wherever they spread or leave room at an end, another is followed back to its
/// origin, which fills centred fans. They end on a shock of their own family, or at an end of the gas.
std::vector<SpaceTimeLine> characteristics(const Snapshot& run, Family family, const GridAxis& time,
                                           double spacing);

} // namespace shockscope
