// The Lagrangian scheme on flows with a known answer, beyond those of its paper.

#include "solver/errors.h"
#include "solver/gas/catalogue.h"
#include "solver/gas/riemann.h"
#include "solver/io/case_document.h"
#include "solver/model/wall_losses.h"
#include "solver/schemes/lagrange/three_point_solver.h"
#include "tests/solver/schemes/lagrange/lagrange_runs.h"
#include "tests/support/checks.h"

#include <numbers>
#include <random>

using namespace shockscope;
using namespace shockscope::test;

namespace {

constexpr double pi = std::numbers::pi;
const Gas air{1.4, 287.05};

template <class Density>
double densityError(const Profile& profile, const Density& exact) {
    double sum = 0;
    for (std::size_t i = 0; i < profile.points.size(); ++i) {
        const ProfilePoint& point = profile.points[i];
        sum += std::abs(point.state.rho - exact(point.x)) * (profile.faces[i + 1] - profile.faces[i]);
    }
    return sum / (profile.right - profile.left);
}

double errorOnRiemannProblem(const Case& problem) {
    const Region& left = problem.regions.front();
    const Region& right = problem.regions.back();
    const RiemannSolution exact = solveRiemann(left.gas, left.at(0), right.gas, right.at(1));
    return densityError(marched(problem)->profile(),
                        [&](double x) { return exact.at((x - left.until) / problem.run.endTime).rho; });
}

Case pipeOfAir(int cells, double length, double bore, const State& state, double endTime) {
    Case problem = unitTube("lagrange", cells, {uniformRegion(length, state, air)}, Wall{}, endTime);
    problem.surroundings.duct = {0, length, pi * bore * bore / 4};
    return problem;
}

/// fL/D from Mach number M to the point of choking, for γ = 1.4.
double fannoLength(double M) {
    return (1 - M * M) / (1.4 * M * M) + 2.4 / 2.8 * std::log(2.4 * M * M / (2 + 0.4 * M * M));
}

double fannoPressure(double M) {
    return std::sqrt(2.4 / (2 + 0.4 * M * M)) / M;
}

} // namespace

class LagrangeFlowsTest : public QObject {
    Q_OBJECT

private slots:
    // With γ = 3 a simple wave obeys Burgers' equation in u + a.
    void isSecondOrderOnASimpleWave() {
        const auto initial = [](double x) { return 1 + 0.1 * std::sin(2 * pi * x); }; // both ρ and a
        const auto error = [&](int cells, bool viscous) {
            const Region wave{1, Gas{3}, Function(initial),
                              Function([=](double x) { return initial(x) - 0.5; }),
                              Function([=](double x) { return std::pow(initial(x), 3) / 3; })};
            Case problem = unitTube("lagrange", cells, {wave}, Periodic{}, 0.3);
            if (!viscous) {
                problem.options = {{"lagrange.sigma", 0.5}, {"lagrange.viscosity", 0.0}};
            }
            return densityError(marched(problem)->profile(), [&](double x) {
                double a = 1;
                for (int k = 0; k < 60; ++k) {
                    a = initial(x - (2 * a - 0.5) * 0.3);
                }
                return a;
            });
        };
        CHECK_NEAR(std::log2(error(100, false) / error(200, false)), 2, 0.05);
        CHECK_AT_MOST(1.8, std::log2(error(100, true) / error(200, true)));
    }

    // First order is the most that a scheme can reach across a smeared shock.
    void convergesOnTorosProblems() {
        const Case problems[] = {
            sodTube("lagrange", 100),
            riemannTube("lagrange", 100, {1, 0.75, 1}, {0.125, 0, 0.1}, 0.2, 0.3),
            riemannTube("lagrange", 100, {1, -2, 0.4}, {1, 2, 0.4}, 0.15),
            riemannTube("lagrange", 100, {1, 0, 1000}, {1, 0, 0.01}, 0.012),
            riemannTube("lagrange", 100, {5.99924, 19.5975, 460.894}, {5.99242, -6.19633, 46.095}, 0.035,
                        0.4),
            riemannTube("lagrange", 100, {1, -10, 1}, {1, 10, 1}, 0.03),
            riemannTube("lagrange", 100, {1, 0, 1e9}, {1, 0, 1}, 1.2e-5),
            unitTube("lagrange", 100,
                     {uniformRegion(0.5, {1, 0, 2}, Gas{2}), uniformRegion(1, {0.125, 0, 0.1})},
                     Transmissive{}, 0.2)};
        for (Case problem : problems) {
            const double coarse = errorOnRiemannProblem(problem);
            problem.run.cells *= 4;
            CHECK_AT_MOST(errorOnRiemannProblem(problem), 0.4 * coarse);
        }
    }

