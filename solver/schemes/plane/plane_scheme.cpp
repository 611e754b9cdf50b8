#include "solver/schemes/plane/plane_scheme.h"

#include "solver/errors.h"
#include "solver/model/limits.h"
#include "solver/schemes/plane/filling.h"
#include "solver/schemes/plane/solids.h"
#include "solver/schemes/plane/survey.h"
#include "solver/schemes/plane/thread_choice.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::plane {
namespace {

/// A step may stretch by this much to reach the end time, so that round-off leaves no sliver of a step.
constexpr double landingSlack = 1e-6;
/// Along the mesh the scheme is stable up to 1, and on a diagonal up to this.
constexpr double mostCourant = 0.9;
/// Waves that are born within a step can outrun those that chose it. Beyond this, it is taken again.
constexpr double mostCourantAfterStep = 1;
/// Every other retake halves the step, so this is beyond any rescue.
constexpr int mostRetakes = 40;
/// A cell that needed the safeguard keeps it for this many steps, which spares a retake in each of them.
constexpr long stepsOfSafeguard = 8;

std::array<Border, 4> bordersOf(const Layout& layout, const Duct& duct) {
    std::array<Border, 4> borders{};
    for (const Face face : allFaces) {
        const SideKind kind = layout.sides[face].kind;
        borders[face] = kind == SideKind::Wall ? Border::Mirror : Border::Open;
        borders[face] = kind == SideKind::Periodic ? Border::Periodic : borders[face];
    }
    if (!layout.box && !duct.isUniform()) { // a mirror would level the wall where it nears the top
        borders[TopFace] = Border::Open;
    }
    return borders;
}

/// Throws NumericalFailure.
Mesh meshOf(const Grid& grid, const std::array<Border, 4>& borders, std::vector<Polygon> solids,
            double time) {
    if (grid.cells() > limits::mostCellsInPlane || grid.rows > Grid::mostCellsInLine) {
        throw NumericalFailure("the duct has widened beyond the limit on cells", grid.left, time);
    }
    try {
        Mesh mesh(grid, borders, std::move(solids));
        if (std::ranges::find(mesh.outline()->centreIsGas, true) == mesh.outline()->centreIsGas.end()) {
            throw NumericalFailure("the walls and bodies leave no cell of gas", grid.left, time);
        }
        return mesh;
    } catch (const std::length_error&) {
        throw NumericalFailure("the outlines of the walls and bodies are too intricate to cut from the cells",
                               grid.left, time);
    }
}

class PlaneScheme final : public Scheme {
public:
    PlaneScheme(const Case& problem, const Execution& execution, const Layout& layout, const Grid& grid,
                Solids solids)
        : m_gas(problem.regions.front().gas), m_run(problem.run),
          m_weight(problem.option<double>("cese.weight").value_or(1)), m_instructions(execution.instructions),
          m_threads(execution.threads), m_duct(problem.duct()), m_geometryNotices(std::move(solids.notices)),
          m_mesh(meshOf(grid, bordersOf(layout, m_duct), std::move(solids.polygons), 0)),
          m_now(initialSolution(problem, m_mesh, m_fillingNotices)), m_next(m_mesh),
          m_sides(m_gas, layout, m_mesh, m_now.cells), m_expected(survey().total()) {
        m_mesh.fillImages(m_now.cells, m_now.surpluses);
        const Outcome outcome = inspect(m_mesh, m_now.cells, m_gas.gamma);
        if (!outcome.spoilt.empty()) {
            fail("the gas at the start has no positive, finite density and pressure", outcome.spoilt.front());
        }
        m_pace = outcome.pace;
    }

    void step(double endTime) override {
        const double remaining = endTime - m_time;
        if (!(remaining > 0)) {
            return;
        }
        std::erase_if(m_guarded, [this](const auto& cell) { return cell.second <= m_steps; });
        double dt = proposedStep();
        dt = remaining <= dt * (1 + landingSlack) ? remaining : dt;
        for (int retakes = 0;; ++retakes) {
            const Outcome outcome = attempt(dt);
            if (!outcome.spoilt.empty() && showsInstability()) {
                fail("density or pressure became negative", outcome.spoilt.front());
            }
            if (outcome.spoilt.empty() && (showsInstability() || outcome.pace * dt <= mostCourantAfterStep)) {
                accept(outcome, dt);
                m_time = dt == remaining ? endTime : m_time + dt;
                return;
            }
            if (outcome.spoilt.empty()) {
                dt = std::max(0.25 * dt, std::min(m_run.courant, mostCourant) / outcome.pace);
            } else if (retakes >= mostRetakes) {
                fail("density or pressure cannot be kept positive, however short the step,",
                     outcome.spoilt.front());
            } else if (!guard(outcome.spoilt) || retakes % 2 == 1) {
                dt *= 0.5;
            }
            if (!(m_time + dt > m_time)) {
                fail("the time step has shrunk to nothing",
                     outcome.spoilt.empty() ? Index{} : outcome.spoilt.front());
            }
        }
    }

