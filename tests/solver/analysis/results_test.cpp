// The numbers that people read off a run are right, and their errors cover what a finer run gives.

#include "solver/analysis/checking/trace_error.h"
#include "solver/analysis/design/tube_design.h"
#include "solver/analysis/results/pressure_trace.h"
#include "solver/analysis/results/regime_marks.h"
#include "solver/analysis/results/shot.h"
#include "solver/analysis/studies/convergence.h"
#include "solver/gas/catalogue.h"
#include "solver/io/insert_edit.h"
#include "solver/io/run_files.h"
#include "solver/io/sweep_files.h"
#include "solver/plane/flow.h"
#include "tests/support/checks.h"
#include "tests/support/random_rigs.h"
#include "tests/support/refusal.h"

#include <nlohmann/json.hpp>

#include <fstream>

using namespace shockscope;
using namespace shockscope::test;

namespace {

constexpr std::array marchingSchemes{"lambda", "muscl", "cese", "lagrange"};

/// A built-in case, or a file of the folder of shots.
CaseDocument rig(const std::string& name, const std::vector<std::string>& assignments = {}) {
    CaseDocument document = CaseDocument::open(
        name.ends_with(".toml") ? QT_TESTCASE_SOURCEDIR "/solver/schemes/shots/" + name : name);
    for (const std::string& assignment : assignments) {
        document.assign(assignment);
    }
    return document;
}

std::shared_ptr<const Snapshot> runOf(const std::string& name,
                                      const std::vector<std::string>& assignments = {}) {
    return solve(rig(name, assignments).resolve());
}

std::string schemeOf(const char* name) {
    return std::string("run.scheme=") + name;
}

/// NaN if the run does not have it.
double valueOf(const Snapshot& run, const std::string& name) {
    const std::vector<RunResult> results = resultsOf(run);
    const RunResult* result = findResult(results, name);
    return result != nullptr ? result->value.value_or(NAN) : NAN;
}

bool isJudged(const std::string& name) {
    return name == "p5" || name == "T5" || name == "test_time" || name == "thrust" ||
           name.ends_with("shock_speed") || name.ends_with("_peak_p");
}

int numberFromEnvironment(const char* name, int fallback) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : fallback;
}

/// How the stated errors compare with the distances from a fine run.
struct Coverage {
    int results = 0;
    std::vector<std::string> misses;
    std::vector<double> overstatements;

    void judge(const Check& check, const Snapshot& fine, const std::string& run) {
        const std::vector<RunResult> truths = resultsOf(fine);
        for (const RunResult& result : check.results) {
            const std::optional<double> truth = findResult(truths, result.name)->value;
            if (!isJudged(result.name) || !result.value || !truth) {
                continue;
            }
            ++results;
            const double gap = std::abs(*result.value - *truth);
            if (gap > 3 * *result.error + 0.01 * std::abs(*truth)) {
                misses.push_back(fmt::format("{}: {} is {:.5g} ± {:.2g}, not {:.5g}", run, result.name,
                                             *result.value, *result.error, *truth));
            }
            if (gap > 0.01 * std::abs(*truth)) {
                overstatements.push_back(*result.error / gap);
            }
        }
    }
};

} // namespace

class ResultsTest : public QObject {
    Q_OBJECT

private slots:
    void everySchemeReadsTheDesignedShotEitherWayRound() {
        const TubeDesign design = designTube({namedGas("helium"), namedGas("air"), 1e4, 295, 295}, 2.6);
        const std::string driver = fmt::format("gas = 'He', p = {}, T = 295", design.state4.p);
        const std::string driven = "gas = 'air', p = 1e4, T = 295";
        for (const bool isMirrored : {false, true}) {
            CaseDocument tube = CaseDocument::parse(fmt::format(
                "duct.x = [0, 10]\nrun.end_time = 0.012\nregion = [{{ until = {}, {} }}, {{ {} }}]",
                isMirrored ? 6 : 4, isMirrored ? driven : driver, isMirrored ? driver : driven));
            for (const char* scheme : marchingSchemes) {
                tube.set("run.scheme", scheme);
                const Shot shot = shotOf(*solve(tube.resolve())).value();
                QCOMPARE(shot.test.x, isMirrored ? 0 : 10);
                CHECK_NEAR(std::abs(shot.incident.speed) / design.shockSpeed, 1, 0.003);
                CHECK_NEAR(shot.incident.attenuation, 0, 0.003);
                CHECK_NEAR(shot.test.p5 / design.state5.p, 1, 0.01);
                CHECK_NEAR(shot.test.T5 / temperature(design.fill.driven, design.state5), 1, 0.006);
                CHECK_NEAR(shot.mismatch.value(), design.mismatch, 0.003);
                QCOMPARE(shot.test.endedBy, TestEnd::ExpansionFromContact);
            }
        }
    }

