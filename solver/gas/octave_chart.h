#pragma once
// A quick look-up for inner loops. Its nodes divide each octave of its two arguments evenly, so the bits of a
// number give its cell and its place in that cell, with no logarithm.

#include "solver/gas/lazy_tiles.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>

namespace shockscope {

/// Powers of two. Beyond them a chart keeps its last values.
struct Octaves {
    int first = 0;
    int count = 0;
};

using ChartValues = std::array<double, 4>;

/// Four values as bilinear functions of two positive arguments, one slow and one fast to change them. An
/// octave of each has 2^SlowBits and 2^FastBits cells.
template <int SlowBits, int FastBits>
class BilinearChart {
public:
    using Values = ChartValues;
    /// Is called for rising `fast`, and is given the last result as a guess; zeros at first.
    using Law = std::function<Values(double slow, double fast, const Values& last)>;

    /// With no slow octaves, the values depend on the fast argument alone.
    BilinearChart(Octaves slow, Octaves fast, Law law)
        : m_slow(slow), m_fast(fast), m_law(std::move(law)),
          m_tiles(static_cast<std::size_t>(std::max(slow.count, 1)) * static_cast<std::size_t>(fast.count)) {}

    Values at(double slow, double fast) const {
        const Place y = m_fast.template placeOf<FastBits>(fast);
        if (m_slow.octaves.count == 0) {
            return along(tileAt(0, y.octave)[0], y);
        }
        const Place x = m_slow.template placeOf<SlowBits>(slow);
        const Tile& tile = tileAt(x.octave, y.octave);
        return between(along(tile[x.cell], y), along(tile[x.cell + 1], y), x.share);
    }

    static constexpr std::size_t batch = 136;

    /// The same, to the bit, for at most `batch` places. They are found in one pass and read in another, so
    /// that both can be vector code.
    void at(std::size_t count, const double* slow, const double* fast, Values* result) const {
        std::array<std::uint64_t, batch> rows;
        std::array<std::uint64_t, batch> columns;
        std::array<double, batch> downs;
        std::array<double, batch> acrosses;
        m_fast.template locate<FastBits>(count, fast, columns.data(), acrosses.data());
        if (m_slow.octaves.count == 0) {
            for (std::size_t i = 0; i < count; ++i) {
                const Values* near = &tileAt(0, columns[i] >> FastBits)[0][columns[i] % (1U << FastBits)];
                const double across = acrosses[i];
                double* const values = result[i].data();
#if defined(_OPENMP)
#pragma omp simd simdlen(4)
#endif
                for (std::size_t k = 0; k < 4; ++k) {
                    values[k] = near[0][k] + across * (near[1][k] - near[0][k]);
                }
            }
            return;
        }
        m_slow.template locate<SlowBits>(count, slow, rows.data(), downs.data());
        for (std::size_t i = 0; i < count; ++i) {
            const Row* row = &tileAt(rows[i] >> SlowBits, columns[i] >> FastBits)[rows[i] % (1U << SlowBits)];
            const Values* near = &row[0][columns[i] % (1U << FastBits)];
            const Values* far = &row[1][columns[i] % (1U << FastBits)];
            const double across = acrosses[i];
            const double down = downs[i];
            double* const values = result[i].data();
#if defined(_OPENMP)
#pragma omp simd simdlen(4)
#endif
            for (std::size_t k = 0; k < 4; ++k) {
                const double a = near[0][k] + across * (near[1][k] - near[0][k]);
                const double b = far[0][k] + across * (far[1][k] - far[0][k]);
                values[k] = a + down * (b - a);
            }
        }
    }

private:
    using Row = std::array<Values, (1U << FastBits) + 1>;
    using Tile = std::array<Row, (1U << SlowBits) + 1>;

    struct Place {
        std::size_t octave = 0;
        std::size_t cell = 0;
        double share = 0;
    };

    struct Axis {
        explicit Axis(Octaves range)
            : octaves(range), origin(std::bit_cast<std::int64_t>(std::ldexp(1.0, range.first))),
              last((static_cast<std::int64_t>(range.count) << mantissa) - 1) {}

        template <int Bits>
        Place placeOf(double value) const {
            constexpr std::uint64_t cellSize = std::uint64_t{1} << (mantissa - Bits);
            const std::int64_t above = std::max(std::bit_cast<std::int64_t>(value), origin) - origin;
            const auto bits = static_cast<std::uint64_t>(std::min(above, last));
            return {bits >> mantissa, bits / cellSize % (1U << Bits),
                    static_cast<double>(static_cast<std::int64_t>(bits % cellSize)) * (1.0 / cellSize)};
        }

        /// Cells count on from octave to octave here. A value that is not positive gets the first.
        template <int Bits>
        [[gnu::always_inline]] void locate(std::size_t count, const double* values, std::uint64_t* cells,
                                           double* shares) const {
            constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
            constexpr std::uint64_t fraction = (std::uint64_t{1} << mantissa) - 1;
            const auto first = static_cast<std::uint64_t>(origin);
            const auto least = std::bit_cast<double>(origin);
            const auto most = std::bit_cast<double>(origin + last);
#if defined(_OPENMP)
#pragma omp simd
#endif
            for (std::size_t i = 0; i < count; ++i) {
                const double above = values[i] > least ? values[i] : least;
                const auto bits = std::bit_cast<std::uint64_t>(above < most ? above : most);
                cells[i] = (bits - first) >> (mantissa - Bits);
                shares[i] = std::bit_cast<double>(one | ((bits << Bits) & fraction)) - 1;
            }
        }

        static constexpr int mantissa = 52;
        Octaves octaves;
        std::int64_t origin;
        std::int64_t last;
    };

    static Values between(const Values& a, const Values& b, double share) {
        return {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2]),
                a[3] + share * (b[3] - a[3])};
    }
    static Values along(const Row& row, const Place& y) {
        return between(row[y.cell], row[y.cell + 1], y.share);
    }

    const Tile& tileAt(std::size_t slow, std::size_t fast) const {
        return m_tiles.at(slow * static_cast<std::size_t>(m_fast.octaves.count) + fast,
                          [this, slow, fast] { return makeTile(slow, fast); });
    }

    [[gnu::noinline]] Tile makeTile(std::size_t slow, std::size_t fast) const {
        const auto nodeOf = [](const Axis& axis, std::size_t octave, std::size_t node, int bits) {
            return std::ldexp(1 + std::ldexp(static_cast<double>(node), -bits),
                              axis.octaves.first + static_cast<int>(octave));
        };
        Tile tile{};
        for (std::size_t i = 0; i < (m_slow.octaves.count > 0 ? tile.size() : 1); ++i) {
            Values last{};
            for (std::size_t j = 0; j < tile[i].size(); ++j) {
                tile[i][j] = last =
                    m_law(nodeOf(m_slow, slow, i, SlowBits), nodeOf(m_fast, fast, j, FastBits), last);
            }
        }
        return tile;
    }

    Axis m_slow;
    Axis m_fast;
    Law m_law;
    LazyTiles<Tile> m_tiles;
};

/// The resolution that suits most laws.
class OctaveChart : public BilinearChart<4, 7> {
public:
    using BilinearChart::BilinearChart;
};

} // namespace shockscope
