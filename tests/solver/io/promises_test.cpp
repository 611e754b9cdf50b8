// What releases 0.1.0 and 0.2.0 saved opens whole, and what they wrote keeps its names. The files beside this
// test were saved by those releases, and must never be edited. tests/install/ holds programs written against
// them.

#include "solver/analysis/running/simulation.h"
#include "solver/analysis/studies/outcome.h"
#include "solver/io/overlay.h"
#include "solver/io/run_files.h"
#include "solver/io/stated_arrivals.h"
#include "solver/plane/grid.h"
#include "solver/schemes/table.h"
#include "solver/text.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"

#include <QTemporaryDir>

#include <nlohmann/json.hpp>

#include <fstream>
#include <numbers>

using namespace shockscope;

namespace {

CaseDocument saved(const std::string& name) {
    return CaseDocument::open(SHOCKSCOPE_TEST_FOLDER "/solver/io/saved_by_0_1/" + name);
}

CaseDocument savedBy02(const std::string& name) {
    return CaseDocument::open(SHOCKSCOPE_TEST_FOLDER "/solver/io/saved_by_0_2/" + name);
}

/// The first columns of its row in a sweep, as many as `wanted` has.
std::string sweepColumns(const CaseDocument& document, std::string_view wanted) {
    std::string names;
    for (const Result& result : outcomeOf(*solve(document.resolve())).results) {
        names += (names.empty() ? "" : ",") + result.name;
    }
    return names.substr(0, wanted.size());
}

CaseDocument builtin(const std::string& name, const std::vector<std::string>& assignments) {
    CaseDocument document = CaseDocument::open(name);
    for (const std::string& assignment : assignments) {
        document.assign(assignment);
    }
    return document;
}

std::string headerOf(const CaseDocument& document, DataFile kind) {
    const QTemporaryDir folder;
    const std::string file = folder.filePath("data").toStdString();
    writeDataFile(file, kind, *solve(document.resolve()));
    std::string header;
    std::getline(std::ifstream(file), header);
    return header;
}

/// Those of the blank-separated paths that its summary lacks.
std::string missingKeys(const CaseDocument& document, std::string_view paths) {
    const auto run = solve(document.resolve());
    const auto summary = nlohmann::json::parse(summaryJson(*run, checkRun(*run)));
    std::string missing;
    for (const std::string_view path : split(paths, ' ')) {
        if (!summary.contains(nlohmann::json::json_pointer("/" + std::string(path)))) {
            missing += fmt::format(" {}", path);
        }
    }
    return missing;
}

} // namespace

class PromisesTest : public QObject {
    Q_OBJECT

private slots:
    void aNozzleKeepsItsWallAndItsChanges() {
        for (const char* name : {"nozzle.toml", "as_run.toml"}) {
            const Case problem = saved(name).resolve();
            QCOMPARE(problem.duct().knots.size(), 5U);
            CHECK_NEAR(problem.duct().area(0.03), std::numbers::pi * 0.01675 * 0.01675, 1e-15);
            CHECK_NEAR(problem.regions[0].gas.R, 8314.4626 / (0.9 * 4.002602 + 0.1 * 39.948), 1e-3);
            QCOMPARE(problem.parameters.at(0).max, 9e5);
            QCOMPARE(problem.run.start, Start::Steady);
            QCOMPARE(problem.run.endTime, 3e-4);
            QCOMPARE(problem.changes.size(), 2U);
            QCOMPARE(problem.changes[0].time, 1e-4);
            QCOMPARE(std::get<OpenEnd>(problem.changes[1].surroundings.right).p(0), 4e5);
            QCOMPARE(std::get<Reservoir>(problem.changes[1].surroundings.left).p0(0), 6e5);
            QVERIFY(problem.warnings.empty());
            QCOMPARE(solve(problem)->failure, "");
        }
    }

