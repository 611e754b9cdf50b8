#pragma once
// A wall for CAD and for machining: y runs from the axis to the wall.

#include "solver/io/table/curve.h"
#include "solver/model/duct.h"

namespace shockscope {

/// Close enough that straight lines between them stay within 1e-5 of the wall's height.
Curve pointsOfWall(const Duct& duct);

/// Headed "x,y", or "x (mm),y (mm)" if there is a unit.
std::string wallCsv(const Duct& duct, const std::optional<Unit>& unit);

/// One polyline in a DXF file of release 12, which every CAD program reads. It states its unit.
std::string wallDxf(const Duct& duct, const std::optional<Unit>& unit);

/// The one polyline of a DXF file, in SI. `unit` overrules the file's. Throws InputError.
Curve wallFromDxf(std::string_view text, const std::optional<Unit>& unit);

} // namespace shockscope
