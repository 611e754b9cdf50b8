#pragma once

#include "solver/schemes/common/conserved.h"
#include "solver/schemes/common/continuation.h"
#include "solver/schemes/common/fixed_end.h"
#include "solver/schemes/common/fixed_mesh.h"
#include "solver/schemes/common/seams.h"
#include "solver/schemes/common/wall_source.h"
#include "solver/schemes/execution.h"
#include "solver/schemes/scheme.h"

#include <array>
#include <span>

namespace shockscope {

/// One try at a step. It reads `now` and writes `next`, so a try that fails leaves the flow as it was.
struct Attempt {
    EulerEquations euler;
    double ratio; ///< Δt/Δx
    int cells;
    const Columns& now; ///< the first three are the cell means; the halo is filled
    const Columns& next;
    FixedEnd left; ///< at the middle of the step
    FixedEnd right;
    std::span<const int> firstOrderCells; ///< rising; the halo of a periodic mesh included

    /// Flux per unit area through each end, towards rising x. The block that holds the end sets it.
    Conserved leftFlux;
    Conserved rightFlux;

    /// Faces whose flux is given, by rising cell. What a scheme writes into the cells beyond them is ignored.
    std::span<const BorderFace> borders = {};
    std::span<const int> flatCells = {}; ///< like firstOrderCells; they need only do without a slope
    std::array<bool, 2> endIsBorder = {};
    /// The states of `now`. `euler` holds for them only if they have no caloric().
    const CellStates* states = nullptr;

    bool holdsLeftEnd(const Block& block) const {
        return block.begin == 0 && !isPeriodic() && !endIsBorder[0];
    }
    bool holdsRightEnd(const Block& block) const {
        return block.end == cells && !isPeriodic() && !endIsBorder[1];
    }
    bool isPeriodic() const { return left.kind() == FixedEnd::Kind::Periodic; }

    /// Those of firstOrderCells from `begin` up to, but not including, `end`.
    std::span<const int> firstOrderWithin(int begin, int end) const;
    std::span<const int> flatWithin(int begin, int end) const;
    std::span<const BorderFace> bordersWithin(const Block& block) const;

    /// Calls visit(i, left, right) for each cell of a block that has a border, with null for a face that is
    /// none. The two sides of a gate feel different pressures, so a border belongs to its cell alone.
    template <class Visit>
    void forEachBorderedCell(const Block& block, const Visit& visit) const {
        for (std::span<const BorderFace> rest = bordersWithin(block); !rest.empty();) {
            const int cell = rest.front().cell;
            std::array<const BorderFace*, 2> faces{};
            for (; !rest.empty() && rest.front().cell == cell; rest = rest.subspan(1)) {
                faces[rest.front().outward < 0 ? 0 : 1] = &rest.front();
            }
            visit(cell - block.begin, faces[0], faces[1]);
        }
    }
};

/// Why a scheme on a fixed mesh cannot run a case; nothing if it can.
std::optional<std::string> fixedMeshRefusal(const Case& problem);

/// What the conservative schemes on a fixed mesh share: the cell means, the choice of step, the books on
/// mass and energy, and the safeguard. A scheme adds how one block of cells advances.
///
/// The safeguard never edits a state. Where a step would leave a cell without positive density and
/// pressure, the step is taken again with that cell and its neighbours at first order, which is positive
/// and just as conservative.
class CapturingScheme : public Scheme {
public:
    void step(double endTime) final;
    double time() const final { return m_time; }
    Profile profile(std::size_t mostPoints) const final;
    ProfilePoint sample(double x) const final;
    Drift drift() const final;
    Report report() const final;
    void alter(const Surroundings& surroundings) final;
    std::array<Amounts, 2> entered() const final { return m_entered; }

protected:
    /// `columns` counts the values that the scheme keeps per cell, the three means among them.
    CapturingScheme(const Case& problem, const Execution& execution, int columns);

    /// Writes the block's cells of attempt.next. Several threads call it at once, on different blocks.
    virtual void advance(Attempt& attempt, const Block& block) const = 0;

    /// Lets a scheme replace the halo of attempt.now, which repeats the end cells unless it is periodic.
    virtual void shapeHalo(const Attempt&) const {}

    const FixedMesh& mesh() const { return m_mesh; }
    const Columns& columns() const { return m_now; }
    InstructionSet instructions() const { return m_execution.instructions; }

private:
    struct Safeguard {
        long steps = 0;
        double firstX = 0;
        double firstTime = 0;
    };

    Triples<Conserved> means() const { return m_now.triples<Conserved>(0); }
    /// Nothing for one ideal gas. Any other filling has its law looked up once a step, and kept in columns.
    std::optional<Triples<Caloric>> caloricOf(const Columns& columns) const;
    CellStates statesNow() const { return {m_filling, m_euler, means(), caloricOf(m_now)}; }
    CellStates statesNext() const;
    ProfilePoint pointAt(int cell) const;
    GasIndex gasOutside(std::size_t end) const;
    Conserved held() const;
    FixedEnd leftEnd(double time) const;
    FixedEnd rightEnd(double time) const;

    double proposedStep() const;
    double fastestPlace() const;
    void startEnds(const Case& problem);
    void continueEnds(double dt);
    void updateEnds();
    void advanceTreads(Attempt& attempt, const Block& block) const;
    void solveSeams(Attempt& attempt, double dt);
    double finishBlock(const Block& block);
    template <class Work>
    double fastestOfBlocks(const Work& work) const;
    double sweep(Attempt& attempt);
    double sweepSafely(Attempt& attempt);
    std::vector<int> unphysicalCells() const;
    bool lowerOrderAround(const std::vector<int>& cells);
    void accept(const Attempt& attempt, double dt, double fastest);

    EulerEquations m_euler;
    RunSettings m_run;
    Execution m_execution;
    Surroundings m_surroundings;
    FixedMesh m_mesh;
    Staircase m_staircase;
    MeshGates m_gates;
    Filling m_filling;
    Filling m_nextFilling;
    Seams m_seams;
    WallSource m_wall;
    std::array<GasIndex, 2> m_endGases = {}; ///< those of the regions at the ends
    EndMemory m_leftMemory;
    EndMemory m_rightMemory;
    std::optional<Continuation> m_leftContinuation; ///< of a transmissive end
    std::optional<Continuation> m_rightContinuation;

    int m_schemeColumns;
    int m_columnCount;
    Columns m_now;
    Columns m_next;
    double m_time = 0;
    double m_fastestSignal = 0;
    Conserved m_expected; ///< what the duct held at the start, and all that has entered since
    std::vector<int> m_firstOrderCells;
    Safeguard m_safeguard;
    std::array<Amounts, 2> m_entered = {};
};

} // namespace shockscope
