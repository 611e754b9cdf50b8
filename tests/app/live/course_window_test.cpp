// What a lecturer needs of the window, and what keeps it calm.

#include "app/live/case_files.h"
#include "solver/relations/relations.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/gallery.h"
#include "ui/dialogs/limits_dialog.h"
#include "ui/dialogs/manual_window.h"
#include "ui/dialogs/relations_dialog.h"
#include "ui/dialogs/sweep_dialog.h"
#include "ui/export/figure_dialog.h"
#include "ui/values/markdown.h"
#include "ui/values/result_text.h"
#include "ui/views/chart_view.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_tabs.h"
#include "ui/window/banner.h"

using namespace shockscope;
using namespace shockscope::app;
using namespace shockscope::ui;

namespace {

CaseDocument builtinWith(const std::string& name, std::initializer_list<const char*> settings) {
    CaseDocument document = CaseDocument::open(name);
    for (const char* setting : settings) {
        document.assign(setting);
    }
    return document;
}

bool runToEnd(WindowDriver& ui) {
    ui.trigger("toEnd");
    return ui.settle();
}

const Chart& chartOf(Canvas& canvas, std::size_t row = 0) {
    canvas.grab();
    return canvas.page().at(row).chart;
}

QPointF placeOfNote(const Chart& chart, const QString& start) {
    const auto note =
        std::ranges::find_if(chart.notes, [&](const Note& one) { return one.text.startsWith(start); });
    return note != chart.notes.end() ? note->at
                                     : throw std::invalid_argument("no note " + start.toStdString());
}

const Series& curveNamed(const Chart& chart, const QString& name) {
    const auto curve = std::ranges::find(chart.series, name, &Series::name);
    return curve != chart.series.end() ? *curve
                                       : throw std::invalid_argument("no curve " + name.toStdString());
}

void retype(QLineEdit* box, const QString& text) {
    box->selectAll();
    QTest::keyClicks(box, text);
}

QString bannerText(WindowDriver& ui, const QString& name) {
    return static_cast<Banner*>(ui.window.findChild<QFrame*>(name))->text();
}

} // namespace

class CourseWindowTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void theCalculatorWorksFromAnyBoxAndNamesALimit() {
        WindowDriver ui;
        ui.trigger("relations");
        auto* calculator = ui.window.findChild<RelationsDialog*>();
        const auto box = [calculator](const char* key) { return calculator->findChild<QLineEdit*>(key); };
        retype(box("area_ratio"), "1.6875");
        QCOMPARE(box("second mach")->text(), "2");
        QVERIFY(box("mach")->text().startsWith("0.372"));

