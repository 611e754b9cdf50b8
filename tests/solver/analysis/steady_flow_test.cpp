#include "solver/analysis/results/nozzle_figures.h"
#include "solver/analysis/running/simulation.h"
#include "solver/schemes/exact/steady_flow.h"
#include "tests/support/checks.h"
#include "tests/support/nozzles.h"

#include <rapidcheck.h>

using namespace shockscope;
using namespace shockscope::test;

namespace {

NozzleFigures exactFigures(Case problem, double separationRatio = usualSeparationRatio) {
    problem.run.scheme = "exact";
    const SteadyFlow flow = steadyFlowOf(problem).value();
    return nozzleFigures(problem, {.profile = flow.profile(50), .fronts = flow.fronts()}, separationRatio)
        .value();
}

NozzleFigures marchedFigures(Case problem, const std::string& scheme) {
    problem.run.scheme = scheme;
    problem.run.start = Start::Steady;
    problem.run.endTime = problem.duct().length();
    return nozzleFigures(problem, *solve(problem)->latest).value();
}

Case converging(double exitPressure) {
    return nozzles::withArea(Function([](double x) { return 3 - 2 * x; }), exitPressure);
}

bool nearlyEqual(double a, double b) {
    return std::abs(a / b - 1) < 1e-9;
}

} // namespace

class SteadyFlowTest : public QObject {
    Q_OBJECT

private slots:
    // The tables of NACA Report 1135 at Mach 2.
    void relationsMatchTheGasTables() {
        CHECK_NEAR(areaRatio(1.4, 2), 1.6875, 1e-12);
        CHECK_NEAR(1 / totalPressureRatio(1.4, 2), 0.1278, 5e-5);
        CHECK_NEAR(machBehindShock(1.4, 2), 0.5774, 5e-5);
        CHECK_NEAR(shockRecovery(1.4, 2), 0.7209, 5e-5);
    }

    void areaMachRelationInvertsOnBothBranches() {
        for (const double gamma : {1.01, 1.1, 1.4, 1.67, 3.0}) {
            for (const double M : {1e-9, 1e-3, 0.3, 0.99, 0.9999, 1.0001, 1.01, 2.0, 8.0, 40.0}) {
                const Branch branch = M < 1 ? Branch::Subsonic : Branch::Supersonic;
                CHECK_NEAR(machFromAreaRatio(gamma, areaRatio(gamma, M), branch), M, 1e-9 * M);
            }
        }
    }

    void givesPublishedShocks() {
        CHECK_NEAR(exactFigures(nozzles::moretti(4)).shockX.value(), 0.63, 1e-8);
        CHECK_NEAR(exactFigures(nozzles::moretti(4)).shockMach.value(), 1.76, 1e-8);
        CHECK_NEAR(exactFigures(nozzles::nasa(0.75)).shockX.value(), 7.56229, 5e-6);
        const Function morettiDiPiano = nozzles::areaForMachLaw([](double x) { return 0.5 + 1.5 * x; });
        CHECK_NEAR(exactFigures(nozzles::withArea(morettiDiPiano, 0.848414956)).shockX.value(), 0.63, 1e-8);
    }

    void regimesChangeAtTheCriticalPressures() {
        const CriticalPressures critical = criticalPressures(nozzleOf(nozzles::nasa(0.5)).value()).value();
        CHECK_NEAR(critical.choking, 0.880517, 5e-7);
        CHECK_NEAR(critical.shockAtExit, 0.615728, 5e-7);
        CHECK_NEAR(critical.design, 0.160176, 5e-7);
        for (const auto& [pressure, regime] : {std::pair(0.8806, Regime::Unchoked),
                                               {0.8804, Regime::ShockInside},
                                               {0.6158, Regime::ShockInside},
                                               {0.6157, Regime::OverExpanded},
                                               {0.161, Regime::OverExpanded},
                                               {0.160176, Regime::Design},
                                               {0.159, Regime::UnderExpanded}}) {
            QCOMPARE(name(exactFigures(nozzles::nasa(pressure)).regime), name(regime));
        }
    }

    void convergingDuctChokesAtItsExit() {
        const CriticalPressures critical = criticalPressures(nozzleOf(converging(0.5)).value()).value();
        CHECK_NEAR(critical.choking, 0.52828, 5e-6);
        CHECK_NEAR(critical.design, 0.52828, 5e-6);
        QCOMPARE(exactFigures(converging(0.53)).regime, Regime::Unchoked);

        // With γ = 1.4, the mass flow is 0.6847 p0 A*/√(RT0) and the thrust in vacuum 1.2679 p0 A*.
        const NozzleFigures inVacuum = exactFigures(converging(0));
        QCOMPARE(inVacuum.regime, Regime::UnderExpanded);
        CHECK_NEAR(inVacuum.massFlow, 0.6847, 5e-5);
        CHECK_NEAR(inVacuum.thrustCoefficient, 1.2679, 5e-5);
        CHECK_NEAR(inVacuum.specificImpulse.value(), 1.2679 / 0.6847 / 9.80665, 5e-5);
    }

