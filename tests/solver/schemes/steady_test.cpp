#include "solver/analysis/running/simulation.h"
#include "solver/analysis/running/start.h"
#include "solver/analysis/steady_flow.h"
#include "solver/errors.h"
#include "solver/model/interpolation.h"
#include "solver/schemes/table.h"
#include "tests/support/checks.h"
#include "tests/support/nozzles.h"

#include <rapidcheck.h>

using namespace shockscope;
using namespace shockscope::test;

using nozzles::asPublished;
using nozzles::settle;
using nozzles::settled;
using nozzles::velocityError;

namespace {

Case with(Case problem, const std::string& option, OptionValue value) {
    problem.options["steady." + option] = std::move(value);
    return problem;
}

std::vector<Front> shocksAmong(std::vector<Front> fronts) {
    std::erase_if(fronts, [](const Front& front) { return front.kind != FrontKind::Shock; });
    return fronts;
}

double shockPlace(const Scheme& scheme) {
    return shocksAmong(scheme.fronts()).at(0).x;
}

double settledError(const Case& problem) {
    return velocityError(*settled(problem), problem);
}

double massFlowError(const Scheme& scheme, double exact) {
    double worst = 0;
    for (const ProfilePoint& point : scheme.profile().points) {
        const double error = std::abs(point.state.rho * std::abs(point.state.u) * point.area / exact - 1);
        worst = error <= worst ? worst : error;
    }
    return worst;
}

QString failureOf(const Case& problem) {
    const auto result = solve(problem);
    const bool admitted = result->state == RunState::Failed && !result->latest->report.iteration->converged;
    return admitted ? QString::fromStdString(result->failure) : QString();
}

/// In `steady`, in `exact`, and in a run that starts from the steady flow.
void checkBothSidesOfSteps(Case problem) {
    const SteadyFlow exact = steadyFlowOf(problem).value();
    const auto computed = settled(problem);
    const auto shocksOf = [](std::vector<Front> fronts) {
        std::erase_if(fronts, [](const Front& front) { return !front.isJump(); });
        return fronts;
    };
    const std::vector<Front> shocks = shocksOf(computed->fronts());
    const std::vector<Front> exactShocks = shocksOf(exact.fronts());
    QCOMPARE(shocks.size(), exactShocks.size());
    for (std::size_t i = 0; i < shocks.size(); ++i) {
        CHECK_NEAR(shocks[i].x, exactShocks[i].x, 1e-4);
        CHECK_NEAR(shocks[i].left.p, exactShocks[i].left.p, 1e-4);
        CHECK_NEAR(shocks[i].right.p, exactShocks[i].right.p, 1e-4);
    }
    problem.run.scheme = "exact";
    for (const Profile& profile :
         {computed->profile(), exact.profile(20), createScheme(problem)->profile()}) {
        QVERIFY(std::ranges::count(profile.points, problem.duct().knots[1], &ProfilePoint::x) == 2);
        for (const ProfilePoint& point : profile.points) {
            CHECK_NEAR(std::abs(point.state.u) * point.state.rho * point.area / exact.massFlow(), 1, 2e-4);
        }
    }
    problem.run = {.scheme = "muscl", .cells = 50, .endTime = 0.2, .start = Start::Steady};
    const auto started = createScheme(startedFromSteadyFlow(problem, {}));
    while (started->time() < problem.run.endTime) {
        started->step(problem.run.endTime);
    }
    CHECK_NEAR(started->sample(0.9).state.p, exact.at(0.9).p, 0.03 * exact.at(0.9).p);
}

} // namespace

class SteadyTest : public QObject {
    Q_OBJECT

private slots:
    void publishedMethodReproducesTableI() {
        for (const auto& [cells, E] : {std::pair(4, 1.118e-3), {8, 2.818e-4}, {16, 7.038e-5}}) {
            CHECK_NEAR(settledError(asPublished(nozzles::subsonicDuct(nozzles::convergent, cells))), E,
                       0.02 * E);
        }
    }

    void publishedMethodIsSecondOrder() {
        for (const auto law : {nozzles::convergent, nozzles::divergent, nozzles::symmetric}) {
            const double coarse = settledError(asPublished(nozzles::subsonicDuct(law, 32)));
            const double fine = settledError(asPublished(nozzles::subsonicDuct(law, 64)));
            CHECK_NEAR(std::log2(coarse / fine), 2, 0.1);
        }
    }

