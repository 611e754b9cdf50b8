#include "solver/schemes/common/capturing_scheme.h"

#include "solver/errors.h"
#include "solver/schemes/common/cell_gas.h"
#include "solver/schemes/common/cell_means.h"
#include "solver/schemes/common/initial_cells.h"
#include "solver/schemes/common/quick_root.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

/// A step may stretch by this much to reach the end time, so that round-off leaves no sliver of a step.
constexpr double landingSlack = 1e-6;

/// Waves that are born within a step can outrun those that chose it. Beyond this Courant number, measured
/// on its result, the step is taken again. It lies above 1 so that a run at exactly 1 need not retake all.
constexpr double mostCourantAfterStep = 1.05;

/// Each retake at least halves the step or fits it to the waves found, so this is beyond any rescue.
constexpr int mostRetakes = 40;

template <class Speed>
double greatestOf(int count, const Speed& speedAt) {
    double fastest = 0;
#pragma omp simd reduction(max : fastest)
    for (int j = 0; j < count; ++j) {
        const double speed = speedAt(j);
        fastest = speed > fastest ? speed : fastest;
    }
    return fastest;
}

/// signalSpeedOf(), for a vector loop.
double quickSignalSpeed(const State& w, double gamma) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const double squared = gamma * w.p * (1 / w.rho);
    const double speed = std::abs(w.u) + std::abs(quickRoot(squared).value);
    const double ifPositive = lesser(w.rho, w.p) > 0 ? speed : infinity;
    return lesser(ifPositive, infinity); // a NaN too
}

bool isOneIdealGas(const Filling& filling) {
    return filling.hasOneGas() && !filling.gases().front().isReal();
}

std::span<const int> cellsWithin(std::span<const int> cells, int begin, int end) {
    const auto first = std::lower_bound(cells.begin(), cells.end(), begin);
    return {first, std::lower_bound(first, cells.end(), end)};
}

Staircase staircaseFor(const Surroundings& surroundings, FixedMesh& mesh, const Execution& execution) {
    return execution.fitsJunctions ? Staircase(surroundings, mesh) : Staircase();
}

} // namespace

std::span<const BorderFace> Attempt::bordersWithin(const Block& block) const {
    return {std::ranges::lower_bound(borders, block.begin, {}, &BorderFace::cell),
            std::ranges::lower_bound(borders, block.end, {}, &BorderFace::cell)};
}

std::span<const int> Attempt::firstOrderWithin(int begin, int end) const {
    return cellsWithin(firstOrderCells, begin, end);
}

std::span<const int> Attempt::flatWithin(int begin, int end) const {
    return cellsWithin(flatCells, begin, end);
}

std::optional<std::string> fixedMeshRefusal(const Case& problem) {
    for (const Region& region : problem.regions) {
        switch (region.gas.model) {
        case GasModel::Ideal:
        case GasModel::Frozen:
        case GasModel::Equilibrium:
            break;
        case GasModel::Isothermal:
            return "it does not support an isothermal gas";
        }
    }
    if (isPiston(problem.surroundings.left) || isPiston(problem.surroundings.right)) {
        return "it does not support moving ends";
    }
    if (std::ssize(problem.hardware.diaphragms) + std::ssize(problem.hardware.valves) >= problem.run.cells) {
        return "it needs more cells than there are diaphragms and valves";
    }
    constexpr double sameArea = 1e-9; // round-off in a periodic formula
    const Duct& duct = problem.duct();
    if (std::holds_alternative<Periodic>(problem.surroundings.left) &&
        std::abs(duct.area(duct.left) - duct.area(duct.right)) > sameArea * duct.area(duct.right)) {
        return "it joins periodic ends only if their areas are equal";
    }
    return std::nullopt;
}

