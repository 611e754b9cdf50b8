#include "solver/analysis/recording/path_recorder.h"
#include "solver/analysis/recording/recorder.h"
#include "solver/analysis/recording/thinning.h"
#include "solver/analysis/results/leading_shock.h"
#include "solver/analysis/results/reference.h"
#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/gas/catalogue.h"
#include "solver/gas/isentropic.h"
#include "solver/io/case_document.h"
#include "solver/schemes/table.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

#include <rapidcheck.h>

#include <numbers>

using namespace shockscope;
using namespace shockscope::test;

namespace {

/// A Mach 2 shock that starts at x = 0.5 and comes back from the wall at x = 1.
Case reflectedShock(const std::string& scheme) {
    const State still{1, 0, 1};
    Case problem = riemannTube(scheme, 200, behindShock({}, still, 2, Family::Right), still, 0.35);
    problem.surroundings.right = Wall{};
    problem.probes = {{"side", 0.9}, {"end", 1}};
    return problem;
}

Case nozzleCase(const std::string& scheme, double backPressure) {
    Case problem = unitTube(scheme, 100, {uniformRegion(1, {1, 0, 1})}, Reservoir{1.0, 1.0}, 1);
    problem.surroundings.duct.area = Function([](double x) { return areaRatio(1.4, 0.5 + 2 * x); });
    problem.surroundings.right = OpenEnd{backPressure};
    return problem;
}

/// Every number of a run that a user can export.
std::vector<double> numbersOf(const Snapshot& run) {
    std::vector<double> numbers;
    for (const auto& frame : run.history.frames) {
        numbers.insert(numbers.end(), {frame->time, frame->drift.mass});
        for (const ProfilePoint& point : frame->profile.points) {
            numbers.insert(numbers.end(), {point.x, point.state.rho, point.state.u, point.state.p});
        }
    }
    for (const auto& path : run.history.paths) {
        for (const PathPoint& point : path->points) {
            numbers.insert(numbers.end(), {static_cast<double>(path->id), point.time, point.x});
        }
    }
    for (const auto& trace : run.history.probes) {
        for (const ProbeSample& sample : trace->samples) {
            numbers.insert(numbers.end(), {sample.time, sample.state.p});
        }
    }
    return numbers;
}

std::vector<double> pressuresAt(const ProbeTrace& trace, double time) {
    std::vector<double> pressures;
    for (const ProbeSample& sample : trace.samples) {
        if (sample.time == time) {
            pressures.push_back(sample.state.p);
        }
    }
    return pressures;
}

/// Still gas and one step a second, with a piston that speeds up evenly and a diaphragm that bursts late.
class LongStroke final : public Scheme {
public:
    static constexpr double burstTime = 100'000;

    void step(double /*endTime*/) override { ++m_time; }
    double time() const override { return m_time; }
    Profile profile(std::size_t /*mostPoints*/) const override { return {{sample(0), sample(1)}, {Gas{}}}; }
    ProfilePoint sample(double x) const override { return {x, 1, {1, 0, 1}}; }
    Drift drift() const override { return {}; }
    void alter(const Surroundings& /*surroundings*/) override {}

    Report report() const override {
        return {.pistons = {{0.2 + 1e-11 * m_time * m_time, 2e-11 * m_time}},
                .diaphragms = {{0.9, m_time >= burstTime ? std::optional(burstTime) : std::nullopt}}};
    }

private:
    double m_time = 0;
};

} // namespace

class SimulationTest : public QObject {
    Q_OBJECT

private slots:
    void lookingAtARunDoesNotChangeIt() {
        for (const char* scheme : {"muscl", "lambda"}) {
            Case problem = reflectedShock(scheme);
            problem.run.cells = 700;
            Simulation watched(problem);
            while (watched.state() == RunState::Running) {
                watched.step();
                if (watched.steps() % 7 == 0) {
                    watched.snapshot(50);
                }
            }
            QVERIFY(numbersOf(*watched.snapshot()) == numbersOf(*solve(problem)));
        }
    }

    void aThinnedSnapshotHasARecentDrift() {
        Case problem = nozzleCase("lambda", 0.5);
        problem.run.cells = 1000;
        Simulation watched(problem);
        Simulation whole(problem);
        std::vector<double> drifts;
        for (int step = 1; step <= 100; ++step) {
            watched.step();
            whole.step();
            drifts.push_back(whole.snapshot()->latest->drift.mass);
            const double shown = watched.snapshot(100)->latest->drift.mass;
            QVERIFY(std::find(drifts.end() - std::min(step, 32), drifts.end(), shown) != drifts.end());
        }
        QVERIFY(drifts.front() != drifts.back());
        QVERIFY(watched.snapshot()->latest->drift.mass == drifts.back());
    }

