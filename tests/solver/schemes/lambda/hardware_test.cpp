// Changes of bore, centres, vacua and stiff friction in the λ-scheme.

#include "solver/analysis/running/simulation.h"
#include "solver/gas/isentropic.h"
#include "solver/gas/junction.h"
#include "solver/io/case_document.h"
#include "solver/model/junctions.h"
#include "solver/schemes/exact/solution.h"
#include "tests/support/checks.h"
#include "tests/support/random_ducts.h"
#include "tests/support/random_tubes.h"

using namespace shockscope;
using namespace shockscope::test;

namespace {

Case parsed(const std::string& text) {
    return CaseDocument::parse("format = 1\n" + text).resolve();
}

Case airTube(const std::string& diameters) {
    return parsed("gas.name = 'air'\nduct = { interpolation = 'linear', diameter = " + diameters + " }\n" +
                  R"(
        region = [{ until = 2, p = '10 bar', T = 300 }, { p = '1 bar', T = 300 }]
        run.end_time = '7 ms')");
}

Case sedov(const std::string& symmetry, const std::string& pressure) {
    return parsed("duct = { x = [0, 1.2], symmetry = '" + symmetry +
                  "' }\nrun = { cells = 240, end_time = 1 }\n" + "region = [{ until = 0.02, rho = 1, p = '" +
                  pressure + "' }, { rho = 1, p = 1e-6 }]");
}

State stateAt(Case problem, double x, double time) {
    problem.run.endTime = time;
    return runToEnd(problem)->sample(x).state;
}

double massFlow(const ProfilePoint& point) {
    return point.state.rho * point.state.u * point.area;
}

Profile pressuresOf(Profile profile) {
    for (ProfilePoint& point : profile.points) {
        point.state.rho = point.state.p;
    }
    return profile;
}

} // namespace

class HardwareTest : public QObject {
    Q_OBJECT

private slots:
    // Both pressures are those of an independent HLLC code on 4000 cells. The taper is resolved on the finest
    // mesh.
    void shockPassesAChangeOfBoreOnAnyMesh() {
        Case narrowing = airTube("[[0, 0.1], [2, 0.1], [2.01, 0.05], [6, 0.05]]");
        Case widening = airTube("[[0, 0.05], [3.007, 0.05], [3.008, 0.1], [6, 0.1]]");
        for (const int cells : {50, 200, 1000, 2500, 5000}) {
            narrowing.run.cells = widening.run.cells = cells;
            CHECK_NEAR(stateAt(narrowing, 4, 5.2e-3).p, 354e3, 0.01 * 354e3);
            CHECK_NEAR(stateAt(widening, 4, 4.5e-3).p, 168.3e3, 0.01 * 168.3e3);
        }
    }

    void diaphragmAtAStepOrAnOrificeIsExact() {
        for (const char* wall :
             {"[[0, 0.1], [2, 0.1], [2, 0.05], [6, 0.05]]", "[[0, 0.02], [2, 0.02], [2, 0.08], [6, 0.08]]",
              "[[0, 0.1], [1.999, 0.1], [1.999, 0.03], [2.001, 0.03], [2.001, 0.1], [6, 0.1]]"}) {
            Case problem = airTube(wall);
            problem.run.endTime = 3e-3;
            const std::vector<Junction> junctions = findJunctions(problem.duct(), problem.run.cells);
            QCOMPARE(junctions.size(), 1U);
            const Gas& air = problem.regions[0].gas;
            const JunctionFlow exact = solveJunction(air, problem.regions[0].at(0), air,
                                                     problem.regions[1].at(0), junctions[0].bore);
            const auto scheme = runToEnd(problem);
            CHECK_NEAR(massFlow(scheme->sample(2)) / exact.massFlow, 1, 1e-6);
            CHECK_NEAR(scheme->drift().energy, 0, 1e-5);
        }
    }

    void randomChangesOfBoreAreWithinTwoPerCent() {
        for (unsigned seed = 101; seed <= 106; ++seed) {
            const Profile coarse = pressuresOf(runToEnd(randomSteppedTube(seed, "lambda", 200))->profile());
            const Profile fine = pressuresOf(runToEnd(randomSteppedTube(seed, "muscl", 3200))->profile());
            CHECK_AT_MOST(densityDifference(coarse, fine, 200), 0.02 * cellMeans(fine, 1).front());
        }
    }

