// The two ends of a CapturingScheme, and the gas beyond them.

#include "solver/errors.h"
#include "solver/schemes/common/capturing_scheme.h"
#include "solver/schemes/common/cell_gas.h"
#include "solver/schemes/common/initial_cells.h"

#include <cmath>

namespace shockscope {

void CapturingScheme::startEnds(const Case& problem) {
    const auto start = [&](std::size_t end, const End& kind,
                           EndMemory& memory) -> std::optional<Continuation> {
        const Region region = end == 0 ? problem.beyondLeft() : problem.beyondRight();
        const int cell = end == 0 ? 0 : m_mesh.cells() - 1;
        const State atEnd =
            region.at(m_mesh.face(end == 0 ? 0 : m_mesh.cells())); // a formula need not hold there
        const bool isGas =
            std::isfinite(signalSpeedOf(stateIn(region.gas, conservedIn(region.gas, atEnd)), 1));
        m_endGases[end] = kindOf(region.gas, m_filling.gases());
        const bool holdsOther =
            m_filling.isMixed(cell) || m_filling.layersOf(cell).front().gas != m_endGases[end];
        memory.atStart = isGas && holdsOther ? atEnd : statesNow()[cell];
        if (!std::holds_alternative<Transmissive>(kind)) {
            return std::nullopt;
        }
        return Continuation(m_filling.gases(), m_endGases[end], isGas ? atEnd : memory.atStart,
                            end == 0 ? Family::Left : Family::Right, m_mesh.spacing(), m_mesh.cells());
    };
    m_leftContinuation = start(0, m_surroundings.left, m_leftMemory);
    m_rightContinuation = start(1, m_surroundings.right, m_rightMemory);
}

/// The gas that would enter through an end, 0 or 1. For a wall it is the gas that touches it.
GasIndex CapturingScheme::gasOutside(std::size_t end) const {
    if (m_filling.hasOneGas()) {
        return 0;
    }
    if (const auto& continuation = end == 0 ? m_leftContinuation : m_rightContinuation) {
        return continuation->gasBeside();
    }
    if (std::holds_alternative<Wall>(end == 0 ? m_surroundings.left : m_surroundings.right)) {
        return end == 0 ? m_filling.layersOf(0).front().gas
                        : m_filling.layersOf(m_mesh.cells() - 1).back().gas;
    }
    return m_endGases[end];
}

FixedEnd CapturingScheme::leftEnd(double time) const {
    return {m_surroundings.left, Family::Right,  m_filling.gases()[gasOutside(0)],
            m_leftMemory,        m_mesh.face(0), time};
}

FixedEnd CapturingScheme::rightEnd(double time) const {
    return {m_surroundings.right,        Family::Left, m_filling.gases()[gasOutside(1)], m_rightMemory,
            m_mesh.face(m_mesh.cells()), time};
}

void CapturingScheme::continueEnds(double dt) {
    const auto advance = [&](std::optional<Continuation>& continuation, int cell) {
        if (!continuation) {
            return;
        }
        const std::span<const Layer> layers = m_filling.layersOf(cell);
        const Layer& outermost = cell == 0 ? layers.front() : layers.back();
        State state = statesNow()[cell];
        state.rho = layers.size() > 1 ? outermost.rho : state.rho;
        if (!continuation->advance(outermost.gas, state, dt)) {
            throw NumericalFailure("density or pressure cannot be kept positive beyond the transmissive end",
                                   m_mesh.centre(cell), m_time);
        }
    };
    advance(m_leftContinuation, 0);
    advance(m_rightContinuation, m_mesh.cells() - 1);
}

void CapturingScheme::updateEnds() {
    if (m_leftContinuation) {
        m_leftMemory.beyond = m_leftContinuation->beside();
    }
    if (m_rightContinuation) {
        m_rightMemory.beyond = m_rightContinuation->beside();
    }
    for (int depth = 1; depth <= Block::halo; ++depth) {
        for (const int j : {-depth, m_mesh.cells() - 1 + depth}) {
            const int source = m_mesh.sourceOf(j);
            for (int column = 0; column < m_columnCount; ++column) {
                m_now[column][j] = m_now[column][source];
            }
        }
    }
}

} // namespace shockscope
