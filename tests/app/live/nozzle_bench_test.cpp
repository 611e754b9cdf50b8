// The nozzle bench in the real window. Its sliders act on any wall, and on the running flow.

#include "solver/analysis/results/nozzle_figures.h"
#include "solver/analysis/running/simulation.h"
#include "solver/analysis/steady_flow.h"
#include "solver/io/atomic_file.h"
#include "solver/io/builtin_cases.h"
#include "solver/io/wall_files.h"
#include "solver/model/interpolation.h"
#include "solver/model/wall_shape.h"
#include "solver/supersonic/field.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/dialogs/mixture_dialog.h"
#include "ui/dialogs/nozzle_dialog.h"
#include "ui/panels/contour_form.h"
#include "ui/panels/nozzle_scale.h"
#include "ui/views/plot_stack.h"

#include <QTableWidget>
#include <QToolButton>

#include <numbers>
#include <random>

using namespace shockscope;
using namespace shockscope::app;
using namespace shockscope::ui;

namespace {

NozzleFigures figuresOf(const Snapshot& run) {
    return nozzleFigures(*run.problem, *run.latest).value();
}

Nozzle nozzleIn(const WindowDriver& ui) {
    return nozzleOf(*ui.openCase.shown().problem).value();
}

/// Whether the label comes to show this text. Labels follow the plots at a pace that can be read.
bool comesToShow(WindowDriver& ui, const QString& label, const QString& text) {
    const QLabel* shown = &ui.find<QLabel>(label);
    return ui.settle() && QTest::qWaitFor([&] { return shown->text() == text; }, 20'000);
}

/// Exit pressures of NASA's nozzle in each regime, from the top of the slider down.
const std::vector<std::pair<double, QString>>& nasaRegimes() {
    static const std::vector<std::pair<double, QString>> regimes{{0.89, "Unchoked"},
                                                                 {0.75, "Shock inside"},
                                                                 {0.4, "Over-expanded"},
                                                                 {0.160176, "Design"},
                                                                 {0.05, "Under-expanded"}};
    return regimes;
}

std::vector<double> fractionsThroughAllRegimes(const ValueField& field) {
    std::vector<double> fractions;
    for (const auto& regime : nasaRegimes()) {
        fractions.push_back(field.scale()->fractionOf(regime.first));
    }
    return fractions;
}

constexpr double throatRadius = 0.1;
constexpr double exitRadius = 0.2;

/// Of air from 500 kPa and 300 K, through a unit of throat: p₀ √(γ/RT₀) (2/(γ+1))³.
const double chokedFlux = 5e5 * std::sqrt(1.4 / (287.05 * 300)) / std::pow(1.2, 3);

double massFlowOf(const WindowDriver& ui) {
    return nozzleFigures(*ui.run().problem, *ui.run().latest).value().massFlow;
}

QList<ValueField*> slidersOnShow(const WindowDriver& ui) {
    QList<ValueField*> fields = ui.window.findChildren<ValueField*>();
    fields.removeIf([](const ValueField* field) { return !field->slider()->isVisible(); });
    return fields;
}

} // namespace

class NozzleBenchTest : public QObject {
    Q_OBJECT

    void importContour(WindowDriver& ui) {
        std::string table = "Axial position (m),Contour radius (m)\n";
        for (int i = -20; i <= 40; ++i) {
            table += fmt::format("{},{}\n", 0.01 * i,
                                 throatRadius +
                                     (exitRadius - throatRadius) * std::pow(i / (i < 0 ? 20.0 : 40.0), 2));
        }
        writeAtomically(m_sandbox.filePath("contour.csv").toStdString(), table);
        emit ui.window.tableDropped(m_sandbox.filePath("contour.csv"));
        ui.settle();
        QTest::keyClick(ui.window.findChild<ImportDialog*>(), Qt::Key_Return);
        ui.settle();
    }

