// Asking for a shot, and building a facility, in the real window.

#include "solver/analysis/results/results.h"
#include "solver/io/atomic_file.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/designer_dialog.h"
#include "ui/dialogs/fit_dialog.h"
#include "ui/dialogs/log_dialog.h"
#include "ui/dialogs/sections_dialog.h"

#include <QCheckBox>
#include <QTableWidget>

using namespace shockscope;
using namespace shockscope::app;
using namespace shockscope::ui;

namespace {

double finalResult(WindowDriver& bench, std::string_view name) {
    bench.settle();
    bench.player.seekToEnd();
    bench.settle();
    return findResult(resultsOf(bench.run()), name)->value.value_or(NAN);
}

} // namespace

class AimingWindowTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void aValueTypedOverAResultIsReachedAndOneUndoTakesItBack() {
        WindowDriver bench("helium-air");
        const CaseDocument before = bench.openCase.document();
        QVERIFY(finalResult(bench, "T5") > 0);
        auto& shown = bench.find<QLabel>("T5");
        QTest::mouseDClick(&shown, Qt::LeftButton);
        auto* dialog = bench.window.findChild<FitDialog*>();
        QVERIFY(dialog != nullptr);
        QVERIFY(QTest::qWaitForWindowActive(dialog));
        QTest::keyClicks(dialog->focusWidget(), "1000\r");
        CHECK_NEAR(finalResult(bench, "T5"), 1000, 3);
        QCOMPARE(bench.problems(), "");
        bench.trigger("undo");
        QVERIFY(bench.openCase.document() == before);
    }

    void theDesignerFindsTheFillsOfARealTubeAndRemembersIt() {
        {
            WindowDriver bench;
            bench.trigger("design tube");
            auto* designer = bench.window.findChild<DesignerDialog*>();
            for (const auto& [key, text] : {std::pair("driven", "0.02 O2 + 0.04 H2 + 0.94 Ar"),
                                            {"driven_length", "8"},
                                            {"bore", "4 in"},
                                            {"driver_bore", "6 in"},
                                            {"T5", "1200"},
                                            {"p5", "2 atm"}}) {
                designer->findChild<QLineEdit*>(key)->setText(text);
            }
            designer->findChild<QComboBox*>("tailor with")->setCurrentText("N2");
            designer->findChild<QCheckBox*>("boundary layer")->click();
            designer->findChild<QPushButton*>("make case")->click();
            CHECK_NEAR(finalResult(bench, "T5") / 1200, 1, 3e-3);
            CHECK_NEAR(finalResult(bench, "p5") / 202650, 1, 3e-3);
            CHECK_NEAR(finalResult(bench, "mismatch"), 0, 3e-3);
        }
        const DesignerDialog again{DisplayUnits()};
        QCOMPARE(again.findChild<QLineEdit*>("bore")->text(), "0.1016");
    }

    void aFreePistonTunnelIsBuiltFromSections() {
        WindowDriver bench;
        bench.trigger("new");
        bench.trigger("edit sections");
        auto* dialog = bench.window.findChild<SectionsDialog*>();
        auto* table = dialog->findChild<QTableWidget*>("sections");
        const QList<QStringList> rows{{"2", "200 mm", "", "air", "3 MPa"},
                                      {"4", "150 mm", "", "helium", "100"},
                                      {"4", "50 mm", "", "air", "50"},
                                      {"0.05", "50 mm", "15 mm", "air", "50"},
                                      {"0.5", "15 mm", "100 mm", "air", "1"}};
        while (table->rowCount() < rows.size()) {
            const int had = table->rowCount();
            dialog->findChild<QPushButton*>("add row")->click();
            QCOMPARE(table->rowCount(), had + 1);
        }
        for (int row = 0; row < rows.size(); ++row) {
            for (int column = 0; column < rows[row].size(); ++column) {
                table->item(row, column)->setText(rows[row][column]);
                QCOMPARE(bench.problems(), "");
            }
        }
        for (const auto& [row, part, value] :
             {std::tuple(0, "Piston", "5 kg"), {1, "Diaphragm", "8 MPa"}, {3, "Diaphragm", "500 kPa"}}) {
            auto* choice = qobject_cast<QComboBox*>(table->cellWidget(row, 6));
            emit choice->activated(choice->findText(part, Qt::MatchFixedString));
            table->item(row, 7)->setText(value);
        }
        bench.type("run.end_time", "45 ms");
        const Case problem = bench.openCase.problem();
        CHECK_NEAR(problem.duct().length(), 10.55, 1e-9);
        CHECK_NEAR(problem.duct().area(8), M_PI / 4 * 0.05 * 0.05, 1e-12);
        QCOMPARE(problem.hardware.pistons.at(0).mass, 5);
        CHECK_NEAR(problem.hardware.diaphragms.at(1).x, 10.05, 1e-9);
        QVERIFY(finalResult(bench, "supply_p") > 1e6);
        QCOMPARE(bench.run().failure, "");
    }

    void aTableOfShotsIsReducedAroundItsBadRow() {
        const QString file = m_sandbox.filePath("day.csv");
        writeAtomically(file.toStdString(), "shot,p1 (kPa),T1 (K),dt1 (us)\n1,10,295,500\n2,10,295,-1\n");
        WindowDriver bench;
        bench.trigger("reduce shots");
        auto* dialog = bench.window.findChild<LogDialog*>();
        dialog->findChild<QLineEdit*>("log driven")->setText("Ar");
        dialog->findChild<QLineEdit*>("log gauges")->setText("0.5, 0.1");
        dialog->chooseFile(file);
        QVERIFY(bench.settle());
        CHECK_NEAR(dialog->log().shots.at(0).speed, 800, 1e-9);
        QVERIFY(dialog->findChild<QLabel*>("log notes")->text().contains("line 3"));
    }
};

QTEST_MAIN(AimingWindowTest)
#include "aiming_window_test.moc"
