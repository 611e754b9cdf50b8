// Diaphragms, valves and loss regions against closed forms, in every scheme that takes them.

#include "solver/analysis/results/reference.h"
#include "solver/gas/riemann.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"
#include "tests/support/each_scheme.h"
#include "tests/support/random_cases.h"

using namespace shockscope;
using namespace shockscope::test;

namespace {

/// As a fraction.
double closedFormTolerance() {
    return schemeUnderTest().fitsFronts ? 0.002 : 0.01;
}

/// A shock of Mach 2 that runs from x = 0.1 or 0.9 towards a diaphragm 0.6 away, with thin gas beyond it.
struct ShotAtDiaphragm {
    static constexpr State still{1, 0, 1};
    static constexpr State beyond{1e-6, 0, 1e-6};

    Family family;
    Wave incident = shockOfMach({}, still, family, 2);
    Wave reflected = waveToVelocity({}, incident.behind, opposite(family), 0);
    double arrival = 0.6 / std::abs(incident.headSpeed);

    double place(double fromStart) const { return family == Family::Right ? fromStart : 1 - fromStart; }

    Case tube(double burst, double endTime) const {
        Case problem = unitTube("", 400,
                                family == Family::Right
                                    ? std::vector{uniformRegion(0.1, incident.behind),
                                                  uniformRegion(0.7, still), uniformRegion(1, beyond)}
                                    : std::vector{uniformRegion(0.3, beyond), uniformRegion(0.9, still),
                                                  uniformRegion(1, incident.behind)},
                                Transmissive{}, endTime);
        problem.hardware.diaphragms = {{family == Family::Right ? 0.7 : 0.3, burst}};
        return problem;
    }
};

double meanDensityWithin(const Profile& profile, double from, double to) {
    constexpr int places = 1000;
    double sum = 0;
    for (int i = 0; i < places; ++i) {
        sum += profile.at(std::lerp(from, to, (i + 0.5) / places)).state.rho;
    }
    return sum / places;
}

/// A case of extremeCase(), with diaphragms between its regions and a valve anywhere.
Case extremeCaseWithGates(int seed) {
    Case problem = extremeCase(seed);
    Dice dice(-seed - 1);
    const double time = problem.run.endTime;
    for (std::size_t i = 0; i + 1 < problem.regions.size(); ++i) {
        const double p = std::max(problem.regions[i].p(0), problem.regions[i + 1].p(0));
        problem.hardware.diaphragms.push_back({problem.regions[i].until, p * dice.decades(2),
                                               dice.below(2) * dice.between(0, 0.3) * time,
                                               dice.below(2) * dice.between(0, 0.3) * time});
    }
    const Function swinging([rate = dice.between(1, 12) / time, phase = dice.between(0, 6)](double t) {
        return std::clamp(0.5 + std::sin(rate * t + phase), 0.0, 1.0);
    });
    problem.hardware.valves = {{dice.between(0.05, 0.95), swinging}};
    return problem;
}

} // namespace

class GatesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() { addRowForEachScheme(); }

    void aShockReflectsFromADiaphragmThatHolds() {
        for (const ShotAtDiaphragm& shot : {ShotAtDiaphragm{Family::Right}, {Family::Left}}) {
            const State expected = shot.reflected.behind;
            const double endTime = shot.arrival + 0.3 / std::abs(shot.reflected.headSpeed);
            checkIfAccepted(shot.tube(1.2 * expected.p, endTime), [&](const Frame& frame) {
                const State found = frame.profile.at(shot.place(0.55)).state;
                CHECK_NEAR(found.p / expected.p, 1, closedFormTolerance());
                CHECK_NEAR(found.rho / expected.rho, 1, closedFormTolerance());
                CHECK_NEAR(found.u / shot.incident.behind.u, 0, closedFormTolerance());
                CHECK_NEAR(frame.profile.at(shot.place(0.71)).state.p / shot.beyond.p, 1, 1e-9);
                QCOMPARE(frame.report.diaphragms.size(), 1U);
                QVERIFY(!frame.report.diaphragms[0].burstTime);
            });
        }
    }

    void aDiaphragmBurstsWhenTheShockArrives() {
        for (const ShotAtDiaphragm& shot : {ShotAtDiaphragm{Family::Right}, {Family::Left}}) {
            for (const double share : {0.15, 0.9}) {
                checkIfAccepted(
                    shot.tube(share * shot.reflected.behind.p, 1.1 * shot.arrival), [&](const Frame& frame) {
                        QCOMPARE(frame.report.diaphragms.size(), 1U);
                        CHECK_NEAR(frame.report.diaphragms[0].burstTime.value_or(0) / shot.arrival, 1,
                                   closedFormTolerance());
                        QVERIFY(frame.profile.at(shot.place(0.72)).state.p > 1e3 * shot.beyond.p);
                    });
            }
        }
    }

    void aDelayPutsOffTheRiemannProblem() {
        constexpr double delay = 0.0731;
        Case problem = sodTube("", 400);
        problem.run.endTime += delay;
        problem.hardware.diaphragms = {{0.5, 0.9, delay}};
        const RiemannSolution exact = solveRiemann({}, {1, 0, 1}, {}, {0.125, 0, 0.1});
        checkIfAccepted(problem, [&](const Frame& frame) {
            QCOMPARE(frame.report.diaphragms.at(0).burstTime, 0.0);
            for (const double x : {0.35, 0.6, 0.78}) {
                CHECK_NEAR(frame.profile.at(x).state.rho / exact.at((x - 0.5) / 0.2).rho, 1,
                           closedFormTolerance());
            }
        });
    }

    /// The gas in the vessel expands without loss, so dρ/dt = −ρ* a* A*/V has a closed form.
    void aVesselEmptiesThroughAChokedValve() {
        constexpr double opening = 0.02;
        constexpr double length = 0.5;
        Case problem = riemannTube("", 100, {1.4, 0, 1}, {0.07, 0, 0.05}, 16);
        problem.surroundings.left = Wall{};
        problem.hardware.valves = {{length, opening}};
        const double rate = opening / length * std::pow(1.2, -3);
        const double expected = 1.4 * std::pow(1 + 0.2 * rate * problem.run.endTime, -5);
        checkIfAccepted(problem, [&](const Frame& frame) {
            CHECK_NEAR(meanDensityWithin(frame.profile, 0, length) / expected, 1, closedFormTolerance());
        });
    }

    void aValveThatShutsStopsAStreamOnBothSides() {
        constexpr State stream{1.4, 0.4, 1};
        Case problem = unitTube("", 200, {uniformRegion(1, stream)}, Transmissive{}, 0.4);
        problem.hardware.valves = {{0.5, Function([](double t) { return t < 0.1 ? 1 : 0; })}};
        checkIfAccepted(problem, [&](const Frame& frame) {
            for (const auto& [x, family] : {std::pair{0.38, Family::Left}, {0.62, Family::Right}}) {
                CHECK_NEAR(frame.profile.at(x).state.p / waveToVelocity({}, stream, family, 0).behind.p, 1,
                           closedFormTolerance());
            }
        });
    }

    /// A mesh cannot resolve the first moments of such a fan, so it is allowed twice the error.
    void aRatioOfAMillionBurstsIntoItsRiemannProblem() {
        const Gas helium{5.0 / 3, 7.2};
        constexpr State driver{1e6 / 72, 0, 1e6};
        constexpr State driven{1, 0, 1};
        const RiemannSolution exact = solveRiemann(helium, driver, {}, driven);
        const double endTime = 0.75 / exact.right.headSpeed;
        Case problem = unitTube("", 1000, {uniformRegion(0.2, driver, helium), uniformRegion(1, driven)},
                                Transmissive{}, endTime);
        problem.hardware.diaphragms = {{0.2, 9e5}};
        checkIfAccepted(problem, [&](const Frame& frame) {
            const double x = 0.2 + 0.5 * (exact.starVelocity() + exact.right.headSpeed) * endTime;
            CHECK_NEAR(frame.profile.at(x).state.u / exact.starVelocity(), 1, 2 * closedFormTolerance());
        });
    }

    /// du/dt = −(K/L + f/D) u²/2, and the gas keeps its energy.
    void aLossRegionAndFrictionSlowARingOfGas() {
        constexpr State stream{1.4, 0.5, 1};
        Case problem = unitTube("", 100, {uniformRegion(1, stream)}, Periodic{}, 1);
        problem.surroundings.duct.area = 0.25 * M_PI * 0.02 * 0.02;
        problem.losses = {.friction = true, .temperature = 1, .frictionFactor = 0.02, .regions = {{0, 1, 3}}};
        const double u = stream.u / (1 + 0.5 * (3 + 1) * stream.u * problem.run.endTime);
        checkIfAccepted(problem, [&](const Frame& frame) {
            const State found = frame.profile.at(0.4).state;
            CHECK_NEAR(found.u / u, 1, closedFormTolerance());
            CHECK_NEAR(totalEnergy({}, found) / totalEnergy({}, stream), 1, 0.1 * closedFormTolerance());
        });
    }

    void noExactSolutionIgnoresHardware() {
        Case held = sodTube(schemeUnderTest().name, 50);
        Case lossy = held;
        held.hardware.diaphragms = {{0.5, 10}};
        lossy.losses.regions = {{0.6, 0.7, 1}};
        for (const Case& problem : {held, lossy}) {
            QVERIFY(!Reference(std::make_shared<Case>(problem)).frameAt(0.1, 10));
            QVERIFY(schemeUnderTest().marches() || refusalOf(schemeUnderTest(), problem));
        }
    }

    /// SHOCKSCOPE_RANDOM_CASES sets how many are drawn.
    void extremeCasesEndPositiveOrWithANamedFailure() {
        const Tally tally = tallyOf(schemeUnderTest(), extremeCaseWithGates, 40);
        QVERIFY2(tally.fault.empty(), tally.fault.c_str());
        CHECK_AT_MOST(tally.failed, 0.01 * tally.accepted);
    }
};

QTEST_GUILESS_MAIN(GatesTest)
#include "gates_test.moc"
