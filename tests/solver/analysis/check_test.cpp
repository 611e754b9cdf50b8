// A run says how far it can be trusted: its error, whether it has settled, and what is left when it fails.

#include "solver/analysis/checking/check.h"
#include "solver/analysis/checking/density_gap.h"
#include "solver/analysis/recording/runaway.h"
#include "solver/analysis/results/nozzle_figures.h"
#include "solver/analysis/studies/convergence.h"
#include "solver/gas/catalogue.h"
#include "solver/io/run_files.h"
#include "solver/model/wall_losses.h"
#include "solver/schemes/table.h"
#include "tests/support/checks.h"
#include "tests/support/everyday_cases.h"
#include "tests/support/refusal.h"

#include <fmt/ranges.h>

using namespace shockscope;
using namespace shockscope::test;

namespace {

constexpr std::string_view boreStep = R"(gas.name = "air"
duct.diameter = [["0 m", "100 mm"], ["2 m", "100 mm"], ["2.01 m", "50 mm"], ["6 m", "50 mm"]]
duct.interpolation = "linear"
region = [{ until = "2 m", p = "10 bar", T = "300 K" }, { p = "1 bar", T = "300 K" }]
run.end_time = "7 ms"
)";

// Its stream is slow, and takes hundreds of transits of sound to reach its speed.
constexpr std::string_view venturi = R"toml(gas.name = "air"
duct = { x = [0, 1.5], radius = "0.2 - 0.05 * sin(pi * x / 1.5)^2" }
left = { type = "reservoir", p0 = "102 kPa", T0 = "300 K" }
right = { type = "pressure", p = "1 atm" }
run = { scheme = "cese", cells = 50 }
)toml";

Case caseOf(CaseDocument document, const std::vector<std::string>& assignments) {
    for (const std::string& assignment : assignments) {
        document.assign(assignment);
    }
    return document.resolve();
}

Case written(std::string_view text, const std::vector<std::string>& assignments = {}) {
    return caseOf(CaseDocument::parse(std::string(text)), assignments);
}

std::string joined(const std::vector<std::string>& warnings) {
    return fmt::format("{}", fmt::join(warnings, "\n"));
}

std::string warningsOfCheck(const Case& problem) {
    return joined(checkRun(*solve(problem)).value().warnings);
}

} // namespace

class CheckTest : public QObject {
    Q_OBJECT

private slots:
    // The truth is a run on sixteen times the cells.
    void theEstimateFollowsTheTrueError() {
        const int seeds =
            qEnvironmentVariableIsSet("CHECK_SEEDS") ? qEnvironmentVariableIntValue("CHECK_SEEDS") : 10;
        std::map<std::string, std::vector<double>> factors;
        for (int seed = 1000; seed < 1000 + seeds; ++seed) {
            Case problem = onMesh(everydayCase(seed, "muscl"), 64);
            if (refusalOf(*findScheme("muscl"), problem)) {
                continue;
            }
            const auto truth = solve(onMesh(problem, 16 * problem.run.cells));
            for (const SchemeInfo& scheme : schemeTable()) {
                problem.run.scheme = scheme.name;
                const auto run = scheme.marches() && !refusalOf(scheme, problem) ? solve(problem) : nullptr;
                if (!run || run->state == RunState::Failed) {
                    continue;
                }
                const double error =
                    densityGap(run->latest->profile, truth->latest->profile, problem.run.cells).mean;
                const Check check = checkRun(*run).value();
                QVERIFY2(error <= 0.05 || !check.warnings.empty(),
                         fmt::format("{}, seed {}: {}", scheme.name, seed, error).c_str());
                if (error > 0.002 && check.error) {
                    factors[scheme.name].push_back(std::max(*check.error / error, error / *check.error));
                }
            }
        }
        QCOMPARE(factors.size(), 4U);
        for (auto& [scheme, found] : factors) {
            std::ranges::sort(found);
            CHECK_AT_MOST(found[found.size() / 2], 3);
        }
    }

    void goodResultsPassInSilence() {
        for (const char* name : {"sod", "lax", "nozzle", "rocket-nozzle", "helium-air", "gas-gun",
                                 "tailored-tube", "shock-merging", "shu-osher", "blast-waves"}) {
            QCOMPARE(name + warningsOfCheck(CaseDocument::open(name).resolve()), name);
        }
        for (const char* scheme : {"cese", "muscl", "lagrange", "exact"}) {
            QCOMPARE(warningsOfCheck(sodTube(scheme, 200)), "");
        }
    }

    void aChangeOfBoreWithoutItsJunctionIsCaught() {
        const Execution noJunctions{.fitsJunctions = false};
        const auto run = solve(written(boreStep), noJunctions);
        const std::vector<std::string> warnings = checkRun(*run, noJunctions).value().warnings;
        CHECK_MENTIONS(joined(warnings), "The density may be wrong by");
        CHECK_MENTIONS(joined(warnings), "of its energy");
        CHECK_MENTIONS(joined(warnings), "The area changes 4 times within a cell near x = 1.98");
    }

    void whatFitsBetweenTwoNodesOrStepsIsNamed() {
        const auto sodWith = [](const std::string& assignment) {
            return warningsOfCheck(caseOf(CaseDocument::open("sod"), {"run.cells=50", assignment}));
        };
        CHECK_MENTIONS(sodWith("region.0.p=1 + 9 * exp(-((x - 0.11) / 0.002)^2)"),
                       "varies within a cell near x = 0.1");
        CHECK_MENTIONS(sodWith("left={type='pressure', p='1 + 0.5 * sin(3000 * t)'}"),
                       "left.p varies within a time step");
        const Case sliver = unitTube(
            "muscl", 50,
            {uniformRegion(0.5, {1, 0, 1}), uniformRegion(0.501, {9, 0, 1}), uniformRegion(1, {1, 0, 1})},
            Wall{}, 0.1);
        CHECK_MENTIONS(warningsOfCheck(sliver),
                       "The region at x = 0.5 is thinner than a cell. Try 400 cells.");
    }

