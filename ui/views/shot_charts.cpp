#include "ui/views/shot_charts.h"

#include "solver/analysis/results/shock_arrival.h"
#include "ui/plane/plane_values.h"
#include "ui/values/parts.h"

#include <algorithm>
#include <cmath>

namespace shockscope::ui {
namespace {

std::optional<double> riseOf(const Curve& curve, bool upsideDown) {
    std::vector<double> values = curve.y;
    if (upsideDown) {
        std::ranges::transform(values, values.begin(), std::negate());
    }
    const std::optional<FirstRise> rise = firstRise(curve.x, values);
    return rise ? std::optional(rise->time) : std::nullopt;
}

/// A bar from gauge to gauge, with a mark in its middle.
void addMeanSpeeds(Chart& chart, const std::vector<MeanSpeed>& speeds, const QColor& colour) {
    Series bars{.pen = QPen(colour, 1)};
    Series marks{.name = "measured", .pen = QPen(colour, 1), .marker = Marker::Diamond, .joined = false};
    for (const auto& [from, to, speed] : speeds) {
        bars.points << QPointF(from, std::abs(speed)) << QPointF(to, std::abs(speed)) << penUp;
        marks.points << QPointF(0.5 * (from + to), std::abs(speed));
    }
    if (!speeds.empty()) {
        chart.series.insert(chart.series.end(), {bars, marks});
    }
}

void fitAxes(Chart& chart, const ViewContext& context, const QString& symbol) {
    chart.fitSpans();
    const DisplayUnits& units = context.scene.units;
    chart.x = axisFor("x", Dimension::Length, units, context.zoom.x.value_or(chart.x.span));
    chart.y = axisFor(symbol, Dimension::Velocity, units, context.zoom.y.value_or(chart.y.span));
}

QPointF pistonPointAt(const PistonPath& path, double time) {
    const auto later = std::ranges::lower_bound(path.samples, time, {}, &PistonSample::time);
    const PistonSample& sample = later == path.samples.end() ? path.samples.back() : *later;
    return {sample.front, sample.velocity};
}

} // namespace

/// A trace counts with the clock of its file: to align it on the computed shock would undo the measurement.
std::vector<GaugeTime> ShockSpeedChart::measuredArrivals(const Scene& scene) {
    std::map<std::string, double> times = scene.arrivals;
    Rises rises;
    for (const Overlay& overlay : scene.overlays) {
        if (overlay.curve && !overlay.probe.empty() && overlay.quantity == MeasuredQuantity::Pressure) {
            const Rises::key_type trace{overlay.curve, overlay.scale < 0};
            const auto known = m_rises.find(trace);
            rises[trace] = known != m_rises.end() ? known->second : riseOf(*trace.first, trace.second);
            if (const std::optional<double> time = rises[trace]) {
                times.emplace(overlay.probe, *time);
            }
        }
    }
    m_rises = std::move(rises);
    std::vector<GaugeTime> gauges;
    for (const Probe& probe : scene.runs.front()->problem->probes) {
        if (const auto time = times.find(probe.name); time != times.end()) {
            gauges.push_back({probe.x, time->second});
        }
    }
    return gauges;
}

Chart ShockSpeedChart::make(const ViewContext& context) {
    constexpr double leastRange = 0.05; // of the speed: a steady shock must not show its round-off
    const Scene& scene = context.scene;
    Chart chart;
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        Series speed{runName(scene, i), {}, context.theme.seriesPen(i)};
        for (const ShockTrack& track : leadingShock(*scene.runs[i])) {
            for (const ShockPassage& passage : track) {
                speed.points.append({passage.x, std::abs(passage.speed)});
            }
            speed.points << penUp;
        }
        chart.series.push_back(speed);
    }
    addMeanSpeeds(chart, meanSpeeds(measuredArrivals(scene)), context.theme.measured);
    Extent speeds = chart.heights();
    if (speeds.isEmpty()) {
        return {.placeholder = "No shock has run down the tube yet."};
    }
    fitAxes(chart, context, "shock speed");
    const double middle = 0.5 * (speeds.least + speeds.most);
    speeds.add(Extent{middle * (1 - 0.5 * leastRange), middle * (1 + 0.5 * leastRange)});
    chart.y.span = context.zoom.y.value_or(speeds.rounded());
    return chart;
}

Chart pistonChart(const ViewContext& context) {
    const Snapshot& run = context.run();
    const Theme& theme = context.theme;
    const auto& paths = run.history.pistons;
    Chart chart;
    Series bursts{.name = "burst", .pen = QPen(theme.accent), .marker = Marker::Handle, .joined = false};
    Series now{.pen = QPen(theme.ink), .marker = Marker::Dot, .joined = false};
    for (std::size_t i = 0; i < paths.size(); ++i) {
        if (paths[i]->samples.empty()) {
            continue;
        }
        Series path{partName(PartKind::Piston, i, paths.size()).toLower(), {}, theme.seriesPen(i)};
        for (const PistonSample& sample : paths[i]->samples) {
            path.points.append({sample.front, sample.velocity});
        }
        chart.series.push_back(path);
        for (const HardwareEvent& event : run.history.hardwareEvents) {
            if (event.kind == HardwareEventKind::Burst) {
                bursts.points << pistonPointAt(*paths[i], event.time);
            }
        }
        if (context.marksTime) {
            now.points << pistonPointAt(*paths[i], context.scene.shownFrame()->time);
        }
    }
    Series buffers{.pen = QPen(theme.faintInk, 1, Qt::DashLine)};
    const Span heights = chart.heights().rounded();
    for (const Piston& piston : run.problem->hardware.pistons) {
        if (piston.stop) {
            buffers.name = "buffer";
            buffers.points << QPointF(*piston.stop, heights.from) << QPointF(*piston.stop, heights.to)
                           << penUp;
        }
    }
    for (const Series& series : {buffers, bursts, now}) {
        if (!series.points.empty()) {
            chart.series.push_back(series);
        }
    }
    fitAxes(chart, context, "velocity");
    chart.y.span = context.zoom.y.value_or(heights);
    return chart;
}

} // namespace shockscope::ui
