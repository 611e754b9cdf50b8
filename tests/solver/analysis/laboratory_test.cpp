#include "solver/analysis/results/shock_arrival.h"
#include "solver/analysis/results/test_time.h"
#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/gas/catalogue.h"
#include "solver/gas/riemann.h"
#include "solver/io/design_files.h"
#include "solver/io/overlay_alignment.h"
#include "tests/support/checks.h"

#include <rapidcheck.h>

#include <fstream>
#include <random>

using namespace shockscope;

namespace {

TubeFill heliumIntoAir(double boreRatio = 1) {
    return {namedGas("helium"), namedGas("air"), 1e4, 295, 295, boreRatio};
}

std::shared_ptr<const Snapshot> fired(const TubeDesign& design, const TubeSize& size = {},
                                      const char* scheme = "lambda") {
    CaseDocument document = designCase(design, size);
    document.set("run.scheme", scheme);
    document.set("run.end_time", fmt::format("{}", 2.3 * size.drivenLength / design.shockSpeed));
    return solve(document.resolve());
}

/// A gauge that reads from zero, with noise, a trigger spike, a weak first shock at 2 ms and a strong second.
std::string noisyTrace() {
    std::mt19937 random(1983);
    std::string text = "Time (ms);Pressure (kPa)\n";
    for (int i = 0; i < 2000; ++i) {
        const double noise = static_cast<double>(random() % 7) - 3;
        text += fmt::format("{};{}\n", i / 200.0,
                            noise + (i == 100 ? 400 : 0) + (i >= 400 ? 40 : 0) + (i >= 420 ? 300 : 0));
    }
    return text;
}

} // namespace

class LaboratoryTest : public QObject {
    Q_OBJECT

private slots:
    // The air-into-air example of L1d: 100 kPa against 10 kPa gives 30.31 kPa behind the shock.
    void theDesignerFindsThePublishedDriver() {
        const Gas air = namedGas("air");
        const TubeDesign design =
            designTube({air, air, 1e4, 278.7, 348.4}, shockMachFromPressureRatio(1.4, 3.031));
        CHECK_NEAR(design.state4.p, 1e5, 100);
        CHECK_NEAR(design.state2.u, 293.3, 0.15);
        // Its 398.0 K is a computed figure. Hugoniot's relation at this pressure ratio gives 397.63 K.
        CHECK_NEAR(temperature(air, design.state2), 278.7 * 3.031 * (6 + 3.031) / (1 + 6 * 3.031), 1e-9);
        // With γ = 1.4, p5/p2 = (8 p21 − 1)/(p21 + 6).
        CHECK_NEAR(design.state5.p / design.state2.p, (8 * 3.031 - 1) / (3.031 + 6), 1e-9);
    }

    void theDesignedDriverMakesTheWantedShock() {
        QVERIFY(rc::check([] {
            const auto anyGas = [] { return namedGas((*rc::gen::elementOf(gasCatalogue())).name); };
            const TubeFill fill{anyGas(), anyGas(), 1e3, 300, 1.0 * *rc::gen::inRange(200, 900)};
            const double mach = std::lerp(1, limitingMach(fill), *rc::gen::inRange(1, 70) / 100.0);
            const TubeDesign design = designTube(fill, mach);
            const Wave shock = solveRiemann(fill.driver, design.state4, fill.driven, design.state1).right;
            RC_ASSERT(std::abs(shock.headSpeed / soundSpeed(fill.driven, design.state1) / mach - 1) < 1e-9);
        }));
    }

    // Narrowing before and after it chokes; widening with a shock inside it, and with one swept out.
    void aChangeOfBoreGivesTheWantedShockWhenRun() {
        for (const auto& [boreRatio, mach] : {std::pair{1.5, 2.0}, {2.0, 4.0}, {0.7, 2.0}, {0.7, 4.0}}) {
            const TubeDesign design = designTube(heliumIntoAir(boreRatio), mach);
            const auto run = fired(design);
            const double midway = firstShockTime(*run->history.probes[0]).value();
            const double atWall = firstShockTime(*run->history.probes[1]).value();
            CHECK_NEAR(3 / (atWall - midway) / design.shockSpeed, 1, 0.01);
        }
    }

    void whatCannotBeMetIsRefused() {
        for (const double mach : {1.0, -2.0, std::nan(""), 1.001 * limitingMach(heliumIntoAir())}) {
            QVERIFY_THROWS_EXCEPTION(InputError, designTube(heliumIntoAir(), mach));
        }
        // The strongest shock of one gas at one temperature: M − 1/M = (γ + 1)/(γ − 1).
        const TubeFill air{namedGas("air"), namedGas("air"), 1e4, 295, 295};
        CHECK_NEAR(limitingMach(air), 3 + std::sqrt(10), 1e-6);
        QVERIFY(!tailoredMach(air));
    }

