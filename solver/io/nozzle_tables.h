#pragma once
// What a nozzle designer reads next, as CSV. Each is only its header if the frame does not have it.

#include "solver/analysis/running/history.h"

namespace shockscope {

/// Whether a case has a designed wall, or is a nozzle with a wall of any other shape.
bool hasWallToDraw(const Case& problem);

std::string heatFluxCsv(const Case& problem, const Frame& frame);
std::string altitudeCsv(const Case& problem, const Frame& frame);

} // namespace shockscope
