// Designed walls, the steady field that is marched along them, and what a designer reads off it.

#include "solver/analysis/results/ascent.h"
#include "solver/analysis/results/results.h"
#include "solver/analysis/results/wall_heat.h"
#include "solver/analysis/running/marched_field.h"
#include "solver/fitting/nozzle_design.h"
#include "solver/io/atomic_file.h"
#include "solver/io/run_files.h"
#include "solver/io/wall_files.h"
#include "solver/model/atmosphere.h"
#include "solver/relations/oblique.h"
#include "solver/supersonic/field.h"
#include "tests/support/checks.h"
#include "tests/support/plane_cases.h"
#include "tests/support/random_cases.h"
#include "tests/support/refusal.h"

#include <QTemporaryDir>

using namespace shockscope;
using namespace shockscope::test;

namespace {

using Settings = std::vector<std::string>;
using Run = std::shared_ptr<const Snapshot>;

constexpr double degree = radiansPerDegree;
constexpr double chamber = 1e6;
constexpr double throat = 0.01;

/// A perfect gas of γ = 1.4 from 10 bar into a vacuum, through a throat of 10 mm.
CaseDocument nozzleWith(const std::string& contour, const Settings& settings = {}) {
    return withSettings(CaseDocument::parse(fmt::format(R"(
        gas = {{ gamma = 1.4, R = 287 }}
        duct.contour = {{ throat = "10 mm", {} }}
        left = {{ type = "reservoir", p0 = "10 bar", T0 = 1000 }}
        right = {{ type = "pressure", p = "1 Pa" }}
        run = {{ scheme = "supersonic", dimensions = 2 }})",
                                                        contour)),
                        settings);
}

DesignedWall wallOf(const std::string& contour) {
    return *nozzleWith(contour).resolve().duct().contour;
}

Run finished(const CaseDocument& document) {
    Run run = solve(document.resolve());
    if (run->state != RunState::Finished) {
        qFatal("%s\n%s", run->failure.c_str(), document.text().c_str());
    }
    return run;
}

double resultOf(const Run& run, std::string_view name) {
    return findResult(resultsOf(*run), name)->value.value_or(NAN);
}

const supersonic::Field& fieldOf(const Run& run) {
    return *run->latest->profile.marched;
}

double pressureAtMach(double M) {
    return chamber * std::pow(1 + 0.2 * M * M, -3.5);
}

/// The greatest relative departure from a Mach number, over the last column of cells.
double unevenness(const Run& run, double M) {
    const plane::Flow& flow = *run->latest->profile.plane;
    const int column = flow.grid().columns - 1;
    double worst = 0;
    for (int row = 0; row < flow.grid().rows && flow.centreIsGas(column, row); ++row) {
        worst = std::max(worst, std::abs(plane::machNumber(flow.gas(), flow.at(column, row)) / M - 1));
    }
    return worst;
}

/// A uniform planar stream of Mach 2.4 that leaves its lip for this multiple of its own pressure.
Run jetAt(double pressureRatio) {
    return finished(nozzleWith(R"(shape = "minimum-length", mach = 2.4, planar = true)",
                               {fmt::format("right.p={}", pressureRatio * pressureAtMach(2.4)), "plume={}"}));
}

/// The angle from the axis of the line from the lip on which the pressure passes `p`, one half-height on.
double angleOfIsobar(const Run& run, double p) {
    const double lipX = run->problem->duct().right;
    const double lipY = fieldOf(run).at(lipX).edge();
    const std::vector<supersonic::FieldPoint> points = fieldOf(run).at(lipX + lipY).points;
    const auto below = std::ranges::adjacent_find(
        points, [p](const auto& a, const auto& b) { return (a.state.p - p) * (b.state.p - p) <= 0; });
    if (below == points.end()) {
        return NAN;
    }
    const double share = (p - below->state.p) / (below[1].state.p - below->state.p);
    return std::atan(1 - std::lerp(below->y, below[1].y, share) / lipY);
}

double angleOfEdge(const Run& run) {
    const double lipX = run->problem->duct().right;
    const double lipY = fieldOf(run).at(lipX).edge();
    return std::atan(fieldOf(run).at(lipX + lipY).edge() / lipY - 1);
}