    void pathsBeginAndEndOnTheirEvents() {
        const auto run = solve(reflectedShock("exact"));
        QCOMPARE(run->history.paths.size(), 2U);
        const double impact = 0.25 / std::sqrt(1.4);
        QCOMPARE(run->history.paths[0]->points.front().x, 0.5);
        for (const PathPoint& point :
             {run->history.paths[0]->points.back(), run->history.paths[1]->points.front()}) {
            CHECK_NEAR(point.time, impact, 1e-14);
            QCOMPARE(point.x, 1.0);
        }
        QCOMPARE(run->history.paths[1]->points.back().time, 0.35);
    }

    // At Mach 2 the pressure goes from 1 to 4.5, and to 15 behind the reflected shock.
    void probesSeeEachJumpAtItsTimeOfArrival() {
        for (const char* scheme : {"exact", "lambda"}) {
            const auto run = solve(reflectedShock(scheme));
            const ProbeTrace& side = *run->history.probes[0];
            const ProbeTrace& end = *run->history.probes[1];
            QCOMPARE(side.arrivals.size(), 2U);
            CHECK_NEAR(side.arrivals[0].time, 0.2 / std::sqrt(1.4), 1e-9);
            CHECK_NEAR(end.arrivals.at(0).time, 0.25 / std::sqrt(1.4), 1e-9);
            const std::pair<std::vector<double>, std::vector<double>> jumps[] = {
                {pressuresAt(side, side.arrivals[0].time), {1, 4.5}},
                {pressuresAt(side, side.arrivals[1].time), {4.5, 15}},
                {pressuresAt(end, end.arrivals[0].time), {1, 15}}};
            for (const auto& [seen, expected] : jumps) {
                QCOMPARE(seen.size(), 2U);
                CHECK_NEAR(seen[0], expected[0], 1e-7);
                CHECK_NEAR(seen[1], expected[1], 1e-7);
            }
        }
    }

    void aLiveChangeReplaysBitForBit() {
        Case problem = nozzleCase("muscl", 0.8);
        Simulation live(problem);
        while (live.time() < 0.4) {
            live.step();
        }
        problem.changes.push_back({live.time(), nozzleCase("muscl", 0.5).surroundings});
        live.amend(problem);
        live.runToEnd();
        QVERIFY(numbersOf(*live.snapshot()) == numbersOf(*solve(problem)));
        QVERIFY(numbersOf(*live.snapshot()) != numbersOf(*solve(nozzleCase("muscl", 0.8))));
        const Reference& reference = *live.snapshot()->reference;
        CHECK_NEAR(reference.frameAt(0.1)->profile.points.back().state.p, 0.8, 1e-9);
        CHECK_AT_MOST(reference.frameAt(0.9)->profile.points.back().state.p, 0.5 + 1e-9);
    }

    void aFinishedRunGoesOnAsIfItHadNeverEnded() {
        Case problem = sodTube("muscl", 50);
        Simulation simulation(problem);
        simulation.runToEnd();
        problem.run.endTime = 0.25;
        simulation.amend(problem);
        simulation.runToEnd();
        QCOMPARE(simulation.time(), 0.25);
        QVERIFY(numbersOf(*simulation.snapshot()) == numbersOf(*solve(problem)));
    }

    // Moretti, NASA CR-3689, Table IV: the shock stands at 0.63.
    void aRunThatStartsFromTheSteadyFlowStaysThere() {
        Case problem = nozzleCase("muscl", 0.787241745);
        problem.run.start = Start::Steady;
        const auto run = solve(problem);
        CHECK_NEAR(run->latest->fronts.at(0).x, 0.63, 0.01);
        const Front shock = run->reference->frameAt(0)->fronts.back();
        CHECK_AT_MOST(run->error.value().l1Density,
                      (shock.right.rho - shock.left.rho) / 100); // one cell's smear
    }

    void aSteadySolverRecordsItsFallingError() {
        const auto run = solve(nozzleCase("steady", 0.787241745));
        const auto& iterations = run->history.iterations;
        QCOMPARE(iterations.back().rmsVelocityError.value(), run->error->rmsVelocity);
        CHECK_AT_MOST(run->error->rmsVelocity, iterations.front().rmsVelocityError.value() / 10);
    }

