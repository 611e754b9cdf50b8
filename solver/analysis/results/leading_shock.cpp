#include "solver/analysis/results/leading_shock.h"

#include "solver/schemes/table.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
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

constexpr double usualStretch = 0.4; // of a track

/// From the parabola t(x) that fits the last stretch of a track before x.
IncidentArrival extrapolate(const ShockTrack& track, double x, double lastStretch = usualStretch) {
    const auto passed = static_cast<std::size_t>(std::ranges::count_if(
        track, [&](const ShockPassage& at) { return (x - at.x) * track.front().speed >= 0; }));
    const auto count = std::min(passed, std::max<std::size_t>(3, std::lround(lastStretch * passed)));
    if (count < 3) {
        return {track.front().time + (x - track.front().x) / track.front().speed, track.front().speed};
    }
    const auto near = std::span(track).subspan(passed - count, count);
    const auto mean = [&](const auto& term) {
        return std::transform_reduce(near.begin(), near.end(), 0.0, std::plus(), term) / count;
    };
    // Least squares in polynomials that are orthogonal over these places: 1, s and `bowl`.
    const double middle = mean([](const ShockPassage& at) { return at.x; });
    const double spread = mean([&](const ShockPassage& at) { return std::pow(at.x - middle, 2); });
    const double skew = mean([&](const ShockPassage& at) { return std::pow(at.x - middle, 3); }) / spread;
    const auto bowl = [&](double place) { return (place - middle) * (place - middle - skew) - spread; };
    const double time = mean([](const ShockPassage& at) { return at.time; });
    const double slope =
        mean([&](const ShockPassage& at) { return (at.time - time) * (at.x - middle); }) / spread;
    const double bend = mean([&](const ShockPassage& at) { return (at.time - time) * bowl(at.x); }) /
                        mean([&](const ShockPassage& at) { return std::pow(bowl(at.x), 2); });
    return {time + slope * (x - middle) + bend * bowl(x), 1 / (slope + bend * (2 * (x - middle) - skew)),
            2 * bend / std::abs(slope)};
}

/// Joins the first passages of one family into the tracks of single shocks.
class TrackFinder {
public:
    TrackFinder(const Snapshot& run, Family family)
        : m_run(run), m_direction(sign(family)), m_isSmeared(smearsShocks(run)),
          m_gauges(firstPassages(run, family)),
          m_smear(std::clamp(cellsOfSmear * gaugeIntervals / run.problem->run.cells, 8, gaugeIntervals / 10)),
          m_spacing(run.problem->duct().length() / gaugeIntervals), m_station(testStationOf(*run.problem)) {}

    std::vector<ShockTrack> tracks() const {
        std::vector<ShockTrack> found;
        for (auto gauge = m_gauges.begin(); gauge != m_gauges.end(); ++gauge) {
            const bool isCovered = !found.empty() && m_direction * (gauge->x - found.back().back().x) <= 0;
            if (std::isinf(gauge->time) || isCovered) {
                continue;
            }
            ShockTrack track = followFrom(gauge);
            if (std::ssize(track) > (m_isSmeared ? m_smear / 3 : 1)) {
                finish(track);
                found.push_back(std::move(track));
            }
        }
        return found;
    }

private:
    using Gauge = std::vector<ShockPassage>::const_iterator;

    static constexpr int cellsOfSmear = 12;

    /// In gauges. A smeared shock is lost from sight where it meets a wave or a wall.
    long reach() const { return m_isSmeared ? 2 * m_smear : 1; }

    /// The next end of the duct or gate that is shut against a shock. What goes on beyond is another shock.
    double barrierAhead(const ShockPassage& at) const {
        const Case& problem = *m_run.problem;
        double barrier = m_direction > 0 ? problem.duct().right : problem.duct().left;
        const auto offer = [&](double x) {
            if (m_direction * (x - at.x) > 0 && m_direction * (x - barrier) < 0) {
                barrier = x;
            }
        };
        for (const auto& [x, burstTime] : m_run.latest->report.diaphragms) {
            if (!burstTime || *burstTime > at.time) {
                offer(x);
            }
        }
        for (const Valve& valve : problem.hardware.valves) {
            if (valve.opening(at.time) < 1) {
                offer(valve.x);
            }
        }
        return barrier;
    }

