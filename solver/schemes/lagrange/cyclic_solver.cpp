#include "solver/schemes/lagrange/cyclic_solver.h"

#include "solver/schemes/lagrange/loops.h"

#include <array>
#include <cassert>
#include <cmath>

namespace shockscope::lagrange {
namespace {

constexpr std::size_t mostInOrder = 12; // too few to fill the lanes

// An implicit step reaches every cell, ever more faintly. Left alone, that tail would end in subnormal
// numbers, on which arithmetic is a hundred times slower.
constexpr double faintestLink = 1e-30;
constexpr double faintestValue = 1e-100;

double unlessFainter(double value, double least) {
    return std::abs(value) < least ? 0 : value;
}

void solveInOrder(const Equations& equations, double* y) {
    const auto& [diagonal, coupling, force, count] = equations;
    std::array<double, mostInOrder> links{};
    double link = 0;
    double known = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const double before = (coupling - 1)[i];
        const double perPivot = 1 / (diagonal[i] - before * link);
        links[i] = link = coupling[i] * perPivot;
        y[i] = known = (force[i] + before * known) * perPivot;
    }
    for (std::size_t i = count - 1; i-- > 0;) {
        y[i] = unlessFainter(y[i] + links[i] * y[i + 1], faintestValue);
    }
}

template <class Body>
void onAllLanes(std::size_t count, const Execution& execution, const Body& shared) {
    forEachPiece(count, execution.threads, [&](std::size_t, std::size_t begin, std::size_t end) {
        vectorised(execution.instructions, [&] {
            const Body body = shared;
#pragma omp simd
            for (std::size_t i = begin; i < end; ++i) {
                body(i);
            }
        });
    });
}

} // namespace

void CyclicSolver::solve(const Equations& equations, double* y) {
    assert(equations.count > 0 && equations.coupling[-1] == 0 &&
           equations.coupling[equations.count - 1] == 0);
    constexpr std::size_t mostLevels = 32;
    if (equations.count > m_capacity) {
        m_capacity = equations.count + equations.count / 16;
        m_columns = Columns(columnCount, static_cast<int>(m_capacity + mostLevels * 3 * doublesPerCacheLine));
    }
    solveLevel(equations, y, doublesPerCacheLine);
}

void CyclicSolver::solveLevel(const Equations& equations, double* y, std::size_t offset) {
    if (equations.count <= mostInOrder) {
        solveInOrder(equations, y);
        return;
    }
    const double* const diagonal = equations.diagonal;
    const double* const coupling = equations.coupling;
    const double* const force = equations.force;
    const std::size_t odds = equations.count / 2;
    const std::size_t evens = equations.count - odds;
    // Odd unknown k is known + left × even k + right × even (k + 1).
    double* const left = m_columns[0] + offset;
    double* const right = m_columns[1] + offset;
    double* const known = m_columns[2] + offset;
    const Equations reduced{m_columns[3] + offset, m_columns[4] + offset, m_columns[5] + offset, evens};
    double* const even = m_columns[6] + offset;
    right[-1] = known[-1] = reduced.coupling[-1] = 0;
    left[odds] = right[odds] = known[odds] = even[evens] = 0;

    onAllLanes(odds, m_execution, [=](std::size_t k) {
        const double perPivot = 1 / diagonal[2 * k + 1];
        left[k] = unlessFainter(coupling[2 * k] * perPivot, faintestLink);
        right[k] = unlessFainter(coupling[2 * k + 1] * perPivot, faintestLink);
        known[k] = unlessFainter(force[2 * k + 1] * perPivot, faintestValue);
    });
    onAllLanes(evens, m_execution, [=](std::size_t k) {
        const double before = (coupling - 1)[2 * k];
        const double after = (coupling - 1)[2 * k + 1];
        reduced.diagonal[k] = diagonal[2 * k] - before * (right - 1)[k] - after * left[k];
        reduced.coupling[k] = after * right[k];
        reduced.force[k] = force[2 * k] + before * (known - 1)[k] + after * known[k];
    });
    solveLevel(reduced, even, offset + (evens / doublesPerCacheLine + 2) * doublesPerCacheLine);
    onAllLanes(odds, m_execution, [=](std::size_t k) {
        y[2 * k] = even[k];
        y[2 * k + 1] = unlessFainter(known[k] + left[k] * even[k] + right[k] * even[k + 1], faintestValue);
    });
    y[2 * (evens - 1)] = even[evens - 1];
}

} // namespace shockscope::lagrange