CaseDocument randomNozzle(int seed) {
    Dice dice(seed);
    const int shape = seed % 5;
    const bool isPlanar = dice.below(4) == 0;
    std::string contour =
        fmt::format(R"(shape = "{}", planar = {}, area_ratio = {})", contourShapeNames()[shape], isPlanar,
                    isPlanar ? dice.between(2, 5) : dice.between(3, 20));
    switch (static_cast<ContourShape>(shape)) {
    case ContourShape::Cone:
        contour += fmt::format(", half_angle = {}", dice.between(8, 22));
        break;
    case ContourShape::Parabola:
    case ContourShape::Rao:
        contour += fmt::format(", length = {}", dice.between(0.75, 1));
        break;
    default:
        break;
    }
    return nozzleWith(contour, {fmt::format("gas.gamma={}", dice.between(1.15, 1.4)),
                                fmt::format("duct.contour.upstream_arc={}", dice.between(1, 3))});
}

int seedsAskedFor(int usual) {
    return std::max(usual, qEnvironmentVariableIntValue("SHOCKSCOPE_RANDOM_CASES"));
}

} // namespace

class SupersonicTest : public QObject {
    Q_OBJECT

private slots:
    // Anderson, Modern Compressible Flow, example 11.1, in the limit of many characteristics.
    void thePlanarMinimumLengthNozzleIsAndersons() {
        const DesignedWall wall = wallOf(R"(shape = "minimum-length", mach = 2.4, planar = true)");
        CHECK_NEAR(wall.initialAngle / degree / 18.3733, 1, 1e-3);
        CHECK_NEAR(wall.areaRatio() / 2.40310, 1, 1e-3);
        CHECK_NEAR(wall.points.back().x / 8.0873, 1, 1e-3);
    }

    // NASA's Three-Dimensional Nozzle Design Code, with both arcs of one throat radius. It starts from
    // another transonic line, so its angles beside the throat are not ours.
    void theRoundIdealNozzleIsNasas() {
        const Run run = finished(nozzleWith(R"(shape = "ideal", mach = 3.5)"));
        CHECK_NEAR(resultOf(run, "nozzle_length") / throat / 12.536, 1, 0.01);
        CHECK_NEAR(resultOf(run, "area_ratio") / 6.7365, 1, 0.01);
        CHECK_NEAR(resultOf(run, "discharge_coefficient") / 0.9848, 1, 0.01);
        for (const auto& [x, y] :
             {std::pair(0.504, 1.106), {1.054, 1.277}, {2.022, 1.562}, {4.074, 2.033}, {8.067, 2.488}}) {
            CHECK_NEAR(run->problem->duct().contour->heightAt(x) / y, 1, 0.01);
        }
    }

    void theParabolaHasTheAnglesOfRaosChart() {
        for (const auto& [ratio, first, last] :
             {std::tuple(10, 29.0, 10.7), {25, 32.5, 9.1}, {40, 33.7, 8.6}}) {
            const DesignedWall wall = wallOf(fmt::format(R"(shape = "parabola", area_ratio = {})", ratio));
            CHECK_NEAR(wall.initialAngle / degree, first, 1);
            CHECK_NEAR(wall.exitAngle() / degree, last, 1);
            CHECK_NEAR(wall.length(), 0.8, 1e-12);
        }
    }

    // The net gains a node among these, and the exit that it gives jumps a little.
    void everyAreaRatioHasItsIdealWall() {
        for (int i = 0; i < 40; ++i) {
            const double ratio = 78.5 + 0.025 * i;
            const std::string contour =
                fmt::format(R"(shape = "ideal", area_ratio = {}, upstream_arc = 4.513)", ratio);
            const Case problem = nozzleWith(contour, {"gas.gamma=1.487"}).resolve();
            CHECK_NEAR(problem.duct().contour->areaRatio(), ratio, 1e-9);
        }
    }

    void anIdealNozzleGivesAUniformStream() {
        for (const char* shape : {"ideal", "minimum-length"}) {
            for (const bool isPlanar : {false, true}) {
                for (const double M : {1.6, 2.4, 3.5, isPlanar ? 4.0 : 8.0}) {
                    const Run run = finished(nozzleWith(
                        fmt::format(R"(shape = "{}", mach = {}, planar = {})", shape, M, isPlanar)));
                    double worst = 0;
                    for (const supersonic::FieldPoint& point : fieldOf(run).sections.back().points) {
                        worst = std::max(worst, std::abs(point.mach / M - 1));
                    }
                    CHECK_AT_MOST(worst, 0.005);
                }
            }
        }
    }