    // Woodward and Colella's contacts lie at 0.593 and 0.7985, and the densest gas has ρ = 6.46.
    void blastWavesPutTheirContactsInPlace() {
        const auto scheme =
            marched(unitTube("lagrange", 400,
                             {uniformRegion(0.1, {1, 0, 1000}), uniformRegion(0.9, {1, 0, 0.01}),
                              uniformRegion(1, {1, 0, 100})},
                             Wall{}, 0.038));
        const Profile profile = scheme->profile();
        const auto faceAfter = [&](double mass) {
            return profile
                .faces[std::ranges::lower_bound(profile.faceMass, mass - 1e-12) - profile.faceMass.begin()];
        };
        CHECK_NEAR(faceAfter(0.1), 0.593, 2e-3);
        CHECK_NEAR(faceAfter(0.9), 0.7985, 2e-3);
        CHECK_NEAR(scheme->drift().energy, 0, 1e-12);
    }

    // Noh: ρ = 4, 16 and 64 behind a shock at t/3. The start heats the gas at first order in the mesh.
    void coldInfallIsCompressedAsNohFound() {
        for (const int dimensions : {1, 2, 3}) {
            Case problem =
                unitTube("lagrange", 400, {uniformRegion(1, {1, -1, 1e-6}, Gas{5.0 / 3})}, Wall{}, 0.6);
            problem.surroundings.right = DrivenPiston{-1.0};
            if (dimensions > 1) {
                problem.surroundings.duct.symmetry =
                    dimensions == 2 ? Symmetry::Cylindrical : Symmetry::Spherical;
                problem.surroundings.duct.area =
                    Function([=](double x) { return dimensions == 2 ? 2 * pi * x : 4 * pi * x * x; });
            }
            const auto scheme = marched(problem);
            problem.run.cells /= 2;
            const double extrapolated =
                2 * scheme->sample(0.17).state.rho - marched(problem)->sample(0.17).state.rho;
            CHECK_NEAR(extrapolated / std::pow(4, dimensions), 1, 0.01);
            CHECK_NEAR(scheme->sample(0.3).state.rho / std::pow(3, dimensions - 1), 1, 0.01);
        }
    }

    // The example of L1d, which is still a simple wave at 40 ms.
    void freePistonReachesItsKnownSpeed() {
        Case problem = pipeOfAir(200, 9, 0.4, {1e5 / (air.R * 348.43), 0, 1e5}, 0.04);
        problem.surroundings.right = FreePiston{1, 0.0};
        const auto scheme = marched(problem);
        CHECK_NEAR(scheme->report().pistons.at(0).velocity, 276.7, 0.1);
        CHECK_NEAR(scheme->drift().energy, 0, 1e-12);
    }

    void aPistonThatReachesAnOpenEndSaysSo() {
        Case problem = unitTube("lagrange", 20, {uniformRegion(1, {1, 0, 1})}, OpenEnd{1.0}, 3);
        problem.surroundings.left = DrivenPiston{0.5};
        try {
            marched(problem);
            QFAIL("the run went on without gas");
        } catch (const NumericalFailure& failure) {
            CHECK_NEAR(failure.time(), 2, 0.05);
            QCOMPARE(failure.x(), 1.0);
        }
    }

    void aShockLeavesATransmissiveEndWithoutEcho() {
        Case problem = sodTube("lagrange", 200);
        problem.run.endTime = 0.4;
        CHECK_NEAR(marched(problem)->sample(0.99).state.p, 0.30313, 0.01 * (0.30313 - 0.1));
    }

    // Until the fan returns, the mouth holds the sonic state of a centred fan.
    void anOpenEndChokes() {
        Case problem = unitTube("lagrange", 200, {uniformRegion(1, {1, 0, 1})}, Wall{}, 0.6);
        problem.surroundings.right = OpenEnd{0.01};
        const Profile profile = marched(problem)->profile();
        const double outflow = std::pow(2 / 2.4, 6) * std::sqrt(1.4);
        CHECK_NEAR(profile.faceMass.back(), 1 - 0.6 * outflow, 2e-3);
        QCOMPARE(profile.right, 1.0);
    }

