#include "solver/analysis/running/simulation.h"

#include "solver/analysis/recording/recorder.h"
#include "solver/analysis/recording/runaway.h"
#include "solver/analysis/results/error_norms.h"
#include "solver/analysis/results/muzzle.h"
#include "solver/analysis/results/reference.h"
#include "solver/analysis/results/wall_ignition.h"
#include "solver/analysis/running/marched_field.h"
#include "solver/analysis/running/start.h"
#include "solver/errors.h"
#include "solver/plane/grid.h"
#include "solver/remark.h"
#include "solver/schemes/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace shockscope {
namespace {

constexpr std::size_t mostCellsOfLiveError = 10'000; // a millisecond for each snapshot
constexpr double mostCellUpdatesToRedo = 1e7;        // a few tenths of a second on a coarse mesh
constexpr long stepsPerProgressCheck = 20'000;
constexpr double postponement = 1.5;
constexpr int mostPostponements = 10;          // 58 times as long in all: some flows never settle
constexpr int mostPostponementsInPlane = 2;    // where a step costs far more, and eddies are the rule
constexpr int postponementsOfMarchedStart = 6; // more, which make up for its shorter first run

} // namespace

struct Simulation::Run {
    std::shared_ptr<const Case> problem;
    std::shared_ptr<const Reference> reference;
    Execution execution;
    const SchemeInfo* info = nullptr;
    std::unique_ptr<Scheme> scheme; ///< null if it failed on the initial state
    std::optional<Recorder> recorder;
    std::unique_ptr<WallIgnition> ignition; ///< once the flow is over
    bool isIgniting = false;                ///< the run then goes on, at its end time

    RunState state = RunState::Running;
    std::string failure;
    std::vector<std::string> warnings;
    long steps = 0;
    std::size_t nextChange = 0;
    int postponements = 0;
    double timeAtLastCheck = 0;
    std::chrono::steady_clock::duration spent{};
    mutable Drift sharedDrift;
    mutable long driftExpiry = 0; ///< a step

    Run(Case given, const Execution& how)
        : problem(std::make_shared<const Case>(std::move(given))),
          reference(std::make_shared<const Reference>(problem)), execution(how),
          info(&requireScheme(*problem)), warnings(problem->warnings) {

        if (const auto warning = judgeLength(*problem)) {
            warnings.push_back(*warning);
        }
        if (isUnstable()) {
            warnings.push_back(
                fmt::format("The Courant number, {:g}, is above the stability limit of {}, {:g}. "
                            "Errors can grow from step to step, so do not trust this run.",
                            problem->run.courant, info->name, info->maxCourant));
        }
        attempt([&] {
            scheme = startScheme(*problem, execution);
            beginRecord();
        });
        if (clock() == Clock::Work && !problem->changes.empty()) {
            warnings.emplace_back("A steady solution has no time, so the case's changes are left out.");
        }
    }

    Clock clock() const { return scheme ? scheme->clock() : Clock::Time; }

    bool isUnstable() const { return !problem->run.timeStep && problem->run.courant > info->maxCourant; }

    /// Does some of the scheme's work, and finds out whether the run goes on.
    template <class Work>
    void attempt(const Work& work) {
        try {
            work();
            const bool done =
                clock() == Clock::Work ? scheme->settled() : scheme->time() >= problem->run.endTime;
            state = done ? RunState::Finished : RunState::Running;
            failure.clear();
        } catch (const NumericalFailure& failed) {
            state = RunState::Failed;
            failure = failed.what();
            if (isUnstable()) {
                failure +=
                    fmt::format(", because the Courant number, {:g}, is above the stability limit of {:g}",
                                problem->run.courant, info->maxCourant);
            }
        }
    }

    void beginRecord() {
        steps = driftExpiry = 0;
        spent = {};
        recorder.emplace(*problem, *info, expectedSteps(*problem));
        record();
    }

    void record() { recorder->record(*scheme, steps); }

    void advance() {
        if (clock() == Clock::Time) {
            applyChanges();
        }
        scheme->step(clock() == Clock::Time ? problem->run.endTime : std::numeric_limits<double>::infinity());
        ++steps;
        record();
        if (clock() == Clock::Time && steps % stepsPerProgressCheck == 0) {
            checkProgress();
        }
        waitToSettle();
        endAtMuzzle();
    }

