#pragma once
// The designer's theory has no wall. This carries its shot over to a real tube.

#include "solver/analysis/design/tailoring.h"
#include "solver/fitting/fit.h"

namespace shockscope {

/// Gives a case of designCase() a parameter for the share of the light gas in its driver.
void addDriverShare(CaseDocument& shot, const DriverBlend& blend);

/// Gives it the boundary layer, and returns the fit that brings its T₅ and p₅ back to those of the design. If
/// it has a share, that keeps the contact tailored.
FitRequest addWallAndAim(CaseDocument& shot, const TubeDesign& design);

} // namespace shockscope
