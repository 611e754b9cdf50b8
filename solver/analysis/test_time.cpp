#include "solver/analysis/test_time.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

struct WallReading {
    double time = 0;
    double p = 0;
    double T = 0;
};

/// A probe at the wall has every step; the frames are fewer.
std::vector<WallReading> wallReadings(const Snapshot& run, double wall) {
    std::vector<WallReading> readings;
    const std::vector<Gas>& gases = run.latest->profile.gases;
    for (const auto& trace : run.history.probes) {
        if (trace->probe.x == wall && !trace->samples.empty()) {
            for (const ProbeSample& sample : trace->samples) {
                readings.push_back({sample.time, sample.state.p, temperature(gases[sample.gas], sample.state)});
            }
            return readings;
        }
    }
    for (const auto& frame : run.history.frames) {
        const ProfilePoint point = frame->profile.at(wall);
        readings.push_back({frame->time, point.state.p, temperature(gases[point.gas], point.state)});
    }
    return readings;
}

/// The fitted fronts of a run, followed back from event to event.
class Lineage {
public:
    Lineage(const Snapshot& run, double wall) : m_history(run.history), m_wall(wall), m_reach(run.problem->duct().length() / run.problem->run.cells) {}

    /// Of the fronts of one kind that reach the wall between two times, the one that `weight` puts first.
    template <class Weight>
    const FrontPath* arrival(FrontKind kind, double from, double to, const Weight& weight) const {
        const FrontPath* best = nullptr;
        for (const auto& path : m_history.paths) {
            if (path->kind != kind || path->detected || path->points.size() < 2) {
                continue;
            }
            const PathPoint& last = path->points.back();
            const bool approaches = std::abs(last.x - m_wall) < std::min(m_reach, std::abs(path->points.front().x - m_wall));
            if (approaches && last.time >= from && last.time <= to && (!best || weight(last) > weight(best->points.back()))) {
                best = path.get();
            }
        }
        return best;
    }

    /// Whether the wave began where a shock of the other family met a contact.
    bool comesFromContact(const FrontPath& path) const {
        const Event* origin = originOf(path);
        return origin && incoming(*origin, FrontKind::Contact, Family::Particle) && incoming(*origin, FrontKind::Shock, opposite(path.family));
    }

private:
    const FrontPath* incoming(const Event& event, FrontKind kind, Family family) const {
        const auto found = std::find_if(m_history.paths.begin(), m_history.paths.end(), [&](const auto& path) {
            return path->kind == kind && path->family == family && std::count(event.incoming.begin(), event.incoming.end(), path->id) > 0;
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
        test.endedBy = shock && lineage.comesFromContact(*shock) ? TestEnd::ShockFromContact : TestEnd::Compression;
        return;
    }
    const FrontPath* head = lineage.arrival(FrontKind::FanHead, test.start, after.time, [](const PathPoint& point) { return point.time; });
    test.endedBy = TestEnd::Expansion;
    if (head) {
        test.endedBy = lineage.comesFromContact(*head) ? TestEnd::ExpansionFromContact : TestEnd::DriverExpansion;
    }
}

} // namespace

std::string_view describe(TestEnd end) {
    constexpr std::string_view phrases[] = {"nothing yet", "a shock sent back by the contact (over-tailored)",
        "an expansion sent back by the contact (under-tailored)", "the expansion from the driver", "a rise of pressure", "a fall of pressure"};
    return phrases[static_cast<int>(end)];
}

std::optional<double> endWallOf(const Case& problem) {
    const Duct& duct = problem.duct();
    const double left = problem.regions.front().p(duct.left);
    const double right = problem.regions.back().p(duct.right);
    const End& end = left > right ? problem.surroundings.right : problem.surroundings.left;
    if (problem.regions.size() < 2 || left == right || duct.symmetry != Symmetry::Planar || !std::holds_alternative<Wall>(end)) {
        return std::nullopt;
    }
    return left > right ? duct.right : duct.left;
}

std::optional<TestTime> testTime(const Snapshot& run) {
    // A reflection raises the pressure by more than this. A smeared one is over once it has stopped rising.
    constexpr double leastReflection = 1.1;
    constexpr double settledRise = 1.002;
    const auto wall = endWallOf(*run.problem);
    if (!wall || run.clock != Clock::Time || !run.latest) {
        return std::nullopt;
    }
    const std::vector<WallReading> readings = wallReadings(run, *wall);
    const auto risen = std::find_if(readings.begin(), readings.end(), [&](const WallReading& reading) { return reading.p > leastReflection * readings[0].p; });
    const auto plateau = std::adjacent_find(risen, readings.end(), [](const WallReading& a, const WallReading& b) { return b.time > a.time && b.p < settledRise * a.p; });
    if (plateau == readings.end()) {
        return std::nullopt;
    }
    const Lineage lineage(run, *wall);
    const FrontPath* incident = lineage.arrival(FrontKind::Shock, 0, plateau->time, [](const PathPoint& point) { return -point.time; });
    // The reading after the top is past the overshoot of a smeared shock.
    const auto steady = incident ? plateau : plateau + 1;
    TestTime test{incident ? incident->points.back().time : plateau->time, run.latest->time, TestEnd::NotYet, steady->p, steady->T};
    const auto after = std::find_if(steady + 1, readings.end(), [&](const WallReading& reading) { return std::abs(reading.p / test.p5 - 1) > testTimeTolerance; });
    if (after != readings.end()) {
        const WallReading& before = *(after - 1);
        const double limit = test.p5 * (1 + std::copysign(testTimeTolerance, after->p - test.p5));
        test.end = std::lerp(before.time, after->time, (limit - before.p) / (after->p - before.p));
        explainEnd(lineage, before, *after, test);
    }
    return test;
}

} // namespace shockscope
