#pragma once
// The diagrams of the textbook: p–u, T–s and the shock polar. Each marks the state under the cursor.

#include "solver/relations/corner.h"
#include "ui/views/view_context.h"

namespace shockscope::ui {

/// Whether the scene's run suits View::WaveCurves, View::TemperatureEntropy or View::ShockPolar.
bool suitsDiagram(View view, const Scene& scene);

/// The one nearest to the place that was picked, or else the first. The run must have one.
Event pickedInteraction(const ViewContext& context);

/// Its wave curves, which cross at the state that it leaves.
Chart waveCurveChart(const ViewContext& context);

/// The flow along the duct, with the Fanno and Rayleigh lines through the state under the cursor.
Chart temperatureEntropyChart(const ViewContext& context);

/// What theory says of a wedge, a cone or a corner. It is worked out once for each shape.
class CornerTheory {
public:
    /// Pressure against deflection, for the free stream.
    Chart shockPolar(const ViewContext& context);
    /// Lays theory's waves over the flow in the plane.
    void addWaves(Chart& chart, const ViewContext& context);

private:
    void update(const Scene& scene);

    std::shared_ptr<const Case> m_problem;
    const Surroundings* m_surroundings = nullptr; ///< within that case
    std::optional<relations::Corner> m_corner;
};

} // namespace shockscope::ui