    Sandbox m_sandbox;

private slots:
    void dragsThroughAllRegimesWithSteady() {
        WindowDriver ui("nasa-nozzle");
        QVERIFY(ui.settle());
        QTRY_COMPARE(ui.window.plots().options().field, Field::Pressure);
        auto& field = ui.find<ValueField>("right.p");
        std::size_t stop = 0;
        ui.drag(*field.slider(), fractionsThroughAllRegimes(field), [&] {
            QVERIFY(comesToShow(ui, "regime", nasaRegimes()[stop++].second));
            QCOMPARE(ui.run().state, RunState::Finished);
            CHECK_AT_MOST(ui.run().error.value().rmsVelocity, 1e-6);
        });
        QCOMPARE(ui.openCase.undoStack().count(), 1);
    }

    void dragsThroughAllRegimesWithLambda() {
        CaseDocument document = CaseDocument::open("nasa-nozzle");
        document.set("run.scheme", "lambda");
        document.set("run.cells", "40");
        document.set("run.end_time", "2000");
        WindowDriver ui(document);
        QVERIFY(ui.waitFor([&] { return ui.player.frontier().has_value(); })); // at t = 0 no change is live
        QVERIFY(ui.settle());
        auto& field = ui.find<ValueField>("right.p");
        std::size_t stop = 0;
        ui.drag(*field.slider(), fractionsThroughAllRegimes(field), [&] {
            constexpr double timeToSettle = 300;
            ui.player.setPlaying(false);
            ui.player.seek(ui.player.playhead() + timeToSettle);
            QVERIFY(comesToShow(ui, "regime", nasaRegimes()[stop++].second));
            const SteadyFlow exact = steadyFlowOf(*ui.openCase.shown().problem).value();
            CHECK_NEAR(figuresOf(ui.run()).massFlow, exact.massFlow(), 0.01 * exact.massFlow());
            ui.player.setPlaying(true);
        });
        ui.player.setPlaying(false);
        QCOMPARE(ui.openCase.shown().liveChanges, nasaRegimes().size());

        // The recorded changes replay to the same numbers with no window.
        ui.player.seekToEnd();
        QVERIFY(ui.settle());
        QVERIFY(identical(*ui.run().latest, *solve(ui.openCase.document().resolve())->latest));
    }

    // The case gives its areas in cm², and the window writes them in m².
    void throatAreaSliderOutlivesItsDragAndSetsTheMassFlow() {
        WindowDriver ui("nozzle");
        QVERIFY(ui.settle());
        const auto flux = [&ui] {
            return figuresOf(ui.run()).massFlow / narrowest(turningPoints(nozzleIn(ui))).area;
        };
        const double before = flux();
        const QPointer<Slider> slider = ui.find<ValueField>("parameters.throat_area").slider();
        for (const int position : {500, 100}) {
            slider->setValue(position);
            QVERIFY(ui.settle());
            QVERIFY(slider);
            CHECK_NEAR(flux(), before, 1e-6 * before);
        }
    }

    void everyRegimeHasItsShareOfTheSlider() {
        // The rocket is unchoked only in the top thousandth of its pressures.
        Nozzle rocket = nozzleOf(CaseDocument::open("rocket-nozzle").resolve()).value();
        const CriticalPressures critical = criticalPressures(rocket).value();
        QVERIFY(critical.choking > 0.999 * rocket.p0);
        const SliderScale scale = exitPressureScale(rocket, critical);
        CHECK_AT_MOST(scale.fractionOf(critical.choking), 0.85);
        QCOMPARE(scale.valueAt(1), rocket.p0);
        QCOMPARE(scale.valueAt(scale.fractionOf(critical.design) + 0.01), critical.design);
        for (const double fraction : {0.0, 0.1, 0.3, 0.5, 0.9}) {
            CHECK_NEAR(scale.fractionOf(scale.valueAt(fraction)), fraction, 1e-9);
        }
    }

    void showsNoFiguresWithoutASolutionAndRecovers() {
        WindowDriver ui("nasa-nozzle");
        ui.type("right.p", "1.5");
        QVERIFY(comesToShow(ui, "regime", "No solution"));
        QVERIFY(comesToShow(ui, "mass_flow", "–"));
        QVERIFY(ui.problems().contains("above the reservoir's"));
        ui.type("right.p", "0.75");
        QVERIFY(comesToShow(ui, "shock_x", "7.5623"));
    }