    void ceseFindsThatStreamToo() {
        const Run run =
            finished(nozzleWith(R"(shape = "ideal", mach = 3.5)", {"run.scheme=cese", "run.cells=300"}));
        QVERIFY(!run->latest->unsettled);
        CHECK_AT_MOST(unevenness(run, 3.5), 0.02);
    }

    void raosOptimumBeatsEveryOtherWallOfItsLength() {
        for (const auto& [gamma, ratio, length] :
             {std::tuple(1.4, 10, 0.8), {1.4, 25, 0.8}, {1.23, 25, 0.8}, {1.23, 60, 0.7}, {1.2, 4, 0.9}}) {
            const auto thrustOf = [=](const char* shape) {
                const std::string contour =
                    fmt::format(R"(shape = "{}", area_ratio = {}, length = {}, upstream_arc = 1.5, )"
                                "downstream_arc = 0.382",
                                shape, ratio, length);
                return resultOf(finished(nozzleWith(contour, {fmt::format("gas.gamma={}", gamma)})),
                                "thrust");
            };
            const double best = thrustOf("rao");
            QVERIFY(best > thrustOf("cone"));
            QVERIFY(best > thrustOf("parabola"));
            QVERIFY(best > thrustOf("ideal"));
        }
    }

    void aConicalNozzleHasItsMeasuredWallPressures() {
        const Run run =
            finished(withSettings(CaseDocument::open("measured-nozzle"), {"run.scheme=supersonic"}));
        const double miss =
            missOfMeasuredCone([&](double x) { return fieldOf(run).at(x).points.back().state.p; });
        CHECK_AT_MOST(miss, 0.008);
        CHECK_NEAR(resultOf(run, "discharge_coefficient"), 0.996, 0.002); // Kliegel and Levine
    }

    void aConeLosesWhatSourceFlowDoes() {
        for (const double angle : {8, 15, 20}) {
            for (const double ratio : {4, 10, 40}) {
                const Run run = finished(nozzleWith(
                    fmt::format(R"(shape = "cone", area_ratio = {}, half_angle = {})", ratio, angle)));
                CHECK_NEAR(resultOf(run, "divergence_efficiency"), 0.5 * (1 + std::cos(angle * degree)),
                           0.005);
            }
        }
    }

    void theFanAtTheLipIsPrandtlAndMeyers() {
        const auto nu = [](double M) { return relations::prandtlMeyerAngle(1.4, M); };
        for (const double M : {2.7, 3.2}) {
            const Run run = jetAt(pressureAtMach(M) / pressureAtMach(2.4));
            const double middle = 0.5 * (2.4 + M);
            const double ray = relations::machAngle(middle) - (nu(middle) - nu(2.4));
            CHECK_NEAR(angleOfEdge(run) / (nu(M) - nu(2.4)), 1, 0.01);
            CHECK_NEAR(angleOfIsobar(run, pressureAtMach(middle)) / ray, 1, 0.01);
        }
    }

    void theShockAtTheLipIsTheObliqueShockOfItsPressureRatio() {
        for (const double beta : {30 * degree, 36 * degree}) {
            const relations::TurnedStream behind = relations::behindObliqueShock(1.4, 2.4, beta);
            const Run run = jetAt(behind.pressure);
            const double middle = 0.5 * (1 + behind.pressure) * pressureAtMach(2.4);
            CHECK_NEAR(-angleOfEdge(run) / behind.deflection, 1, 0.01);
            CHECK_NEAR(angleOfIsobar(run, middle) / beta, 1, 0.01);
        }
    }

    // Kliegel and Levine's series gives 0.9895 for an arc of one throat radius.
    void aShortParallelThroatLeavesTheMassFlowOfItsArc() {
        const Run run =
            finished(nozzleWith(R"(shape = "cone", area_ratio = 4, upstream_arc = 1, throat_length = 0.01)"));
        CHECK_NEAR(resultOf(run, "discharge_coefficient"), 0.9895, 1e-3);
        CHECK_MENTIONS(run->latest->report.notices.at(0), "parallel part");
    }

