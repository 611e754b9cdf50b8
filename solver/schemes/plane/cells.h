#pragma once

#include "solver/schemes/plane/elements.h"

#include <cstring>
#include <vector>

namespace shockscope::plane {

/// Eight neighbours in a row, each member in an array of its own: one vector's worth.
///
/// Slopes are stored in single precision, which saves a third of the memory and of the traffic to it. They
/// only move gas between the quarters of a cell, so their rounding costs no conservation.
template <class Slope>
struct alignas(64) Pack {
    static constexpr int lanes = 8;

    double values[4][lanes];
    Slope slopes[8][lanes];

    Conserved sigma(int k) const { return {values[0][k], values[1][k], values[2][k], values[3][k]}; }

    SolutionElement operator[](int k) const {
        return {sigma(k),
                {slopes[0][k], slopes[1][k], slopes[2][k], slopes[3][k]},
                {slopes[4][k], slopes[5][k], slopes[6][k], slopes[7][k]}};
    }

    void set(int k, const SolutionElement& element) {
        const auto put = [k]<class Number>(Number(*rows)[lanes], const Conserved& q) {
            rows[0][k] = static_cast<Number>(q.mass);
            rows[1][k] = static_cast<Number>(q.momentumX);
            rows[2][k] = static_cast<Number>(q.momentumY);
            rows[3][k] = static_cast<Number>(q.energy);
        };
        put(values, element.sigma);
        put(slopes, element.alpha);
        put(slopes + 4, element.kappa);
    }

    /// Takes the elements of a pack in another precision. Mixing both in one loop would halve its vectors.
    template <class Other>
    void assign(const Pack<Other>& other) {
        std::memcpy(values, other.values, sizeof values);
        std::array<Other, 8 * lanes> from;
        std::array<Slope, 8 * lanes> to;
        std::memcpy(&from, other.slopes, sizeof from);
        forEachLane(8 * lanes, [&](int n) { to[n] = static_cast<Slope>(from[n]); });
        std::memcpy(slopes, &to, sizeof to);
    }

    // Each asks for half of the pack to be brought into the cache. More at once would stall.
    void prefetchValues() const { prefetch(values); }
    void prefetchSlopes() const { prefetch(slopes); }

private:
    template <class Array>
    static void prefetch(const Array& array) {
        for (std::size_t line = 0; line < sizeof array; line += 64) {
            __builtin_prefetch(reinterpret_cast<const char*>(&array) + line, 0, 2);
        }
    }
};

/// The solution elements of all cells, and of one more beyond each side. What solid cells hold means nothing.
class Cells {
public:
    static constexpr int lanes = Pack<float>::lanes;

    Cells() = default;
    Cells(int columns, int rows)
        : m_packsInRow((columns + lanes - 1) / lanes + 2), m_packs(m_packsInRow * (rows + 2)) {}

    /// The one that holds a cell.
    const Pack<float>& pack(int column, int row) const { return m_packs[indexOf(column, row)]; }
    Pack<float>& pack(int column, int row) { return m_packs[indexOf(column, row)]; }

    Conserved sigma(int column, int row) const { return pack(column, row).sigma(laneOf(column)); }
    SolutionElement at(int column, int row) const { return pack(column, row)[laneOf(column)]; }
    void set(int column, int row, const SolutionElement& element) {
        pack(column, row).set(laneOf(column), element);
    }

private:
    static int laneOf(int column) { return static_cast<int>(static_cast<unsigned>(column) % lanes); }

    std::size_t indexOf(int column, int row) const {
        return m_packsInRow * (row + 1) + static_cast<unsigned>(column + lanes) / lanes;
    }

    std::size_t m_packsInRow = 0;
    std::vector<Pack<float>> m_packs;
};

} // namespace shockscope::plane
