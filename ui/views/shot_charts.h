#pragma once
// What an experimenter plots against the place in the tube.

#include "solver/analysis/results/leading_shock.h"
#include "ui/views/view_context.h"

#include <map>

namespace shockscope::ui {

/// The speed of the leading shock, under the mean speeds that measured times of arrival give.
class ShockSpeedChart {
public:
    Chart make(const ViewContext& context);

private:
    std::vector<GaugeTime> measuredArrivals(const Scene& scene);

    /// By trace, and whether it is upside down. A trace may have a million points, so each is searched once.
    using Rises = std::map<std::pair<std::shared_ptr<const Curve>, bool>, std::optional<double>>;
    Rises m_rises;
};

/// The velocity of each piston against the place of its front.
Chart pistonChart(const ViewContext& context);

} // namespace shockscope::ui
