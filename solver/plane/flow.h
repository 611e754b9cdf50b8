#pragma once
// The flow in the plane at one time, as views and exports see it.

#include "solver/plane/grid.h"

#include <cmath>

namespace shockscope::plane {

/// Where the gas is. Frames share one for as long as the walls stay in place.
struct Outline {
    /// From the lowest gas to the highest, on the line through the centres of a column.
    struct Reach {
        double bottom = 0;
        double top = 0;
    };

    Grid grid;
    std::vector<Polygon> solids;
    std::vector<bool> centreIsGas; ///< row by row
    std::vector<Reach> reaches;
};

struct LinePoint {
    Point place;
    Primitive state;
};

/// What crosses a section of constant x, towards greater x.
struct Throughput {
    double area = 0;
    double mass = 0;
    double momentum = 0;      ///< with the pressure
    double totalPressure = 0; ///< these two are means by mass flow
    double mach = 0;
};

class Flow {
public:
    /// A history holds many flows, so only one for export is exact.
    enum class Precision { Single, Double };

    /// Every cell starts solid. `grid` covers that of the outline, with as many cells or fewer.
    Flow(const Grid& grid, Precision precision, Gas gas, std::shared_ptr<const Outline> outline);

    const Grid& grid() const { return m_grid; }
    const Gas& gas() const { return m_gas; }
    const Outline& outline() const { return *m_outline; }

    /// The mean over the gas in a cell. Its density is zero if there is none.
    Primitive at(int column, int row) const {
        const std::size_t first = 4 * (static_cast<std::size_t>(row) * m_grid.columns + column);
        const auto from = [first](const auto& values) {
            return Primitive{values[first], values[first + 1], values[first + 2], values[first + 3]};
        };
        return m_exact.empty() ? from(m_rounded) : from(m_exact);
    }

    void set(int column, int row, const Primitive& state) {
        const std::size_t first = 4 * (static_cast<std::size_t>(row) * m_grid.columns + column);
        const auto into = [&]<class Number>(std::vector<Number>& values) {
            values[first] = static_cast<Number>(state.rho);
            values[first + 1] = static_cast<Number>(state.u);
            values[first + 2] = static_cast<Number>(state.v);
            values[first + 3] = static_cast<Number>(state.p);
        };
        m_exact.empty() ? into(m_rounded) : into(m_exact);
    }

    bool centreIsGas(int column, int row) const;

    /// Interpolated between cells of gas, and mirrored below an axis. Nothing in a solid cell or off the
    /// grid.
    std::optional<Primitive> at(Point place) const;

    std::size_t bytes() const;

    /// By rising x, along the lowest gas: the axis or the floor, and any body that lies on it.
    std::vector<LinePoint> axis;
    /// Along the wall of a duct as far as its exit, or along the top of a box.
    std::vector<LinePoint> wall;
    std::array<Throughput, 2> ends; ///< at the left and right ends of the duct

private:
    Grid m_grid;
    Gas m_gas;
    std::shared_ptr<const Outline> m_outline;
    std::vector<float> m_rounded;
    std::vector<double> m_exact;
};

/// From the speed, so it is never negative.
inline double machNumber(const Gas& gas, const Primitive& state) {
    return state.rho > 0 ? std::sqrt(state.u * state.u + state.v * state.v) / soundSpeed(gas, state.alongX())
                         : 0;
}

struct DensityDifference {
    double mean = 0; ///< over the mean density
    double worstX = 0;
};

/// Of two flows of one case. Each cell of the coarser is compared with the mean of the finer over it.
DensityDifference densityDifference(const Flow& one, const Flow& other);

} // namespace shockscope::plane
