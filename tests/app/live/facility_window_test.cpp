// Hardware in the real window, and the sketches that keep a slow case under the hand.

#include "solver/analysis/design/tube_design.h"
#include "solver/analysis/fields/space_time.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/export/figure.h"
#include "ui/views/chart_view.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_tabs.h"

#include <QtWidgets>

#include <numbers>

using namespace shockscope;
using namespace shockscope::app;
using namespace shockscope::ui;

namespace {

/// A piston squeezes gas until a diaphragm bursts. The lists are not in the order of x.
CaseDocument freePistonTube() {
    return CaseDocument::parse(R"(
        gas = { name = "argon" }
        duct = { x = [0, 8], diameter = "100 mm" }
        region = [{ until = 2, p = "10 bar", T = 300 }, { until = 6, p = "1 bar", T = 300 },
                  { p = "0.1 bar", T = 300 }]
        diaphragm = [{ x = 7.5, burst = "1000 bar" }, { x = 6, burst = "6 bar" }]
        piston = [{ x = [2, 2.4], mass = "20 kg", stop = 5.8 }]
        left = { type = "wall" }
        right = { type = "wall" }
        run = { scheme = "lagrange", cells = 100, end_time = "250 ms" })");
}

void runToEnd(WindowDriver& ui) {
    ui.trigger("toEnd");
    QVERIFY(ui.settle());
    ui.window.plots().repaint();
}

QPoint inDuct(WindowDriver& ui, double x) {
    ui.window.plots().repaint();
    return ui.window.plots().page()[PlotStack::ductRow].toPixel({x, 0}).toPoint() + QPoint(0, 4);
}

void dragInDuct(WindowDriver& ui, double from, const std::vector<double>& through) {
    QWidget* plots = &ui.window.plots();
    QTest::mousePress(plots, Qt::LeftButton, {}, inDuct(ui, from));
    for (const double x : through) {
        QTest::mouseMove(plots, inDuct(ui, x));
    }
    QTest::mouseRelease(plots, Qt::LeftButton, {}, inDuct(ui, through.back()));
}

/// Takes an entry of the duct's context menu.
void askInDuct(WindowDriver& ui, double x, const QString& entry) {
    QWidget* plots = &ui.window.plots();
    const QPoint pixel = inDuct(ui, x);
    QMouseEvent move(QEvent::MouseMove, pixel, plots->mapToGlobal(pixel), Qt::NoButton, Qt::NoButton, {});
    QApplication::sendEvent(plots, &move);
    QContextMenuEvent event(QContextMenuEvent::Mouse, pixel, plots->mapToGlobal(pixel));
    QApplication::sendEvent(plots, &event);
    QWidget* menu = QApplication::activePopupWidget();
    menu->findChild<QAction*>(entry)->trigger();
    menu->close();
}

QLabel& shotRow(WindowDriver& ui, const QString& name) {
    ui.find<QLabel>("test time details");
    QTest::qWait(120); // figures are refreshed ten times a second
    return ui.find<QLabel>(name);
}

const Series* seriesNamed(const Chart& chart, const QString& name) {
    const auto found = std::ranges::find(chart.series, name, &Series::name);
    return found == chart.series.end() ? nullptr : &*found;
}

Chart chartInTab(WindowDriver& ui, View wanted) {
    ui.window.traces().showView(wanted);
    auto* view = dynamic_cast<ChartView*>(ui.window.traces().currentWidget());
    view->repaint();
    return view->page().at(0).chart;
}

Chart exported(const Scene& scene, View view) {
    return figureOf(std::make_shared<SceneFigure>(SceneFigure{.scene = scene, .views = {view}}))
        .chart(0, Theme::of(Theme::Kind::Print), {600, 200}, 1);
}

} // namespace

class FacilityWindowTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void everyKindOfPartIsAddedAndRemovedWithUndo() {
        for (const QString kind : {"diaphragm", "valve", "piston", "loss"}) {
            WindowDriver ui("helium-air");
            const std::string before = ui.openCase.document().text();
            ui.find<QPushButton>("add part");
            ui.trigger("add " + kind);
            runToEnd(ui);
            QCOMPARE(ui.problems(), "");
            QCOMPARE(ui.openCase.document().children(kind.toStdString()).size(), 1U);
            const std::string with = ui.openCase.document().text();

            ui.find<QToolButton>("remove part").click();
            QVERIFY(ui.openCase.shown().parts.empty());
            ui.trigger("undo");
            QCOMPARE(ui.openCase.document().text(), with);
            ui.trigger("undo");
            QCOMPARE(ui.openCase.document().text(), before);
        }
    }

    void aSchemeThatCannotTakeAPartHandsOverAndSaysSo() {
        WindowDriver ui;
        ui.choose("scheme", "exact");
        runToEnd(ui);
        askInDuct(ui, 0.7, "place piston");
        runToEnd(ui);
        QCOMPARE(ui.problems(), "");
        CHECK_NEAR(ui.openCase.problem().hardware.pistons.at(0).rear, 0.7, 0.005);
        QVERIFY(ui.run().latest->profile.pistons.at(0).rear > 0.7);
        QVERIFY(ui.find<QFrame>("advice").findChild<QLabel*>()->text().contains("exact cannot run"));
        QTRY_VERIFY(
            !ui.window.findChild<ValueField*>("piston.0.mass")->visibleRegion().isEmpty()); // scrolled to
        ui.trigger("undo");
        QCOMPARE(ui.openCase.problem().run.scheme, "exact");
    }

    void aDraggedPartTakesItsBorderAlongAndStopsAtItsNeighbour() {
        WindowDriver ui(freePistonTube());
        runToEnd(ui);
        const auto problem = [&]() -> const Case& { return ui.openCase.problem(); };
        dragInDuct(ui, 6, {6.2, 6.5});
        CHECK_NEAR(problem().hardware.diaphragms[0].x, 6.5, 0.03);
        QCOMPARE(problem().regions[1].until, problem().hardware.diaphragms[0].x);
        dragInDuct(ui, 6.5, {7, 7.9});
        CHECK_NEAR(problem().hardware.diaphragms[0].x, 7.48, 0.015);
        QCOMPARE(problem().hardware.diaphragms[0].burst, 6e5);

        dragInDuct(ui, 2.2, {2, 1.2});
        CHECK_NEAR(problem().hardware.pistons[0].rear, 1, 0.03);
        CHECK_NEAR(problem().hardware.pistons[0].front - problem().regions[0].until, 0.4, 1e-9);
        QCOMPARE(ui.problems(), "");
        QCOMPARE(ui.openCase.undoStack().count(), 3);
        QVERIFY(problem().probes.empty());
    }

    void aBadValueIsRefusedAtItsField() {
        WindowDriver ui(freePistonTube());
        runToEnd(ui);
        QTest::mouseClick(&ui.window.plots(), Qt::LeftButton, {}, inDuct(ui, 7.5));
        for (const auto& [key, text, reason] : {std::tuple("diaphragm.0.burst", "-1", "must be"),
                                                {"diaphragm.0.x", "9", "between the ends"},
                                                {"diaphragm.0.x", "2.2", "overlaps"},
                                                {"diaphragm.0.delay", "3 kg", "time"}}) {
            ui.type(key, text);
            const QString said = ui.find<ValueField>(key).findChild<QLabel*>("problem")->text();
            QVERIFY2(said.contains(reason), qPrintable(said));
        }
        QCOMPARE(ui.openCase.undoStack().count(), 0);
    }

    void choosingTheBoundaryLayerSwitchesTheWallOn() {
        WindowDriver ui("helium-air");
        ui.choose("losses.model", "boundary layer");
        const WallLosses losses = ui.openCase.problem().losses;
        QVERIFY(losses.model == WallModel::BoundaryLayer && losses.friction && losses.heatLoss);
    }

    void aBurstIsFoundAndShownInCloseUp() {
        WindowDriver ui(freePistonTube());
        ui.trigger("next burst");
        const auto closeUp = [&] { return ui.window.plots().zoom(PlotStack::spaceTimeRow).y; };
        QVERIFY(ui.waitFor([&] { return closeUp().has_value(); }));
        const double burst = ui.run().latest->report.diaphragms.at(0).burstTime.value();
        QCOMPARE(ui.player.playhead(), burst);
        QVERIFY(closeUp()->contains(burst) && closeUp()->length() < 0.025);
        // The burst takes 6.1 bar. At most an isentrope's squeeze of 3.6 m of argon gives it.
        CHECK_NEAR(6 - ui.window.scene().shownFrame()->profile.pistons.at(0).front, 3.6 * std::pow(6.1, -0.6),
                   0.1);

        ui.window.plots().resetZoom();
        ui.player.seek(0);
        QCOMPARE(shotRow(ui, "burst_time_1").text(), "never");
        QTest::mouseClick(&shotRow(ui, "burst_time_0"), Qt::LeftButton);
        QVERIFY(closeUp() && ui.player.playhead() == burst);
    }

    void exportedFiguresShowThePistonWhereItIs() {
        WindowDriver ui(freePistonTube());
        runToEnd(ui);
        const PistonBody body = ui.run().latest->profile.pistons.at(0);
        QVERIFY(body.rear > 3);
        QVERIFY(
            std::ranges::any_of(exported(ui.window.scene(), View::Duct).series, [&](const Series& series) {
                const QRectF box = series.points.boundingRect();
                return series.fill != Qt::NoBrush && box.left() == body.rear &&
                       std::abs(box.right() - body.front) < 1e-12;
            }));
        const Chart diagram = exported(ui.window.scene(), View::SpaceTime);
        QCOMPARE(seriesNamed(diagram, "piston")->points.front(), QPointF(2.4, 0));
        QCOMPARE(seriesNamed(diagram, "burst")->points.size(), 1);
        const QPolygonF gas = seriesNamed(exported(ui.window.scene(), View::Profile), "lagrange")->points;
        QVERIFY(gas.size() > 50);
        QVERIFY(std::ranges::none_of(gas, [](QPointF at) { return at.y() <= 0; })); // a piston is no vacuum
    }

    void aMovingPistonLeavesNoVacuumInTheDiagramOrUnderTheCursor() {
        CaseDocument document = freePistonTube();
        document.set("run.end_time", "30 ms");
        WindowDriver ui(document);
        runToEnd(ui);
        const auto& frames = ui.run().history.frames;
        std::vector<float> pressures(4000);
        for (std::size_t i = 1; i < frames.size(); i += 7) {
            Slice(ui.run(), 0.5 * (frames[i - 1]->time + frames[i]->time))
                .sample(Field::Pressure, 0.001, 0.002, pressures);
            CHECK_NEAR(0.002 * std::ranges::count_if(pressures, [](float p) { return std::isnan(p); }), 0.4,
                       0.003);
            // The piston squeezes what is before it, and leaves more than 1 bar behind.
            QVERIFY(std::none_of(pressures.begin(), pressures.begin() + 2900,
                                 [](float p) { return p < 0.98e5F; }));
        }
        const QLabel& readout = ui.find<QLabel>("readout p");
        QTRY_VERIFY(readout.text().endsWith("Pa"));
        emit ui.window.plots().cursorMoved({ui.run().latest->profile.pistons.at(0).rear + 0.2});
        QCOMPARE(readout.text(), "–");
    }

    void aProfileThatSpansDecadesIsLogarithmicUntilToldOtherwise() {
        CaseDocument document = freePistonTube();
        document.set("region.2.p", "10 Pa");
        document.set("run.end_time", "5 ms");
        WindowDriver ui(document);
        runToEnd(ui);
        const auto axis = [&] {
            ui.window.plots().repaint();
            return ui.window.plots().page()[PlotStack::profileRow].chart.y;
        };
        QVERIFY(axis().logarithmic && axis().span.from < 2e-4); // the density of argon at 10 Pa is 1.6e-4
        ui.trigger("layer log");
        QVERIFY(!axis().logarithmic);
    }

    void theHandlesOfTheWallWaitForThePointerAmongHardware() {
        CaseDocument document = freePistonTube();
        document.set("duct", "{ diameter = [[0, 0.1], [7, 0.1], [8, 0.05]] }");
        document.set("run.end_time", "5 ms");
        WindowDriver ui(document);
        runToEnd(ui);
        PlotStack& plots = ui.window.plots();
        const auto handlesWithPointerAt = [&](QPoint pixel) {
            QMouseEvent move(QEvent::MouseMove, pixel, plots.mapToGlobal(pixel), Qt::NoButton, Qt::NoButton,
                             {});
            QApplication::sendEvent(&plots, &move);
            plots.repaint();
            return plots.page()[PlotStack::ductRow].chart.series.back().points.size();
        };
        QCOMPARE(handlesWithPointerAt(plots.rect().center()), 0);
        QCOMPARE(handlesWithPointerAt(inDuct(ui, 4)), 3);
    }

    void noTabOfTheTracesIsCutOffAndTheListReachesThemAll() {
        CaseDocument document = freePistonTube();
        document.set("run.end_time", "5 ms");
        WindowDriver ui(document);
        runToEnd(ui);
        const TraceTabs& traces = ui.window.traces();
        QCOMPARE(traces.currentView(), View::PistonSpeed);
        const QToolButton* list = traces.findChild<QToolButton*>("trace list");
        QVERIFY(list->isVisible());
        QList<QAction*> entries = list->menu()->actions();
        entries.removeIf([](const QAction* entry) { return !entry->isVisible(); });
        QCOMPARE(entries.size(), 5);
        for (QAction* entry : std::as_const(entries)) {
            entry->trigger();
            QCoreApplication::processEvents();
            QCOMPARE(traces.tabText(traces.currentIndex()), entry->text());
            QVERIFY(traces.isTabVisible(traces.currentIndex()));
            for (int tab = 0; tab < traces.count(); ++tab) {
                QVERIFY(!traces.isTabVisible(tab) ||
                        traces.tabBar()->rect().contains(traces.tabBar()->tabRect(tab)));
            }
        }
    }

    void thePistonsSpeedIsPlottedAgainstItsPlaceAndGivenAtItsBuffer() {
        CaseDocument document = freePistonTube();
        document.set("piston.0.stop", "2.41"); // so near that the pressures hardly change
        WindowDriver ui(document);
        runToEnd(ui);
        const double speed = std::sqrt(2 * 9e5 * 0.25 * std::numbers::pi * 0.01 * 0.01 / 20);
        CHECK_NEAR(shotRow(ui, "impact_speed_0").text().section(' ', 0, 0).toDouble(), speed, 0.015 * speed);
        const Chart chart = chartInTab(ui, View::PistonSpeed);
        const QRectF path = seriesNamed(chart, "piston")->points.boundingRect();
        CHECK_NEAR(path.right(), 2.41, 1e-3 * 0.01); // of the stroke
        CHECK_NEAR(path.bottom(), speed, 0.05 * speed);
    }

    void measuredTimesOfArrivalLieOverTheSpeedOfTheShock() {
        WindowDriver ui("helium-air"); // its probes are 3 m apart
        runToEnd(ui);
        ui.type("probe.0.arrival", "10");
        ui.type("probe.1.arrival", "13 ms");
        QVERIFY(ui.settle());
        const Chart chart = chartInTab(ui, View::ShockSpeed);
        QCOMPARE(seriesNamed(chart, "measured")->points.at(0), QPointF(4.5, 1000));
        const Case& problem = ui.openCase.problem();
        const TubeFill fill{problem.regions[0].gas, problem.regions[1].gas, problem.regions[1].p(1), 295,
                            295};
        const double theory = designTube(fill, machOfDriver(fill, problem.regions[0].p(-1))).shockSpeed;
        CHECK_NEAR(seriesNamed(chart, "lambda")->points.at(0).y(), theory, 1e-3 * theory);

        ui.type("probe.1.arrival", "1 m");
        QVERIFY(ui.problems().contains("time"));
    }

    void aDriverInsertIsProposedAndAppliedInOneClick() {
        WindowDriver ui("helium-air");
        QVERIFY(ui.settle());
        ui.trigger("propose insert");
        QVERIFY(ui.problems().contains("wall losses"));
        ui.type("run.cells", "150");
        ui.choose("losses.model", "boundary layer");
        runToEnd(ui);
        const double bore = ui.openCase.problem().duct().area(-2.9);
        ui.trigger("propose insert");
        QVERIFY(ui.settle());
        QCOMPARE(ui.problems(), "");
        ui.find<QPushButton>("Apply the insert").click();
        QVERIFY(ui.openCase.problem().duct().area(-2.9) < bore);
        ui.find<QPushButton>("Remove the insert").click();
        QCOMPARE(ui.openCase.problem().duct().area(-2.9), bore);
    }

    void aSlowRunIsSketchedUnderTheHandAndNeverExportedSo() {
        constexpr int cells = 6000;
        CaseDocument document = CaseDocument::open("sod");
        document.set("run.cells", std::to_string(cells));
        WindowDriver ui(document);
        runToEnd(ui);
        Slider* slider = ui.find<ValueField>("parameters.driver_pressure").slider();
        const auto sketch = [&] {
            slider->setValue(slider->value() + 20);
            QVERIFY(ui.waitFor([&] { return ui.window.scene().isSketch; }));
            QVERIFY(ui.run().problem->run.cells < cells && ui.openCase.problem().run.cells == cells);
            ui.window.plots().repaint();
            QVERIFY(ui.window.plots().page().back().chart.notes.at(0).text.contains("coarse"));
        };
        sketch();
        QVERIFY(ui.settle());
        const auto headless = solve(ui.openCase.problem());
        QVERIFY(!ui.window.scene().isSketch && identical(*ui.run().latest, *headless->latest));

        sketch();
        const QString file = m_sandbox.filePath("profile.csv");
        QTimer answerer;
        connect(&answerer, &QTimer::timeout, this, [&] {
            if (auto* chooser = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
                WindowDriver::pick(chooser, file);
            }
        });
        answerer.start(5);
        ui.trigger("export profile.csv");
        QVERIFY(ui.waitFor([&] { return QFile::exists(file) && ui.jobs.idle(); }));
        QVERIFY(textOfFile(file).count('\n') > cells);
        QCOMPARE(ui.run().state, RunState::Finished);
    }
};

QTEST_MAIN(FacilityWindowTest)
#include "facility_window_test.moc"
