#include "solver/schemes/plane/survey.h"

#include "solver/gas/isentropic.h"

#include <algorithm>
#include <numbers>

namespace shockscope::plane {
namespace {

Grid thinned(Grid grid, std::size_t mostPoints) {
    constexpr double cellsPerPoint = 32;
    const double excess =
        static_cast<double>(grid.cells()) / (cellsPerPoint * static_cast<double>(mostPoints));
    const int stride = static_cast<int>(std::ceil(std::sqrt(excess)));
    if (stride > 1) {
        const int rows = (grid.rows + stride - 1) / stride;
        const int columns =
            std::min((grid.columns + stride - 1) / stride,
                     static_cast<int>(cellsPerPoint * static_cast<double>(mostPoints) / rows) + 1);
        grid.dx *= static_cast<double>(grid.columns) / columns;
        grid.dy *= static_cast<double>(grid.rows) / rows;
        grid.columns = columns;
        grid.rows = rows;
    }
    return grid;
}

} // namespace

void Survey::Sums::add(double cellVolume, const Primitive& gas) {
    volume += cellVolume;
    mass += cellVolume * gas.rho;
    momentum += cellVolume * gas.rho * gas.u;
    pressure += cellVolume * gas.p;
}

template <class Visit>
void Survey::forEachCellIn(int column, const Visit& visit) const {
    for (int row = 0; row < m_grid.rows; ++row) {
        if (m_mesh.holdsGas(column, row)) {
            const CutList::Entry* cut = m_mesh.cutCells().find(column, row);
            visit(cut != nullptr ? cut->element.volume() : m_mesh.ringAt(row + 0.5).volume(),
                  stateOf(column, row));
        }
    }
}

/// Of a section whose column of cells has this volume.
double Survey::areaOf(double volume) const {
    if (m_grid.axial) {
        return 2 * std::numbers::pi * volume * m_grid.dy * m_grid.dy;
    }
    return (m_grid.mirrored ? 2 : 1) * volume * m_grid.dy;
}

Conserved Survey::total() const {
    Conserved total;
    for (int row = 0; row < m_grid.rows; ++row) {
        Conserved inRow;
        m_mesh.forEachCell(
            row, [&](int column, double volume) { inRow += volume * m_solution.cells.sigma(column, row); });
        for (const CutList::Entry& cut : m_mesh.cutCells().within(row, {0, m_grid.columns})) {
            inRow += m_solution.surpluses[m_mesh.cutCells().indexOf(cut)];
        }
        total += inRow;
    }
    return total;
}

/// The elements within a cell of the place, each carried there by its slopes, and weighted by size and
/// nearness. Carried to a wall or a side, the slopes of a shock would overshoot, so the answer stays within
/// the range of the cells around.
std::optional<Primitive> Survey::around(const Point& place) const {
    const double x = (place.x - m_grid.left) / m_grid.dx - 0.5;
    const double y = (place.y - m_grid.bottom) / m_grid.dy - 0.5;
    const int column = m_grid.columnAt(place.x);
    const int row = m_grid.rowAt(place.y);
    Conserved carried;
    Conserved plain;
    double weights = 0;
    Primitive least{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL};
    Primitive most{0, -HUGE_VAL, -HUGE_VAL, 0};
    constexpr std::array parts{&Primitive::rho, &Primitive::u, &Primitive::v, &Primitive::p};
    for (int j = std::max(row - 1, 0); j < std::min(row + 2, m_grid.rows); ++j) {
        for (int i = std::max(column - 1, 0); i < std::min(column + 2, m_grid.columns); ++i) {
            if (!m_mesh.holdsGas(i, j)) {
                continue;
            }
            const Primitive cell = stateOf(i, j);
            for (const auto part : parts) {
                least.*part = std::min(least.*part, cell.*part);
                most.*part = std::max(most.*part, cell.*part);
            }
            if (std::abs(x - i) >= 1) {
                continue;
            }
            const CutList::Entry* cut = m_mesh.cutCells().find(i, j);
            const Point centroid = cut != nullptr ? cut->element.centroid() : Point{};
            const Point offset{x - i - centroid.x, y - j - centroid.y};
            const double size = cut != nullptr ? cut->element.volume() / m_mesh.ringAt(j + 0.5).volume() : 1;
            const double weight = size * (1 - std::abs(x - i)) * std::max(0.0, 1 - std::abs(offset.y));
            const SolutionElement element = m_solution.cells.at(i, j);
            carried += weight * element.at(offset);
            plain += weight * element.sigma;
            weights += weight;
        }
    }
    if (weights == 0) {
        return std::nullopt;
    }
    Primitive found = primitiveOf(m_gas.gamma, (1 / weights) * carried);
    if (!isPhysical(found)) {
        return primitiveOf(m_gas.gamma, (1 / weights) * plain);
    }
    least.v = std::min(least.v, 0.0); // as on an axis or a level wall
    most.v = std::max(most.v, 0.0);
    for (const auto part : parts) {
        found.*part = std::clamp(found.*part, least.*part, most.*part);
    }
    return found;
}

Primitive Survey::at(const Point& place) const {
    if (const std::optional<Primitive> found = around(place)) {
        return *found;
    }
    const int column = m_grid.columnAt(place.x);
    const int row = m_grid.rowAt(place.y);
    for (int distance = 0; distance < m_grid.rows; ++distance) {
        for (const int j : {row - distance, row + distance}) {
            if (j >= 0 && j < m_grid.rows && m_mesh.holdsGas(column, j)) {
                return stateOf(column, j);
            }
        }
    }
    return {};
}

ProfilePoint Survey::meanOf(int column, const Sums& sums) const {
    const State mean = sums.volume > 0 ? State{sums.mass / sums.volume, sums.momentum / sums.mass,
                                               sums.pressure / sums.volume}
                                       : State{};
    return {m_grid.x(column), areaOf(sums.volume), mean};
}

ProfilePoint Survey::meanAt(double x) const {
    const auto meanIn = [this](int column) {
        Sums sums;
        forEachCellIn(column, [&](double volume, const Primitive& gas) { sums.add(volume, gas); });
        return meanOf(column, sums);
    };
    const int left = m_grid.columnAt(x - 0.5 * m_grid.dx);
    const ProfilePoint before = meanIn(left);
    const ProfilePoint after = meanIn(std::min(left + 1, m_grid.columns - 1));
    const double share = std::clamp((x - before.x) / m_grid.dx, 0.0, 1.0);
    ProfilePoint mean = between(before, after, before.area == 0 ? 1 : after.area == 0 ? 0 : share);
    mean.x = x;
    return mean;
}

/// From the last whole column of the duct, and the push of the wall from there to the end.
Throughput Survey::throughputAt(Face end) const {
    const int column = end == LeftFace ? 0 : m_grid.columnAt(m_duct.right - 0.999 * m_grid.dx);
    Throughput sum;
    double wallPressure = 0;
    double passing = 0;
    forEachCellIn(column, [&](double volume, const Primitive& gas) {
        const double area = areaOf(volume);
        const double flow = gas.rho * gas.u * area;
        const double mach = machNumber(m_gas, gas);
        sum = {sum.area + area, sum.mass + flow, sum.momentum + flow * gas.u + gas.p * area,
               sum.totalPressure + std::abs(flow) * gas.p * totalPressureRatio(m_gas.gamma, mach),
               sum.mach + std::abs(flow) * mach};
        passing += std::abs(flow);
        wallPressure = gas.p;
    });
    sum.totalPressure = passing > 0 ? sum.totalPressure / passing : wallPressure;
    sum.mach = passing > 0 ? sum.mach / passing : 0;
    const double gained =
        m_duct.area(end == LeftFace ? m_duct.left : m_duct.right) - m_duct.area(m_grid.x(column));
    sum.area += gained;
    sum.momentum += wallPressure * gained;
    return sum;
}

void Survey::traceLines(Flow& flow, int stride) const {
    for (int column = 0; column < m_grid.columns; column += stride) {
        const auto [bottom, top] = m_mesh.outline()->reaches[column];
        const double x = m_grid.x(column);
        if (top > bottom) {
            flow.axis.push_back({{x, bottom}, at({x, bottom})});
        }
        if (top > bottom && x < m_duct.right) {
            flow.wall.push_back({{x, top}, at({x, top})});
        }
    }
}

/// Returns the sums over each column of the mesh.
std::vector<Survey::Sums> Survey::fill(Flow& flow) const {
    const Grid& shown = flow.grid();
    const bool isThinned = shown.cells() < m_grid.cells();
    std::vector<Sums> columns(m_grid.columns);
    std::vector<int> blockOf(isThinned ? m_grid.columns : 0);
    for (std::size_t column = 0; column < blockOf.size(); ++column) {
        blockOf[column] = shown.columnAt(m_grid.x(static_cast<int>(column)));
    }
    std::vector<std::pair<Conserved, double>> blocks(isThinned ? shown.columns : 0); // amounts and volumes
    for (int row = 0; row < m_grid.rows; ++row) {
        m_mesh.forEachCell(row, [&](int column, double volume) {
            const Primitive gas = primitiveOf(m_gas.gamma, m_solution.cells.sigma(column, row));
            columns[column].add(volume, gas);
            if (isThinned) {
                blocks[blockOf[column]].first += volume * m_solution.cells.sigma(column, row);
                blocks[blockOf[column]].second += volume;
            } else {
                flow.set(column, row, gas);
            }
        });
        const int shownRow = shown.rowAt(m_grid.y(row));
        if (isThinned && (row + 1 == m_grid.rows || shown.rowAt(m_grid.y(row + 1)) > shownRow)) {
            for (int column = 0; column < shown.columns; ++column) {
                if (const auto [amount, volume] = std::exchange(blocks[column], {}); volume > 0) {
                    flow.set(column, shownRow, primitiveOf(m_gas.gamma, (1 / volume) * amount));
                }
            }
        }
    }
    return columns;
}

Profile Survey::profile(std::size_t mostPoints) const {
    Flow flow(thinned(m_grid, mostPoints),
              mostPoints == Scheme::allPoints ? Flow::Precision::Double : Flow::Precision::Single, m_gas,
              m_mesh.outline());
    const std::vector<Sums> columns = fill(flow);
    const int stride = static_cast<int>(strideFor(m_grid.columns, mostPoints));
    traceLines(flow, stride);
    flow.ends = {throughputAt(LeftFace), throughputAt(RightFace)};

    Profile profile{{}, {m_gas}, Sampling::Cells, m_grid.left, m_duct.right};
    if (m_duct.plane && m_duct.plane->plume) {
        profile.right += m_duct.plane->plume->length;
    }
    profile.points.reserve(m_grid.columns / stride + 1);
    for (int column = 0; column < m_grid.columns; ++column) {
        if (columns[column].volume > 0 && (column % stride == 0 || profile.points.empty())) {
            profile.points.push_back(meanOf(column, columns[column]));
        }
    }
    profile.plane = std::make_shared<const Flow>(std::move(flow));
    return profile;
}

} // namespace shockscope::plane
