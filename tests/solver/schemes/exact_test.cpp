#include "solver/analysis/results/error_norms.h"
#include "solver/analysis/results/reference.h"
#include "solver/analysis/running/simulation.h"
#include "solver/gas/isentropic.h"
#include "solver/schemes/table.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

#include <boost/math/quadrature/gauss.hpp>
#include <rapidcheck.h>

#include <numbers>

using namespace shockscope;
using namespace shockscope::test;

namespace {

const Gas air;
const State still{1, 0, 1};

struct Totals {
    double mass = 0;
    double energy = 0;
};

Totals totalsOf(const ExactFlow& flow) {
    using Rule = boost::math::quadrature::gauss<double, 30>;
    Totals totals;
    for (const Piece& piece : flow.pieces) {
        const auto mass = [&](double x) { return flow.area(x) * piece.state(x).rho; };
        const auto energy = [&](double x) {
            return flow.area(x) * totalEnergy(flow.gases[piece.gas], piece.state(x));
        };
        totals.mass += Rule::integrate(mass, piece.from, piece.to);
        totals.energy += Rule::integrate(energy, piece.from, piece.to);
    }
    return totals;
}

std::vector<FrontKind> kindsOf(const Frame& frame) {
    std::vector<FrontKind> kinds;
    kinds.reserve(frame.fronts.size());
    for (const Front& front : frame.fronts) {
        kinds.push_back(front.kind);
    }
    return kinds;
}

double errorOfMuscl(Case problem, int cells) {
    problem.run.scheme = "muscl";
    problem.run.cells = cells;
    return solve(std::move(problem))->error.value().l1Density;
}

double uniformIn(double least, double most) {
    return least + (most - least) * *rc::gen::resize(100, rc::gen::inRange(0, 10'000)) / 10'000.0;
}

Case nohCase(Symmetry symmetry, double power) {
    Case problem = unitTube("exact", 100, {uniformRegion(1, {1, -1, 1e-9}, {5.0 / 3})}, Wall{}, 0.6);
    problem.surroundings.right = DrivenPiston{-1.0};
    problem.surroundings.duct.symmetry = symmetry;
    if (power > 0) {
        problem.surroundings.duct.area = Function([power](double r) { return std::pow(r, power); });
    }
    return problem;
}

} // namespace

class ExactTest : public QObject {
    Q_OBJECT

private slots:
    // Toro's Table 4.3.
    void sodHasItsStarStatesBetweenFourFronts() {
        const auto run = solve(sodTube("exact", 200));
        QCOMPARE(run->latest->time, 0.2);
        QVERIFY((kindsOf(*run->latest) ==
                 std::vector{FrontKind::FanHead, FrontKind::FanTail, FrontKind::Contact, FrontKind::Shock}));
        const Profile& profile = run->latest->profile;
        QCOMPARE(profile.points.size(), 201U + 4);
        CHECK_NEAR(profile.at(0.6).state.rho, 0.42632, 1e-5);
        CHECK_NEAR(profile.at(0.8).state.rho, 0.26557, 1e-5);
        CHECK_NEAR(run->latest->fronts[2].x, 0.5 + 0.2 * 0.92745, 1e-5);
        CHECK_AT_MOST(run->error->l1Density, 1e-15);
    }

    // ExactPack's two-gas problem.
    void eachSideKeepsItsOwnGas() {
        const auto run = solve(
            unitTube("exact", 100, {uniformRegion(0.5, {1, 0, 2}, {2}), uniformRegion(1, {0.125, 0, 0.1})},
                     Wall{}, 0.2));
        const Front& contact = run->latest->fronts.at(2);
        CHECK_NEAR(contact.left.rho, 0.463860, 1e-6);
        CHECK_NEAR(contact.right.rho, 0.325380, 1e-6);
        QCOMPARE(run->latest->profile.gases[contact.leftGas].gamma, 2.0);
    }

    void aVacuumOpensAtTheEscapeSpeed() {
        const auto run = solve(riemannTube("exact", 100, {1, -10, 1}, {1, 10, 1}, 0.02));
        QCOMPARE(run->latest->profile.at(0.5).state.rho, 0.0);
        CHECK_NEAR(run->latest->fronts.at(2).speed, 10 - 5 * std::sqrt(1.4), 1e-12);
    }

    // p5/p2 = ((3γ − 1) p2/p1 − (γ − 1)) / ((γ − 1) p2/p1 + γ + 1), with p2/p1 = 4.5 at Mach 2.
    void aShockReflectsWithTheTextbookPressure() {
        Case problem = riemannTube("exact", 100, behindShock(air, still, 2, Family::Right), still, 0.3);
        problem.surroundings.right = Wall{};
        const auto run = solve(problem);
        CHECK_NEAR(run->latest->profile.at(1).state.p, 15, 1e-11);
        QCOMPARE(run->history.events.size(), 2U);
        QCOMPARE(run->history.events[1].kind, EventKind::Reflection);
        CHECK_NEAR(run->history.events[1].time, 0.25 / std::sqrt(1.4), 1e-14);
    }

    void aShockTypedToSixDigitsIsOneFront() {
        const auto run = solve(riemannTube("exact", 100, {3.857143, 2.629369, 10.33333}, still, 0.1));
        QVERIFY(kindsOf(*run->latest) == std::vector{FrontKind::Shock});
    }

    // Moretti and DiPiano §17, §19 and §21. A conservative scheme can only converge to the true solution.
    void aCapturingSchemeConvergesToTheFlowAfterAMeeting() {
        const State first = behindShock(air, still, 1.5, Family::Right);
        const State strong = behindShock(air, still, 2, Family::Right);
        const std::pair<std::vector<State>, double> patterns[] = {
            {{strong, still, behindShock(air, still, 3, Family::Left)}, 0.12},
            {{behindShock(air, first, 3, Family::Right), first, still}, 0.11},
            {{strong, still, {16, 0, 1}}, 0.3},
            {{strong, still, {0.64, 0, 1}}, 0.2}};
        for (const auto& [states, endTime] : patterns) {
            const Case problem = unitTube(
                "exact", 100,
                {uniformRegion(0.2, states[0]), uniformRegion(0.4, states[1]), uniformRegion(1, states[2])},
                Transmissive{}, endTime);
            QCOMPARE(solve(problem)->history.events.at(2).kind, EventKind::Meeting);
            CHECK_AT_MOST(errorOfMuscl(problem, 1600), errorOfMuscl(problem, 200) / 3);
        }
    }

    void closedTubesKeepMassAndEnergyUpToTheHorizon() {
        QVERIFY(rc::check([] {
            const int count = *rc::gen::resize(100, rc::gen::inRange(1, 6));
            const bool converging = *rc::gen::arbitrary<bool>(); // then the first waves are all shocks
            std::vector<Region> regions;
            for (int i = 1; i <= count; ++i) {
                const State state{std::pow(10, uniformIn(-1, 1)), converging ? -10.0 * i : uniformIn(-3, 3),
                                  std::pow(10, uniformIn(-1, 1))};
                regions.push_back(uniformRegion(static_cast<double>(i) / count, state, {uniformIn(1.3, 2)}));
            }
            Case problem = unitTube("exact", 100, regions, Wall{}, 1);
            const double push = converging ? -10.0 * (count + 1) : 0;
            problem.surroundings.right = DrivenPiston{push};
            const auto solution = findUnsteadySolution(problem);
            const double time = uniformIn(0, 1) * std::min(solution->horizon().time, 1.0);
            const Totals before = totalsOf(solution->at(0));
            const Totals after = totalsOf(solution->at(time));
            RC_ASSERT(std::abs(after.mass / before.mass - 1) < 1e-5);
            RC_ASSERT(converging || std::abs(after.energy / before.energy - 1) < 1e-5);
        }));
    }

    void itRefusesToRunPastTheMeetingOfAFan() {
        Case problem = sodTube("exact", 100);
        problem.surroundings.left = Wall{};
        problem.run.endTime = 1;
        const std::string reason = findScheme("exact")->refusal(problem).value();
        QVERIFY2(reason.find("t = 0.422577, when a fan reaches") != std::string::npos, reason.c_str());
        const Reference reference(std::make_shared<Case>(problem));
        QVERIFY(reference.frameAt(0.42) && !reference.frameAt(0.43));
    }

    void wavesLeaveThroughTransmissiveEnds() {
        Case problem = sodTube("exact", 100);
        problem.run.endTime = 10;
        const auto run = solve(problem);
        QVERIFY(run->latest->fronts.empty());
        CHECK_NEAR(run->latest->profile.at(0.5).state.rho, 0.42632, 1e-5);
        for (const auto& path : run->history.paths) {
            CHECK_NEAR(std::abs(path->points.back().x - 0.5), 0.5, 1e-12);
        }
    }

    // A centred fan is sonic at its origin, where p/p0 = (2/(γ + 1))^(2γ/(γ − 1)).
    void anOpenEndChokes() {
        Case problem = unitTube("exact", 100, {uniformRegion(1, still)}, Wall{}, 0.5);
        problem.surroundings.right = OpenEnd{0.01};
        CHECK_NEAR(solve(problem)->latest->profile.at(1).state.p, std::pow(1 / 1.2, 7), 1e-12);
    }

    void nohsShockLeavesFourSixteenAndSixtyFourBehindIt() {
        int power = 0;
        for (const Symmetry symmetry : {Symmetry::Planar, Symmetry::Cylindrical, Symmetry::Spherical}) {
            const Case problem = nohCase(symmetry, power);
            const auto run = solve(problem);
            CHECK_NEAR(run->latest->fronts.at(0).x, 0.2, 1e-8);
            CHECK_NEAR(run->latest->profile.at(0.1).state.rho, std::pow(4, power + 1), 1e-6);
            CHECK_NEAR(totalsOf(findUnsteadySolution(problem)->at(0.6)).mass, 1.0 / (power + 1), 1e-12);
            ++power;
        }
    }

    // Under an acceleration b the wave breaks at t = 2a/((γ + 1) b): Landau and Lifshitz, Fluid Mechanics.
    void theWaveOfAnAcceleratingPistonKeepsItsMassUntilItBreaks() {
        for (const double direction : {1, -1}) {
            Case problem = unitTube("exact", 100, {uniformRegion(1, still)}, Wall{}, 0.6);
            (direction > 0 ? problem.surroundings.left : problem.surroundings.right) =
                DrivenPiston{Function([direction](double t) { return 2 * direction * t; })};
            const auto solution = findUnsteadySolution(problem);
            CHECK_NEAR(solution->horizon().time, std::sqrt(1.4) / 2.4, 1e-3);
            CHECK_NEAR(totalsOf(solution->at(0.3)).mass, 1, 1e-10);
            CHECK_NEAR(solution->at(0.3).right() - solution->at(0.3).left(), 1 - 0.09, 1e-13);
        }
    }

    // The characteristics of u = U sin 2πx first cross at t = 1/((γ + 1) π U).
    void aSineWaveSteepensUntilItBreaks() {
        const Function u([](double x) { return 0.1 * std::sin(2 * std::numbers::pi * x); });
        const auto power = [&u](int exponent) {
            return Function([=](double x) { return std::pow(1 - 0.2 * u(x) / std::sqrt(1.4), exponent); });
        };
        const Case problem = unitTube("exact", 100, {{1, air, power(5), u, power(7)}}, Periodic{}, 0.7);
        CHECK_NEAR(findUnsteadySolution(problem)->horizon().time, 1 / (0.24 * std::numbers::pi), 1e-4);
        CHECK_AT_MOST(errorOfMuscl(problem, 200), errorOfMuscl(problem, 100) / 3);
    }

    void aDensityWaveGoesRoundAPeriodicTube() {
        const Function wave([](double x) { return 2 + std::sin(2 * std::numbers::pi * x); });
        const Case problem = unitTube("exact", 100, {{1, air, wave, -1.0, 1.0}}, Periodic{}, 1.25);
        const auto run = solve(problem);
        QVERIFY(run->latest->fronts.empty());
        CHECK_NEAR(run->latest->profile.at(0.5).state.rho, 1, 1e-12);
        CHECK_AT_MOST(errorOfMuscl(problem, 200), errorOfMuscl(problem, 100) / 3);
    }

    // Moretti, NASA CR-3689, Table IV.
    void aNozzleIsSolvedAtOnceAndAgainForANewBackPressure() {
        Case problem = unitTube("exact", 64, {uniformRegion(1, still)}, Reservoir{1.0, 1.0}, 1);
        problem.surroundings.duct.area = Function([](double x) { return areaRatio(1.4, 0.5 + 2 * x); });
        problem.surroundings.right = OpenEnd{0.787241745};
        Simulation simulation(problem);
        QCOMPARE(simulation.state(), RunState::Finished);
        CHECK_NEAR(simulation.snapshot()->latest->fronts.back().x, 0.63, 1e-7);
        CHECK_NEAR(machNumber(air, simulation.snapshot()->latest->profile.at(0.63 - 1e-6).state), 1.76, 1e-5);
        problem.surroundings.right = OpenEnd{2.0};
        simulation.amend(problem);
        QCOMPARE(simulation.state(), RunState::Failed);
        problem.surroundings.right = OpenEnd{0.814152706};
        simulation.amend(problem);
        CHECK_NEAR(simulation.snapshot()->latest->fronts.back().x, 0.60, 1e-7);
    }

    void aMisplacedJumpCostsItsHeightTimesTheDistance() {
        const State light{0.25, 0, 1};
        const auto truth = findUnsteadySolution(riemannTube("exact", 10, still, light, 1, 0.52));
        for (const double jump : {0.521, 0.519, 0.77}) {
            const auto run = solve(riemannTube("exact", 10, still, light, 1, jump));
            CHECK_NEAR(errorNorms(run->latest->profile, truth->at(1), 10).l1Density,
                       0.75 * std::abs(jump - 0.52), 1e-15);
        }
    }

    void exactCellMeansHaveNoError() {
        const auto truth = findUnsteadySolution(riemannTube("exact", 2, {3, 0, 1}, still, 1, 0.25));
        const Profile means{{{0.25, 1, {2, 0, 1}}, {0.75, 1, still}}, {air}, Sampling::Cells, 0, 1};
        CHECK_AT_MOST(errorNorms(means, truth->at(1), 2).l1Density, 1e-15);
    }
};

QTEST_APPLESS_MAIN(ExactTest)
#include "exact_test.moc"
