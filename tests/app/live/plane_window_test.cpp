#include "solver/io/atomic_file.h"
#include "solver/plane/raster.h"
#include "tests/support/checks.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/plane/plane_values.h"
#include "ui/views/plot_stack.h"

#include <QToolButton>

using namespace shockscope;
using namespace shockscope::app;

namespace {

CaseDocument coarse(const std::string& name, int cells) {
    CaseDocument document = CaseDocument::open(name);
    document.set("run.cells", std::to_string(cells));
    return document;
}

const ui::PlacedChart& painted(WindowDriver& driver, std::size_t row) {
    driver.window.plots().repaint();
    return driver.window.plots().page().at(row);
}

QStringList legendOf(const ui::Chart& chart) {
    QStringList names;
    for (const ui::Series& series : chart.series) {
        if (!series.name.isEmpty()) {
            names << series.name;
        }
    }
    return names;
}

} // namespace

class PlaneWindowTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void oneSwitchShowsTheNozzleTrueToScaleBesideItsTheory() {
        WindowDriver driver(coarse("nozzle", 100));
        QVERIFY(driver.settle());
        driver.find<QToolButton>("2D").click();
        QVERIFY(driver.waitFor([&] { return ui::shownFlow(driver.window.scene()) != nullptr; }));
        driver.player.seek(1e-4);
        QVERIFY(driver.settle());
        QCOMPARE(driver.problems(), "");

        const ui::PlacedChart& field = painted(driver, ui::PlotStack::ductRow);
        const QPointF diagonal = field.toPixel({0.01, 0.01}) - field.toPixel({0, 0});
        CHECK_NEAR(-diagonal.y() / diagonal.x(), 1, 0.01);
        QCOMPARE(legendOf(painted(driver, ui::PlotStack::profileRow).chart),
                 (QStringList{"section mean", "quasi-1D", "axis", "wall"}));