    /// Leaves `gauge` at the last one of the track.
    ShockTrack followFrom(Gauge& gauge) const {
        ShockTrack track{*gauge};
        const double barrier = barrierAhead(*gauge);
        for (;;) {
            const auto beyond = gauge + std::min<std::ptrdiff_t>(1 + reach(), m_gauges.end() - gauge);
            const auto next =
                std::find_if(gauge + 1, beyond, [&](const ShockPassage& at) { return leadsTo(*gauge, at); });
            if (next == beyond || m_direction * (next->x - barrier) > 0) {
                return track;
            }
            gauge = next;
            track.push_back(*gauge);
        }
    }

    /// Carries a track on to the barrier or the nozzle at which it was lost from sight.
    void finish(ShockTrack& track) const {
        if (m_isSmeared) {
            steady(track, m_smear);
        }
        double end = barrierAhead(track.front());
        const auto gapTo = [&](double x) { return m_direction * (x - track.back().x) / m_spacing; };
        if (m_station && gapTo(m_station->reflection) > 0 && gapTo(m_station->reflection) < gapTo(end) &&
            gapTo(end) > reach()) {
            end = m_station->reflection;
        }
        if (gapTo(end) > reach()) {
            return;
        }
        // The reflection has begun while a smeared shock is still some cells away.
        while (m_isSmeared && gapTo(end) < 0.25 * m_smear && track.size() > 2) {
            track.pop_back();
        }
        const ShockPassage last = track.back();
        const double speed = m_isSmeared ? extrapolate(track, end).speed : last.speed;
        const double time = last.time + (end - last.x) / speed;
        if (time > last.time && time <= m_run.latest->time) {
            track.push_back({time, end, speed});
        }
    }

    const Snapshot& m_run;
    double m_direction;
    bool m_isSmeared;
    std::vector<ShockPassage> m_gauges;
    int m_smear; ///< in gauges
    double m_spacing;
    std::optional<TestStation> m_station;
};

std::vector<ShockTrack> firstShocks(const Snapshot& run, Family family) {
    return run.clock == Clock::Time ? TrackFinder(run, family).tracks() : std::vector<ShockTrack>();
}

/// A track is known from frame to frame, and its next point may lie in a contraction that speeds the shock
/// up. A gauge before that has both sides of the fitted jump. One on a wall has only the reflection.
double speedAtGauge(const ProbeTrace& gauge, const ShockPassage& reflection) {
    const auto shock = std::ranges::find(gauge.arrivals, FrontKind::Shock, &Arrival::kind);
    if (gauge.probe.x == reflection.x || shock == gauge.arrivals.end()) {
        return reflection.speed;
    }
    const auto sides = std::ranges::equal_range(gauge.samples, shock->time, {}, &ProbeSample::time);
    if (sides.size() < 2) {
        return reflection.speed;
    }
    const State& ahead = sides.front().state;
    const State& behind = sides.back().state;
    return (behind.rho * behind.u - ahead.rho * ahead.u) / (behind.rho - ahead.rho);
}

/// Whether the gas in the middle of a track was still as it had been filled when the shock set off.
bool entersFreshGas(const Snapshot& run, const ShockTrack& track) {
    constexpr double faint = 0.01;
    const double x = track[track.size() / 2].x;
    const double fill = run.problem->regionAt(x).p(x);
    return std::ranges::all_of(run.history.frames, [&](const auto& frame) {
        return frame->time > track.front().time || std::abs(frame->profile.at(x).state.p / fill - 1) < faint;
    });
}

} // namespace

bool smearsShocks(const Snapshot& run) {
    const SchemeInfo* scheme = findScheme(run.problem->run.scheme);
    return scheme != nullptr && !scheme->fitsFronts;
}

std::vector<ShockTrack> leadingShock(const Snapshot& run) {
    std::vector<ShockTrack> tracks = firstShocks(run, directionOf(*run.problem));
    double earliestAhead = HUGE_VAL;
    for (std::size_t i = tracks.size(); i-- > 0;) {
        const double start = tracks[i].front().time;
        if (start > earliestAhead && !entersFreshGas(run, tracks[i])) {
            tracks.erase(tracks.begin() + static_cast<long>(i));
        }
        earliestAhead = std::min(earliestAhead, start);
    }
    return tracks;
}