    void everyFlowKeepsMassAndEnergyAndEveryShockMomentum() {
        QVERIFY(rc::check([] {
            Case problem = nozzles::random(*rc::gen::arbitrary<unsigned>());
            const double pressure = *rc::gen::resize(100, rc::gen::inRange(1, 1000)) / 1000.0;
            problem.surroundings.right = OpenEnd{pressure};
            const Gas& gas = problem.regions[0].gas;
            const SteadyFlow flow = steadyFlowOf(problem).value();
            for (const auto& [x, area, state, index] : flow.profile(40).points) {
                RC_ASSERT(nearlyEqual(state.rho * state.u * area, flow.massFlow()));
                RC_ASSERT(nearlyEqual((totalEnergy(gas, state) + state.p) / state.rho,
                                      gas.gamma / (gas.gamma - 1)));
            }
            const auto momentum = [](const State& state) { return state.p + state.rho * state.u * state.u; };
            for (const Front& front : flow.fronts()) {
                RC_ASSERT(nearlyEqual(momentum(front.left), momentum(front.right)));
                RC_ASSERT(front.right.p >= front.left.p);
            }
            RC_ASSERT(machNumber(gas, flow.exitState()) > 1 - 1e-9 ||
                      nearlyEqual(flow.exitState().p, pressure));
        }));
    }

    // A shock in the test section, at Mach 2.197, raises A* to 1.589 of the first throat.
    void tunnelStartsOnlyIfItsSecondThroatSwallowsTheShock() {
        QVERIFY(exactFigures(nozzles::tunnel(1.58, 0.01)).shockX.value() < 0.4);
        QVERIFY(!exactFigures(nozzles::tunnel(1.6, 0.01)).shockX);
        QVERIFY(exactFigures(nozzles::tunnel(1.6, 0.55)).shockX.value() > 0.7);
    }

    void supersonicInletHoldsAShockUpToItsCriticalPressure() {
        Nozzle inlet = nozzleOf(nozzles::withSupersonicInlet(nozzles::nasa(0.1), 3)).value();
        const double most = criticalPressures(inlet).value().choking;
        inlet.backPressure = most * (1 - 1e-6);
        CHECK_NEAR(std::get<SteadyFlow>(solveSteadyFlow(inlet)).fronts().at(0).x, 5, 0.02);
        inlet.backPressure = most * (1 + 1e-6);
        QCOMPARE(std::get<std::string>(solveSteadyFlow(inlet)), describe(Unstart::HighBackPressure));
    }

    void totalPressureLossIsThatOfTheShock() {
        CHECK_NEAR(exactFigures(nozzles::moretti(4)).totalPressureLoss, 1 - 0.8302, 5e-5); // Mach 1.76
    }

    void warnsWhereTheJetWouldSeparate() {
        QVERIFY(exactFigures(nozzles::nasa(0.41)).separationWarning);
        QVERIFY(!exactFigures(nozzles::nasa(0.39)).separationWarning);
        QVERIFY(exactFigures(nozzles::nasa(0.39), 0.45).separationWarning);
        QVERIFY(!exactFigures(nozzles::nasa(0.87)).separationWarning);
    }

    void figuresAreReadOffASmearedFlowToo() {
        const NozzleFigures exact = exactFigures(nozzles::nasa(0.75));
        const NozzleFigures smeared = marchedFigures(nozzles::nasa(0.75), "muscl");
        QCOMPARE(smeared.regime, Regime::ShockInside);
        CHECK_NEAR(smeared.shockX.value(), 7.56229, 0.05); // one cell
        CHECK_NEAR(smeared.shockMach.value(), exact.shockMach.value(), 0.02);
        CHECK_NEAR(smeared.massFlow, exact.massFlow, 2e-3);
        QCOMPARE(marchedFigures(converging(0.2), "muscl").regime, Regime::UnderExpanded);
    }

    void steadyFiguresLeaveOutLiveChanges() {
        Case problem = nozzles::nasa(0.75);
        problem.changes = {{1, nozzles::nasa(0.1).surroundings}};
        QCOMPARE(nozzleFigures(problem, *solve(problem)->latest).value().backPressure, 0.75);
    }

    void failedSweepsGiveNoFigures() {
        const Case backwards = nozzles::nasa(1.2);
        QVERIFY(!nozzleFigures(backwards, *solve(backwards)->latest));
    }
};

QTEST_APPLESS_MAIN(SteadyFlowTest)
#include "steady_flow_test.moc"