CapturingScheme::CapturingScheme(const Case& problem, const Execution& execution, int columns)
    : m_euler(problem.regions.front().gas.gamma), m_run(problem.run), m_execution(execution),
      m_surroundings(problem.surroundings),
      m_mesh(problem.duct(), problem.run.cells, std::holds_alternative<Periodic>(m_surroundings.left)),
      m_staircase(staircaseFor(m_surroundings, m_mesh, execution)), m_gates(problem.hardware, m_mesh),
      m_filling(initialFilling(problem, m_mesh, m_gates)), m_nextFilling(m_filling),
      m_wall(problem, m_mesh.cells()), m_schemeColumns(columns),
      m_columnCount(isOneIdealGas(m_filling) ? columns : columns + 3), m_now(m_columnCount, m_mesh.cells()),
      m_next(m_columnCount, m_mesh.cells()) {
    for (int j = 0; j < m_mesh.cells(); ++j) {
        const auto [from, to] = m_gates.originOf(j, m_mesh);
        m_next.triples<Conserved>(0).set(j, initialMean(problem, from, to));
    }
    m_fastestSignal = fastestOfBlocks([this](const Block& block) { return finishBlock(block); });
    if (std::isinf(m_fastestSignal)) {
        throw NumericalFailure("the initial density or pressure is not positive, or the pressure is lost in "
                               "round-off beside the kinetic energy",
                               m_mesh.centre(unphysicalCells().front()), 0);
    }
    std::swap(m_now, m_next);
    std::swap(m_filling, m_nextFilling);
    m_expected = held();
    startEnds(problem);
    updateEnds();
    m_gates.load(0, statesNow());
}

void CapturingScheme::step(double endTime) {
    const double target = m_run.timeStep ? endTime : std::min(endTime, m_gates.gates().nextChange(m_time));
    const double remaining = target - m_time;
    if (!(remaining > 0)) {
        return;
    }
    double dt = proposedStep();
    dt = remaining <= dt * (1 + landingSlack) ? remaining : dt;
    const double crossing = m_mesh.spacing() / m_mesh.crowding();
    const CellStates states = statesNow();
    m_wall.follow(m_time, m_mesh, states);
    for (int retakes = 0;; ++retakes) {
        if (!(m_time + dt > m_time)) {
            throw NumericalFailure("the time step has shrunk to nothing", fastestPlace(), m_time);
        }
        Attempt attempt{m_euler,
                        dt / m_mesh.spacing(),
                        m_mesh.cells(),
                        m_now,
                        m_next,
                        leftEnd(m_time + 0.5 * dt),
                        rightEnd(m_time + 0.5 * dt)};
        attempt.states = &states;
        solveSeams(attempt, dt);
        const double fastest = sweepSafely(attempt);
        const bool physical = std::isfinite(fastest);
        const bool showsInstability = !m_run.timeStep && m_run.courant > 1; // which a shorter step would hide
        if (!physical && showsInstability) {
            throw NumericalFailure("density or pressure became negative",
                                   m_mesh.centre(unphysicalCells().front()), m_time);
        }
        if (physical &&
            (m_run.timeStep || showsInstability || fastest * dt <= mostCourantAfterStep * crossing)) {
            accept(attempt, dt, fastest);
            m_time = dt == remaining ? target : m_time + dt;
            m_gates.load(m_time, statesNow());
            return;
        }
        if (!physical && (m_run.timeStep || retakes >= mostRetakes)) {
            throw NumericalFailure(
                m_run.timeStep ? "density or pressure cannot be kept positive with this run.time_step"
                               : "density or pressure cannot be kept positive, however short the step",
                m_mesh.centre(unphysicalCells().front()), m_time);
        }
        dt = physical ? std::min(m_run.courant, 0.9) * crossing / fastest : 0.5 * dt;
    }
}

void CapturingScheme::solveSeams(Attempt& attempt, double dt) {
    if (m_filling.hasOneGas() && m_staircase.treads().empty() && m_gates.gates().size() == 0 &&
        m_seams.isEmpty()) {
        return;
    }
    const CellStates& states = *attempt.states;
    m_seams.solve({m_mesh,
                   m_staircase,
                   m_gates,
                   states,
                   {{{attempt.left, gasOutside(0)}, {attempt.right, gasOutside(1)}}},
                   m_time + 0.5 * dt,
                   attempt.ratio});
    attempt.borders = m_seams.borders();
    attempt.flatCells = m_seams.flatCells();
    attempt.endIsBorder = {m_seams.endFlux(0).has_value(), m_seams.endFlux(1).has_value()};
    attempt.leftFlux = m_seams.endFlux(0).value_or(Conserved{});
    attempt.rightFlux = m_seams.endFlux(1).value_or(Conserved{});
    if (!m_filling.hasOneGas()) {
        m_nextFilling.follow(m_filling, m_seams.crossings(), m_mesh, [&](int cell) { return states[cell]; });
    }
}

