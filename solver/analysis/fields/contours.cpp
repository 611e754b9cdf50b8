#include "solver/analysis/fields/contours.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

namespace shockscope {
namespace {

/// Marks a sample without gas among the counts of levels below each sample.
constexpr int noGas = -1;

/// Joins the pieces that marching squares finds, cell by cell, into whole lines.
class LineJoiner {
public:
    /// Where a level crosses an edge of the grid. The two cells beside the edge give it the same key.
    struct Knot {
        std::uint64_t key = 0;
        SpaceTimePoint point;
    };

    void add(const Knot& a, const Knot& b) {
        attach(a);
        attach(b);
    }

    std::vector<SpaceTimeLine> lines() const {
        std::vector<SpaceTimeLine> lines;
        std::vector<bool> used(m_ends.size() / 2);
        // Open lines first, each from a free end. What is left then are closed loops.
        for (const bool loops : {false, true}) {
            for (std::size_t start = 0; start < m_ends.size(); ++start) {
                if (used[start / 2] || (!loops && m_ends[start].partner != none)) {
                    continue;
                }
                SpaceTimeLine& line = lines.emplace_back(1, m_ends[start].point);
                for (std::size_t end = start; end != none && !used[end / 2]; end = m_ends[end ^ 1].partner) {
                    used[end / 2] = true;
                    line.push_back(m_ends[end ^ 1].point);
                }
            }
        }
        return lines;
    }

private:
    static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

    struct PieceEnd {
        SpaceTimePoint point;
        std::size_t partner = none;
    };

    void attach(const Knot& knot) {
        const std::size_t end = m_ends.size();
        m_ends.push_back({knot.point});
        if (const auto [other, isFirst] = m_waiting.try_emplace(knot.key, end); !isFirst) {
            m_ends[end].partner = other->second;
            m_ends[other->second].partner = end;
            m_waiting.erase(other);
        }
    }

