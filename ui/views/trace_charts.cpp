#include "ui/views/trace_charts.h"

#include "solver/analysis/checking/trace_error.h"
#include "solver/analysis/results/pressure_trace.h"
#include "solver/analysis/results/wall_heat.h"
#include "ui/plane/plane_values.h"
#include "ui/values/doubts.h"
#include "ui/values/labels.h"
#include "ui/views/diagram_charts.h"

namespace shockscope::ui {
namespace {

/// The first run that keeps what a view shows, be it the chosen one or one that it is compared with.
const Snapshot* runFor(View view, const Scene& scene) {
    for (const auto& run : scene.runs) {
        const Report& report = run->latest->report;
        const bool steady = run->clock == Clock::Work;
        const bool keeps = view == View::Energy ? report.energy.has_value()
                                                : report.iteration && steady == (view == View::Residual);
        if (keeps && run->clock == scene.runs.front()->clock) {
            return run.get();
        }
    }
    return nullptr;
}

Chart againstTime(const ViewContext& context) {
    Chart chart{.x = timeAxis(context)};
    chart.x.span = context.zoom.x.value_or(chart.x.span);
    return chart;
}

void markTimeShown(Chart& chart, const ViewContext& context) {
    const double time = context.scene.shownFrame()->time;
    if (context.marksTime && time < context.run().latest->time) {
        chart.series.push_back(verticalLine(chart, time, QPen(context.theme.faintInk, 1)));
    }
}

/// `value` gives NaN for a step that has none.
template <class Value>
Series recordSeries(const QString& name, const Snapshot& run, const Chart& chart, const ViewContext& context,
                    const Value& value) {
    constexpr qsizetype mostMarkedSteps = 20;
    QPolygonF points;
    for (const IterationRecord& record : run.history.iterations) {
        if (const double y = value(record); !std::isnan(y)) {
            points.append({record.time, y});
        }
    }
    return {name, thinned(points, chart.x.span, context.columns()),
            context.theme.seriesPen(chart.series.size()),
            points.size() <= mostMarkedSteps ? Marker::Circle : Marker::None};
}

/// A trace whose clock is nowhere near the run's is brought into view, so that it can be aligned.
Span withStrayTraces(const ViewContext& context, Span span) {
    const Span run = span;
    for (const Overlay& overlay : context.scene.overlays) {
        if (MeasuredSeries::belongs(overlay, MeasuredSeries::Against::Time, context.options.probeField)) {
            const Span trace{overlay.x(0), overlay.x(overlay.size() - 1)};
            if (trace.from >= run.to || trace.to <= run.from) {
                span = {std::min(span.from, trace.from), std::max(span.to, trace.to)};
            }
        }
    }
    return span;
}

/// Linear between the two points on either side of x; nothing beyond the ends.
template <class PointAt>
std::optional<double> readAt(double x, std::size_t count, const PointAt& pointAt) {
    const std::size_t next = firstFrom(x, count, pointAt);
    if (next == 0 || next == count) {
        return std::nullopt;
    }
    const QPointF a = pointAt(next - 1);
    const QPointF b = pointAt(next);
    return std::lerp(a.y(), b.y(), (x - a.x()) / (b.x() - a.x()));
}

auto samplesOf(const Snapshot& run, const ProbeTrace& trace, Field field) {
    return [&run, &trace, field](std::size_t n) {
        const ProbeSample& sample = trace.samples[n];
        const Gas& gas = run.latest->profile.gases[sample.gas];
        const auto [rho, u, p] = sample.state;
        return QPointF(sample.time, trace.v.empty() ? valueOf(field, gas, sample.state)
                                                    : planeValue(field, gas, {rho, u, trace.v[n], p}));
    };
}

/// Around a probe's trace, as far as the check has come. It has no points if there is none.
Series errorBand(const ViewContext& context, std::size_t probe, const Span& span) {
    const Scene& scene = context.scene;
    Series band{.pen = Qt::NoPen, .fill = faded(context.theme.seriesPen(probe).color(), 0.25)};
    const std::vector<OtherMesh> none;
    const std::vector<OtherMesh>& others = scene.checked ? scene.checked->check.otherMeshes : none;
    if (scene.isSketch || others.empty() || probe >= others.front().probes.size()) {
        return band;
    }
    const auto quantity = [&](const ProbeSample& sample) {
        return valueOf(context.options.probeField, context.run().latest->profile.gases[sample.gas],
                       sample.state);
    };
    const TraceError error(scene.checked->check, probe, quantity);
    const PressureTrace own(*context.run().history.probes[probe]);
    const Span checked{std::max(0.0, span.from), std::min({span.to, scene.checked->time, own.lastTime()})};
    QPolygonF lower;
    for (int column = 0; checked.length() > 0 && column <= context.columns(); ++column) {
        const double time = checked.at(static_cast<double>(column) / context.columns());
        const double value = quantity(own.at(time));
        const double doubt = error.at(time, value);
        band.points << QPointF(time, value + doubt);
        lower.prepend({time, value - doubt});
    }
    band.points << lower;
    return band;
}

/// Each probe's computed value at a time, with what was measured there and how far the two differ.
QStringList readProbes(const Scene& scene, Field field, double time) {
    const Snapshot& run = *scene.runs.front();
    const Dimension dimension = labelOf(field).dimension;
    const Unit unit = scene.units.of(dimension);
    const auto text = [&](std::optional<double> si) { return si ? scene.units.format(*si, dimension) : "–"; };
    QStringList lines{timeLabel(scene, time)};
    for (const auto& trace : run.history.probes) {
        const auto computed = readAt(time, trace->samples.size(), samplesOf(run, *trace, field));
        lines << toQt(trace->probe.name) + ": computed " + text(computed);
        for (const Overlay& overlay : scene.overlays) {
            if (overlay.probe == trace->probe.name &&
                MeasuredSeries::belongs(overlay, MeasuredSeries::Against::Time, field)) {
                const auto measured = readAt(
                    time, overlay.size(), [&](std::size_t n) { return QPointF(overlay.x(n), overlay.y(n)); });
                lines << toQt(overlay.name) + ": measured " + text(measured);
                if (computed && measured) { // a difference has no zero point
                    lines << "computed − measured: " + text(*computed - *measured + unit.offset);
                }
            }
        }
    }
    return lines;
}

} // namespace

bool hasContent(View view, const Scene& scene) {
    if (scene.runs.empty()) {
        return false;
    }
    const Snapshot& run = *scene.runs.front();
    switch (view) {
    case View::Duct:
    case View::Profile:
    case View::SpaceTime:
        return true;
    case View::Probes:
        return !run.history.probes.empty();
    case View::ShockSpeed:
        return run.clock == Clock::Time && run.problem->run.dimensions == 1;
    case View::WaveCurves:
    case View::TemperatureEntropy:
    case View::ShockPolar:
        return suitsDiagram(view, scene);
    case View::PistonSpeed:
        return !run.history.pistons.empty();
    case View::Ignition:
        return run.ignition != nullptr;
    case View::Composition:
        return std::ranges::any_of(run.latest->profile.gases, &Gas::isReal);
    case View::HeatFlux:
        return hasWallHeat(*run.problem);
    case View::Altitude:
        return run.latest->profile.marched && run.problem->dimensional &&
               run.problem->duct().section == Section::Round &&
               std::holds_alternative<Reservoir>(run.problem->surroundings.left);
    case View::Residual:
        return run.problem->run.dimensions == 1 && runFor(view, scene) != nullptr;
    case View::Iterations:
    case View::Energy:
        break;
    }
    return runFor(view, scene) != nullptr;
}

Chart probeChart(const ViewContext& context, MeasuredSeries& measured) {
    const Scene& scene = context.scene;
    const Field field = context.options.probeField;
    Chart chart{.x = timeAxis(context)};
    chart.x.span = context.zoom.x.value_or(withStrayTraces(context, chart.x.span));
    chart.describe = [scene, field](QPointF at) { return readProbes(scene, field, at.x()); };
    chart.series = measured.within(context, MeasuredSeries::Against::Time, field, chart.x.span);
    for (std::size_t r = 0; r < scene.runs.size(); ++r) {
        const Snapshot& run = *scene.runs[r];
        const std::size_t count = run.clock == context.run().clock ? run.history.probes.size() : 0;
        for (std::size_t i = 0; i < count; ++i) {
            const ProbeTrace& trace = *run.history.probes[i];
            Series series{
                toQt(trace.probe.name),
                thinned(trace.samples.size(), samplesOf(run, trace, field), chart.x.span, context.columns()),
                context.theme.seriesPen(i)};
            series.partOf = r > 0 ? toQt(run.problem->run.scheme) : QString();
            if (r > 0) { // a probe keeps its colour, and each further scheme has its dashes
                constexpr std::array styles{Qt::DashLine, Qt::DotLine, Qt::DashDotLine, Qt::DashDotDotLine};
                series.name = i == 0 ? toQt(run.problem->run.scheme) : QString();
                series.pen = QPen(series.pen.color(), 1, styles[(r - 1) % styles.size()]);
            }
            chart.series.push_back(std::move(series));
        }
    }
    chart.hideCurves(context.zoom.hiddenCurves); // before the scale is chosen
    chart.y = axisFor(field, scene, context.zoom.y.value_or(chart.heights().rounded()));
    for (std::size_t i = 0; context.options.errorBands && i < context.run().history.probes.size(); ++i) {
        if (Series band = errorBand(context, i, chart.x.span); !band.points.empty()) {
            band.partOf = toQt(context.run().history.probes[i]->probe.name);
            chart.series.insert(chart.series.begin(),
                                std::move(band)); // beneath the curves, and within their scale
        }
    }
    markTimeShown(chart, context);
    return chart;
}

Chart residualChart(const ViewContext& context) {
    const Snapshot& run = *runFor(View::Residual, context.scene);
    Chart chart = againstTime(context);
    chart.series.push_back(recordSeries("residual", run, chart, context,
                                        [](const auto& record) { return record.iteration.residual; }));
    if (!run.history.iterations.empty() && run.history.iterations.back().rmsVelocityError) {
        chart.series.push_back(recordSeries("error of u", run, chart, context, [](const auto& record) {
            return record.rmsVelocityError.value_or(NAN);
        }));
    }

    chart.y.logarithmic = true;
    chart.y.span = context.zoom.y.value_or(chart.heights().decades());
    markTimeShown(chart, context);
    return chart;
}

Chart iterationChart(const ViewContext& context) {
    const Snapshot& run = *runFor(View::Iterations, context.scene);
    Chart chart = againstTime(context);
    chart.series.push_back(
        recordSeries({}, run, chart, context, [](const auto& record) { return record.iteration.latest; }));
    chart.caption = "mean " + formatNumber(run.latest->report.iteration->iterations, 3) + " a step";
    chart.y = {.label = "iterations",
               .span = context.zoom.y.value_or(Span{0, std::max(chart.heights().most, 1.0) + 1}),
               .wholeNumbers = true};
    markTimeShown(chart, context);
    return chart;
}

Chart energyChart(const ViewContext& context) {
    const Snapshot& run = *runFor(View::Energy, context.scene);
    const Frame& first = run.history.frames.empty() ? *run.latest : *run.history.frames.front();
    const EnergyBalance start = first.report.energy.value_or(EnergyBalance{});
    Chart chart = againstTime(context);
    const auto add = [&](const QString& name, const auto& part) {
        chart.series.push_back(recordSeries(name, run, chart, context, [&](const IterationRecord& record) {
            return record.energy ? part(*record.energy) - part(start) : NAN;
        }));
    };
    add("internal", [](const EnergyBalance& energy) { return energy.internal; });
    add("kinetic", [](const EnergyBalance& energy) { return energy.kinetic; });
    add("supplied", [](const EnergyBalance& energy) { return energy.supplied; });
    chart.series.back().pen.setStyle(Qt::DashLine); // in an isothermal gas it lies on the kinetic energy
    add("imbalance",
        [](const EnergyBalance& energy) { return energy.internal + energy.kinetic - energy.supplied; });
    chart.y = {.label = run.problem->dimensional ? "gain (J)" : "gain",
               .span = context.zoom.y.value_or(chart.heights().rounded())};
    markTimeShown(chart, context);
    return chart;
}

} // namespace shockscope::ui