    void aFailureKeepsTheLastGoodState() {
        Case problem = sodTube("muscl", 100);
        problem.run.timeStep = 0.007; // stable until the diaphragm has burst
        const auto run = solve(problem);
        QCOMPARE(run->state, RunState::Failed);
        QVERIFY(run->failure.find("t = ") != std::string::npos);
        for (const ProfilePoint& point : run->latest->profile.points) {
            QVERIFY(point.state.rho > 0 && point.state.p > 0);
        }
    }

    void aLongRunSaysSoAndAnEndlessOneIsRefused() {
        Case problem = sodTube("muscl", 100);
        QVERIFY(Simulation(problem).warnings().empty());
        problem.run.endTime = 1e6;
        QCOMPARE(Simulation(problem).warnings().size(), 1U);
        problem.run.endTime = 1e12;
        QVERIFY_THROWS_EXCEPTION(InputError, Simulation{problem});
    }

    void aGasHeatedPastItsRangeIsWarnedOf() {
        const Gas nitrogen = namedGas("nitrogen");
        const auto warningsAt = [&](double speed) {
            const State fill{1, speed, 300 * nitrogen.R};
            return solve(unitTube("muscl", 50, {uniformRegion(1, fill, nitrogen)}, Wall{}, 1e-5))->warnings;
        };
        QVERIFY(warningsAt(10).empty());
        QCOMPARE(warningsAt(3000).size(), 1U);
    }