        driver.find<QToolButton>("2D").click();
        QVERIFY(driver.waitFor([&] { return ui::shownFlow(driver.window.scene()) == nullptr; }));
    }

    void aCaseThatTwoDimensionsCannotRunSaysWhy() {
        WindowDriver driver("accelerating-piston");
        driver.find<QToolButton>("2D").click();
        QVERIFY(driver.problems().contains("does not support a piston"));
        QVERIFY(!driver.find<QToolButton>("2D").isChecked());
    }

    void hoverReadsTheJetOfASteadyNozzleInOneDimension() {
        WindowDriver driver("rocket-nozzle");
        QVERIFY(driver.settle());
        const ui::PlacedChart& field = painted(driver, ui::PlotStack::ductRow);
        QVERIFY(field.chart.describe({3, 0.9}).at(1).contains("p 101.3")); // the still air around it
    }

    void hoverReadsTheFlowAndAClickSetsAProbe() {
        WindowDriver driver(coarse("shock-reflection", 80));
        driver.player.seekToEnd();
        QVERIFY(driver.settle());
        const ui::PlacedChart& field = painted(driver, ui::PlotStack::ductRow);
        QVERIFY(field.chart.describe({0.3, 0.2}).at(2).startsWith("u 2.9"));

        QTest::mouseClick(&driver.window.plots(), Qt::LeftButton, {}, field.toPixel({1.5, 0.8}).toPoint());
        CHECK_NEAR(driver.openCase.problem().probes.at(0).y.value(), 0.8, 0.02);
        driver.player.seekToEnd();
        QVERIFY(driver.settle());
        CHECK_NEAR(driver.run().history.probes.at(0)->v.back(), -0.50632, 0.005); // behind the incident shock
    }

    void aSliderMovesABodyUnderTheRunningFlow() {
        WindowDriver driver(coarse("wedge", 60));
        driver.player.seekToEnd();
        QVERIFY(driver.settle());
        driver.type("parameters.angle", "10");
        QCOMPARE(driver.openCase.problem().changes.size(), 1U);
        driver.player.seekToEnd();
        QVERIFY(driver.settle());
        // NACA Report 1135: 10° at Mach 2.5.
        CHECK_NEAR(ui::shownFlow(driver.window.scene())->at({0.5, 0.06}).value().p, 1.864, 0.04);

        driver.player.seek(0.5);
        QVERIFY(!ui::shownFlow(driver.window.scene())->at({0.8, 0.07})); // the earlier wedge was thicker
    }

    void measuredWallPressuresLieOnTheWallsCurve() {
        // Back, Massier and Gier, AIAA Journal 3(9), 1965. Quasi-1D theory gives 0.53 and 0.20.
        const QString file = m_sandbox.filePath("taps.data");
        writeAtomically(file.toStdString(), "# x (inches), p/pt\n0.000 0.447\n1.000 0.129\n");
        WindowDriver driver(coarse("measured-nozzle", 100));
        driver.player.seek(4e-4);
        emit driver.window.tableDropped(file);
        QVERIFY(driver.settle());
        QTest::keyClick(driver.window.findChild<ui::ImportDialog*>(), Qt::Key_Return);
        QVERIFY(driver.settle());
        QCOMPARE(driver.problems(), "");
        const ui::Chart& chart = painted(driver, ui::PlotStack::profileRow).chart;
        QCOMPARE(legendOf(chart).last(2), (QStringList{"wall", "taps"}));
        const QPolygonF& wall = std::ranges::find(chart.series, "wall", &ui::Series::name)->points;
        for (const QPointF tap : std::ranges::find(chart.series, "taps", &ui::Series::name)->points) {
            const auto beside = std::ranges::lower_bound(wall, tap.x(), {}, &QPointF::x);
            CHECK_NEAR(chart.y.shown(beside->y()), chart.y.shown(tap.y()), 0.03);
        }
    }

    void theFieldAndTheWallAreExportedAtTheTimeShown() {
        WindowDriver driver(coarse("shock-reflection", 40));
        driver.player.seekToEnd();
        QVERIFY(driver.settle());
        driver.player.seek(0.1 * driver.player.end());
        const auto flow = driver.window.scene().shownFrame()->profile.plane;
        const auto exported = [&](const QString& name) {
            const QTemporaryDir folder;
            WindowDriver::answerWith(folder.filePath(name));
            driver.trigger("export " + name);
            driver.settle();
            return textOfFile(folder.filePath(name)).trimmed().split('\n');
        };
        const QStringList field = exported("plane.csv");
        const plane::Grid grid = plane::gridOf(driver.openCase.problem());
        QCOMPARE(field.at(0), "x,y,rho,u,v,p,T,mach");
        QCOMPARE(field.size(), 1 + grid.columns * grid.rows);
        for (const QString& row : field.sliced(1)) {
            const QStringList cell = row.split(',');
            CHECK_NEAR(cell[5].toDouble(), flow->at({cell[0].toDouble(), cell[1].toDouble()}).value().p,
                       0.01);
        }
        const QStringList wall = exported("wall.csv");
        QCOMPARE(wall.at(0), "x,y,p");
        CHECK_NEAR(wall.last().section(',', 2).toDouble(), 1 / 1.4, 1e-3); // no wave has reached the floor
        QVERIFY(exported("plane.vtk").at(0).startsWith("# vtk"));
        QCOMPARE(driver.problems(), "");
    }

    void contoursAndStreamlinesOfASwirlAreCircles() {
        plane::Grid grid{40, 40, -1, -1, 0.05, 0.05};
        plane::Flow flow(grid, plane::Flow::Precision::Double, {},
                         std::make_shared<plane::Outline>(plane::Outline{grid, {}, {}, {{-1, 1}}}));
        for (int k = 0; k < 1600; ++k) {
            const double x = grid.x(k % 40);
            const double y = grid.y(k / 40);
            flow.set(k % 40, k / 40, {1 + x * x + y * y, -y, x, 1});
        }
        const auto rings =
            plane::Raster(flow, [](const plane::Primitive& gas) { return gas.rho; }).contours(1.25);
        QCOMPARE(rings.size(), 1U);
        QVERIFY(rings[0].front() == rings[0].back() ||
                std::abs(rings[0].front().x - rings[0].back().x) < 1e-6);
        for (const plane::Point& point : rings[0]) {
            CHECK_NEAR(std::hypot(point.x, point.y), 0.5, 0.002);
        }
        const std::vector<plane::Line> lines = plane::streamlines(flow);
        QVERIFY(lines.size() > 4);
        for (const plane::Line& line : lines) {
            CHECK_NEAR(std::hypot(line.back().x, line.back().y), std::hypot(line.front().x, line.front().y),
                       0.02);
        }
    }
};

QTEST_MAIN(PlaneWindowTest)
#include "plane_window_test.moc"