    // So slender a nozzle has the flow of one dimension.
    void aTabulatedWallWithAParallelThroatIsMarched() {
        for (const char* joined : {"linear", "smooth"}) {
            const Run run = finished(nozzleWith(
                R"(shape = "cone", area_ratio = 2)",
                {"duct.radius=[[0, 0.02], [0.3, 0.011], [0.45, 0.01], [0.5, 0.01], [0.7, 0.011], [1, 0.014]]",
                 fmt::format("duct.interpolation={}", joined)}));
            CHECK_NEAR(resultOf(run, "discharge_coefficient"), 1, 1e-3);
            CHECK_NEAR(resultOf(run, "divergence_efficiency"), 1, 1e-3);
        }
    }

    void aReactingNozzleIsNotPicturedWithTheJetOfAnotherGas() {
        const CaseDocument engine = CaseDocument::open("hydrogen-engine");
        QVERIFY(hasJetPicture(engine.resolve()));
        QVERIFY(
            !hasJetPicture(withSettings(engine, {"gas.mechanism=hydrogen", "gas.model=reacting"}).resolve()));
    }

    void theMarchSaysWhereItStops() {
        const Run disk = jetAt(4); // too strong to reflect regularly
        QVERIFY(fieldOf(disk).stop && fieldOf(disk).exit);
        CHECK_MENTIONS(disk->latest->report.notices.at(0), "cese");

        const CaseDocument shocked = nozzleWith(R"(shape = "cone", area_ratio = 4)", {"right.p=6 bar"});
        const Run inside = finished(shocked);
        CHECK_MENTIONS(inside->latest->report.notices.at(0), "subsonic at the exit");
        const Run line = finished(withSettings(shocked, {"run.scheme=steady", "run.dimensions=1"}));
        CHECK_NEAR(resultOf(inside, "shock_x"), resultOf(line, "shock_x"), 1e-3 * throat);
    }

    // NASA CEA's example 8. A uniform exit of this area ratio loses nothing to divergence.
    void anIdealNozzleGivesARocketTheImpulseOfCea() {
        for (const auto& [model, speed] : {std::pair("equilibrium", 4487.3), {"frozen", 4296.6}}) {
            CaseDocument engine = CaseDocument::open("hydrogen-engine");
            engine.erase("duct");
            const Run run = finished(withSettings(
                engine,
                {R"(duct.contour={ shape = "ideal", throat = 0.07, area_ratio = 50, upstream_arc = 4 })",
                 fmt::format("gas.model={}", model), "run.dimensions=2", "run.scheme=supersonic"}));
            CHECK_NEAR(resultOf(run, "vacuum_specific_impulse") * 9.80665 / speed, 1, 1e-3);
        }
    }

    /// SHOCKSCOPE_RANDOM_CASES sets how many are drawn, here and in the next.
    void randomWallsHaveTheThrustOfAFineRunOfCese() {
        for (int seed = 0; seed < seedsAskedFor(2); ++seed) {
            const CaseDocument nozzle = randomNozzle(seed);
            const double marched = resultOf(finished(nozzle), "thrust");
            const bool hasCorner = nozzle.resolve().duct().contour->request.downstreamArc == 0;
            const Run fine = // cese converges slowly there
                finished(
                    withSettings(nozzle, {"run.scheme=cese", hasCorner ? "run.cells=480" : "run.cells=240"}));
            CHECK_NEAR(marched / resultOf(fine, "thrust"), 1, 0.003);
        }
    }

    void theWallsPushIsTheMomentumThatTheStreamGains() {
        for (int seed = 0; seed < seedsAskedFor(40); ++seed) {
            const Run run = finished(randomNozzle(seed));
            const supersonic::Field& field = fieldOf(run);
            const bool isRound = run->problem->duct().section == Section::Round;
            const auto areaAt = [=](double y) { return isRound ? std::numbers::pi * y * y : 2 * y; };
            const auto pushOf = [](const supersonic::FieldPoint& at) {
                return at.state.p + at.state.rho * at.state.u * at.state.u;
            };
            const std::vector<supersonic::FieldPoint> atThroat = field.at(0).points;
            double momentum = 0;
            for (std::size_t j = 1; j < atThroat.size(); ++j) {
                momentum += 0.5 * (pushOf(atThroat[j - 1]) + pushOf(atThroat[j])) *
                            (areaAt(atThroat[j].y) - areaAt(atThroat[j - 1].y));
            }
            for (std::size_t k = 1; k < field.sections.size(); ++k) {
                const supersonic::FieldPoint& a = field.sections[k - 1].points.back();
                const supersonic::FieldPoint& b = field.sections[k].points.back();
                const bool isPastCorner = // where the pressure falls at once
                    field.sections[k - 1].x == 0 && run->problem->duct().contour->request.downstreamArc == 0;
                const double p = isPastCorner ? b.state.p : 0.5 * (a.state.p + b.state.p);
                momentum += field.sections[k].x > 0 ? p * (areaAt(b.y) - areaAt(a.y)) : 0;
            }
            CHECK_NEAR(field.exit->momentum / momentum, 1, 1e-3);
        }
    }

