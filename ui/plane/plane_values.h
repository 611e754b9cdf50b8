#pragma once
// What the window's other parts need to know of a case in two dimensions.

#include "solver/analysis/fields/field.h"
#include "solver/plane/flow.h"
#include "ui/values/case_edit.h"
#include "ui/values/scene.h"

#include <QImage>

namespace shockscope::ui {

/// The flow on show; null in one dimension.
const plane::Flow* shownFlow(const Scene& scene);

/// The same, or else the nozzle and jet that a steady run in one dimension has beside it.
const plane::Flow* shownPicture(const Scene& scene);

/// The x up to which that picture is worth showing. A nozzle with no supersonic jet needs no room for one.
double endOfPicture(const Scene& scene);

/// The velocity is that along x. The Mach number and the totals go by the speed.
inline double planeValue(Field field, const Gas& gas, const plane::Primitive& state) {
    const bool needsSpeed =
        field == Field::Mach || field == Field::TotalPressure || field == Field::TotalTemperature;
    return valueOf(
        field, gas,
        {state.rho, needsSpeed ? std::sqrt(state.u * state.u + state.v * state.v) : state.u, state.p});
}

/// The runs to draw beside one in two dimensions: the same duct in one, by these schemes or else by its own.
/// None for a case that one dimension cannot describe.
std::vector<Case> companionsOf(const Case& problem, const std::vector<std::string>& schemes);

/// What a run is called in a legend.
QString runName(const Scene& scene, std::size_t index);

CaseEdit switchToPlane();
/// Hands a steady nozzle and its jet to cese, in two dimensions and with constant γ.
CaseEdit switchToCese();
/// The scheme and the mesh go back to those of `before`, the case as it was in one dimension, if it ever was.
CaseEdit switchToLine(const std::optional<CaseDocument>& before);

/// Throws InputError if the window cannot hold the cells of a case in two dimensions.
void requireRoomInWindow(const Case& problem);

/// The density, true to scale, on a clear ground.
QImage thumbnailOf(const plane::Flow& flow, QSize size);

} // namespace shockscope::ui