double CapturingScheme::proposedStep() const {
    if (m_run.timeStep) {
        const double courant = m_fastestSignal * *m_run.timeStep / m_mesh.spacing();
        if (courant > 1 + landingSlack) {
            throw NumericalFailure(
                fmt::format("run.time_step gives a Courant number of {:.3g}, above the limit of 1", courant),
                fastestPlace(), m_time);
        }
        return *m_run.timeStep;
    }
    double fastest = m_fastestSignal;
    const CellStates states = statesNow();
    const auto watch = [&](const FixedEnd& end, int cell, double inward) {
        const Gas inside = waveGasOf(states, cell);
        const State face = end.faceAgainst(inside, states[cell]);
        fastest =
            std::max(fastest, std::abs(face.u) + soundSpeed(inward * face.u > 0 ? end.gas() : inside, face));
    };
    watch(leftEnd(m_time), 0, 1);
    watch(rightEnd(m_time), m_mesh.cells() - 1, -1);
    return m_run.courant * m_mesh.spacing() / (m_mesh.crowding() * fastest);
}

double CapturingScheme::fastestPlace() const {
    const CellStates states = statesNow();
    int fastest = 0;
    for (int j = 1; j < m_mesh.cells(); ++j) {
        fastest = states.signalSpeed(j) > states.signalSpeed(fastest) ? j : fastest;
    }
    return m_mesh.centre(fastest);
}

/// Godunov's method, with junctions for Riemann problems. A tread has no slopes, and nor has a flat cell.
void CapturingScheme::advanceTreads(Attempt& attempt, const Block& block) const {
    const auto flatten = [this](int cell) {
        for (int column = 3; column < m_schemeColumns; ++column) {
            m_next[column][cell] = 0;
        }
    };
    for (const auto& [cell, outflow] : m_seams.treadsWithin(block)) {
        m_next.triples<Conserved>(0).set(cell, means()[cell] - attempt.ratio * outflow);
        flatten(cell);
    }
    std::ranges::for_each(attempt.flatWithin(block.begin, block.end), flatten);
}

/// Looks up the law of the block's next means. Returns their fastest signal, which is infinite if any of them
/// is unphysical.
double CapturingScheme::finishBlock(const Block& block) {
    const Triples<Conserved> q = m_next.triples<Conserved>(0).from(block.begin);
    const std::optional<Triples<Caloric>> whole = caloricOf(m_next);
    if (!whole) {
        return vectorised(instructions(), [&] {
            return greatestOf(block.size(), [euler = m_euler, q](int j) {
                return quickSignalSpeed(euler.state(q[j]), euler.gamma());
            });
        });
    }
    const Triples<Caloric> caloric = whole->from(block.begin);
    m_nextFilling.lookUp(instructions(), block.begin, block.size(), q, caloric);
    m_nextFilling.settle(block, m_next.triples<Conserved>(0), *whole);
    return vectorised(instructions(), [&] {
        return greatestOf(block.size(), [q, caloric](int j) {
            return quickSignalSpeed({q[j].mass, q[j].momentum * (1 / q[j].mass), caloric[j].p},
                                    caloric[j].gamma);
        });
    });
}

/// The greatest result of `work`. Blocks are the same for any number of threads, and a maximum does not
/// depend on its order, so neither does the result.
template <class Work>
double CapturingScheme::fastestOfBlocks(const Work& work) const {
    const int cells = m_mesh.cells();
    const auto workFrom = [&](int begin) {
        return work(Block{begin, std::min(begin + Block::mostCells, cells)});
    };
    double fastest = 0;
    if (m_execution.threads == 1) { // entering a parallel region costs as much as a small mesh
        for (int begin = 0; begin < cells; begin += Block::mostCells) {
            fastest = std::max(fastest, workFrom(begin));
        }
        return fastest;
    }
#pragma omp parallel for num_threads(m_execution.threads) schedule(static) reduction(max : fastest)
    for (int begin = 0; begin < cells; begin += Block::mostCells) {
        fastest = std::max(fastest, workFrom(begin));
    }
    return fastest;
}

