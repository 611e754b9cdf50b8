#include "solver/analysis/fields/characteristics.h"
#include "solver/analysis/running/simulation.h"
#include "solver/gas/riemann.h"
#include "solver/io/case_document.h"
#include "tests/support/checks.h"

using namespace shockscope;

namespace {

constexpr double diaphragm = 0.5;
constexpr double endTime = 0.2;

const RiemannSolution sod = solveRiemann({}, {1, 0, 1}, {}, {0.125, 0, 0.1});

std::shared_ptr<const Snapshot> sodOn(const char* cells) {
    CaseDocument document = CaseDocument::open("sod");
    document.set("run.cells", cells);
    return solve(document.resolve());
}

double rayOf(const SpaceTimePoint& point) {
    return (point.x - diaphragm) / point.time;
}

const GridAxis wholeTube{0, 1.0 / 300, 301};
const GridAxis wholeRun{0, endTime / 150, 151};

} // namespace

class SpaceTimeTest : public QObject {
    Q_OBJECT

private slots:
    void jumpsStaySharpBetweenFrames() {
        const auto run = sodOn("20"); // the shock moves most of a cell from one frame to the next
        for (const double time : {0.0123, 0.0777, 0.1501}) {
            const Slice slice(*run, time);
            for (const double speed : {sod.starVelocity(), sod.right.headSpeed}) {
                for (const double side : {-1e-3, 1e-3}) {
                    const double x = diaphragm + speed * time + side;
                    const double exact = sod.at((x - diaphragm) / time).rho;
                    CHECK_NEAR(slice.at(x).state.rho, exact, 1e-3);
                    std::array<float, 1> sampled{};
                    slice.sample(Field::Density, x, 1, sampled);
                    CHECK_NEAR(sampled[0], exact, 1e-3);
                }
            }
        }
    }

    void aRowOfSamplesAgreesWithSinglePlaces() {
        const auto run = sodOn("200");
        const Slice slice(*run, 0.1234);
        for (const auto& [first, spacing] :
             {std::pair(-0.0503, 0.00071), std::pair(0.0011, 0.0313), std::pair(0.61, 1e-5)}) {
            std::vector<float> row(1600);
            slice.sample(Field::Pressure, first, spacing, row);
            for (std::size_t i = 0; i < row.size(); ++i) {
                if (const double x = first + i * spacing; x < 0 || x > 1) {
                    QVERIFY(std::isnan(row[i]));
                } else {
                    CHECK_NEAR(row[i], slice.at(x).state.p, 1e-6);
                }
            }
        }
    }

    void isopycnicsOfSodAreRaysOfItsFanAndNoneRunsAlongAJump() {
        FieldGrid grid;
        grid.update(*sodOn("200"), Field::Density, wholeTube, wholeRun);
        QCOMPARE(grid.rows(), wholeRun.count);
        // Of 0.15, 0.25 ... 0.95, six lie in the fan. The others are met only within the contact and the
        // shock.
        const GridAxis levels{0.15, 0.1, 9};
        int reachingTheEnd = 0;
        for (const SpaceTimeLine& line : contourLines(grid, levels)) {
            const auto [first, last] = std::minmax(line.front().time, line.back().time);
            reachingTheEnd += first < 0.1 * endTime && last > 0.999 * endTime;
            for (const SpaceTimePoint& point : line) {
                if (point.time > 0.25 * endTime) {
                    QVERIFY(rayOf(point) < sod.left.tailSpeed);
                    CHECK_NEAR(std::remainder(sod.at(rayOf(point)).rho - levels.first, levels.spacing), 0,
                               2e-3);
                }
            }
        }
        QCOMPARE(reachingTheEnd, 6);
    }

    void aGridThatFollowsARunEndsLikeOneMadeAfterwards() {
        Simulation simulation(CaseDocument::open("sod").resolve());
        FieldGrid live;
        while (simulation.state() == RunState::Running) {
            simulation.step();
            live.update(*simulation.snapshot(), Field::Pressure, wholeTube, wholeRun);
        }
        FieldGrid whole;
        whole.update(*simulation.snapshot(), Field::Pressure, wholeTube, wholeRun);
        QCOMPARE(live.rows(), whole.rows());
        for (std::size_t row = 0; row < whole.rows(); ++row) {
            QVERIFY(std::equal(live.row(row).begin(), live.row(row).end(), whole.row(row).begin()));
        }
    }

    void characteristicsOfACentredFanAreRaysFromTheDiaphragm() {
        const auto run = sodOn("200");
        int inFan = 0;
        for (const SpaceTimeLine& line : characteristics(*run, Family::Left, wholeRun, 0.02)) {
            const double ray = rayOf(line.back());
            if (line.back().time < endTime || ray < sod.left.headSpeed || ray > sod.left.tailSpeed) {
                continue;
            }
            ++inFan; // u − a is constant along these, so they are straight and come from the diaphragm
            for (const SpaceTimePoint& point : line) {
                CHECK_NEAR(point.x, diaphragm + ray * point.time, 2e-3);
            }
        }
        QVERIFY(inFan >= 5);
    }

    void characteristicsEndOnAShockOfTheirFamily() {
        int absorbed = 0;
        for (const SpaceTimeLine& line : characteristics(*sodOn("200"), Family::Right, wholeRun, 0.02)) {
            const double meeting =
                (line.front().x - diaphragm) / (sod.right.headSpeed - soundSpeed({}, sod.right.ahead));
            if (line.front().time == 0 && meeting > 0 && meeting < endTime) {
                ++absorbed;
                CHECK_NEAR(line.back().time, meeting, 1e-4);
            }
        }
        QVERIFY(absorbed >= 6);
    }

    void particlesKeepTheMassToTheirLeft() {
        int shocked = 0;
        for (const SpaceTimeLine& line : characteristics(*sodOn("200"), Family::Particle, wholeRun, 0.05)) {
            const double start = line.front().x - diaphragm;
            if (start > 0 && start < sod.right.headSpeed * endTime) {
                ++shocked;
                const double contact = diaphragm + sod.starVelocity() * endTime;
                CHECK_NEAR(line.back().x, contact + start * sod.right.ahead.rho / sod.right.behind.rho, 1e-3);
            }
        }
        QVERIFY(shocked >= 7);
    }
};

QTEST_APPLESS_MAIN(SpaceTimeTest)
#include "space_time_test.moc"
