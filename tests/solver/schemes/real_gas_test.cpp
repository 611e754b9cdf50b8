// Frozen and equilibrium gases, and several gases in one duct, in every scheme that takes them.

#include "solver/analysis/results/nozzle_figures.h"
#include "solver/gas/riemann.h"
#include "solver/gas/state_law.h"
#include "solver/gas/stream.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"
#include "tests/support/each_scheme.h"
#include "tests/support/model_gases.h"
#include "tests/support/nozzles.h"
#include "tests/support/random_cases.h"

using namespace shockscope;
using namespace shockscope::test;

namespace {

const Gas helium{5.0 / 3, 2077.1};

State filled(const Gas& gas, double p, double T, double u = 0) {
    return {densityAt(gas, p, T), u, p};
}

/// Compares the gas before the right wall with the exact jump, when the reflected shock has gone so far.
void checkReflection(Case problem, const Wave& incident, double start, double distance) {
    const Gas& gas = incident.gas;
    const Wave reflected = waveToVelocity(gas, incident.behind, Family::Left, 0);
    problem.surroundings.right = Wall{};
    problem.run.endTime = (1 - start) / incident.headSpeed - distance / reflected.headSpeed;
    checkIfAccepted(problem, [&](const Frame& frame) {
        const double tolerance = schemeUnderTest().fitsFronts ? 1e-3 : 5e-3;
        const State found = frame.profile.at(1 - 0.5 * distance).state;
        CHECK_NEAR(found.p / reflected.behind.p, 1, tolerance);
        CHECK_NEAR(temperature(gas, found) / temperature(gas, reflected.behind), 1, tolerance);
    });
}

Case hotNozzle(const Gas& gas, double T0, double exitShare) {
    constexpr double p0 = 1e6;
    Case problem = nozzles::nasa(exitShare * p0);
    problem.regions = {uniformRegion(10, filled(gas, p0, T0), gas)};
    problem.surroundings.left = Reservoir{p0, T0};
    problem.run.endTime = 200 / soundSpeed(gas, filled(gas, p0, T0));
    return problem;
}

/// Waves of every kind, at ends of every kind.
std::vector<Case> busyCasesOf(const Gas& gas) {
    const State still = filled(gas, 1e5, 300);
    const Case burst =
        unitTube("", 100, {uniformRegion(0.373, filled(gas, 8e5, 500), gas), uniformRegion(1, still, gas)},
                 Transmissive{}, 4e-4);
    Case stepped = burst;
    stepped.surroundings = {
        {.area = Function([](double x) { return x < 0.7 ? 3 : 1; }), .knots = {0, 0.7, 0.7, 1}},
        Wall{},
        OpenEnd{1.2e5}};
    stepped.run.endTime = 2e-3;
    Case fed = unitTube("", 100, {uniformRegion(1, still, gas)}, Transmissive{}, 2e-3);
    fed.surroundings.left = Inflow{2.0, 900.0, 2e5};
    Case nozzle = hotNozzle(gas, 300, 0.75);
    nozzle.run.cells = 60;
    nozzle.run.endTime = 0.05;
    return {burst, stepped, fed, nozzle};
}

/// A case of extremeCase(), in which each region has a gas of any model.
Case extremeCaseOfManyGases(int seed) {
    Case problem = extremeCase(seed);
    Dice dice(-seed - 1);
    const std::array gases{helium, Gas{1.1, 50}, vibratingGas(), dissociatingGas()};
    const double speed = 300 * dice.decades(1);
    for (Region& region : problem.regions) {
        const Gas& gas = gases[dice.below(gases.size())];
        const State state =
            filled(gas, 1e5 * dice.decades(4), 1200 * dice.decades(1.4), speed * dice.between(-3, 3));
        region = uniformRegion(region.until, state, gas);
    }
    problem.run.endTime = dice.between(1e-4, 2e-3);
    if (!std::holds_alternative<Periodic>(problem.surroundings.left)) {
        problem.surroundings.left = extremeEnd(dice, 2, problem.regions.front(), 1);
        problem.surroundings.right = extremeEnd(dice, 2, problem.regions.back(), -1);
    }
    if (dice.below(3) == 0) {
        problem.hardware.valves = {{dice.between(0.05, 0.95), dice.between(0, 1)}};
    }
    return problem;
}

} // namespace

class RealGasTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() { addRowForEachScheme(); }

    void aReflectedShockLeavesTheExactJump() {
        for (const auto& [gas, M] :
             {std::pair{vibratingGas(), 3.0}, {vibratingGas(), 6.0}, {dissociatingGas(), 14.0}}) {
            const Wave incident = shockOfMach(gas, filled(gas, 1e4, 300), Family::Right, M);
            checkReflection(
                unitTube("", 400,
                         {uniformRegion(0.3, incident.behind, gas), uniformRegion(1, incident.ahead, gas)},
                         Transmissive{}, 0),
                incident, 0.3, 0.1);
        }
    }

    void aHeliumDriverGivesTheExactReflectedShock() {
        const Gas& gas = vibratingGas();
        const State driver = filled(helium, 2e5, 300);
        const Wave incident = solveRiemann(helium, driver, gas, filled(gas, 1e4, 300)).right;
        checkReflection(
            unitTube("", 400, {uniformRegion(0.2013, driver, helium), uniformRegion(1, incident.ahead, gas)},
                     Transmissive{}, 0),
            incident, 0.2013, 0.08);
    }

    void aFrozenGasOfConstantSpecificHeatIsAnIdealGas() {
        const std::vector<Case> frozen = busyCasesOf(rigidGas());
        const std::vector<Case> ideal = busyCasesOf({1.4, VibratingGas::R});
        // Tracked fronts are kept or dropped on thresholds, which round-off can tip.
        const double tolerance = schemeUnderTest().fitsFronts && schemeUnderTest().marches() ? 1e-3 : 1e-6;
        for (std::size_t i = 0; i < frozen.size(); ++i) {
            checkIfAccepted(frozen[i], [&](const Frame& found) {
                checkIfAccepted(ideal[i], [&](const Frame& expected) {
                    constexpr int places = 97;
                    double gap = 0;
                    for (int n = 1; n < places; ++n) {
                        const double x = frozen[i].duct().right * n / places;
                        gap += std::abs(found.profile.at(x).state.rho / expected.profile.at(x).state.rho - 1);
                    }
                    CHECK_AT_MOST(gap / places, tolerance);
                });
            });
        }
    }

    void aClosedTubeOfThreeGasesKeepsItsMassAndEnergy() {
        Case problem = unitTube("", 150,
                                {uniformRegion(0.213, filled(helium, 3e7, 900), helium),
                                 uniformRegion(0.52, filled(dissociatingGas(), 2e4, 300), dissociatingGas()),
                                 uniformRegion(1, filled(vibratingGas(), 5e4, 300), vibratingGas())},
                                Wall{}, 8e-4);
        problem.surroundings.duct.area = Function([](double x) { return 1 + 2 * (x - 0.6) * (x - 0.6); });
        if (!schemeUnderTest().fitsFronts) {
            checkIfAccepted(problem, [](const Frame& frame) {
                const double tolerance = frame.report.iteration ? 1e-8 : 1e-13;
                CHECK_NEAR(frame.drift.mass, 0, tolerance);
                CHECK_NEAR(frame.drift.energy, 0, tolerance);
            });
        }
    }

    void interfacesGoRoundARingWithoutMakingWaves() {
        constexpr double p = 1e5;
        constexpr double u = 400;
        const std::vector<Region> regions{
            uniformRegion(0.303, filled(helium, p, 200, u), helium),
            uniformRegion(0.306, filled(vibratingGas(), p, 300, u), vibratingGas()),
            uniformRegion(1, filled(dissociatingGas(), p, 7000, u), dissociatingGas())};
        checkIfAccepted(unitTube("", 100, regions, Periodic{}, 1 / u), [&](const Frame& frame) {
            for (const ProfilePoint& point : frame.profile.points) {
                CHECK_NEAR(point.state.p / p, 1, 1e-6);
                CHECK_NEAR(point.state.u / u, 1, 1e-6);
            }
            for (const double x : {0.015, 0.285, 0.325, 0.985}) {
                const ProfilePoint point = frame.profile.at(x);
                QCOMPARE(frame.profile.gasOf(point), regions[x < 0.3 ? 0 : 2].gas);
                CHECK_NEAR(point.state.rho / regions[x < 0.3 ? 0 : 2].rho(0), 1, 1e-6);
            }
        });
    }

    void aNozzleKeepsItsMassFlowAndTotalEnthalpyAcrossItsShock() {
        Case problem = hotNozzle(dissociatingGas(), 7000, 0.75);
        const Gas& gas = dissociatingGas();
        const State still = problem.regions[0].at(0);
        const SteadyStream stream(gas, still);
        problem.run.start = schemeUnderTest().marches() ? Start::Steady : Start::Regions;
        problem.run.endTime /= 10;
        checkIfAccepted(problem, [&](const Frame& frame) {
            const double tolerance = schemeUnderTest().marches() ? 5e-3 : 1e-5;
            for (const double x : {2.0, 6.0, 9.5}) {
                const ProfilePoint point = frame.profile.at(x);
                const State& state = point.state;
                CHECK_NEAR(state.rho * state.u * point.area / stream.chokedFlux(), 1, tolerance);
                CHECK_NEAR((enthalpy(gas, state) + 0.5 * state.u * state.u) / enthalpy(gas, still), 1,
                           tolerance);
            }
            problem.run.scheme = schemeUnderTest().name;
            const NozzleFigures figures = nozzleFigures(problem, frame).value();
            QCOMPARE(figures.regime, Regime::ShockInside);
            CHECK_NEAR(figures.exit.p / figures.backPressure, 1, tolerance);
            // The shock stands where the stream's impulse is that of the gas behind it.
            const double flux = stream.chokedFlux() / problem.duct().area(figures.shockX.value());
            const State ahead = stream.atFlux(flux, Branch::Supersonic);
            const State behind = SteadyStream(gas, figures.exit).atFlux(flux, Branch::Subsonic);
            CHECK_NEAR((behind.p + flux * behind.u) / (ahead.p + flux * ahead.u), 1, tolerance);
        });
    }

    /// SHOCKSCOPE_RANDOM_CASES sets how many are drawn.
    void extremeCasesEndPositiveOrWithANamedFailure() {
        const Tally tally = tallyOf(schemeUnderTest(), extremeCaseOfManyGases, 20);
        QVERIFY2(tally.fault.empty(), tally.fault.c_str());
        CHECK_AT_MOST(tally.failed, 0.01 * tally.accepted);
    }
};

QTEST_GUILESS_MAIN(RealGasTest)
#include "real_gas_test.moc"
