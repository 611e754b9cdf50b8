#include "solver/schemes/plane/filling.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

namespace shockscope::plane {
namespace {

/// The part of a column that one region fills.
struct Slice {
    const Region* region; ///< null for a plume
    double x;
    double share;
    Primitive state;
    double spreading = 0; ///< v over u y
    double width = 0;
};

/// Of a stream that follows the wall of the duct, as the steady flow is taken to.
double spreadingAt(const Duct& duct, double x, double dx) {
    constexpr double steepestFollowed = 0.5;
    const double before = wallHeight(duct, std::max(x - dx, duct.left));
    const double after = wallHeight(duct, std::min(x + dx, duct.right));
    return std::clamp((after - before) / (2 * dx), -steepestFollowed, steepestFollowed) /
           std::max(before, after);
}

std::vector<Slice> slicesOf(const Case& problem, const Grid& grid, int column, const Primitive& ambient) {
    constexpr double sliver = 1e-9; // a jump that misses a face by round-off must not leak across it
    const Duct& duct = problem.duct();
    const double left = grid.left + column * grid.dx;
    const double right = left + grid.dx;
    std::vector<Slice> slices;
    double from = left;
    for (const Region* region = &problem.regionAt(left); region <= &problem.regions.back() && from < right;
         ++region) {
        const double to = std::clamp(region->until, from, right);
        if (const double x = 0.5 * (from + to); to - from > sliver * grid.dx) {
            const auto [rho, u, p] = region->at(x);
            slices.push_back({region,
                              x,
                              to - from,
                              {rho, u, 0, p},
                              problem.run.start == Start::Steady ? spreadingAt(duct, x, grid.dx) : 0,
                              to - from});
        }
        from = to;
    }
    if (duct.plane && duct.plane->plume && right - from > sliver * grid.dx) {
        slices.push_back({nullptr, right, right - from, ambient});
    }
    double whole = 0;
    for (const Slice& slice : slices) {
        whole += slice.share;
    }
    for (Slice& slice : slices) {
        slice.share /= whole;
    }
    return slices;
}

/// The least and the greatest of each conserved quantity.
class Extremes {
public:
    void see(const Conserved& q) {
        for (std::size_t k = 0; k < members.size(); ++k) {
            m_least[k] = std::min(m_least[k], q.*members[k]);
            m_most[k] = std::max(m_most[k], q.*members[k]);
        }
    }

    bool areAlike() const { return m_least == m_most; }

    /// Whether the range of any quantity is less than half of that in `finer`.
    bool miss(const Extremes& finer) const {
        for (std::size_t k = 0; k < members.size(); ++k) {
            if (2 * (m_most[k] - m_least[k]) < finer.m_most[k] - finer.m_least[k]) {
                return true;
            }
        }
        return false;
    }

private:
    static constexpr std::array members{&Conserved::mass, &Conserved::momentumX, &Conserved::momentumY,
                                        &Conserved::energy};

    std::array<double, 4> m_least{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL};
    std::array<double, 4> m_most{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
};

/// Takes the mean of a region's formulas over a cell. The value at the centre serves where they are smooth,
/// but would miss a spot that lies between two centres, and misplace any jump.
class FormulaMeans {
public:
    FormulaMeans(const Grid& grid, double gamma, bool isAxial)
        : m_dy(grid.dy), m_gamma(gamma), m_isAxial(isAxial),
          m_looks(std::clamp(static_cast<int>(std::sqrt(mostLooks / static_cast<double>(grid.cells()))), 1,
                             mostLooksAcross)) {}

    Conserved over(const Slice& slice, double y) {
        Seen& seen = m_seen[slice.region];
        const auto at = [&](double right, double up) {
            const Conserved q =
                conservedOf(m_gamma, slice.region->plane->at(slice.x + right * slice.width, y + up * m_dy));
            seen.points.see(q);
            return q;
        };
        const Conserved centre = at(0, 0);
        const Conserved mean = isSmooth(at, centre) ? centre : meanOfSamples(at, y);
        seen.cells.see(mean);
        return mean;
    }

    void addNotices(const Case& problem, std::vector<std::string>& notices) const {
        for (const auto& [region, seen] : m_seen) {
            const FlowLaw& law = *region->plane;
            const auto number = region - problem.regions.data() + 1;
            if (seen.cells.miss(seen.points)) {
                notices.push_back(fmt::format(
                    "Region {} has a feature smaller than a cell, which starts spread over its cell. "
                    "Peaks will be too low; use more cells.",
                    number));
            } else if (seen.cells.areAlike() && !(law.rho.isConstant() && law.u.isConstant() &&
                                                  law.v.isConstant() && law.p.isConstant())) {
                notices.push_back(fmt::format(
                    "The formulas of region {} give every cell the same state. Any spot that they "
                    "describe is too small for this mesh, or lies outside the gas.",
                    number));
            }
        }
    }

private:
    struct Seen {
        Extremes points;
        Extremes cells;
    };

    template <class At>
    Conserved meanOfSamples(const At& at, double y) const {
        Conserved sum;
        double weights = 0;
        for (int j = 0; j < samplesAcross; ++j) {
            const double up = (j + 0.5) / samplesAcross - 0.5;
            const double weight = m_isAxial ? std::abs(y + up * m_dy) : 1;
            for (int i = 0; i < samplesAcross; ++i) {
                sum += weight * at((i + 0.5) / samplesAcross - 0.5, up);
                weights += weight;
            }
        }
        return 1 / weights * sum;
    }

