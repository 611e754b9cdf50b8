#include "ui/views/front_paths.h"

#include "solver/analysis/running/front_strength.h"
#include "ui/values/labels.h"

#include <algorithm>
#include <map>
#include <set>

namespace shockscope::ui {
namespace {

/// How a path is drawn from a share of the strongest front's strength on.
struct Weight {
    double share;
    double opacity;
};
constexpr std::array<Weight, 4> pathWeights{{{0.35, 1}, {0.12, 0.8}, {0.03, 0.3}, {0, 0.12}}};

/// A decaying shock is still the main one, so strengths are compared within this many stretches of time.
constexpr std::size_t eras = 24;
/// A fan's edge is where a wave begins and no wave itself, so it counts for this share of its fan.
constexpr double shareOfFan = 0.15;
/// Up to this length of all paths together, in plots, there is room to draw every one plainly.
constexpr double mostPlainLength = 16;
/// Fan edges go without a halo. This blue shows on both ends of the colour map.
constexpr QRgb fanEdgeOnColours = 0x6fb7ff;

/// Calls `visit` with each stretch of path that is on show, and its strength.
template <class Visit>
void forEachStretch(const ViewContext& context, const Span& times, const std::vector<double>& fans,
                    const Visit& visit) {
    const auto& paths = context.run().history.paths;
    for (std::size_t i = 0; i < paths.size(); ++i) {
        const FrontPath& path = *paths[i];
        for (std::size_t n = 1; n < path.points.size(); ++n) {
            const PathPoint& from = path.points[n - 1];
            const PathPoint& to = path.points[n];
            const double strength = fans[i] + jumpStrength(path.kind, from.left, from.right);
            if (to.time >= times.from && from.time <= times.to &&
                context.options.shows(path.kind, strength)) {
                visit(path, from, to, isFanEdge(path.kind) ? shareOfFan * strength : strength);
            }
        }
    }
}

Series pathsOf(FrontKind kind, std::size_t weight, const ViewContext& context) {
    const bool onColours = context.options.colourMap && !context.theme.isPrint();
    const bool bold = weight == 0 && !isFanEdge(kind);
    // Without their halo, only the bright pens show on the colour map.
    QPen pen = (onColours && !bold ? Theme::of(Theme::Kind::Dark) : context.theme).frontPen(kind);
    pen.setColor(
        faded(onColours && isFanEdge(kind) ? fanEdgeOnColours : pen.color(), pathWeights[weight].opacity));
    pen.setWidthF(bold ? pen.widthF() : (weight == 1 && kind == FrontKind::Shock ? 1.6 : 1));
    return {.pen = pen, .halo = bold && context.options.colourMap, .partOf = labelOf(kind)};
}

} // namespace

void addFrontPaths(Chart& chart, const ViewContext& context) {
    const Span times = chart.y.span;
    const std::vector<double> fans = fanStrengths(context.run().history, 0.1);
    const auto eraOf = [&](const PathPoint& point) {
        return std::size_t(std::clamp(times.fractionOf(point.time) * eras, 0.0, eras - 1.0));
    };
    // A contact keeps its strength for ever, so it sets no standard for the waves.
    std::array<double, eras> strongestWave{};
    double strongest = 0;
    double length = 0;
    forEachStretch(context, times, fans,
                   [&](const FrontPath& path, const PathPoint& from, const PathPoint& to, double strength) {
                       for (std::size_t era = eraOf(from);
                            era <= eraOf(to) && path.kind != FrontKind::Contact; ++era) {
                           strongestWave[era] = std::max(strongestWave[era], strength);
                       }
                       strongest = std::max(strongest, strength);
                       length += std::min(1.0, std::abs(to.x - from.x) / chart.x.span.length() +
                                                   (to.time - from.time) / times.length());
                       chart.caption = path.detected ? "as detected" : chart.caption;
                   });

    std::map<std::pair<int, int>, QPolygonF> lines; // by falling weight and kind, so that shocks lie on top
    const double leniency = std::max(1.0, std::pow(mostPlainLength / length, 4));
    forEachStretch(context, times, fans,
                   [&](const FrontPath& path, const PathPoint& from, const PathPoint& to, double strength) {
                       const double standard =
                           path.kind == FrontKind::Contact ? strongest : strongestWave[eraOf(from)];
                       int weight = 0;
                       while (path.kind != FrontKind::Sonic && path.kind != FrontKind::Reaction &&
                              strength * leniency < pathWeights[weight].share * standard) {
                           ++weight;
                       }
                       QPolygonF& line = lines[{-weight, -int(path.kind)}];
                       if (line.empty() || line.back().x() != from.x || line.back().y() != from.time) {
                           line << penUp << QPointF(from.x, from.time);
                       }
                       line << QPointF(to.x, to.time);
                   });

    std::set<FrontKind> kinds;
    for (auto& [rank, line] : lines) {
        const auto kind = static_cast<FrontKind>(-rank.second);
        kinds.insert(kind);
        chart.series.emplace_back(pathsOf(kind, -rank.first, context)).points = std::move(line);
    }
    for (const FrontKind kind : kinds) {
        chart.series.emplace_back(pathsOf(kind, 0, context)).name = labelOf(kind);
    }
}

} // namespace shockscope::ui
