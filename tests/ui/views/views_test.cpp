#include "solver/analysis/fields/mass_coordinate.h"
#include "solver/analysis/running/simulation.h"
#include "tests/support/checks.h"
#include "ui/values/labels.h"
#include "ui/views/chart_view.h"
#include "ui/views/duct_chart.h"
#include "ui/views/plot_stack.h"
#include "ui/views/polyline.h"
#include "ui/views/ticks.h"

#include <QSignalSpy>

#include <random>

using namespace shockscope;
using namespace shockscope::ui;

namespace {

// Sod's shock, from Toro's star state and the conservation of mass.
constexpr double densityBehindShock = 0.26557;
constexpr double shockSpeed = densityBehindShock * 0.92745 / (densityBehindShock - 0.125);

Scene sodScene(const std::vector<std::pair<std::string, std::string>>& settings = {}) {
    CaseDocument document = CaseDocument::open("sod");
    for (const auto& [key, value] : settings) {
        document.set(key, value);
    }
    return {.runs = {solve(document.resolve())}};
}

Chart chartOf(View view, const Scene& scene, const ViewOptions& options = {}) {
    return SceneCharts().make(view, {scene, options, Theme::of(Theme::Kind::Light), {}, {800, 300}});
}

QPolygonF pointsNamed(const Chart& chart, const QString& name) {
    const auto found = std::find_if(chart.series.begin(), chart.series.end(),
                                    [&](const Series& s) { return s.name == name; });
    return found == chart.series.end() ? QPolygonF() : found->points;
}

QString tickLabels(const Axis& axis, int count) {
    QList<double> ticks;
    QStringList labels;
    UnitTicker(axis, count).generate({axis.span.from, axis.span.to}, {}, 'g', 6, ticks, nullptr, &labels);
    return labels.join(' ');
}

/// A stack on screen, addressed in the values that its axes show.
struct ShownStack {
    explicit ShownStack(Scene scene) {
        stack.resize(900, 700);
        stack.setScene(std::move(scene));
        stack.show();
        paint();
    }
    void paint() { stack.grab(); }
    QPoint pixel(std::size_t row, double x, double y) const {
        return canvas->page()[row].toPixel({x, y}).toPoint();
    }
    void drag(QPoint from, QPoint to, Qt::KeyboardModifiers held = {}) {
        QTest::mousePress(canvas, Qt::LeftButton, held, from);
        QTest::mouseMove(canvas, to);
        QTest::mouseRelease(canvas, Qt::LeftButton, held, to);
        paint();
    }

    PlotStack stack;
    Canvas* canvas = &stack;
};

constexpr double onePixel = 1.0 / 700;

} // namespace

class ViewsTest : public QObject {
    Q_OBJECT

private slots:
    void aFittedShockIsAVerticalJumpOnAnyMesh() {
        for (const char* cells : {"50", "5000"}) {
            const QPolygonF curve =
                pointsNamed(chartOf(View::Profile, sodScene({{"run.cells", cells}})), "lambda");
            const auto jump = std::adjacent_find(
                curve.begin(), curve.end(), [](QPointF a, QPointF b) { return a.y() > 0.2 && b.y() < 0.2; });
            QVERIFY(jump != curve.end());
            CHECK_NEAR(jump->x(), 0.5 + 0.2 * shockSpeed, onePixel);
            CHECK_NEAR((jump + 1)->x(), jump->x(), onePixel);
            CHECK_NEAR(jump->y(), densityBehindShock, 1e-4);
            CHECK_NEAR((jump + 1)->y(), 0.125, 1e-9);
        }
    }

    void theMassCoordinateOfSodsContactIsTheMassOfTheDriver() {
        const Scene scene = sodScene();
        const MassCoordinate mass(scene.shownFrame()->profile);
        CHECK_NEAR(mass.massAt(0.5 + 0.2 * 0.92745), 0.5, 1e-4);
        CHECK_NEAR(mass.placeOf(0.5 + 0.125 * 0.45), 0.95, 1e-3);
        CHECK_NEAR(mass.total(), 0.5625, 1e-4);
    }

