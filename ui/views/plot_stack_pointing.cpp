// What a PlotStack shows under the pointer: rules, a dot on the profile, and a card.

#include "solver/analysis/fields/mass_coordinate.h"
#include "solver/analysis/running/front_strength.h"
#include "ui/values/labels.h"
#include "ui/views/duct_chart.h"
#include "ui/views/hardware_drawing.h"
#include "ui/views/plot_stack.h"

#include <algorithm>
#include <cmath>

namespace shockscope::ui {
namespace {

/// How near the pointer must come, in pixels.
constexpr double lineReach = 6;

double distanceToSegment(QPointF point, QPointF a, QPointF b) {
    const double square = QPointF::dotProduct(b - a, b - a);
    const double share =
        square > 0 ? std::clamp(QPointF::dotProduct(point - a, b - a) / square, 0.0, 1.0) : 0;
    return QLineF(point, a + share * (b - a)).length();
}

} // namespace

std::pair<const FrontPath*, double> PlotStack::hoveredFront() const {
    std::pair<const FrontPath*, double> found{nullptr, 0};
    const auto row = rowAt(pointer());
    if (!row || row == ductRow || (row == profileRow && m_options.massCoordinate)) {
        return found;
    }
    const PlacedChart& placed = page()[*row];
    const double time = m_cursor->time.value_or(m_scene.shownFrame()->time);
    const double slack =
        row == spaceTimeRow ? lineReach * placed.chart.y.span.length() / placed.plot.height() : 0;
    const double pointed = row == spaceTimeRow ? placed.toValue(pointer()).y() : time;
    double nearest = lineReach;
    for (const auto& path : m_scene.runs.front()->history.paths) {
        const double from = std::max(pointed - slack, path->points.front().time);
        const double until = std::min(pointed + slack, path->points.back().time);
        const PathPoint& start = path->points.front();
        const double strength =
            isFanEdge(path->kind) ? HUGE_VAL : jumpStrength(path->kind, start.left, start.right);
        if (from > until || !m_options.shows(path->kind, strength)) {
            continue;
        }
        const QPointF a = placed.toPixel({pathPointAt(*path, from).x, from});
        const QPointF b = placed.toPixel({pathPointAt(*path, until).x, until});
        const double distance =
            row == spaceTimeRow ? distanceToSegment(pointer(), a, b) : std::abs(pointer().x() - a.x());
        if (distance < nearest) {
            nearest = distance;
            found = {path.get(), std::clamp(time, from, until)};
        }
    }
    return found;
}

Canvas::Pointing PlotStack::pointing() const {
    Pointing shown;
    if (!m_cursor || !isDrawn()) {
        return shown;
    }
    const Profile& profile = m_scene.shownFrame()->profile;
    const double x = m_cursor->x;
    const double alongProfile = m_options.massCoordinate ? MassCoordinate(profile).massAt(x) : x;
    for (std::size_t row = 0; row < page().size(); ++row) {
        const PlacedChart& placed = page()[row];
        if (const double place = row == profileRow ? alongProfile : x;
            placed.isDrawn() && placed.chart.x.span.contains(place)) {
            const double pixel = placed.toPixel({place, 0}).x();
            shown.rules << QLineF(pixel, placed.plot.top(), pixel, placed.plot.bottom());
        }
    }
    const QPointF onCurve =
        page()[profileRow].toPixel({alongProfile, valueOf(m_options.field, profile, profile.at(x))});
    if (profile.left <= x && x <= profile.right && !isInPiston(profile, x) &&
        page()[profileRow].plot.contains(onCurve)) {
        shown.dot = onCurve;
    }
    const std::optional<Grip> held = m_grip ? m_grip : gripAt(pointer());
    if (held && held->kind == Grip::Kind::WallPoint && held->index < std::ssize(m_scene.wallPoints)) {
        const double place = m_scene.wallPoints[held->index];
        const Duct& duct = shownSurroundings(m_scene).duct;
        shown.card << "x = " + m_scene.units.format(place, Dimension::Length)
                   << (duct.section == Section::Round ? "diameter " : "height ") +
                          m_scene.units.format(2 * wallHeight(duct, place), Dimension::Length);
    } else if (const auto [path, time] = hoveredFront(); path && !m_grip) {
        shown.card = describeFront(m_scene, *path, time);
    } else if (const PlacedChart& field = page()[ductRow];
               field.chart.describe && rowAt(pointer()) == ductRow) {
        shown.card = field.chart.describe(field.toValue(pointer()));
    } else if (const auto grip = gripAt(pointer()); grip && grip->kind == Grip::Kind::Part && !m_grip) {
        const Part& part = grip->part.part;
        const QString name =
            partName(part.kind, part.rank, std::ranges::count(m_parts, part.kind, &Part::kind));
        shown.card << (grip->part.hold == Hold::Stop ? "Buffer" : name) + ": click to edit, drag to move";
    }
    return shown;
}

} // namespace shockscope::ui