    double time() const override { return m_time; }
    Profile profile(std::size_t mostPoints) const override { return survey().profile(mostPoints); }
    ProfilePoint sample(double x) const override { return survey().meanAt(x); }

    ProbeReading read(const Probe& probe) const override {
        if (!probe.y) {
            return Scheme::read(probe);
        }
        const double side = m_mesh.grid().mirrored && *probe.y < 0 ? -1 : 1;
        const Primitive state = survey().at({probe.x, side * *probe.y});
        return {state.alongX(), 0, side * state.v};
    }

    Drift drift() const override {
        const Conserved total = survey().total();
        return {1 - m_expected.mass / total.mass, 1 - m_expected.energy / total.energy};
    }

    Report report() const override {
        Report report{.notices = m_geometryNotices};
        report.notices.insert(report.notices.end(), m_fillingNotices.begin(), m_fillingNotices.end());
        if (m_firstGuarded) {
            report.notices.push_back(fmt::format("Slopes were dropped in some cells to keep density and "
                                                 "pressure positive, in {} steps; first at "
                                                 "x = {:.4g}, y = {:.4g}, t = {:.4g}.",
                                                 m_guardedSteps, m_firstGuarded->first.x,
                                                 m_firstGuarded->first.y, m_firstGuarded->second));
        }
        if (m_hasShortenedSteps) {
            report.notices.emplace_back(
                "run.time_step is too long for two dimensions, so shorter steps were taken.");
        }
        return report;
    }

    void alter(const Surroundings& surroundings) override {
        const Layout layout = layoutOf(surroundings, m_gas);
        const Grid grid = grownToHold(m_mesh.grid(), surroundings.duct);
        const std::array<Border, 4> borders = bordersOf(layout, surroundings.duct);
        Solids solids = solidsOf(surroundings.duct, grid);
        if (grid != m_mesh.grid() || borders != m_mesh.borders() ||
            solids.polygons != m_mesh.outline()->solids) {
            moveTo(meshOf(grid, borders, std::move(solids.polygons), m_time));
        }
        m_duct = surroundings.duct;
        m_geometryNotices = std::move(solids.notices);
        m_sides.alter(layout, m_mesh, m_now.cells);
    }

private:
    Survey survey() const { return {m_mesh, m_now, m_gas, m_duct}; }

    [[noreturn]] void fail(std::string_view what, const Index& cell) const {
        throw NumericalFailure(fmt::format("{} at y = {:.6g} and", what, m_mesh.grid().y(cell.row)),
                               m_mesh.grid().x(cell.column), m_time);
    }

    /// A step that is too long on purpose is never retaken.
    bool showsInstability() const { return !m_run.timeStep && m_run.courant > 1; }

    double proposedStep() {
        if (showsInstability()) {
            return m_run.courant / m_pace;
        }
        if (m_run.timeStep && *m_run.timeStep * m_pace <= mostCourant) {
            return *m_run.timeStep;
        }
        m_hasShortenedSteps = m_run.timeStep.has_value();
        return std::min(m_run.courant, mostCourant) / m_pace;
    }

    /// Without slopes the method is the staggered scheme of Lax and Friedrichs, which keeps a short step
    /// positive. A guarded cell gathers from four such nodes, and those from nine such cells.
    Outcome attempt(double dt) {
        const Grid& grid = m_mesh.grid();
        std::vector<Index> flatNodes;
        for (const auto& [cell, until] : m_guarded) {
            flatten(cell, flatNodes);
        }
        if (!flatNodes.empty()) {
            std::ranges::sort(flatNodes);
            m_mesh.fillImages(m_now.cells, m_now.surpluses);
        }
        m_sides.prepare(m_mesh, m_time + 0.5 * dt);
        const auto start = std::chrono::steady_clock::now();
        Outcome outcome = sweep(
            {m_mesh, m_sides, {m_gas.gamma, dt / grid.dx, dt / grid.dy, m_weight}, m_now, m_next, flatNodes},
            {m_instructions, m_threads.threads()});
        m_threads.noteStep(std::chrono::steady_clock::now() - start);
        return outcome;
    }