    // 843.5 m/s is that of the exact Riemann solution.
    void aGaugeAtOrNearTheWallTimesTheIncidentShock() {
        for (const char* scheme : marchingSchemes) {
            for (const char* change : {"run.end_time=30 ms", "run.end_time=4.9 ms", "probe.1.x=6"}) {
                const auto speeds =
                    speedsBetweenProbes(*runOf("probe-near-end-wall.toml", {schemeOf(scheme), change}));
                QCOMPARE(speeds.size(), 1U);
                CHECK_NEAR(speeds[0].speed / 843.5, 1, 0.01);
            }
        }
    }

    void twoShocksAreNotJoinedIntoOneSpeed() {
        for (const char* scheme : {"lambda", "lagrange"}) {
            for (const char* name : {"speed-across-diaphragm.toml", "ludwieg-tube", "expansion-tube"}) {
                QVERIFY2(speedsBetweenProbes(*runOf(name, {schemeOf(scheme)})).empty(), name);
            }
        }
        for (const MeanSpeed& mean : speedsBetweenProbes(*runOf("free-piston-tunnel"))) {
            QVERIFY(mean.speed > 2500);
        }
    }

    void theLeadingShockStaysInTheDrivenTube() {
        for (const char* scheme : marchingSchemes) {
            const auto tracks = leadingShock(*runOf("probe-near-end-wall.toml", {schemeOf(scheme)}));
            QCOMPARE(tracks.size(), 1U);
            QVERIFY(tracks[0].front().x >= 2 && tracks[0].back().x == 6);
        }
    }

    void aTunnelIsReadBeforeItsNozzle() {
        for (const char* scheme : marchingSchemes) {
            const auto run = runOf("dump-tank.toml", {schemeOf(scheme), "run.end_time=6 ms"});
            QVERIFY(!endWallOf(*run->problem));
            const Shot shot = shotOf(*run).value();
            CHECK_NEAR(shot.test.x, 5, 0.01);
            CHECK_NEAR(shot.test.p5 / 2.9e6, 1, 0.02);
            CHECK_NEAR(shot.meanP.value() / 2.9e6, 1, 0.04);
            // Nitrogen holds 1.556 MJ/kg at 1400 K, counted from 0 K.
            CHECK_NEAR(shot.totalEnthalpy.value() / 1.556e6, 1, 0.03);
            // At an area ratio of 100 and γ = 1.38, a normal shock keeps 1.61 % of the stagnation pressure.
            // The whole nozzle has a few of lagrange's cells, and its check says so.
            const double pitot = 0.0161 * *shot.meanP;
            CHECK_NEAR(shot.pitotP.value(), pitot,
                       scheme == std::string("lagrange")
                           ? *findResult(checkRun(*run)->results, "pitot_p")->error
                           : 0.08 * pitot);
        }
    }

