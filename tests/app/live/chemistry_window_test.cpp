// Ignition and reacting flow in the real window. Delays and speeds are Cantera's.

#include "solver/chemistry/ignition.h"
#include "solver/chemistry/setup.h"
#include "solver/io/atomic_file.h"
#include "solver/thermo/data.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/designer_dialog.h"
#include "ui/views/chart_view.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_tabs.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

using namespace shockscope;
using namespace shockscope::app;
using namespace shockscope::ui;

namespace {

Chart chartOf(const ChartView& view) {
    return view.source()(Theme::of(Theme::Kind::Light), Zoom(), {500, 300});
}

QPolygonF curveNamed(const Chart& chart, const QString& name) {
    const auto found = std::ranges::find(chart.series, name, &Series::name);
    return found == chart.series.end() ? QPolygonF() : found->points;
}

void pickEntry(QComboBox& list, const QString& item) {
    list.setCurrentIndex(list.findText(item));
    emit list.activated(list.currentIndex());
}

} // namespace

class ChemistryWindowTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void theDesignerGivesTheDelayAsOneTypes() {
        WindowDriver ui;
        ui.trigger("design tube");
        const auto* designer = ui.window.findChild<DesignerDialog*>();
        const auto type = [&](const char* key, const char* text) {
            designer->findChild<QLineEdit*>(key)->setText(text);
        };
        const auto said = [&](const char* label) { return designer->findChild<QLabel*>(label)->text(); };
        auto& mechanisms = *designer->findChild<QComboBox*>("mechanism");
        QVERIFY(!mechanisms.isVisible());
        type("driven", "2 H2 + O2 + 7 Ar");
        QVERIFY(mechanisms.isVisible() && said("chemistry").contains("Chapman–Jouguet"));

        pickEntry(mechanisms, "hydrogen");
        type("T5", "1000");
        type("p5", "10 atm");
        QTRY_VERIFY(said("chemistry").contains("after 9.06"));
        QVERIFY(said("chemistry warnings").contains("exceeds the test time"));
        type("p5_rise", "6.8 %/ms");
        QTRY_VERIFY(said("chemistry").contains("after 3.22"));

        const QString table = m_sandbox.filePath("delays.csv");
        writeAtomically(table.toStdString(), "T (K),delay (us)\n1250,80\n1000,400\n");
        designer->findChild<QPushButton*>("measured delays")->click();
        WindowDriver::pick(designer->findChild<QFileDialog*>(), table);
        const auto& delays = *dynamic_cast<ChartView*>(designer->findChild<QWidget*>("delays"));
        QTRY_VERIFY(curveNamed(chartOf(delays), "at this p₅").size() > 10);
        QTRY_COMPARE(curveNamed(chartOf(delays), "measured").value(0), QPointF(0.8, 80e-6));

        type("ignition", "CH");
        QVERIFY(said("fault").contains("Marked by"));
    }

    void aRunPlotsItsIgnitionAndTakesAnotherMechanism() {
        WindowDriver ui(CaseDocument::open("ignition-delay"));
        ui.trigger("toEnd");
        QTRY_VERIFY(!ui.window.scene().runs.empty() && ui.run().ignition);
        const double delay = ui.run().ignition->delay.value();
        ui.window.traces().showView(View::Ignition);
        QCOMPARE(ui.window.traces().currentView(), View::Ignition);
        QVERIFY(chartOf(ui.window.traces().currentChart()).heights().most > 1400);
        ui.window.findChild<QComboBox*>("ignition curve")->setCurrentText("species");
        QVERIFY(!curveNamed(chartOf(ui.window.traces().currentChart()), "H2O").empty());

        const QString file = m_sandbox.filePath("own.inp");
        writeAtomically(file.toStdString(), std::string(thermo::data::hydrogen));
        ui.choose("gas.mechanism", "From a file…");
        WindowDriver::pick(ui.window.findChild<QFileDialog*>(), file);
        QTRY_COMPARE(ui.openCase.document().get("gas.mechanism"), file.toStdString());
        ui.choose("gas.ignition", "OH");
        ui.trigger("toEnd");
        QTRY_VERIFY(ui.run().ignition && ui.run().ignition->mark.species == "OH");
        CHECK_NEAR(ui.run().ignition->delay.value() / delay, 1, 0.05);
    }

    void aSpeciesIsAFieldForAsLongAsTheGasReacts() {
        CaseDocument document = CaseDocument::open("reflected-detonation");
        document.assign("run.cells=100");
        WindowDriver ui(document);
        ui.trigger("toEnd");
        QVERIFY(ui.settle());
        auto* menu = ui.window.findChild<QMenu*>("species fields");
        emit menu->aboutToShow();
        const QList<QAction*> entries = menu->actions();
        (*std::ranges::find(entries, "H2O", &QAction::text))->trigger();
        ui.window.plots().repaint();
        const Chart& profile = ui.window.plots().page().at(PlotStack::profileRow).chart;
        QCOMPARE(profile.y.label, "mole fraction H2O");
        QVERIFY(profile.y.span.to > 0.15 && profile.y.span.to < 0.3); // burnt whole, it would be 2/9

        ui.choose("gas.model", "frozen");
        QVERIFY(ui.settle());
        QVERIFY(!isSpecies(ui.window.plots().options().field) && !menu->menuAction()->isVisible());
        ui.choose("gas.model", "reacting");
        QVERIFY(chemistry::isReacting(ui.openCase.problem()));
    }

    void onlyAGasThatCanBurnHasControlsForIt() {
        WindowDriver plain(CaseDocument::open("helium-air"));
        QVERIFY(plain.settle());
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, plain.find<QComboBox>("gas.mechanism"));

        WindowDriver ui(CaseDocument::open("chemist-argon-tube"));
        ui.choose("region.1.detonate", "from left");
        QVERIFY(chemistry::detonates(ui.openCase.problem()));
        QCOMPARE(ui.openCase.problem().run.scheme, "muscl");
    }
};

QTEST_MAIN(ChemistryWindowTest)
#include "chemistry_window_test.moc"
