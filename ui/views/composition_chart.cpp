#include "ui/views/composition_chart.h"

#include "solver/analysis/fields/composition.h"
#include "ui/values/labels.h"

#include <algorithm>
#include <memory>

namespace shockscope::ui {
namespace {

constexpr double leastFractionShown = 1e-5;
/// In page units. The legend of a narrower plot has no room for a second, dashed round of the colours.
constexpr int narrowestForTwoRounds = 420;

QStringList describeComposition(const Composition& composition, const DisplayUnits& units, double x) {
    const std::size_t next = std::ranges::lower_bound(composition.x, x) - composition.x.begin();
    const std::size_t at = std::min(next, composition.x.size() - 1);
    QStringList lines{"x = " + units.format(composition.x[at], Dimension::Length, 4)};
    for (const auto& [species, fractions] : composition.columns) {
        if (fractions[at] >= leastFractionShown) {
            lines << toQt(species) + ": " + formatNumber(fractions[at], 3);
        }
    }
    return lines;
}

} // namespace

Chart compositionChart(const ViewContext& context) {
    const Scene& scene = context.scene;
    const Frame& frame = *scene.shownFrame();
    const Span whole{frame.profile.left, frame.profile.right};
    const Span shown = context.zoom.x.value_or(whole);
    const double points = context.columns() * std::min(whole.length() / shown.length(), 8.0);
    const auto composition = std::make_shared<const Composition>(
        compositionAlong(frame.profile, leastFractionShown, static_cast<std::size_t>(points)));
    if (composition->columns.empty()) {
        return {.placeholder = "A gas that is given by its constants has no composition."};
    }
    const bool isWide = context.plot.width() >= narrowestForTwoRounds;
    Chart chart{.x = axisFor("x", Dimension::Length, scene.units, shown),
                .y = {.label = "mole fraction",
                      .span = context.zoom.y.value_or(Span{leastFractionShown, 2}),
                      .logarithmic = true},
                .caption = isWide ? timeLabel(scene, frame.time) : QString()};
    chart.describe = [composition, units = scene.units](QPointF at) {
        return describeComposition(*composition, units, at.x());
    };
    const std::size_t pens = context.theme.series.size();
    const std::size_t most = isWide && !context.theme.isPrint() ? 2 * pens : pens;
    for (std::size_t i = 0; i < std::min(composition->columns.size(), most); ++i) {
        const auto& [species, fractions] = composition->columns[i];
        Series curve{.name = toQt(species), .pen = context.theme.seriesPen(i)};
        if (i >= pens) {
            curve.pen = QPen(curve.pen.color(), 0.6 * curve.pen.widthF(), Qt::DashLine);
        }
        for (std::size_t n = 0; n < fractions.size(); ++n) { // a logarithm has no zero
            curve.points.append({composition->x[n], std::max(fractions[n], 0.1 * leastFractionShown)});
        }
        chart.series.push_back(std::move(curve));
    }
    return chart;
}

} // namespace shockscope::ui
