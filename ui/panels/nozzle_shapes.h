#pragma once

#include "solver/model/wall_shape.h"
#include "ui/values/case_edit.h"

namespace shockscope::ui {

/// Replaces the wall by a formula in the parameters throat_area, exit_area and throat_position, which gives
/// each a slider. They start at the present wall's values, as far as that has a throat.
CaseEdit reshapeNozzle(const Nozzle& nozzle, NozzleContour shape, const DisplayUnits& units);

/// A designed wall has its throat at x = 0 and its inlet on the left, so the duct must hold nothing that has
/// a place.
bool canBeDesigned(const ShownCase& shown);

/// Rao's parabola, with the nozzle's own throat and ends.
CaseEdit redesignAsBell(const Nozzle& nozzle, const DisplayUnits& units);

} // namespace shockscope::ui
