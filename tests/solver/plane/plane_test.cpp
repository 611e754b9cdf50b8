#include "solver/analysis/checking/check.h"
#include "solver/analysis/results/nozzle_figures.h"
#include "solver/analysis/running/simulation.h"
#include "solver/io/run_files.h"
#include "solver/plane/flow.h"
#include "tests/support/checks.h"
#include "tests/support/plane_cases.h"
#include "tests/support/refusal.h"

#include <QTemporaryDir>

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <fstream>
#include <random>

using namespace shockscope;
using namespace shockscope::test;
using plane::Flow;
using plane::LinePoint;

namespace {

constexpr double degree = std::numbers::pi / 180;
using Settings = std::vector<std::string>;

CaseDocument documentOf(const std::string& name, const Settings& settings = {}) {
    return withSettings(CaseDocument::open(name), settings);
}

std::shared_ptr<const Snapshot> solved(const std::string& name, const Settings& settings = {}) {
    return solve(documentOf(name, settings).resolve());
}

const Flow& flowOf(const std::shared_ptr<const Snapshot>& run) {
    return *run->latest->profile.plane;
}

double pressureAt(const std::vector<LinePoint>& line, double x) {
    const auto after = std::ranges::find_if(line, [x](const LinePoint& point) { return point.place.x > x; });
    const auto before = after - 1;
    return std::lerp(before->state.p, after->state.p,
                     (x - before->place.x) / (after->place.x - before->place.x));
}

/// The greatest relative error of the pressure along a stretch of a line.
double worstPressure(const std::vector<LinePoint>& line, double from, double to, double expected) {
    double worst = -1;
    for (const auto& [place, state] : line) {
        worst = place.x > from && place.x < to ? std::max(worst, std::abs(state.p / expected - 1)) : worst;
    }
    return worst < 0 ? std::nan("") : worst;
}

/// Where the Mach number on the axis first falls through 1.2.
double firstShockOnAxis(const Flow& flow) {
    const auto mach = [&](const LinePoint& point) { return plane::machNumber(flow.gas(), point.state); };
    const auto ahead = std::ranges::adjacent_find(
        flow.axis, [&](const LinePoint& a, const LinePoint& b) { return mach(a) > 1.2 && mach(b) <= 1.2; });
    if (ahead == flow.axis.end()) {
        return std::nan("");
    }
    return std::lerp(ahead[0].place.x, ahead[1].place.x,
                     (mach(ahead[0]) - 1.2) / (mach(ahead[0]) - mach(ahead[1])));
}

struct Surface {
    double angle;
    double p;
};

/// The wedge or the cone that holds a shock at the angle `beta`, in a stream of air at unit pressure.
Surface surfaceBehind(double mach, double beta, bool isCone) {
    const double normal = mach * std::sin(beta);
    const double p = (7 * normal * normal - 1) / 6;
    const double limit = std::sqrt(mach * mach + 5); // the greatest speed, over that of sound ahead
    double radial = mach * std::cos(beta) / limit;
    double polar = -(normal * normal + 5) / (6 * normal) / limit;
    if (!isCone) {
        return {beta - std::atan(-polar / radial), p};
    }
    // Taylor and Maccoll's equation, from the shock inwards until the flow runs along a ray.
    constexpr double step = 1e-6;
    const double heatAtShock = 1 - radial * radial - polar * polar;
    double theta = beta;
    for (; polar < 0; theta -= step) {
        const double a2 = 0.2 * (1 - radial * radial - polar * polar);
        const double turning =
            (polar * polar * radial - a2 * (2 * radial + polar / std::tan(theta))) / (a2 - polar * polar);
        radial -= step * polar;
        polar -= step * turning;
    }
    return {theta, p * std::pow((1 - radial * radial) / heatAtShock, 3.5)};
}

/// A box or a wavy duct, with bodies that may be thin, touch, or be smaller than a cell.
CaseDocument randomObstacles(unsigned seed) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) {
        return std::lerp(low, high, random() / 4294967296.0);
    };
    Settings settings{"run={dimensions=2, end_time=0.4}", fmt::format("run.cells={}", 16 + random() % 24),
                      fmt::format("run.cells_across={}", 3 + random() % 20),
                      fmt::format("region=[{{until=0.3, rho=3, p={}, u={}}}, {{rho=1, p=1}}]",
                                  between(1, 100), between(0, 4))};
    const Settings ducts{
        "duct={x=[0, 1], y=[0, 0.5]}", "duct={x=[0, 1], y=[0, 0.5], symmetry='axial'}",
        fmt::format("duct={{x=[0, 1], radius='0.3 + {} * sin({} * x)'}}", between(0, 0.29), between(1, 40)),
        fmt::format("duct={{height=[[0, 0.8], [{0}, 0.7], [{0}, {1}], [1, 0.6]]}}", between(0.1, 0.9),
                    between(0.01, 1))};
    settings.push_back(ducts[seed % 4]);
    if (seed % 8 == 0) {
        settings.insert(settings.end(), {"left.type=periodic", "right.type=periodic", "top.type=periodic",
                                         "bottom.type=periodic"});
    } else if (seed % 3 == 0) {
        settings.insert(settings.end(),
                        {"left={type='reservoir', p0=20, T0=2}", "right={type='pressure', p=0.5}"});
    }
    std::string bodies;
    for (auto count = 1 + random() % 5; count > 0; --count) {
        const double x = between(0, 1);
        const double y = between(0, 0.5);
        const double squash = random() % 2 == 0 ? 1 : 0.01;
        const auto corner = [&] {
            return fmt::format("[{}, {}]", x + between(-0.3, 0.3), y + squash * between(-0.3, 0.3));
        };
        const Settings corners{corner(), corner(), corner(), corner()};
        bodies += random() % 2 == 0 ? fmt::format("{{polygon=[{}]}},", fmt::join(corners, ","))
                                    : fmt::format("{{circle={{x={}, y={}, radius={}}}}},", x, y,
                                                  std::pow(10, between(-3, -0.7)));
    }
    settings.push_back("body=[" + bodies + "]");
    return withSettings({}, settings);
}

