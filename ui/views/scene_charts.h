#pragma once

#include "ui/plane/plane_chart.h"
#include "ui/views/diagram_charts.h"
#include "ui/views/profile_chart.h"
#include "ui/views/shot_charts.h"
#include "ui/views/space_time_chart.h"

namespace shockscope::ui {

/// Makes the chart of any view. Keep one for as long as the views are on show: it holds what they can reuse.
class SceneCharts {
public:
    /// The scene may be empty.
    Chart make(View view, const ViewContext& context);

private:
    SharedSpans sharedSpans(const ViewContext& context);

    std::vector<RunExtents> m_extents; ///< by run
    PlaneChart m_plane;
    CornerTheory m_corner;
    ProfileChart m_profile;
    SpaceTimeChart m_spaceTime;
    MeasuredSeries m_measuredTraces;
    ShockSpeedChart m_shockSpeed;
};

/// The share of the height that a view takes in a stack.
double weightOf(View view, const Scene& scene);

} // namespace shockscope::ui
