// Aiming a shot, fitting it to measurements, and reducing a day's shots. Answers are those of shock-tube
// theory.

#include "solver/analysis/design/uncertainty.h"
#include "solver/analysis/results/results.h"
#include "solver/fitting/shot_log.h"
#include "solver/fitting/tube_aim.h"
#include "solver/io/atomic_file.h"
#include "solver/io/design_files.h"
#include "solver/io/insert_edit.h"
#include "tests/support/checks.h"
#include "tests/support/random_cases.h"
#include "tests/support/refusal.h"

#include <QTemporaryDir>

#include <fmt/ranges.h>

#include <numbers>

using namespace shockscope;

namespace {

constexpr std::string_view argonTube = R"(
duct = { x = [-2, 4], diameter = 0.1 }
region = [{ until = 0, gas = "He", p = "2 bar", T = 295 }, { gas = "Ar", p = "0.1 bar", T = 295 }]
probe = [{ name = "a", x = 2 }, { name = "b", x = 3.5 }]
run = { end_time = "7 ms", cells = 100 }
)";

constexpr std::string_view airGun = R"(
gas = { gamma = 1.4, R = 287 }
duct = { x = [-8, 2.1], area = 1e-3 }
region = [{ until = 0, p = 5e6, T = 300 }, { p = 1, T = 300 }]
piston = [{ x = [0, 0.1], mass = 0.1 }]
right.type = "transmissive"
run.end_time = 0.05
)";

CaseDocument tubeWith(const Assignments& assignments = {}, const std::filesystem::path& file = {}) {
    return withAssignments(CaseDocument::parse(std::string(argonTube), file), assignments);
}

DesignRequest heliumIntoArgon(const DesignAim& aim) {
    return {.driver = "He", .driven = "Ar", .T1 = 295, .T4 = 295, .aim = aim};
}

double resultOf(const CaseDocument& document, std::string_view name) {
    return findResult(resultsOf(*solve(document.resolve())), name)->value.value();
}

double gaussian(test::Dice& dice) {
    return std::sqrt(-2 * std::log(1 - dice.between(0, 1))) * std::cos(dice.between(0, 2 * std::numbers::pi));
}

/// What a gauge half a metre from the end wall records, on a clock of its own.
std::string noisyTrace(const TubeDesign& shot, test::Dice& dice) {
    const double incident = 3.5 / shot.shockSpeed;
    const double reflected = 4 / shot.shockSpeed + 0.5 / shot.reflectedSpeed;
    const double clock = dice.between(-0.01, 0.01);
    std::string text = "t (s),p (Pa)\n";
    for (int i = 0; i < 1500; ++i) {
        const double t = incident - 5e-4 + (reflected - incident + 6.5e-4) * i / 1500;
        const double p = t < incident ? shot.fill.p1 : (t < reflected ? shot.state2.p : shot.state5.p);
        text += fmt::format("{},{}\n", t + clock, p + 0.02 * shot.state5.p * gaussian(dice));
    }
    return text;
}

} // namespace

class FitTest : public QObject {
    Q_OBJECT

    std::filesystem::path fileWith(const char* name, const std::string& text) const {
        const std::filesystem::path file = m_folder.filePath(name).toStdString();
        writeAtomically(file, text);
        return file;
    }

    QTemporaryDir m_folder;

private slots:
    void twoTargetsGiveBothFillsOfTheory() {
        const TubeDesign theory = designFor(heliumIntoArgon(ByReflectedState{1800, 3e5}));
        const FitOutcome found =
            fitCase(tubeWith(), {{{"region.0.p"}, {"region.1.p"}}, {{"T5", "1800 K"}, {"p5", "3 bar"}}})
                .value();
        QVERIFY2(found.converged, found.failure.c_str());
        CHECK_NEAR(found.values[0].value / theory.state4.p, 1, 2e-3);
        CHECK_NEAR(found.values[1].value / theory.fill.p1, 1, 2e-3);
        CHECK_AT_MOST(found.runs, 25);
    }

    void aTargetOutOfReachGivesTheNearest() {
        const FitOutcome found =
            fitCase(tubeWith(), {{VariedKey::parse("region.0.p=1:5 bar")}, {{"T5", "9000 K"}}}).value();
        QVERIFY(!found.converged);
        CHECK_MENTIONS(found.failure, "out of reach");
        CHECK_NEAR(found.values[0].value, 5e5, 1);
    }

