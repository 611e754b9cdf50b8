// Measured data, the designer, real gases and studies in the real window. Real gases' figures are NASA CEA's.

#include "solver/analysis/results/test_time.h"
#include "solver/io/atomic_file.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/convergence_dialog.h"
#include "ui/dialogs/designer_dialog.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/dialogs/sweep_dialog.h"
#include "ui/views/chart_view.h"
#include "ui/views/plot_stack.h"
#include "ui/views/scene_charts.h"
#include "ui/views/trace_tabs.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTableWidget>
#include <QTreeView>

using namespace shockscope;
using namespace shockscope::app;
using namespace shockscope::ui;

namespace {

class Designer {
public:
    Designer() { m_ui.trigger("design tube"); }

    template <class Widget>
    Widget& part(const char* name) {
        return *m_ui.window.findChild<DesignerDialog*>()->findChild<Widget*>(name);
    }

    void type(const char* key, const QString& text) { part<QLineEdit>(key).setText(text); }
    double read(const char* key) { return part<QLineEdit>(key).text().toDouble(); }

    /// The value and its uncertainty.
    QStringList T5(int model) { return part<QTableWidget>("models").item(model, 5)->text().split(" ± "); }

    WindowDriver& ui() { return m_ui; }

private:
    WindowDriver m_ui;
};

double figureOnBench(WindowDriver& ui, const char* name) {
    ui.find<ui::ValueField>("separation"); // it brings the figures to the front
    ui.settle();
    QTest::qWait(120); // figures are refreshed ten times a second
    return ui.find<QLabel>(name).text().section(' ', 0, 0).toDouble();
}

template <class Dialog>
Dialog& openStudy(Workbench& bench, const QString& name) {
    bench.player.setPlaying(false);
    bench.window.findChild<QAction*>(name)->trigger();
    return *bench.window.findChild<Dialog*>();
}

void pressRun(StudyDialog& dialog) {
    QTest::mouseClick(dialog.findChild<QPushButton*>("run"), Qt::LeftButton);
}

Chart chartOf(const StudyDialog& dialog) {
    return dialog.chart().source()(Theme::of(Theme::Kind::Light), {}, {600, 400});
}

void setRange(SweepDialog& dialog, const QString& key, const QString& from, const QString& to, int count) {
    auto* range = dialog.findChild<QWidget*>("first");
    range->findChild<QComboBox*>()->setEditText(key);
    range->findChild<QLineEdit*>("from")->setText(from);
    range->findChild<QLineEdit*>("to")->setText(to);
    range->findChild<QSpinBox*>()->setValue(count);
}

} // namespace

class LaboratoryWindowTest : public QObject {
    Q_OBJECT

    /// Drops a new file on the window, and returns the dialog once it has been read.
    ImportDialog* drop(WindowDriver& bench, const QString& name, const std::string& text) {
        QFile file(m_sandbox.filePath(name));
        file.open(QIODevice::WriteOnly);
        file.write(text.c_str());
        file.close();
        emit bench.window.tableDropped(file.fileName());
        bench.settle();
        return bench.window.findChild<ImportDialog*>();
    }

    static void pick(QDialog* dialog, const char* name, const QString& item) {
        auto* list = dialog->findChild<QComboBox*>(name);
        list->setCurrentIndex(list->findText(item, Qt::MatchFixedString));
        emit list->activated(list->currentIndex());
    }

    static QString said(const QDialog* dialog, const char* label) {
        return dialog->findChild<QLabel*>(label)->text();
    }

    Sandbox m_sandbox;

private slots:
    void aWallIsImportedOnceItsMeaningIsGiven() {
        WindowDriver bench("helium-air");
        ImportDialog* dialog = drop(bench, "wall.csv", "x;y\n0;40\n1000;20\nn/a;7\n2000;30\n");
        auto* import = dialog->findChild<QPushButton*>("import");
        QVERIFY(said(dialog, "fault").contains("line 4"));
        dialog->findChild<QCheckBox*>("skip bad rows")->click();
        QVERIFY(bench.settle());
        QVERIFY(said(dialog, "question").contains("radius"));
        pick(dialog, "quantity", "diameter");
        pick(dialog, "x unit", "mm");
        QVERIFY(!import->isEnabled());
        pick(dialog, "y unit", "mm");
        import->click();
        QVERIFY(bench.settle());
        QCOMPARE(bench.problems(), "");
        const Case& problem = bench.openCase.problem();
        CHECK_NEAR(problem.duct().area(1), M_PI * 1e-4, 1e-15);
        CHECK_NEAR(problem.regions[0].until, 2.0 / 3, 1e-12); // still a third of the way
    }

