#pragma once
// The wall of a duct, taken from a table.

#include "solver/io/table/curve.h"

namespace shockscope {

/// What the second column gives: the key of [duct] that names the file.
enum class WallMeasure { Area, Diameter, Radius, Height, Mach };

std::string_view name(WallMeasure measure);

/// What a column's name or unit says that it holds, if it says.
std::optional<WallMeasure> statedMeasure(const TableColumn& column);

/// At least two points, with x strictly rising and positive values. `choice.xUnit`, a length, serves for the
/// values too (squared for an area) where neither `choice.yUnit` nor the file gives theirs.
/// Throws InputError for a bad row, and for what neither the file nor `choice` settles.
Curve wallFromTable(const Table& table, WallMeasure measure, const CurveChoice& choice);

} // namespace shockscope