    void aShotKeepsItsGasesLossesAndTrace() {
        const CaseDocument document = saved("shot.toml");
        const Case problem = document.resolve();
        QCOMPARE(problem.regions.at(0).gas.name, "helium");
        QCOMPARE(problem.regions.at(1).at(2).rho, 0.12);
        QVERIFY(problem.losses.friction && problem.losses.heatLoss);
        QCOMPARE(problem.losses.roughness, 5e-6);
        QCOMPARE(problem.losses.temperature, 290.0);
        const Overlay trace = loadOverlays(document).at(0);
        QCOMPARE(trace.problem, "");
        QCOMPARE(trace.probe, problem.probes.at(0).name);
        QCOMPARE(trace.size(), 4U);
        QCOMPARE(trace.x(2), 5.4e-3);
        QCOMPARE(trace.y(2), 77e3);
    }

    void aFacilityKeepsItsHardwareAndRealGases() {
        const Case problem = savedBy02("facility.toml").resolve();
        QCOMPARE(problem.regions.at(0).gas.model, GasModel::Ideal);
        QCOMPARE(problem.regions.at(1).gas.model, GasModel::Frozen);
        QCOMPARE(problem.regions.at(2).gas.model, GasModel::Equilibrium);
        CHECK_NEAR(problem.regions[1].gas.R, 8314.4626 / (0.8 * 4.002602 + 0.2 * 39.948), 1e-2);
        CHECK_NEAR(problem.duct().area(-0.999999), std::numbers::pi / 4 * (0.01 - 0.0004), 1e-8);
        const auto [rear, front, mass, friction, frontSeal, rearSeal, release, stop] =
            problem.hardware.pistons.at(0);
        QCOMPARE((QList{rear, front, mass, friction, frontSeal, rearSeal, release, *stop}),
                 (QList<double>{0, 0.1, 5, 10, 2e-4, 1e-4, 1e5, 2}));
        const auto [x, burst, delay, openingTime] = problem.hardware.diaphragms.at(0);
        QCOMPARE((QList{x, burst}), (QList<double>{2.2, 5e6}));
        QCOMPARE(delay, 2e-5);
        QCOMPARE(openingTime, 1e-4);
        QCOMPARE(problem.hardware.valves.at(0).opening(0.001), 0.5);
        QCOMPARE(problem.losses.model, WallModel::BoundaryLayer);
        QVERIFY(problem.losses.regions.at(0).K == 0.5 && problem.losses.regions[0].scale == 2);
        QCOMPARE(statedArrivals(savedBy02("facility.toml"), problem).at("second"), 1.25e-3);
        QCOMPARE(solve(problem)->failure, "");
    }

    // The blend is by mole, which makes it 75 % ethanol by mass. CEA gives that a c* of 1652 m/s.
    void anEngineKeepsItsPropellants() {
        const auto run = solve(savedBy02("engine.toml").resolve());
        CHECK_NEAR(outcomeOf(*run).number("characteristic_velocity").value() / 1652, 1, 0.01);
    }

    void aPlaneKeepsItsBodiesSidesAndPlume() {
        const Case box = savedBy02("box.toml").resolve();
        const plane::Layout& layout = *box.duct().plane;
        QVERIFY((layout.box == plane::Box{0, 0.6, true}));
        QCOMPARE(layout.bodies.size(), 2U);
        QVERIFY(plane::contains(layout.bodies[1], {0.5, 0.47}));
        QVERIFY((box.regions.at(0).plane->at(0.1, 0.5) == plane::Primitive{1.4, 2, 0.1, 1}));
        QCOMPARE(box.changes.at(0).surroundings.duct.plane->sides[plane::TopFace].outside.p(0, 0), 1.5);
        QCOMPARE(box.probes.at(0).y, 0.2);
        QCOMPARE(plane::gridOf(box).rows, 30);
        QVERIFY((savedBy02("jet.toml").resolve().duct().plane->plume == plane::Plume{0.1, 0.06, 280}));
    }