    void sharpThroatPassesItsChokedFlow() {
        for (const int cells : {67, 200}) {
            const auto scheme = runToEnd(parsed(fmt::format(R"(
                gas = {{ gamma = 1.2, R = 380 }}
                duct.radius = [[0, 0.2], [0.3, 0.1], [1.5, 1]]
                left = {{ type = 'reservoir', p0 = '300 bar', T0 = 3500 }}
                right = {{ type = 'pressure', p = '1 atm' }}
                run = {{ cells = {}, end_time = '10 ms' }})",
                                                            cells)));
            CHECK_NEAR(massFlow(scheme->sample(0)), 530.0, 0.5);
            CHECK_NEAR(massFlow(scheme->sample(1.5)), 530.0, 0.5);
        }
    }

    void stepCanBeMovedAndTakenAwayDuringARun() {
        const Case problem = airTube("[[0, 0.1], [2, 0.1], [2, 0.05], [6, 0.05]]");
        const auto scheme = createScheme(problem);
        double time = 0;
        for (const char* wall : {"[[0, 0.1], [2.2, 0.1], [2.2, 0.04], [6, 0.04]]", "[[0, 0.1], [6, 0.1]]",
                                 "[[0, 0.1], [3, 0.1], [3, 0.2], [6, 0.2]]", "[[0, 0.1], [6, 0.1]]"}) {
            for (time += 2e-3; scheme->time() < time;) {
                scheme->step(time);
            }
            CHECK_NEAR(scheme->drift().mass, 0, 2e-3);
            scheme->alter(airTube(wall).surroundings);
        }
    }

    void transmissiveEndIsTheDuctContinued() {
        const auto horn = [](double length, const std::string& regions) {
            return runToEnd(parsed(fmt::format(R"(
                duct = {{ x = [0, {}], area = '1 + 2 * min(x, 1)^2' }}
                region = {}
                right.type = 'transmissive'
                run = {{ cells = {}, end_time = 3 }})",
                                               length, regions, static_cast<int>(200 * length))));
        };
        // The first draws gas in. The second drives a contact out, which then echoes, and comes back.
        for (const char* regions : {"[{ until = 0.4, rho = 0.2, p = 0.2 }, { rho = 1, p = 1 }]",
                                    "[{ until = 0.9, rho = 0.5, p = 4 }, { rho = 4, p = 1 }]"}) {
            const auto ended = horn(1, regions);
            const auto continued = horn(5, regions);
            for (const double x : {0.1, 0.4, 0.7}) {
                CHECK_NEAR(ended->sample(x).state.rho / continued->sample(x).state.rho, 1, 0.02);
            }
        }
    }

    // The peak is that of `muscl` on 4000 cells.
    void burstingSphereSendsASecondShockThroughItsCentre() {
        const Case problem = parsed(R"(
            gas.name = 'air'
            duct = { x = [0, 10], symmetry = 'spherical' }
            region = [{ until = 0.5, p = '10 bar', T = 300 }, { p = '1 bar', T = 300 }]
            right.type = 'transmissive'
            run.end_time = '15 ms')");
        const auto scheme = createScheme(problem);
        double peak = 0;
        while (scheme->time() < problem.run.endTime) {
            scheme->step(problem.run.endTime);
            peak = std::max(peak, scheme->sample(3).state.p - 1e5);
        }
        CHECK_NEAR(peak, 25.6e3, 0.02 * 25.6e3);
        CHECK_NEAR(scheme->drift().energy, 0, 1e-4);
        const std::vector<Event> events = scheme->takeEvents();
        QVERIFY(std::any_of(events.begin(), events.end(), [](const Event& event) {
            return event.kind == EventKind::Reflection && event.x == 0 && event.time > 4e-3;
        }));
    }

    // Kamm's energies put the shock at r = 1 in a sphere, and at 0.75 in a cylinder.
    void sedovsBlastHasItsRadiusAndDensity() {
        for (const auto& [problem, radius] :
             {std::pair{sedov("spherical", "0.4 * 0.851072 / (4/3 * pi * 0.02^3)"), 1.0},
              std::pair{sedov("cylindrical", "0.4 * 0.311357 / (pi * 0.02^2)"), 0.75}}) {
            const auto solution = findUnsteadySolution(problem);
            QVERIFY(solution);
            const ExactFlow exact = solution->at(1);
            CHECK_NEAR(exact.fronts.at(0).x, radius, 1e-4);
            const auto scheme = runToEnd(problem);
            const Front shock = scheme->fronts().back();
            qInfo("shock at %.4f, energy drift %.4f", shock.x, scheme->drift().energy);
            CHECK_NEAR(shock.x, radius, 0.01 * radius);
            CHECK_NEAR(shock.left.rho, 6, 1e-3);
            CHECK_NEAR(scheme->sample(0.6 * radius).state.p / exact.at(0.6 * radius).state.p, 1, 0.02);
        }
    }

    void vacuumOpensInsideAndAtAWall() {
        const State left{1, -10, 1};
        const State right{1, 10, 1};
        const RiemannSolution exact = solveRiemann({}, left, {}, right);
        const auto inside = runToEnd(riemannTube("lambda", 100, left, right, 0.03));
        Case walled = unitTube("lambda", 100, {uniformRegion(1, right)}, Transmissive{}, 0.03);
        walled.surroundings.left = Wall{};
        const auto atWall = runToEnd(walled);
        for (int n = 0; n <= 50; ++n) {
            const double rho = exact.at(n / 3.0).rho;
            CHECK_NEAR(inside->sample(0.5 - n / 100.0).state.rho, rho, 1e-9);
            CHECK_NEAR(atWall->sample(n / 100.0).state.rho, rho, 1e-9);
        }
        CHECK_NEAR(atWall->fronts().front().speed, exact.right.tailSpeed, 0.002 * exact.right.tailSpeed);
    }

    void pistonOutrunsItsGas() {
        Case problem = unitTube("lambda", 100, {uniformRegion(1, {1, 0, 1})}, Wall{}, 0.2);
        problem.surroundings.right = DrivenPiston{Function([](double t) { return 100 * t; })};
        const auto scheme = runToEnd(problem);
        QCOMPARE(scheme->profile().points.back().state.rho, 0.0);
        CHECK_NEAR(scheme->drift().mass, 0, 2e-3);
    }

    // Gas that flies apart in a ring leaves a vacuum, meets itself on the far side, and comes back to close
    // it.
    void vacuumClosesAtAWallAndInside() {
        const std::vector<Region> apart{uniformRegion(0.5, {1, -7, 1}), uniformRegion(1, {1, 7, 1})};
        for (const std::vector<Region>& regions : {apart, {uniformRegion(1, {1, 7, 1})}}) {
            const double time = regions.size() == 1 ? 0.5 : 0.25;
            const auto scheme = runToEnd(unitTube("lambda", 200, regions, Wall{}, time));
            const Profile profile = scheme->profile();
            const double error = densityDifference(
                profile, runToEnd(unitTube("muscl", 2000, regions, Wall{}, time))->profile(), 100);
            qInfo("L1 %.4f, drift %.4f", error, scheme->drift().mass);
            CHECK_AT_MOST(error, 0.05);
            QVERIFY(std::all_of(profile.points.begin(), profile.points.end(),
                                [](const ProfilePoint& point) { return point.state.rho > 0; }));
        }
    }

    void streamsThatCollideAcrossAVacuumKeepTheirMass() {
        const auto apart = [](double u) {
            return std::vector{uniformRegion(0.5, {1, -u, 1}), uniformRegion(1, {1, u, 1})};
        };
        for (const Case& problem : {unitTube("lambda", 200, {uniformRegion(1, {1, 8, 1})}, Wall{}, 0.5),
                                    unitTube("lambda", 150, apart(6.2), Wall{}, 0.25),
                                    unitTube("lambda", 200, apart(7), Wall{}, 0.25)}) {
            CHECK_NEAR(runToEnd(problem)->drift().mass, 0, 0.01);
        }
    }

    void aValveThatShutsOnAJetLeavesAVacuumThatTheWallCannotHold() {
        const auto scheme = runToEnd(parsed(R"toml(
            gas.name = 'air'
            duct = { x = [0, 1], diameter = '22 mm' }
            region = [{ until = 0.5, p = '137 bar', T = 530 }, { gas = 'argon', p = '6.7 bar', T = 590 }]
            valve = [{ x = 0.5, opening = 'max(0, sin(6600 * t))' }]
            right.type = 'transmissive'
            losses.model = 'boundary layer'
            run = { cells = 150, end_time = 9e-4 })toml"));
        CHECK_NEAR(scheme->drift().mass, 0, 0.01);
    }

    // Poiseuille's law for a compressible gas. The drag takes a third of the velocity in each step, or all of
    // it.
    void capillaryPassesPoiseuillesFlow() {
        for (const int cells : {20, 100}) {
            const auto scheme = runToEnd(parsed(fmt::format(R"(
                gas.name = 'air'
                duct = {{ x = [0, 2], diameter = '0.2 mm' }}
                left = {{ type = 'reservoir', p0 = '1.1 bar', T0 = 300 }}
                right = {{ type = 'pressure', p = '1 bar' }}
                losses.friction = true
                run = {{ cells = {}, end_time = 0.5 }})",
                                                            cells)));
            CHECK_NEAR(massFlow(scheme->sample(1)), 1.30e-8, 0.02 * 1.30e-8);
        }
    }

    // The same law between plates, and with hydrogen's own viscosity.
    void poiseuillesFlowFollowsTheSectionAndTheGas() {
        const auto flowOf = [](std::string_view gasAndDuct) {
            const auto scheme = runToEnd(parsed(fmt::format(R"({}
                left = {{ type = 'reservoir', p0 = '1.1 bar', T0 = 300 }}
                right = {{ type = 'pressure', p = '1 bar' }}
                losses.friction = true
                run = {{ cells = 40, end_time = 0.2 }})",
                                                            gasAndDuct)));
            return massFlow(scheme->sample(0.1));
        };
        CHECK_NEAR(flowOf("gas.name = 'air'\nduct = { x = [0, 0.2], height = '0.1 mm' }"), 2.75e-4,
                   0.02 * 2.75e-4);
        CHECK_NEAR(flowOf("gas = { name = 'H2', gamma = 1.405 }\nduct = { x = [0, 1], diameter = '0.3 mm' }"),
                   1.89e-8, 0.02 * 1.89e-8);
    }
};

QTEST_APPLESS_MAIN(HardwareTest)
#include "hardware_test.moc"