    void aDroppedTraceAlignsWithOneClick() {
        std::string trace = "t (ms),p (kPa)\n";
        for (int i = 0; i < 400; ++i) {
            trace += fmt::format("{},{}\n", 100 + 0.01 * i, i <= 100 ? 0 : 50);
        }
        WindowDriver bench("helium-air");
        ImportDialog* dialog = drop(bench, "gauge.csv", trace);
        QVERIFY(said(dialog, "question").contains("probe"));
        pick(dialog, "probe", "midway");
        dialog->findChild<QPushButton*>("import")->click();
        QVERIFY(bench.settle());
        bench.find<QPushButton>("Align on first shock").click();
        bench.find<QPushButton>("Match the baseline").click();
        QVERIFY(bench.settle());
        bench.player.seekToEnd();
        QVERIFY(bench.settle());
        const Overlay overlay = bench.window.scene().overlays.at(0);
        CHECK_NEAR(overlay.x(100), bench.run().history.probes[0]->arrivals.at(0).time, 1e-5);
        CHECK_NEAR(overlay.y(0), 1e4, 1e-6);

        // It lies in a large plot, where the pointer reads it beside the computed trace.
        bench.window.grab();
        const PlacedChart& placed = static_cast<Canvas*>(bench.window.traces().currentWidget())->page().at(0);
        QVERIFY(placed.plot.width() > 500 && placed.plot.height() > 160);
        const QString card = placed.chart.describe({overlay.x(50), 0}).join('\n');
        QVERIFY2(card.contains("computed 10 kPa\ngauge: measured 10 kPa\ncomputed − measured: "),
                 qPrintable(card));
        QCOMPARE(QSettings().value("files/importFolder"), m_sandbox.path());

        // The same case, once the file has gone.
        QFile::remove(m_sandbox.filePath("gauge.csv"));
        WindowDriver reopened(bench.openCase.document());
        QVERIFY(reopened.settle());
        QVERIFY(reopened.problems().contains("gauge.csv"));

        bench.find<QAbstractButton>("remove overlay.0").click();
        QVERIFY(bench.window.scene().overlays.empty());
    }

    void aProfileOfRatiosIsShownAndScaled() {
        WindowDriver bench("helium-air");
        ImportDialog* dialog = drop(bench, "taps.data", "# x (inches), p/p0\n0 0.5\n10 0.25\n20 0.2\n");
        pick(dialog, "quantity", "pressure");
        pick(dialog, "y unit", "no unit");
        dialog->findChild<QPushButton*>("import")->click();
        QVERIFY(bench.settle());
        QCOMPARE(bench.window.plots().options().field, Field::Pressure);
        bench.type("overlay.0.scale", "4 bar/V");
        const Overlay& overlay = bench.window.scene().overlays.at(0);
        CHECK_NEAR(overlay.x(1), 0.254, 1e-15);
        CHECK_NEAR(overlay.y(1), 1e5, 1e-9);
    }

    void aProfileOverTheReservoirPressureFollowsThatPressure() {
        WindowDriver bench("nozzle");
        QTest::keyClick(drop(bench, "ratios.csv", "x (mm),p/p0\n0,0.9\n100,0.25\n200,0.6\n"), Qt::Key_Return);
        QVERIFY(bench.settle());
        CHECK_NEAR(bench.window.scene().overlays.at(0).y(1), 125e3, 1e-6);
        bench.type("left.p0", "800");
        CHECK_NEAR(bench.window.scene().overlays.at(0).y(1), 200e3, 1e-6);
    }

    void theDesignerStartsFromADriverPressureToo() {
        WindowDriver bench;
        bench.trigger("design tube");
        const auto* designer = bench.window.findChild<DesignerDialog*>();
        designer->findChild<QLineEdit*>("driver")->setText("air");
        designer->findChild<QLineEdit*>("p4")->setText("100 kPa");
        // The shock-tube equation gives p₂/p₁ = 2.8482 for air at a ratio of 10.
        CHECK_NEAR(designer->findChild<QLineEdit*>("mach")->text().toDouble(),
                   std::sqrt((6 * 2.8482 + 1) / 7), 2e-4);
        designer->findChild<QLineEdit*>("p4")->setText("5 kPa");
        QVERIFY(said(designer, "fault").contains("above the pressure"));
    }

