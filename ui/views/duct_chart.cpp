#include "ui/views/duct_chart.h"

#include "solver/chemistry/setup.h"
#include "solver/model/tank.h"
#include "ui/values/labels.h"
#include "ui/views/hardware_drawing.h"

#include <qcustomplot.h>

#include <bit>
#include <numbers>

namespace shockscope::ui {
namespace {

/// Page units kept free above and below the wall, for the names of probes and ends.
constexpr double nameRoom = 20;
constexpr double pistonLength = 14;
/// Faces closer than this on average, in page units, would hide the gas, so only every nth is drawn.
constexpr double closestFaces = 7;

bool isFlat(const Duct& duct) {
    return duct.symmetry == Symmetry::Cylindrical ||
           (duct.symmetry == Symmetry::Planar && duct.section == Section::Slot);
}

QString endName(const End& end) {
    constexpr std::array names{"wall",        "waves leave", "periodic", "piston",
                               "free piston", "reservoir",   "open",     "inflow"};
    static_assert(names.size() == std::variant_size_v<End>);
    return tankOf(end) != nullptr ? "tank" : names[end.index()];
}

QPolygonF mirroredInAxis(QPolygonF line) {
    for (QPointF& point : line) {
        point.ry() = -point.y();
    }
    return line;
}

QPolygonF upperWall(const Duct& duct, const Span& span, int intervals) {
    std::vector<double> places;
    for (int i = 0; i <= intervals; ++i) {
        places.push_back(span.at(double(i) / intervals));
    }
    for (std::size_t i = 0; i < duct.knots.size(); ++i) { // a sharp throat stays sharp, and a step upright
        const double x = duct.knots[i];
        if (span.contains(x) && i > 0 && x == duct.knots[i - 1]) {
            places.insert(places.end(), {std::nextafter(x, span.from), x});
        } else if (span.contains(x) && duct.knots.size() <= std::size_t(intervals)) {
            places.push_back(x);
        }
    }
    std::sort(places.begin(), places.end());
    QPolygonF wall;
    for (const double x : places) {
        wall.append({x, wallHeight(duct, x)});
    }
    return wall;
}

Shading shading(const ViewContext& context, const Profile& profile, const Chart& chart,
                const LevelScale& colours) {
    const int columns = context.columns();
    const auto placeOf = [&](int column) { return chart.x.span.at((column + 0.5) / columns); };
    auto cells = std::make_shared<QCPColorMapData>(columns, 1, QCPRange(placeOf(0), placeOf(columns - 1)),
                                                   QCPRange(chart.y.span.from, chart.y.span.to));
    for (int column = 0; column < columns; ++column) {
        const double x = placeOf(column);
        const bool gas = profile.left <= x && x <= profile.right;
        cells->setCell(column, 0,
                       gas ? colours.even(valueOf(context.options.field, profile, profile.at(x))) : NAN);
    }
    return {cells, colours.evenSpan()};
}

/// The shading fills the whole plot, and paper is laid over it outside the wall.
void addWall(Chart& chart, const QPolygonF& wall, const Theme& theme) {
    const Span beyond{chart.x.span.at(-1), chart.x.span.at(2)};
    const double top = 2 * chart.y.span.to;
    const QPolygonF outside = wall + QList<QPointF>{{beyond.to, wall.back().y()},
                                                    {beyond.to, top},
                                                    {beyond.from, top},
                                                    {beyond.from, wall.front().y()}};
    for (const QPolygonF& mask : {outside, mirroredInAxis(outside)}) {
        chart.series.push_back({.points = mask, .fill = theme.paper});
    }
    chart.series.push_back(
        {.points = wall + QList<QPointF>{penUp} + mirroredInAxis(wall), .pen = QPen(theme.ink, 1.6)});
}

/// `wall` has a point wherever the insert has a corner.
void addInsert(Chart& chart, const Duct& duct, const QPolygonF& wall, const Theme& theme) {
    QPolygonF side;
    for (const QPointF& point : wall) {
        side.append({point.x(), 0.5 * duct.insert(point.x())});
    }
    QPolygonF back = mirroredInAxis(side);
    std::ranges::reverse(back);
    chart.series.push_back(
        {.points = side + back, .fill = theme.isPrint() ? theme.measured : theme.faintInk});
}

QPolygonF across(const Duct& duct, double x) {
    const double height = wallHeight(duct, x);
    return QList<QPointF>{{x, -height}, {x, height}, penUp};
}

/// `outward` is −1 at the left end and 1 at the right.
void addEnd(Chart& chart, const ViewContext& context, const Duct& duct, const End& end, double x,
            double outward) {
    const Theme& theme = context.theme;
    const double height = wallHeight(duct, x);
    if (isPiston(end)) {
        const double back = x + outward * pistonLength * chart.x.span.length() / context.plot.width();
        const double rodEnd = x + outward * chart.x.span.length();
        const QColor metal = theme.isPrint() ? theme.measured : theme.faintInk;
        chart.series.push_back({.points = QRectF(QPointF(x, -height), QPointF(back, height)), .fill = metal});
        chart.series.push_back(
            {.points = QRectF(QPointF(x, -0.15 * height), QPointF(rodEnd, 0.15 * height)), .fill = metal});
    }
    if (isPiston(end) || std::holds_alternative<Wall>(end)) {
        chart.series.push_back({.points = across(duct, x), .pen = QPen(theme.ink, 3.5)});
    }
    const bool centre = duct.symmetry != Symmetry::Planar && x == 0;
    chart.notes.push_back({{x, chart.y.span.from}, centre ? "centre" : endName(end), theme.faintInk});
}

void addMesh(Chart& chart, const ViewContext& context, const Duct& duct, const Profile& profile) {
    // A power of two, so that the same faces stay on show as the gas moves and the view is zoomed.
    const double shown = profile.faces.size() * std::min(1.0, chart.x.span.length() / duct.length());
    const auto stride = std::bit_ceil(std::size_t(std::ceil(closestFaces * shown / context.plot.width())));
    Series faces{.pen = QPen(context.theme.isPrint() ? context.theme.ink : faded(Qt::white, 0.6), 0.8)};
    for (std::size_t i = 0; i < profile.faces.size(); i += stride) {
        if (chart.x.span.contains(profile.faces[i])) {
            faces.points += across(duct, profile.faces[i]);
        }
    }
    chart.series.push_back(faces);
}

/// Where there are several gases, names each in the middle of its stretch.
void nameGases(Chart& chart, const Profile& profile, const Theme& theme) {
    const auto& points = profile.points;
    for (auto first = points.begin(); profile.gases.size() > 1 && first != points.end();) {
        const auto last =
            std::find_if(first, points.end(), [&](const ProfilePoint& p) { return p.gas != first->gas; });
        const Gas& gas = profile.gasOf(*first);
        const Span shown{std::max(first->x, chart.x.span.from), std::min((last - 1)->x, chart.x.span.to)};
        chart.notes.push_back({{shown.at(0.5), chart.y.span.from}, // outside the plot if none of it is shown
                               gas.name.empty() ? "γ = " + formatNumber(gas.gamma, 4) : toQt(gas.name),
                               theme.ink});
        first = last;
    }
}

void addHandles(Chart& chart, const ViewContext& context, const Duct& duct) {
    const Theme& theme = context.theme;
    const auto& probes = context.run().problem->probes;
    const auto groundAt = [&](QPointF top) { // beside a wider section, a name lies over the gas
        const double reach = 2 * nameRoom * chart.x.span.length() / context.plot.width();
        const double beside = std::max(wallHeight(duct, std::max(duct.left, top.x() - reach)),
                                       wallHeight(duct, std::min(duct.right, top.x() + reach)));
        return beside > 1.2 * top.y() ? faded(theme.paper, 0.85) : QColor();
    };
    for (std::size_t i = 0; i < probes.size(); ++i) {
        const QColor colour = theme.seriesPen(i).color();
        const QPointF top(probes[i].x, wallHeight(duct, probes[i].x));
        chart.series.push_back({.points = across(duct, top.x()), .pen = QPen(colour, 1.2), .halo = true});
        chart.series.push_back({.points = QList<QPointF>{top}, .pen = QPen(colour), .marker = Marker::Dot});
        chart.notes.push_back(
            {.at = top, .text = toQt(probes[i].name), .colour = colour, .ground = groundAt(top)});
    }
    Series points{.pen = QPen(theme.accent), .marker = Marker::Handle, .joined = false};
    for (const double x : context.scene.wallPoints) {
        points.points.append({x, wallHeight(duct, x)});
    }
    chart.series.push_back(points);
}

} // namespace

const Surroundings& shownSurroundings(const Scene& scene) {
    const Case& problem = *scene.runs.front()->problem;
    const double time = scene.shownFrame()->time;
    const auto change = std::find_if(problem.changes.rbegin(), problem.changes.rend(),
                                     [time](const LiveChange& made) { return made.time <= time; });
    return change == problem.changes.rend() ? problem.surroundings : change->surroundings;
}

double wallHeight(const Duct& duct, double x) {
    const double area = std::max(duct.area(x), 0.0);
    const double rod = 0.5 * duct.insert(x);
    return isFlat(duct) ? 0.5 * area + rod : std::sqrt(area / std::numbers::pi + rod * rod);
}

double areaOfHeight(const Duct& duct, double height) {
    return isFlat(duct) ? 2 * height : std::numbers::pi * height * height;
}

Chart ductChart(const ViewContext& context, const SharedSpans& spans) {
    const Surroundings& surroundings = shownSurroundings(context.scene);
    const Duct& duct = surroundings.duct;
    const Profile& profile = context.scene.shownFrame()->profile;
    Chart chart{.x = axisFor("x", Dimension::Length, context.scene.units, context.zoom.x.value_or(spans.x)),
                .y = {.hidden = true},
                .grid = false};
    const QPolygonF wall = upperWall(duct, chart.x.span, duct.isUniform() ? 1 : context.plot.width() / 3);
    Extent heights;
    for (const QPointF& point : wall) {
        heights.add(point.y());
    }
    const bool named = context.plot.height() >= 2.4 * nameRoom;
    const double share = named ? std::max(0.3, 1 - 2 * nameRoom / context.plot.height()) : 0.8;
    const double top = heights.most > 0 ? heights.most / share : 1;
    chart.y.span = context.zoom.y.value_or(Span{-top, top});

    chart.shading = shading(context, profile, chart, spans.colours);
    if (context.options.mesh && !profile.faces.empty()) {
        addMesh(chart, context, duct, profile);
    }
    addWall(chart, wall, context.theme);
    if (!duct.insert.isConstant() || duct.insert(duct.left) > 0) {
        addInsert(chart, duct, wall, context.theme);
    }
    addHardwareToDuct(chart, context, duct);
    if (!chemistry::burnsInFlow(*context.run().problem)) { // its gases are the steps of a changing mixture
        nameGases(chart, profile, context.theme);
    }
    addEnd(chart, context, duct, surroundings.left, profile.left, -1);
    addEnd(chart, context, duct, surroundings.right, profile.right, 1);
    addHandles(chart, context, duct);
    chart.notes.resize(named ? chart.notes.size() : 0);
    return chart;
}

} // namespace shockscope::ui
