#include "ui/views/engine_charts.h"

#include "solver/analysis/results/ascent.h"
#include "solver/analysis/results/wall_heat.h"
#include "ui/values/labels.h"

namespace shockscope::ui {

Chart heatFluxChart(const ViewContext& context) {
    const Scene& scene = context.scene;
    const Case& problem = *context.run().problem;
    Series flux{.pen = context.theme.seriesPen(0)};
    for (const WallHeat& point : wallHeatOf(problem, *scene.shownFrame())) {
        flux.points.append({point.x, point.flux});
    }
    if (flux.points.empty()) {
        return {.placeholder = "Bartz's correlation needs a choked throat."};
    }
    const Span duct{problem.duct().left, problem.duct().right};
    Chart chart{.x = axisFor("x", Dimension::Length, scene.units, context.zoom.x.value_or(duct)),
                .series = {flux},
                .caption = "Bartz: up to 40 % high"};
    Extent heights = chart.heights();
    heights.add(0);
    chart.y =
        axisFor("heat flux", Dimension::HeatFlux, scene.units, context.zoom.y.value_or(heights.rounded()));
    return chart;
}

Chart altitudeChart(const ViewContext& context) {
    const Scene& scene = context.scene;
    const Theme& theme = context.theme;
    const Case& problem = *context.run().problem;
    const std::optional<Ascent> ascent = ascentOf(problem, *scene.shownFrame());
    if (!ascent) {
        return {.placeholder = "This needs a jet that is supersonic."};
    }
    Series attached{.pen = theme.seriesPen(0)};
    Series separated{.pen = QPen(theme.faintInk, 1, Qt::DashLine)};
    for (const AscentPoint& point : ascent->points) {
        if (point.thrust > 0) {
            (point.isSeparated ? separated : attached).points.append({point.altitude, point.thrust});
        }
    }
    separated.points += attached.points.mid(0, separated.points.empty() ? 0 : 1);
    const AscentPoint& top = ascent->points.back();
    Chart chart{
        .x = {.label = "altitude, km", .span = context.zoom.x.value_or(Span{0, top.altitude}), .scale = 1e-3},
        .series = {separated, attached}};
    chart.y =
        axisFor("thrust", Dimension::Force, scene.units, context.zoom.y.value_or(chart.heights().rounded()));
    if (const std::optional<double>& altitude = ascent->separationAltitude) {
        chart.series.push_back(verticalLine(chart, *altitude, QPen(theme.faintInk, 1)));
        chart.notes.push_back({{*altitude, chart.y.span.from},
                               QString("attached from %1 km").arg(formatNumber(*altitude / 1e3, 2)),
                               theme.faintInk,
                               Qt::AlignTop | Qt::AlignRight});
    }
    const auto impulseOf = [](const AscentPoint& point) { return formatNumber(point.specificImpulse, 4); };
    const auto lowest = std::ranges::find(ascent->points, false, &AscentPoint::isSeparated);
    chart.caption = lowest == ascent->points.end()
                        ? QString()
                        : QString("impulse %1 to %2 s").arg(impulseOf(*lowest), impulseOf(top));
    chart.describe = [points = ascent->points, units = scene.units, impulseOf](QPointF at) {
        const AscentPoint point = std::ranges::min(
            points, {}, [&](const AscentPoint& one) { return std::abs(one.altitude - at.x()); });
        return QStringList{formatNumber(point.altitude / 1e3) + " km,  " +
                               units.format(point.ambient, Dimension::Pressure, 4),
                           units.format(point.thrust, Dimension::Force, 4) + ",  " + impulseOf(point) + " s"};
    };
    return chart;
}

} // namespace shockscope::ui