    void aParameterOnTheBenchHasOneSliderWithItsOwnRange() {
        WindowDriver ui("hydrogen-engine");
        QVERIFY(ui.settle());
        QStringList keys;
        for (const ValueField* field : slidersOnShow(ui)) {
            keys << field->objectName();
        }
        QVERIFY(keys.contains("parameters.area_ratio") && keys.contains("parameters.chamber_pressure"));
        QCOMPARE(keys.removeDuplicates(), 0);
        CHECK_NEAR(ui.find<ValueField>("parameters.mixture_ratio").scale()->valueAt(1), 10, 1e-12);
    }

    void separationWarningFollowsItsRatio() {
        WindowDriver ui("nasa-nozzle");
        ui.type("right.p", "0.35"); // the jet is at 0.46 of that
        QVERIFY(comesToShow(ui, "regime", "Over-expanded"));
        QVERIFY(comesToShow(ui, "separationWarning", ""));
        ui.type("separation", "0.5");
        QVERIFY(ui.find<QLabel>("separationWarning").text().contains("0.46"));
    }

    void reshapingKeepsTheThroatAndTheExit() {
        for (const char* name : {"steady-shock", "rocket-nozzle", "supersonic-inlet"}) {
            WindowDriver ui(name);
            const std::vector<Station> before = turningPoints(nozzleIn(ui));
            ui.find<QPushButton>("Cone").click();
            const std::vector<Station> after = turningPoints(nozzleIn(ui));
            QCOMPARE(after.size(), 3U);
            for (std::size_t i = 0; i < after.size(); ++i) {
                CHECK_NEAR(after[i].z, before.at(i).z, 1e-4);
                CHECK_NEAR(after[i].area / before.at(i).area, 1, 1e-4);
            }
            QVERIFY(ui.find<ValueField>("parameters.throat_position").scale());
        }
    }

    void theBellIsRaosParabolaAndEveryShapeKeepsTheThroatAndTheExit() {
        WindowDriver ui("rocket-nozzle");
        ui.find<QPushButton>("Bell").click();
        QCOMPARE(ui.openCase.document().get("duct.contour.shape"), "parabola");
        for (const QString& shape : contourShapeLabels()) {
            ui.choose("duct.contour.shape", shape);
            QVERIFY(ui.settle());
            QCOMPARE(ui.problems(), "");
            CHECK_NEAR(ui.openCase.problem().duct().area(0), 0.04, 1e-5);
            CHECK_NEAR(figuresOf(ui.run()).areaRatio, 16, 1e-3);
        }
        ui.drag(*ui.find<ValueField>("duct.contour.length").slider(), {0.3, 0.5}, [&] { ui.settle(); });
        CHECK_NEAR(ui.openCase.problem().duct().contour->length(), 0.95, 0.02);
    }

    void theJetSwellsAndShrinksWithTheBackPressure() {
        for (const char* name : {"nozzle", "designed-nozzle"}) {
            WindowDriver ui(name);
            const auto swellingAt = [&](const char* pressure) {
                ui.type("right.p", pressure);
                ui.settle();
                const supersonic::Field& field = *ui.run().latest->profile.marched;
                const double lip = ui.run().problem->duct().right;
                const double radius = field.at(lip).edge();
                return field.exit ? field.at(lip + 0.5 * radius).edge() / radius : 0;
            };
            QVERIFY(swellingAt("8 kPa") > 1.1);
            const double overExpanded = swellingAt(name == std::string("nozzle") ? "70 kPa" : "130 kPa");
            QVERIFY(overExpanded > 0.7 && overExpanded < 1);
            QCOMPARE(swellingAt(name == std::string("nozzle") ? "3 bar" : "9 bar"), 0);
            QVERIFY(comesToShow(ui, "regime", "Shock inside"));
        }
    }