    // Table II: the error does not depend on ωσ, and the work is least near 4.
    void relaxationChangesOnlyTheWork() {
        const Case duct =
            with(asPublished(nozzles::subsonicDuct(nozzles::convergent, 16)), "tolerance", 5e-7);
        const auto best = settled(with(duct, "relaxation", 4.0));
        CHECK_AT_MOST(best->time(), 442);
        for (const double omegaSigma : {1.0, 2.0, 16.0, 64.0}) {
            const auto other = settled(with(duct, "relaxation", omegaSigma));
            CHECK_NEAR(velocityError(*other, duct), 7.05e-5, 0.2e-5);
            QVERIFY(other->time() > best->time());
        }
    }

    void multipleGridsReproduceTableIII() {
        Case duct = with(asPublished(nozzles::subsonicDuct(nozzles::divergent, 16)), "multigrid", true);
        duct = with(with(duct, "tolerance", 5e-7), "relaxation", 64.0);
        const auto scheme = settled(duct);
        CHECK_NEAR(velocityError(*scheme, duct), 4.49e-4, 0.02 * 4.49e-4);
        CHECK_NEAR(scheme->time(), 3154, 0.1 * 3154);
    }

    void publishedShockStandsAsInTableIV() {
        CHECK_NEAR(shockPlace(*settled(asPublished(nozzles::moretti(32)))), 0.6281, 1.5e-3);
        const auto single = settled(asPublished(nozzles::moretti(64)));
        CHECK_NEAR(shockPlace(*single), 0.6295, 1.5e-3);

        const auto multiple = settled(with(asPublished(nozzles::moretti(64)), "multigrid", true));
        CHECK_NEAR(shockPlace(*multiple), shockPlace(*single), 1e-7);
        QVERIFY(multiple->time() < single->time());
    }

    void publishedMethodAdmitsWhatItCannotDo() {
        QVERIFY(failureOf(asPublished(nozzles::moretti(16))).contains("does not come to rest"));
        for (const double pressure : {0.6, 0.4, 0.16, 0.01}) {
            QVERIFY(failureOf(asPublished(nozzles::nasa(pressure, 64))).contains("improved"));
        }
    }

    void shockConvergesInSweepsThatDoNotGrowWithTheMesh() {
        CHECK_NEAR(shockPlace(*settled(nozzles::moretti(16))), 0.63, 1e-6);
        const auto coarse = settled(nozzles::moretti(64));
        const auto fine = settled(nozzles::moretti(4096));
        CHECK_NEAR(shockPlace(*coarse), 0.63, 1e-8);
        CHECK_NEAR(shockPlace(*settled(nozzles::moretti(512))), 0.63, 1e-8);
        CHECK_AT_MOST(fine->report().iteration->iterations, coarse->report().iteration->iterations);
        CHECK_NEAR(shockPlace(*settled(with(nozzles::moretti(100), "multigrid", true))), 0.63, 1e-8);
    }

    void improvedMethodIsFourthOrder() {
        const double ratio = settledError(nozzles::subsonicDuct(nozzles::convergent, 16)) /
                             settledError(nozzles::subsonicDuct(nozzles::convergent, 32));
        CHECK_NEAR(std::log2(ratio), 4, 0.2);
    }

    // Moretti's Table V, and NASA's verification nozzle.
    void givesPublishedShockPlaces() {
        for (const auto& [pressure, x] :
             {std::pair(0.814152706, 0.6), {0.805328960, 0.61}, {0.796355300, 0.62}, {0.791815391, 0.625}}) {
            CHECK_NEAR(shockPlace(*settled(nozzles::moretti(64, pressure))), x, 1e-7);
        }
        CHECK_NEAR(shockPlace(*settled(nozzles::nasa(0.75))), 7.56229, 1e-5);
        CHECK_NEAR(settled(nozzles::nasa(0.16))->sample(10).state.p, 0.160176, 1e-6);
        QVERIFY(settled(nozzles::nasa(0.89))->fronts().empty());
    }