    // The contact's expansion would end this test too, but the driver's comes first.
    void theWaveThatComesFirstIsNamedAsTheEndOfTheTest() {
        const auto testWith = [](double driverLength) {
            return testTime(*solve(CaseDocument::parse(fmt::format(R"(
                gas.name = "argon"
                duct = {{ x = [{}, 6], diameter = 0.076 }}
                region = [{{ until = 0, gas = "helium", p = "171.4 kPa", T = 295 }}, {{ p = "7.925 kPa", T = 295 }}]
                losses.model = "boundary layer"
                run = {{ cells = 200, end_time = "13 ms" }})",
                                                                   -driverLength))
                                       .resolve()))
                .value();
        };
        const TestTime shorter = testWith(3);
        const TestTime longer = testWith(6);
        CHECK_AT_MOST(shorter.duration(), 0.9 * longer.duration());
        QCOMPARE(shorter.endedBy, TestEnd::DriverExpansion);
        QCOMPARE(longer.endedBy, TestEnd::ExpansionFromContact);
    }

    void aLongerDriverLengthensATestThatItsExpansionEnds() {
        const TestTime test = testTime(*runOf("tailored-mixture.toml")).value();
        QCOMPARE(test.endedBy, TestEnd::DriverExpansion);
        CHECK_NEAR(test.duration() / 9.06e-3, 1, 0.05);
        const auto longer =
            runOf("tailored-mixture.toml", {"duct.diameter.0.0=-6", "duct.x.0=-6", "run.end_time=40 ms"});
        CHECK_NEAR(valueOf(*longer, "test_time") / 20.8e-3, 1, 0.05);
    }

    // The rise of 6.8 % a millisecond is measured.
    void aSlowRiseDoesNotEndTheTest() {
        for (const char* scheme : marchingSchemes) {
            const Shot shot =
                shotOf(*runOf("nitrogen-shot.toml", {schemeOf(scheme), "run.end_time=20 ms"})).value();
            QCOMPARE(shot.test.endedBy, TestEnd::ShockFromContact);
            CHECK_NEAR(shot.test.duration() / 4.7e-3, 1, 0.05);
            CHECK_NEAR(shot.rise.value() / 68, 1, 0.2);
            QVERIFY(shot.incident.attenuation > 0.003);
        }
    }

    void theTestEndsAtTheToleranceThatWasSet() {
        for (const double tolerance : {0.02, 0.1}) {
            const auto run = runOf("tailored-tube",
                                   {fmt::format("run.test_tolerance={}", tolerance), "run.end_time=16 ms"});
            const TestTime test = testTime(*run).value();
            CHECK_NEAR(PressureTrace(*run->history.probes[1]).at(test.end).state.p / test.p5, 1 - tolerance,
                       1e-3);
        }
        CHECK_MENTIONS(refusalOf([] { runOf("sod", {"run.test_tolerance=5"}); }), "write 0.05 for 5 %");
    }

    void aSmearedShockIsNotReadLate() {
        for (const char* scheme : marchingSchemes) {
            CHECK_NEAR(valueOf(*runOf("slow-valve.toml", {schemeOf(scheme)}), "p5") / 0.98e6, 1, 0.02);
        }
    }

    void anInsertsProposalReportsWhatItsRunGives() {
        CaseDocument document = rig("insert.toml", {"run.cells=300", "run.end_time=18 ms"});
        CHECK_NEAR(valueOf(*solve(document.resolve()), "mean_T") / 1223, 1, 0.005);
        const DriverInsert insert = proposeInsert(document).value();
        applyInsert(document, insert);
        const auto run = solve(document.resolve());
        const TestTime test = testTime(*run).value();
        double highest = 0;
        for (const ProbeSample& sample : run->history.probes[1]->samples) {
            highest = std::max(highest, sample.time < test.start + insert.duration ? sample.state.p : 0);
        }
        CHECK_NEAR(insert.riseAfter * insert.duration, highest / test.p5 - 1, 0.005);
        CHECK_NEAR(insert.meanT / valueOf(*run, "mean_T"), 1, 0.003);
    }

    // Quasi-one-dimensional theory for the ring around the rod.
    void aBodyCountsInTheAreasOfANozzle() {
        const auto run = runOf("rod-in-nozzle.toml", {"run.cells=60"});
        CHECK_NEAR(valueOf(*run, "area_ratio"), (26.0 * 26 - 14 * 14) / (20 * 20 - 14 * 14), 1e-6);
        CHECK_NEAR(valueOf(*run, "characteristic_velocity") / 429, 1, 0.02);
        CHECK_NEAR(valueOf(*run, "discharge_coefficient") / 0.998, 1, 0.02);
        CHECK_NEAR(valueOf(*run, "exit_pressure") / 142e3, 1, 0.02);
        CHECK_NEAR(valueOf(*run, "exit_temperature") / 141, 1, 0.02);
    }

    void separationIsJudgedAtTheWallAndShownInSweeps() {
        const auto run = runOf("bell.toml", {"gas.model=ideal", "right.p=260 kPa", "run.dimensions=2",
                                             "run.start=steady", "run.cells=60", "run.end_time=0.6 ms"});
        CHECK_NEAR(valueOf(*run, "wall_pressure_ratio") / 0.67, 1, 0.05);
        QCOMPARE(outcomeOf(*run).number("separated"), 0);
        QCOMPARE(outcomeOf(*runOf("bell.toml", {"gas.model=ideal", "right.p=260 kPa"})).number("separated"),
                 1);
    }

    // Fanno's relations: fL/D = 2 chokes a stream of Mach 0.4183, whose A*/A is 0.6512.
    void frictionMovesTheChokingMark() {
        CHECK_NEAR(regimeMarksOf(rig("fanno.toml").resolve())->choking / (5e5 * 0.6512 * 0.5283), 1, 0.005);
        const CriticalPressures smooth = regimeMarksOf(rig("nozzle").resolve()).value();
        const CriticalPressures rough =
            regimeMarksOf(rig("nozzle", {"losses.friction_factor=0.03"}).resolve()).value();
        const auto run = runOf("nozzle", {"losses.friction_factor=0.03", "run.start=regions",
                                          "run.scheme=muscl", "right.p=10 kPa", "run.cells=100"});
        CHECK_NEAR(rough.design / valueOf(*run, "exit_pressure"), 1, 0.01);
        QVERIFY(rough.choking < smooth.choking);
    }

    void aCurveAlongASideStaysWithinTheField() {
        const auto run = runOf("wedge", {"run.cells=100"});
        const plane::Flow& flow = *run->latest->profile.plane;
        double most = 0;
        for (int k = 0; k < flow.grid().cells(); ++k) {
            most = std::max(most, plane::machNumber(
                                      flow.gas(), flow.at(k % flow.grid().columns, k / flow.grid().columns)));
        }
        for (const plane::LinePoint& point : flow.wall) {
            CHECK_AT_MOST(plane::machNumber(flow.gas(), point.state), 1.01 * most);
        }
    }

    // The finer values are those of 1600 cells, and of 400 in two dimensions.
    void theErrorOfACoarseRunCoversTheFinerValue() {
        const auto covers = [](const Snapshot& run, std::size_t probe, double from, double to, double finer) {
            const Check check = checkRun(run).value();
            const PressureTrace own(*run.history.probes[probe]);
            const TraceError band(check, probe, [](const ProbeSample& sample) { return sample.state.p; });
            double error = 0;
            for (int i = 0; i < 20; ++i) {
                const double time = std::lerp(from, to, (i + 0.5) / 20);
                error += band.at(time, own.at(time).state.p) / 20;
            }
            QVERIFY(!check.warnings.empty());
            CHECK_NEAR(own.lineBetween(from, to).mean, finer, error);
        };
        const auto heg = runOf("heg-495.toml", {"run.end_time=0.164"});
        const double shock = valueOf(*heg, "s4_shock_time");
        covers(*heg, 4, shock + 0.3e-3, shock + 1e-3, 64.8e6);
        const auto piston = runOf("free-piston.toml", {"run.end_time=49.5 ms"});
        const double burst = valueOf(*piston, "burst_time_1");
        covers(*piston, 1, burst + 0.4e-3, burst + 0.4e-3, 6293);

        const Check check = checkRun(*runOf("sharp-throat-2d.toml")).value();
        const RunResult& flow = *findResult(check.results, "mass_flow");
        CHECK_NEAR(*flow.value, 1.347, *flow.error);
        QVERIFY(!check.warnings.empty());
    }

    void lagrangeAgreesWithLambdaWithinTheirErrors() {
        const Check fitted = checkRun(*runOf("tailored-tube")).value();
        const Check smeared = checkRun(*runOf("tailored-tube", {schemeOf("lagrange")})).value();
        for (const char* name : {"p5", "T5", "test_time"}) {
            const RunResult& one = *findResult(fitted.results, name);
            const RunResult& other = *findResult(smeared.results, name);
            CHECK_NEAR(*one.value, *other.value, *one.error + *other.error);
            CHECK_AT_MOST(other.relativeError(), 0.02);
        }
    }

    // RIG_SEEDS and RIG_FIRST_SEED choose a larger sample. The fine run has four times the cells.
    void theErrorsOfRandomRigsCoverAFineRun() {
        const int first = numberFromEnvironment("RIG_FIRST_SEED", 700);
        Coverage coverage;
        for (int seed = first; seed < first + numberFromEnvironment("RIG_SEEDS", rigKinds - 1); ++seed) {
            Case problem = randomRig(seed).resolve();
            const auto fine = solve(onMesh(problem, 4 * problem.run.cells));
            QCOMPARE(fine->failure, "");
            for (const char* scheme : marchingSchemes) {
                problem.run.scheme = scheme;
                if (!refusalOf(*findScheme(scheme), problem)) {
                    const auto run = solve(problem);
                    QCOMPARE(run->failure, "");
                    coverage.judge(checkRun(*run).value(), *fine, fmt::format("seed {}, {}", seed, scheme));
                }
            }
        }
        for (const std::string& miss : coverage.misses) {
            qInfo("%s", miss.c_str());
        }
        qInfo("%d of %d results are not covered; the median overstatement is %.2f",
              static_cast<int>(coverage.misses.size()), coverage.results, median(coverage.overstatements));
        CHECK_AT_MOST(coverage.misses.size(), 0.03 * coverage.results);
        CHECK_AT_MOST(median(coverage.overstatements), 5);
    }

    void theSummaryAndASweepReadOneTable() {
        const CaseSweep sweep{rig("helium-air"), SweepGrid({SweepAxis::parse("run.cells=100:100:1")}), true};
        const Outcome row = runSweep(sweep.job()).at(0);
        const auto run = solve(sweep.someCase());
        const auto checked = nlohmann::json::parse(summaryJson(*run, checkRun(*run)))["results"];
        for (const auto& [name, result] : checked.items()) {
            QCOMPARE(row.number(name), result["value"].get<double>());
            QCOMPARE(row.number(name + "_error"), result["error"].get<double>());
        }
        QCOMPARE(checked["p5"]["unit"].get<std::string>(), "Pa");
        QCOMPARE(checked["attenuation"]["unit"].get<std::string>(), "1/m");
        QVERIFY(nlohmann::json::parse(summaryJson(*run))["results"]["p5"]["error"].is_null());
        QVERIFY(!nlohmann::json::parse(summaryJson(*runOf("helium-air", {"run.end_time=1 ms"})))["results"]
                     .contains("p5"));
    }

    void aReusedFolderLosesOnlyWhatAnEarlierRunWrote() {
        const QTemporaryDir scratch;
        const std::filesystem::path folder = scratch.path().toStdString();
        const auto write = [&](const CaseDocument& document, bool withField) {
            writeRunFolder(folder, document, *solve(document.resolve()), withField);
        };
        write(rig("wedge", {"run.cells=20"}), true);
        std::ofstream(folder / "pistons.csv") << "piston,t,x,velocity\n";
        std::ofstream(folder / "wall.csv") << "x,y\n0,1\n";
        write(rig("sod"), false);
        for (const char* name : {"plane.csv", "plane.vtk", "field.csv", "field.vtk"}) {
            QVERIFY2(!std::filesystem::exists(folder / name), name);
        }
        QVERIFY(std::filesystem::exists(folder / "pistons.csv") &&
                std::filesystem::exists(folder / "wall.csv"));
    }
};

QTEST_APPLESS_MAIN(ResultsTest)
#include "results_test.moc"
