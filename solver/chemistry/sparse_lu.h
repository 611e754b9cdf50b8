#pragma once
// Gaussian elimination on a fixed pattern and without pivoting, as in Sandu, Potra, Carmichael and Damian,
// J. Comput. Phys. 129, 101. The matrix of an implicit step of kinetics has a strong diagonal.

#include "solver/schemes/execution.h"

#include <span>
#include <utility>
#include <vector>

namespace shockscope::chemistry {

/// The row and the column of an entry that need not be zero.
using MatrixEntry = std::pair<int, int>;

/// The unknowns in an order of elimination that fills in little: always the one with the fewest neighbours.
std::vector<int> eliminationOrder(int size, const std::vector<MatrixEntry>& entries);

/// Where the entries of a matrix and of its factors lie in one array, row after row.
class SparsePattern {
public:
    SparsePattern() = default;
    /// The last `border` rows and columns are full, and so is the diagonal.
    SparsePattern(int size, const std::vector<MatrixEntry>& entries, int border);

    int size() const { return static_cast<int>(m_diagonal.size()); }
    std::size_t count() const { return m_columns.size(); }
    int begin(int row) const { return m_starts[row]; }
    int end(int row) const { return m_starts[row + 1]; }
    int diagonal(int row) const { return m_diagonal[row]; }
    int column(int place) const { return m_columns[place]; }
    int placeOf(int row, int column) const;

    /// Replaces the values by their factors. `room` holds one row.
    void factor(std::span<double> values, std::span<double> room, InstructionSet instructions) const;
    /// Replaces the right-hand side by the solution.
    void solve(std::span<const double> factors, std::span<double> x) const;

private:
    std::vector<int> m_starts;
    std::vector<int> m_diagonal;
    std::vector<int> m_columns;
};

} // namespace shockscope::chemistry
