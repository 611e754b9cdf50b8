// Where the driver narrows, it sends part of the expansion back early, and that lowers p₅.
// Characteristics, traced back from the test time, find the part of the driver that is heard then. One run
// for each stretch of that part shows how p₅ answers to a taper there. Least squares then blends the tapers,
// and a few more runs correct for their acting together.

#include "solver/analysis/design/driver_insert.h"

#include "solver/analysis/results/pressure_trace.h"
#include "solver/analysis/results/shot.h"
#include "solver/analysis/running/start.h"
#include "solver/errors.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace shockscope {
namespace {

constexpr std::size_t taperCount = 6;
constexpr std::size_t readingCount = 48;
constexpr int mostCorrections = 6;
constexpr int mostTrialCells = 400;
constexpr double mostBlockage = 0.75; // of the bore: a rod of 0.87 of its diameter

/// The share of the bore that each stretch of the driver adds to the insert, from the diaphragm back.
using Tapers = std::array<double, taperCount>;
/// ln p₅ at even times, less a level.
using Unevenness = std::array<double, readingCount>;

[[noreturn]] void refuseInsert(const std::string& reason) {
    throw InputError({}, reason);
}

double dot(const Unevenness& a, const Unevenness& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// The pressure at the end wall, against the time since the shock's arrival.
class WallPressure {
public:
    explicit WallPressure(const Snapshot& run)
        : m_trace(run.history.stations.at(0)), m_frames(run.history.frames) {
        const std::optional<Shot> shot = shotOf(run);
        if (run.state == RunState::Failed) {
            refuseInsert("A trial run failed: " + run.failure);
        }
        if (!shot) {
            refuseInsert("The run ends before the shock has reflected from the end wall.");
        }
        m_shot = *shot;
        m_arrival = shot->test.start;
    }

    const Shot& shot() const { return m_shot; }

    /// Over p₅, which the pressure has left behind by the time `from`.
    double greatestRise(double from, double to) const {
        return std::exp(std::ranges::max(between(from, to, std::log(m_shot.test.p5), 0))) - 1;
    }

    double arrival() const { return m_arrival; }
    double last() const { return m_trace->samples.back().time - m_arrival; }

    double logAt(double since) const {
        return std::log(PressureTrace(*m_trace).at(m_arrival + since).state.p);
    }

    /// The level lies the share `forgiven` of the way from `wanted` to the mean.
    Unevenness between(double from, double to, double wanted = 0, double forgiven = 1) const {
        Unevenness values{};
        for (std::size_t i = 0; i < readingCount; ++i) {
            values[i] = logAt(std::lerp(from, to, i / (readingCount - 1.0)));
        }
        const double mean = std::reduce(values.begin(), values.end()) / readingCount;
        for (double& value : values) {
            value -= std::lerp(wanted, mean, forgiven);
        }
        return values;
    }

    /// How deep in the driver the head of the expansion was when it sent off the sound that reaches the wall
    /// at a time.
    double depthHeard(double since, double diaphragm, double back) const {
        const double direction = std::copysign(1.0, diaphragm - back);
        const auto speedAt = [direction](const Frame& frame, double x) {
            const ProfilePoint point = frame.profile.at(x);
            return direction * point.state.u + soundSpeed(frame.profile.gasOf(point), point.state);
        };
        const double length = std::abs(diaphragm - back);
        const double headSpeed = speedAt(*m_frames.front(), std::midpoint(diaphragm, back));
        double time = m_arrival + since;
        double depth = -std::abs(m_trace->probe.x - diaphragm);
        for (auto frame = m_frames.rbegin(); frame != m_frames.rend() && depth < headSpeed * time; ++frame) {
            if (const double earlier = (*frame)->time; earlier < time) {
                depth += speedAt(**frame, diaphragm - direction * depth) * (time - earlier);
                time = earlier;
            }
        }
        return std::clamp(headSpeed * time, 0.0, length);
    }

private:
    std::shared_ptr<const ProbeTrace> m_trace;
    std::vector<std::shared_ptr<const Frame>> m_frames;
    Shot m_shot;
    double m_arrival = 0;
};

/// From −½ to ½.
Unevenness evenRise() {
    Unevenness values{};
    for (std::size_t i = 0; i < readingCount; ++i) {
        values[i] = i / (readingCount - 1.0) - 0.5;
    }
    return values;
}

/// From the first reading to the last, along the straight line that fits them best.
double wholeRise(const Unevenness& values) {
    return dot(values, evenRise()) / dot(evenRise(), evenRise());
}

/// The slow rise is over when a wave bends the trace off its line. The wave began well before it did that.
double endOfSlowRise(const WallPressure& pressure, double from) {
    constexpr double mostBend = 0.015;
    constexpr double growth = 1.03;
    constexpr double margin = 0.9;
    double to = std::min(2 * from, pressure.last());
    while (to < pressure.last()) {
        const Unevenness values = pressure.between(from, std::min(growth * to, pressure.last()));
        if (std::abs(values.back() - 0.5 * wholeRise(values)) > mostBend) {
            return margin * to;
        }
        to *= growth;
    }
    return pressure.last();
}

/// The tapers, none negative, that best cancel `excess` if each adds its `answer`. Of two blends that do so
/// equally well, it takes the one with the gentler tapers. By coordinate descent.
Tapers blend(const std::array<Unevenness, taperCount>& answers, Tapers tapers, Unevenness excess) {
    constexpr int sweeps = 400;
    constexpr double thrift = 2e-3; // against the strongest answer
    double strongest = 0;
    for (const Unevenness& answer : answers) {
        strongest = std::max(strongest, dot(answer, answer));
    }
    const double penalty = thrift * strongest;
    for (int sweep = 0; sweep < sweeps && penalty > 0; ++sweep) {
        for (std::size_t k = 0; k < taperCount; ++k) {
            const double best =
                -(dot(answers[k], excess) + penalty * tapers[k]) / (dot(answers[k], answers[k]) + penalty);
            const double room = mostBlockage - std::reduce(tapers.begin(), tapers.end());
            const double change = std::max(-tapers[k], std::min(best, room));
            tapers[k] += change;
            for (std::size_t i = 0; i < readingCount; ++i) {
                excess[i] += change * answers[k][i];
            }
        }
    }
    return tapers;
}

class InsertDesigner {
public:
    InsertDesigner(Case problem, const Watcher& watcher)
        : m_trial(std::move(problem)), m_bare(m_trial.duct()), m_watcher(watcher),
          m_ownCells(m_trial.run.cells) {
        const double wall = endWallOf(m_trial).value_or(m_bare.right);
        const bool firesRight = wall == m_bare.right;
        m_back = firesRight ? m_bare.left : m_bare.right;
        m_diaphragm = diaphragmOf(m_trial, firesRight);
        m_trial.probes.clear();
        m_trial.changes.clear();
        m_trial.run.cells = std::min(m_trial.run.cells, mostTrialCells);
        m_trial.run.timeStep.reset();
    }

    std::optional<DriverInsert> design() {
        const std::optional<WallPressure> bare = run({});
        if (!bare) {
            return std::nullopt;
        }
        chooseWindow(*bare);
        const Unevenness before = misfitOf(*bare);
        const auto answers = answersTo(before);
        Tapers best{};
        Unevenness after = before;
        for (int i = 0; answers && i < mostCorrections; ++i) {
            const Tapers tapers = blend(*answers, best, after);
            const std::optional<WallPressure> pressure = run(tapers);
            if (!pressure) {
                return std::nullopt;
            }
            const Unevenness left = misfitOf(*pressure);
            if (!(dot(left, left) < dot(after, after))) {
                break;
            }
            best = tapers;
            after = left;
        }
        if (!answers) {
            return std::nullopt;
        }
        constexpr double leastGain = 0.8;
        if (!(wholeRise(after) < leastGain * wholeRise(before))) {
            refuseInsert("No wave from the driver reaches the end wall in time to level p₅.");
        }
        m_trial.run.cells = m_ownCells;
        const std::optional<WallPressure> proof = run(best);
        if (!proof) {
            return std::nullopt;
        }
        const Shot& shot = proof->shot();
        return DriverInsert{bodyOf(best),
                            m_to,
                            bare->greatestRise(m_from, m_to) / m_to,
                            proof->greatestRise(m_from, m_to) / m_to,
                            shot.test.T5,
                            shot.meanT.value_or(shot.test.T5)};
    }

private:
    /// The driver may be filled in layers, so it ends at the greatest fall of pressure.
    static double diaphragmOf(const Case& problem, bool firesRight) {
        double place = 0;
        double greatest = 0;
        for (std::size_t i = 0; i + 1 < problem.regions.size(); ++i) {
            const double x = problem.regions[i].until;
            const double fall =
                (problem.regions[i].p(x) - problem.regions[i + 1].p(x)) * (firesRight ? 1 : -1);
            if (fall > greatest) {
                greatest = fall;
                place = x;
            }
        }
        return greatest > 0 ? place : problem.regions.front().until;
    }

    void chooseWindow(const WallPressure& bare) {
        constexpr double cellsOfSmear = 12; // a smeared shock and its overshoot pass within this many
        constexpr double leastRise = 0.005;
        const double shockSpeed = (m_bare.length() - std::abs(m_diaphragm - m_back)) / bare.arrival();
        m_from = cellsOfSmear * m_bare.length() / m_trial.run.cells / shockSpeed;
        m_to = endOfSlowRise(bare, m_from);
        if (!(m_to > 2 * m_from)) {
            refuseInsert(
                "The test time is too short for this mesh, or the run ends too soon after the reflection.");
        }
        if (!(wholeRise(bare.between(m_from, m_to)) > leastRise)) {
            refuseInsert("p₅ does not rise during the test time. It does so under wall losses.");
        }
        m_level = bare.logAt(m_from);
        // The answer to a taper grows slowly, so the first must be heard before the test time begins.
        constexpr double lead = 0.7;
        constexpr double fewestCells = 2 * taperCount;
        const double driver = std::abs(m_diaphragm - m_back);
        m_tip = lead * bare.depthHeard(m_from, m_diaphragm, m_back) / driver;
        m_shoulder = std::clamp(m_tip + fewestCells * m_bare.length() / (mostTrialCells * driver),
                                bare.depthHeard(m_to, m_diaphragm, m_back) / driver, 1.0);
        constexpr double spare = 1.05; // an insert may delay the shock a little
        m_trial.run.endTime = spare * (bare.arrival() + m_to);
    }

    /// An insert that choked the driver would level p₅ too, but at a far lower pressure.
    Unevenness misfitOf(const WallPressure& pressure) const {
        constexpr double forgiven = 0.85; // of a change in its mean
        return pressure.between(m_from, m_to, m_level, forgiven);
    }

    std::optional<std::array<Unevenness, taperCount>> answersTo(const Unevenness& bare) {
        constexpr double trialTaper = 0.1;
        std::array<Unevenness, taperCount> answers{};
        for (std::size_t k = 0; k < taperCount; ++k) {
            Tapers one{};
            one[k] = trialTaper;
            const std::optional<WallPressure> pressure = run(one);
            if (!pressure) {
                return std::nullopt;
            }
            std::ranges::transform(misfitOf(*pressure), bare, answers[k].begin(),
                                   [](double with, double without) { return (with - without) / trialTaper; });
        }
        return answers;
    }

    /// One taper at least must be positive. The body has a point at the front, and reaches back to the end of
    /// the driver.
    Insert bodyOf(const Tapers& tapers) const {
        const auto placeOf = [&](double share) { return std::lerp(m_diaphragm, m_back, share); };
        constexpr int looks = 200;
        double bore = m_bare.area(m_back);
        for (int i = 0; i < looks; ++i) {
            bore =
                std::min(bore, m_bare.area(placeOf(std::lerp(m_tip, 1.0, static_cast<double>(i) / looks))));
        }
        Insert body;
        double blockage = 0;
        for (std::size_t k = 0; k <= taperCount; ++k) {
            const double before = k > 0 ? tapers[k - 1] : 0;
            blockage += before;
            if (before > 0 || (k < taperCount && tapers[k] > 0)) {
                body.x.push_back(placeOf(std::lerp(m_tip, m_shoulder, static_cast<double>(k) / taperCount)));
                body.thickness.push_back(insertThickness(m_bare.section, blockage * bore));
            }
        }
        if (body.x.back() != m_back) {
            body.x.push_back(m_back);
            body.thickness.push_back(body.thickness.back());
        }
        if (m_back < m_diaphragm) {
            std::ranges::reverse(body.x);
            std::ranges::reverse(body.thickness);
        }
        return body;
    }

    std::optional<WallPressure> run(const Tapers& tapers) {
        constexpr double mostRuns = 2 + taperCount + mostCorrections;
        m_trial.surroundings.duct = tapers == Tapers{} ? m_bare : withInsert(m_bare, bodyOf(tapers));
        const auto result = solveWatched(
            m_trial, {}, [this](double done) { return !m_watcher || m_watcher((m_runs + done) / mostRuns); });
        ++m_runs;
        return result ? std::optional(WallPressure(*result)) : std::nullopt;
    }

    Case m_trial;
    Duct m_bare;
    const Watcher& m_watcher;
    int m_ownCells;
    double m_diaphragm = 0;
    double m_back = 0; ///< the driver's closed end
    double m_from = 0; ///< the window in which p₅ is levelled, from the shock's arrival
    double m_to = 0;
    double m_level = 0; ///< ln p₅ as that window opens, without an insert
    double m_tip = 0;   ///< where the tapers begin and end, as shares of the driver from the diaphragm
    double m_shoulder = 1;
    int m_runs = 0;
};

std::optional<std::string> whyNoShockTube(const Case& problem) {
    const Surroundings& ends = problem.surroundings;
    if (!endWallOf(problem) || !std::holds_alternative<Wall>(ends.left) ||
        !std::holds_alternative<Wall>(ends.right) || !problem.hardware.pistons.empty()) {
        return "An insert is for a shock tube that is closed at both ends, and has no piston.";
    }
    if (problem.run.dimensions > 1 || !marchesInTime(problem)) {
        return "An insert is found by a scheme that marches in time, in one dimension.";
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> whyNoInsert(const Snapshot& run) {
    if (auto reason = whyNoShockTube(*run.problem)) {
        return reason;
    }
    if (!run.problem->losses.friction && !run.problem->losses.heatLoss) {
        return "Without wall losses p₅ does not rise.";
    }
    return std::nullopt;
}

std::optional<DriverInsert> designInsert(const Case& problem, const Watcher& watcher) {
    if (const auto reason = whyNoShockTube(problem)) {
        refuseInsert(*reason);
    }
    return InsertDesigner(problem, watcher).design();
}

} // namespace shockscope
