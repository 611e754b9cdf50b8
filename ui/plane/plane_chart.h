#pragma once

#include "ui/views/view_context.h"

namespace shockscope::plane {
class Raster;
} // namespace shockscope::plane

namespace shockscope::ui {

/// The flow in the plane, true to scale and mirrored about an axis, in the place of the duct's picture.
class PlaneChart {
public:
    /// The frame on show has a flow in two dimensions.
    Chart make(const ViewContext& context);

private:
    LevelScale calmScale(const ViewContext& context, const plane::Raster& values);

    std::optional<LevelScale> m_scale;
    std::pair<Field, PlaneShading> m_scaleOf{};
};

/// Whether the duct's place is taken by a marched nozzle and its jet.
bool drawsJet(const ViewContext& context);

/// The share of the height that suits its shape.
double weightOfPlane(const plane::Flow& flow);

/// The field along the axis and along the wall, for the profile.
std::vector<Series> linesOfPlane(const ViewContext& context, const Span& span);

} // namespace shockscope::ui
