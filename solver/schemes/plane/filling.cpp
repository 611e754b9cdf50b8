#include "solver/schemes/plane/filling.h"

#include <algorithm>
#include <deque>

namespace shockscope::plane {
namespace {

/// The part of a column that one region fills.
struct Slice {
    const Region* region; ///< null for a plume
    double x;
    double share;
    Primitive state;
    double spreading = 0; ///< v over u y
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
                              problem.run.start == Start::Steady ? spreadingAt(duct, x, grid.dx) : 0});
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

Conserved meanOf(const std::vector<Slice>& slices, double gamma, double y, bool isBesideLip) {
    Conserved mean;
    for (const Slice& given : slices) {
        const Slice& slice = isBesideLip ? slices.back() : given;
        Primitive state = slice.state;
        state.v = slice.spreading * state.u * y;
        if (slice.region != nullptr && slice.region->plane && slice.region->plane->variesAcross) {
            state = slice.region->plane->at(slice.x, y);
        }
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

Solution initialSolution(const Case& problem, const Mesh& mesh) {
    const Grid& grid = mesh.grid();
    const double gamma = problem.regions.front().gas.gamma;
    const Primitive ambient =
        layoutOf(problem.surroundings, problem.regions.front().gas).sides[RightFace].outside.at(0, 0);
    const double lip = wallHeight(problem.duct(), problem.duct().right);
    std::vector<std::vector<Slice>> columns(grid.columns);
    for (int i = 0; i < grid.columns; ++i) {
        columns[i] = slicesOf(problem, grid, i, ambient);
    }
    Solution solution(mesh);
    Cells& cells = solution.cells;
    for (int j = 0; j < grid.rows; ++j) {
        mesh.forEachCell(j, [&](int i, double /*volume*/) {
            const bool isBesideLip = columns[i].back().region == nullptr && grid.y(j) > lip;
            cells.set(i, j, {meanOf(columns[i], gamma, grid.y(j), isBesideLip)});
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