    void ceseSettlesFromTheMarchedFieldOnTheFlowThatItFindsFromRest() {
        const CaseDocument nozzle =
            nozzleWith(R"(shape = "parabola", area_ratio = 4)", {"run.scheme=cese", "run.cells=48"});
        const Run marched = finished(nozzle);
        const Run fromRest = finished(withSettings(nozzle, {"run.start=regions"}));
        QVERIFY(!marched->latest->unsettled);
        CHECK_NEAR(resultOf(marched, "thrust") / resultOf(fromRest, "thrust"), 1, 2e-3);
        CHECK_AT_MOST(marched->latest->step, 0.2 * fromRest->latest->step);

        CaseDocument changed = nozzle; // long after the first flow has settled
        changed.addChange(0.3 * fromRest->latest->time, "left.p0", "20 bar");
        CHECK_NEAR(resultOf(finished(changed), "mass_flow") / resultOf(marched, "mass_flow"), 2, 0.02);
    }

    void aWallThatCannotBeMadeIsRefusedByItsKey() {
        for (const auto& [contour, words] :
             {std::pair(R"(shape = "rao", area_ratio = 25, length = 0.2)", "duct.contour.length"),
              {R"(shape = "rao", area_ratio = 4, length = 5)", "the length of the ideal nozzle"},
              {R"(shape = "ideal", area_ratio = 4, mach = 2)", "takes only one"},
              {R"(shape = "ideal")", "duct.contour.area_ratio"},
              {R"(shape = "rao", area_ratio = 4, half_angle = 10)", "belongs to shape"},
              {R"(shape = "parabola", area_ratio = 25, initial_angle = 5)", "duct.contour.initial_angle"},
              {R"(shape = "cone", area_ratio = 0.5)", "must be from 1.01"}}) {
            CHECK_MENTIONS(refusalOf([text = contour] { wallOf(text); }), words);
        }
    }