    void endAtMuzzle() {
        const std::size_t first = isPiston(problem->surroundings.left) ? 1 : 0;
        const double cell = problem->duct().length() / problem->run.cells;
        for (std::size_t i = 0; i < problem->hardware.pistons.size(); ++i) {
            if (mayLeaveMuzzle(*problem, i) &&
                wayToMuzzle(*problem, i, scheme->report().pistons.at(first + i)).value_or(HUGE_VAL) <
                    cellsAtMuzzle * cell) {
                putOffEnd(scheme->time());
                warnings.push_back(asRemark(
                    fmt::format("The projectile reaches the muzzle at t = {:.5g}, and the run ends there.",
                                scheme->time())));
            }
        }
    }

    void beginIgnition(const Simulation& whole) {
        if (state == RunState::Finished && hasWallIgnition(*problem)) {
            ignition = WallIgnition::of(*whole.snapshot());
            isIgniting = ignition != nullptr;
        }
    }

    void applyChanges() {
        const std::size_t applied = nextChange;
        nextChange = applyDueChanges(*scheme, problem->changes, applied);
        if (nextChange > applied) {
            recorder->noteChange(*scheme);
        }
    }

    void putOffEnd(double endTime) {
        Case longer = *problem;
        longer.run.endTime = endTime;
        problem = std::make_shared<const Case>(std::move(longer));
    }

    /// Gives a flow that is to settle more time, if it needs it and has not had its due.
    void waitToSettle() {
        const double now = scheme->time();
        if (!problem->run.untilSettled || now < problem->run.endTime) {
            return;
        }
        const bool isShort = startsNearlySettled(*problem);
        const int most = problem->run.dimensions == 1
                             ? mostPostponements
                             : mostPostponementsInPlane + (isShort ? postponementsOfMarchedStart : 0);
        const bool awaitsChange = isShort && nextChange < problem->changes.size();
        if (postponements < most &&
            (awaitsChange ||
             recorder->isWorthWaitingFor(*scheme, now * std::pow(postponement, most - postponements)))) {
            ++postponements;
            putOffEnd(postponement * now);
        }
    }

    /// A step that has collapsed would otherwise look like a hang.
    void checkProgress() {
        const double meanStep = (scheme->time() - timeAtLastCheck) / stepsPerProgressCheck;
        timeAtLastCheck = scheme->time();
        if (meanStep * mostSteps >= problem->run.endTime - scheme->time()) {
            return;
        }
        const Profile profile = scheme->profile();
        if (const double x = profile.points.back().x;
            x - profile.points.front().x < 1e-6 * problem->duct().length()) {
            throw NumericalFailure("the two ends of the duct met", x, scheme->time());
        }
        const auto pace = [&](const ProfilePoint& point) {
            return std::abs(point.state.u) + soundSpeed(profile.gasOf(point), point.state);
        };
        const auto fastest =
            std::max_element(profile.points.begin(), profile.points.end(),
                             [&](const auto& a, const auto& b) { return pace(a) < pace(b); });
        throw NumericalFailure(
            fmt::format("the step has shrunk to {:.1e}, too short to reach the end; the fastest wave is",
                        meanStep),
            fastest->x, scheme->time());
    }

    /// A pass over all of a fine mesh costs more than a step, and more than the rest of a thinned snapshot.
    /// So while such a mesh runs, snapshots share a drift for a few steps.
    Drift driftBeside(std::size_t mostPoints) const {
        constexpr long mostStepsShared = 32;
        const bool isThinned = static_cast<std::size_t>(problem->run.cells) > mostPoints;
        if (!isThinned || state != RunState::Running || steps >= driftExpiry) {
            sharedDrift = scheme->drift();
            driftExpiry = steps + std::min(steps, mostStepsShared);
        }
        return sharedDrift;
    }

    /// While a fine mesh runs, the points that are shown stand in for the rest.
    std::optional<ErrorNorms> errorOf(const Frame& shown) const {
        const auto cells = static_cast<std::size_t>(problem->run.cells);
        if (shown.profile.points.size() >= cells || !reference->solutionAt(shown.time) ||
            (state == RunState::Running && cells > mostCellsOfLiveError)) {
            return reference->errorOf(shown);
        }
        return reference->errorOf({shown.time, shown.step, scheme->profile()});
    }
};

Simulation::Simulation(Case problem, const Execution& execution)
    : m_run(std::make_unique<Run>(std::move(problem), execution)) {}

Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

void Simulation::step() {
    Run& run = *m_run;
    if (state() != RunState::Running) {
        return;
    }
    const auto start = std::chrono::steady_clock::now();
    if (run.isIgniting) {
        run.isIgniting = run.ignition->advance();
    } else {
        run.attempt([&run] { run.advance(); });
        run.beginIgnition(*this);
    }
    run.spent += std::chrono::steady_clock::now() - start;
}