    std::vector<PieceEnd> m_ends; ///< piece n has the ends 2n and 2n + 1
    std::unordered_map<std::uint64_t, std::size_t> m_waiting;
};

std::vector<int> levelsBelow(std::span<const float> values, const GridAxis& levels) {
    std::vector<int> counts(values.size());
    const double perLevel = 1 / levels.spacing;
    std::transform(values.begin(), values.end(), counts.begin(), [&](float value) {
        return std::isnan(value)
                   ? noGas
                   : int(std::clamp((value - levels.first) * perLevel + 1, 0.0, double(levels.count)));
    });
    return counts;
}

/// The cells between a row and the next that a fitted jump passes through.
std::vector<bool> cutCells(const FieldGrid& grid, std::size_t row) {
    const GridAxis& x = grid.x();
    std::vector<bool> cut(x.count);
    const auto cutBetween = [&](double a, double b) {
        // A jump on a grid line may have been sampled on either side, so it cuts both cells.
        constexpr double onLine = 1e-3;
        const double from = std::floor((std::min(a, b) - x.first) / x.spacing - onLine);
        const double until = std::floor((std::max(a, b) - x.first) / x.spacing + onLine) + 1;
        const auto clamped = [&](double cell) { return long(std::clamp(cell, 0.0, double(x.count))); };
        std::fill(cut.begin() + clamped(from), cut.begin() + clamped(until), true);
    };
    // Jumps that begin or end between the rows meet at an event, somewhere close to all of them.
    constexpr double eventReach = 3;
    for (const auto& [here, there] : {std::pair(row, row + 1), std::pair(row + 1, row)}) {
        const auto& others = grid.jumps(there);
        for (const FieldGrid::Jump& jump : grid.jumps(here)) {
            const auto same = std::find_if(others.begin(), others.end(),
                                           [&](const auto& other) { return other.id == jump.id; });
            if (same != others.end()) {
                cutBetween(jump.x, same->x);
            } else {
                cutBetween(jump.x - eventReach * x.spacing, jump.x + eventReach * x.spacing);
            }
        }
    }
    return cut;
}

/// Adds the one or two pieces of a level within a cell. `counts` go anticlockwise from its lower left corner.
void crossCell(const FieldGrid& grid, std::size_t row, std::size_t column, const std::array<int, 4>& counts,
               const GridAxis& levels, int level, LineJoiner& joiner) {
    const std::array<std::size_t, 4> columns{column, column + 1, column + 1, column};
    const std::array<std::size_t, 4> rows{row, row, row + 1, row + 1};
    std::array<LineJoiner::Knot, 4> knots;
    std::size_t found = 0;
    for (std::size_t a = 0; a < 4; ++a) {
        const std::size_t b = (a + 1) % 4;
        if ((counts[a] > level) == (counts[b] > level)) {
            continue;
        }
        const double from = grid.row(rows[a])[columns[a]];
        const double share =
            std::clamp((levels.at(level) - from) / (grid.row(rows[b])[columns[b]] - from), 0.0, 1.0);
        const std::size_t corner =
            std::min(rows[a], rows[b]) * grid.x().count + std::min(columns[a], columns[b]);
        knots[found++] = {(2 * corner + a % 2) * levels.count + level,
                          {grid.x().at(std::lerp(double(columns[a]), double(columns[b]), share)),
                           grid.time().at(std::lerp(double(rows[a]), double(rows[b]), share))}};
    }
    for (std::size_t i = 0; i < found; i += 2) {
        joiner.add(knots[i], knots[i + 1]);
    }
}

} // namespace

std::size_t FieldGrid::update(const Snapshot& run, Field field, const GridAxis& x, const GridAxis& time,
                              bool logarithmic) {
    const auto& frames = run.history.frames;
    const auto& start = frames.empty() ? run.latest : frames.front();
    if (start != m_start || field != m_field || x != m_x || time != m_time || logarithmic != m_logarithmic) {
        m_logarithmic = logarithmic;
        m_start = start;
        m_field = field;
        m_x = x;
        m_time = time;
        m_settledRows = 0;
        m_values.resize(x.count * time.count);
    }
    // The last row of a whole run may lie a rounding error beyond its end.
    const double reached = run.latest->time + 1e-6 * time.spacing;
    while (m_settledRows > 0 && time.at(m_settledRows - 1) > reached) {
        --m_settledRows;
    }
    const std::size_t firstChanged = m_settledRows;
    m_jumps.resize(firstChanged);
    for (std::size_t row = firstChanged; row < time.count && time.at(row) <= reached; ++row) {
        const Slice slice(run, std::min(time.at(row), run.latest->time));
        const std::span values(&m_values[row * x.count], x.count);
        slice.sample(field, x.first, x.spacing, values);
        if (logarithmic) {
            std::transform(values.begin(), values.end(), values.begin(),
                           [](float value) { return std::log(value); });
        }
        auto& jumps = m_jumps.emplace_back();
        for (const auto& [path, place] : slice.crossings()) {
            if (!path->detected && (path->kind == FrontKind::Shock || path->kind == FrontKind::Contact)) {
                jumps.push_back({path->id, place});
            }
        }
        if (!frames.empty() && slice.time() <= frames.back()->time) {
            m_settledRows = row + 1;
        }
    }
    return firstChanged;
}

std::vector<SpaceTimeLine> contourLines(const FieldGrid& grid, const GridAxis& levels) {
    if (grid.rows() < 2) {
        return {};
    }
    LineJoiner joiner;
    std::vector<int> upper = levelsBelow(grid.row(0), levels);
    for (std::size_t row = 0; row + 1 < grid.rows(); ++row) {
        const std::vector<int> lower = std::exchange(upper, levelsBelow(grid.row(row + 1), levels));
        const std::vector<bool> cut = cutCells(grid, row);
        for (std::size_t column = 0; column + 1 < grid.x().count; ++column) {
            const std::array counts{lower[column], lower[column + 1], upper[column + 1], upper[column]};
            const int least = std::min(std::min(counts[0], counts[1]), std::min(counts[2], counts[3]));
            const int most = std::max(std::max(counts[0], counts[1]), std::max(counts[2], counts[3]));
            if (least == most || least == noGas || cut[column]) {
                continue;
            }
            for (int level = least; level < most; ++level) {
                crossCell(grid, row, column, counts, levels, level, joiner);
            }
        }
    }
    return joiner.lines();
}

} // namespace shockscope