    void noShortcutIsAmbiguous() {
        const WindowDriver bench;
        QSet<QKeySequence> taken;
        for (const QAction* action : bench.window.findChildren<QAction*>()) {
            for (const QKeySequence& keys : action->shortcuts()) {
                const bool global = action->shortcutContext() == Qt::WindowShortcut;
                QVERIFY2(!global || !taken.contains(keys), qPrintable(keys.toString()));
                taken.insert(global ? keys : QKeySequence());
            }
        }
    }

    void aTailoredDesignOpensAsACase() {
        WindowDriver bench;
        bench.trigger("design tube");
        auto* designer = bench.window.findChild<DesignerDialog*>();
        auto* makeCase = designer->findChild<QPushButton*>("make case");
        designer->findChild<QLineEdit*>("p1")->setText("3 m");
        QVERIFY(said(designer, "fault").contains("length") && !makeCase->isEnabled());
        designer->findChild<QLineEdit*>("p1")->setText("30 torr");
        designer->findChild<QPushButton*>("tailor")->click();
        QVERIFY(said(designer, "verdict").contains("Tailored"));
        makeCase->click();
        QVERIFY(bench.settle());
        CHECK_NEAR(bench.openCase.problem().regions[1].p(0), 30 * 101325.0 / 760, 1e-4);
        bench.player.seekToEnd();
        QVERIFY(bench.settle());
        QTRY_VERIFY(bench.find<QLabel>("test time details").text().contains("expansion from the driver"));
    }

    void aTextbookCaseShowsNothingOfRealGasesOrFacilities() {
        WindowDriver ui;
        QVERIFY(ui.settle());
        ui.find<ValueField>("gas.gamma");
        QVERIFY(ui.window.findChild<QComboBox*>("gas.model") == nullptr);
        for (int tab = 0; tab < ui.window.traces().count(); ++tab) {
            const QString title = ui.window.traces().tabText(tab);
            QCOMPARE(ui.window.traces().isTabVisible(tab), title == "Probes" || title == "p–u");
        }
    }

    void theWarningOffersTheBetterModelInOneClick() {
        WindowDriver ui("helium-air");
        ui.choose("gas.model", "constant γ");
        ui.trigger("toEnd");
        auto& offer = ui.find<QPushButton>("better gas");
        QVERIFY(ui.settle() && ui.waitFor([&] { return offer.isVisible(); }));
        const double atConstantGamma = testTime(ui.run()).value().T5;
        offer.click();
        QVERIFY(ui.settle() && ui.waitFor([&] { return !offer.isVisible(); }));
        QCOMPARE(ui.find<QComboBox>("gas.model").currentText(), "frozen");
        QVERIFY(testTime(ui.run()).value().T5 < 0.96 * atConstantGamma);

        QVERIFY(ui.window.findChild<ValueField*>("gas.gamma") == nullptr);
        ui.type("region.1.T", "300");
        const Region region = ui.openCase.problem().regions[1];
        CHECK_NEAR(temperature(region.gas, region.at(1)), 300, 1e-3);
    }

    void oneChoiceGivesEveryNamedGasItsModelAndTheOfferLowersNone() {
        CaseDocument document = CaseDocument::open("helium-air");
        document.setText("gas.model", "ideal");
        document.set("region.0.gas", R"({ name = "helium", model = "equilibrium" })");
        WindowDriver ui(document);
        const auto modelOf = [&](std::size_t region) {
            return ui.openCase.problem().regions[region].gas.model;
        };
        QCOMPARE(ui.find<QComboBox>("gas.model").currentIndex(), -1);
        ui.trigger("toEnd");
        auto& offer = ui.find<QPushButton>("better gas");
        QVERIFY(ui.waitFor([&] { return offer.isVisible(); }));
        offer.click();
        QVERIFY(modelOf(0) == GasModel::Equilibrium && modelOf(1) == GasModel::Frozen);
        ui.choose("gas.model", "constant γ");
        QVERIFY(modelOf(0) == GasModel::Ideal && modelOf(1) == GasModel::Ideal);
        QCOMPARE(ui.problems(), "");
    }

    void aSpeciesFileGivesNewNamesAndABadOneItsFault() {
        const QString file = m_sandbox.filePath("mine.yaml");
        WindowDriver ui("helium-air");
        ui.choose("gas.model", "frozen");
        const auto offerFile = [&](const char* text) {
            writeAtomically(file.toStdString(), text);
            ui.find<QPushButton>("gas.species_file").click();
            WindowDriver::pick(qobject_cast<QFileDialog*>(QApplication::activeModalWidget()), file);
        };
        offerFile("not species");
        QVERIFY(ui.problems().contains("mine.yaml"));
        offerFile(R"(
species:
- name: MINE
  composition: {Ar: 1}
  thermo: {model: NASA7, temperature-ranges: [100, 9000], data: [[4, 0, 0, 0, 0, 0, 0]]}
)");
        auto& gas = ui.find<QComboBox>("gas.name");
        gas.setEditText("MINE");
        QTest::keyClick(&gas, Qt::Key_Return);
        QCOMPARE(ui.problems(), "");
        CHECK_NEAR(ui.openCase.problem().regions[1].gas.gamma, 4.0 / 3, 1e-6);
    }