/// Returns what finishBlock() does, for the whole mesh.
double CapturingScheme::sweep(Attempt& attempt) {
    return fastestOfBlocks([&](const Block& block) {
        advance(attempt, block);
        advanceTreads(attempt, block);
        return finishBlock(block);
    });
}

/// Sweeps again for as long as there are unphysical cells that first order has not been tried on.
double CapturingScheme::sweepSafely(Attempt& attempt) {
    m_firstOrderCells.clear();
    shapeHalo(attempt);
    double fastest = sweep(attempt);
    while (std::isinf(fastest) && lowerOrderAround(unphysicalCells())) {
        attempt.firstOrderCells = m_firstOrderCells;
        fastest = sweep(attempt);
    }
    return fastest;
}

/// Of the next means.
std::vector<int> CapturingScheme::unphysicalCells() const {
    const CellStates states = statesNext();
    std::vector<int> cells;
    for (int j = 0; j < m_mesh.cells(); ++j) {
        if (std::isinf(states.signalSpeed(j))) {
            cells.push_back(j);
        }
    }
    return cells;
}

/// Returns whether that changed anything.
bool CapturingScheme::lowerOrderAround(const std::vector<int>& cells) {
    std::vector<int>& lowered = m_firstOrderCells;
    const std::size_t before = lowered.size();
    for (const int cell : cells) {
        for (const int j : {cell - 1, cell, cell + 1}) {
            lowered.push_back(m_mesh.sourceOf(j));
        }
    }
    m_mesh.completeWithHalo(lowered);
    return lowered.size() > before;
}

void CapturingScheme::accept(const Attempt& attempt, double dt, double fastest) {
    double heat = 0;
    if (m_wall.acts()) {
        m_wall.law().heatAt(m_time + 0.5 * dt);
        heat = m_wall.apply(dt, m_mesh, statesNext(), m_next.triples<Conserved>(0), m_nextFilling,
                            m_execution.threads);
        fastest = fastestOfBlocks([this](const Block& block) { return finishBlock(block); });
        if (std::isinf(fastest)) {
            throw NumericalFailure("the wall has taken more heat than the gas holds",
                                   m_mesh.centre(unphysicalCells().front()), m_time);
        }
    }
    continueEnds(dt);
    m_fastestSignal = fastest;
    m_expected.energy += heat;
    const Conserved left = m_mesh.faceArea(0) * attempt.leftFlux;
    const Conserved right = m_mesh.faceArea(m_mesh.cells()) * attempt.rightFlux;
    m_expected = m_expected + dt * (left - right);
    m_entered = {Amounts{m_entered[0].mass + dt * left.mass, m_entered[0].energy + dt * left.energy},
                 Amounts{m_entered[1].mass - dt * right.mass, m_entered[1].energy - dt * right.energy}};
    if (!m_firstOrderCells.empty() && m_safeguard.steps++ == 0) {
        m_safeguard.firstX = m_mesh.centre(m_mesh.sourceOf(m_firstOrderCells[1]));
        m_safeguard.firstTime = m_time;
    }
    std::swap(m_now, m_next);
    if (!m_filling.hasOneGas()) {
        std::swap(m_filling, m_nextFilling);
    }
    updateEnds();
}

std::optional<Triples<Caloric>> CapturingScheme::caloricOf(const Columns& columns) const {
    return m_columnCount > m_schemeColumns ? std::optional(columns.triples<Caloric>(m_schemeColumns))
                                           : std::nullopt;
}

CellStates CapturingScheme::statesNext() const {
    return {m_nextFilling, m_euler, m_next.triples<Conserved>(0), caloricOf(m_next)};
}

void CapturingScheme::alter(const Surroundings& surroundings) {
    FixedMesh reshaped(surroundings.duct, m_mesh.cells(), m_mesh.isPeriodic());
    m_staircase = staircaseFor(surroundings, reshaped, m_execution);
    const Conserved before = held();
    m_mesh = std::move(reshaped);
    m_surroundings = surroundings;
    m_wall.law().alter(surroundings.duct);
    m_expected = m_expected + (held() - before);
}

} // namespace shockscope