    void axesReadInTheChosenUnit() {
        Scene scene = sodScene();
        scene.units.choose(*findUnit("degC"));
        const Axis axis = axisFor(Field::Temperature, scene, {273.15, 373.15});
        QCOMPARE(axis.label, "T (°C)");
        QCOMPARE(tickLabels(axis, 2), "0 50 100");
        QCOMPARE(axisFor(Field::Entropy, scene, {}).label, "entropy s/γR");
    }

    void aLogarithmicAxisOfFewDecadesIsMarkedWithinThem() {
        QCOMPARE(tickLabels({.span = {0.75, 56}, .logarithmic = true}, 6), "1 2 5 10 20 50");
        QCOMPARE(tickLabels({.span = {1e-8, 1}, .logarithmic = true}, 3), "10⁻⁸ 10⁻⁶ 10⁻⁴ 10⁻² 1");
        QCOMPARE(tickLabels({.span = {1e-4, 10}, .logarithmic = true}, 10), "10⁻⁴ 10⁻³ 10⁻² 10⁻¹ 1 10¹");
        QVERIFY(tickLabels({.span = {5e-4, 3.5}, .logarithmic = true}, 5).endsWith(" 1 3"));
    }

    void theFurtherFieldsBehindSodsShockAreThoseOfTorosStarState() {
        const Scene scene = sodScene();
        const Profile& profile = scene.shownFrame()->profile;
        const auto behind = [&](Field field) { return valueOf(field, profile, profile.at(0.8)); };
        constexpr double p = 0.30313;
        const double a = std::sqrt(1.4 * p / densityBehindShock);
        const double heating = 1 + 0.2 * std::pow(0.92745 / a, 2);
        CHECK_NEAR(behind(Field::SoundSpeed), a, 1e-4);
        CHECK_NEAR(behind(Field::SpecificVolume), 1 / densityBehindShock, 1e-3);
        CHECK_NEAR(behind(Field::TotalTemperature), heating * p / densityBehindShock, 1e-4);
        CHECK_NEAR(behind(Field::TotalPressure), std::pow(heating, 3.5) * p, 1e-4);
    }

    void eachKindOfFrontHasASwitchAndWeakOnesCanBeHidden() {
        const Scene scene = sodScene();
        const auto kinds = [&](const ViewOptions& options) {
            QStringList names;
            for (const Series& series : chartOf(View::SpaceTime, scene, options).series) {
                names << series.name;
            }
            return names.filter(QRegularExpression("shock|contact|head")).join(',');
        };
        QCOMPARE(kinds({}), "shock,contact,fan head");
        QCOMPARE(kinds({.shocks = false}), "contact,fan head");
        QCOMPARE(kinds({.contacts = false, .fanEdges = false}), "shock");
        // The contact has a ratio of 1.605, the shock of 3.03 and the fan of 3.30.
        QCOMPARE(kinds({.weakestFront = 0.7}), "shock,fan head");
        QCOMPARE(kinds({.weakestFront = 2.1}), "fan head");
    }