    void aLongHistoryStaysSmallAndEven() {
        Case problem = sodTube("muscl", 20);
        problem.surroundings.left = problem.surroundings.right = Wall{};
        problem.probes = {{"middle", 0.5}};
        problem.run.timeStep = 0.01;
        problem.run.endTime = 800;
        const auto run = solve(problem);
        const auto& frames = run->history.frames;
        QVERIFY(frames.size() >= 512 && frames.size() <= 1025);
        QCOMPARE(frames.front()->time, 0.0);
        QCOMPARE(frames.back()->time, 800.0);
        for (std::size_t i = 1; i + 1 < frames.size(); ++i) {
            QCOMPARE(frames[i]->step - frames[i - 1]->step, frames[1]->step);
        }
        CHECK_AT_MOST(run->history.probes[0]->samples.size(), 40'000);
    }

    void theMomentsAfterALateBurstStayResolved() {
        Case problem = sodTube("lambda", 20);
        problem.probes = {{"beyond", 0.95}};
        problem.hardware = {.diaphragms = {{0.9, 1}}, .pistons = {{0.1, 0.2}}};
        Recorder recorder(problem, {.fitsFronts = true}, 1000);
        LongStroke stroke;
        for (long step = 0; step <= 200'000; ++step, stroke.step(0)) {
            recorder.record(stroke, step);
        }
        const History history = recorder.history(stroke, false);
        QCOMPARE(history.hardwareEvents.size(), 1U);
        QCOMPARE(history.hardwareEvents[0].time, LongStroke::burstTime);
        const auto isJustAfter = [](double time) {
            return time >= LongStroke::burstTime && time < LongStroke::burstTime + 500;
        };
        CHECK_AT_MOST(history.frames.size(), 1024);
        QVERIFY(std::ranges::count_if(history.frames, isJustAfter, &Frame::time) >
                100); // an even record has 2
        QCOMPARE(std::ranges::count(history.frames, LongStroke::burstTime, &Frame::time), 1);
        QCOMPARE(std::ranges::count_if(history.probes[0]->samples, isJustAfter, &ProbeSample::time), 500);
        const std::vector<PistonSample>& path = history.pistons.at(0)->samples;
        QVERIFY(std::ranges::is_sorted(path, {}, &PistonSample::time));
        CHECK_AT_MOST(path.size(), 4097);
        CHECK_NEAR(path.back().front, 0.6, 1e-12);
        CHECK_NEAR(path.back().rear, 0.5, 1e-12);
    }

    void theLeadingShockHasItsTrueSpeedAndTimes() {
        const double speed = 2 * std::sqrt(1.4);
        for (const char* scheme : {"lambda", "cese", "muscl", "lagrange"}) {
            Case problem = reflectedShock(scheme);
            problem.probes = {{"a", 0.7}, {"b", 0.9}};
            const auto run = solve(problem);
            const std::vector<ShockTrack> tracks = leadingShock(*run);
            QCOMPARE(tracks.size(), 1U);
            for (const double x : {0.65, 0.8, 0.95}) {
                const ShockPassage passage = passageAt(tracks, x).value();
                CHECK_NEAR(passage.time, (x - 0.5) / speed, 1e-3);
                CHECK_NEAR(passage.speed, speed, 0.01 * speed);
            }
            QVERIFY(!passageAt(tracks, 0.4));
            CHECK_NEAR(speedsBetweenProbes(*run).at(0).speed, speed, 0.01 * speed);
        }
    }

    void aShutGateAndAPistonAreNoFronts() {
        Profile profile{.gases = {Gas{}, Gas{1.67}}, .sampling = Sampling::Cells, .right = 1};
        for (int i = 0; i < 100; ++i) {
            const State state = i == 30 ? State{0, 0.5, 0} : i < 70 ? State{1, 0, 1} : State{0.1, 0, 0.9};
            profile.points.push_back({(i + 0.5) / 100, 1, state, static_cast<GasIndex>(i > 30 ? 1 : 0)});
        }
        QVERIFY(FrontDetector(true).follow(1, 1, profile, {0.7}).empty());
        QCOMPARE(FrontDetector(true).follow(1, 1, profile).size(), 1U);
    }

    void aThinnedSeriesIsEvenWhateverItsLength() {
        QVERIFY(rc::check([] {
            ThinnedSeries<int> series(16);
            const int count = *rc::gen::inRange(2, 5000);
            for (int i = 0; i < count; ++i) {
                series.offer(i);
            }
            const std::vector<int>& kept = series.entries();
            RC_ASSERT(kept.size() <= 16U);
            RC_ASSERT(count - kept.back() <= kept[1]);
            for (std::size_t i = 0; i < kept.size(); ++i) {
                RC_ASSERT(kept[i] == static_cast<int>(i) * kept[1]);
            }
        }));
    }

    void theLongestPathsOutliveAFloodOfShortOnes() {
        PathRecorder recorder;
        for (int step = 1; step < 50'000; ++step) {
            recorder.follow(step, {{.id = step < 100 ? 0 : step}}, {});
            recorder.mark();
        }
        QVERIFY(recorder.hasDroppedPaths());
        CHECK_AT_MOST(recorder.paths().size(), 20'001);
        QCOMPARE(recorder.paths().front()->id, 0);
    }

    void detectedFrontsFollowTheTrueOnes() {
        const auto truth = solve(sodTube("exact", 200));
        for (const SchemeInfo& scheme : schemeTable()) {
            if (scheme.fitsFronts) {
                continue;
            }
            const auto run = solve(sodTube(scheme.name, 200));
            QCOMPARE(run->latest->fronts.size(), 4U);
            for (std::size_t i = 0; i < 4; ++i) {
                const Front& front = run->latest->fronts[i];
                const Front& expected = truth->latest->fronts[i];
                QVERIFY(front.detected && front.kind == expected.kind);
                CHECK_NEAR(front.x, expected.x, front.isJump() ? 0.005 : 0.015);
                CHECK_NEAR(front.speed, expected.speed, 0.08);
                const auto path = std::find_if(run->history.paths.begin(), run->history.paths.end(),
                                               [&](const auto& each) { return each->id == front.id; });
                QVERIFY(path != run->history.paths.end());
                CHECK_AT_MOST((*path)->points.front().time, 0.08);
            }
        }
    }

    // Popov and Samarskii's piston drives a shock at speed 1, which steps of twelve Courant numbers spread
    // wide.
    void aShockSmearedByLongStepsIsFound() {
        const auto run = solve(CaseDocument::open("popov-newton").resolve());
        QCOMPARE(run->history.paths.size(), 1U);
        QCOMPARE(run->history.paths[0]->kind, FrontKind::Shock);
        CHECK_NEAR(run->history.paths[0]->points.back().x, run->latest->time, 0.3);
    }

    void smoothWavesAreNoJumps() {
        const Function wave([](double x) { return 1 + 0.2 * std::sin(16 * std::numbers::pi * x); });
        const auto run = solve(unitTube("muscl", 200, {{1, {}, wave, 1.0, 1.0}}, Periodic{}, 0.5));
        QVERIFY(run->history.paths.empty());
    }
};

QTEST_APPLESS_MAIN(SimulationTest)
#include "simulation_test.moc"
