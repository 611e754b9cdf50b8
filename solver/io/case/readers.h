#pragma once
// The steps of CaseDocument::resolve(), one for each part of a case. All throw InputError.

#include "solver/io/case/entry.h"
#include "solver/io/table/wall_table.h"
#include "solver/model/case.h"

namespace shockscope {

Case readCase(Reading& reading);

/// Also makes them known to the formulas that are read from then on.
std::vector<Parameter> readParameters(const Entry& table);

/// A name, or a table.
Gas readGas(const Entry& entry);

/// Of gases that are left with R = 1 in a case with units. `problem` is complete.
std::vector<std::string> warningsOfGases(const Entry& root, const Case& problem);

/// The density and pressure that a table gives by any two of rho, p and T.
struct ThermalLaws {
    Function rho;
    Function p;
};

ThermalLaws readThermalState(const Entry& table, const Gas& gas, const Span& span);

/// `cells` tells how closely formulas must be checked. `gas` is that of the regions that name none.
std::vector<Region> readRegions(const Entry& list, const Gas& gas, const Duct& duct, int cells);

/// The keys of [duct] that give its shape, in the order of WallMeasure.
const std::vector<std::string>& shapeKeys();

/// `gas` turns a Mach law into an area.
Duct readDuct(const Entry& table, const Gas& gas);

/// The points of a shape that is given as { file = ... }, in SI.
Curve readWallFile(const Entry& shape, WallMeasure measure);

/// The keys that a type of end takes, `type` among them. None for an unknown type.
std::vector<std::string> endKeys(std::string_view type);

End readEnd(const Entry& table, const Gas& gas, double endTime);

/// Checks the two ends against each other and the duct, and closes an end at a centre of symmetry.
void fitEndsToDuct(const Entry& root, Surroundings& around);

/// Kept for programs written against 0.2.0. `problem` is complete but for its changes.
std::vector<LiveChange> readChanges(const Entry& root, const Case& problem);

} // namespace shockscope
