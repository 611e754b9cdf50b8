#include "solver/analysis/results/leading_shock.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <span>

namespace shockscope {
namespace {

/// A piston at one end drives the gas towards the other, unless the fill says otherwise.
Family directionOf(const Case& problem) {
    const double left = problem.regions.front().p(problem.duct().left);
    const double right = problem.regions.back().p(problem.duct().right);
    const bool isDrivenFromRight =
        isPiston(problem.surroundings.right) && !isPiston(problem.surroundings.left);
    return right > left || (right == left && isDrivenFromRight) ? Family::Left : Family::Right;
}

/// The states at the feet of a smeared shock miss its speed by a per cent or two. Its places do not, so each
/// speed becomes that of the line which fits the nearest `count` passages.
void steady(ShockTrack& track, std::size_t count) {
    count = std::min(count, track.size());
    for (std::size_t i = 0; i < track.size(); ++i) {
        const auto near =
            std::span(track).subspan(std::min(i - std::min(i, count / 2), track.size() - count), count);
        double middle = 0;
        for (const ShockPassage& at : near) {
            middle += at.x / static_cast<double>(count);
        }
        double moment = 0;
        double spread = 0;
        for (const ShockPassage& at : near) {
            moment += (at.x - middle) * (at.time - track[i].time);
            spread += (at.x - middle) * (at.x - middle);
        }
        track[i].speed = spread / moment;
    }
}

std::optional<ShockPassage> passageAt(const ShockTrack& track, double x) {
    const double direction = std::copysign(1.0, track.back().x - track.front().x);
    const auto next = std::ranges::lower_bound(track, direction * x, {},
                                               [&](const ShockPassage& at) { return direction * at.x; });
    if (next == track.end() || next == track.begin()) {
        return x == track.front().x ? std::optional(track.front()) : std::nullopt;
    }
    const ShockPassage& last = *std::prev(next);
    const double fraction = (x - last.x) / (next->x - last.x);
    return ShockPassage{std::lerp(last.time, next->time, fraction), x,
                        std::lerp(last.speed, next->speed, fraction)};
}

constexpr int gaugeIntervals = 1000;

/// The earliest passage at even places along the duct, in the direction of the shocks. Its time is infinite
/// where none has come.
std::vector<ShockPassage> firstPassages(const Snapshot& run, Family family) {
    const Duct& duct = run.problem->duct();
    const double from = family == Family::Right ? duct.left : duct.right;
    const double to = family == Family::Right ? duct.right : duct.left;
    std::vector<ShockPassage> gauges(gaugeIntervals + 1);
    for (int i = 0; i <= gaugeIntervals; ++i) {
        gauges[i] = {HUGE_VAL, std::lerp(from, to, static_cast<double>(i) / gaugeIntervals)};
    }
    const auto placeOf = [&](const PathPoint& point) {
        return (point.x - from) / (to - from) * gaugeIntervals;
    };
    for (const auto& path : run.history.paths) {
        const bool counts = path->kind == FrontKind::Shock && path->family == family;
        for (std::size_t k = 1; counts && k < path->points.size(); ++k) {
            const PathPoint& a = path->points[k - 1];
            const PathPoint& b = path->points[k];
            const double start = placeOf(a);
            const double end = placeOf(b);
            const double last = std::min<double>(end, gaugeIntervals);
            for (auto i = static_cast<long>(std::ceil(std::max(start, 0.0)));
                 end > start && static_cast<double>(i) <= last; ++i) {
                const double fraction = (static_cast<double>(i) - start) / (end - start);
                if (const double time = a.time + fraction * (b.time - a.time); time < gauges[i].time) {
                    gauges[i] = {time, gauges[i].x, std::lerp(a.speed, b.speed, fraction)};
                }
            }
        }
    }
    return gauges;
}

/// Whether one shock could have made both passages.
bool leadsTo(const ShockPassage& last, const ShockPassage& next) {
    constexpr double slack = 3;
    const double flight = 0.5 * (last.speed + next.speed) * (next.time - last.time) / (next.x - last.x);
    return flight > 1 / slack && flight < slack;
}

} // namespace

std::vector<ShockTrack> leadingShock(const Snapshot& run) {
    if (run.clock != Clock::Time) {
        return {};
    }
    const std::vector<ShockPassage> gauges = firstPassages(run, directionOf(*run.problem));
    const bool isDetected =
        std::ranges::any_of(run.history.paths, [](const auto& path) { return path->detected; });
    // A detected shock is lost from sight where it meets a wave or a wall, and a later one may be seen there.
    constexpr int cellsOfSmear = 12;
    const int smear =
        std::clamp(cellsOfSmear * gaugeIntervals / run.problem->run.cells, 8, gaugeIntervals / 10);
    const long reach = isDetected ? 2 * smear : 1;

    std::vector<ShockTrack> tracks;
    for (auto gauge = gauges.begin(); gauge != gauges.end(); ++gauge) {
        if (std::isinf(gauge->time)) {
            continue;
        }
        ShockTrack track{*gauge};
        for (;;) {
            const auto beyond = gauge + std::min(1 + reach, gauges.end() - gauge);
            const auto next =
                std::find_if(gauge + 1, beyond, [&](const ShockPassage& at) { return leadsTo(*gauge, at); });
            if (next == beyond) {
                break;
            }
            gauge = next;
            track.push_back(*gauge);
        }
        if (std::ssize(track) > (isDetected ? smear / 3 : 1)) {
            tracks.push_back(std::move(track));
        }
    }
    for (ShockTrack& track : tracks) {
        if (isDetected) {
            steady(track, smear);
        }
    }
    return tracks;
}

std::optional<ShockPassage> passageAt(const std::vector<ShockTrack>& tracks, double x) {
    for (const ShockTrack& track : tracks) {
        if (const auto passage = passageAt(track, x)) {
            return passage;
        }
    }
    return std::nullopt;
}

std::vector<GaugeTime> arrivalsAtProbes(const Snapshot& run) {
    std::vector<GaugeTime> gauges;
    for (const auto& trace : run.history.probes) {
        const auto shock = std::ranges::find(trace->arrivals, FrontKind::Shock, &Arrival::kind);
        if (run.clock == Clock::Time && shock != trace->arrivals.end()) {
            gauges.push_back({trace->probe.x, shock->time});
        }
    }
    return gauges;
}

std::vector<MeanSpeed> meanSpeeds(std::vector<GaugeTime> gauges) {
    std::ranges::stable_sort(gauges, {}, &GaugeTime::x);
    std::vector<MeanSpeed> speeds;
    for (std::size_t i = 1; i < gauges.size(); ++i) {
        const auto& [from, to] = std::pair(gauges[i - 1], gauges[i]);
        if (to.x > from.x && to.time != from.time) {
            speeds.push_back({from.x, to.x, (to.x - from.x) / (to.time - from.time)});
        }
    }
    return speeds;
}

} // namespace shockscope
