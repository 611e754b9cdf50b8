#include "solver/analysis/studies/convergence.h"
#include "solver/errors.h"
#include "solver/io/sweep_files.h"
#include "solver/text.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

#include <numbers>

using namespace shockscope;
using namespace shockscope::test;

namespace {

Function sineWave(double amplitude) {
    return Function([amplitude](double x) { return 1 + amplitude * std::sin(2 * std::numbers::pi * x); });
}

/// The nozzle of Moretti, NASA CR-3689, Tables IV and V.
CaseSweep nozzleSweep(const std::vector<std::string>& ranges) {
    const auto document = CaseDocument::parse(R"(format = 1
        [duct]
        x = [0, 1]
        mach = "0.5 + 2*x"
        [left]
        type = "reservoir"
        p0 = 1
        T0 = 1
        [right]
        type = "pressure"
        p = 0.8
        [run]
        scheme = "exact"
        cells = 20)");
    std::vector<SweepAxis> axes;
    axes.reserve(ranges.size());
    for (const std::string& range : ranges) {
        axes.push_back(SweepAxis::parse(range));
    }
    return {document, SweepGrid(axes)};
}

/// Runs what is left of a shard in a folder, and stops after `most` runs.
std::size_t continueIn(const std::filesystem::path& folder, const CaseSweep& sweep, const Shard& shard,
                       std::size_t most = SweepGrid::mostRuns) {
    SweepJob job = sweep.job(shard, readSweepParts(folder, sweep.fingerprint()));
    SweepPart part(folder, sweep.fingerprint(), shard);
    std::size_t done = 0;
    job.threads = 1;
    job.watcher = [&](double) { return done < most; };
    job.finished = [&](std::size_t run, const Outcome& outcome) {
        part.add(run, outcome);
        ++done;
    };
    return runSweep(job).size();
}

} // namespace

class StudiesTest : public QObject {
    Q_OBJECT

private slots:
    void aSecondOrderSchemeShowsOrderTwoAgainstTheExactSolution() {
        const Case problem = unitTube("cese", 10, {{1, {}, sineWave(0.2), 1.0, 1.0}}, Periodic{}, 0.5);
        const Convergence study = studyConvergence(problem, {400, 100, 200});
        QCOMPARE(study.truth, Truth::ExactSolution);
        QVERIFY(study.meshes[0].cells == 100 && !study.meshes[0].order);
        CHECK_NEAR(study.meshes[2].order.value(), 2, 0.3);
        CHECK_NEAR(study.fittedOrder().value(), 2, 0.3);
    }

    void withoutAnExactSolutionTheFinestRunIsTheTruth() {
        for (const char* scheme : {"muscl", "lambda"}) {
            Case problem = unitTube(scheme, 50, {{1, {}, 1.0, 0.0, sineWave(0.1)}}, Periodic{}, 0.3);
            problem.run.timeStep = 0.01; // stable on the finer meshes only if it shrinks with them
            const Convergence study = studyConvergence(problem, {50, 100, 1000});
            QCOMPARE(study.truth, Truth::FinestRun);
            CHECK_NEAR(study.meshes[1].order.value(), 2, 0.4);
            QVERIFY(!study.meshes[2].l1Density);
            QVERIFY(split(convergenceCsv({study}), '\n')[3].starts_with("1000,,,"));
            QVERIFY_THROWS_EXCEPTION(InputError, studyConvergence(problem, {50}));
        }
    }

    void meshesAreReadAsPeopleTypeThem() {
        QVERIFY((parseMeshes(" 200, 50;1e2 50", 1000) == std::vector{50, 100, 200}));
        for (const char* bad : {"", "50,many", "1", "50.5", "2000", "nan"}) {
            QVERIFY_THROWS_EXCEPTION(InputError, parseMeshes(bad, 1000));
        }
    }

    void rangesTakeUnitsAndEvenRatios() {
        QVERIFY((SweepAxis::parse("a=0.1:0.5:5").values == std::vector{0.1, 0.2, 0.3, 0.4, 0.5}));
        QVERIFY((SweepAxis::parse("a=100:1:3:log").values == std::vector{100.0, 10.0, 1.0}));
        const SweepAxis pressures = SweepAxis::parse("right.p = 1 : 3 bar : 3");
        QCOMPARE(pressures.text(pressures.values[1]), "200000 Pa");
        for (const char* bad : {"a", "=1:2:3", "a=1:2", "a=1:2:0", "a=1:2:2.5", "a=1,5:2:3", "a=0:1:3:log",
                                "a=1 m:2 bar:3", "a=1:2:1e9", "a=1:inf:3"}) {
            QVERIFY_THROWS_EXCEPTION(InputError, SweepAxis::parse(bad));
        }
        QVERIFY_THROWS_EXCEPTION(InputError, nozzleSweep({"a=1:2:1000", "b=1:2:1000"}));
        QVERIFY_THROWS_EXCEPTION(InputError, nozzleSweep({"right.pp=0.5:0.9:3"}).someCase());
        QVERIFY_THROWS_EXCEPTION(InputError, Shard::parse("3/2"));
    }

    void theShockFollowsTheExitPressure() {
        const CaseSweep sweep = nozzleSweep({"right.p=0.814152706:0.787241745:2"});
        const Outcomes outcomes = runSweep(sweep.job());
        CHECK_NEAR(outcomes.at(0).number("shock_x").value(), 0.60, 1e-6);
        CHECK_NEAR(outcomes.at(1).number("shock_x").value(), 0.63, 1e-6);
    }

    void aRunThatFailsIsARowWithItsReason() {
        const CaseSweep sweep = nozzleSweep({"right.p=-0.5:1.5:3"});
        const std::string table = sweepCsv(sweep.grid, runSweep(sweep.job()));
        const auto rows = split(table, '\n');
        QVERIFY(rows[1].find("failed,") != std::string::npos && rows[1].find("right.p") != std::string::npos);
        QVERIFY(rows[2].ends_with(",ok,"));
        QVERIFY(rows[3].find("failed,") != std::string::npos);
    }

    void shardsThatAreInterruptedAndResumedGiveTheWholeTable() {
        const CaseSweep sweep = nozzleSweep({"right.p=0.1:1.2:7", "gas.gamma=1.2:1.6:3"});
        const QTemporaryDir temporary;
        const std::filesystem::path folder = temporary.path().toStdString();
        QCOMPARE(continueIn(folder, sweep, Shard::parse("1/2"), 4), 4U);
        const auto part = std::filesystem::directory_iterator(folder / "parts")->path();
        std::filesystem::resize_file(part, std::filesystem::file_size(part) - 9); // killed while writing
        QCOMPARE(continueIn(folder, sweep, Shard::parse("1/2")), 8U);
        QCOMPARE(continueIn(folder, sweep, Shard::parse("0/2")), 10U);
        QCOMPARE(sweepCsv(sweep.grid, readSweepParts(folder, sweep.fingerprint())),
                 sweepCsv(sweep.grid, runSweep(sweep.job())));

        CaseSweep other = sweep;
        other.document.set("left.p0", "2");
        QVERIFY(readSweepParts(folder, other.fingerprint()).empty());
    }
};

QTEST_APPLESS_MAIN(StudiesTest)
#include "studies_test.moc"
