#pragma once

#include "ui/views/view_context.h"

namespace shockscope::ui {

/// What ViewOptions::ignitionCurve may be for a run: "T", "p", the main species together, or one of them.
QStringList ignitionCurves(const Snapshot& run);

/// The gas at the end wall, against the time since the reflection. The run has an ignition.
Chart ignitionChart(const ViewContext& context);

} // namespace shockscope::ui