    /// Whether points that lie opposite each other in the cell have the centre's value as their mean.
    template <class At>
    bool isSmooth(const At& at, const Conserved& centre) const {
        constexpr double bend = 0.02;
        constexpr double inside = 0.5 - 1e-6; // a jump on a face belongs to neither cell
        const auto bends = [&](double right, double up) {
            const Conserved excess = 0.5 * (at(right, up) + at(-right, -up)) - centre;
            return std::abs(excess.mass) > bend * centre.mass ||
                   std::abs(excess.energy) > bend * centre.energy ||
                   std::hypot(excess.momentumX, excess.momentumY) >
                       bend * std::sqrt(centre.mass * centre.energy);
        };
        for (int k = 0; 2 * k + 1 < (m_looks + 1) * (m_looks + 1); ++k) {
            const auto [row, column] = std::div(k, m_looks + 1);
            if (bends(inside * (2.0 * column / m_looks - 1), inside * (2.0 * row / m_looks - 1))) {
                return false;
            }
        }
        return true;
    }

    static constexpr double mostLooks = 2e5; ///< in the whole mesh, where its corners are fewer
    static constexpr int mostLooksAcross = 8;
    static constexpr int samplesAcross = 24;

    double m_dy;
    double m_gamma;
    bool m_isAxial;
    int m_looks; ///< intervals between them, along each side of a cell
    std::map<const Region*, Seen> m_seen;
};

Conserved meanOf(const std::vector<Slice>& slices, FormulaMeans& formulas, double gamma, double y,
                 bool isBesideLip) {
    Conserved mean;
    for (const Slice& given : slices) {
        const Slice& slice = isBesideLip ? slices.back() : given;
        if (slice.region != nullptr && slice.region->plane && slice.region->plane->variesAcross) {
            mean += given.share * formulas.over(slice, y);
            continue;
        }
        Primitive state = slice.state;
        state.v = slice.spreading * state.u * y;
        mean += given.share * conservedOf(gamma, state);
    }
    return mean;
}

/// Zero beside a jump between uniform states, as in §4 of Chang and To.
Conserved harmonicSlope(const Conserved& before, const Conserved& here, const Conserved& after) {
    Conserved slope;
    for (const auto member :
         {&Conserved::mass, &Conserved::momentumX, &Conserved::momentumY, &Conserved::energy}) {
        const double minus = here.*member - before.*member;
        const double plus = after.*member - here.*member;
        slope.*member = minus * plus > 0 ? 2 * minus * plus / (minus + plus) : 0;
    }
    return slope;
}

bool isGas(const Mesh& mesh, int column, int row) {
    return row >= 0 && row < mesh.grid().rows && mesh.holdsGas(column, row);
}

} // namespace

Solution initialSolution(const Case& problem, const Mesh& mesh, std::vector<std::string>& notices) {
    const Grid& grid = mesh.grid();
    const double gamma = problem.regions.front().gas.gamma;
    const Primitive ambient =
        layoutOf(problem.surroundings, problem.regions.front().gas).sides[RightFace].outside.at(0, 0);
    const double lip = wallHeight(problem.duct(), problem.duct().right);
    std::vector<std::vector<Slice>> columns(grid.columns);
    for (int i = 0; i < grid.columns; ++i) {
        columns[i] = slicesOf(problem, grid, i, ambient);
    }
    FormulaMeans formulas(grid, gamma, grid.axial);
    Solution solution(mesh);
    Cells& cells = solution.cells;
    for (int j = 0; j < grid.rows; ++j) {
        mesh.forEachCell(j, [&](int i, double /*volume*/) {
            const bool isBesideLip = columns[i].back().region == nullptr && grid.y(j) > lip;
            cells.set(i, j, {meanOf(columns[i], formulas, gamma, grid.y(j), isBesideLip)});
        });
    }
    for (int j = 0; j < grid.rows; ++j) {
        mesh.forEachCell(j, [&](int i, double /*volume*/) {
            SolutionElement element{cells.sigma(i, j)};
            if (isGas(mesh, i - 1, j) && isGas(mesh, i + 1, j)) {
                element.alpha = harmonicSlope(cells.sigma(i - 1, j), element.sigma, cells.sigma(i + 1, j));
            }
            if (isGas(mesh, i, j - 1) && isGas(mesh, i, j + 1)) {
                element.kappa = harmonicSlope(cells.sigma(i, j - 1), element.sigma, cells.sigma(i, j + 1));
            }
            cells.set(i, j, element);
        });
    }
    formulas.addNotices(problem, notices);
    return solution;
}

Solution carriedOver(const Mesh& from, const Solution& solution, const Mesh& to) {
    const Grid& grid = to.grid();
    Solution carried(to);
    std::vector<bool> isFilled(grid.cells());
    const auto filled = [&](int i, int j) {
        return isFilled[static_cast<std::size_t>(j) * grid.columns + i];
    };
    std::deque<Index> frontier;
    for (int j = 0; j < from.grid().rows; ++j) {
        from.forEachCell(j, [&](int i, double /*volume*/) {
            carried.cells.set(i, j, solution.cells.at(i, j));
            filled(i, j) = true;
            frontier.push_back({j, i});
        });
    }
    for (; !frontier.empty(); frontier.pop_front()) {
        const auto [row, column] = frontier.front();
        for (const auto& [j, i] : {Index{row + 1, column}, Index{row - 1, column}, Index{row, column + 1},
                                   Index{row, column - 1}}) {
            if (i >= 0 && i < grid.columns && j >= 0 && j < grid.rows && !filled(i, j)) {
                carried.cells.set(i, j, {carried.cells.sigma(column, row)});
                filled(i, j) = true;
                frontier.push_back({j, i});
            }
        }
    }
    return carried;
}

} // namespace shockscope::plane