void Simulation::runToEnd() {
    while (state() == RunState::Running) {
        step();
    }
}

RunState Simulation::state() const {
    return m_run->isIgniting ? RunState::Running : m_run->state;
}

double Simulation::time() const {
    return m_run->scheme ? m_run->scheme->time() : 0;
}

double Simulation::endTime() const {
    return m_run->problem->run.endTime;
}

long Simulation::steps() const {
    return m_run->steps;
}

Clock Simulation::clock() const {
    return m_run->clock();
}

const std::vector<std::string>& Simulation::warnings() const {
    return m_run->warnings;
}

void Simulation::amend(Case changed) {
    Run& run = *m_run;
    requireScheme(changed);
    run.ignition = nullptr;
    run.isIgniting = false;
    const bool marches = marchesInTime(changed);
    if (changed.run.untilSettled && run.postponements > 0) {
        changed.run.endTime = std::max(changed.run.endTime, endTime());
    }
    // The last step was cut short at the old end, which a replay of the longer case would step over.
    const bool outlivesItsEnd = marches && run.state == RunState::Finished && changed.run.endTime > time();
    const bool isQuickToRedo =
        static_cast<double>(run.steps) * plane::cellsOf(changed) <= mostCellUpdatesToRedo;
    const bool hasNoStateToKeep =
        !run.scheme || (!marches && (run.state == RunState::Failed || run.clock() == Clock::Time));
    if (hasNoStateToKeep || (outlivesItsEnd && isQuickToRedo)) {
        const double reached = clock() == Clock::Time ? time() : 0;
        m_run = std::make_unique<Run>(std::move(changed), run.execution);
        while (state() == RunState::Running && time() < reached) {
            step();
        }
        return;
    }
    const std::string inexact =
        asRemark("This run went on from its end, so a replay of the saved case will differ slightly.");
    if (outlivesItsEnd &&
        std::find(run.warnings.begin(), run.warnings.end(), inexact) == run.warnings.end()) {
        run.warnings.push_back(inexact);
    }
    // A slider that moves again before the next step rewrites the change that it has just made.
    const auto applied = std::count_if(changed.changes.begin(), changed.changes.end(),
                                       [&](const LiveChange& change) { return change.time < time(); });
    run.nextChange = std::min<std::size_t>(run.nextChange, applied);
    run.problem = std::make_shared<const Case>(std::move(changed));
    run.reference = std::make_shared<const Reference>(run.problem);
    if (run.clock() == Clock::Work) {
        run.attempt([&run] {
            run.scheme->alter(run.problem->surroundings);
            run.beginRecord();
        });
    } else if (run.state != RunState::Failed) {
        run.attempt([] {});
        run.beginIgnition(*this);
    }
}

std::shared_ptr<const Snapshot> Simulation::snapshot(std::size_t mostPoints) const {
    const Run& run = *m_run;
    auto snapshot = std::make_shared<Snapshot>();
    snapshot->problem = run.problem;
    snapshot->clock = run.clock();
    snapshot->state = state();
    snapshot->failure = run.failure;
    snapshot->solveSeconds = std::chrono::duration<double>(run.spent).count();
    snapshot->warnings = run.warnings;
    snapshot->reference = run.reference;
    if (!run.scheme) {
        const auto intervals = std::min<std::size_t>(run.problem->run.cells, mostPoints);
        snapshot->latest =
            std::make_shared<Frame>(Frame{0, 0, initialProfile(*run.problem, static_cast<int>(intervals))});
        snapshot->history.frames = {snapshot->latest};
        return snapshot;
    }
    snapshot->latest =
        std::make_shared<Frame>(run.recorder->present(*run.scheme, mostPoints, run.driftBeside(mostPoints)));
    snapshot->history = run.recorder->history(*run.scheme, run.state != RunState::Running);
    if (run.state == RunState::Failed && run.clock() == Clock::Time && dropRunaway(*snapshot)) {
        return snapshot;
    }
    for (std::string& warning : run.recorder->warnings(*snapshot->latest)) {
        snapshot->warnings.push_back(std::move(warning));
    }
    if (run.ignition) {
        run.ignition->addTo(*snapshot);
    }
    snapshot->error = run.errorOf(*snapshot->latest);
    if (const auto steady = run.clock() == Clock::Work ? run.reference->solutionAt(0) : nullptr) {
        addVelocityErrors(snapshot->history, steady->at(0));
    }
    return snapshot;
}

std::shared_ptr<const Snapshot> solve(Case problem, const Execution& execution) {
    Simulation simulation(std::move(problem), execution);
    simulation.runToEnd();
    return simulation.snapshot();
}

} // namespace shockscope