    void theColumnsAndKeysOfTheSecondReleaseStay() {
        using enum DataFile;
        const CaseDocument facility = savedBy02("facility.toml");
        const CaseDocument box = savedBy02("box.toml");
        const CaseDocument engine = savedBy02("engine.toml");
        QCOMPARE(headerOf(facility, Pistons), "piston,t,x,velocity");
        QCOMPARE(headerOf(facility, Shock), "t,x,speed");
        QCOMPARE(headerOf(facility, Composition), "x,He,N2,O2,Ar,CO2");
        QCOMPARE(headerOf(box, Plane), "x,y,rho,u,v,p,T,mach");
        QCOMPARE(headerOf(box, Wall), "x,y,p");
        QCOMPARE(headerOf(box, Probes), "probe,t,rho,u,p,T,v");
        QCOMPARE(missingKeys(facility,
                             "diaphragms/0/x diaphragms/0/burst_time check/error check/basis check/worst_x "
                             "check/passed check/refined_cells"),
                 "");
        QCOMPARE(missingKeys(builtin("light-gas-gun", {"run.cells=60"}),
                             "pistons/1/impact_time pistons/1/impact_speed"),
                 "");
        QCOMPARE(missingKeys(builtin("helium-air", {}),
                             "shock_speeds/0/from shock_speeds/0/to shock_speeds/0/speed"),
                 "");
        QCOMPARE(missingKeys(engine, "nozzle/chamber_temperature nozzle/characteristic_velocity "
                                     "nozzle/vacuum_specific_impulse nozzle/settled"),
                 "");
        QCOMPARE(missingKeys(box, "dimensions cells_across probes/0/y"), "");
        QCOMPARE(missingKeys(savedBy02("jet.toml"), "nozzle/discharge_coefficient"), "");
        const std::string ofFacility =
            "shock_x,shock_mach,shock_speed,max_rho,max_u,max_p,max_T,max_mach,piston_x,"
            "piston_velocity,first_shock_time,first_peak_p,second_shock_time,second_peak_p,"
            "mass_drift,energy_drift,steps,iterations,work";
        const std::string ofEngine =
            "regime,shock_x,shock_mach,mass_flow,exit_mach,exit_p,thrust,thrust_coefficient,"
            "specific_impulse,total_pressure_loss,chamber_temperature,characteristic_velocity,"
            "vacuum_specific_impulse,max_rho,max_u,max_p,max_T,max_mach,l1_rho,rms_u,iterations,work";
        QCOMPARE(sweepColumns(facility, ofFacility), ofFacility);
        QCOMPARE(sweepColumns(engine, ofEngine), ofEngine);
    }

    void theBuiltInCasesKeepTheirNames() {
        for (const std::string_view name : split(
                 "sod accelerating-piston blast-waves lax noh-cylinder noh-sphere noh reflected-shock "
                 "shu-osher toro-sonic-fan toro-strong-left toro-strong-right toro-two-fans toro-two-shocks "
                 "nasa-nozzle nozzle rocket-nozzle steady-convergent steady-divergent steady-shock "
                 "steady-venturi supersonic-inlet wind-tunnel gas-gun helium-air shock-tunnel tailored-tube "
                 "converging-duct crossing-fans decaying-shock diverging-duct expansion-shock "
                 "laval-pressure-rise laval-start nozzle-cold-contact nozzle-hot-contact parabolic-duct "
                 "riemann-problem shock-collision shock-into-heavy-gas shock-into-light-gas shock-merging "
                 "steep-parabolic-duct two-diaphragms untracked-centred-fan untracked-fan chang-to-plain "
                 "chang-to-weighted popov-explicit popov-front-width popov-newton popov-simple-iteration "
                 "popov-smooth-start bow-shock bursting-sphere chemist-argon-tube dissociating-air "
                 "drummond-tunnel "
                 "expansion-tube forward-step free-piston-tunnel hydrogen-engine light-gas-gun ludwieg-tube "
                 "measured-nozzle open-tube over-expanded-jet shock-reflection under-expanded-jet wedge "
                 "wide-driver",
                 ' ')) {
            QCOMPARE(refusalOf([&] { CaseDocument::open(std::string(name)); }), "accepted");
        }
    }