    void theWheelZoomsADragPansAndNeitherLeavesTheWhole() {
        ShownStack shown(sodScene());
        const QPointF at = shown.pixel(1, 0.5, 0.5);
        QWheelEvent wheel(at, at, {}, {0, 360}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(shown.canvas, &wheel);
        shown.paint();
        const double length = std::pow(0.8, 3);
        CHECK_NEAR(shown.canvas->page()[2].chart.x.span.length(), length, 1e-9);
        shown.drag(shown.pixel(1, 0.3, 0.5), shown.pixel(1, 0.7, 0.5));
        CHECK_NEAR(shown.canvas->page()[0].chart.x.span.from, 0, 1e-9);
        CHECK_NEAR(shown.canvas->page()[0].chart.x.span.to, length, 1e-9);
    }

    void aPlotWithNothingToDrawSaysSo() {
        ChartView view;
        view.resize(300, 200);
        const QImage blank = view.grab().toImage();
        view.setSource(
            [](const Theme&, const Zoom&, QSize) { return Chart{.placeholder = "Run it first."}; });
        QVERIFY(view.grab().toImage() != blank);
    }

    void thinningKeepsEverySpike() {
        std::mt19937 random(1983);
        for (int trial = 0; trial < 50; ++trial) {
            const std::size_t spike = random() % 100'000;
            const auto pointAt = [&](std::size_t i) {
                return QPointF(i * 1e-5, i == spike ? 7 : std::sin(i));
            };
            const QPolygonF kept = thinned(100'000, pointAt, {0, 1}, 200);
            QVERIFY(kept.contains(pointAt(spike)));
            QVERIFY(kept.size() <= 4 * 201);
        }
    }

    void clippedLinesStayInsideAndSimplifiedOnesStayClose() {
        QPolygonF circle;
        for (int degree = 0; degree <= 3600; ++degree) {
            circle << QLineF::fromPolar(100, 0.1 * degree).p2();
        }
        const auto arcs = clipped(circle, {-80, -80, 160, 160});
        QCOMPARE(arcs.size(), 4U);
        for (const QPolygonF& arc : arcs) { // the 3-4-5 triangle
            CHECK_NEAR(arc.boundingRect().width(), 20, 1e-3);
        }
        const QPolygonF few = simplified(circle, 0.1);
        QVERIFY(few.size() < 100);
        for (qsizetype i = 1; i < few.size(); ++i) {
            CHECK_NEAR(QLineF({}, 0.5 * (few[i - 1] + few[i])).length(), 100, 0.101);
        }
    }

    void aConstantFieldStillHasAnAxis() {
        for (const double value : {0.0, 1.0, -3e-12, 1e9}) {
            const ui::Span span = Extent{value, value + 1e-15 * std::abs(value)}.rounded();
            QVERIFY(span.from < value && value < span.to);
        }
    }

    void theThreePlotsShareOneXAxisAndAnEditKeepsTheZoom() {
        ShownStack shown(sodScene());
        shown.drag(shown.pixel(2, 0.6, 0.05), shown.pixel(2, 0.9, 0.15), Qt::ShiftModifier);
        shown.stack.setScene(sodScene({{"run.cells", "80"}}));
        shown.paint();
        const Page& page = shown.canvas->page();
        for (const PlacedChart& placed : page) {
            CHECK_NEAR(placed.chart.x.span.from, 0.6, onePixel);
            CHECK_NEAR(placed.chart.x.span.to, 0.9, onePixel);
            QCOMPARE(placed.toPixel({0.77, 0}).x(), page.front().toPixel({0.77, 0}).x());
        }
        CHECK_NEAR(page[2].chart.y.span.to, 0.15, 1e-3);
        QTest::mouseDClick(shown.canvas, Qt::LeftButton, {}, shown.pixel(1, 0.7, 0.5));
        QVERIFY(shown.stack.zooms()[View::SpaceTime] == Zoom());
    }

    void theAxesStandStillWhileARunPlays() {
        Simulation simulation(CaseDocument::open("sod").resolve());
        simulation.step();
        ShownStack shown({.runs = {simulation.snapshot()}});
        const Page first = shown.canvas->page();
        while (simulation.state() == RunState::Running) {
            for (int i = 0; i < 10; ++i) {
                simulation.step();
            }
            shown.stack.setScene({.runs = {simulation.snapshot()}});
            shown.paint();
            for (std::size_t row = 0; row < first.size(); ++row) {
                QCOMPARE(shown.canvas->page()[row].plot, first[row].plot);
                QVERIFY(shown.canvas->page()[row].chart.y.span == first[row].chart.y.span);
            }
        }
    }

    void aPeakThatHasPassedSquashesNeitherTheProfileNorTheColours() {
        const Scene scene = sodScene({{"region.0.until", "0.05"},
                                      {"region.0.p", "100"},
                                      {"left.type", "wall"},
                                      {"run.end_time", "0.08"}});
        const Chart profile = chartOf(View::Profile, scene, {.field = Field::Pressure});
        QVERIFY(profile.y.span.contains(profile.heights().most));
        CHECK_AT_MOST(profile.y.span.to, 50);
        const Axis bar = *chartOf(View::SpaceTime, scene, {.field = Field::Pressure}).colourBar;
        QVERIFY(bar.logarithmic && bar.span.contains(0.11) && bar.span.contains(99));
    }

    void clicksAndDragsBecomeIntents() {
        Scene scene = sodScene({{"probe", R"([{name = "gauge", x = 0.8}])"}});
        scene.wallPoints = {0.5};
        ShownStack shown(scene);
        QSignalSpy added(&shown.stack, &PlotStack::probeAdded);
        QSignalSpy dragged(&shown.stack, &PlotStack::probeDragged);
        QSignalSpy wall(&shown.stack, &PlotStack::wallPointDragged);
        QSignalSpy finished(&shown.stack, &PlotStack::dragFinished);
        QSignalSpy picked(&shown.stack, &PlotStack::timePicked);

        QTest::mouseClick(shown.canvas, Qt::LeftButton, {}, shown.pixel(0, 0.25, 0));
        shown.drag(shown.pixel(0, 0.8, 0), shown.pixel(0, 1.05, 0));
        const double radius = wallHeight(scene.runs[0]->problem->duct(), 0.5);
        shown.drag(shown.pixel(0, 0.5, radius), shown.pixel(0, 0.5, 0.5 * radius));
        QTest::mouseClick(shown.canvas, Qt::LeftButton, {}, shown.pixel(2, 0.3, 0.12));

        QCOMPARE(added.size(), 1);
        QCOMPARE(finished.size(), 2);
        CHECK_NEAR(added[0][0].toDouble(), 0.25, onePixel);
        QCOMPARE(dragged.last()[1].toDouble(), 1.0); // it stops at the end of the duct
        CHECK_NEAR(wall.last()[2].toDouble(), 0.25, 0.03);
        CHECK_NEAR(picked.last()[0].toDouble(), 0.12, 1e-3);
    }

    void aShockTellsItsSpeedAndMachNumber() {
        const Scene scene = sodScene();
        const auto& paths = scene.runs[0]->history.paths;
        const auto shock = std::find_if(paths.begin(), paths.end(),
                                        [](const auto& path) { return path->kind == FrontKind::Shock; });
        const QString text = describeFront(scene, **shock, 0.1).join('\n');
        for (const double value :
             {shockSpeed, shockSpeed / std::sqrt(1.4 * 0.1 / 0.125), densityBehindShock}) {
            QVERIFY2(text.contains(QString::number(value, 'g', 4)), qPrintable(text));
        }
    }

    void everyFieldAndLayerDrawsWithEverySchemeAndAVacuum() {
        ViewOptions all;
        for (const Layer& layer : layers()) {
            all.*layer.isOn = true;
        }
        for (const char* scheme : {"exact", "muscl", "cese"}) {
            ShownStack shown(sodScene({{"run.scheme", scheme},
                                       {"region.0.u", "-10"},
                                       {"region.1.u", "10"},
                                       {"run.end_time", "0.03"}}));
            for (const Field field : plottedFields) {
                all.field = field;
                shown.stack.setOptions(all);
                shown.paint();
                for (const PlacedChart& placed : shown.canvas->page()) {
                    QVERIFY(std::isnormal(placed.chart.x.span.length()) &&
                            std::isnormal(placed.chart.y.span.length()));
                }
            }
        }
    }
};

QTEST_MAIN(ViewsTest)
#include "views_test.moc"
