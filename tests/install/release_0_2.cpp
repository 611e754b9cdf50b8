// The headers of release 0.2.0, and the functions, members and enumerators that they declared. A program that
// was written against that release compiles and links as long as this one does. Nothing may be taken out of
// it.

#include <solver/analysis/characteristics.h>
#include <solver/analysis/check.h>
#include <solver/analysis/composition.h>
#include <solver/analysis/contours.h>
#include <solver/analysis/design_request.h>
#include <solver/analysis/error_norms.h>
#include <solver/analysis/field.h>
#include <solver/analysis/front_detector.h>
#include <solver/analysis/history.h>
#include <solver/analysis/nozzle_figures.h>
#include <solver/analysis/recording/hardware_recorder.h>
#include <solver/analysis/recording/path_recorder.h>
#include <solver/analysis/recording/probe_recorder.h>
#include <solver/analysis/recording/recorder.h>
#include <solver/analysis/recording/settling_watch.h>
#include <solver/analysis/recording/temperature_watch.h>
#include <solver/analysis/recording/thinning.h>
#include <solver/analysis/reference.h>
#include <solver/analysis/shock_arrival.h>
#include <solver/analysis/simulation.h>
#include <solver/analysis/snapshot.h>
#include <solver/analysis/space_time.h>
#include <solver/analysis/start.h>
#include <solver/analysis/steady_flow.h>
#include <solver/analysis/studies/convergence.h>
#include <solver/analysis/studies/outcome.h>
#include <solver/analysis/studies/sweep.h>
#include <solver/analysis/studies/watched_run.h>
#include <solver/analysis/test_time.h>
#include <solver/analysis/tube_design.h>
#include <solver/errors.h>
#include <solver/gas/catalogue.h>
#include <solver/gas/gas.h>
#include <solver/gas/isentropic.h>
#include <solver/gas/junction.h>
#include <solver/gas/real_gas.h>
#include <solver/gas/riemann.h>
#include <solver/gas/shock.h>
#include <solver/gas/stream.h>
#include <solver/io/atomic_file.h>
#include <solver/io/builtin_cases.h>
#include <solver/io/case/case_bytes.h>
#include <solver/io/case/entry.h>
#include <solver/io/case/readers.h>
#include <solver/io/case/size_checks.h>
#include <solver/io/case/toml_edit.h>
#include <solver/io/case/toml_text.h>
#include <solver/io/case_document.h>
#include <solver/io/csv.h>
#include <solver/io/design_files.h>
#include <solver/io/overlay.h>
#include <solver/io/overlay_alignment.h>
#include <solver/io/run_files.h>
#include <solver/io/run_tables.h>
#include <solver/io/species_file.h>
#include <solver/io/sweep_files.h>
#include <solver/io/table/body.h>
#include <solver/io/table/cells.h>
#include <solver/io/table/curve.h>
#include <solver/io/table/dialect.h>
#include <solver/io/table/header.h>
#include <solver/io/table/table.h>
#include <solver/io/table/table_json.h>
#include <solver/io/table/table_keys.h>
#include <solver/io/table/text.h>
#include <solver/io/table/wall_table.h>
#include <solver/model/bisection.h>
#include <solver/model/case.h>
#include <solver/model/duct.h>
#include <solver/model/ends.h>
#include <solver/model/formula.h>
#include <solver/model/function.h>
#include <solver/model/hardware.h>
#include <solver/model/interpolation.h>
#include <solver/model/junctions.h>
#include <solver/model/limits.h>
#include <solver/model/nozzle.h>
#include <solver/model/nozzle_stream.h>
#include <solver/model/units.h>
#include <solver/model/wall_gas.h>
#include <solver/model/wall_law.h>
#include <solver/model/wall_losses.h>
#include <solver/model/wall_past.h>
#include <solver/plane/flow.h>
#include <solver/plane/grid.h>
#include <solver/plane/layout.h>
#include <solver/schemes/cese/cese.h>
#include <solver/schemes/cese/elements.h>
#include <solver/schemes/common/capturing_scheme.h>
#include <solver/schemes/common/cell_means.h>
#include <solver/schemes/common/cell_states.h>
#include <solver/schemes/common/conserved.h>
#include <solver/schemes/common/continuation.h>
#include <solver/schemes/common/filling.h>
#include <solver/schemes/common/fixed_end.h>
#include <solver/schemes/common/fixed_mesh.h>
#include <solver/schemes/common/lanes.h>
#include <solver/schemes/common/mesh_gates.h>
#include <solver/schemes/common/quick_root.h>
#include <solver/schemes/common/seams.h>
#include <solver/schemes/common/staircase.h>
#include <solver/schemes/common/wall_source.h>
#include <solver/schemes/exact/exact.h>
#include <solver/schemes/exact/smooth_solutions.h>
#include <solver/schemes/exact/solution.h>
#include <solver/schemes/exact/steady_duct.h>
#include <solver/schemes/exact/steady_flow.h>
#include <solver/schemes/exact/straight_wave.h>
#include <solver/schemes/exact/wave_pattern.h>
#include <solver/schemes/exact/wave_tracer.h>
#include <solver/schemes/execution.h>
#include <solver/schemes/front.h>
#include <solver/schemes/hardware/gates.h>
#include <solver/schemes/hardware/piston_track.h>
#include <solver/schemes/lagrange/cell_law.h>
#include <solver/schemes/lagrange/cyclic_solver.h>
#include <solver/schemes/lagrange/eased_wall.h>
#include <solver/schemes/lagrange/end_law.h>
#include <solver/schemes/lagrange/geometry.h>
#include <solver/schemes/lagrange/lagrange.h>
#include <solver/schemes/lagrange/layers.h>
#include <solver/schemes/lagrange/loops.h>
#include <solver/schemes/lagrange/mesh.h>
#include <solver/schemes/lagrange/refinement.h>
#include <solver/schemes/lagrange/remesh.h>
#include <solver/schemes/lagrange/settings.h>
#include <solver/schemes/lagrange/stepper.h>
#include <solver/schemes/lagrange/three_point_solver.h>
#include <solver/schemes/lambda/blocks.h>
#include <solver/schemes/lambda/cubic.h>
#include <solver/schemes/lambda/ends.h>
#include <solver/schemes/lambda/field.h>
#include <solver/schemes/lambda/flow.h>
#include <solver/schemes/lambda/front_motion.h>
#include <solver/schemes/lambda/lambda.h>
#include <solver/schemes/lambda/lane.h>
#include <solver/schemes/lambda/lanes.h>
#include <solver/schemes/lambda/ledger.h>
#include <solver/schemes/lambda/losses.h>
#include <solver/schemes/lambda/meetings.h>
#include <solver/schemes/lambda/nodes.h>
#include <solver/schemes/lambda/output.h>
#include <solver/schemes/lambda/registry.h>
#include <solver/schemes/lambda/retirement.h>
#include <solver/schemes/lambda/setting.h>
#include <solver/schemes/lambda/start.h>
#include <solver/schemes/lambda/strength.h>
#include <solver/schemes/lambda/sudden_change.h>
#include <solver/schemes/lambda/survey.h>
#include <solver/schemes/lambda/sweep.h>
#include <solver/schemes/lambda/tracer.h>
#include <solver/schemes/lambda/waves.h>
#include <solver/schemes/lambda/zone.h>
#include <solver/schemes/muscl/hllc.h>
#include <solver/schemes/muscl/muscl.h>
#include <solver/schemes/profile.h>
#include <solver/schemes/scheme.h>
#include <solver/schemes/scheme_info.h>
#include <solver/schemes/standing_front.h>
#include <solver/schemes/steady/interval.h>
#include <solver/schemes/steady/steady.h>
#include <solver/schemes/steady/sweeps.h>
#include <solver/schemes/table.h>
#include <solver/shockscope.h>
#include <solver/text.h>
#include <solver/thermo/equilibrium.h>
#include <solver/thermo/gases.h>
#include <solver/thermo/mixture.h>
#include <solver/thermo/rocket.h>
#include <solver/thermo/species.h>
#include <solver/version.h>

#include <algorithm>
#include <cstddef>
#include <type_traits>

#pragma GCC diagnostic ignored "-Winvalid-offsetof"

namespace {

/// Needs a function or member function of this type among the overloads of a name, and its body.
template <class Signature>
void links(Signature* function) {
    [[maybe_unused]] const volatile auto kept = function;
}

template <class Signature, class Class>
void links(Signature Class::* function) {
    [[maybe_unused]] const volatile auto kept = function;
}

/// Aggregates are initialised by position, and enumerations are cast to numbers.
template <class T>
constexpr bool inOrder(std::initializer_list<T> places) {
    return std::is_sorted(places.begin(), places.end());
}

} // namespace