    void theDesignerSetsTheModelsSideBySideAndWorksBackwards() {
        Designer designer;
        designer.type("driven", "0.79 N2 + 0.21 O2");
        designer.type("T1", "300");
        designer.type("shock_speed", "2000");
        CHECK_NEAR(designer.T5(1).at(0).toDouble(), 3777.99, 2);
        QVERIFY(designer.T5(0).at(0).toDouble() > 4500 && designer.T5(2).at(0).toDouble() < 3600);

        designer.type("shock_speed", "2010");
        const double faster = designer.T5(1).at(0).toDouble();
        designer.type("shock_speed", "2000");
        designer.type("speed_uncertainty", "10");
        CHECK_NEAR(designer.T5(1).at(1).toDouble(), faster - 3777.99, 2);

        emit designer.part<QTableWidget>("models").cellClicked(1, 0);
        designer.type("T5", "1231.18");
        designer.type("p5", "4.6396 bar");
        CHECK_NEAR(designer.read("p1"), 10, 0.02);
        CHECK_NEAR(designer.read("shock_speed"), 1000, 0.5);
        designer.type("T5", "200");
        QVERIFY(designer.part<QLabel>("fault").text().contains("reflected shock, Temperature"));
    }

    void aDesignedShotShowsAndExportsWhatItsGasBecomes() {
        Designer designer;
        designer.type("driver", "hydrogen");
        designer.type("shock_speed", "2400");
        designer.part<QComboBox>("design model").setCurrentText("equilibrium");
        const double T5 = designer.read("T5");
        designer.part<QPushButton>("make case").click();
        WindowDriver& ui = designer.ui();
        ui.trigger("toEnd");
        QVERIFY(ui.settle());
        const TestTime test = testTime(ui.run()).value();
        CHECK_NEAR(test.T5, T5, 0.002 * T5);

        ui.player.seek(test.start + 0.5 * test.duration());
        ui.window.traces().showView(View::Composition);
        auto* view = dynamic_cast<ChartView*>(ui.window.traces().currentWidget());
        view->repaint();
        const Chart& chart = view->page().at(0).chart;
        QVERIFY(chart.describe({chart.x.span.to, 1}).join('\n').contains("\nNO: 0.0"));

        const QString file = m_sandbox.filePath("species.csv");
        ui.answerWith(file);
        ui.trigger("export composition.csv");
        QVERIFY(ui.settle());
        QVERIFY(textOfFile(file).section('\n', 0, 0).contains("NO"));
    }

    void everyCurveOfTheCompositionIsNamedAndHasItsOwnPen() {
        WindowDriver ui("hydrogen-engine");
        QVERIFY(ui.settle());
        for (const auto& [kind, width] :
             {std::pair(Theme::Kind::Light, 160), {Theme::Kind::Light, 700}, {Theme::Kind::Print, 700}}) {
            const Chart chart = SceneCharts().make(
                View::Composition, {ui.window.scene(), ViewOptions(), Theme::of(kind), Zoom(), {width, 200}});
            QVERIFY(chart.series.size() >= 6);
            for (const Series& curve : chart.series) {
                QVERIFY(!curve.name.isEmpty());
                QCOMPARE(std::ranges::count(chart.series, curve.pen, &Series::pen), 1);
            }
        }
    }

    void aReadoutGivesUpDigitsBeforeItsUnit() {
        WindowDriver ui("hydrogen-engine");
        ui.window.resize(1024, 600);
        QVERIFY(ui.settle());
        const QLabel& density = ui.find<QLabel>("readout ρ");
        for (const double x : {0.1, 0.4, 0.75, 1.45}) {
            emit ui.window.plots().cursorMoved({x});
            QTRY_VERIFY(density.text().endsWith("kg/m³"));
            QVERIFY2(density.sizeHint().width() <= density.width(), qPrintable(density.text()));
        }
    }