std::vector<plane::Primitive> cellsOf(const Flow& flow) {
    std::vector<plane::Primitive> cells;
    for (int j = 0; j < flow.grid().rows; ++j) {
        for (int i = 0; i < flow.grid().columns; ++i) {
            if (flow.centreIsGas(i, j)) {
                cells.push_back(flow.at(i, j));
            }
        }
    }
    return cells;
}

} // namespace

class PlaneTest : public QObject {
    Q_OBJECT

private slots:
    void aFlowThatDoesNotVaryInYAgreesWithOneDimension() {
        for (const char* name : {"sod", "lax", "toro-two-fans", "reflected-shock"}) {
            const auto line = solved(name, {"run.scheme=cese", "run.cells=200"});
            const auto plane = solved(name, {"run.dimensions=2", "run.cells=200", "run.cells_across=3"});
            double gap = 0;
            for (const ProfilePoint& point : plane->latest->profile.points) {
                gap += std::abs(point.state.rho - line->latest->profile.at(point.x).state.rho) / 200;
            }
            CHECK_AT_MOST(gap, line->error.value().l1Density);
            for (const plane::Primitive& cell : cellsOf(flowOf(plane))) {
                CHECK_NEAR(cell.v, 0, 1e-7); // the rounding of the slopes
            }
        }
    }

    void aVortexReturnsToSecondOrderAndLosesNothing() {
        std::vector<double> errors;
        for (const int cells : {64, 128}) {
            const auto run = solve(vortexDocument(cells).resolve());
            const plane::Grid& grid = flowOf(run).grid();
            double error = 0;
            for (int j = 0; j < cells; ++j) {
                for (int i = 0; i < cells; ++i) {
                    error += std::abs(flowOf(run).at(i, j).rho - vortexDensity(grid.x(i), grid.y(j)));
                }
            }
            errors.push_back(error / (cells * cells));
            CHECK_NEAR(run->latest->drift.mass, 0, 1e-14);
            CHECK_NEAR(run->latest->drift.energy, 0, 1e-14);
        }
        CHECK_AT_MOST(errors[1], 4.5e-4);
        CHECK_NEAR(std::log2(errors[0] / errors[1]), 2, 0.15);
    }

    void aReflectedShockGivesItsPressure() {
        CHECK_AT_MOST(worstPressure(flowOf(solved("shock-reflection")).axis, 2.1, 4, 2.934), 0.002);
    }

    void wedgesAndConesFeelTheirPressureAllAlong() {
        for (const auto& [mach, beta, isCone] :
             {std::tuple(2.0, 40, false), {4.0, 33, false}, {2.0, 34, true}, {2.5, 36, true}}) {
            const Surface surface = surfaceBehind(mach, beta * degree, isCone);
            const auto run = solved("wedge", {fmt::format("parameters.mach={}", mach),
                                              isCone ? "run.cells=200" : "run.cells=120",
                                              fmt::format("parameters.angle={}", surface.angle / degree),
                                              isCone ? "duct.symmetry=axial" : "duct.symmetry=planar"});
            CHECK_AT_MOST(worstPressure(flowOf(run).axis, 0.42, 0.56, surface.p), isCone ? 0.02 : 0.01);
        }
    }