std::optional<IncidentArrival> incidentArrival(const Snapshot& run, const TestStation& station) {
    for (ShockTrack& track : firstShocks(run, station.direction > 0 ? Family::Right : Family::Left)) {
        const std::optional<ShockPassage> passage = passageAt(track, station.reflection);
        if (!passage || track.front().x == station.reflection) {
            continue;
        }
        std::erase_if(track, [&](const ShockPassage& at) {
            return station.direction * (at.x - station.tubeStart) < 0;
        });
        if (!smearsShocks(run)) {
            const double gauge = run.history.stations.at(0)->probe.x;
            return IncidentArrival{passage->time, speedAtGauge(*run.history.stations[0], *passage),
                                   extrapolate(track, gauge).attenuation};
        }
        const double clear = 3 * run.problem->duct().length() / run.problem->run.cells;
        while (track.size() > 2 && station.direction * (station.reflection - track.back().x) < clear) {
            track.pop_back();
        }
        // A finer mesh places the shock more exactly, and so can take a shorter stretch.
        const double stretch = usualStretch * std::clamp(std::sqrt(150.0 / run.problem->run.cells), 0.4, 1.0);
        IncidentArrival arrival = extrapolate(track, station.reflection, stretch);
        arrival.attenuation = extrapolate(track, station.reflection).attenuation;
        arrival.speedDoubt =
            std::abs(extrapolate(track, station.reflection, 0.6 * stretch).speed / arrival.speed - 1);
        return arrival.time <= run.latest->time ? std::optional(arrival) : std::nullopt;
    }
    return std::nullopt;
}

std::optional<ShockPassage> passageAt(const std::vector<ShockTrack>& tracks, double x) {
    for (const ShockTrack& track : tracks) {
        if (const auto passage = passageAt(track, x)) {
            return passage;
        }
    }
    return std::nullopt;
}

ProbeTimings::ProbeTimings(const Snapshot& run) {
    std::vector<ShockTrack> tracks;
    if (!run.history.probes.empty()) {
        const Family family = directionOf(*run.problem);
        tracks = firstShocks(run, family);
        std::ranges::move(firstShocks(run, opposite(family)), std::back_inserter(tracks));
    }
    const bool isSmeared = smearsShocks(run);
    const double length = run.problem->duct().length();
    const double slack = 2 * length / std::min(gaugeIntervals, run.problem->run.cells);
    for (const auto& trace : run.history.probes) {
        Timing& timing = m_timings.emplace_back(Timing{trace->probe.x});
        const auto seen = std::ranges::find(trace->arrivals, FrontKind::Shock, &Arrival::kind);
        if (run.clock == Clock::Time && seen != trace->arrivals.end()) {
            timing.time = seen->time;
        }
        for (std::size_t i = 0; i < tracks.size(); ++i) {
            const std::optional<ShockPassage> passage = passageAt(tracks[i], timing.x);
            const double margin = passage ? slack / std::abs(passage->speed) : 0;
            // Near a wall a reflection follows so soon that it must not take the place of the incident shock.
            if (passage &&
                passage->time <= timing.time.value_or(HUGE_VAL) + (timing.track ? -margin : margin)) {
                timing.time = isSmeared ? passage->time : timing.time.value_or(passage->time);
                timing.track = i;
            }
        }
    }
}

std::optional<MeanSpeed> ProbeTimings::speedBetween(std::size_t probe, std::size_t other) const {
    const Timing& from = m_timings.at(probe);
    const Timing& to = m_timings.at(other);
    if (!from.track || from.track != to.track || from.time == to.time) {
        return std::nullopt;
    }
    return MeanSpeed{from.x, to.x, (to.x - from.x) / (*to.time - *from.time)};
}

std::vector<std::pair<std::size_t, std::size_t>> neighbouringProbes(const Case& problem) {
    std::vector<std::size_t> order(problem.probes.size());
    std::iota(order.begin(), order.end(), 0);
    const auto placeOf = [&](std::size_t i) { return problem.probes[i].x; };
    std::ranges::stable_sort(order, {}, placeOf);
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t i = 1; i < order.size(); ++i) {
        if (placeOf(order[i]) > placeOf(order[i - 1])) {
            pairs.emplace_back(order[i - 1], order[i]);
        }
    }
    return pairs;
}

std::vector<MeanSpeed> speedsBetweenProbes(const Snapshot& run) {
    std::vector<MeanSpeed> speeds;
    if (run.history.probes.empty()) {
        return speeds;
    }
    const ProbeTimings timings(run);
    for (const auto& [from, to] : neighbouringProbes(*run.problem)) {
        if (const auto speed = timings.speedBetween(from, to)) {
            speeds.push_back(*speed);
        }
    }
    return speeds;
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