    // T₅ depends on the ratio of the fills alone.
    void keysThatDoTheSameAreNamed() {
        const FitOutcome found =
            fitCase(tubeWith(), {{{"region.0.p"}, {"region.1.p"}}, {{"T5", "1500 K"}}}).value();
        QVERIFY(found.converged);
        QCOMPARE(found.indistinguishable.size(), 1U);
    }

    void badRequestsAreRefusedByName() {
        const auto refusalWith = [](const FitRequest& request) {
            return refusalOf([&] { fitCase(tubeWith(), request); });
        };
        CHECK_MENTIONS(refusalWith({{{"region.0.p"}}, {{"T55", "1 K"}}}), "T5");
        CHECK_MENTIONS(refusalWith({{{"region.0.p"}}, {{"T5", "1 bar"}}}), "temperature");
        CHECK_MENTIONS(refusalWith({{{"region.7.p"}}, {{"T5", "1500"}}}), "region.7.p");
        CHECK_MENTIONS(refusalWith({{{"run.cells"}}, {{"T5", "1500"}}}), "cannot be fitted");
        CHECK_MENTIONS(refusalWith({{{"region.0.p"}}}), "nothing to fit");
        QVERIFY(!fitCase(tubeWith(), {{{"region.0.p"}}, {{"T5", "1500"}}}, [](double) { return false; }));
    }

    // FIT_FIRST_SEED chooses another twenty.
    void noisyTracesGiveTheirDriverPressureWithinItsUncertainty() {
        const int first = std::max(1, qEnvironmentVariableIntValue("FIT_FIRST_SEED"));
        int covered = 0;
        for (int seed = first; seed < first + 20; ++seed) {
            test::Dice dice(seed);
            const TubeDesign shot =
                designFor(heliumIntoArgon(ByDriverPressure{1e4, dice.between(1.5e5, 3e5)}));
            const auto folder = fileWith("trace.csv", noisyTrace(shot, dice)).parent_path();
            const CaseDocument tube =
                tubeWith({{"overlay.0", R"({ file = "trace.csv", probe = "b" })"}, {"run.end_time", "9 ms"}},
                         folder / "tube.toml");
            const FitOutcome found = fitCase(tube, {{{"region.0.p"}}}).value();
            QVERIFY2(found.converged, found.failure.c_str());
            const double doubt = found.values[0].uncertainty.value();
            CHECK_AT_MOST(doubt / shot.state4.p, 0.02);
            covered += std::abs(found.values[0].value - shot.state4.p) <= 2 * doubt ? 1 : 0;
        }
        qInfo("%d of 20 lie within twice their uncertainty", covered);
        QVERIFY(covered >= 18);
    }

    void twoArrivalsGiveTheDriverPressure() {
        const TubeDesign shot = designFor(heliumIntoArgon(ByShockSpeed{1e4, 750}));
        const CaseDocument tube = tubeWith({{"probe.0.arrival", "0.1"}, {"probe.1.arrival", "0.102"}});
        CHECK_NEAR(fitCase(tube, {{{"region.0.p"}}}).value().values[0].value / shot.state4.p, 1, 2e-3);
    }

    void aRealTubeIsAimedAndTailoredUnderItsBoundaryLayer() {
        DesignRequest request{.driver = "He",
                              .driven = "0.02 O2 + 0.04 H2 + 0.94 Ar",
                              .model = GasModel::Frozen,
                              .T1 = 295,
                              .T4 = 295,
                              .boreRatio = 1.5,
                              .aim = ByReflectedState{1200, 202650}};
        const DriverBlend blend = tailoringBlend(request, "N2");
        request.driver = blend.text();
        const TubeDesign design = designFor(request);
        CaseDocument shot = designCase(design, {3, 8, 0.1016}, request);
        addDriverShare(shot, blend);
        const FitRequest aim = addWallAndAim(shot, design);
        const FitOutcome found = fitCase(shot, aim).value();
        qInfo("%s", fitJson(found).c_str());
        QVERIFY2(found.converged, found.failure.c_str());
        CHECK_AT_MOST(found.runs, 60);
        const std::vector<RunResult> results =
            resultsOf(*solve(withAssignments(shot, found.assignments).resolve()));
        CHECK_NEAR(*findResult(results, "T5")->value / 1200, 1, 3e-3);
        CHECK_NEAR(*findResult(results, "p5")->value / 202650, 1, 3e-3);
        CHECK_NEAR(*findResult(results, "mismatch")->value, 0, 3e-3);
    }

