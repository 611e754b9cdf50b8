#include "solver/schemes/plane/quarters.h"

#include <algorithm>
#include <cmath>

namespace shockscope::plane {
namespace {

constexpr int stripsPerQuarter = 8;
/// A wall this close to an edge, in cells, lies on it. It is far above round-off and far below any error.
constexpr double onTheEdge = 1e-6;
constexpr double leastOpening = 1e-5;

std::vector<Polygon> inCells(std::vector<Polygon> polygons, const Grid& grid, bool exchanged = false) {
    for (Polygon& polygon : polygons) {
        for (Point& corner : polygon) {
            corner = {(corner.x - grid.left) / grid.dx, (corner.y - grid.bottom) / grid.dy};
            if (exchanged) {
                std::swap(corner.x, corner.y);
            }
        }
    }
    return polygons;
}

Quarter::Edge edgeOf(const Scan& scan, int line, double from) {
    const Scan::Opening gas = scan.opening(line, from, from + 0.5);
    if (gas.length < leastOpening || gas.length > 0.5 - leastOpening) {
        return {gas.length < leastOpening ? 0 : 0.5, 0.25};
    }
    return {gas.length, gas.middle - from};
}

/// The middle of a straight wall, from Gauss's theorem for the first moments. The openings have no weight
/// yet.
Point wallMiddleOf(const Quarter& quarter) {
    const auto& [left, right, bottom, top] = quarter.edges;
    const Point wall{left.opening - right.opening, bottom.opening - top.opening};
    const double squared = wall.x * wall.x + wall.y * wall.y;
    if (squared == 0) {
        return quarter.centroid;
    }
    const double x = wall.x * (quarter.area - 0.5 * right.opening) +
                     wall.y * (bottom.opening * bottom.middle - top.opening * top.middle);
    const double y = wall.y * (quarter.area - 0.5 * top.opening) +
                     wall.x * (left.opening * left.middle - right.opening * right.middle);
    return {std::clamp(x / squared, 0.0, 0.5), std::clamp(y / squared, 0.0, 0.5)};
}

/// `along` is the coordinate that is reversed, and `low` the face at its low end.
void flip(Quarter& quarter, double Point::* along, Face low) {
    quarter.centroid.*along = 0.5 - quarter.centroid.*along;
    quarter.wallMiddle.*along = 0.5 - quarter.wallMiddle.*along;
    quarter.wall.*along = -(quarter.wall.*along);
    std::swap(quarter.edges[low], quarter.edges[low + 1]);
    const Face across = low == LeftFace ? BottomFace : LeftFace;
    for (const std::size_t face : {across + 0, across + 1}) {
        quarter.edges[face].middle = 0.5 - quarter.edges[face].middle;
    }
}

} // namespace

double foldedRadius(const Grid& grid, double y) {
    return grid.axial ? grid.bottom / grid.dy + std::min(std::abs(y), 2 * grid.rows - y) : 1;
}

Quarters::Quarters(const Grid& grid, const std::array<Border, 4>& borders, const std::vector<Polygon>& solids)
    : m_grid(grid), m_borders(borders), m_columns(2 * grid.columns), m_rows(2 * grid.rows),
      m_uprights(inCells(solids, grid), {0, 0.5, m_columns + 1, onTheEdge}),
      m_levels(inCells(solids, grid, true), {0, 0.5, m_rows + 1, onTheEdge}),
      m_strips(inCells(solids, grid),
               {0.25 / stripsPerQuarter, 0.5 / stripsPerQuarter, m_columns * stripsPerQuarter}),
      m_fills(static_cast<std::size_t>(m_columns) * m_rows, Fill::Gas) {
    classify();
}

/// Marks the quarters within reach of a point, all in halves of a cell.
void Quarters::markCut(double I, double J, double reachI, double reachJ) {
    const auto range = [](double middle, double reach, int count) {
        return std::pair(static_cast<int>(std::clamp<double>(std::floor(middle - reach), 0, count)),
                         static_cast<int>(std::clamp<double>(std::floor(middle + reach) + 1, 0, count)));
    };
    const auto [left, right] = range(I, reachI, m_columns);
    const auto [bottom, top] = range(J, reachJ, m_rows);
    for (int row = bottom; row < top; ++row) {
        std::fill_n(&fillAt(0, row) + left, right - left, Fill::Cut);
    }
}

void Quarters::classify() {
    constexpr double near = 4 * leastOpening;
    for (const Scan::Stretch& solid : m_levels.solid()) {
        const auto index = [&](double x) {
            return static_cast<int>(std::clamp<double>(2 * x, 0, m_columns));
        };
        if (solid.line < m_rows) {
            std::fill_n(&fillAt(0, solid.line) + index(solid.from), index(solid.to) - index(solid.from),
                        Fill::Solid);
        }
    }
    for (const auto end : {&Scan::Stretch::from, &Scan::Stretch::to}) {
        for (const Scan::Stretch& solid : m_levels.solid()) {
            markCut(2 * (solid.*end), solid.line, near, near);
        }
        for (const Scan::Stretch& solid : m_uprights.solid()) {
            markCut(solid.line, 2 * (solid.*end), near, near);
        }
    }
    for (const Face face : allFaces) {
        if (m_borders[face] == Border::Open) {
            const bool isEnd = face == LeftFace || face == RightFace;
            markCut(face == RightFace ? m_columns : 0, face == TopFace ? m_rows : 0, isEnd ? near : m_columns,
                    isEnd ? m_rows : near);
        }
    }
    // A solid on one side of a periodic seam is a wall to the gas on the other.
    const auto faceEachOther = [](Fill& one, Fill& other) {
        if (one != other) {
            one = other = Fill::Cut;
        }
    };
    for (int J = 0; m_borders[LeftFace] == Border::Periodic && J < m_rows; ++J) {
        faceEachOther(fillAt(0, J), fillAt(m_columns - 1, J));
    }
    for (int I = 0; m_borders[BottomFace] == Border::Periodic && I < m_columns; ++I) {
        faceEachOther(fillAt(I, 0), fillAt(I, m_rows - 1));
    }
    for (int J = 0; J < m_rows; ++J) {
        for (int I = 0; I < m_columns; ++I) {
            if (fillAt(I, J) == Fill::Cut && measure(I, J).volume == 0) {
                fillAt(I, J) = Fill::Solid;
            }
        }
    }
}

std::optional<Quarters::Image> Quarters::imageOf(int index, int count, Face low, Face high) const {
    if (index >= 0 && index < count) {
        return Image{index, false};
    }
    switch (m_borders[index < 0 ? low : high]) {
    case Border::Mirror:
        return Image{index < 0 ? -1 - index : 2 * count - 1 - index, true};
    case Border::Periodic:
        return Image{(index + count) % count, false};
    case Border::Open:
        break;
    }
    return std::nullopt;
}

Fill Quarters::fill(int I, int J) const {
    const std::optional<Image> column = imageOf(I, m_columns, LeftFace, RightFace);
    const std::optional<Image> row = imageOf(J, m_rows, BottomFace, TopFace);
    return column && row ? m_fills[static_cast<std::size_t>(row->index) * m_columns + column->index]
                         : Fill::Solid;
}

Quarter Quarters::at(int I, int J) const {
    const std::optional<Image> column = imageOf(I, m_columns, LeftFace, RightFace);
    const std::optional<Image> row = imageOf(J, m_rows, BottomFace, TopFace);
    if (!column || !row || fill(I, J) == Fill::Solid) {
        return {};
    }
    Quarter quarter = measure(column->index, row->index);
    if (column->isFlipped) {
        flip(quarter, &Point::x, LeftFace);
    }
    if (row->isFlipped) {
        flip(quarter, &Point::y, BottomFace);
        quarter.hoop = -quarter.hoop;
    }
    return quarter;
}

bool Quarters::centreIsGas(int column, int row) const {
    const double y = row + 0.5;
    return m_uprights.opening(2 * column + 1, y - onTheEdge, y + onTheEdge).length > 1.5 * onTheEdge;
}

std::pair<double, double> Quarters::reachOf(int column) const {
    std::pair<double, double> reach(0, m_grid.rows);
    for (const Scan::Stretch& solid : m_uprights.solidOn(2 * column + 1)) {
        if (solid.from < onTheEdge && solid.to > 0) {
            reach.first = solid.to;
        }
        if (solid.from < m_grid.rows && solid.to > m_grid.rows - onTheEdge) {
            reach.second = solid.from;
        }
    }
    return reach;
}

Quarter Quarters::measure(int I, int J) const {
    const double x = 0.5 * I;
    const double y = 0.5 * J;
    Quarter quarter{.edges = {edgeOf(m_uprights, I, y), edgeOf(m_uprights, I + 1, y), edgeOf(m_levels, J, x),
                              edgeOf(m_levels, J + 1, x)}};
    auto& [left, right, bottom, top] = quarter.edges;
    // The two sides of a periodic seam are one edge, and must be equally open.
    const auto join = [](Quarter::Edge& edge, const Quarter::Edge& twin) {
        edge = twin.opening < edge.opening ? twin : edge;
    };
    if (m_borders[LeftFace] == Border::Periodic && (I == 0 || I == m_columns - 1)) {
        join(I == 0 ? left : right, edgeOf(m_uprights, I == 0 ? m_columns : 0, y));
    }
    if (m_borders[BottomFace] == Border::Periodic && (J == 0 || J == m_rows - 1)) {
        join(J == 0 ? bottom : top, edgeOf(m_levels, J == 0 ? m_rows : 0, x));
    }
    const double openings = left.opening + right.opening + bottom.opening + top.opening;
    if (openings == 0) {
        return {};
    }
    // A sliver that the strips miss still needs some volume, for gas can enter it.
    constexpr double width = 0.5 / stripsPerQuarter;
    quarter.area = onTheEdge * openings;
    Point moment{0.25 * quarter.area, 0.25 * quarter.area};
    for (int strip = 0; strip < stripsPerQuarter; ++strip) {
        const Scan::Opening gas = m_strips.opening(I * stripsPerQuarter + strip, y, y + 0.5);
        quarter.area += width * gas.length;
        moment.x += width * gas.length * (strip + 0.5) * width;
        moment.y += width * gas.length * (gas.middle - y);
    }
    quarter.isWhole = openings == 2 || quarter.area >= 0.25;
    quarter.centroid =
        quarter.isWhole ? Point{0.25, 0.25} : Point{moment.x / quarter.area, moment.y / quarter.area};
    quarter.area = quarter.isWhole ? 0.25 : quarter.area;
    quarter.wallMiddle = wallMiddleOf(quarter);

    quarter.volume = quarter.area * radius(y + quarter.centroid.y);
    left.opening *= radius(y + left.middle);
    right.opening *= radius(y + right.middle);
    bottom.opening *= radius(y);
    top.opening *= radius(y + 0.5);
    quarter.hoop = m_grid.axial ? quarter.area : 0;
    // The wall is what closes the outline, so that gas at rest stays at rest however the quarter is cut.
    if (openings < 2) {
        quarter.wall = {left.opening - right.opening, bottom.opening - top.opening + quarter.hoop};
    }
    return quarter;
}

} // namespace shockscope::plane
