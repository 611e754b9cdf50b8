#include "solver/chemistry/sparse_lu.h"

#include "solver/schemes/common/lanes.h"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace shockscope::chemistry {
namespace {

/// The columns that one row holds.
class ColumnSet {
public:
    explicit ColumnSet(int size) : m_words((size + bits - 1) / bits) {}

    bool has(int i) const { return ((m_words[i / bits] >> (i % bits)) & 1) != 0; }
    void add(int i) { m_words[i / bits] |= std::uint64_t{1} << (i % bits); }
    void remove(int i) { m_words[i / bits] &= ~(std::uint64_t{1} << (i % bits)); }

    void add(const ColumnSet& other) {
        std::ranges::transform(m_words, other.m_words, m_words.begin(), std::bit_or());
    }

    int count() const {
        int sum = 0;
        for (const std::uint64_t word : m_words) {
            sum += std::popcount(word);
        }
        return sum;
    }

private:
    static constexpr int bits = 64;

    std::vector<std::uint64_t> m_words;
};

} // namespace

std::vector<int> eliminationOrder(int size, const std::vector<MatrixEntry>& entries) {
    std::vector<ColumnSet> neighbours(size, ColumnSet(size));
    for (const auto& [row, column] : entries) {
        neighbours[row].add(column);
        neighbours[column].add(row);
    }
    std::vector<int> degrees(size);
    std::ranges::transform(neighbours, degrees.begin(), &ColumnSet::count);
    const int done = size + 1;
    std::vector<int> order;
    while (std::ssize(order) < size) {
        const int next = static_cast<int>(std::ranges::min_element(degrees) - degrees.begin());
        order.push_back(next);
        degrees[next] = done;
        for (int i = 0; i < size; ++i) {
            if (degrees[i] != done && neighbours[next].has(i)) {
                neighbours[i].add(neighbours[next]);
                neighbours[i].remove(next);
                degrees[i] = neighbours[i].count();
            }
        }
    }
    return order;
}

SparsePattern::SparsePattern(int size, const std::vector<MatrixEntry>& entries, int border) : m_starts{0} {
    std::vector<ColumnSet> rows(size, ColumnSet(size));
    for (const auto& [row, column] : entries) {
        rows[row].add(column);
    }
    const int inner = size - border;
    for (int i = 0; i < size; ++i) {
        ColumnSet& row = rows[i];
        for (int k = 0; k < i; ++k) { // the rows above hold only what lies right of their diagonals by now
            if (i >= inner || row.has(k)) {
                m_columns.push_back(k);
                row.add(rows[k]);
                row.remove(k);
            }
        }
        m_diagonal.push_back(static_cast<int>(m_columns.size()));
        m_columns.push_back(i);
        row.remove(i);
        const bool isNearlyFull = 3 * row.count() > 2 * (inner - i); // a full row runs in vector loops
        for (int k = i + 1; k < size; ++k) {
            if (k >= inner || isNearlyFull || row.has(k)) {
                m_columns.push_back(k);
                row.add(k);
            }
        }
        m_starts.push_back(static_cast<int>(m_columns.size()));
    }
}

int SparsePattern::placeOf(int row, int column) const {
    const auto first = m_columns.begin();
    return static_cast<int>(std::lower_bound(first + begin(row), first + end(row), column) - first);
}

/// The diagonal is left with its reciprocals.
void SparsePattern::factor(std::span<double> values, std::span<double> room,
                           InstructionSet instructions) const {
    vectorised(instructions, [&] {
        for (int i = 0; i < size(); ++i) {
            for (int e = begin(i); e < end(i); ++e) {
                room[m_columns[e]] = values[e];
            }
            for (int e = begin(i); e < diagonal(i); ++e) {
                const int k = m_columns[e];
                const double multiple = room[k] *= values[diagonal(k)];
                const int first = diagonal(k) + 1;
                const int count = end(k) - first;
                const double* const above = values.data() + first;
                if (double* const rest = room.data() + k + 1; count == size() - k - 1) {
                    forEachLane(count, [=](int j) { rest[j] -= multiple * above[j]; });
                } else {
                    for (int j = 0; j < count; ++j) {
                        room[m_columns[first + j]] -= multiple * above[j];
                    }
                }
            }
            room[i] = 1 / room[i];
            for (int e = begin(i); e < end(i); ++e) {
                values[e] = room[m_columns[e]];
            }
        }
    });
}

void SparsePattern::solve(std::span<const double> factors, std::span<double> x) const {
    for (int i = 0; i < size(); ++i) {
        double sum = x[i];
        for (int e = begin(i); e < diagonal(i); ++e) {
            sum -= factors[e] * x[m_columns[e]];
        }
        x[i] = sum;
    }
    for (int i = size() - 1; i >= 0; --i) {
        double sum = x[i];
        for (int e = end(i) - 1; e > diagonal(i); --e) { // the newest value last, so that rows overlap
            sum -= factors[e] * x[m_columns[e]];
        }
        x[i] = sum * factors[diagonal(i)];
    }
}

} // namespace shockscope::chemistry