        auto* kinds = calculator->findChild<QComboBox*>("relation");
        for (int kind = 0; kind < kinds->count(); ++kind) {
            kinds->setCurrentIndex(kind);
            QVERIFY(!chartOf(*calculator->findChild<Canvas*>()).heights().isEmpty());
        }
        kinds->setCurrentText("Oblique shock");
        retype(box("shock_angle"), "90");
        QCOMPARE(box("p_ratio")->text(), "4.5");
        retype(box("mach"), "2");
        retype(box("deflection"), "25");
        QVERIFY(calculator->findChild<QLabel*>("message")->text().contains("22.9735°"));
        QCOMPARE(box("p_ratio")->text(), "");
        QVERIFY(chartOf(*calculator->findChild<Canvas*>()).series.empty());
    }

    // Toro's Table 4.3, and the pressure behind a Mach 2 shock's reflection in air.
    void theWaveCurvesCrossAtTheStarStateOfTheInteractionThatIsClicked() {
        WindowDriver ui(builtinWith("sod", {"right.type=wall", "run.end_time=0.35"}));
        QVERIFY(runToEnd(ui));
        QCOMPARE(ui.window.traces().currentView(), View::WaveCurves);
        Canvas& diagram = ui.window.traces().currentChart();
        const QPointF star = placeOfNote(chartOf(diagram), "after");
        CHECK_NEAR(star.x(), 0.92745, 1e-5);
        CHECK_NEAR(star.y(), 0.30313, 1e-5);
        CHECK_NEAR(curveNamed(chartOf(diagram), "rarefaction ←").points.back().x(), star.x(), 1e-9);
        CHECK_NEAR(curveNamed(chartOf(diagram), "shock →").points.back().x(), star.x(), 1e-9);

        PlotStack& plots = ui.window.plots();
        const Event reflection =
            *std::ranges::find(ui.run().history.events, EventKind::Reflection, &Event::kind);
        plots.grab();
        const QPointF pixel = plots.page()[PlotStack::spaceTimeRow].toPixel({reflection.x, reflection.time});
        QTest::mouseClick(&plots, Qt::LeftButton, {}, pixel.toPoint() - QPoint(3, 0));
        const double incident = star.y() / 0.1;
        CHECK_NEAR(placeOfNote(chartOf(diagram), "after").y() / star.y(), (8 * incident - 1) / (incident + 6),
                   1e-4);
        CHECK_NEAR(curveNamed(chartOf(diagram), "wall").points.front().x(), 0, 1e-6);
    }

    void theFannoAndRayleighLinesCrossOnBothSidesOfAShock() {
        WindowDriver ui("steady-shock");
        QVERIFY(runToEnd(ui));
        const Front shock = *std::ranges::find(ui.run().latest->fronts, FrontKind::Shock, &Front::kind);
        ui.window.traces().showView(View::TemperatureEntropy);
        ui.window.traces().showCursor(Cursor{shock.x - 1e-9});
        const Chart& chart = chartOf(ui.window.traces().currentChart());
        const QPointF behind(-std::log(shockRecovery(1.4, 1.76)), shock.right.p / shock.right.rho);
        CHECK_NEAR(chart.series.front().points.back().x(), behind.x(), 0.005);
        for (const char* name : {"Fanno", "Rayleigh"}) {
            const QPolygonF& line = curveNamed(chart, name).points;
            const auto next =
                std::ranges::find_if(line, [&](QPointF point) { return point.x() > behind.x(); });
            QVERIFY(next != line.begin() && next != line.end());
            CHECK_NEAR(
                std::lerp(next[-1].y(), next->y(), (behind.x() - next[-1].x()) / (next->x() - next[-1].x())),
                behind.y(), 0.01);
        }
    }

    void theoryIsLaidOverAWedgeAndMarkedOnItsPolar() {
        WindowDriver ui(builtinWith("wedge", {"run.cells=80", "parameters.mach=2", "parameters.angle=10"}));
        QVERIFY(runToEnd(ui));
        placeOfNote(chartOf(ui.window.plots()), "theory 39.3°, computed ");
        QCOMPARE(ui.window.traces().currentView(), View::ShockPolar);
        CHECK_NEAR(placeOfNote(chartOf(ui.window.traces().currentChart()), "β = 39.3°").y(), 1.7066, 1e-4);
        placeOfNote(chartOf(ui.window.traces().currentChart()), "β = 83.7°");
        ui.type("parameters.angle", "25");
        QVERIFY(ui.settle());
        placeOfNote(chartOf(ui.window.plots()), "theory: detached beyond 23.0°"); // NACA Report 1135, chart 2
    }

    void anUnstableCourantNumberWarnsAndFailsInView() {
        WindowDriver ui(builtinWith("sod", {"run.scheme=muscl"}));
        ui.type("run.courant", "1.5");
        QVERIFY(runToEnd(ui));
        QTRY_VERIFY(bannerText(ui, "warning").contains("above the stability limit of muscl"));
        QTRY_VERIFY(ui.problems().contains("because the Courant number, 1.5,"));
    }

    void anUnstableRunThatLastsGetsNoGreenBadge() {
        WindowDriver ui(builtinWith("sod", {"run.scheme=muscl", "run.courant=1.2"}));
        QVERIFY(runToEnd(ui));
        QCOMPARE(ui.run().state, RunState::Finished);
        QCOMPARE(ui.find<QToolButton>("check").text(), "⚠ unstable");
    }

    void aJetThatWouldSeparateIsWarnedOfBesideItsThrust() {
        WindowDriver ui(builtinWith("designed-nozzle", {"duct.contour.area_ratio=10"}));
        QVERIFY(ui.settle());
        QVERIFY2(ui.find<QLabel>("doubt").text().contains("would separate"), qPrintable(ui.problems()));
        QVERIFY(ui.find<QLabel>("doubt").isVisible());
    }

    void aPreviewGivesNoShotThatItsMeshCannotResolve() {
        const auto p5In = [](const char* name, const char* cells) {
            const Scene scene{.runs = {solve(builtinWith(name, {cells}).resolve())}, .isSketch = true};
            return findResult(shownResults(scene), "p5")->value;
        };
        QVERIFY(!p5In("free-piston-tunnel", "run.cells=25"));
        CHECK_NEAR(p5In("shock-tunnel", "run.cells=9").value() /
                       p5In("shock-tunnel", "run.cells=150").value(),
                   1, 1e-3);
    }

    void aNozzleFillsItsPlotUntilItHasAJet() {
        WindowDriver ui("nozzle");
        QVERIFY(ui.settle());
        const double lip = ui.openCase.problem().duct().right;
        CHECK_AT_MOST(chartOf(ui.window.plots(), PlotStack::profileRow).x.span.to, 1.2 * lip);
        ui.type("right.p", "25");
        QVERIFY(ui.settle());
        CHECK_AT_MOST(2 * lip, chartOf(ui.window.plots(), PlotStack::profileRow).x.span.to);
    }

    void aPresentationShowsADiagramOnceItIsTicked() {
        WindowDriver ui("nozzle");
        QVERIFY(ui.settle());
        ui.window.traces().showView(View::TemperatureEntropy);
        ui.trigger("presentation");
        QTRY_VERIFY(!ui.window.traces().isVisible());
        QVERIFY(!ui.window.findChild<QAction*>("show traces")->isChecked());
        ui.trigger("show traces");
        QVERIFY(ui.window.traces().isVisible() && ui.window.plots().isVisible());
        ui.trigger("relations");
        QCOMPARE(ui.window.findChild<RelationsDialog*>()->font().pointSizeF(),
                 ui.window.plots().font().pointSizeF());
    }

    void aRemarkIsNoWarningAndNoBannerMovesAControl() {
        WindowDriver ui(CaseDocument::parse(R"(
            duct = { x = ["-1 m", "2 m"], diameter = "50 mm" }
            region = [{ until = 0, gas = "air", p = "5 bar", T = 295 }, { gas = "air", p = "1 bar", T = 295 }]
            piston = [{ x = ["0 m", "0.05 m"], mass = "0.2 kg" }]
            right = { type = "pressure", p = "1 bar" }
            run = { end_time = "100 ms", cells = 100 })"));
        QVERIFY(ui.settle());
        const auto places = [&ui] {
            QCoreApplication::processEvents();
            QList<QRect> found;
            for (const QTabWidget* bar : ui.window.findChildren<QTabWidget*>()) {
                found << QRect(bar->mapTo(&ui.window, QPoint()), bar->size());
            }
            return found;
        };
        const QList<QRect> before = places();
        ui.window.showProblem(QString("A long message. ").repeated(20));
        QVERIFY(runToEnd(ui));
        QTRY_VERIFY(bannerText(ui, "remark").startsWith("Note: "));
        QCOMPARE(bannerText(ui, "warning"), "");
        QCOMPARE(places(), before);
    }

    void aScrollBarLeavesThePanelsTheirWidth() {
        WindowDriver ui("helium-air");
        const QWidget& title = ui.find<QToolButton>("fold Measured data");
        QList<int> widths;
        for (const int height : {1400, 420}) {
            ui.window.resize(1280, height);
            QTest::qWait(100);
            widths << title.width();
        }
        QCOMPARE(widths[0], widths[1]);
    }

    void eachKindOfCaseUnfoldsItsOwnPanelsUnlessTheUserHasChosen() {
        WindowDriver ui;
        const auto title = [&ui](const QString& name) {
            return ui.window.findChild<QToolButton*>("fold " + name);
        };
        QVERIFY(title("Numerics")->isChecked() && title("Events")->isChecked());
        openCaseNamed(ui, "rocket-nozzle");
        QVERIFY(!title("Numerics")->isChecked() && !title("Events")->isChecked());
        title("Numerics")->click();
        openCaseNamed(ui, "nozzle");
        QVERIFY(title("Numerics")->isChecked());
    }

    void aPresentationShowsTheThrust() {
        WindowDriver ui("rocket-nozzle");
        QVERIFY(ui.settle());
        auto* headlines = ui.window.findChild<QWidget*>("headlines");
        QVERIFY(!headlines->isVisible());
        ui.trigger("presentation");
        QTRY_VERIFY(headlines->findChild<QLabel*>("thrust") != nullptr);
        QTRY_VERIFY(headlines->findChild<QLabel*>("thrust")->isVisible());
    }

    void spacePausesANewCase() {
        WindowDriver ui;
        QVERIFY(QTest::qWaitForWindowActive(&ui.window));
        ui.find<ValueField>("run.cells").box()->setFocus();
        ui.trigger("new");
        QVERIFY(ui.player.playing());
        QTest::keyClick(ui.window.windowHandle(), Qt::Key_Space);
        QVERIFY(!ui.player.playing());
    }

    void aDragOnABuiltinCaseIsNotWorthAQuestion() {
        WindowDriver ui;
        ui.drag(*ui.find<ValueField>("run.cells").slider(), {0.3, 0.2});
        ui.choose("scheme", "muscl");
        QVERIFY(ui.openCase.isModified() && !ui.openCase.hasUnsavedWork());
        openCaseNamed(ui, "lax");
        QCOMPARE(ui.openCase.document(), CaseDocument::open("lax"));
        ui.type("run.cells", "64");
        QVERIFY(ui.openCase.hasUnsavedWork());
    }

    void leavingTwoDimensionsBringsTheSchemeBack() {
        WindowDriver ui("nozzle");
        const RunSettings before = ui.openCase.problem().run;
        for (const std::string& scheme : {std::string("cese"), before.scheme}) {
            ui.find<QToolButton>("2D").click();
            QCOMPARE(ui.openCase.problem().run.scheme, scheme);
        }
        QCOMPARE(ui.openCase.problem().run.cells, before.cells);
        QCOMPARE(ui.openCase.problem().run.start, before.start);

        openCaseNamed(ui, "hydrogen-engine"); // a real gas, which only the march takes
        for (const char* scheme : {"supersonic", "steady"}) {
            ui.find<QToolButton>("2D").click();
            QCOMPARE(ui.openCase.problem().run.scheme, scheme);
        }

        openCaseNamed(ui, "dissociating-air");
        ui.find<QToolButton>("2D").click();
        QVERIFY2(ui.problems().contains(
                     "in two dimensions: it does not support a frozen or equilibrium gas. Choose"),
                 qPrintable(ui.problems()));
    }

    void theGalleryPutsATitleFirstAndSaysWhenNothingMatches() {
        QWidget owner;
        Gallery gallery(&owner);
        gallery.show();
        auto* search = gallery.findChild<QLineEdit*>();
        for (const char* words : {"over-expanded jet", "overexpanded", "Over expanded jet"}) {
            search->setText(words);
            QCOMPARE(gallery.findChild<QListWidget*>("cases")->currentItem()->text(), "Over-expanded jet");
        }
        QVERIFY(!gallery.findChild<QLabel*>("no match")->isVisible());
        search->setText("teapot");
        QVERIFY(gallery.findChild<QLabel*>("no match")->isVisible());
        search->clear();
        QVERIFY(gallery.findChild<QListWidget*>("cases")->item(0)->text().contains("Sod"));
    }

    void aClickInTheLegendHidesACurveAndLimitsCanBeTyped() {
        WindowDriver ui("helium-air");
        QVERIFY(runToEnd(ui));
        PlotStack& plots = ui.window.plots();
        plots.grab();
        const QPoint firstKey =
            plots.page()[PlotStack::profileRow].plot.topLeft().toPoint() + QPoint(30, -10);
        for (const bool hidden : {true, false}) {
            QTest::mouseClick(&plots, Qt::LeftButton, {}, firstKey);
            QCOMPARE(curveNamed(chartOf(plots, PlotStack::profileRow), "lambda").points.empty(), hidden);
        }

        QTest::mouseDClick(&plots, Qt::LeftButton, {}, {30, qRound(plots.page()[2].plot.center().y())});
        auto* dialog = plots.findChild<LimitsDialog*>();
        QVERIFY(dialog != nullptr);
        QCOMPARE(dialog->focusWidget()->objectName(), "y from");
        for (const auto& [box, text] : {std::pair("x from", "-20"), {"y from", "-2"}, {"y to", "-3"}}) {
            dialog->findChild<QLineEdit*>(box)->setText(text);
        }
        dialog->accept();
        QVERIFY(dialog->isVisible() && ui.problems().contains("must be above"));
        dialog->findChild<QLineEdit*>("y to")->setText("50");
        dialog->accept();
        QCOMPARE(chartOf(plots, PlotStack::profileRow).x.span.from, -20.0);
        QCOMPARE(chartOf(plots, PlotStack::spaceTimeRow).y.span.to, 0.05);
    }

    void anExportOpensOnTheEnlargedPlot() {
        WindowDriver ui("helium-air");
        QVERIFY(ui.settle());
        for (const auto& [action, title] :
             {std::pair("enlarge xt", "x–t diagram"), {"enlarge traces", "Probes"}}) {
            ui.trigger(action);
            ui.trigger("export figure");
            auto* dialog = ui.window.findChild<FigureDialog*>();
            QCOMPARE(dialog->findChild<QComboBox*>()->currentText(), title);
            delete dialog;
        }
    }

    void aRocketSweepOpensOnAResultThatEveryRunHas() {
        WindowDriver ui("rocket-nozzle");
        ui.trigger("sweep");
        auto* dialog = ui.window.findChild<SweepDialog*>();
        dialog->findChild<QPushButton*>("run")->click();
        auto* result = dialog->findChild<QComboBox*>("result");
        QVERIFY(ui.waitFor([&] { return result->count() > 0; }));
        const Chart& chart = chartOf(dialog->chart());
        QVERIFY2(std::ranges::all_of(chart.series.at(0).points, [](QPointF point) { return point.y() > 0; }),
                 qPrintable(result->currentText()));
        QVERIFY(chart.heights().most > chart.heights().least);
    }

    void helpOpensAtThePageForWhatIsOnShow() {
        WindowDriver ui("nozzle");
        ui.trigger("manual");
        const auto* manual = ui.window.findChild<ManualWindow*>();
        QCOMPARE(manual->page(), "nozzles.md");
        QVERIFY(manual->findChild<QTextBrowser*>()->toPlainText().startsWith("Nozzles"));
        ui.trigger("method");
        QCOMPARE(manual->page(), "methods/steady.md");
        QCOMPARE(manual->findChild<QListWidget*>()->currentItem()->data(Qt::UserRole), manual->page());
        manual->findChild<QLineEdit*>()->setText("Taylor–Maccoll equation");
        QCOMPARE(manual->page(), "methods/relations.md");

        ui.trigger("relations");
        auto* calculator = ui.window.findChild<RelationsDialog*>();
        QTest::keyClick(calculator->findChild<QLineEdit*>(), Qt::Key_F1);
        QCOMPARE(calculator->findChild<ManualWindow*>()->page(), "relations.md");
    }

    void markdownBecomesRichText() {
        QCOMPARE(
            richTextOf("## A `key` & more\n\nc\\* is **not** <b>,\n[see](a.md#b).\n\n- one\n  more\n- two\n"),
            "<h2><a name=\"a-key--more\">A <code>key</code> &amp; more</a></h2>"
            "<p>c* is <b>not</b> &lt;b&gt;, <a href=\"a.md#b\">see</a>.</p><ul><li>one "
            "more</li><li>two</li></ul>");
        QVERIFY(
            richTextOf("| a |\n|---|\n| \\|u\\| |").contains("<th align=left>a</th></tr><tr><td>|u|</td>"));
        QCOMPARE(richTextOf("```sh\n# *a*\n\nb\n```"), "<pre># *a*\n\nb</pre>");
    }
};

QTEST_MAIN(CourseWindowTest)
#include "course_window_test.moc"