    void aBowShockStandsWhereBilligPutsIt() {
        const auto run = solved("bow-shock", {"run.end_time=3"});
        const double standOff = 0.143 * std::exp(3.24 / 9);
        CHECK_NEAR(-1 - firstShockOnAxis(flowOf(run)), standOff, 0.1 * standOff);
    }

    void aMachDiskMovesToWhereAshkenasAndShermanPutIt() {
        CaseDocument jet = documentOf("under-expanded-jet", {"run.cells=132", "run.end_time=1.1 ms"});
        jet.addChange(2e-4, "right.p", "60 kPa");
        const double distance = 0.67 * std::sqrt(1000.0 / 60) * 0.01;
        CHECK_NEAR(firstShockOnAxis(flowOf(solve(jet.resolve()))), distance, 0.1 * distance);
    }

    void aConicalNozzleHasItsMeasuredWallPressures() {
        const auto run = solved("measured-nozzle", {"run.cells=120"});
        CHECK_AT_MOST(missOfMeasuredCone([&](double x) { return pressureAt(flowOf(run).wall, x); }), 0.01);

        // Kliegel and Levine's series gives 0.996 for this throat, and a 15° cone keeps 0.983 of its
        // momentum.
        const NozzleFigures figures = nozzleFigures(*run->problem, *run->latest).value();
        CHECK_NEAR(figures.dischargeCoefficient.value(), 0.996, 0.002);
        const auto line = solved("measured-nozzle", {"run.dimensions=1", "run.scheme=steady"});
        const double ideal = nozzleFigures(*line->problem, *line->latest).value().thrust;
        CHECK_NEAR(figures.thrust / ideal, 0.996 * 0.983, 0.008);
    }

    void gasAtRestStaysAtRestAmongAnyWalls() {
        for (unsigned seed = 1; seed <= 8; ++seed) {
            CaseDocument still = withSettings(randomObstacles(seed), {"region=[{rho=1, p=1}]"});
            still.erase("left");
            still.erase("right");
            for (const plane::Primitive& cell : cellsOf(flowOf(solve(still.resolve())))) {
                CHECK_AT_MOST(std::hypot(cell.u, cell.v, cell.p - 1), 1e-12);
            }
        }
    }

    void randomWallsAndBodiesConserveOrFailByName() {
        int failures = 0;
        for (unsigned seed = 100; seed < 220; ++seed) {
            const auto run = solve(randomObstacles(seed).resolve());
            if (run->state == RunState::Failed) {
                CHECK_MENTIONS(run->failure, "at x = ");
                ++failures;
            }
            CHECK_NEAR(run->latest->drift.mass, 0, 1e-12);
            CHECK_NEAR(run->latest->drift.energy, 0, 1e-12);
            QVERIFY(std::ranges::all_of(cellsOf(flowOf(run)), [](const plane::Primitive& cell) {
                return cell.rho > 0 && cell.p > 0 && std::isfinite(cell.rho + cell.u + cell.v + cell.p);
            }));
        }
        CHECK_AT_MOST(failures, 3);
    }

    void aPlateThinnerThanACellHoldsBackTheGas() {
        const auto run = solved("sod", {"run.dimensions=2", "run.cells=40", "duct={x=[0, 1], y=[0, 0.2]}",
                                        "run.end_time=0.5",
                                        "body=[{polygon=[[0.6, -1], [0.601, -1], [0.901, 1], [0.9, 1]]}]"});
        CHECK_NEAR(run->latest->profile.at(0.95).state.p, 0.1, 1e-9);
        CHECK_MENTIONS(run->latest->report.notices.at(0), "body.0 is thinner than a cell");
    }

    void threadsAndInstructionSetsChangeNoBit() {
        const Case jet =
            documentOf("open-tube", {"run.cells=300", "run.cells_across=50", "run.end_time=0.15 ms",
                                     "body=[{circle={x='20 mm', y='10 mm', radius='9 mm'}}]"})
                .resolve();
        const auto expected = solve(jet);
        for (const InstructionSet instructions : availableInstructionSets()) {
            const auto run = solve(jet, {instructions, 3});
            QVERIFY(cellsOf(flowOf(run)) == cellsOf(flowOf(expected)));
            QVERIFY(run->latest->drift.mass == expected->latest->drift.mass);
        }
    }

