#include "ui/views/space_time_chart.h"

#include "solver/analysis/fields/characteristics.h"
#include "ui/values/labels.h"
#include "ui/views/diagram_charts.h"
#include "ui/views/front_paths.h"
#include "ui/views/hardware_drawing.h"
#include "ui/views/trace_charts.h"

#include <qcustomplot.h>

namespace shockscope::ui {
namespace {

constexpr std::size_t isolineCount = 20;
/// Where the levels lie within their twentieths of the range. It is not a half, which would put a level on
/// round numbers, where uniform gas and its rounding noise lie.
constexpr double levelPhase = 0.4871;
/// In samples of the colour map. The gap that this leaves at a front lies under the front's own line.
constexpr int isolineSpacing = 3;

/// A step along a characteristic is about two rows of the colour map, within these counts.
constexpr int fewestTracingSteps = 150;
constexpr int mostTracingSteps = 300;
constexpr double characteristicsAcross = 24;
/// Zoomed in, characteristics are still followed through the whole duct, so only so many more are added.
constexpr double mostCharacteristicsAcross = 96;

/// Over many crossings of the duct, characteristics lie nearly flat, and this many fill the height.
constexpr double characteristicsUp = 30;
constexpr double fewestCharacteristicsAcross = 10;

GridAxis centresOf(const Span& span, int count) {
    return {span.at(0.5 / count), span.length() / count, std::size_t(count)};
}

GridAxis nodesOf(const Span& span, int intervals) {
    return {span.from, span.length() / intervals, std::size_t(intervals) + 1};
}

QPolygonF joinedUp(const std::vector<SpaceTimeLine>& lines) {
    QPolygonF points;
    for (const SpaceTimeLine& line : lines) {
        for (const auto& [x, time] : line) {
            points.append({x, time});
        }
        points.append(penUp);
    }
    return points;
}

/// Thin lines are white on the colour map, and ink on anything else.
QColor lineColour(const ViewContext& context, double opacity) {
    if (context.theme.isPrint()) {
        return context.theme.ink;
    }
    return faded(context.options.colourMap ? Qt::white : context.theme.ink, opacity);
}

/// It is judged on the first frame, so that the lines stay where they are as the run grows.
double characteristicSpacing(const Snapshot& run, const Chart& chart, Family family) {
    const Profile& start = (run.history.frames.empty() ? run.latest : run.history.frames.front())->profile;
    double speed = 0;
    for (const ProfilePoint& point : start.points) {
        speed +=
            std::abs(point.state.u) + std::abs(sign(family)) * soundSpeed(start.gasOf(point), point.state);
    }
    const double travel = speed / start.points.size() * chart.y.span.length();
    const double length = run.problem->duct().length();
    return std::max({chart.x.span.length() / characteristicsAcross, length / mostCharacteristicsAcross,
                     std::min(travel / characteristicsUp, length / fewestCharacteristicsAcross)});
}

void addPistonPaths(Chart& chart, const ViewContext& context) {
    const Snapshot& run = context.run();
    for (const auto& [end, edge] :
         {std::pair(&Surroundings::left, &Profile::left), std::pair(&Surroundings::right, &Profile::right)}) {
        if (!isPiston(run.problem->surroundings.*end)) {
            continue;
        }
        Series path{.pen = QPen(context.theme.ink, 2.4)};
        for (const auto& frame : run.history.frames) {
            path.points.append({frame->profile.*edge, frame->time});
        }
        path.points.append({run.latest->profile.*edge, run.latest->time});
        chart.series.push_back(path);
    }
}

} // namespace

Shading SpaceTimeChart::shading(const ViewContext& context, const Chart& chart, const LevelScale& scale) {
    // QCustomPlot colours every cell at each repaint, so on a large screen a cell is wider than a pixel.
    const QSizeF pixels = QSizeF(context.plot) * context.detail;
    const QSize cells =
        (pixels * std::min(1.0, std::sqrt(context.mostCells / pixels.width() / pixels.height())))
            .toSize()
            .expandedTo({2, 2});
    const GridAxis x = centresOf(chart.x.span, cells.width());
    const GridAxis time = centresOf(chart.y.span, cells.height());
    std::size_t last = m_colourGrid.rows();
    std::size_t first = m_colourGrid.update(context.run(), context.options.field, x, time, scale.logarithmic);
    last = std::max(last, m_colourGrid.rows());
    if (!m_cells || m_cells->keySize() != int(x.count) || m_cells->valueSize() != int(time.count)) {
        m_cells = std::make_shared<QCPColorMapData>(x.count, time.count, QCPRange(), QCPRange());
        first = 0;
        last = time.count;
    }
    m_cells->setRange({x.first, x.at(x.count - 1)}, {time.first, time.at(time.count - 1)});
    for (std::size_t row = first; row < last; ++row) {
        const float* values = row < m_colourGrid.rows() ? m_colourGrid.row(row).data() : nullptr;
        for (std::size_t column = 0; column < x.count; ++column) {
            m_cells->setCell(int(column), int(row), values != nullptr ? values[column] : NAN);
        }
    }
    return {m_cells, scale.evenSpan()};
}

Series SpaceTimeChart::isolines(const ViewContext& context, const Chart& chart, LevelScale scale) {
    const bool steady = context.run().clock == Clock::Work;
    const Field field = steady ? Field::Pressure : Field::Density;
    if (field != context.options.field) {
        m_lineExtents.update(context.run(), field);
        scale = LevelScale::of(field, m_lineExtents.values());
    }
    const int rows = qRound(context.plot.height() * context.detail);
    m_lineGrid.update(context.run(), field, nodesOf(chart.x.span, context.columns() / isolineSpacing),
                      nodesOf(chart.y.span, rows / isolineSpacing), scale.logarithmic);
    const Span range = scale.evenSpan();
    const GridAxis levels{range.at(levelPhase / isolineCount), range.length() / isolineCount, isolineCount};
    return {steady ? "isobars" : "isopycnics", joinedUp(contourLines(m_lineGrid, levels)),
            QPen(lineColour(context, 0.5), context.theme.isPrint() ? 0.5 : 1)};
}

const QPolygonF& SpaceTimeChart::traced(const ViewContext& context, const Chart& chart, Family family) {
    const Snapshot& run = context.run();
    Traced& kept = m_traced[static_cast<int>(family) + 1];
    if (kept.latest != run.latest || kept.x != chart.x.span || kept.time != chart.y.span) {
        const double spacing = characteristicSpacing(run, chart, family);
        const int steps = std::clamp(qRound(0.5 * context.plot.height() * context.detail), fewestTracingSteps,
                                     mostTracingSteps);
        kept = {run.latest, chart.x.span, chart.y.span,
                joinedUp(characteristics(run, family, nodesOf(chart.y.span, steps), spacing))};
    }
    return kept.lines;
}

Chart SpaceTimeChart::make(const ViewContext& context, const SharedSpans& spans) {
    const ViewOptions& options = context.options;
    const Theme& theme = context.theme;
    Chart chart{.x = axisFor("x", Dimension::Length, context.scene.units, context.zoom.x.value_or(spans.x)),
                .y = timeAxis(context),
                .grid = !options.colourMap,
                .keepsHeader = true};
    chart.y.span = context.zoom.y.value_or(chart.y.span);
    if (options.colourMap) {
        chart.shading = shading(context, chart, spans.colours);
        chart.colourBar = axisFor(options.field, context.scene, spans.colours.span);
        chart.colourBar->logarithmic = spans.colours.logarithmic;
    }
    if (options.isolines) {
        chart.series.push_back(isolines(context, chart, spans.colours));
    }
    const auto addFamily = [&](bool wanted, Family family, const QString& name, QRgb colour,
                               Qt::PenStyle inPrint) {
        if (wanted && context.run().clock == Clock::Time) {
            chart.series.push_back(
                {name, traced(context, chart, family),
                 theme.isPrint() ? QPen(theme.ink, 0.8, inPrint, Qt::FlatCap) : QPen(QColor(colour), 1)});
        }
    };
    addFamily(options.leftCharacteristics, Family::Left, "u − a", 0x4dc3ff, Qt::DashLine);
    addFamily(options.rightCharacteristics, Family::Right, "u + a", 0xff7eb6, Qt::DashDotLine);
    addFamily(options.particlePaths, Family::Particle, "particles", 0xff9f1c, Qt::DotLine);
    addFrontPaths(chart, context);
    addPistonPaths(chart, context);
    addHardwareToSpaceTime(chart, context);
    if (options.picked && hasContent(View::WaveCurves, context.scene)) {
        const Event event = pickedInteraction(context);
        chart.series.push_back({.points = QList<QPointF>{{event.x, event.time}},
                                .pen = QPen(theme.accent),
                                .marker = Marker::Handle});
    }
    const double time = context.scene.shownFrame()->time;
    if (context.marksTime && time < timeAxis(context).span.to) {
        chart.series.push_back(horizontalLine(chart, time, QPen(theme.accent, 1.5)));
    }
    return chart;
}

} // namespace shockscope::ui