    void flatten(const Index& cell, std::vector<Index>& flatNodes) {
        const Grid& grid = m_mesh.grid();
        const bool wrapsX = m_mesh.borders()[LeftFace] == Border::Periodic;
        const bool wrapsY = m_mesh.borders()[BottomFace] == Border::Periodic;
        const auto inside = [](int index, int count, bool wraps) {
            return wraps ? (index + count) % count : std::clamp(index, 0, count - 1);
        };
        // A node on a periodic seam has two indices, and must be flat under both.
        const auto twin = [](int index, int count, bool wraps) {
            return wraps && index % count == 0 ? count - index : index;
        };
        for (int j = cell.row - 1; j <= cell.row + 1; ++j) {
            for (int i = cell.column - 1; i <= cell.column + 1; ++i) {
                const int row = inside(j, grid.rows, wrapsY);
                const int column = inside(i, grid.columns, wrapsX);
                m_now.cells.set(column, row, {m_now.cells.sigma(column, row)});
                if (j >= cell.row && i >= cell.column) {
                    const int otherI = twin(i, grid.columns, wrapsX);
                    const int otherJ = twin(j, grid.rows, wrapsY);
                    flatNodes.insert(flatNodes.end(), {{j, i}, {j, otherI}, {otherJ, i}, {otherJ, otherI}});
                }
            }
        }
    }

    /// Whether any of these cells was not guarded yet.
    bool guard(const std::vector<Index>& cells) {
        const std::size_t before = m_guarded.size();
        for (const Index& cell : cells) {
            m_guarded[cell] = m_steps + stepsOfSafeguard;
        }
        if (!m_firstGuarded) {
            m_firstGuarded = {{m_mesh.grid().x(cells.front().column), m_mesh.grid().y(cells.front().row)},
                              m_time};
        }
        return m_guarded.size() > before;
    }

    void accept(const Outcome& outcome, double dt) {
        std::swap(m_now, m_next);
        m_mesh.fillImages(m_now.cells, m_now.surpluses);
        m_sides.follow(m_mesh, m_now.cells, dt);
        m_expected += outcome.entered;
        m_pace = outcome.pace;
        m_guardedSteps += m_guarded.empty() ? 0 : 1;
        ++m_steps;
    }

    /// What the new walls add or remove is no drift.
    void moveTo(Mesh mesh) {
        const Conserved before = survey().total();
        m_next = {};
        m_now = carriedOver(m_mesh, m_now, mesh);
        m_mesh = std::move(mesh);
        m_next = Solution(m_mesh);
        m_mesh.fillImages(m_now.cells, m_now.surpluses);
        m_expected += survey().total() - before;
    }

    Gas m_gas;
    RunSettings m_run;
    double m_weight;
    InstructionSet m_instructions;
    ThreadChoice m_threads;
    Duct m_duct;
    std::vector<std::string> m_geometryNotices;
    std::vector<std::string> m_fillingNotices;
    Mesh m_mesh;
    Solution m_now;
    Solution m_next;
    Sides m_sides;
    Conserved m_expected; ///< the total, by what there was at the start and what has entered since
    double m_time = 0;
    double m_pace = 0;
    long m_steps = 0;
    bool m_hasShortenedSteps = false;
    std::map<Index, long> m_guarded; ///< each with the step at which it gets its slopes back
    long m_guardedSteps = 0;
    std::optional<std::pair<Point, double>> m_firstGuarded; ///< the place and the time
};

std::optional<std::string> refusal(const Case& problem) {
    const Gas& gas = problem.regions.front().gas;
    for (const Gas& other : problem.gases()) {
        if (other.model != GasModel::Ideal) {
            return "it does not support an isothermal gas";
        }
        if (other.gamma != gas.gamma || other.R != gas.R) {
            return "it holds only one gas";
        }
    }
    if (isPiston(problem.surroundings.left) || isPiston(problem.surroundings.right)) {
        return "it does not support a piston";
    }
    if (problem.losses.friction || problem.losses.heatLoss) {
        return "it does not support wall friction or heat loss";
    }
    if (!problem.losses.regions.empty()) {
        return "it does not support a loss region";
    }
    if (problem.duct().symmetry != Symmetry::Planar) {
        return "it does not support cylindrical or spherical symmetry, other than as a box with duct.y";
    }
    return std::nullopt;
}

std::unique_ptr<Scheme> create(const Case& problem, const Execution& execution) {
    const Grid grid = gridOf(problem);
    return std::make_unique<PlaneScheme>(problem, execution,
                                         layoutOf(problem.surroundings, problem.regions.front().gas), grid,
                                         solidsOf(problem.duct(), grid));
}

} // namespace

const SchemeInfo& planeScheme() {
    static const SchemeInfo info{.name = "cese",
                                 .title = "CE/SE in the plane",
                                 .source = "Chang and To, NASA TM-105757, 1992, §5",
                                 .refusal = refusal,
                                 .create = create};
    return info;
}

} // namespace shockscope::plane
