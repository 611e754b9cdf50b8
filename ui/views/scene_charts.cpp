#include "ui/views/scene_charts.h"

#include "ui/plane/plane_values.h"
#include "ui/views/composition_chart.h"
#include "ui/views/duct_chart.h"
#include "ui/views/engine_charts.h"
#include "ui/views/ignition_chart.h"
#include "ui/views/trace_charts.h"

namespace shockscope::ui {

SharedSpans SceneCharts::sharedSpans(const ViewContext& context) {
    const auto& runs = context.scene.runs;
    m_extents.resize(runs.size());
    Extent x;
    Extent values;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        m_extents[i].update(*runs[i], context.options.field);
        x.add(m_extents[i].x());
        values.add(m_extents[i].values());
    }
    if (drawsJet(context)) {
        return {{shownPicture(context.scene)->grid().left, endOfPicture(context.scene)},
                values,
                LevelScale::of(context.options.field, m_extents.front().values())};
    }
    // The axis follows a piston beyond the duct in steps, and so stands still most of the time.
    const Duct& duct = context.run().problem->duct();
    const double step = 0.25 * duct.length();
    const auto beyond = [step](double distance) { return step * std::ceil(distance / step - 1e-9); };
    const Span reach{duct.left - beyond(duct.left - x.least), duct.right + beyond(x.most - duct.right)};
    return {shownFlow(context.scene) != nullptr ? Span{x.least, x.most} : reach, values,
            LevelScale::of(context.options.field, m_extents.front().values())};
}

Chart SceneCharts::make(View view, const ViewContext& context) {
    if (!hasContent(view, context.scene)) {
        if (view == View::Ignition) {
            return {.placeholder = "The ignition follows when the run has reached its end."};
        }
        const bool probes = view == View::Probes && !context.scene.runs.empty();
        return {.placeholder = probes ? "Click on the duct to place a probe." : " "};
    }
    switch (view) {
    case View::Duct:
        if (shownFlow(context.scene) != nullptr) {
            Chart chart = m_plane.make(context);
            m_corner.addWaves(chart, context);
            return chart;
        }
        return drawsJet(context) ? m_plane.make(context) : ductChart(context, sharedSpans(context));
    case View::HeatFlux:
        return heatFluxChart(context);
    case View::Altitude:
        return altitudeChart(context);
    case View::WaveCurves:
        return waveCurveChart(context);
    case View::TemperatureEntropy:
        return temperatureEntropyChart(context);
    case View::ShockPolar:
        return m_corner.shockPolar(context);
    case View::Profile:
        return m_profile.make(context, sharedSpans(context));
    case View::SpaceTime:
        return m_spaceTime.make(context, sharedSpans(context));
    case View::Probes:
        return probeChart(context, m_measuredTraces);
    case View::Residual:
        return residualChart(context);
    case View::Iterations:
        return iterationChart(context);
    case View::ShockSpeed:
        return m_shockSpeed.make(context);
    case View::PistonSpeed:
        return pistonChart(context);
    case View::Composition:
        return compositionChart(context);
    case View::Ignition:
        return ignitionChart(context);
    case View::Energy:
        break;
    }
    return energyChart(context);
}

double weightOf(View view, const Scene& scene) {
    if (view != View::Duct) {
        const bool steady = !scene.runs.empty() && scene.runs.front()->clock == Clock::Work;
        return view != View::SpaceTime ? 1 : (steady ? 0.6 : 1.2);
    }
    if (const plane::Flow* flow = shownPicture(scene)) {
        return weightOfPlane(*flow);
    }
    return scene.runs.empty() || scene.runs.front()->problem->duct().isUniform() ? 0.4 : 0.6;
}

} // namespace shockscope::ui