    // Across an isothermal fan, u = c ln(p0/p).
    void isothermalGasLeavesAtTheSpeedOfItsFan() {
        const Gas gas{.model = GasModel::Isothermal, .isothermalSoundSpeed = 0.5};
        Case problem = unitTube("lagrange", 100, {uniformRegion(1, {1, 0, 0.25}, gas)}, OpenEnd{0.15}, 0.8);
        problem.surroundings.left = Reservoir{0.3, 0.25};
        const auto scheme = marched(problem);
        CHECK_NEAR(scheme->sample(0.97).state.u, 0.5 * std::log(0.25 / 0.15), 2e-3);
        const State drawnIn = scheme->sample(0.05).state;
        CHECK_NEAR(drawnIn.p, 0.25 * drawnIn.rho, 1e-12);
        CHECK_NEAR(drawnIn.p, 0.3 * std::exp(-2 * drawnIn.u * drawnIn.u), 1e-3); // Bernoulli
        CHECK_NEAR(scheme->drift().energy, 0, 1e-12);
    }

    void frictionGivesFannoFlow() {
        const double inletMach = 0.4;
        const double exitMach = 0.7;
        const double length = fannoLength(inletMach) - fannoLength(exitMach); // with f = D
        const double inletPressure = 2e5 * std::pow(1 + 0.2 * inletMach * inletMach, -3.5);
        const double exitPressure = inletPressure * fannoPressure(exitMach) / fannoPressure(inletMach);
        Case problem = pipeOfAir(200, length, 0.02, {1.5, 0, exitPressure}, 0.08);
        problem.surroundings.left = Reservoir{2e5, 300.0};
        problem.surroundings.right = OpenEnd{exitPressure};
        problem.losses = {.friction = true, .frictionFactor = 0.02};
        const auto scheme = marched(problem);
        for (const double M : {0.41, 0.45, 0.5, 0.6, 0.68}) {
            const State state = scheme->sample(fannoLength(inletMach) - fannoLength(M)).state;
            CHECK_NEAR(machNumber(air, state) / M, 1, 0.005);
            CHECK_NEAR(state.p / (inletPressure * fannoPressure(M) / fannoPressure(inletMach)), 1, 0.005);
        }
        CHECK_NEAR(scheme->drift().energy, 0, 1e-11);
    }

    // Compressible Poiseuille flow, in which friction stops the gas within a fraction of a step.
    void stiffFrictionGivesPoiseuilleFlow() {
        const auto massFlow = [](const char* duct, double endTime) {
            const std::string text =
                fmt::format("format = 1\ngas.name = 'air'\nduct = {}\nlosses.friction = true\n"
                            "left = {{type = 'reservoir', p0 = '1.1 bar', T0 = 300}}\nright = {{type = "
                            "'pressure', p = '1 bar'}}\n"
                            "run = {{scheme = 'lagrange', cells = 100, end_time = {}}}",
                            duct, endTime);
            const Case problem = CaseDocument::parse(text).resolve();
            const ProfilePoint point = marched(problem)->sample(0.5 * problem.duct().right);
            return point.state.rho * point.state.u * point.area;
        };
        CHECK_NEAR(massFlow("{x = [0, 2], diameter = '0.2 mm'}", 1.5), 1.30e-8, 0.02 * 1.30e-8);
        CHECK_NEAR(massFlow("{x = [0, 0.2], height = '0.1 mm'}", 0.05), 2.75e-4, 0.02 * 2.75e-4);
    }

    void theViscosityIsShownWhereAShockIs() {
        const Profile profile = marched(sodTube("lagrange", 200))->profile();
        const auto peak = std::ranges::max_element(profile.viscosity) - profile.viscosity.begin();
        CHECK_NEAR(profile.points[peak].x, 0.8504, 0.01);
    }

    void hotGasCoolsToTheWallAndTheHeatIsAccountedFor() {
        Case problem = pipeOfAir(10, 1, 0.001, {0.5, 0, 0.5 * air.R * 600}, 0.05);
        problem.losses = {.heatLoss = true, .temperature = 300};
        const auto scheme = marched(problem);
        CHECK_NEAR(temperature(air, scheme->sample(0.5).state), 300, 1e-3);
        CHECK_NEAR(scheme->report().energy->supplied, -0.5 * pi * 0.25e-6 * 2.5 * air.R * 300, 1e-6);
    }

