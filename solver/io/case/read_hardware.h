#pragma once

#include "solver/io/case/entry.h"
#include "solver/model/case.h"

namespace shockscope {

/// `problem` has its duct and its end time. Throws InputError.
Hardware readHardware(const Entry& root, const Case& problem);

Valve readValve(const Entry& table, double endTime);

std::vector<LossRegion> readLossRegions(const Entry& list, const Duct& duct);

/// `problem` has its duct, its regions and its end time.
std::vector<HeatSource> readHeatSources(const Entry& list, const Case& problem);

} // namespace shockscope