    void aJetWithAMachDiskIsHandedToCese() {
        WindowDriver ui("designed-nozzle");
        ui.type("right.p", "3 bar");
        QVERIFY(comesToShow(ui, "regime", "Over-expanded"));
        auto& offer = *ui.window.findChild<QPushButton*>("go on with cese");
        QTRY_VERIFY(offer.isVisible());
        QVERIFY(ui.find<QLabel>("march").text().contains("the march stops"));
        offer.click();
        QVERIFY(
            ui.waitFor([&] { return ui.run().problem->run.scheme == "cese" && ui.player.computed() > 0; }));
        QVERIFY(ui.run().history.frames.front()->profile.plane);
        QCOMPARE(ui.run().failure, "");
    }

    void anEngineGoesFromTheMenuToADrawing() {
        WindowDriver ui;
        ui.trigger("design nozzle");
        auto* dialog = ui.window.findChild<NozzleDialog*>();
        const auto design = [&](const char* thrust) {
            dialog->findChild<QLineEdit*>("thrust")->setText(thrust);
            QTest::keyClick(dialog->findChild<QLineEdit*>("thrust"), Qt::Key_Return);
            return ui.settle();
        };
        QVERIFY(design("2 bar"));
        QVERIFY(dialog->findChild<QLabel*>("design problem")->text().contains("Thrust"));
        QVERIFY(design("2 kN"));
        QVERIFY(!dialog->isVisible());
        CHECK_NEAR(figuresOf(ui.run()).thrust, 2000, 6);
        QCOMPARE(ui.problems(), "");

        const QString file = m_sandbox.filePath("engine.dxf");
        ui.answerWith(file);
        ui.trigger("export contour.dxf");
        const Curve drawn = wallFromDxf(textOfFile(file).toStdString(), {});
        const Duct& duct = ui.openCase.problem().duct();
        CHECK_NEAR(drawn.x.back(), duct.right, 1e-9);
        CHECK_NEAR(std::ranges::min(drawn.y), duct.contour->request.throat, 1e-9);
    }

    void aTankAndHeatAreAddedInTheWindow() {
        WindowDriver ui("nozzle");
        ui.find<QPushButton>("Add heat").click();
        QVERIFY(ui.settle());
        QVERIFY(massFlowOf(ui) > 0 && ui.run().problem->heat.size() == 1);
        ui.choose("left.type", "tank");
        QVERIFY(ui.settle());
        ui.player.seekToEnd();
        QVERIFY(ui.settle());
        QCOMPARE(ui.run().failure, "");
        QVERIFY(ui.run().latest->report.leftTank.value().p <
                ui.run().history.frames.front()->report.leftTank.value().p);
    }

    void builtInNozzlesConvergeToTheirExactFlow() {
        for (const BuiltinCase& builtin : builtinCases()) {
            if (builtin.group == "Nozzles" && !CaseDocument::open(builtin.name).get("run.dimensions")) {
                const auto run = solve(CaseDocument::open(builtin.name).resolve());
                QVERIFY2(run->state == RunState::Finished, builtin.name.c_str());
                const double exact = steadyFlowOf(*run->problem).value().massFlow();
                CHECK_NEAR(figuresOf(*run).massFlow, exact, 3e-3 * exact);
            }
        }
    }

    void aStretchedWallHasTheFiguresAskedForAndKeepsItsSteps() {
        std::mt19937 random(1983);
        const auto within = [&](double from, double to) {
            return std::uniform_real_distribution(from, to)(random);
        };
        for (int trial = 0; trial < 200; ++trial) {
            const double step = within(0.6, 0.9);
            const std::vector<double> x{0, within(0.1, 0.5), step, step, 1};
            const Duct duct{
                .area = interpolate(x, {within(2, 9), 1, 1.5, 2.5, within(3, 9)}, Interpolation::Linear),
                .knots = x};
            const WallStretch wanted{within(0.05, 0.95), within(0.1, 1.9), {}, within(2, 20)};
            const Duct changed = stretched(duct, wanted);
            const WallFigures figures = wallFiguresOf(changed);
            CHECK_NEAR(figures.throatPosition, *wanted.throatPosition, 1e-9);
            CHECK_NEAR(figures.throatArea, *wanted.throatArea, 1e-9);
            CHECK_NEAR(figures.rightArea, *wanted.rightArea, 1e-9);
            CHECK_NEAR(figures.leftArea, duct.area(0), 1e-9);
            QVERIFY(changed.area(changed.knots[2]) >
                    1.001 * changed.area(std::nextafter(changed.knots[2], 0)));
        }
    }