    // Hagen–Poiseuille; Prandtl's smooth pipe; von Kármán's fully rough pipe.
    void frictionFollowsMoodysChart() {
        CHECK_NEAR(frictionTimesReynolds(500, 0.01), 64, 1e-12);
        CHECK_NEAR(frictionTimesReynolds(1e5, 0) / 1e5, 0.0180, 3e-4);
        CHECK_NEAR(frictionTimesReynolds(1e8, 0.01) / 1e8, std::pow(2 * std::log10(3.7 / 0.01), -2), 2e-4);
    }

    void everyNamedGasHasItsOwnViscosity() {
        for (const Species& species : gasCatalogue()) {
            const bool isThatOfAir =
                transportOf(namedGas(species.formula)).viscosityAt273 == transportOf(air).viscosityAt273;
            QCOMPARE(isThatOfAir, species.name == "air");
        }
    }

    // Dittus and Boelter: Nu = 0.023 Re^0.8 Pr^0.4.
    void turbulentHeatLossFollowsDittusAndBoelter() {
        const Transport transport = transportOf(air);
        const double mu = transport.viscosity(300);
        CHECK_NEAR(mu, 1.85e-5, 1e-7);
        const WallRates rates =
            wallRates({.heatLoss = true}, air, transport, {1, 1e5 * mu / 0.1, air.R * 300}, 0.1);
        const double nusselt = rates.cooling / 1.4 * 0.1 * 0.1 / 4 * transport.prandtl / mu;
        CHECK_NEAR(nusselt / (0.023 * 1e4 * std::pow(transport.prandtl, 0.4)), 1, 0.05);
        QCOMPARE(rates.drag, 0.0);
    }

    void aNewWallChangesNeitherTheGasNorTheDrift() {
        const Case problem = sodTube("lagrange", 50);
        const auto scheme = marched(problem);
        const State before = scheme->sample(0.6).state;
        Surroundings wider = problem.surroundings;
        wider.duct.area = Function([](double x) { return 1 + x * x; });
        scheme->alter(wider);
        CHECK_NEAR(scheme->sample(0.6).state.rho, before.rho, 1e-14);
        for (int step = 0; step < 100; ++step) {
            scheme->step(10);
        }
        CHECK_NEAR(scheme->drift().mass, 0, 1e-13);
        CHECK_NEAR(scheme->drift().energy, 0, 1e-13);
    }

    void eliminationInPiecesRecoversAChosenSolution() {
        using lagrange::pieceLength;
        std::mt19937 random(1976);
        std::uniform_real_distribution<double> share(0.5, 1);
        for (const std::size_t count : {std::size_t{3}, pieceLength, pieceLength + 1, 3 * pieceLength + 2}) {
            // Stiff springs tie each piece to all the others, as in a very long step.
            for (const double stiffness : {0.1, 1e8}) {
                std::vector<double> springs(count + 1);
                std::vector<double> chosen(count + 2);
                std::generate(springs.begin() + 1, springs.end() - 1,
                              [&] { return stiffness * share(random); });
                std::generate(chosen.begin(), chosen.end(), [&] { return share(random); });
                const auto rowAt = [&](std::size_t i) {
                    const double here = chosen[i + 1];
                    return lagrange::Row{springs[i], 1 + springs[i] + springs[i + 1], springs[i + 1],
                                         here + springs[i] * (here - chosen[i]) +
                                             springs[i + 1] * (here - chosen[i + 2])};
                };
                std::vector<double> found(count);
                lagrange::ThreePointSolver(2).solve(rowAt, found);
                for (std::size_t i = 0; i < count; ++i) {
                    CHECK_NEAR(found[i], chosen[i + 1], 1e-14 * (1 + stiffness));
                }
            }
        }
    }

    void threadsChangeNothing() {
        Case problem = sodTube("lagrange", 10'000);
        problem.surroundings.left = problem.surroundings.right = Periodic{};
        problem.run.courant = 20;
        problem.run.endTime = 0.004;
        const auto shared = createScheme(problem, {.threads = 2});
        const auto alone = marched(problem, [&](const Scheme&) { shared->step(problem.run.endTime); });
        QCOMPARE(shared->profile().faces, alone->profile().faces);
        QVERIFY(shared->drift().energy == alone->drift().energy);
        CHECK_NEAR(shared->drift().energy, 0, 1e-13);
    }
};

QTEST_APPLESS_MAIN(LagrangeFlowsTest)
#include "lagrange_flows_test.moc"