    void aReservoirBecomesARocketChamber() {
        WindowDriver ui("rocket-nozzle");
        ui.choose("left.contents", "propellants");
        ui.type("left.p0", "53.3172 bar");
        ui.type("left.mixture_ratio", "5.55157");
        QCOMPARE(ui.problems(), "");
        CHECK_NEAR(figureOnBench(ui, "chamber_temperature"), 3383.84, 2);
        CHECK_NEAR(figureOnBench(ui, "characteristic_velocity"), 2332.3, 2.5);
        ui.choose("gas.model", "frozen");
        CHECK_NEAR(figureOnBench(ui, "characteristic_velocity"), 2292.6, 2.5);

        WindowDriver::drag(*ui.find<ValueField>("left.mixture_ratio").slider(), {0.4, 0.3});
        QVERIFY(figureOnBench(ui, "chamber_temperature") < 3200); // richer is cooler
        ui.choose("left.contents", "gas at rest");
        QCOMPARE(ui.problems(), "");
        QVERIFY(!ui.openCase.problem().regions[0].gas.isReal());
    }

    // Any scheme that captures a shock and a contact converges at an order between 2/3 and 1.
    void aConvergenceStudyPlotsEachTickedScheme() {
        WindowDriver bench;
        auto& dialog = openStudy<ConvergenceDialog>(bench, "convergence");
        dialog.findChild<QCheckBox*>("lambda")->setChecked(false);
        dialog.findChild<QCheckBox*>("cese")->setChecked(true);
        dialog.findChild<QCheckBox*>("muscl")->setChecked(true);
        dialog.findChild<QLineEdit*>("meshes")->setText("50, 200");
        pressRun(dialog);
        QVERIFY(bench.settle());
        const Chart chart = chartOf(dialog);
        QVERIFY(chart.x.logarithmic && chart.y.logarithmic);
        QVERIFY(chart.series.at(1).name.startsWith("muscl"));
        const QPolygonF& errors = chart.series[1].points;
        CHECK_NEAR(std::log(errors[0].y() / errors[1].y()) / std::log(4), 0.85, 0.2);

        WindowDriver::answerWith(m_sandbox.filePath("study.csv"));
        dialog.findChild<QPushButton*>("save table")->click();
        QFile table(m_sandbox.filePath("study.csv"));
        QVERIFY(table.open(QIODevice::ReadOnly));
        QCOMPARE(table.readAll().count(",muscl\n"), 2);
        QVERIFY(QFile::exists(m_sandbox.filePath("study.case.toml")));
    }

    void aBadEntryIsNamedAndTheResultsStay() {
        WindowDriver bench;
        auto& dialog = openStudy<SweepDialog>(bench, "sweep");
        setRange(dialog, "region.0.p", "1", "2", 3);
        pressRun(dialog);
        QVERIFY(bench.settle());
        const std::string before = dialog.csv();
        for (const auto& [key, from] : {std::pair("region.0.p", "one"), std::pair("region.0.pp", "1")}) {
            setRange(dialog, key, from, "2", 3);
            pressRun(dialog);
            QVERIFY(bench.settle());
            QVERIFY(dialog.findChild<QLabel*>("problem")->text().contains(key));
            QCOMPARE(dialog.csv(), before);
        }
    }

    // Sod's shock runs at 1.75216.
    void aSweepPlotsAnyResultAndOpensAnyRun() {
        WindowDriver bench;
        auto& dialog = openStudy<SweepDialog>(bench, "sweep");
        setRange(dialog, "region.0.p", "1", "2", 3);
        pressRun(dialog);
        QVERIFY(bench.settle());
        dialog.findChild<QComboBox*>("result")->setCurrentText("Shock speed");
        const QPolygonF curve = chartOf(dialog).series.at(0).points;
        QCOMPARE(curve.size(), 3);
        CHECK_NEAR(curve[0].y(), 1.75216, 1e-3);

        auto* table = dialog.findChild<QTreeView*>();
        table->setCurrentIndex(table->model()->index(1, 0));
        QTest::keyClick(table, Qt::Key_Return);
        QCOMPARE(bench.openCase.problem().regions[0].p(0), 1.5);
    }

    void aSweepCanBeStoppedAndTheWindowClosedOnIt() {
        WindowDriver bench;
        auto& dialog = openStudy<SweepDialog>(bench, "sweep");
        setRange(dialog, "region.0.p", "1", "2", 100'000);
        pressRun(dialog);
        pressRun(dialog);
        QVERIFY(bench.settle());
        QVERIFY(dialog.findChild<QLabel*>("note")->text().startsWith("Stopped"));
        pressRun(dialog);
        QVERIFY(!bench.jobs.idle());
    }
};

QTEST_MAIN(LaboratoryWindowTest)
#include "laboratory_window_test.moc"
