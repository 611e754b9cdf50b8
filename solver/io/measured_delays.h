#pragma once

#include "solver/analysis/design/design_chemistry.h"
#include "solver/io/table/table.h"

namespace shockscope {

/// From a table with one column of times, and one of temperatures or of 1000/T. Throws InputError.
std::vector<DelayPoint> measuredDelays(const Table& table);

} // namespace shockscope
