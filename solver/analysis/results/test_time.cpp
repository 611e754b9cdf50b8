#include "solver/analysis/results/test_time.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

struct WallReading {
    double time = 0;
    double p = 0;
    double T = 0;
    double a = 0;
};

using Readings = std::vector<WallReading>;

/// The first reading past the rise and the overshoot of a smeared shock.
Readings::const_iterator settled(Readings::const_iterator from, Readings::const_iterator end, double cell) {
    // Wall losses keep the pressure rising, but no smear outlasts the passage of sound through this many
    // cells.
    constexpr double widestSmear = 16;
    const double start = from->time;
    constexpr int span = 8;
    constexpr double ripple = 0.2 * testTimeTolerance;
    for (; end - from > span; ++from) {
        if ((from->time - start) * from->a > widestSmear * cell ||
            std::all_of(from, from + span, [&](const WallReading& reading) {
                return std::abs(reading.p / from->p - 1) < ripple;
            })) {
            return from;
        }
    }
    return end;
}

/// A probe at the wall has every step; the frames are fewer.
Readings wallReadings(const Snapshot& run, double wall) {
    Readings readings;
    const std::vector<Gas>& gases = run.latest->profile.gases;
    for (const auto& trace : run.history.probes) {
        if (trace->probe.x == wall && !trace->samples.empty()) {
            for (const ProbeSample& sample : trace->samples) {
                readings.push_back({sample.time, sample.state.p, temperature(gases[sample.gas], sample.state),
                                    soundSpeed(gases[sample.gas], sample.state)});
            }
            return readings;
        }
    }
    for (const auto& frame : run.history.frames) {
        const ProfilePoint point = frame->profile.at(wall);
        readings.push_back({frame->time, point.state.p, temperature(gases[point.gas], point.state),
                            soundSpeed(gases[point.gas], point.state)});
    }
    return readings;
}

/// The fitted fronts of a run, followed back from event to event.
class Lineage {
public:
    Lineage(const Snapshot& run, double wall)
        : m_history(run.history), m_wall(wall),
          m_reach(run.problem->duct().length() / run.problem->run.cells) {}

    /// Of the fronts of one kind that reach the wall between two times, the one that `weight` puts first.
    template <class Weight>
    const FrontPath* arrival(FrontKind kind, double from, double to, const Weight& weight) const {
        const FrontPath* best = nullptr;
        for (const auto& path : m_history.paths) {
            if (path->kind != kind || path->detected || path->points.size() < 2) {
                continue;
            }
            const PathPoint& last = path->points.back();
            const bool approaches =
                std::abs(last.x - m_wall) < std::min(m_reach, std::abs(path->points.front().x - m_wall));
            if (approaches && last.time >= from && last.time <= to &&
                (!best || weight(last) > weight(best->points.back()))) {
                best = path.get();
            }
        }
        return best;
    }

    /// Whether the wave began where a shock of the other family met a contact.
    bool comesFromContact(const FrontPath& path) const {
        const Event* origin = originOf(path);
        return origin && incoming(*origin, FrontKind::Contact, Family::Particle) &&
               incoming(*origin, FrontKind::Shock, opposite(path.family));
    }

    /// Whether it is an expansion that the far end has sent back.
    bool comesFromDriver(const FrontPath& path) const {
        const Event* origin = originOf(path);

        return origin && origin->kind == EventKind::Reflection &&
               incoming(*origin, FrontKind::FanHead, opposite(path.family));
    }

private:
    const FrontPath* incoming(const Event& event, FrontKind kind, Family family) const {
        const auto found =
            std::find_if(m_history.paths.begin(), m_history.paths.end(), [&](const auto& path) {
                return path->kind == kind && path->family == family &&
                       std::count(event.incoming.begin(), event.incoming.end(), path->id) > 0;
            });
        return found == m_history.paths.end() ? nullptr : found->get();
    }

    /// A front takes a new id whenever it crosses another, so its origin may lie several events back.
    const Event* originOf(const FrontPath& path) const {
        int id = path.id;
        for (auto event = m_history.events.rbegin(); event != m_history.events.rend(); ++event) {
            if (std::count(event->outgoing.begin(), event->outgoing.end(), id) > 0) {
                const FrontPath* before = incoming(*event, path.kind, path.family);
                if (!before) {
                    return &*event;
                }
                id = before->id;
            }
        }
        return nullptr;
    }