    void meetsTheExactFlowAtEveryPressureColdAndWarm() {
        for (unsigned seed = 0; seed < 16; ++seed) {
            Case problem = nozzles::random(seed);
            const auto warm = createScheme(problem);
            for (int i = 0; i < 200; ++i) {
                problem.surroundings.right = OpenEnd{std::lerp(0.999, 0.001, i / 199.0)};
                warm->alter(problem.surroundings);
                settle(*warm);
                const auto cold = settled(problem);
                const SteadyFlow exact = steadyFlowOf(problem).value();
                CHECK_AT_MOST(velocityError(*cold, problem), 1e-5);
                CHECK_AT_MOST(massFlowError(*cold, exact.massFlow()), 1e-4);
                CHECK_NEAR(warm->sample(1).state.u, cold->sample(1).state.u, 1e-9);
                QCOMPARE(shocksAmong(warm->fronts()).size(), shocksAmong(exact.fronts()).size());
            }
        }
    }

    void convergesRightAtAChangeOfRegime() {
        QVERIFY(rc::check([] {
            Case problem = nozzles::random(*rc::gen::arbitrary<unsigned>());
            problem.run.cells = *rc::gen::element(4, 7, 16, 50, 200);
            const CriticalPressures critical = criticalPressures(nozzleOf(problem).value()).value();
            const double offset =
                *rc::gen::element(-1, 0, 1) * std::pow(10, -*rc::gen::element(4, 6, 8, 10, 13));
            const double pressure = *rc::gen::element(critical.choking, critical.shockAtExit) * (1 + offset);
            problem.surroundings.right = OpenEnd{pressure};
            const auto scheme = settled(problem);
            RC_ASSERT(scheme->report().iteration->iterations < 100);
            RC_ASSERT(massFlowError(*scheme, steadyFlowOf(problem)->massFlow()) < 1e-3);
        }));
    }

    void supersonicInletAgreesWithTheExactFlowOnWhetherItStarts() {
        QVERIFY(rc::check([] {
            const double M = *rc::gen::element(1.2, 2.0, 3.0, 4.5);
            Case problem = nozzles::withSupersonicInlet(nozzles::random(*rc::gen::arbitrary<unsigned>()), M);
            problem.surroundings.right = OpenEnd{*rc::gen::element(0.001, 0.03, 0.1, 0.2, 0.4, 0.7, 1.5)};
            if (steadyFlowOf(problem)) {
                RC_ASSERT(settledError(problem) < 1e-4);
            } else {
                RC_ASSERT(failureOf(problem).contains("unstarted"));
            }
        }));
    }

    void fitsAShockBehindEachOfTwoChokedThroats() {
        const Case tunnel = nozzles::tunnel(1.2, 0.7);
        const std::vector<Front> shocks = shocksAmong(settled(tunnel)->fronts());
        const std::vector<Front> exact = shocksAmong(steadyFlowOf(tunnel)->fronts());
        QCOMPARE(shocks.size(), 2U);
        CHECK_NEAR(shocks[0].x, exact.at(0).x, 1e-6);
        CHECK_NEAR(shocks[1].x, exact.at(1).x, 1e-6);
    }

    void crossesAStepInTheWall() {
        const Case step = nozzles::withArea(Function([](double x) { return x < 0.333 ? 50 : 1; }), 0.8, 10);
        CHECK_AT_MOST(settledError(step), 1e-5);
    }

    // Narrowing, widening, a plate, and two plates, with the flow either way and in every regime.
    void suddenStepsKeepTheMassFlowOnBothSides() {
        const std::vector<std::pair<std::vector<double>, std::vector<double>>> walls{
            {{0, 0.313, 0.313, 1}, {4, 4, 1, 1}},
            {{0, 0.5, 0.5, 1}, {2, 1, 3, 4}},
            {{0, 0.313, 0.313, 0.314, 0.314, 1}, {4, 4, 1, 1, 4, 4}},
            {{0, 0.2, 0.2, 0.3, 0.3, 0.6, 0.6, 0.61, 0.61, 1}, {3, 3, 1, 1, 3, 3, 1.5, 1.5, 3, 3}}};
        for (const auto& [x, areas] : walls) {
            for (const double pressure : {0.995, 0.9, 0.7, 0.5, 0.3, 0.01}) {
                Case problem = nozzles::withArea(interpolate(x, areas, Interpolation::Linear), pressure, 60);
                problem.surroundings.duct.knots = x;
                for (int turn = 0; turn < 2;
                     ++turn, std::swap(problem.surroundings.left, problem.surroundings.right)) {
                    checkBothSidesOfSteps(problem);
                }
            }
        }
    }

