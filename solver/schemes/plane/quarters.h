#pragma once
// The gas in each quarter of a cell. A quarter belongs to one cell and to one node, so it is the unit in
// which the two staggered sets of elements hand gas to each other.
//
// Lengths are in cells: Δx along x, and Δy along y. Around an axis, volumes and openings are weighted by the
// radius, also in cells.

#include "solver/plane/grid.h"
#include "solver/schemes/plane/scan.h"

#include <cstdint>

namespace shockscope::plane {

/// How the grid goes on beyond one of its sides.
enum class Border { Mirror, Periodic, Open };

enum class Fill : std::uint8_t { Gas, Solid, Cut };

/// Its places are measured from its own lower left corner, so they run from 0 to 1/2.
struct Quarter {
    struct Edge {
        double opening = 0;
        double middle = 0; ///< along the edge
    };

    double volume = 0;
    double area = 0; ///< the volume without its weight
    Point centroid;
    std::array<Edge, 4> edges; ///< by Face
    double hoop = 0;           ///< the area on which pressure pushes away from the axis, signed like y
    Point wall;                ///< the area of its wall, as a vector into the solid
    Point wallMiddle;
    bool isWhole = false; ///< all gas, though a wall may run along an edge
};

/// Quarter (I, J) lies in cell (I / 2, J / 2). Those beyond a border are images of those inside, or empty.
class Quarters {
public:
    Quarters(const Grid& grid, const std::array<Border, 4>& borders, const std::vector<Polygon>& solids);

    /// Cut also stands for a whole quarter with a wall or an open border along an edge.
    Fill fill(int I, int J) const;
    Quarter at(int I, int J) const;
    bool isInside(int I, int J) const { return I >= 0 && I < m_columns && J >= 0 && J < m_rows; }
    bool centreIsGas(int column, int row) const;
    /// The least and greatest y of gas above and below the centres of a column, in cells.
    std::pair<double, double> reachOf(int column) const;

private:
    struct Image {
        int index;
        bool isFlipped;
    };

    std::optional<Image> imageOf(int index, int count, Face low, Face high) const;
    Fill& fillAt(int I, int J) { return m_fills[static_cast<std::size_t>(J) * m_columns + I]; }
    void classify();
    void markCut(double I, double J, double reachI, double reachJ);
    Quarter measure(int I, int J) const;
    double radius(double y) const { return m_grid.axial ? m_grid.bottom / m_grid.dy + y : 1; }

    Grid m_grid;
    std::array<Border, 4> m_borders;
    int m_columns;
    int m_rows;
    Scan m_uprights; ///< the edges of constant x
    Scan m_levels;   ///< those of constant y, with x and y exchanged
    Scan m_strips;   ///< several lines through each quarter, for its volume
    std::vector<Fill> m_fills;
};

/// The weight at a height of y cells above the bottom. It is folded at both borders, like the quarters.
double foldedRadius(const Grid& grid, double y);

} // namespace shockscope::plane