// clang-format off
// NOLINTBEGIN(readability-function-size,bugprone-sizeof-*)
namespace shockscope {
static_assert(inOrder({GasModel::Ideal, GasModel::Isothermal, GasModel::Frozen, GasModel::Equilibrium}));
static_assert(inOrder({offsetof(Gas, gamma), offsetof(Gas, R), offsetof(Gas, model), offsetof(Gas, isothermalSoundSpeed), offsetof(Gas, name), offsetof(Gas, real)}));
static_assert(std::is_constructible_v<SteadyStream, const Gas&, const State&>);
static_assert(!std::is_void_v<GasIndex>);
static_assert(inOrder({offsetof(PistonBody, rear), offsetof(PistonBody, front), offsetof(PistonBody, velocity)}));
static_assert(inOrder({offsetof(Profile, points), offsetof(Profile, gases), offsetof(Profile, sampling), offsetof(Profile, left), offsetof(Profile, right), offsetof(Profile, faces), offsetof(Profile, faceMass), offsetof(Profile, plane), offsetof(Profile, viscosity), offsetof(Profile, pistons)}));
static_assert(inOrder({Field::Density, Field::Velocity, Field::Pressure, Field::Temperature, Field::Mach, Field::Entropy, Field::SoundSpeed, Field::SpecificVolume, Field::TotalPressure, Field::TotalTemperature, Field::Viscosity}));
static_assert(sizeof(allFields) > 0);
static_assert(sizeof(plottedFields) > 0);
static_assert(inOrder({offsetof(Duct, left), offsetof(Duct, right), offsetof(Duct, area), offsetof(Duct, symmetry), offsetof(Duct, section), offsetof(Duct, knots), offsetof(Duct, plane)}));
static_assert(!std::is_void_v<End>);
static_assert(inOrder({offsetof(Diaphragm, x), offsetof(Diaphragm, burst), offsetof(Diaphragm, delay), offsetof(Diaphragm, openingTime)}));
static_assert(inOrder({offsetof(Valve, x), offsetof(Valve, opening)}));
static_assert(inOrder({offsetof(Piston, rear), offsetof(Piston, front), offsetof(Piston, mass), offsetof(Piston, friction), offsetof(Piston, frontSeal), offsetof(Piston, rearSeal), offsetof(Piston, release), offsetof(Piston, stop)}));
static_assert(inOrder({offsetof(Hardware, diaphragms), offsetof(Hardware, valves), offsetof(Hardware, pistons)}));
static_assert(inOrder({offsetof(Region, until), offsetof(Region, gas), offsetof(Region, rho), offsetof(Region, u), offsetof(Region, p), offsetof(Region, plane)}));
static_assert(inOrder({WallModel::Pipe, WallModel::BoundaryLayer}));
static_assert(inOrder({offsetof(LossRegion, from), offsetof(LossRegion, to), offsetof(LossRegion, K), offsetof(LossRegion, scale)}));
static_assert(inOrder({offsetof(WallLosses, friction), offsetof(WallLosses, heatLoss), offsetof(WallLosses, roughness), offsetof(WallLosses, temperature), offsetof(WallLosses, frictionFactor), offsetof(WallLosses, model), offsetof(WallLosses, regions)}));
static_assert(inOrder({offsetof(Probe, name), offsetof(Probe, x), offsetof(Probe, y)}));
static_assert(inOrder({offsetof(RunSettings, scheme), offsetof(RunSettings, cells), offsetof(RunSettings, courant), offsetof(RunSettings, timeStep), offsetof(RunSettings, endTime), offsetof(RunSettings, start), offsetof(RunSettings, dimensions), offsetof(RunSettings, cellsAcross), offsetof(RunSettings, untilSettled)}));
static_assert(!std::is_void_v<OptionValue>);
static_assert(inOrder({offsetof(Case, title), offsetof(Case, description), offsetof(Case, source), offsetof(Case, group), offsetof(Case, dimensional), offsetof(Case, regions), offsetof(Case, surroundings), offsetof(Case, changes), offsetof(Case, losses), offsetof(Case, parameters), offsetof(Case, probes), offsetof(Case, run), offsetof(Case, options), offsetof(Case, warnings), offsetof(Case, hardware)}));
static_assert(inOrder({offsetof(DiaphragmState, x), offsetof(DiaphragmState, burstTime)}));
static_assert(inOrder({offsetof(BufferImpact, piston), offsetof(BufferImpact, time), offsetof(BufferImpact, speed)}));
static_assert(inOrder({offsetof(Report, iteration), offsetof(Report, energy), offsetof(Report, pistons), offsetof(Report, notices), offsetof(Report, diaphragms), offsetof(Report, impacts)}));
static_assert(inOrder({offsetof(ProbeReading, state), offsetof(ProbeReading, gas), offsetof(ProbeReading, v)}));
static_assert(sizeof(Scheme::allPoints) > 0);
static_assert(inOrder({offsetof(Frame, time), offsetof(Frame, step), offsetof(Frame, profile), offsetof(Frame, fronts), offsetof(Frame, drift), offsetof(Frame, report), offsetof(Frame, unsettled)}));
static_assert(inOrder({offsetof(ProbeTrace, probe), offsetof(ProbeTrace, samples), offsetof(ProbeTrace, arrivals), offsetof(ProbeTrace, v)}));
static_assert(inOrder({offsetof(PistonSample, time), offsetof(PistonSample, rear), offsetof(PistonSample, front), offsetof(PistonSample, velocity)}));
static_assert(inOrder({offsetof(PistonPath, samples)}));
static_assert(inOrder({HardwareEventKind::Burst, HardwareEventKind::Impact}));
static_assert(inOrder({offsetof(HardwareEvent, kind), offsetof(HardwareEvent, time), offsetof(HardwareEvent, x), offsetof(HardwareEvent, index), offsetof(HardwareEvent, speed)}));
static_assert(inOrder({offsetof(History, frames), offsetof(History, paths), offsetof(History, probes), offsetof(History, events), offsetof(History, iterations), offsetof(History, pistons), offsetof(History, hardwareEvents)}));
static_assert(!std::is_void_v<SpaceTimeLine>);
static_assert(inOrder({offsetof(Execution, instructions), offsetof(Execution, threads), offsetof(Execution, fitsJunctions)}));
static_assert(!std::is_void_v<Watcher>);
static_assert(inOrder({offsetof(Check, error), offsetof(Check, basis), offsetof(Check, worstX), offsetof(Check, drift), offsetof(Check, refinedCells), offsetof(Check, warnings)}));
static_assert(inOrder({offsetof(Composition::Column, species), offsetof(Composition::Column, fractions)}));
static_assert(inOrder({offsetof(Composition, x), offsetof(Composition, columns)}));
static_assert(inOrder({offsetof(TubeDesign, fill), offsetof(TubeDesign, mach), offsetof(TubeDesign, state1), offsetof(TubeDesign, state2), offsetof(TubeDesign, state3), offsetof(TubeDesign, state4), offsetof(TubeDesign, state5), offsetof(TubeDesign, shockSpeed), offsetof(TubeDesign, reflectedSpeed), offsetof(TubeDesign, mismatch), offsetof(TubeDesign, unburnt)}));
static_assert(sizeof(typicalDriverPressure) > 0);
static_assert(inOrder({offsetof(ThermoPoint, T), offsetof(ThermoPoint, p), offsetof(ThermoPoint, energy), offsetof(ThermoPoint, entropy), offsetof(ThermoPoint, gamma), offsetof(ThermoPoint, swelling)}));
static_assert(inOrder({offsetof(Caloric, p), offsetof(Caloric, gamma), offsetof(Caloric, grueneisen)}));
static_assert(inOrder({offsetof(SpeciesFile, path), offsetof(SpeciesFile, species)}));
static_assert(inOrder({offsetof(GasRecipe, mixture), offsetof(GasRecipe, model), offsetof(GasRecipe, file), offsetof(GasRecipe, species)}));
static_assert(inOrder({offsetof(MoleFraction, name), offsetof(MoleFraction, fraction)}));
static_assert(inOrder({offsetof(ByMach, p1), offsetof(ByMach, mach)}));
static_assert(inOrder({offsetof(ByShockSpeed, p1), offsetof(ByShockSpeed, speed)}));
static_assert(inOrder({offsetof(ByDriverPressure, p1), offsetof(ByDriverPressure, p4)}));
static_assert(inOrder({offsetof(ByTailoring, p1)}));
static_assert(inOrder({offsetof(ByReflectedState, T5), offsetof(ByReflectedState, p5)}));
static_assert(!std::is_void_v<DesignAim>);
static_assert(inOrder({offsetof(DesignRequest, driver), offsetof(DesignRequest, driven), offsetof(DesignRequest, model), offsetof(DesignRequest, T1), offsetof(DesignRequest, T4), offsetof(DesignRequest, boreRatio), offsetof(DesignRequest, aim), offsetof(DesignRequest, speedUncertainty), offsetof(DesignRequest, file), offsetof(DesignRequest, species)}));
static_assert(inOrder({offsetof(ModelDesign, model), offsetof(ModelDesign, design), offsetof(ModelDesign, refusal)}));
static_assert(inOrder({offsetof(DesignUncertainty, T2), offsetof(DesignUncertainty, p2), offsetof(DesignUncertainty, T5), offsetof(DesignUncertainty, p5)}));
static_assert(inOrder({offsetof(NozzleFigures, regime), offsetof(NozzleFigures, massFlow), offsetof(NozzleFigures, exitMach), offsetof(NozzleFigures, exit), offsetof(NozzleFigures, exitTemperature), offsetof(NozzleFigures, backPressure), offsetof(NozzleFigures, thrust), offsetof(NozzleFigures, thrustCoefficient), offsetof(NozzleFigures, specificImpulse), offsetof(NozzleFigures, shockX), offsetof(NozzleFigures, shockMach), offsetof(NozzleFigures, totalPressureLoss), offsetof(NozzleFigures, separationWarning), offsetof(NozzleFigures, unsettledWarning), offsetof(NozzleFigures, dischargeCoefficient), offsetof(NozzleFigures, chamberTemperature), offsetof(NozzleFigures, characteristicVelocity), offsetof(NozzleFigures, vacuumSpecificImpulse)}));
static_assert(sizeof(usualSeparationRatio) > 0);
static_assert(inOrder({offsetof(Chapters::Range, begin), offsetof(Chapters::Range, end), offsetof(Chapters::Range, isCurrent)}));
static_assert(std::is_constructible_v<HardwareRecorder, const Case&>);
static_assert(std::is_constructible_v<SettlingWatch, const Duct&, bool>);
static_assert(inOrder({offsetof(GasComponent, species), offsetof(GasComponent, fraction)}));
static_assert(inOrder({Approach::Marching, Approach::Sweeping, Approach::Exact}));
static_assert(inOrder({offsetof(SchemeInfo, name), offsetof(SchemeInfo, title), offsetof(SchemeInfo, source), offsetof(SchemeInfo, maxCourant), offsetof(SchemeInfo, fitsFronts), offsetof(SchemeInfo, options), offsetof(SchemeInfo, refusal), offsetof(SchemeInfo, create), offsetof(SchemeInfo, approach), offsetof(SchemeInfo, takesRealGases), offsetof(SchemeInfo, takesGates), offsetof(SchemeInfo, takesPistonsInside)}));
static_assert(std::is_constructible_v<Simulation, Simulation&&>);
static_assert(sizeof(mostSteps) > 0);
static_assert(std::is_constructible_v<NozzleStream, const Nozzle&, double>);
static_assert(inOrder({offsetof(NozzleStream::Shock, ahead), offsetof(NozzleStream::Shock, behind), offsetof(NozzleStream::Shock, recovery), offsetof(NozzleStream::Shock, widening)}));
static_assert(std::is_constructible_v<SteadyFlow, Nozzle, std::vector<SteadyFlow::Stretch>>);
static_assert(!std::is_void_v<Result::Value>);
static_assert(sizeof(SweepGrid::mostRuns) > 0);
static_assert(!std::is_void_v<Outcomes>);
static_assert(inOrder({offsetof(SweepJob, runs), offsetof(SweepJob, caseOf), offsetof(SweepJob, finished), offsetof(SweepJob, watcher), offsetof(SweepJob, threads)}));
static_assert(sizeof(testTimeTolerance) > 0);
static_assert(inOrder({offsetof(Bore, left), offsetof(Bore, throat), offsetof(Bore, right)}));
static_assert(inOrder({JunctionRegime::Shut, JunctionRegime::Subsonic, JunctionRegime::StandingShock, JunctionRegime::Supersonic}));
static_assert(inOrder({offsetof(JunctionFlow, left), offsetof(JunctionFlow, right), offsetof(JunctionFlow, massFlow), offsetof(JunctionFlow, regime), offsetof(JunctionFlow, isChoked)}));
static_assert(std::is_constructible_v<AtomicFile::InMemory, std::string&>);
static_assert(inOrder({offsetof(AtomicFile::InMemory, text)}));
static_assert(std::is_constructible_v<AtomicFile, AtomicFile::InMemory>);
static_assert(sizeof(defaultCaseName) > 0);
static_assert(!std::is_void_v<KeyPath>);
static_assert(!std::is_void_v<Constants>);
static_assert(inOrder({offsetof(Formula, function), offsetof(Formula, unit), offsetof(Formula, parameters), offsetof(Formula, warning), offsetof(Formula, ofBoth)}));
static_assert(inOrder({offsetof(Coordinate, name), offsetof(Coordinate, usual)}));
static_assert(inOrder({offsetof(Reading, file), offsetof(Reading, constants), offsetof(Reading, dimensional), offsetof(Reading, usedParameters), offsetof(Reading, warnings), offsetof(Reading, coordinate)}));
static_assert(std::is_constructible_v<Entry, Reading&, const TomlNode*, std::string, int>);
static_assert(inOrder({offsetof(Table, file), offsetof(Table, columns), offsetof(Table, lines), offsetof(Table, encoding), offsetof(Table, separator), offsetof(Table, decimal), offsetof(Table, orientation), offsetof(Table, notes), offsetof(Table, firstLineOutOfRange)}));
static_assert(sizeof(noUnit) > 0);
static_assert(sizeof(tableKeys) > 0);
static_assert(sizeof(measuredQuantities) > 0);
static_assert(inOrder({offsetof(Overlay, name), offsetof(Overlay, probe), offsetof(Overlay, quantity), offsetof(Overlay, scale), offsetof(Overlay, offset), offsetof(Overlay, shift), offsetof(Overlay, source), offsetof(Overlay, curve), offsetof(Overlay, problem), offsetof(Overlay, relative)}));
static_assert(inOrder({DataFile::Profile, DataFile::Fronts, DataFile::Events, DataFile::Probes, DataFile::Residuals, DataFile::Field, DataFile::FieldVtk, DataFile::Summary, DataFile::Plane, DataFile::PlaneVtk, DataFile::Wall, DataFile::Pistons, DataFile::Shock, DataFile::Composition}));
static_assert(inOrder({offsetof(Junction, from), offsetof(Junction, x), offsetof(Junction, to), offsetof(Junction, bore)}));
static_assert(inOrder({offsetof(Transport, viscosityAt273), offsetof(Transport, sutherland), offsetof(Transport, prandtl), offsetof(Transport, steepening)}));
static_assert(std::is_constructible_v<WallGas, const WallLosses&, Gas, const Transport&, Section>);
static_assert(std::is_constructible_v<WallPast, const Duct&, int>);
static_assert(inOrder({offsetof(Parcel, x), offsetof(Parcel, width), offsetof(Parcel, area), offsetof(Parcel, state), offsetof(Parcel, gas)}));
static_assert(std::is_constructible_v<WallLaw, const Case&>);
static_assert(sizeof(Block::mostCells) > 0);
static_assert(sizeof(Block::halo) > 0);
static_assert(sizeof(doublesPerCacheLine) > 0);
static_assert(std::is_constructible_v<Columns, Columns&&>);
static_assert(sizeof(StraightShape::varies) > 0);
static_assert(sizeof(VaryingShape::varies) > 0);
static_assert(inOrder({offsetof(FixedMesh::StraightCell, cell), offsetof(FixedMesh::StraightCell, area)}));
static_assert(std::is_constructible_v<Continuation, std::vector<Gas>, GasIndex, const State&, Family, double, int>);
static_assert(inOrder({offsetof(EndMemory, atStart), offsetof(EndMemory, aheadOfShock), offsetof(EndMemory, stepsSinceShock), offsetof(EndMemory, beyond)}));
static_assert(inOrder({offsetof(Layer::Loose, rho), offsetof(Layer::Loose, p), offsetof(Layer::Loose, takesRest)}));
static_assert(inOrder({offsetof(Layer, cell), offsetof(Layer, gas), offsetof(Layer, mass), offsetof(Layer, rho), offsetof(Layer, p), offsetof(Layer, gamma), offsetof(Layer, loose)}));
static_assert(sizeof(Crossing::outside) > 0);
static_assert(inOrder({offsetof(Crossing, from), offsetof(Crossing, to), offsetof(Crossing, direction), offsetof(Crossing, layer), offsetof(Crossing, emptiesLayer), offsetof(Crossing, gas), offsetof(Crossing, mass), offsetof(Crossing, arriving)}));
static_assert(std::is_constructible_v<Filling, std::vector<Gas>, std::vector<Layer>>);
static_assert(std::is_constructible_v<CellStates, const Filling&, const EulerEquations&, const Triples<Conserved>&, const std::optional<Triples<Caloric>>&>);
static_assert(std::is_constructible_v<Gates>);
static_assert(std::is_constructible_v<Gates, const Hardware&>);
static_assert(std::is_constructible_v<MeshGates, const Hardware&, const FixedMesh&>);
static_assert(std::is_constructible_v<Staircase>);
static_assert(std::is_constructible_v<Staircase, const Surroundings&, FixedMesh&>);
static_assert(inOrder({offsetof(Staircase::Riser, face), offsetof(Staircase::Riser, bore)}));
static_assert(inOrder({offsetof(BorderFace, cell), offsetof(BorderFace, outward), offsetof(BorderFace, state), offsetof(BorderFace, held), offsetof(BorderFace, flux)}));
static_assert(inOrder({offsetof(Seams::Mouth, gas)}));
static_assert(inOrder({offsetof(Seams::Setting, mouths), offsetof(Seams::Setting, time), offsetof(Seams::Setting, ratio)}));
static_assert(inOrder({offsetof(Seams::Tread, cell), offsetof(Seams::Tread, outflow)}));
static_assert(std::is_constructible_v<WallSource, const Case&, int>);
static_assert(inOrder({offsetof(Attempt, euler), offsetof(Attempt, ratio), offsetof(Attempt, cells), offsetof(Attempt, left), offsetof(Attempt, right), offsetof(Attempt, firstOrderCells), offsetof(Attempt, leftFlux), offsetof(Attempt, rightFlux), offsetof(Attempt, borders), offsetof(Attempt, flatCells), offsetof(Attempt, endIsBorder), offsetof(Attempt, states)}));
static_assert(inOrder({offsetof(Root, value), offsetof(Root, halfInverse)}));
static_assert(inOrder({TrackEnd::Clear, TrackEnd::Buffer, TrackEnd::Narrowing}));
static_assert(inOrder({offsetof(TrackLimit, kind), offsetof(TrackLimit, front)}));
static_assert(inOrder({offsetof(PistonTrack, left), offsetof(PistonTrack, right)}));
static_assert(inOrder({offsetof(HllcWaves, left), offsetof(HllcWaves, contact), offsetof(HllcWaves, right)}));
static_assert(inOrder({offsetof(Propellants, fuel), offsetof(Propellants, oxidizer), offsetof(Propellants, mixtureRatio)}));
static_assert(std::is_constructible_v<RocketChamber, const Propellants&, const GasRecipe&>);
void linksRelease() {
    links<bool() const>(&Gas::isReal);
    links<double() const>(&Gas::delta);
    links<double(const RealGas&, const State&)>(&tabulatedGamma);
    links<double(const RealGas&, const State&)>(&tabulatedTemperature);
    links<double(const RealGas&, const State&)>(&tabulatedEntropy);
    links<double(const RealGas&, const State&)>(&tabulatedEnergy);
    links<State(const State&)>(&mirrored);
    links<double(const Gas&, const State&)>(&soundSpeed);
    links<double(const Gas&, const State&)>(&temperature);
    links<double(const Gas&, const State&)>(&machNumber);
    links<double(const Gas&, const State&)>(&entropy);
    links<double(const Gas&, const State&)>(&totalEnergy);
    links<double(Family)>(&sign);
    links<Family(Family)>(&opposite);
    links<double(double, double)>(&shockPressureRatio);
    links<double(double, double)>(&shockDensityRatio);
    links<double(double, double)>(&shockVelocityJump);
    links<double(double, double)>(&shockMachFromPressureRatio);
    links<State(const Gas&, const State&, double, Family)>(&behindShock);
    links<double(double, double)>(&totalTemperatureRatio);
    links<double(double, double)>(&totalPressureRatio);
    links<double(double, double)>(&machFromTotalPressureRatio);
    links<double(double, double)>(&areaRatio);
    links<double(double, double, Branch)>(&machFromAreaRatio);
    links<double(double, double)>(&machBehindShock);
    links<double(double, double)>(&shockRecovery);
    links<State(const Gas&, const State&)>(&broughtToRest);
    links<const State&() const>(&SteadyStream::stagnant);
    links<const State&() const>(&SteadyStream::sonic);
    links<double() const>(&SteadyStream::chokedFlux);
    links<State(double) const>(&SteadyStream::atPressure);
    links<State(double) const>(&SteadyStream::atMach);
    links<State(double, Branch) const>(&SteadyStream::atFlux);
    links<State(const Gas&, const State&)>(&behindStandingShock);
    links<GasIndex(const Gas&, const std::vector<Gas>&)>(&indexOf);
    links<bool() const>(&Front::isJump);
    links<const Gas&(const ProfilePoint&) const>(&Profile::gasOf);
    links<std::vector<ProfilePoint>::const_iterator(double) const>(&Profile::firstBeyond);
    links<bool() const>(&Profile::hasPistonCells);
    links<ProfilePoint(double) const>(&Profile::at);
    links<double(double) const>(&Profile::viscosityAt);
    links<ProfilePoint(const ProfilePoint&, const ProfilePoint&, double)>(&between);
    links<std::size_t(std::size_t, std::size_t)>(&strideFor);
    links<double(const Gas&, const State&)>(&totalPressureOf);
    links<double(const Gas&, const State&)>(&totalTemperatureOf);
    links<double(Field, const Gas&, const State&)>(&valueOf);
    links<double(Field, const Profile&, const ProfilePoint&)>(&valueOf);
    links<double(double) const>(&Function::operator());
    links<bool() const>(&Function::isConstant);
    links<bool() const>(&Knots::empty);
    links<std::size_t() const>(&Knots::size);
    links<double(std::size_t) const>(&Knots::operator[]);
    links<double() const>(&Duct::length);
    links<bool() const>(&Duct::isUniform);
    links<bool(const End&)>(&isPiston);
    links<bool() const>(&Hardware::hasGates);
    links<bool() const>(&Hardware::empty);
    links<double(double) const>(&Unit::toSI);
    links<double(double) const>(&Unit::fromSI);
    links<std::string_view(Dimension)>(&name);
    links<std::vector<Unit>(Dimension)>(&unitsOf);
    links<Unit(Dimension)>(&siUnit);
    links<std::optional<Unit>(std::string_view)>(&findUnit);
    links<Unit(std::string_view, Dimension)>(&requireUnit);
    links<std::optional<double>(std::string_view)>(&parseNumber);
    links<double() const>(&Quantity::si);
    links<std::optional<Quantity>(std::string_view)>(&splitQuantity);
    links<double(std::string_view, Dimension)>(&parseQuantity);
    links<double(std::string_view, const Unit&)>(&parseQuantity);
    links<std::string(double, const Unit&, int)>(&formatQuantity);
    links<State(double) const>(&Region::at);
    links<bool() const>(&Region::isUniform);
    links<const Duct&() const>(&Case::duct);
    links<const Region&(double) const>(&Case::regionAt);
    links<std::vector<Gas>() const>(&Case::gases);
    links<void(double)>(&Scheme::step);
    links<double() const>(&Scheme::time);
    links<Clock() const>(&Scheme::clock);
    links<bool() const>(&Scheme::settled);
    links<Profile(std::size_t) const>(&Scheme::profile);
    links<ProfilePoint(double) const>(&Scheme::sample);
    links<std::vector<Front>() const>(&Scheme::fronts);
    links<std::vector<Event>()>(&Scheme::takeEvents);
    links<Drift() const>(&Scheme::drift);
    links<Report() const>(&Scheme::report);
    links<void(const Surroundings&)>(&Scheme::alter);
    links<ProbeReading(const Probe&) const>(&Scheme::read);
    links<PathPoint(const FrontPath&, double)>(&pathPointAt);
    links<double() const>(&Slice::time);
    links<double() const>(&Slice::left);
    links<double() const>(&Slice::right);
    links<const std::vector<Slice::Crossing>&() const>(&Slice::crossings);
    links<ProfilePoint(double) const>(&Slice::at);
    links<const Gas&(const ProfilePoint&) const>(&Slice::gasOf);
    links<void(Field, double, double, std::span<float>) const>(&Slice::sample);
    links<double(double) const>(&GridAxis::at);
    links<std::size_t(const Snapshot&, Field, const GridAxis&, const GridAxis&, bool)>(&FieldGrid::update);
    links<const GridAxis&() const>(&FieldGrid::x);
    links<const GridAxis&() const>(&FieldGrid::time);
    links<std::size_t() const>(&FieldGrid::rows);
    links<std::span<const float>(std::size_t) const>(&FieldGrid::row);
    links<const std::vector<FieldGrid::Jump>&(std::size_t) const>(&FieldGrid::jumps);
    links<std::vector<SpaceTimeLine>(const FieldGrid&, const GridAxis&)>(&contourLines);
    links<std::vector<SpaceTimeLine>(const Snapshot&, Family, const GridAxis&, double)>(&characteristics);
    links<std::vector<InstructionSet>()>(&availableInstructionSets);
    links<std::string_view(InstructionSet)>(&name);
    links<Execution(std::size_t)>(&Execution::forCells);
    links<std::shared_ptr<const Snapshot>(Case, const Execution&, const Watcher&)>(&solveWatched);
    links<std::optional<Check>(const Snapshot&, const Execution&, const Watcher&)>(&checkRun);
    links<Composition(const Profile&, double, std::size_t)>(&compositionAlong);
    links<bool(const std::vector<Gas>&)>(&hasChemistry);
    links<const Gas&(int) const>(&TubeDesign::gasOf);
    links<bool() const>(&TubeDesign::hasDriver);
    links<void(const TubeFill&)>(&checkFill);
    links<TubeDesign(const TubeFill&, double)>(&drivenStates);
    links<double(const TubeFill&)>(&limitingMach);
    links<TubeDesign(const TubeFill&, double)>(&designTube);
    links<double(const TubeFill&, double)>(&machOfDriver);
    links<std::optional<double>(const TubeFill&)>(&tailoredMach);
    links<std::vector<std::string>(const TubeDesign&)>(&designWarnings);
    links<ThermoPoint(double, double, std::vector<double>&) const>(&ThermoSource::at);
    links<bool() const>(&ThermoSource::reacts);
    links<double() const>(&ThermoSource::coldLimit);
    links<Gas(std::shared_ptr<const ThermoSource>, std::string)>(&makeRealGas);
    links<const ThermoSource&(const Gas&)>(&sourceOf);
    links<Caloric(const RealGas&, double, double)>(&caloricOf);
    links<void(const RealGas&, std::size_t, const double*, const double*, Caloric*)>(&caloricOf);
    links<double(const RealGas&, double, double)>(&caloricEnergy);
    links<std::string_view(GasModel)>(&modelName);
    links<Gas(const GasRecipe&)>(&gasOf);
    links<const thermo::Mixture*(const Gas&)>(&mixtureOf);
    links<Gas(const Gas&)>(&unreacted);
    links<bool(const Gas&, double, double)>(&wouldReact);
    links<std::vector<MoleFraction>(const Gas&, const State&, std::vector<double>&)>(&compositionAt);
    links<TubeFill(const DesignRequest&, double)>(&fillOf);
    links<TubeDesign(const DesignRequest&)>(&designFor);
    links<std::vector<ModelDesign>(DesignRequest)>(&designInEachModel);
    links<DesignUncertainty(const TubeDesign&, double)>(&uncertaintyOf);
    links<double() const>(&ExactFlow::left);
    links<double() const>(&ExactFlow::right);
    links<const Piece&(double) const>(&ExactFlow::pieceAt);
    links<ProfilePoint(double) const>(&ExactFlow::at);
    links<Profile(std::size_t, ExactFlow::Corners) const>(&ExactFlow::profile);
    links<ExactFlow(double) const>(&ExactSolution::at);
    links<Horizon() const>(&ExactSolution::horizon);
    links<bool() const>(&ExactSolution::isSteady);
    links<std::vector<Event>() const>(&ExactSolution::events);
    links<std::shared_ptr<const ExactSolution>(const Case&)>(&findUnsteadySolution);
    links<ErrorNorms(const Profile&, const ExactFlow&, int)>(&errorNorms);
    links<void(History&, const ExactFlow&)>(&addVelocityErrors);
    links<ExactFlow(const Profile&, Function)>(&interpolatedFlow);
    links<const std::vector<Front>&(double, long, const Profile&)>(&FrontDetector::follow);
    links<const std::vector<Front>&(double, long, const Profile&, const std::vector<double>&)>(&FrontDetector::follow);
    links<const std::vector<Front>&() const>(&FrontDetector::fronts);
    links<std::string_view(Regime)>(&name);
    links<std::string_view(Regime)>(&explanation);
    links<std::optional<NozzleFigures>(const Case&, const Frame&, double)>(&nozzleFigures);
    links<void(double, long, bool)>(&Chapters::see);
    links<bool()>(&Cadence::due);
    links<void()>(&Cadence::slowDown);
    links<void(long)>(&Cadence::restart);
    links<bool(const Scheme&, const Chapters&)>(&HardwareRecorder::record);
    links<std::vector<std::shared_ptr<const PistonPath>>() const>(&HardwareRecorder::pistons);
    links<const std::vector<HardwareEvent>&() const>(&HardwareRecorder::events);
    links<std::vector<double>(double) const>(&HardwareRecorder::barriers);
    links<const std::vector<Stretch>&(double, const std::vector<Front>&, const std::vector<Event>&)>(&PathRecorder::follow);
    links<void()>(&PathRecorder::mark);
    links<std::vector<std::shared_ptr<const FrontPath>>() const>(&PathRecorder::paths);
    links<bool() const>(&PathRecorder::hasDroppedPaths);
    links<void(const Scheme&, const std::vector<Stretch>&)>(&ProbeRecorder::record);
    links<void(const Chapters&, const Scheme&, const std::vector<Stretch>&)>(&ProbeRecorder::recordIn);
    links<void()>(&ProbeRecorder::quicken);
    links<ProbeTrace(const Scheme&) const>(&ProbeRecorder::trace);
    links<void(const Scheme&)>(&SettlingWatch::see);
    links<void(const Scheme&)>(&SettlingWatch::disturb);
    links<bool() const>(&SettlingWatch::wasUnsettled);
    links<bool(const Scheme&) const>(&SettlingWatch::isUnsettled);
    links<bool(const Scheme&, double)>(&SettlingWatch::maySettleBy);
    links<const std::vector<Species>&()>(&gasCatalogue);
    links<std::vector<GasComponent>(std::string_view)>(&compositionOf);
    links<Gas(std::string_view)>(&namedGas);
    links<std::optional<TemperatureRange>(const Gas&)>(&constantGammaRange);
    links<std::optional<std::string>(const Gas&, double, double)>(&temperatureWarning);
    links<void(const Profile&)>(&TemperatureWatch::see);
    links<void(const Profile&, double)>(&TemperatureWatch::see);
    links<std::vector<std::string>() const>(&TemperatureWatch::warnings);
    links<bool() const>(&SchemeInfo::marches);
    links<void(Scheme&, long)>(&Recorder::record);
    links<void(const Scheme&)>(&Recorder::noteChange);
    links<bool(const Scheme&) const>(&Recorder::isUnsettled);
    links<bool(const Scheme&, double)>(&Recorder::isWorthWaitingFor);
    links<Frame(const Scheme&, std::size_t, const std::optional<Drift>&) const>(&Recorder::present);
    links<History(const Scheme&, bool) const>(&Recorder::history);
    links<std::vector<std::string>(const Frame&) const>(&Recorder::warnings);
    links<bool() const>(&Reference::isSteady);
    links<std::optional<Frame>(double, std::size_t) const>(&Reference::frameAt);
    links<std::optional<ErrorNorms>(const Frame&) const>(&Reference::errorOf);
    links<std::shared_ptr<const ExactSolution>(double) const>(&Reference::solutionAt);
    links<std::optional<FirstRise>(std::span<const double>, std::span<const double>)>(&firstRise);
    links<std::optional<double>(const ProbeTrace&)>(&firstShockTime);
    links<Simulation&(Simulation&&)>(&Simulation::operator=);
    links<void()>(&Simulation::step);
    links<void()>(&Simulation::runToEnd);
    links<RunState() const>(&Simulation::state);
    links<double() const>(&Simulation::time);
    links<double() const>(&Simulation::endTime);
    links<long() const>(&Simulation::steps);
    links<Clock() const>(&Simulation::clock);
    links<const std::vector<std::string>&() const>(&Simulation::warnings);
    links<void(Case)>(&Simulation::amend);
    links<std::shared_ptr<const Snapshot>(std::size_t) const>(&Simulation::snapshot);
    links<std::shared_ptr<const Snapshot>(Case, const Execution&)>(&solve);
    links<Profile(const Case&, int)>(&initialProfile);
    links<bool(const Case&)>(&marchesInTime);
    links<double(const Case&)>(&expectedSteps);
    links<std::optional<std::string>(const Case&)>(&judgeLength);
    links<Case(const Case&, const Execution&)>(&startedFromSteadyFlow);
    links<std::unique_ptr<Scheme>(const Case&, const Execution&)>(&startScheme);
    links<std::size_t(Scheme&, const std::vector<LiveChange>&, std::size_t)>(&applyDueChanges);
    links<double() const>(&Nozzle::inlet);
    links<double() const>(&Nozzle::exit);
    links<double(double) const>(&Nozzle::area);
    links<State(double, double) const>(&Nozzle::stateAt);
    links<std::optional<std::string>(const Case&)>(&whyNoNozzle);
    links<bool(const Case&)>(&isNozzle);
    links<std::optional<Nozzle>(const Case&, double)>(&nozzleOf);
    links<std::optional<Nozzle>(const Case&, const Surroundings&, double)>(&nozzleOf);
    links<std::vector<Station>(const Nozzle&)>(&turningPoints);
    links<std::vector<Station>(const Nozzle&, int)>(&turningPoints);
    links<Station(const std::vector<Station>&)>(&narrowest);
    links<std::optional<std::string>(const Nozzle&)>(&whyFlowReverses);
    links<std::string(double)>(&describeShutDuct);
    links<std::string(Unstart)>(&describe);
    links<double() const>(&NozzleStream::recovery);
    links<double() const>(&NozzleStream::chokedFlux);
    links<State(double) const>(&NozzleStream::atMach);
    links<State(double, Branch) const>(&NozzleStream::atAreaRatio);
    links<double(double) const>(&NozzleStream::areaRatioAtMach);
    links<double(double) const>(&NozzleStream::areaRatioAtPressure);
    links<double(double, double) const>(&NozzleStream::areaRatioAfterLoss);
    links<NozzleStream::Shock(double) const>(&NozzleStream::shockAt);
    links<double(double) const>(&NozzleStream::recoveryAfter);
    links<const Nozzle&() const>(&SteadyFlow::nozzle);
    links<State(double) const>(&SteadyFlow::at);
    links<State() const>(&SteadyFlow::exitState);
    links<double() const>(&SteadyFlow::massFlow);
    links<std::vector<Front>() const>(&SteadyFlow::fronts);
    links<Profile(int) const>(&SteadyFlow::profile);
    links<std::variant<SteadyFlow, std::string>(const Nozzle&)>(&solveSteadyFlow);
    links<std::optional<SteadyFlow>(const Case&, double)>(&steadyFlowOf);
    links<std::optional<CriticalPressures>(const Nozzle&)>(&criticalPressures);
    links<std::vector<SteadyFlow>(const Nozzle&)>(&flowFamily);
    links<bool() const>(&MeshResult::hasError);
    links<std::optional<double>() const>(&Convergence::fittedOrder);
    links<std::vector<int>(std::string_view, int)>(&parseMeshes);
    links<Case(Case, int)>(&onMesh);
    links<Convergence(const Case&, std::vector<int>, const Watcher&)>(&studyConvergence);
    links<std::string_view(Truth)>(&describe);
    links<std::string(const std::vector<Convergence>&)>(&convergenceCsv);
    links<const Result*(const std::string&) const>(&Outcome::find);
    links<std::optional<double>(const std::string&) const>(&Outcome::number);
    links<Outcome(const Snapshot&)>(&outcomeOf);
    links<SweepAxis(std::string, std::string_view, std::string_view, std::string_view, Spacing)>(&SweepAxis::between);
    links<SweepAxis(std::string_view)>(&SweepAxis::parse);
    links<std::string(double) const>(&SweepAxis::text);
    links<const std::vector<SweepAxis>&() const>(&SweepGrid::axes);
    links<std::size_t() const>(&SweepGrid::size);
    links<double(std::size_t, std::size_t) const>(&SweepGrid::value);
    links<Shard(std::string_view)>(&Shard::parse);
    links<bool(std::size_t) const>(&Shard::holds);
    links<Outcomes(const SweepJob&)>(&runSweep);
    links<std::vector<Result>(const Outcomes&)>(&resultColumns);
    links<std::string_view(TestEnd)>(&describe);
    links<double() const>(&TestTime::duration);
    links<std::optional<double>(const Case&)>(&endWallOf);
    links<std::optional<TestTime>(const Snapshot&)>(&testTime);
    links<const InputPlace&() const>(&InputError::place);
    links<const std::string&() const>(&InputError::reason);
    links<double() const>(&NumericalFailure::x);
    links<double() const>(&NumericalFailure::time);
    links<bool() const>(&Wave::isShock);
    links<State(double) const>(&Wave::at);
    links<Wave(const Gas&, const State&, Family, double)>(&waveToPressure);
    links<Wave(const Gas&, const State&, Family, double)>(&waveToVelocity);
    links<Wave(const Gas&, const State&, Family, double)>(&shockOfMach);
    links<bool() const>(&RiemannSolution::hasVacuum);
    links<double() const>(&RiemannSolution::starPressure);
    links<double() const>(&RiemannSolution::starVelocity);
    links<const Wave&(double) const>(&RiemannSolution::sideAt);
    links<State(double) const>(&RiemannSolution::at);
    links<RiemannSolution(const Gas&, const State&, const Gas&, const State&)>(&solveRiemann);
    links<JunctionFlow(const Gas&, const State&, const Gas&, const State&, const Bore&)>(&solveJunction);
    links<State(const Gas&, const State&, double)>(&carriedSteadily);
    links<void(std::string_view)>(&AtomicFile::write);
    links<void()>(&AtomicFile::finish);
    links<void()>(&AtomicFile::commit);
    links<void(const std::filesystem::path&, std::string_view)>(&writeAtomically);
    links<void(const std::filesystem::path&)>(&makeFolder);
    links<std::span<const BuiltinFile>()>(&builtinFiles);
    links<std::vector<BuiltinCase>()>(&builtinCases);
    links<std::string(const std::filesystem::path&)>(&readCaseBytes);
    links<std::string(std::string, const std::string&)>(&asToml);
    links<KeyPath(std::string_view)>(&splitKey);
    links<std::optional<std::size_t>(std::string_view)>(&listIndex);
    links<bool() const>(&TomlNode::holdsOthers);
    links<const TomlNode*(std::string_view) const>(&TomlNode::child);
    links<const TomlNode*(const KeyPath&) const>(&TomlNode::find);
    links<bool(const std::string&) const>(&TomlText::takesSection);
    links<const std::string&() const>(&TomlText::text);
    links<const TomlNode&() const>(&TomlText::root);
    links<std::string(const TomlNode&) const>(&TomlText::literal);
    links<std::size_t(std::string_view, std::size_t)>(&pastToken);
    links<std::string(std::string_view)>(&tomlString);
    links<std::string(std::string_view)>(&tomlKey);
    links<std::string(std::string_view)>(&tomlValue);
    links<Formula(std::string_view, Dimension, Variable, const Constants&)>(&compileFormula);
    links<Formula(std::string_view, Dimension, Variable, const Constants&, const std::optional<Coordinate>&)>(&compileFormula);
    links<std::optional<std::string>(std::string_view)>(&whyFormulaIsTooLarge);
    links<bool(std::string_view)>(&isFreeName);
    links<double(int) const>(&Span::at);
    links<bool(TomlNode::Kind) const>(&Entry::is);
    links<const TomlNode&() const>(&Entry::node);
    links<const std::string&() const>(&Entry::key);
    links<Reading&() const>(&Entry::reading);
    links<Entry(std::string_view) const>(&Entry::operator[]);
    links<std::vector<Entry>() const>(&Entry::elements);
    links<void(const std::vector<std::string>&) const>(&Entry::allowOnly);
    links<bool() const>(&Entry::flag);
    links<std::string() const>(&Entry::text);
    links<std::size_t(const std::vector<std::string>&) const>(&Entry::choice);
    links<double(Dimension, Bound) const>(&Entry::number);
    links<Function(Dimension, Bound, const Span&) const>(&Entry::function);
    links<Formula(Dimension, Variable) const>(&Entry::formula);
    links<void(const Function&, Bound, const Span&) const>(&Entry::check);
    links<void(const std::string&) const>(&Entry::refuse);
    links<std::string() const>(&TableColumn::title);
    links<double() const>(&TableColumn::min);
    links<double() const>(&TableColumn::max);
    links<std::size_t() const>(&Table::rows);
    links<Table(std::string, const TableOptions&, const std::string&)>(&parseTable);
    links<Table(const std::filesystem::path&, const TableOptions&)>(&readTable);
    links<const TableColumn&(const Table&, std::string_view)>(&findColumn);
    links<const TableColumn&(const Table&)>(&axisColumn);
    links<std::vector<const TableColumn*>(const Table&)>(&valueColumns);
    links<const TableColumn&(const Table&, const CurveChoice&, std::size_t)>(&chosenColumn);
    links<Unit(const Table&, const TableColumn&, const std::string&, Dimension, std::string_view)>(&columnUnit);
    links<std::vector<std::size_t>(const TableColumn&, const TableColumn&)>(&rowsByRisingX);
    links<Curve(const Table&, const CurveChoice&, Dimension, Dimension)>(&curveFromTable);
    links<std::string_view(WallMeasure)>(&name);
    links<std::optional<WallMeasure>(const TableColumn&)>(&statedMeasure);
    links<Curve(const Table&, WallMeasure, const CurveChoice&)>(&wallFromTable);
    links<Case(Reading&)>(&readCase);
    links<std::vector<Parameter>(const Entry&)>(&readParameters);
    links<Gas(const Entry&)>(&readGas);
    links<std::vector<std::string>(const Entry&, const Case&)>(&warningsOfGases);
    links<ThermalLaws(const Entry&, const Gas&, const Span&)>(&readThermalState);
    links<std::vector<Region>(const Entry&, const Gas&, const Duct&, int)>(&readRegions);
    links<const std::vector<std::string>&()>(&shapeKeys);
    links<Duct(const Entry&, const Gas&)>(&readDuct);
    links<Curve(const Entry&, WallMeasure)>(&readWallFile);
    links<std::vector<std::string>(std::string_view)>(&endKeys);
    links<End(const Entry&, const Gas&, double)>(&readEnd);
    links<void(const Entry&, Surroundings&)>(&fitEndsToDuct);
    links<std::vector<LiveChange>(const Entry&, const Case&)>(&readChanges);
    links<void(std::string_view, const std::string&)>(&checkByteCount);
    links<void(std::string_view, const std::string&)>(&checkTomlShape);
    links<void(const Entry&)>(&checkCaseSize);
    links<std::string(const TomlText&, const KeyPath&, const std::string&)>(&withValue);
    links<std::string(const TomlText&, const KeyPath&)>(&without);
    links<std::string(const TomlText&, const KeyPath&, std::size_t, const std::string&)>(&withElement);
    links<CaseDocument(std::string, std::filesystem::path)>(&CaseDocument::parse);
    links<CaseDocument(const std::string&)>(&CaseDocument::open);
    links<const std::string&() const>(&CaseDocument::text);
    links<const std::filesystem::path&() const>(&CaseDocument::file);
    links<std::optional<std::string>(std::string_view) const>(&CaseDocument::get);
    links<std::vector<std::string>(std::string_view) const>(&CaseDocument::children);
    links<InputPlace(std::string_view) const>(&CaseDocument::place);
    links<void(std::string_view, std::string_view)>(&CaseDocument::set);
    links<void(std::string_view)>(&CaseDocument::assign);
    links<void(std::string_view, std::string_view)>(&CaseDocument::setText);
    links<void(std::string_view)>(&CaseDocument::erase);
    links<void(std::string_view, std::size_t)>(&CaseDocument::insert);
    links<void(double, std::string_view, std::string_view)>(&CaseDocument::addChange);
    links<Case() const>(&CaseDocument::resolve);
    links<void(const std::filesystem::path&)>(&CaseDocument::save);
    links<std::vector<std::filesystem::path>() const>(&CaseDocument::dataFiles);
    links<CaseDocument() const>(&CaseDocument::selfContained);
    links<CaseDocument(const std::filesystem::path&) const>(&CaseDocument::movedTo);
    links<bool(const CaseDocument&) const>(&CaseDocument::operator==);
    links<std::string(std::string_view)>(&csvText);
    links<std::string(const TubeDesign&)>(&designJson);
    links<std::string(const TubeDesign&, const DesignRequest&)>(&designJson);
    links<CaseDocument(const TubeDesign&, const TubeSize&)>(&designCase);
    links<CaseDocument(const TubeDesign&, const TubeSize&, const DesignRequest&)>(&designCase);
    links<std::string_view(Separator)>(&name);
    links<std::string_view(DecimalMark)>(&name);
    links<std::string_view(Orientation)>(&name);
    links<void(TableOptions&, std::string_view, const std::string&)>(&setTableOption);
    links<TableOptions(const CaseDocument&, const std::string&)>(&tableOptions);
    links<TableReference(const CaseDocument&, const std::string&)>(&tableReference);
    links<void(CaseDocument&, const std::string&, const TableReference&)>(&setTableReference);
    links<std::string_view(MeasuredQuantity)>(&name);
    links<Dimension(MeasuredQuantity)>(&dimensionOf);
    links<Dimension() const>(&Overlay::xDimension);
    links<bool(const Overlay&) const>(&Overlay::readsLike);
    links<std::size_t() const>(&Overlay::size);
    links<double(std::size_t) const>(&Overlay::x);
    links<double(std::size_t) const>(&Overlay::y);
    links<std::vector<Overlay>(const CaseDocument&)>(&describeOverlays);
    links<void(Overlay&)>(&loadCurve);
    links<std::vector<Overlay>(const CaseDocument&)>(&loadOverlays);
    links<void(CaseDocument&, const Overlay&)>(&appendOverlay);
    links<double(const Overlay&, const History&)>(&shiftToFirstShock);
    links<double(const Overlay&, const Case&)>(&offsetToFill);
    links<std::string_view(DataFile)>(&fileName);
    links<void(const std::filesystem::path&, DataFile, const Snapshot&, const Frame*)>(&writeDataFile);
    links<void(const std::filesystem::path&, const CaseDocument&)>(&writeCaseAsRun);
    links<std::string(const Snapshot&)>(&summaryJson);
    links<std::string(const Snapshot&, const std::optional<Check>&)>(&summaryJson);
    links<std::vector<std::string>(const Snapshot&)>(&runWarnings);
    links<void(const std::filesystem::path&, const CaseDocument&, bool)>(&prepareRunFolder);
    links<void(const std::filesystem::path&, const CaseDocument&, const Snapshot&, bool)>(&writeRunFolder);
    links<void(const std::filesystem::path&, const CaseDocument&, const Snapshot&, bool, const std::optional<Check>&)>(&writeRunFolder);
    links<std::string_view(FrontKind)>(&dataName);
    links<void(AtomicFile&, const Frame*)>(&writeProfileCsv);
    links<void(AtomicFile&, const Frame*)>(&writeCompositionCsv);
    links<void(AtomicFile&, const History&)>(&writeFrontsCsv);
    links<void(AtomicFile&, const History&)>(&writeEventsCsv);
    links<void(AtomicFile&, const Snapshot&)>(&writeProbesCsv);
    links<void(AtomicFile&, const History&)>(&writeResidualsCsv);
    links<void(AtomicFile&, const History&)>(&writePistonsCsv);
    links<void(AtomicFile&, const Snapshot&)>(&writeShockCsv);
    links<void(AtomicFile&, const Snapshot&)>(&writeFieldCsv);
    links<void(AtomicFile&, const Snapshot&)>(&writeFieldVtk);
    links<thermo::SpeciesSet(std::string)>(&parseSpecies);
    links<std::shared_ptr<const SpeciesFile>(const std::filesystem::path&)>(&readSpeciesFile);
    links<CaseDocument(std::size_t) const>(&CaseSweep::documentOf);
    links<Case() const>(&CaseSweep::someCase);
    links<SweepJob(const Shard&, const Outcomes&) const>(&CaseSweep::job);
    links<std::string() const>(&CaseSweep::fingerprint);
    links<std::string(const SweepGrid&, const Outcomes&)>(&sweepCsv);
    links<Outcomes(const std::filesystem::path&, const std::string&)>(&readSweepParts);
    links<void(std::size_t, const Outcome&)>(&SweepPart::add);
    links<std::string_view(std::string_view)>(&trimmed);
    links<std::string(std::string_view)>(&lowerCase);
    links<std::vector<std::string_view>(std::string_view, char)>(&split);
    links<std::string(std::string_view)>(&excerpt);
    links<std::string(std::string_view, const std::vector<std::string>&)>(&suggestion);
    links<std::string(const Table&)>(&tableJson);
    links<Function(std::vector<double>, std::vector<double>, Interpolation)>(&interpolate);
    links<std::vector<Junction>(const Duct&, int, const std::vector<double>&)>(&findJunctions);
    links<double(double) const>(&Transport::viscosity);
    links<Transport(const Gas&)>(&transportOf);
    links<double(Section, double)>(&hydraulicDiameter);
    links<double(double, double)>(&frictionTimesReynolds);
    links<double(double) const>(&WallRates::acceleration);
    links<double(double) const>(&WallRates::heating);
    links<bool(const WallLosses&)>(&hasLosses);
    links<WallRates(const WallLosses&, const Gas&, const Transport&, const State&, Section, double)>(&wallRates);
    links<WallRates(const WallLosses&, const Gas&, const Transport&, const State&, double)>(&wallRates);
    links<WallRates(const State&, double) const>(&WallGas::inPipe);
    links<WallRates(const State&, double, double) const>(&WallGas::underLayer);
    links<void(double, const std::function<State (double)>&)>(&WallPast::observe);
    links<double(double, const State&) const>(&WallPast::passedAt);
    links<bool() const>(&WallLaw::acts);
    links<void(double, const std::function<State (double)>&)>(&WallLaw::observe);
    links<WallRates(const Parcel&) const>(&WallLaw::rates);
    links<SchemeInfo()>(&ceseScheme);
    links<Conserved(const Conserved&, const Conserved&)>(&operator+);
    links<Conserved(const Conserved&, const Conserved&)>(&operator-);
    links<Conserved(double, const Conserved&)>(&operator*);
    links<Conserved(double)>(&momentumOnly);
    links<Conserved(const Conserved&, const State&)>(&fluxOf);
    links<double(const State&, double)>(&signalSpeedOf);
    links<double() const>(&EulerEquations::gamma);
    links<Conserved(const State&) const>(&EulerEquations::conserved);
    links<State(const Conserved&) const>(&EulerEquations::state);
    links<Conserved(const State&) const>(&EulerEquations::flux);
    links<double(const State&) const>(&EulerEquations::soundSpeed);
    links<double(const Conserved&) const>(&EulerEquations::signalSpeed);
    links<bool(const Conserved&) const>(&EulerEquations::isPhysical);
    links<int() const>(&Block::size);
    links<double(double, double)>(&lesser);
    links<double(double, double)>(&greater);
    links<double*(int) const>(&Columns::operator[]);
    links<double() const>(&ControlVolume::volume);
    links<double() const>(&ControlVolume::widening);
    links<ControlVolume(std::ptrdiff_t)>(&StraightShape::aroundCentre);
    links<ControlVolume(std::ptrdiff_t)>(&StraightShape::aroundFace);
    links<StraightShape(std::ptrdiff_t) const>(&StraightShape::from);
    links<ControlVolume(std::ptrdiff_t) const>(&VaryingShape::aroundCentre);
    links<ControlVolume(std::ptrdiff_t) const>(&VaryingShape::aroundFace);
    links<VaryingShape(std::ptrdiff_t) const>(&VaryingShape::from);
    links<int() const>(&FixedMesh::cells);
    links<bool() const>(&FixedMesh::isPeriodic);
    links<double() const>(&FixedMesh::spacing);
    links<double(int) const>(&FixedMesh::face);
    links<double(int) const>(&FixedMesh::centre);
    links<int(int) const>(&FixedMesh::sourceOf);
    links<void(std::vector<int>&) const>(&FixedMesh::completeWithHalo);
    links<double(int) const>(&FixedMesh::faceArea);
    links<double(int) const>(&FixedMesh::centreArea);
    links<double(int) const>(&FixedMesh::meanArea);
    links<void(std::span<const FixedMesh::StraightCell>)>(&FixedMesh::straighten);
    links<double() const>(&FixedMesh::crowding);
    links<double(const double*) const>(&FixedMesh::integral);
    links<State() const>(&Continuation::beside);
    links<GasIndex() const>(&Continuation::gasBeside);
    links<bool(GasIndex, const State&, double)>(&Continuation::advance);
    links<bool(const State&, const State&)>(&areAlike);
    links<State(const Gas&, const State&, const Gas&, const State&)>(&stateAtJump);
    links<void(const Gas&, Family, const State&, const State&)>(&EndMemory::watch);
    links<FixedEnd::Kind() const>(&FixedEnd::kind);
    links<State(const State&) const>(&FixedEnd::faceState);
    links<State(const Gas&, const State&) const>(&FixedEnd::faceAgainst);
    links<const Gas&() const>(&FixedEnd::gas);
    links<double() const>(&Layer::volume);
    links<const std::vector<Gas>&() const>(&Filling::gases);
    links<bool() const>(&Filling::hasOneGas);
    links<std::span<const Layer>(int) const>(&Filling::layersOf);
    links<bool(int) const>(&Filling::isMixed);
    links<const Gas&(int) const>(&Filling::gasOf);
    links<void(const FixedMesh&, std::vector<int>&) const>(&Filling::addInterfaces);
    links<void(const Filling&, std::span<const Crossing>, const FixedMesh&, const std::function<State (int)>&)>(&Filling::follow);
    links<void(int, const std::function<double (const Layer&)>&)>(&Filling::loosen);
    links<void(InstructionSet, int, int, const Triples<Conserved>&, const Triples<Caloric>&) const>(&Filling::lookUp);
    links<void(const Block&, const Triples<Conserved>&, const Triples<Caloric>&)>(&Filling::settle);
    links<State(int) const>(&CellStates::operator[]);
    links<double(int) const>(&CellStates::gamma);
    links<double(int) const>(&CellStates::signalSpeed);
    links<const Filling&() const>(&CellStates::filling);
    links<const std::optional<Triples<Caloric>>&() const>(&CellStates::caloric);
    links<std::size_t() const>(&Gates::size);
    links<double(std::size_t) const>(&Gates::x);
    links<double(std::size_t, double) const>(&Gates::opening);
    links<bool(std::size_t, double) const>(&Gates::isGone);
    links<double(std::size_t, double) const>(&Gates::strain);
    links<bool(std::size_t, double, double)>(&Gates::load);
    links<double(double) const>(&Gates::nextChange);
    links<std::vector<DiaphragmState>() const>(&Gates::diaphragms);
    links<const Gates&() const>(&MeshGates::gates);
    links<double(int, double) const>(&MeshGates::openingAt);
    links<void(double, std::vector<int>&) const>(&MeshGates::addNarrowed);
    links<void(double, const CellStates&)>(&MeshGates::load);
    links<std::pair<double, double>(int, const FixedMesh&) const>(&MeshGates::originOf);
    links<std::pair<int, int>(double, double, const FixedMesh&) const>(&MeshGates::chamberAt);
    links<std::span<const int>() const>(&Staircase::treads);
    links<std::span<const Staircase::Riser>() const>(&Staircase::risers);
    links<bool(int) const>(&Staircase::isTread);
    links<const Staircase::Riser*(int) const>(&Staircase::riserAt);
    links<void(const Seams::Setting&)>(&Seams::solve);
    links<bool() const>(&Seams::isEmpty);
    links<std::span<const BorderFace>() const>(&Seams::borders);
    links<std::span<const Seams::Tread>(const Block&) const>(&Seams::treadsWithin);
    links<std::span<const int>() const>(&Seams::flatCells);
    links<std::span<const Crossing>() const>(&Seams::crossings);
    links<const std::optional<Conserved>&(std::size_t) const>(&Seams::endFlux);
    links<Gas(const CellStates&, int)>(&waveGasOf);
    links<bool() const>(&WallSource::acts);
    links<WallLaw&()>(&WallSource::law);
    links<double(double, const FixedMesh&, const CellStates&, const Triples<Conserved>&, Filling&, int)>(&WallSource::apply);
    links<bool(const Block&) const>(&Attempt::holdsLeftEnd);
    links<bool(const Block&) const>(&Attempt::holdsRightEnd);
    links<bool() const>(&Attempt::isPeriodic);
    links<std::span<const int>(int, int) const>(&Attempt::firstOrderWithin);
    links<std::span<const int>(int, int) const>(&Attempt::flatWithin);
    links<std::span<const BorderFace>(const Block&) const>(&Attempt::bordersWithin);
    links<std::optional<std::string>(const Case&)>(&fixedMeshRefusal);
    links<void(double)>(&CapturingScheme::step);
    links<double() const>(&CapturingScheme::time);
    links<Profile(std::size_t) const>(&CapturingScheme::profile);
    links<ProfilePoint(double) const>(&CapturingScheme::sample);
    links<Drift() const>(&CapturingScheme::drift);
    links<Report() const>(&CapturingScheme::report);
    links<void(const Surroundings&)>(&CapturingScheme::alter);
    links<Conserved(const Case&, double, double)>(&initialMean);
    links<std::span<const Region>(const Case&, double, double)>(&regionsWithin);
    links<double(const Case&, double, double)>(&initialVolume);
    links<Root(double)>(&quickRoot);
    links<double(double, double, double)>(&quickSoundSpeed);
    links<SchemeInfo()>(&exactScheme);
    links<std::shared_ptr<const ExactSolution>(const Case&)>(&findCarriedDensity);
    links<std::shared_ptr<const ExactSolution>(const Case&)>(&findGivenWave);
    links<std::shared_ptr<const ExactSolution>(const Case&)>(&findPistonWave);
    links<std::shared_ptr<const ExactSolution>(const Case&)>(&findNohImplosion);
    links<std::shared_ptr<const ExactSolution>(const Case&)>(&findSedovBlast);
    links<std::shared_ptr<const ExactSolution>(const Case&, double)>(&findSteadySolution);
    links<bool(const Case&)>(&tendsToSteadyFlow);
    links<std::optional<std::string>(const Case&)>(&whyNoSteadyFlow);
    links<StraightWave(const Wave&, GasIndex, double, double)>(&StraightWave::acoustic);
    links<StraightWave(const UniformGas&, const UniformGas&, double, double)>(&StraightWave::contact);
    links<double(double) const>(&StraightWave::leftEdge);
    links<double(double) const>(&StraightWave::rightEdge);
    links<double() const>(&StraightWave::strength);
    links<void()>(&StraightWave::closeFan);
    links<std::vector<Front>(double) const>(&StraightWave::fronts);
    links<std::shared_ptr<const ExactSolution>(const Case&)>(&findWavePattern);
    links<double(double) const>(&StraightEnd::at);
    links<std::optional<TracedWaves>(const Case&)>(&traceWaves);
    links<const TrackLimit&(double) const>(&PistonTrack::towards);
    links<PistonTrack(const Piston&, const Duct&)>(&trackOf);
    links<SchemeInfo()>(&lagrangeScheme);
    links<SchemeInfo()>(&lambdaScheme);
    links<HllcWaves(const State&, double, const State&, double)>(&outerWaves);
    links<HllcWaves(const HllcWaves&, const State&, const State&)>(&withContact);
    links<Conserved(const EulerEquations&, const State&, const State&)>(&hllcFlux);
    links<SchemeInfo()>(&musclScheme);
    links<Front(const Nozzle&, int, FrontKind, double, const State&, const State&)>(&standingFront);
    links<void(Profile&, const std::vector<Front>&, const Duct&)>(&insertShocks);
    links<SchemeInfo()>(&steadyScheme);
    links<const std::vector<SchemeInfo>&()>(&schemeTable);
    links<const SchemeInfo*(std::string_view)>(&findScheme);
    links<Approach(const Case&)>(&approachOf);
    links<const SchemeInfo&(const Case&)>(&requireScheme);
    links<std::unique_ptr<Scheme>(const Case&, const Execution&)>(&createScheme);
    links<std::optional<std::string>(const SchemeInfo&, const Case&)>(&refusalOf);
    links<std::string_view()>(&version);
    links<const std::vector<std::string>&()>(&commonFuels);
    links<const std::vector<std::string>&()>(&commonOxidizers);
    links<const std::string&() const>(&RocketChamber::name);
    links<Gas(double) const>(&RocketChamber::gasAt);
    links<double(const Gas&, double) const>(&RocketChamber::temperatureOf);
    links<bool(const Gas&)>(&isRocketGas);
    links<bool(const Case&)>(&isRocket);
}
} // namespace shockscope
namespace shockscope::thermo {
static_assert(sizeof(molarGasConstant) > 0);
static_assert(sizeof(standardPressure) > 0);
static_assert(sizeof(standardAtmosphere) > 0);
static_assert(sizeof(roomTemperature) > 0);
static_assert(!std::is_void_v<Atoms>);
static_assert(inOrder({offsetof(Molar, cp), offsetof(Molar, h), offsetof(Molar, s)}));
static_assert(std::is_constructible_v<Temperature, double>);
static_assert(inOrder({offsetof(Temperature, value), offsetof(Temperature, inverse), offsetof(Temperature, log)}));
static_assert(inOrder({offsetof(Fit, low), offsetof(Fit, high), offsetof(Fit, a), offsetof(Fit, b1), offsetof(Fit, b2)}));
static_assert(inOrder({offsetof(SpeciesRecord, name), offsetof(SpeciesRecord, atoms), offsetof(SpeciesRecord, fits), offsetof(SpeciesRecord, pressure), offsetof(SpeciesRecord, molarMass), offsetof(SpeciesRecord, storedEnthalpy), offsetof(SpeciesRecord, isProduct), offsetof(SpeciesRecord, fault), offsetof(SpeciesRecord, line)}));
static_assert(std::is_constructible_v<Substance, SpeciesRecord>);
static_assert(!std::is_void_v<SubstancePtr>);
static_assert(!std::is_void_v<SpeciesSet>);
static_assert(inOrder({offsetof(Portion, substance), offsetof(Portion, moles)}));
static_assert(std::is_constructible_v<Equilibrium, SpeciesSet, const Atoms&>);
static_assert(inOrder({offsetof(Equilibrium::Solution, point), offsetof(Equilibrium::Solution, moles)}));
static_assert(std::is_constructible_v<Mixture, std::vector<Portion>>);
static_assert(std::is_constructible_v<Mixture, std::vector<Portion>, SpeciesSet>);
void linksRelease() {
    links<Molar(const Temperature&) const>(&Fit::at);
    links<const std::string&() const>(&Substance::name);
    links<const Atoms&() const>(&Substance::atoms);
    links<double() const>(&Substance::molarMass);
    links<bool() const>(&Substance::isGas);
    links<bool() const>(&Substance::isProduct);
    links<const std::string&() const>(&Substance::fault);
    links<int() const>(&Substance::line);
    links<double() const>(&Substance::low);
    links<double() const>(&Substance::high);
    links<double() const>(&Substance::seam);
    links<Molar(const Temperature&) const>(&Substance::at);
    links<double() const>(&Substance::storedEnthalpy);
    links<const SpeciesSet&() const>(&Equilibrium::products);
    links<std::optional<Equilibrium::Solution>(double, double, std::vector<double>&) const>(&Equilibrium::solve);
    links<ThermoPoint(double, double, std::vector<double>&) const>(&Mixture::at);
    links<bool() const>(&Mixture::reacts);
    links<double() const>(&Mixture::coldLimit);
    links<ThermoPoint(double, double, double&, std::vector<double>&) const>(&Mixture::atPressure);
    links<const std::vector<Portion>&() const>(&Mixture::ingredients);
    links<bool() const>(&Mixture::isMadeOfGases);
    links<std::vector<Portion>(double, double, std::vector<double>&) const>(&Mixture::portionsAt);
    links<double() const>(&Mixture::energyDatum);
    links<Atoms(const std::vector<Portion>&)>(&elementsOf);
    links<Gas(const std::string&, const std::shared_ptr<const SpeciesFile>&, const std::function<Gas ()>&)>(&remembered);
    links<const SpeciesSet&(const std::shared_ptr<const SpeciesFile>&)>(&speciesIn);
    links<std::shared_ptr<const Mixture>(const std::vector<Portion>&, const GasRecipe&)>(&reactingMixture);
    links<Gas(const Mixture&, double, std::string)>(&idealGasAt);
}
} // namespace shockscope::thermo
namespace shockscope::tabular {
static_assert(!std::is_void_v<Cells>);
void linksRelease() {
    links<bool() const>(&Cell::isNumber);
    links<bool() const>(&Cell::isOutOfRange);
    links<Cell(std::string_view, DecimalMark)>(&readCell);
    links<void(std::string_view, const Dialect&, Cells&)>(&splitCells);
    links<Cells(std::string_view, const Dialect&)>(&splitCells);
    links<std::size_t(const Cells&, CellKind)>(&countOf);
    links<std::optional<std::string>(std::string_view)>(&unitSymbol);
    links<bool(std::string_view)>(&isComment);
    links<std::string_view(std::string_view)>(&uncommented);
    links<bool(std::string_view)>(&isRule);
    links<DecodedText(std::string, const std::string&)>(&decode);
    links<std::vector<Line>(std::string_view)>(&splitLines);
    links<bool(char)>(&isBlank);
    links<bool(char)>(&isDigit);
    links<std::string(std::string_view)>(&folded);
    links<std::string(std::string_view)>(&cited);
    links<std::vector<Line>(std::span<const Line>)>(&sampleOf);
    links<Dialect(const std::vector<Line>&, const TableOptions&, std::vector<std::string>&)>(&detectDialect);
    links<void(const Source&, Table&)>(&readColumns);
    links<bool(const Source&)>(&runsInRows);
    links<void(const Source&, Table&)>(&readRows);
    links<Label(std::string_view)>(&splitLabel);
    links<void(std::span<const Line>, const Dialect&, std::size_t, Table&)>(&applyHeader);
    links<void(std::span<const Line>, const Dialect&, Table&)>(&applySettings);
}
} // namespace shockscope::tabular
namespace shockscope::plane {
static_assert(inOrder({offsetof(Point, x), offsetof(Point, y)}));
static_assert(!std::is_void_v<Polygon>);
static_assert(inOrder({offsetof(Primitive, rho), offsetof(Primitive, u), offsetof(Primitive, v), offsetof(Primitive, p)}));
static_assert(std::is_constructible_v<Law, double>);
static_assert(std::is_constructible_v<Law, std::function<double (double, double)>>);
static_assert(std::is_constructible_v<Law, const Function&>);
static_assert(inOrder({offsetof(FlowLaw, rho), offsetof(FlowLaw, u), offsetof(FlowLaw, v), offsetof(FlowLaw, p), offsetof(FlowLaw, variesAcross)}));
static_assert(inOrder({SideKind::Wall, SideKind::Periodic, SideKind::Transmissive, SideKind::Reservoir, SideKind::Pressure, SideKind::Inflow, SideKind::Ambient}));
static_assert(inOrder({offsetof(Side, kind), offsetof(Side, outside)}));
static_assert(inOrder({Face::LeftFace, Face::RightFace, Face::BottomFace, Face::TopFace}));
static_assert(sizeof(allFaces) > 0);
static_assert(inOrder({offsetof(Box, bottom), offsetof(Box, top), offsetof(Box, axial)}));
static_assert(inOrder({offsetof(Plume, length), offsetof(Plume, radius), offsetof(Plume, temperature)}));
static_assert(inOrder({offsetof(Layout, box), offsetof(Layout, plume), offsetof(Layout, sides), offsetof(Layout, bodies)}));
static_assert(sizeof(Grid::mostCellsInLine) > 0);
static_assert(inOrder({offsetof(Grid, columns), offsetof(Grid, rows), offsetof(Grid, left), offsetof(Grid, bottom), offsetof(Grid, dx), offsetof(Grid, dy), offsetof(Grid, axial), offsetof(Grid, mirrored)}));
static_assert(inOrder({offsetof(Outline::Reach, bottom), offsetof(Outline::Reach, top)}));
static_assert(inOrder({offsetof(Outline, grid), offsetof(Outline, solids), offsetof(Outline, centreIsGas), offsetof(Outline, reaches)}));
static_assert(inOrder({offsetof(LinePoint, place), offsetof(LinePoint, state)}));
static_assert(inOrder({offsetof(Throughput, area), offsetof(Throughput, mass), offsetof(Throughput, momentum), offsetof(Throughput, totalPressure), offsetof(Throughput, mach)}));
static_assert(inOrder({Flow::Precision::Single, Flow::Precision::Double}));
static_assert(std::is_constructible_v<Flow, const Grid&, Flow::Precision, Gas, std::shared_ptr<const Outline>>);
static_assert(inOrder({offsetof(Flow, axis), offsetof(Flow, wall), offsetof(Flow, ends)}));
static_assert(inOrder({offsetof(DensityDifference, mean), offsetof(DensityDifference, worstX)}));
void linksRelease() {
    links<bool(const Polygon&, const Point&)>(&contains);
    links<State() const>(&Primitive::alongX);
    links<double(double, double) const>(&Law::operator());
    links<bool() const>(&Law::isConstant);
    links<Primitive(double, double) const>(&FlowLaw::at);
    links<bool(const Case&)>(&isPlane);
    links<Side(const End&, const Gas&)>(&sideOf);
    links<Layout(const Surroundings&, const Gas&)>(&layoutOf);
    links<double(const Duct&, double)>(&wallHeight);
    links<bool(const Case&)>(&isUniformAcross);
    links<std::optional<Case>(const Case&)>(&alongOneDimension);
    links<long() const>(&Grid::cells);
    links<double() const>(&Grid::right);
    links<double() const>(&Grid::top);
    links<double(int) const>(&Grid::x);
    links<double(int) const>(&Grid::y);
    links<int(double) const>(&Grid::columnAt);
    links<int(double) const>(&Grid::rowAt);
    links<Grid(const Case&)>(&gridOf);
    links<Grid(Grid, const Duct&)>(&grownToHold);
    links<long(const Case&)>(&cellsOf);
    links<Execution(const Case&)>(&executionFor);
    links<const Grid&() const>(&Flow::grid);
    links<const Gas&() const>(&Flow::gas);
    links<const Outline&() const>(&Flow::outline);
    links<Primitive(int, int) const>(&Flow::at);
    links<void(int, int, const Primitive&)>(&Flow::set);
    links<bool(int, int) const>(&Flow::centreIsGas);
    links<std::optional<Primitive>(Point) const>(&Flow::at);
    links<std::size_t() const>(&Flow::bytes);
    links<double(const Gas&, const Primitive&)>(&machNumber);
    links<DensityDifference(const Flow&, const Flow&)>(&densityDifference);
}
} // namespace shockscope::plane
namespace shockscope::cese {
static_assert(std::is_constructible_v<LinearisedRealFlux, const Caloric&, const Conserved&>);
static_assert(sizeof(emptyWeight) > 0);
void linksRelease() {
    links<Conserved() const>(&SplitFlux::whole);
    links<SplitFlux() const>(&LinearisedFlux::value);
    links<SplitFlux(const Conserved&) const>(&LinearisedFlux::change);
    links<SplitFlux(const Conserved&) const>(&LinearisedFlux::sumUntil);
    links<SplitFlux() const>(&LinearisedRealFlux::value);
    links<SplitFlux(const Conserved&) const>(&LinearisedRealFlux::change);
    links<SplitFlux(const Conserved&) const>(&LinearisedRealFlux::sumUntil);
    links<double(double, double) const>(&HarmonicAverage::operator());
    links<double(double, double) const>(&EvenPowerAverage::operator());
    links<double(double, double) const>(&PowerAverage::operator());
    links<Conserved(const HarmonicAverage&, const Conserved&, const Conserved&)>(&averageOf);
}
} // namespace shockscope::cese
namespace shockscope::lagrange {
static_assert(std::is_constructible_v<Geometry, const Duct&, std::size_t>);
static_assert(inOrder({ViscosityForm::MidStep, ViscosityForm::Paper}));
static_assert(inOrder({offsetof(Settings, spacing), offsetof(Settings, sigma), offsetof(Settings, nu), offsetof(Settings, iteration), offsetof(Settings, tolerance), offsetof(Settings, mostIterations), offsetof(Settings, carryOn), offsetof(Settings, viscosityForm)}));
static_assert(inOrder({offsetof(Cell, mass), offsetof(Cell, volume), offsetof(Cell, p), offsetof(Cell, gas), offsetof(Cell, omega), offsetof(Cell, energy), offsetof(Cell, gamma), offsetof(Cell, share)}));
static_assert(inOrder({offsetof(Stretch, from), offsetof(Stretch, to), offsetof(Stretch, cells)}));
static_assert(inOrder({offsetof(CellTerms, sigma), offsetof(CellTerms, heat), offsetof(CellTerms, jumpPerVolume), offsetof(CellTerms, impedance), offsetof(CellTerms, roughness), offsetof(CellTerms, oldChange)}));
static_assert(inOrder({offsetof(CellGas, volume), offsetof(CellGas, p), offsetof(CellGas, rho), offsetof(CellGas, gammaLessOne)}));
static_assert(std::is_constructible_v<GammaReader, const Mesh&>);
static_assert(inOrder({Viscosity::Shock, Viscosity::MidStep, Viscosity::Weighted}));
static_assert(std::is_constructible_v<CellLaw, const CellGas&, const CellTerms&, Viscosity, double>);
static_assert(inOrder({offsetof(Equations, diagonal), offsetof(Equations, coupling), offsetof(Equations, force), offsetof(Equations, count)}));
static_assert(std::is_constructible_v<CyclicSolver, const Execution&>);
static_assert(std::is_constructible_v<EasedWall, Duct>);
static_assert(std::is_constructible_v<EasedWall, const Duct&, int>);
static_assert(inOrder({offsetof(EasedWall::Point, x), offsetof(EasedWall::Point, area), offsetof(EasedWall::Point, place), offsetof(EasedWall::Point, endsEasing), offsetof(EasedWall::Point, growth)}));
static_assert(std::is_constructible_v<EasedWall::Walk, const EasedWall&, double>);
static_assert(inOrder({offsetof(EndLaw, velocity), offsetof(EndLaw, outside), offsetof(EndLaw, impedance), offsetof(EndLaw, pistonMass), offsetof(EndLaw, isOpen), offsetof(EndLaw, mostFlux), offsetof(EndLaw, isInner), offsetof(EndLaw, wall)}));
static_assert(sizeof(pieceLength) > 0);
static_assert(sizeof(Layers::columnCount) > 0);
static_assert(inOrder({offsetof(Layers, tau), offsetof(Layers, viscousRate), offsetof(Layers, oldX), offsetof(Layers, oldV), offsetof(Layers, v), offsetof(Layers, area), offsetof(Layers, x), offsetof(Layers, diagonal), offsetof(Layers, coupling), offsetof(Layers, force), offsetof(Layers, mass), offsetof(Layers, volume), offsetof(Layers, oldP), offsetof(Layers, rho), offsetof(Layers, gammaLessOne), offsetof(Layers, sigma), offsetof(Layers, heat), offsetof(Layers, jumpPerVolume), offsetof(Layers, impedance), offsetof(Layers, roughness), offsetof(Layers, change), offsetof(Layers, g), offsetof(Layers, stiffness), offsetof(Layers, result), offsetof(Layers, energy)}));
static_assert(std::is_constructible_v<Refinement>);
static_assert(std::is_constructible_v<Refinement, const Duct&, int>);
static_assert(inOrder({offsetof(Adaptation, plainWidth), offsetof(Adaptation, followsFans), offsetof(Adaptation, isCrowded)}));
static_assert(!std::is_void_v<WallRatesOf>);
static_assert(inOrder({offsetof(EndOutcome, cell), offsetof(EndOutcome, inner), offsetof(EndOutcome, outer), offsetof(EndOutcome, work)}));
static_assert(std::is_constructible_v<Stepper, Mesh&, const Geometry&, const Settings&, WallRatesOf, const Execution&>);
void linksRelease() {
    links<const Duct&() const>(&Geometry::duct);
    links<bool() const>(&Geometry::isUniform);
    links<double(double, double) const>(&Geometry::meanArea);
    links<double(double, double) const>(&Geometry::volume);
    links<void(const double*, const double*, const double*, double, std::span<double>) const>(&Geometry::meanAreas);
    links<bool() const>(&Settings::allowsLongSteps);
    links<std::vector<OptionInfo>()>(&options);
    links<Settings(const Case&)>(&settingsOf);
    links<double() const>(&Cell::rho);
    links<bool(const Gas&)>(&keepsItsHeat);
    links<State(const Gas&, const State&, double)>(&withDensity);
    links<void(Cell&, const Gas&)>(&takePressure);
    links<double(const Cell&, const Gas&)>(&internalEnergyOf);
    links<double(Cell&, const Gas&, double)>(&takeEnergy);
    links<double(Side)>(&outward);
    links<long double() const>(&Holdings::energy);
    links<const Gas&(const Cell&) const>(&Mesh::gasOf);
    links<double(std::size_t) const>(&Mesh::width);
    links<State(std::size_t) const>(&Mesh::state);
    links<std::size_t(Side, std::size_t) const>(&Mesh::cellAt);
    links<std::size_t(Side, std::size_t) const>(&Mesh::nodeAt);
    links<Holdings(int) const>(&Mesh::holdings);
    links<Profile(std::size_t) const>(&Mesh::profile);
    links<ProfilePoint(double) const>(&Mesh::sample);
    links<Mesh(const Case&, const Geometry&, Spacing)>(&initialMesh);
    links<Mesh(const Case&, const Geometry&, Spacing, const Stretch&)>(&initialMesh);
    links<double(double, double, double)>(&roughnessOf);
    links<double(const Gas&)>(&gammaLessOneOf);
    links<double(const Cell&, const Gas&)>(&gammaLessOneOf);
    links<double(const Cell&)>(&GammaReader::operator());
    links<Viscosity(const Settings&)>(&viscosityOf);
    links<double(double) const>(&CellLaw::room);
    links<Response(double) const>(&CellLaw::totalPressure);
    links<double(double, double, double) const>(&CellLaw::newPressure);
    links<double(double, double) const>(&CellLaw::nextIterate);
    links<void(const Equations&, double*)>(&CyclicSolver::solve);
    links<bool() const>(&EasedWall::isEased);
    links<const Duct&() const>(&EasedWall::tube);
    links<double(double) const>(&EasedWall::alongTube);
    links<double(double) const>(&EasedWall::alongDuct);
    links<Case(Case) const>(&EasedWall::inTube);
    links<double(double)>(&EasedWall::Walk::alongDuct);
    links<int(int)>(&easingCells);
    links<double(Side, double) const>(&EndLaw::pressure);
    links<const EndLaw&(Side) const>(&EndLaws::at);
    links<std::optional<double>(const End&, double, double)>(&givenVelocity);
    links<void(EndOrigin&, Side, const Mesh&)>(&passOn);
    links<EndLaw(const End&, Side, const Mesh&, const EndOrigin&, double, double)>(&endLaw);
    links<EndLaw(const End&, Side, const Mesh&, const EndOrigin&, double, double, double)>(&endLaw);
    links<std::size_t(std::size_t)>(&pieceCount);
    links<Layers(const Columns&)>(&Layers::over);
    links<double(std::size_t) const>(&Layers::meanVelocity);
    links<double(std::size_t) const>(&Layers::sweptVolume);
    links<double(std::size_t) const>(&Layers::volumeChange);
    links<Row(std::size_t) const>(&Layers::row);
    links<CellLaw(std::size_t, Viscosity) const>(&Layers::law);
    links<bool() const>(&Refinement::isNeeded);
    links<double(double) const>(&Refinement::widestAt);
    links<double() const>(&Refinement::plainWidth);
    links<double() const>(&Refinement::extraCells);
    links<void(const Intake&)>(&Intake::add);
    links<Intake(Mesh&, const Geometry&, Side, const EndOrigin&, double)>(&restoreEnd);
    links<Intake(Mesh&, Side, double)>(&holdBack);
    links<Intake(Mesh&, const Geometry&, double)>(&splitWideCells);
    links<Intake(Mesh&, const Geometry&, const Refinement&, double, bool)>(&followWall);
    links<Intake(Mesh&, const Geometry&, const Refinement&, const Adaptation&)>(&adapt);
    links<void(Mesh&, const Duct&)>(&wrapAround);
    links<Attempt(const Attempt&, const Attempt&)>(&worseOf);
    links<double(const EndLaws&) const>(&Stepper::courantStep);
    links<double(const EndLaws&, const Refinement&) const>(&Stepper::courantStep);
    links<double(const EndLaws&, const Refinement&, double) const>(&Stepper::adaptedStep);
    links<Attempt(double, const EndLaws&)>(&Stepper::attempt);
    links<void(double, const EndLaws&)>(&Stepper::prepare);
    links<void()>(&Stepper::formEquations);
    links<const Layers&() const>(&Stepper::layers);
    links<std::span<double>()>(&Stepper::corrections);
    links<Attempt(bool)>(&Stepper::correct);
    links<Attempt(Attempt)>(&Stepper::checked);
    links<EndOutcome(Side) const>(&Stepper::outcomeAt);
    links<double()>(&Stepper::accept);
}
} // namespace shockscope::lagrange
namespace shockscope::lambda {
static_assert(inOrder({offsetof(Flow, Z), offsetof(Flow, u), offsetof(Flow, E), offsetof(Flow, real)}));
static_assert(inOrder({Role::End, Role::Shock, Role::Contact, Role::Edge, Role::Junction, Role::Rim, Role::Face}));
static_assert(inOrder({offsetof(Stream, direction), offsetof(Stream, entersSupersonic), offsetof(Stream, leavesSupersonic)}));
static_assert(inOrder({offsetof(Tracked, role), offsetof(Tracked, family), offsetof(Tracked, x), offsetof(Tracked, speed), offsetof(Tracked, left), offsetof(Tracked, right), offsetof(Tracked, leftGas), offsetof(Tracked, rightGas), offsetof(Tracked, id), offsetof(Tracked, part), offsetof(Tracked, needsBurst), offsetof(Tracked, strength), offsetof(Tracked, firstStrength), offsetof(Tracked, stream), offsetof(Tracked, lead), offsetof(Tracked, piece), offsetof(Tracked, opening), offsetof(Tracked, isHeld)}));
static_assert(sizeof(Mesh::onFront) > 0);
static_assert(inOrder({offsetof(Beyond, state), offsetof(Beyond, gas)}));
static_assert(inOrder({offsetof(ShapeTable, first), offsetof(ShapeTable, perLength), offsetof(ShapeTable, count), offsetof(ShapeTable, shortestWay), offsetof(ShapeTable, cubics)}));
static_assert(sizeof(Setting::level) > 0);
static_assert(inOrder({offsetof(Setting, gases), offsetof(Setting, surroundings), offsetof(Setting, ambients), offsetof(Setting, cells), offsetof(Setting, trackGradients), offsetof(Setting, execution), offsetof(Setting, areaGrowth), offsetof(Setting, detectsShocks), offsetof(Setting, junctions), offsetof(Setting, joints), offsetof(Setting, boreScales), offsetof(Setting, beyonds), offsetof(Setting, shapes), offsetof(Setting, gates), offsetof(Setting, pistons), offsetof(Setting, tracks)}));
static_assert(std::is_constructible_v<Zone, const Field&, int, int>);
static_assert(sizeof(Zone::shortestInterval) > 0);
static_assert(inOrder({offsetof(Point, x), offsetof(Point, Z), offsetof(Point, u), offsetof(Point, E), offsetof(Point, a), offsetof(Point, W)}));
static_assert(std::is_constructible_v<Lane, const Setting&, Family, const Tracked&, const Tracked&, std::span<const Point>, double*, double, double>);
static_assert(inOrder({offsetof(Lane::Goal, front)}));
static_assert(inOrder({offsetof(Lane::Foot, duration), offsetof(Lane::Foot, interval), offsetof(Lane::Foot, fraction), offsetof(Lane::Foot, fromInside)}));
static_assert(sizeof(narrowFan) > 0);
static_assert(std::is_constructible_v<Lanes>);
static_assert(inOrder({Half::Before, Half::After}));
static_assert(inOrder({offsetof(LossReport, heat), offsetof(LossReport, drag)}));
static_assert(!std::is_void_v<Fronts>);
static_assert(sizeof(frontBudget) > 0);
static_assert(sizeof(edgeSpan) > 0);
static_assert(sizeof(weakestInitialWave) > 0);
static_assert(sizeof(sweepReach) > 0);
static_assert(std::is_constructible_v<Tracer, const Lanes&, int>);
void linksRelease() {
    links<double(const RealGas&, double, double)>(&realSoundPerZ);
    links<double(const RealGas&, double, double)>(&realW);
    links<double() const>(&Flow::soundPerZ);
    links<double() const>(&Flow::W);
    links<double() const>(&Flow::a);
    links<double(Family) const>(&Flow::speed);
    links<double() const>(&Flow::fastest);
    links<bool() const>(&Flow::isPhysical);
    links<bool() const>(&Flow::isEmpty);
    links<Flow(const Flow&, const Flow&, double)>(&mix);
    links<double(const Flow&, const Flow&)>(&meanW);
    links<double(const Gas&, double)>(&zAtPressure);
    links<double(const Gas&, double)>(&pressureAtZ);
    links<Flow(const Gas&, const State&, double)>(&toRealFlow);
    links<double(const RealGas&, const Flow&)>(&volumeOverTwin);
    links<Flow(const Gas&, const State&)>(&toFlow);
    links<State(const Gas&, const Flow&, double)>(&toState);
    links<State(const Gas&, const Flow&)>(&toState);
    links<State(const Flow&) const>(&StateConverter::operator());
    links<double(double, Family, const Flow&, const Flow&)>(&riemannChange);
    links<double(Side)>(&sign);
    links<Side(Side)>(&opposite);
    links<Family(Side)>(&towards);
    links<Side(Family)>(&aheadOf);
    links<Flow&(Side)>(&Tracked::on);
    links<const Flow&(Side) const>(&Tracked::on);
    links<GasIndex(Side) const>(&Tracked::gasOn);
    links<bool() const>(&Tracked::isJump);
    links<void(const Flow&, GasIndex)>(&Tracked::setBothSides);
    links<void(const Tracked&, const Tracked&)>(&Tracked::takeOuterSides);
    links<bool() const>(&Tracked::isFixed);
    links<bool() const>(&Tracked::isSound);
    links<int() const>(&NodeRange::count);
    links<double(int) const>(&Mesh::x);
    links<double(double) const>(&Mesh::place);
    links<NodeRange(double, double, double) const>(&Mesh::between);
    links<Flow(int) const>(&Field::node);
    links<Flow(int, const RealGas*) const>(&Field::node);
    links<void(int, const Flow&)>(&Field::setNode);
    links<int() const>(&Field::zoneCount);
    links<bool(int) const>(&Field::isEmpty);
    links<NodeRange(int) const>(&Field::nodesOf);
    links<Tracked&(Side)>(&Field::end);
    links<const Tracked&(Side) const>(&Field::end);
    links<int(double) const>(&Field::zoneAt);
    links<void(int, int)>(&Field::extend);
    links<void()>(&Field::fillNodesOnFronts);
    links<int(NodeRange, int)>(&blockCount);
    links<bool(double) const>(&ShapeTable::holds);
    links<double(double) const>(&ShapeTable::at);
    links<const Duct&() const>(&Setting::duct);
    links<const End&(Side) const>(&Setting::end);
    links<const Ambient&(Side) const>(&Setting::ambient);
    links<bool() const>(&Setting::isPeriodic);
    links<const std::optional<Beyond>&(Side) const>(&Setting::beyond);
    links<bool(Side) const>(&Setting::letsWavesOut);
    links<const Junction&(double) const>(&Setting::junctionAt);
    links<bool(double) const>(&Setting::changesBoreAt);
    links<Bore(const Tracked&) const>(&Setting::boreOf);
    links<std::vector<Tracked>(double) const>(&Setting::junctionFronts);
    links<double(double, Side) const>(&Setting::area);
    links<double(double) const>(&Setting::shape);
    links<double(double, double) const>(&Setting::spread);
    links<void()>(&Setting::fitWall);
    links<void(const Mesh&)>(&Setting::tabulateArea);
    links<int() const>(&Zone::last);
    links<NodeRange() const>(&Zone::nodes);
    links<double() const>(&Zone::spacing);
    links<int(int) const>(&Zone::nodeOf);
    links<const Tracked&(Side) const>(&Zone::bound);
    links<GasIndex() const>(&Zone::gas);
    links<double(int) const>(&Zone::x);
    links<Flow(int) const>(&Zone::flow);
    links<int(double) const>(&Zone::intervalAt);
    links<Flow(double) const>(&Zone::at);
    links<double(int, double) const>(&Zone::entropy);
    links<Point(double, const Flow&)>(&realPoint);
    links<Point(double, const Flow&)>(&pointOf);
    links<bool(const Tracked&, Family)>(&bounds);
    links<void(const Tracked&, const Tracked&)>(&Lane::follow);
    links<Lane::Foot(const Lane::Goal&, double) const>(&Lane::straightFoot);
    links<Lane::Foot(const Lane::Foot&, const Lane::Goal&) const>(&Lane::bent);
    links<double(const Lane::Foot&, const Lane::Goal&) const>(&Lane::spread);
    links<double(const Lane::Foot&) const>(&Lane::entropyAt);
    links<Arrival(const Lane::Foot&, const Lane::Goal&, double) const>(&Lane::arrivalFrom);
    links<Arrival(const Lane::Foot&, const Lane::Goal&, double) const>(&Lane::roughArrivalFrom);
    links<void(const Setting&, const Field&, std::span<const int>, double)>(&Lanes::lay);
    links<void(const Setting&, const Field&, double)>(&Lanes::layEverywhere);
    links<void(const std::vector<Tracked>&)>(&Lanes::follow);
    links<const Setting&() const>(&Lanes::setting);
    links<const Field&() const>(&Lanes::before);
    links<double() const>(&Lanes::dt);
    links<const std::vector<Tracked>&() const>(&Lanes::fronts);
    links<const Tracked&(int) const>(&Lanes::oldFront);
    links<const Lane&(int, Family) const>(&Lanes::of);
    links<void(const Lanes&, Side, Tracked&)>(&closeEnd);
    links<void(const Setting&, const Field&, const std::vector<Tracked>&, Side, double, Tracked&)>(&closeEnd);
    links<EndResponse(const Setting&, Side, const Tracked&, double)>(&respond);
    links<bool(const End&)>(&isSolid);
    links<void(Lanes&, std::vector<Tracked>&)>(&advanceFronts);
    links<std::vector<Tracked>(const Setting&, const Field&, double)>(&advanceFronts);
    links<void(const Holdings&)>(&Holdings::operator+=);
    links<Passage(const Setting&, const Field&, const Field&)>(&passage);
    links<Holdings(const Setting&, const Field&)>(&holdings);
    links<void(Holdings)>(&Ledger::add);
    links<void(const Passage&)>(&Ledger::add);
    links<Drift(Holdings) const>(&Ledger::drift);
    links<LossReport(const Setting&, const WallLaw&, Field&, double, Half)>(&applyWallLosses);
    links<double(const Setting&, const WallLosses&, Field&, double)>(&applyWallLosses);
    links<bool(const Tracked&)>(&isReported);
    links<int()>(&Registry::newId);
    links<void(EventKind, double, double, std::span<const Tracked>, std::span<Tracked>)>(&Registry::record);
    links<std::size_t() const>(&Registry::eventCount);
    links<void(std::size_t)>(&Registry::keepEvents);
    links<std::vector<Event>()>(&Registry::takeEvents);
    links<void(Field&, int, int, std::vector<Tracked>, Registry&)>(&replaceByBurst);
    links<RiemannSolution(const Gas&, const State&, const Gas&, const State&)>(&solveBesideVacuum);
    links<Fronts(const Setting&, const RiemannSolution&, GasIndex, GasIndex, double, double, double)>(&frontsOf);
    links<Fronts(const Setting&, const Tracked&, double, double)>(&burst);
    links<Tracked(const Tracked&, Side, Family, double)>(&edgeBeside);
    links<bool(std::span<const Tracked>)>(&needsRiemannProblem);
    links<bool(std::span<const Tracked>)>(&bringsFiniteWave);
    links<bool(const Tracked&, const Tracked&, Side)>(&leaves);
    links<Fronts(const Setting&, std::span<const Tracked>, double)>(&outcome);
    links<double(const Fronts&, double)>(&timeToNextMeeting);
    links<void(Fronts&)>(&passEdges);
    links<std::vector<Meeting>(Fronts&, double)>(&gatherMeetings);
    links<void(const Setting&, Field&, const std::vector<Meeting>&, Registry&)>(&resolveMeetings);
    links<void(const Setting&, Field&, Side, double, Registry&)>(&burstEnd);
    links<void(const Lanes&, Field&, Field&, const std::vector<int>&)>(&advanceNodes);
    links<void(const Setting&, Field&, Field&, const std::vector<int>&, double)>(&advanceNodes);
    links<Survey(const Setting&, const Field&)>(&survey);
    links<Profile(const Setting&, const Field&, std::size_t)>(&profileOf);
    links<ProfilePoint(const Setting&, const Field&, double)>(&sampleOf);
    links<std::vector<Front>(const Setting&, const Field&, const std::vector<Front>&)>(&frontsOf);
    links<std::vector<Front>(const Setting&, const Field&, const std::vector<SonicPoint>&, const std::vector<Front>&, double, Registry&)>(&followSonicPoints);
    links<int(const Setting&, Field&, Registry&)>(&retireWeakFronts);
    links<Setting(const Case&, const Execution&)>(&settingOf);
    links<Field(const Case&, const Setting&)>(&initialField);
    links<void(const Case&, const Setting&, Field&, Registry&)>(&burstInitialJumps);
    links<double(const Flow&, const Flow&)>(&waveStrength);
    links<double(const Tracked&)>(&contactStrength);
    links<double(int)>(&birthStrength);
    links<double(int)>(&weakestTracked);
    links<std::optional<SuddenChange>(const End&, double, double)>(&findSuddenChange);
    links<std::optional<SuddenChange>(const std::function<double (double)>&, SuddenChange)>(&findJump);
    links<void(const Setting&, const Gas&, const Field&, Field&, NodeRange, double)>(&sweep);
    links<Flow(const Arrival&, const Arrival&, double)>(&intersect);
    links<Flow(const Arrival&, const Arrival&, const Flow&)>(&intersect);
    links<Target(Side) const>(&Tracer::on);
    links<double(const Target&) const>(&Tracer::entropy);
    links<Arrival(Family, const Target&) const>(&Tracer::acoustic);
    links<Arrival(Side, Family, const Target&) const>(&Tracer::alongBound);
    links<Flow(Side) const>(&Tracer::undisturbed);
    links<Flow(Target) const>(&Tracer::improve);
    links<Flow(double) const>(&Tracer::solve);
    links<Flow(double, Flow) const>(&Tracer::solveFrom);
}
} // namespace shockscope::lambda
namespace shockscope::steady {
static_assert(inOrder({offsetof(Sweeps::Step, x), offsetof(Sweeps::Step, left), offsetof(Sweeps::Step, right)}));
void linksRelease() {
    links<double(double, double)>(&soundSpeedSquared);
    links<double(double, double)>(&machAt);
    links<double(double, double)>(&speedAtMach);
    links<double(double, double, double, Branch)>(&speedAcross);
    links<const char*() const>(&NoSteadyFlow::what);
    links<void(const Nozzle&, int)>(&Sweeps::adopt);
    links<double()>(&Sweeps::sweep);
    links<void() const>(&Sweeps::checkEnds);
    links<State(int) const>(&Sweeps::state);
    links<std::vector<Front>() const>(&Sweeps::fronts);
    links<std::vector<Sweeps::Step>() const>(&Sweeps::steps);
    links<std::unique_ptr<Sweeps>(const Nozzle&, int, std::optional<double>)>(&paperSweeps);
    links<std::unique_ptr<Sweeps>(const Nozzle&, int)>(&improvedSweeps);
}
} // namespace shockscope::steady
namespace shockscope::limits {
static_assert(sizeof(fewestCells) > 0);
static_assert(sizeof(mostCells) > 0);
static_assert(sizeof(mostCellsInWindow) > 0);
static_assert(sizeof(mostCellsInPlane) > 0);
static_assert(sizeof(mostCellsInPlaneInWindow) > 0);
static_assert(sizeof(mostBodies) > 0);
static_assert(sizeof(mostCornersOfBodies) > 0);
static_assert(sizeof(mostCaseBytes) > 0);
static_assert(sizeof(mostTableBytes) > 0);
static_assert(sizeof(mostRegions) > 0);
static_assert(sizeof(mostHardware) > 0);
static_assert(sizeof(mostSpeciesBytes) > 0);
static_assert(sizeof(mostProbes) > 0);
static_assert(sizeof(mostParameters) > 0);
static_assert(sizeof(mostFormulaCharacters) > 0);
static_assert(sizeof(deepestNesting) > 0);
static_assert(sizeof(mostDotsInKeys) > 0);
static_assert(sizeof(mostListsOfTables) > 0);
void linksRelease() {
}
} // namespace shockscope::limits
// NOLINTEND(readability-function-size,bugprone-sizeof-*)
// clang-format on

int main() {}