    void aWrongMassFlowIsCaughtWhereTheDensityIsRight() {
        const auto run = solve(written(venturi, {"run.scheme=muscl", "run.cells=16"}));
        const Check check = checkRun(*run).value();
        CHECK_AT_MOST(check.error.value(), 0.01);
        CHECK_MENTIONS(joined(check.warnings), "The mass flow may be wrong");
    }

    void aCheckCanBeStopped() {
        const auto run = solve(CaseDocument::open("shu-osher").resolve());
        QVERIFY(!checkRun(*run, {}, [](double fraction) { return fraction < 0.1; }));
    }

    void aFedDuctRunsUntilItHasSettled() {
        const Case problem = written(venturi);
        const auto run = solve(problem);
        QVERIFY(run->latest->time > problem.run.endTime);
        QCOMPARE(run->latest->time, run->problem->run.endTime);
        QCOMPARE(joined(runWarnings(*run)), "");
        // Isentropic flow from the reservoir to the exit pressure.
        const double ratio = std::pow(101325 / 102e3, 1 / 3.5);
        const double flux = 101325 / (287.055 * 300 * ratio) * std::sqrt(7 * 287.055 * 300 * (1 - ratio));
        CHECK_NEAR(nozzleFigures(problem, *run->latest)->massFlow / (flux * std::numbers::pi * 0.04), 1,
                   0.01);
    }

    void aRunThatHasNotSettledSaysSo() {
        const auto run = solve(written(venturi, {"run.end_time=0.2"}));
        QCOMPARE(run->latest->time, 0.2);
        CHECK_MENTIONS(joined(runWarnings(*run)), "has not settled");
        CHECK_MENTIONS(summaryJson(*run), "\"settled\": false");
        const auto changed =
            solve(written(venturi, {"run.end_time=2", "change=[{time=1.95, key='right.p', value=101000}]"}));
        QVERIFY(changed->latest->unsettled);
        QVERIFY(!changed->history.frames.at(changed->history.frames.size() * 9 / 10)->unsettled);
    }

    void aRunawayIsNoGoodState() {
        Snapshot run = *solve(sodTube("muscl", 50));
        QVERIFY(!dropRunaway(run));
        const Frame good = *run.latest;
        Frame wild = good;
        for (int step = 1; step <= 30; ++step) {
            wild.time += 1e-4 / (1 << step);
            wild.profile.points[0].state.p *= 1e7;
            ++wild.step;
            run.history.frames.push_back(run.latest = std::make_shared<const Frame>(wild));
        }
        QVERIFY(dropRunaway(run));
        QCOMPARE(run.latest->step, good.step);
        QCOMPARE(run.history.frames.back()->step, good.step);
        CHECK_MENTIONS(joined(run.warnings), "ran away");
    }

    void everyNumberInAMessageIsShort() {
        const QRegularExpression longNumber("[0-9]{9}");
        CHECK_MENTIONS(temperatureWarning(namedGas("air"), 300, 1e200).value(), "1e+200 K");
        for (int seed = 0; seed < 40; ++seed) {
            Case problem = extremeCase(seed);
            for (const SchemeInfo& scheme : schemeTable()) {
                problem.run.scheme = scheme.name;
                std::string said = refusalOf([&] {
                    Simulation simulation(problem);
                    while (simulation.state() == RunState::Running && simulation.steps() < 300) {
                        simulation.step();
                    }
                    const auto run = simulation.snapshot();
                    throw InputError({}, run->failure + joined(runWarnings(*run)));
                });
                QVERIFY2(!QString::fromStdString(said).contains(longNumber), said.c_str());
            }
        }
    }

    void aGasKeepsItsNameBesideItsOwnGamma() {
        const Gas gas = written(venturi, {"gas={name='hydrogen', gamma=1.3}"}).regions[0].gas;
        QCOMPARE(gas.gamma, 1.3);
        QCOMPARE(transportOf(gas).viscosity(300), transportOf(namedGas("H2")).viscosity(300));
        CHECK_MENTIONS(temperatureWarning(gas, 300, 2000).value(), "close to 1.405 only");
    }

    void aGasWithUnitsButNoRIsWarnedOf() {
        CHECK_MENTIONS(joined(Simulation(written(venturi, {"gas={gamma=1.2}"})).warnings()),
                       "gas.R is not given");
        CHECK_MENTIONS(joined(written(boreStep, {"region.1.gas={gamma=1.2}"}).warnings), "region.1.gas.R");
        QCOMPARE(joined(written(venturi, {"gas={gamma=1.2, R=1}"}).warnings), "");
        QCOMPARE(joined(CaseDocument::open("sod").resolve().warnings), "");
    }

    void aSphereHasNoWallToRubOn() {
        const Case problem =
            caseOf(CaseDocument::open("sod"), {"duct.symmetry=spherical", "losses.friction=true"});
        CHECK_MENTIONS(refusalOf([&] { solve(problem); }), "losses.friction: a spherical flow has no wall");
    }
};

QTEST_APPLESS_MAIN(CheckTest)
#include "check_test.moc"