    void anImportedWallHasSlidersThatStartFromItsOwnValues() {
        using std::numbers::pi;
        WindowDriver ui("nozzle");
        importContour(ui);
        const double throat = pi * throatRadius * throatRadius;
        CHECK_NEAR(massFlowOf(ui) / throat, chokedFlux, 2e-3 * chokedFlux);
        QVERIFY(!ui.window.findChild<ValueField*>("parameters.throat_area") ||
                !ui.window.findChild<ValueField*>("parameters.throat_area")->isVisible());
        QCOMPARE(ui.find<ValueField>("duct.throat_area").box()->text(), "314.16");
        const QString summary = ui.find<QLabel>("wall summary").text();
        QVERIFY2(summary.contains("Area ratio 4") && summary.contains("contour.csv"), qPrintable(summary));

        ui.type("duct.throat_area", "200");
        QVERIFY(ui.settle());
        CHECK_NEAR(massFlowOf(ui) / 0.02, chokedFlux, 2e-3 * chokedFlux);
        ui.type("duct.right_area", "100");
        QVERIFY(ui.problems().contains("narrower"));
        ui.find<QPushButton>("Bell").click();
        QVERIFY(ui.settle());
        CHECK_NEAR(massFlowOf(ui) / 0.02, chokedFlux, 2e-3 * chokedFlux);
    }

    void everyMoveOfAnEndOrTheWallIsLive_data() {
        QTest::addColumn<QString>("wall");
        for (const char* wall : {"built-in", "imported", "drawn"}) {
            QTest::newRow(wall) << wall;
        }
    }

    void everyMoveOfAnEndOrTheWallIsLive() {
        QFETCH(QString, wall);
        CaseDocument document = CaseDocument::open("nozzle");
        document.set("run.cells", "30");
        if (wall == "drawn") {
            document.set("left.rho0", "5.8");
        }
        WindowDriver ui(document);
        if (wall == "imported") {
            importContour(ui);
        } else if (wall == "drawn") {
            ui.find<QPushButton>("Shape the wall by hand").click();
        }
        ui.find<QLabel>("wall summary"); // brings its page to the front
        ui.choose("scheme", "lambda");
        QVERIFY(ui.waitFor([&] { return ui.player.frontier() && ui.player.computed() > 0; }));
        const auto start = ui.run().history.frames.front();
        std::size_t moves = 0;
        for (ValueField* field : slidersOnShow(ui)) {
            if (toQt(field->key()).contains(QRegularExpression("^(run|gas|lambda)"))) {
                continue;
            }
            const double from = field->slider()->fraction();
            std::vector<double> fractions{from};
            for (int move = 1; move <= 20; ++move) {
                fractions.push_back(from + (from > 0.9 ? -0.004 : 0.004) * move);
            }
            ui.drag(*field->slider(), fractions, [] { QCoreApplication::processEvents(); });
            QVERIFY2(ui.openCase.shown().liveChanges >= moves + 20, field->key().c_str());
            moves = ui.openCase.shown().liveChanges;
        }
        QVERIFY(moves >= 6 * 20);
        ui.player.setPlaying(false);
        QVERIFY(ui.settle());
        QCOMPARE(ui.run().history.frames.front(), start);
        Simulation replay(ui.openCase.document().resolve());
        while (replay.steps() < ui.run().latest->step && replay.state() == RunState::Running) {
            replay.step();
        }
        QVERIFY(identical(*ui.run().latest, *replay.snapshot()->latest));
    }