    void everyKeyOfACaseIsStillKnown() {
        for (const char* assignment : {"source=a",
                                       "group=a",
                                       "description=a",
                                       "gas.R=2",
                                       "duct.area=2",
                                       "duct.height=2",
                                       "duct.mach=0.5",
                                       "duct.symmetry=cylindrical",
                                       "duct.symmetry=spherical",
                                       "gas={model='isothermal', sound_speed=1}",
                                       "region.0.u=1",
                                       "left={type='wall'}",
                                       "left={type='transmissive'}",
                                       "left={type='piston', velocity='t'}",
                                       "left={type='piston', mass=1, back_pressure=1}",
                                       "left={type='reservoir', p0=1, rho0=1}",
                                       "left={type='inflow', u=3, p=1, T=1}",
                                       "losses.friction_factor=0.02",
                                       "run.time_step=1e-3",
                                       "lambda.track_gradients=false",
                                       "cese.weight=0",
                                       "lagrange.sigma=1",
                                       "lagrange.iteration=newton",
                                       "lagrange.viscosity=1",
                                       "lagrange.tolerance=1e-6",
                                       "lagrange.max_iterations=9",
                                       "lagrange.carry_on=true",
                                       "lagrange.cells=width",
                                       "steady.method=paper",
                                       "steady.relaxation=1",
                                       "steady.tolerance=1e-6",
                                       "steady.multigrid=true"}) {
            CaseDocument document = CaseDocument::open("sod");
            document.assign(assignment);
            if (document.get("gas.model")) {
                document.set("region", "[{rho=1}]");
            }
            QCOMPARE(refusalOf([&] { document.resolve(); }), "accepted");
        }
    }

    void theColumnsStay() {
        using enum DataFile;
        const CaseDocument sod = builtin("sod", {"run.cells=20"});
        const std::pair<DataFile, const char*> headers[] = {
            {Profile, "x,area,rho,u,p,T,a,mach,s"},
            {Fronts, "id,kind,t,x,speed"},
            {Events, "kind,t,x,incoming,outgoing"},
            {Probes, "probe,t,rho,u,p,T"},
            {Residuals, "t,work,iterations,residual,rms_u,internal_energy,kinetic_energy,supplied_energy"},
            {Field, "t,x,area,rho,u,p,T,a,mach,s"}};
        for (const auto& [kind, header] : headers) {
            QCOMPARE(headerOf(sod, kind), header);
        }
        QCOMPARE(headerOf(saved("shot.toml"), Profile), "x,area,rho,u,p,T,a,mach,s,gamma,R");
        QCOMPARE(headerOf(builtin("sod", {"run.cells=20", "run.scheme=lagrange"}), Profile),
                 "x,area,rho,u,p,T,a,mach,s,mass");
    }

    void theKeysOfTheSummaryStay() {
        QCOMPARE(
            missingKeys(
                saved("shot.toml"),
                "version title status scheme cells steps time solve_seconds fronts/0/kind fronts/0/x "
                "fronts/0/speed fronts/0/id fronts/0/detected drift/mass drift/energy test_time/start "
                "test_time/duration test_time/ended_by test_time/p5 test_time/T5 probes/0/name probes/0/x "
                "probes/0/arrivals/0/kind probes/0/arrivals/0/t probes/0/arrivals/0/id warnings"),
            "");
        QCOMPARE(missingKeys(builtin("gas-gun", {"run.cells=20"}), "pistons/0/x pistons/0/velocity"), "");
        QCOMPARE(
            missingKeys(
                builtin("nozzle", {"run.cells=20"}),
                "converged iterations work residual error/l1_rho error/rms_u nozzle/regime nozzle/mass_flow "
                "nozzle/exit_mach nozzle/thrust nozzle/shock_x nozzle/shock_mach nozzle/exit_pressure "
                "nozzle/exit_temperature nozzle/exit_velocity nozzle/thrust_coefficient "
                "nozzle/specific_impulse nozzle/total_pressure_loss"),
            "");
    }
};

QTEST_APPLESS_MAIN(PromisesTest)
#include "promises_test.moc"
