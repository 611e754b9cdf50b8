// The two schemes on a fixed mesh, against exact solutions and conservation laws.

#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/gas/isentropic.h"
#include "solver/gas/riemann.h"
#include "solver/schemes/common/fixed_end.h"
#include "solver/schemes/table.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

#include <numbers>

using namespace shockscope;
using namespace shockscope::test;

namespace {

using std::numbers::pi;

std::string currentScheme() {
    QFETCH_GLOBAL(QString, scheme);
    return scheme.toStdString();
}

std::unique_ptr<Scheme> marched(const Case& problem) {
    auto scheme = createScheme(problem);
    while (scheme->time() < problem.run.endTime) {
        scheme->step(problem.run.endTime);
    }
    return scheme;
}

template <class Exact>
double densityError(const Profile& profile, const Exact& exact) {
    double sum = 0;
    for (const ProfilePoint& point : profile.points) {
        sum += std::abs(point.state.rho - exact(point.x));
    }
    return sum / static_cast<double>(profile.points.size());
}

/// Summed here from the profile, apart from the scheme's own books. The area must be at most cubic.
std::pair<double, double> massAndEnergy(const Case& problem, const Profile& profile) {
    const double dx = problem.duct().length() / problem.run.cells;
    const Function& area = problem.duct().area;
    std::pair<double, double> sum;
    for (const ProfilePoint& point : profile.points) {
        const double volume = dx * (area(point.x - dx / 2) + 4 * area(point.x) + area(point.x + dx / 2)) / 6;
        sum.first += volume * point.state.rho;
        sum.second += volume * totalEnergy(profile.gases[0], point.state);
    }
    return sum;
}

Case blastWaves(int cells) {
    return unitTube(
        currentScheme(), cells,
        {uniformRegion(0.1, {1, 0, 1000}), uniformRegion(0.9, {1, 0, 0.01}), uniformRegion(1, {1, 0, 100})},
        Wall{}, 0.038);
}

Case stillTube(const End& left, const End& right, double endTime) {
    Case problem = unitTube(currentScheme(), 200, {uniformRegion(1, {1, 0, 1})}, left, endTime);
    problem.surroundings.right = right;
    return problem;
}

/// A simple wave running right through gas with a = 1 at rest, before it breaks.
State simpleWave(double x, double t) {
    double u = 0;
    for (int i = 0; i < 60; ++i) { // u is constant along x = (u + a) t, and the map contracts
        u = 0.1 * std::sin(2 * pi * (x - (1 + 1.2 * u) * t));
    }
    const double a = 1 + 0.2 * u;
    return {std::pow(a, 5), u, std::pow(a, 7) / 1.4};
}

void compareStates(const State& actual, const State& expected, double tolerance) {
    CHECK_NEAR(actual.rho, expected.rho, tolerance * expected.rho);
    CHECK_NEAR(actual.u, expected.u, tolerance * soundSpeed({}, expected));
    CHECK_NEAR(actual.p, expected.p, tolerance * expected.p);
}

} // namespace

class CapturingTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<QString>("scheme");
        QTest::newRow("muscl") << "muscl";
        QTest::newRow("cese") << "cese";
    }

    void sodIsCloserThanInAthena() {
        CHECK_AT_MOST(solve(sodTube(currentScheme(), 200))->error.value().l1Density, 2.55e-3);
    }

    void closedTubesKeepMassAndEnergy() {
        const Function areas[] = {1.0, Function([](double x) { return 1 + 20 * (x - 0.4) * (x - 0.4); }),
                                  Function([](double x) { return 4 * pi * x * x; })};
        for (const Function& area : areas) {
            Case problem = blastWaves(300);
            problem.surroundings.duct.area = area;
            problem.run.endTime = 0.3;
            const auto [mass, energy] = massAndEnergy(problem, createScheme(problem)->profile());
            const auto [massAfter, energyAfter] = massAndEnergy(problem, marched(problem)->profile());
            CHECK_NEAR(massAfter / mass, 1, 1e-12);
            CHECK_NEAR(energyAfter / energy, 1, 1e-12);
        }
    }

    void smoothFlowConvergesAtSecondOrder() {
        const Region wave{1,
                          {},
                          Function([](double x) { return simpleWave(x, 0).rho; }),
                          Function([](double x) { return simpleWave(x, 0).u; }),
                          Function([](double x) { return simpleWave(x, 0).p; })};
        const auto entropyWave = [](double x) { return 1 + 0.5 * std::sin(2 * pi * x); };
        const auto order = [](const Region& region, const auto& exact) {
            const auto error = [&](int cells) {
                return densityError(
                    marched(unitTube(currentScheme(), cells, {region}, Periodic{}, 0.5))->profile(), exact);
            };
            return std::log2(error(400) / error(800));
        };
        CHECK_AT_MOST(1.9, order(wave, [](double x) { return simpleWave(x, 0.5).rho; }));
        CHECK_AT_MOST(1.9, order({1, {}, Function(entropyWave), 1.0, 1.0},
                                 [&](double x) { return entropyWave(x - 0.5); }));
    }

    void steadyFlowInADuctConvergesAtSecondOrder() {
        const auto mach = [](double x) { return 0.3 + 0.3 * x; };
        const auto exact = [&](double x) { return std::pow(1 + 0.2 * mach(x) * mach(x), -2.5); };
        const auto error = [&](int cells) {
            Case problem = stillTube(Reservoir{1.0, 1.0}, OpenEnd{std::pow(exact(1), 1.4)}, 60);
            problem.surroundings.duct.area = Function([&](double x) { return areaRatio(1.4, mach(x)); });
            problem.run.cells = cells;
            return densityError(marched(problem)->profile(), exact);
        };
        CHECK_AT_MOST(1.9, std::log2(error(40) / error(80)));
    }

    void hardRiemannProblemsStayPositiveAndConverge() {
        struct Problem {
            State left;
            State right;
            double time;
        };
        const Problem problems[] = {{{1, 0.75, 1}, {0.125, 0, 0.1}, 0.2},
                                    {{1, -2, 0.4}, {1, 2, 0.4}, 0.15},
                                    {{1, 0, 1000}, {1, 0, 0.01}, 0.012},
                                    {{1, 0, 0.01}, {1, 0, 100}, 0.035},
                                    {{5.99924, 19.5975, 460.894}, {5.99242, -6.19633, 46.095}, 0.035},
                                    {{1, -19.59745, 1000}, {1, -19.59745, 0.01}, 0.008},
                                    {{1, 0, 1e9}, {1, 0, 1}, 1e-5},
                                    {{1, 0, 1}, {1e-9, 0, 1e-9}, 0.05},
                                    {{1, -10, 1}, {1, 10, 1}, 0.03}};
        for (const Problem& tube : problems) {
            const auto error = [&](int cells) {
                const auto result =
                    solve(riemannTube(currentScheme(), cells, tube.left, tube.right, tube.time));
                return result->state == RunState::Finished ? result->error.value().l1Density : NAN;
            };
            CHECK_AT_MOST(error(1600), 0.35 * error(200)); // a smeared contact converges at order 2/3
        }
    }

    void blastWavesPeakWhereWoodwardAndColellaFound() {
        const Profile profile = marched(blastWaves(3200))->profile();
        const auto peak =
            std::max_element(profile.points.begin(), profile.points.end(),
                             [](const auto& a, const auto& b) { return a.state.rho < b.state.rho; });
        CHECK_NEAR(peak->state.rho, 6.46, 0.1);
        CHECK_NEAR(peak->x, 0.78, 0.015);
    }

    void nohShocksCompressByPowersOfFour() {
        for (const int power : {0, 1, 2}) {
            Case problem = stillTube(Wall{}, Transmissive{}, 0.3);
            problem.regions = {uniformRegion(1, {1, -1, 1e-6}, {5.0 / 3})};
            problem.surroundings.duct.area = Function([power](double x) { return std::pow(x, power); });
            problem.run.cells = 2000;
            const auto scheme = marched(problem);
            CHECK_NEAR(scheme->sample(0.08).state.rho / std::pow(4, power + 1), 1, 0.04);
            CHECK_NEAR(scheme->sample(0.12).state.rho / std::pow(1 + 0.3 / 0.12, power), 1, 0.01);
        }
    }

    void aStreamDrivesItsShockInAndAWallReflectsIt() {
        const State driven = behindShock({}, {1, 0, 1}, 3, Family::Right);
        const auto scheme = marched(stillTube(Inflow{driven.rho, driven.u, driven.p}, Wall{}, 0.6));
        compareStates(scheme->sample(0.3).state, driven, 5e-3);
        // At Mach 3, p₂/p₁ = 31/3 and p₅/p₂ = (8 p₂/p₁ − 1)/(p₂/p₁ + 6) = 5.
        CHECK_NEAR(scheme->sample(0.85).state.p, 5 * 31.0 / 3, 0.1);
        CHECK_AT_MOST(std::abs(scheme->drift().mass), 1e-13);
    }

    void anOpenEndChokesWithACentredFan() {
        const auto scheme = marched(stillTube(Wall{}, OpenEnd{1e-3}, 0.5));
        const Wave fan = waveToPressure({}, {1, 0, 1}, Family::Left, 1e-3);
        compareStates(scheme->sample(0.9).state, fan.at(-0.1 / 0.5), 5e-3);
        CHECK_AT_MOST(std::abs(scheme->drift().energy), 1e-13);
    }

    void gasFromAReservoirKeepsItsTotalStateAndChokes() {
        const double T = 2 * std::pow(2.5 / 3, 1 / 3.5);
        compareStates(marched(stillTube(OpenEnd{2.5}, Reservoir{3.0, 2.0}, 60))->sample(0.5).state,
                      {2.5 / T, -std::sqrt(7 * (2 - T)), 2.5}, 1e-6);

        const auto massAt = [](double time) {
            const Case filling = stillTube(Wall{}, Reservoir{1e3, 2.0}, time);
            return massAndEnergy(filling, marched(filling)->profile()).first;
        };
        const double sonicMassFlux = 500 * std::sqrt(2.8) / std::pow(1.2, 3);
        // The end cell is sonic to within the error of the mesh, and the flux peaks there: that error is
        // squared.
        CHECK_NEAR((massAt(0.1) - massAt(0.05)) / (0.05 * sonicMassFlux), 1, 1.0 / (200 * 200));
    }

    void isothermalGasChokesAtItsOwnSoundSpeed() {
        const Gas gas{.model = GasModel::Isothermal, .isothermalSoundSpeed = 2};
        const State thin{1e-3, 0, 4e-3};
        const State face = FixedEnd(OpenEnd{4.0}, Family::Right, gas, {thin}, 0, 0).faceState(thin);
        compareStates(face, {std::exp(-0.5), 2, 4 * std::exp(-0.5)}, 1e-14); // u²/2 + c² ln ρ is constant
    }

    void aShockLeavesThroughATransmissiveEnd() {
        for (const double mach : {1.05, 1.2, 1.5, 1.9, 5.0}) {
            const State behind = behindShock({}, {1, 0, 1}, mach, Family::Right);
            const auto scheme = marched(riemannTube(currentScheme(), 200, behind, {1, 0, 1}, 1.2));
            // Not the density: the sharp start leaves a dent in it, which drifts with the gas.
            CHECK_NEAR(scheme->sample(0.95).state.p, behind.p, 3e-3 * (behind.p - 1));
        }
    }

    void periodicEndsLeaveNoSeam() {
        const auto vacuumAt = [](double u) {
            Case problem = riemannTube(currentScheme(), 400, {1, -u, 0.1}, {1, u, 0.1}, 0.1);
            problem.surroundings.left = problem.surroundings.right = Periodic{};
            return marched(problem)->profile();
        };
        const Profile inMiddle = vacuumAt(5);
        const Profile onSeam = vacuumAt(-5);
        for (std::size_t j = 0; j < 400; ++j) {
            QVERIFY(onSeam.points[j].state == inMiddle.points[(j + 200) % 400].state);
        }
    }

    void reshapingTheWallIsNoDrift() {
        Case problem = blastWaves(100);
        const auto scheme = marched(problem);
        const State before = scheme->sample(0.7).state;
        problem.surroundings.duct.area = Function([](double x) { return 2 + x; });
        scheme->alter(problem.surroundings);
        QVERIFY(scheme->sample(0.7).state == before);
        CHECK_NEAR(scheme->sample(0.7).area, 2.7, 1e-12);
        scheme->step(1);
        CHECK_AT_MOST(std::abs(scheme->drift().mass) + std::abs(scheme->drift().energy), 1e-13);
    }

    void aFailureNamesItsCauseAndKeepsTheLastState() {
        Case tooLong = sodTube(currentScheme(), 100);
        tooLong.run.timeStep = 0.007; // Courant 0.83 at first, and 1.5 behind the shock
        const Case emptied = stillTube(Wall{}, OpenEnd{Function([](double t) { return 1 - 5 * t; })}, 1);
        for (const auto& [problem, cause] : {std::pair(tooLong, "run.time_step"), {emptied, "right end"}}) {
            const auto result = solve(problem);
            QCOMPARE(result->state, RunState::Failed);
            QVERIFY2(result->failure.find(cause) != std::string::npos, result->failure.c_str());
            for (const ProfilePoint& point : result->latest->profile.points) {
                QVERIFY(point.state.rho > 0 && point.state.p > 0);
            }
        }
    }

    void pistonsAreRefused() {
        Case divided = sodTube(currentScheme(), 50);
        divided.hardware.pistons = {{0.4, 0.6}};
        QVERIFY_THROWS_EXCEPTION(InputError, createScheme(divided));
        QVERIFY_THROWS_EXCEPTION(InputError, createScheme(stillTube(DrivenPiston{1.0}, Wall{}, 1)));
    }
};

QTEST_GUILESS_MAIN(CapturingTest)
#include "capturing_test.moc"