    // The shock has 800 m/s at the wall, and 1 % more for each metre before it.
    void aLogGivesTheSpeedAtTheWallAndGoesOnAfterABadRow() {
        const auto timeAt = [](double distance) { return 1e6 * (1 - std::log(1 + 0.01 * distance) / 8); };
        const std::string times = fmt::format("{:.4f};{:.4f};{:.4f}", timeAt(1.5), timeAt(0.8), timeAt(0.1));
        const auto file = fileWith(
            "log.csv", fmt::format("Shots of one day\nshot;p1 (kPa);T1 (degC);t1 (us);t2 (us);t3 (us)\n"
                                   "1;10;21.85;{0}\n2;10;20;3;2;1\n3;20;21.85;{0}\n",
                                   times));
        const ReducedLog log = reduceLog(
            file, LogSettings::read({{"driven", "Ar"}, {"model", "ideal"}, {"gauges", "1.5, 0.8, 0.1 m"}}));
        const TubeDesign theory = designFor(heliumIntoArgon(ByShockSpeed{1e4, 800}));
        QCOMPARE(log.shots.size(), 3U);
        CHECK_NEAR(log.shots[0].speed, 800, 0.02);
        CHECK_NEAR(log.shots[0].attenuation.value(), 0.01, 1e-4);
        CHECK_NEAR(log.shots[0].T5 / temperature(theory.gasOf(5), theory.state5), 1, 1e-4);
        CHECK_MENTIONS(log.shots[1].fault, "after gauge 1");
        CHECK_NEAR(log.shots[2].p5 / theory.state5.p, 2, 2e-4);
    }

    void aLogSaysWhenItsIntervalsAreOutOfOrder() {
        const ReducedLog log = reduceLog(
            fileWith("swapped.csv", "p1 (kPa),T1 (K),dt2 (us),dt1 (us)\n10,295,502,498\n10,295,503,499\n"),
            LogSettings::read({{"driven", "Ar"}, {"gauges", "0.9, 0.5, 0.1 m"}}));
        CHECK_MENTIONS(log.notes.at(0), "in the order dt2, dt1");
    }

    // At one Mach number p₅ goes as p₁.
    void aDoubtOfTheFillPressureCarriesToP5() {
        DesignRequest request = heliumIntoArgon(ByMach{1e4, 2.5});
        request.doubts.p1 = parseSpread("2 %", {});
        const TubeDesign design = designFor(request);
        const DesignUncertainty doubts = uncertaintyOf(design, request);
        CHECK_NEAR(doubts.p5 / design.state5.p, 0.02, 1e-6);
        CHECK_NEAR(doubts.T5, 0, 1e-6);
    }

    // A simple wave pushes the projectile: x(v) follows in closed form for γ = 1.4, with s = 1 − v/5a, as
    // x = (m a²/pA) (5/6 − 5/s⁵ + 25/(6 s⁶)).
    void aProjectileLeavesTheMuzzleAtItsSpeed() {
        for (const std::string scheme : {"lambda", "lagrange"}) {
            const CaseDocument gun =
                withAssignments(CaseDocument::parse(std::string(airGun)), {{"run.scheme", scheme}});
            QCOMPARE(solve(gun.resolve())->failure, "");
            const double a = std::sqrt(1.4 * 287 * 300);
            const double s = 1 - resultOf(gun, "muzzle_speed_0") / (5 * a);
            CHECK_NEAR(0.1 * a * a / 5e3 * (5.0 / 6 - 5 / std::pow(s, 5) + 25 / (6 * std::pow(s, 6))), 2,
                       0.04);
        }
    }

    // It measured 2.9 ms, where a layer that takes no gas gives 4.7.
    void theLeakShortensTheNitrogenShotTowardsItsMeasuredTime() {
        const CaseDocument shot =
            withAssignments(CaseDocument::open(fmt::format("{}/solver/schemes/shots/nitrogen-shot.toml",
                                                           QT_TESTCASE_SOURCEDIR)),
                            {{"run.end_time", "20 ms"}});
        qInfo("%g s", resultOf(shot, "mirels_test_time"));
        CHECK_NEAR(resultOf(shot, "mirels_test_time"), 2.9e-3, 0.2 * 2.9e-3);
    }

    void anInsertIsTabulatedFromItsOwnEnd() {
        const Duct duct =
            tubeWith({{"duct.insert", "[[-1.5, 0.04], [-1, 0.03], [-0.5, 0]]"}}).resolve().duct();
        QCOMPARE(insertCsv(duct, requireUnit("mm", Dimension::Length)),
                 "distance (mm),diameter (mm)\n0,0\n0,40\n500,30\n1000,0\n");
    }
};

QTEST_APPLESS_MAIN(FitTest)
#include "fit_test.moc"