    const History& m_history;
    double m_wall;
    double m_reach; ///< a path that ends within a cell of the wall has reached it
};

/// Dates the end exactly if a fitted shock brings it, and names the wave.
void explainEnd(const Lineage& lineage, const WallReading& before, const WallReading& after, TestTime& test) {
    if (after.p > test.p5) {
        const auto strength = [](const PathPoint& point) { return std::abs(point.left.p - point.right.p); };
        const FrontPath* shock = lineage.arrival(FrontKind::Shock, before.time, after.time, strength);
        test.end = shock ? shock->points.back().time : test.end;
        test.endedBy =
            shock && lineage.comesFromContact(*shock) ? TestEnd::ShockFromContact : TestEnd::Compression;
        return;
    }
    const FrontPath* head = lineage.arrival(FrontKind::FanHead, test.start, after.time,
                                            [](const PathPoint& point) { return point.time; });
    test.endedBy = TestEnd::Expansion;
    if (head && lineage.comesFromContact(*head)) {
        test.endedBy = TestEnd::ExpansionFromContact;
    } else if (head && lineage.comesFromDriver(*head)) {
        test.endedBy = TestEnd::DriverExpansion;
    }
}

} // namespace

std::string_view describe(TestEnd end) {
    constexpr std::string_view phrases[] = {"nothing yet",
                                            "a shock sent back by the contact (over-tailored)",
                                            "an expansion sent back by the contact (under-tailored)",
                                            "the expansion from the driver",
                                            "a rise of pressure",
                                            "a fall of pressure"};
    return phrases[static_cast<int>(end)];
}

std::optional<double> endWallOf(const Case& problem) {
    const Duct& duct = problem.duct();
    const double left = problem.regions.front().p(duct.left);
    const double right = problem.regions.back().p(duct.right);
    const End& end = left > right ? problem.surroundings.right : problem.surroundings.left;
    if (problem.regions.size() < 2 || left == right || duct.symmetry != Symmetry::Planar ||
        !std::holds_alternative<Wall>(end)) {
        return std::nullopt;
    }
    return left > right ? duct.right : duct.left;
}

std::optional<TestTime> testTime(const Snapshot& run) {
    constexpr double leastReflection = 1.1; // a smaller rise of pressure is no shot
    const auto wall = endWallOf(*run.problem);
    if (!wall || run.clock != Clock::Time || !run.latest) {
        return std::nullopt;
    }
    const Readings readings = wallReadings(run, *wall);
    const auto risen = std::find_if(readings.begin(), readings.end(), [&](const WallReading& reading) {
        return reading.p > leastReflection * readings[0].p;
    });
    if (risen == readings.end()) {
        return std::nullopt;
    }
    const Lineage lineage(run, *wall);
    const FrontPath* incident =
        lineage.arrival(FrontKind::Shock, 0, risen->time, [](const PathPoint& point) { return point.time; });
    const auto steady =
        incident ? risen
                 : settled(risen, readings.end(), run.problem->duct().length() / run.problem->run.cells);
    if (steady == readings.end()) {
        return std::nullopt;
    }
    const auto halfway = std::find_if(
        risen, steady, [&](const WallReading& reading) { return 2 * reading.p > steady->p + readings[0].p; });
    TestTime test{incident ? incident->points.back().time : halfway->time, run.latest->time, TestEnd::NotYet,
                  steady->p, steady->T};
    const auto after = std::find_if(steady + 1, readings.end(), [&](const WallReading& reading) {
        return std::abs(reading.p / test.p5 - 1) > testTimeTolerance;
    });
    if (after != readings.end()) {
        const WallReading& before = *(after - 1);
        const double limit = test.p5 * (1 + std::copysign(testTimeTolerance, after->p - test.p5));
        test.end = std::lerp(before.time, after->time, (limit - before.p) / (after->p - before.p));
        explainEnd(lineage, before, *after, test);
    }
    return test;
}

} // namespace shockscope