    void aTailoredContactSendsNothingBack() {
        const double mach = tailoredMach(heliumIntoAir()).value();
        CHECK_NEAR(mach, 3.4, 0.05); // the textbook figure for cold helium and air
        const TubeDesign design = designTube(heliumIntoAir(), mach);
        CaseDocument builtin = CaseDocument::open("tailored-tube");
        builtin.setText("gas.model", "ideal");
        builtin.set("parameters.driver_pressure", "768e3");
        for (const auto& run : {fired(design, {3, 6}), solve(builtin.resolve())}) {
            const TestTime test = testTime(*run).value();
            QCOMPARE(test.endedBy, TestEnd::DriverExpansion);
            // Where the reflected shock meets the contact, and when a wave from there would be at the wall.
            const double meeting =
                (6 - design.state2.u * test.start) / (design.state2.u + design.reflectedSpeed);
            const double echo =
                test.start +
                meeting * (1 + design.reflectedSpeed / soundSpeed(design.fill.driven, design.state5));
            CHECK_AT_MOST(echo + meeting, test.end);
            for (const ProbeSample& sample : run->history.probes[1]->samples) {
                if (sample.time > 1.001 * test.start && sample.time < echo + meeting) {
                    CHECK_NEAR(sample.state.p / design.state5.p, 1, 0.001);
                }
            }
        }
    }

    void anUntailoredContactEndsTheTest() {
        QCOMPARE(testTime(*fired(designTube(heliumIntoAir(), 2.5), {6, 6}))->endedBy,
                 TestEnd::ExpansionFromContact);

        const TubeDesign design = designTube(heliumIntoAir(), 4.5);
        const TestTime test = testTime(*fired(design, {6, 6})).value();
        QCOMPARE(test.endedBy, TestEnd::ShockFromContact);
        const double start = 6 / design.shockSpeed;
        const double meeting = (6 - design.state2.u * start) / (design.state2.u + design.reflectedSpeed);
        const double echoSpeed =
            solveRiemann(design.fill.driver, design.state3, design.fill.driven, design.state5)
                .right.headSpeed;
        CHECK_NEAR(test.start, start, 1e-4 * start);
        CHECK_NEAR(test.duration(), meeting * (1 + design.reflectedSpeed / echoSpeed), 1e-3 * meeting);
        CHECK_NEAR(test.p5 / design.state5.p, 1, 1e-4);

        const TestTime smeared = testTime(*fired(design, {6, 6}, "lagrange")).value();
        CHECK_NEAR(smeared.duration() / test.duration(), 1, 0.15);
    }

    void noiseAloneHasNoShock() {
        std::mt19937 random(1983);
        std::vector<double> times;
        std::vector<double> values;
        for (int i = 0; i < 5000; ++i) {
            times.push_back(i);
            values.push_back(static_cast<double>(random() % 100));
        }
        QVERIFY(!firstRise(times, values));
        QVERIFY(!firstRise(times, std::vector<double>(times.size(), 1)));
    }

    void anOverlayAlignsAndSurvivesAMove() {
        const QTemporaryDir scratch;
        const std::filesystem::path folder = scratch.filePath("shot").toStdString();
        std::filesystem::create_directory(folder);
        std::ofstream(folder / "gauge.csv") << noisyTrace();
        const TubeDesign design = designTube(heliumIntoAir(), 2);
        CaseDocument document = designCase(design, {});
        appendOverlay(document, {.name = "gauge", .probe = "midway", .source = {folder / "gauge.csv"}});
        appendOverlay(document, {.name = "lost", .source = {folder / "lost.csv"}});
        document.save(folder / "shot.toml");
        std::filesystem::rename(folder, scratch.filePath("moved").toStdString());

        document = CaseDocument::open(scratch.filePath("moved/shot.toml").toStdString());
        const std::vector<Overlay> overlays = loadOverlays(document);
        QCOMPARE(overlays[0].size(), 2000);
        QVERIFY(QString::fromStdString(overlays[1].problem).contains("lost.csv"));
        const double oneSample = 5e-6;
        CHECK_NEAR(shiftToFirstShock(overlays[0], solve(document.resolve())->history),
                   3 / design.shockSpeed - 2e-3, oneSample);
        CHECK_NEAR(offsetToFill(overlays[0], document.resolve()), 1e4, 1e3);
    }

    void aFaultInAnOverlayIsNamed() {
        for (const char* key : {"shfit", "probe", "quantity", "shift", "separator"}) {
            CaseDocument document = CaseDocument::open("helium-air");
            appendOverlay(document, {.name = "gauge", .source = {"gauge.csv"}});
            document.setText(fmt::format("overlay.0.{}", key), "3 bar");
            QVERIFY2(describeOverlays(document)[0].problem.find(key) != std::string::npos, key);
        }
    }
};

QTEST_APPLESS_MAIN(LaboratoryTest)
#include "laboratory_test.moc"
