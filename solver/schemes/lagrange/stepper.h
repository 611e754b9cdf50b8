#pragma once

#include "solver/gas/real_gas.h"
#include "solver/model/wall_losses.h"
#include "solver/schemes/execution.h"
#include "solver/schemes/lagrange/cell_law.h"
#include "solver/schemes/lagrange/cyclic_solver.h"
#include "solver/schemes/lagrange/end_law.h"
#include "solver/schemes/lagrange/layers.h"
#include "solver/schemes/lagrange/refinement.h"
#include "solver/schemes/lagrange/three_point_solver.h"

#include <functional>
#include <span>

namespace shockscope::lagrange {

enum class Outcome { Converged, NotConverged, VolumeLost, PressureLost, DuctEmptied };

struct Attempt {
    Outcome outcome = Outcome::Converged;
    int iterations = 0;
    double residual = 0; ///< the last relative correction, which (4.2) holds against the tolerance
    double x = 0;        ///< where it went wrong
};

/// Fills in what the wall does to some cells of a mesh, from the `first` on. Empty if it does nothing.
using WallRatesOf = std::function<void(const Mesh&, std::size_t first, std::span<WallRates>)>;

/// The last cell of a mesh after a step.
struct EndOutcome {
    Cell cell;
    Node inner;
    Node outer;
    double work = 0; ///< done on the gas by what holds the outer node
};

/// The less grave of two outcomes gives way. The counts are the greater of the two.
Attempt worseOf(const Attempt& a, const Attempt& b);

/// Solves the difference equations of one step. With A the mean area that a node sweeps, they are
///
///     M v_t = −A (g − g(−1))    (2.1)        x_t = v^(0.5)       (2.2)
///     V_t = Δ(A v^(0.5))        (2.3)        m ε_t = −g V_t      (2.7)
///
/// The same g enters (2.1) and (2.7), so energy is conserved however early the iteration is ended.
class Stepper {
public:
    /// Kept for programs written against 0.2.0: with the losses of fully developed flow.
    Stepper(Mesh& mesh, const Geometry& geometry, const Settings& settings, const WallLosses& losses,
            int threads);
    /// Keeps a reference to the mesh and the geometry.
    Stepper(Mesh& mesh, const Geometry& geometry, const Settings& settings, WallRatesOf wallRatesOf,
            const Execution& execution);

    /// Kept for programs written against 0.2.0: with no refinement.
    double courantStep(const EndLaws& ends) const;
    /// The step at Courant number 1.
    double courantStep(const EndLaws& ends, const Refinement& refinement) const;
    /// The same for a mesh that adapts, and whose cells start with this width.
    double adaptedStep(const EndLaws& ends, const Refinement& refinement, double plainWidth) const;

    /// Leaves the mesh as it is.
    Attempt attempt(double tau, const EndLaws& ends);

    // The parts of an attempt, for meshes that share their end nodes. Each iteration forms the equations, has
    // corrections() solved for, and applies them.
    void prepare(double tau, const EndLaws& ends);
    void formEquations();
    const Layers& layers() const { return m_layers; }
    std::span<double> corrections() { return m_corrections; }
    Attempt correct(bool isLast);
    Attempt checked(Attempt attempt);

    /// Of the last attempt, which lost neither volume nor pressure.
    EndOutcome outcomeAt(Side side) const;

    /// Moves the mesh on by the last attempt, which lost neither volume nor pressure. Returns the energy that
    /// the gas received through its ends and the wall.
    double accept();

    /// The work that the last attempt has done on the gas at one of its ends, before that is accepted.
    double workAt(Side side) const;

private:
    /// The cells from `begin` up to `end`, and the nodes that an iteration on them may move: those between
    /// them, and any at an end of the mesh.
    struct Window {
        std::size_t begin = 0;
        std::size_t end = 0;
        std::size_t firstNode = 0;
        std::size_t endNode = 0;
    };

    template <class Loop>
    double greatestOfLanes(std::size_t begin, std::size_t end, const Loop& loop) const;
    template <class Loop>
    double greatestOfLanes(std::size_t count, const Loop& loop) const {
        return greatestOfLanes(0, count, loop);
    }

    Window windowOn(std::size_t begin, std::size_t end) const;
    Window wholeMesh() const { return windowOn(0, m_mesh.cells.size()); }
    void narrowWindows();
    Attempt iterate(const Window& window, bool isLast);
    void formEquations(const Window& window);
    Attempt correct(const Window& window, bool isLast);
    double rebalance(std::size_t node);

    double frictionOn(std::size_t node, std::size_t cell) const;
    /// The derivative of frictionOn() by the node's new velocity.
    double implicitDrag(std::size_t i) const { return m_wall.empty() ? 0 : m_wall[i].lean * m_wall[i].drag; }
    double frictionHeat(std::size_t i) const;
    double wallHeat(std::size_t i) const { return m_wall.empty() ? 0 : m_wall[i].heat; }
    void takeMeanAreas(const Window& window, double* areas) const;
    double placeOfFace(Side side, double travel) const;

    void begin();
    void gather();
    void takeWallRates();
    void takeHeat();
    void sweepAreas(const Window& window);
    void linearise(const Window& window);
    void formRows(const Window& window);
    void formRowAt(Side side);
    void joinEnds();
    void moveNodes();
    void takeRealPressures();
    void renew(Cell& cell, std::size_t i) const;

    Mesh& m_mesh;
    const Geometry& m_geometry;
    Settings m_settings;
    WallRatesOf m_wallRatesOf;
    bool m_hasRealGas;
    int m_threads;
    InstructionSet m_instructions;
    CyclicSolver m_solver;

    EndLaws m_ends;
    bool m_areasAreSwept = false; ///< for the present velocities
    double m_speedScale = 0;
    std::size_t m_capacity = 0; ///< of the columns, in nodes
    Columns m_columns{Layers::columnCount, 0};
    Layers m_layers;                   ///< a view of the columns
    std::vector<double> m_corrections; ///< δv, by node
    std::vector<Window> m_windows;     ///< where the iteration goes on
    std::vector<Window> m_lastWindows;

    struct WallTerms {
        double drag = 0; ///< the impulse on each of the cell's nodes, over its velocity
        double heat = 0;
        double lean = 0.5; ///< the weight of the new velocity in that impulse
    };
    std::vector<WallTerms> m_wall; ///< by cell; empty without losses
    std::vector<WallRates> m_wallRates;
    std::vector<Caloric> m_calorics;   ///< by cell, of the new layer; only for real gases
    std::vector<double> m_joinImpulse; ///< by node; only for periodic ends
    std::vector<double> m_joinResponse;
};

} // namespace shockscope::lagrange