    void anExportedWallReadsBackTheSame() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.path().toStdString();
        const CaseDocument designed = nozzleWith(R"(shape = "rao", area_ratio = 12)");
        const Run run = finished(designed);
        const Duct& duct = run->problem->duct();
        writeRunFolder(path, designed, *run, false);
        writeAtomically(path / "inches.dxf", wallDxf(duct, findUnit("in")));
        writeAtomically(path / "mm.csv", wallCsv(duct, findUnit("mm")));
        for (const char* source :
             {R"("contour.csv", unit = "m")", R"("contour.dxf")", R"("inches.dxf")", R"("mm.csv")"}) {
            CaseDocument read = CaseDocument::parse(designed.text(), path / "read.toml");
            read.set("duct.radius", fmt::format("{{ file = {} }}", source));
            const Run again = finished(read);
            for (int i = 0; i <= 1000; ++i) {
                const double x = std::lerp(duct.left, duct.right, 1e-3 * i);
                CHECK_NEAR(again->problem->duct().area(x) / duct.area(x), 1, 5e-5);
            }
            CHECK_NEAR(resultOf(again, "thrust") / resultOf(run, "thrust"), 1, 1e-3);
        }
    }

    void aDrawingThatIsNoWallIsRefused() {
        const std::string drawing =
            wallDxf(nozzleWith(R"(shape = "cone", area_ratio = 4)").resolve().duct(), {});
        CHECK_MENTIONS(refusalOf([&] { wallFromDxf(drawing, {}); }), "states no unit");
        const auto faultOf = [](const std::string& text) {
            return refusalOf([&] { wallFromDxf(text, findUnit("mm")); });
        };
        CHECK_MENTIONS(faultOf("AutoCAD Binary DXF\r\n\x1a\n"), "ASCII");
        CHECK_MENTIONS(faultOf(drawing.substr(0, drawing.find("VERTEX", drawing.size() / 2) - 2)),
                       "cut short");
        const std::string start = "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n10\n0\n20\n2\n";
        const std::string end = "10\n5\n20\n3\n0\nENDSEC\n0\nEOF\n";
        QCOMPARE(faultOf(start + end), "accepted");
        CHECK_MENTIONS(faultOf(start + "42\n0.3\n" + end), "has an arc");
        CHECK_MENTIONS(faultOf(start + "10\n9\n20\n1\n" + end), "must run along x");
    }

    // The tables of the U.S. Standard Atmosphere, 1976.
    void anAltitudeHasTheStandardPressure() {
        for (const auto& [altitude, p] :
             {std::pair(0.0, 101325.0), {10e3, 26500}, {30e3, 1197.0}, {50e3, 79.779}}) {
            CHECK_NEAR(pressureAtAltitude(altitude) / p, 1, 1e-4);
        }
        const auto at = [](const char* altitude) {
            return nozzleWith(R"(shape = "cone", area_ratio = 20)",
                              {fmt::format("right.altitude={}", altitude)});
        };
        CHECK_MENTIONS(refusalOf([&] { at("100 km").resolve(); }), "86 km");

        const Run high = finished(at("30 km"));
        const Ascent ascent = ascentOf(*high->problem, *high->latest).value();
        const AscentPoint point = *std::ranges::find(ascent.points, 15e3, &AscentPoint::altitude);
        CHECK_NEAR(point.thrust / resultOf(finished(at("15 km")), "thrust"), 1, 1e-9);
        const std::string onset = fmt::format("{} m", ascent.separationAltitude.value());
        CHECK_NEAR(resultOf(finished(at(onset.c_str())), "wall_pressure_ratio"), 0.4, 1e-6);
    }

    // Bartz's formula by hand, for air of γ = 1.4 at 1000 K: μ = 4.2e-5 Pa s and Pr = 0.71.
    void theHeatFluxAtTheThroatIsBartzs() {
        const Run run = finished(
            nozzleWith(R"(shape = "cone", area_ratio = 4)", {"gas.name=air", "losses.wall_temperature=400 K",
                                                             "run.dimensions=1", "run.scheme=steady"}));
        const double flux = chamber * std::sqrt(1.4 / (287.05 * 1000)) / std::pow(1.2, 3);
        const double sigma = std::pow(0.5 * 0.4 * 1.2 + 0.5, -0.68) * std::pow(1.2, -0.12);
        const double h = 0.026 * std::pow(4.2e-5 / 0.02, 0.2) * 1004.7 * std::pow(0.71, -0.6) *
                         std::pow(flux, 0.8) * std::pow(2 / 1.5, 0.1) * sigma;
        const double recovery = 1000 * (1 + 0.2 * std::cbrt(0.71)) / 1.2;
        CHECK_NEAR(resultOf(run, "peak_heat_flux") / (h * (recovery - 400)), 1, 0.02);
    }

    void aDesignedEngineHasItsThrustAndItsBestMixtureRatio() {
        const CaseDocument engine =
            designEngine({2000, 0, 20e5, "0.75 ethanol + 0.25 water by mass", "O2(L)"}).value();
        const Run run = finished(engine);
        CHECK_NEAR(resultOf(run, "thrust") / 2000, 1, 3e-3);
        CHECK_NEAR(resultOf(run, "exit_pressure") / 101325, 1, 3e-3);
        for (const double factor : {0.9, 1.1}) {
            const std::string other =
                fmt::format("left.mixture_ratio={} * {}", factor, engine.get("left.mixture_ratio").value());
            QVERIFY(resultOf(finished(withSettings(engine, {other})), "specific_impulse") <
                    resultOf(run, "specific_impulse"));
        }
        CHECK_MENTIONS(refusalOf([] { designEngine({2000, 0, 1.5e5, "H2(L)", "O2(L)"}); }), "too low");
    }

    void aDesignedTunnelHasItsSizeAndItsMachNumber() {
        for (const bool isPlanar : {false, true}) {
            const Run run = finished(designTunnel({2.5, 0.1, isPlanar, "air", 5e5, 300}));
            CHECK_NEAR(plane::wallHeight(run->problem->duct(), run->problem->duct().right), 0.05, 1e-5);
            CHECK_NEAR(resultOf(run, "exit_mach"), 2.5, 0.005);
        }
    }
};

QTEST_APPLESS_MAIN(SupersonicTest)
#include "supersonic_test.moc"