    void aWallThatMovesLeadsToTheFlowOfItsNewShape() {
        const Settings coarse{"run.cells=60", "run.end_time=4 ms"};
        CaseDocument moved = documentOf("measured-nozzle", coarse);
        for (int k = 1; k <= 7; ++k) {
            moved.addChange(1e-4 * k, "parameters.cone_angle", std::to_string(15 + k));
        }
        const auto run = solve(moved.resolve());
        const auto direct = solve(
            withSettings(documentOf("measured-nozzle", coarse), {"parameters.cone_angle=22"}).resolve());
        QCOMPARE(run->state, RunState::Finished);
        CHECK_NEAR(run->latest->drift.mass, 0, 1e-11);
        CHECK_NEAR(pressureAt(flowOf(run).wall, 0.07) / pressureAt(flowOf(direct).wall, 0.07), 1, 0.01);
    }

    void probesAndFormulasKnowOfY() {
        const auto run =
            solve(withSettings({}, {"duct={x=['0 m', '1 m'], y=['0 m', '1 m']}", "gas=air",
                                    "left={type='inflow', u=900, v='y < 50 cm ? 0 : 10', p='1 bar', T=300}",
                                    "right.type=transmissive", "top.type=transmissive",
                                    "probe=[{x=0.1, y=0.8}, {x=0.1, y=0.2}, {x=0.1}]",
                                    "run={dimensions=2, cells=20, end_time='2 ms'}"})
                      .resolve());
        CHECK_NEAR(run->history.probes[0]->v.back(), 10, 0.01);
        CHECK_NEAR(run->history.probes[1]->v.back(), 0, 0.01);
        CHECK_NEAR(run->history.probes[2]->samples.back().state.u, 900, 1);
    }

    void theCheckFindsACoarseMesh() {
        const auto run = solve(withSettings(vortexDocument(48), {"run.end_time=16"}).resolve());
        double error = 0;
        const plane::Grid& grid = flowOf(run).grid();
        for (int k = 0; k < 48 * 48; ++k) {
            error +=
                std::abs(flowOf(run).at(k % 48, k / 48).rho - vortexDensity(grid.x(k % 48), grid.y(k / 48)));
        }
        CHECK_NEAR(std::log(checkRun(*run).value().error.value() / (error / (48 * 48))), 0, std::log(3));
    }

    void whatTwoDimensionsLackIsRefusedByName() {
        const std::vector<std::tuple<std::string, Settings, std::string>> refusals{
            {"accelerating-piston", {}, "piston"},
            {"helium-air", {"gas.model=ideal"}, "one gas"},
            {"helium-air", {}, "in two dimensions: it does not support a frozen"},
            {"noh-sphere", {}, "duct.symmetry"},
            {"sod", {"gas=air", "losses.friction=true"}, "friction"},
            {"sod", {"run.cells=100000"}, "the limit is 16777216"},
            {"sod", {"top.type=wall"}, "needs duct.y"},
            {"sod", {"plume={length=1, radius=2}"}, "right.p"},
            {"sod", {"region.0.p='1 - 2 * y'"}, "region.0.p"},
            {"wedge", {"body.0.polygon=[[0, 0], [1, 1]]"}, "three corners"},
            {"wedge", {"bottom.type=periodic"}, "periodic too"},
            {"bow-shock", {"bottom.type=transmissive"}, "its axis"},
            {"wedge", {"run.dimensions=1"}, "run.dimensions = 2"},
            {"wedge", {"run.dimensions=3"}, "1 or 2"},
        };
        for (const auto& [name, settings, words] : refusals) {
            const CaseDocument document = withSettings(documentOf(name, {"run.dimensions=2"}), settings);
            CHECK_MENTIONS(refusalOf([&] { const Simulation simulation(document.resolve()); }), words);
        }
    }

    void aRunWritesItsPlaneAndItsWall() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.path().toStdString();
        const CaseDocument document =
            documentOf("nozzle", {"run.dimensions=2", "run.cells=80", "run.end_time=0.1 ms"});
        const auto run = solve(document.resolve());
        writeRunFolder(path, document, *run);
        const auto linesOf = [&](const char* name) {
            std::ifstream file(path / name);
            std::vector<std::string> lines;
            for (std::string line; std::getline(file, line);) {
                lines.push_back(line);
            }
            return lines;
        };
        QCOMPARE(linesOf("plane.csv").at(0), "x,y,rho,u,v,p,T,mach");
        QCOMPARE(linesOf("plane.csv").size(), 1 + cellsOf(flowOf(run)).size());
        QCOMPARE(linesOf("wall.csv").size(), 81U);
        QCOMPARE(linesOf("plane.vtk").at(4), "DIMENSIONS 81 15 1");
        const auto summary = nlohmann::json::parse(std::ifstream(path / "summary.json"));
        QCOMPARE(summary["cells_across"].get<int>(), 14); // 35 mm in cells of 2.5 mm
        QVERIFY(summary["nozzle"].contains("discharge_coefficient"));
    }
};

QTEST_APPLESS_MAIN(PlaneTest)
#include "plane_test.moc"