    void publishedMethodRefusesWallsThatItCannotFollow() {
        Case problem = asPublished(nozzles::withArea(
            nozzles::through({{0, 2}, {0.51, 2}, {0.52, 1}, {1, 1}}, nozzles::Join::Straight), 0.9, 16));
        QVERIFY(failureOf(problem).contains("cannot follow the wall"));
        problem.surroundings.duct.knots = {0, 0.51, 0.51, 1};
        QVERIFY(findScheme("steady")->refusal(problem)->ends_with("a wall without steps"));
    }

    void ductFedFromTheRightGivesTheMirroredFlow() {
        for (const Case& forward : {nozzles::moretti(64), asPublished(nozzles::moretti(64))}) {
            Case backward = forward;
            backward.surroundings.duct.area = Function([&](double x) { return forward.duct().area(1 - x); });
            std::swap(backward.surroundings.left, backward.surroundings.right);
            const auto there = settled(forward);
            const auto back = settled(backward);
            CHECK_NEAR(shockPlace(*back), 1 - shockPlace(*there), 1e-7);
            CHECK_NEAR(back->sample(0.36).state.u, -there->sample(0.64).state.u, 1e-7);
        }
    }

    void unitsDoNotMatter() {
        for (const Case& plain : {nozzles::moretti(64), asPublished(nozzles::moretti(64))}) {
            Case air = plain;
            air.regions[0].gas.R = 287;
            air.surroundings.left = Reservoir{5e5, 300.0};
            air.surroundings.right = OpenEnd{5e5 * 0.787241745};
            const State expected = settled(plain)->sample(0.8).state;
            const State state = settled(air)->sample(0.8).state;
            CHECK_NEAR(state.p / 5e5, expected.p, 1e-9);
            CHECK_NEAR(state.u / std::sqrt(287 * 300), expected.u, 1e-9);
            CHECK_NEAR(state.rho * 287 * 300 / 5e5, expected.rho, 1e-9);
        }
    }

    void extremeNozzlesMeetTheExactFlow() {
        QVERIFY(rc::check([] {
            const Function mild = nozzles::random(*rc::gen::arbitrary<unsigned>()).duct().area;
            const double power = *rc::gen::element(1e-6, 0.01, 1.0, 3.0);
            const Case problem =
                nozzles::withArea(Function([=](double x) { return std::pow(mild(x), power); }),
                                  *rc::gen::element(1 - 1e-9, 0.9999, 0.9, 0.1, 1e-4, 1e-10), 400,
                                  *rc::gen::element(1.01, 1.4, 3.0));
            RC_ASSERT(massFlowError(*settled(problem), steadyFlowOf(problem)->massFlow()) < 1e-3);
        }));
    }

    void equalPressuresLeaveTheGasAtRest() {
        const auto scheme = settled(nozzles::nasa(1));
        QCOMPARE(scheme->sample(5).state, (State{1, 0, 1}));
    }

    void saysWhyThereIsNoSteadyFlow() {
        QVERIFY(failureOf(nozzles::nasa(1.01)).contains("above the reservoir's"));
        QVERIFY(failureOf(nozzles::withSupersonicInlet(nozzles::nasa(0.1), 1.5)).contains("too narrow"));
        QVERIFY(
            failureOf(nozzles::withSupersonicInlet(nozzles::nasa(0.9), 3)).contains("back (exit) pressure"));

        const Case shut =
            nozzles::withArea(Function([](double x) { return std::abs(x - 0.4321) - 1e-6; }), 0.5);
        QVERIFY(failureOf(shut).contains("shut at x = 0.4321"));
        QVERIFY(!steadyFlowOf(shut));

        Case closed = nozzles::nasa(0.5);
        closed.surroundings.right = Wall{};
        QVERIFY_THROWS_EXCEPTION(InputError, createScheme(closed));
    }
};

QTEST_APPLESS_MAIN(SteadyTest)
#include "steady_test.moc"