    void theControlsShowTheValuesOfTheTimeShown() {
        CaseDocument document = CaseDocument::open("nozzle");
        document.set("run.scheme", "muscl");
        document.set("run.cells", "30");
        document.addChange(0.002, "right.p", "150 kPa");
        document.addChange(0.004, "left.T0", "400 K");
        WindowDriver ui(document);
        const auto shownAt = [&](double time) {
            ui.player.seek(time);
            ui.settle();
            return ui.find<ValueField>("right.p").box()->text() + " " +
                   ui.find<ValueField>("left.T0").box()->text();
        };
        QCOMPARE(shownAt(0.005), "150 400");
        QCOMPARE(shownAt(0.001), "300 300");
        QCOMPARE(shownAt(0.003), "150 300");
        const std::vector<SliderMark> marks = ui.find<Slider>("timeLine").marks();
        QCOMPARE(marks.size(), 2U);
        CHECK_NEAR(marks[0].fraction, 1.0 / 3, 1e-9);

        ui.type("left.p0", "550"); // what was on show is what is edited
        QCOMPARE(shownAt(0.005), "150 300");
    }

    void aStepKeepsItsTwoHandles() {
        CaseDocument document = CaseDocument::open("sod");
        document.set("duct.area", "[[0, 2], [0.3, 2], [0.3, 1], [1, 1]]");
        WindowDriver ui(document);
        ui.player.setPlaying(false);
        QVERIFY(ui.settle());
        const std::vector<double> handles = ui.window.scene().wallPoints;
        QCOMPARE(ui.openCase.problem().duct().area(handles.at(1)), 2.0);
        QCOMPARE(ui.openCase.problem().duct().area(handles.at(2)), 1.0);
        emit ui.window.plots().wallPointDragged(1, 0.35, 3);
        QCOMPARE(ui.openCase.document().get("duct.area"), "[[0, 2], [0.3, 3], [0.3, 1], [1, 1]]");
    }

    void theBenchWritesTheBasisOfABlendAndSaysHowItWasRead() {
        WindowDriver ui("hydrogen-engine");
        auto& fuel = ui.find<QComboBox>("left.fuel");
        fuel.setEditText("0.75 ethanol + 0.25 water");
        QTest::keyClick(&fuel, Qt::Key_Return);
        QCOMPARE(ui.openCase.document().get("left.fuel").value(), "0.75 ethanol + 0.25 water by mass");
        CHECK_MENTIONS(ui.find<QLabel>("chamber").text().toStdString(), "water, 25 wt %: liquid, 298 K");
        ui.choose("gas.model", "frozen at throat");
        QCOMPARE(ui.openCase.document().get("gas.freeze").value(), "throat");
        ui.choose("left.fuel", "H2(L)");
        ui.choose("left.oxidizer", "none");
        QVERIFY(ui.settle());
        QVERIFY(ui.find<ui::ValueField>("left.oxidizer_temperature").isHidden());
        CHECK_MENTIONS(ui.find<QLabel>("chamber").text().toStdString(),
                       "22.1 g/mol"); // 90 % peroxide, decomposed
        ui.choose("gas.model", "frozen");
        QVERIFY(!ui.openCase.document().get("gas.freeze"));
    }

    void theEditorOfAMixtureShowsBothBasesAndSetsAnEquivalenceRatio() {
        WindowDriver ui("rocket-nozzle");
        ui.choose("left.gas", "methane");
        ui.find<QToolButton>("left.gas.mixture").click();
        auto* dialog = ui.window.findChild<ui::MixtureDialog*>();
        auto* ratio = dialog->findChild<QLineEdit*>("equivalenceRatio");
        QTest::keyClicks(ratio, "0.5");
        QTest::keyClick(ratio, Qt::Key_Return);
        const auto* table = dialog->findChild<QTableWidget*>();
        QCOMPARE(table->item(0, 2)->text(), "20 %");
        QCOMPARE(table->item(0, 3)->text(), "11.14 %"); // 16.04 g in 144.04
        dialog->accept();
        QCOMPARE(ui.openCase.document().get("left.gas").value(), "1 methane + 4 O2 by mole");
        ui.type("left.gas.gamma", "1.3");
        QCOMPARE(nozzleIn(ui).gas.gamma, 1.3);
    }
};

QTEST_MAIN(NozzleBenchTest)
#include "nozzle_bench_test.moc"
