#pragma once

#include "solver/schemes/lagrange/cyclic_solver.h"
#include "solver/schemes/lagrange/loops.h"

#include <cmath>

namespace shockscope::lagrange {

/// One row of (5.4): −lower y(−1) + diagonal y − upper y(+1) = force.
struct Row {
    double lower = 0;
    double diagonal = 1;
    double upper = 0;
    double force = 0;
};

/// Kept for programs written against 0.2.0: CyclicSolver, for equations that are given row by row.
class ThreePointSolver {
public:
    explicit ThreePointSolver(int threads) : m_solver(Execution{.threads = threads}) {}

    /// `rowAt(i)` is called once for each of the unknowns in `y`. The equations must be symmetric.
    template <class RowAt>
    void solve(const RowAt& rowAt, std::vector<double>& y) {
        std::vector<double> diagonal(y.size());
        std::vector<double> coupling(y.size() + 1);
        std::vector<double> force(y.size());
        for (std::size_t i = 0; i < y.size(); ++i) {
            const Row row = rowAt(i);
            diagonal[i] = row.diagonal;
            coupling[i + 1] = i + 1 < y.size() ? row.upper : 0;
            force[i] = row.force;
        }
        if (!y.empty()) {
            m_solver.solve({diagonal.data(), &coupling[1], force.data(), y.size()}, y.data());
        }
    }

private:
    CyclicSolver m_solver;
};

} // namespace shockscope::lagrange
