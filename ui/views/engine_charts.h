#pragma once

#include "ui/views/view_context.h"

namespace shockscope::ui {

/// Bartz's heat flux along the wall.
Chart heatFluxChart(const ViewContext& context);

/// Thrust and specific impulse against altitude, with the point of separation.
Chart altitudeChart(const ViewContext& context);

} // namespace shockscope::ui
