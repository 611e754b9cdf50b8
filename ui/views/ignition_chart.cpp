#include "ui/views/ignition_chart.h"

#include "solver/chemistry/ignition.h"

#include <numeric>

namespace shockscope::ui {
namespace {

using chemistry::Ignition;

constexpr const char* mainSpecies = "species";

template <class ValueAt>
QPolygonF courseOf(const Ignition& ignition, const ValueAt& valueAt) {
    QPolygonF points;
    for (std::size_t i = 0; i < ignition.time.size(); ++i) {
        points.append({ignition.time[i], valueAt(i)});
    }
    return points;
}

/// The one that marks the ignition, and then those that change the most.
std::vector<std::size_t> speciesByInterest(const Ignition& ignition) {
    const std::vector<std::string>& names = *ignition.species.names;
    std::vector<double> changes;
    for (const std::string& name : names) {
        Extent extent;
        for (std::size_t i = 0; i < ignition.time.size(); ++i) {
            extent.add(ignition.species.fraction(i, changes.size()));
        }
        changes.push_back(name == ignition.mark.species ? 2 : extent.most - extent.least);
    }
    std::vector<std::size_t> order(names.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t k) { return changes[k]; });
    return order;
}

void addSpecies(Chart& chart, const Ignition& ignition, const ViewContext& context) {
    constexpr double leastShown = 1e-7;
    const std::vector<std::size_t> order = speciesByInterest(ignition);
    for (std::size_t n = 0; n < std::min(order.size(), context.theme.series.size()); ++n) {
        const auto fractionAt = [&](std::size_t i) { // a logarithm has no zero
            return std::max(ignition.species.fraction(i, order[n]), 0.1 * leastShown);
        };
        chart.series.push_back({toQt(ignition.species.names->at(order[n])), courseOf(ignition, fractionAt),
                                context.theme.seriesPen(n)});
    }
    chart.y = {
        .label = "mole fraction", .span = {leastShown, chart.heights().decades().to}, .logarithmic = true};
}

} // namespace

QStringList ignitionCurves(const Snapshot& run) {
    QStringList species;
    if (run.ignition) {
        std::ranges::transform(*run.ignition->species.names, std::back_inserter(species), toQt);
    }
    species.sort();
    return QStringList{"T", "p", mainSpecies} + species;
}

Chart ignitionChart(const ViewContext& context) {
    const Ignition& ignition = *context.run().ignition;
    const DisplayUnits& units = context.scene.units;
    const QString& curve = context.options.ignitionCurve;
    const double end = ignition.delay ? 1.5 * *ignition.delay : context.run().latest->time - ignition.start;
    Chart chart{.x = axisFor("t after the reflection", Dimension::Time, units, {0, end})};
    const std::vector<std::string>& names = *ignition.species.names;
    const std::size_t species = std::ranges::find(names, curve.toStdString()) - names.begin();
    const auto plotOne = [&](const QString& label, Dimension dimension, const auto& valueAt) {
        chart.series.push_back({{}, courseOf(ignition, valueAt), context.theme.seriesPen(0)});
        chart.y = axisFor(label, dimension, units, chart.heights().rounded());
    };
    if (curve == mainSpecies) {
        addSpecies(chart, ignition, context);
    } else if (species < names.size()) {
        plotOne("mole fraction of " + curve, Dimension::None,
                [&](std::size_t i) { return ignition.species.fraction(i, species); });
    } else if (curve == "p") {
        plotOne("p", Dimension::Pressure, [&](std::size_t i) { return ignition.p[i]; });
    } else {
        plotOne("T", Dimension::Temperature, [&](std::size_t i) { return ignition.T[i]; });
    }
    if (ignition.delay) {
        chart.series.push_back(
            verticalLine(chart, *ignition.delay, QPen(context.theme.faintInk, 1, Qt::DashLine)));
        chart.caption = curve == mainSpecies ? QString()
                                             : units.format(*ignition.delay, Dimension::Time, 4) + " to " +
                                                   toQt(ignition.mark.description());
    }
    return chart;
}

} // namespace shockscope::ui
