#pragma once

#include "solver/schemes/lambda/field.h"

#include <algorithm>

namespace shockscope::lambda {

/// The smooth flow between two fronts, as a row of points: a front's side, the nodes, the next front's side.
class Zone {
public:
    Zone(const Field& field, int index)
        : m_field(field), m_left(field.fronts[index]), m_right(field.fronts[index + 1]),
          m_nodes(field.mesh.between(m_left.x, m_right.x, shortestInterval)), m_last(m_nodes.count() + 1) {}

    /// Points are numbered from 0 to this.
    int last() const { return m_last; }
    NodeRange nodes() const { return m_nodes; }
    int nodeOf(int point) const { return m_nodes.first + point - 1; }
    const Tracked& bound(Side side) const { return side == Side::Left ? m_left : m_right; }
    GasIndex gas() const { return m_left.rightGas; }

    double x(int point) const {
        return point == 0 ? m_left.x : point == m_last ? m_right.x : m_field.mesh.x(nodeOf(point));
    }

    Flow flow(int point) const {
        return point == 0 ? m_left.right : point == m_last ? m_right.left : m_field.node(nodeOf(point));
    }

    /// The point that begins the interval nearest to a place.
    int intervalAt(double at) const {
        return static_cast<int>(std::clamp(m_field.mesh.place(at) - m_nodes.first + 1, 0.0, m_last - 1.0));
    }

    /// Linear between the two points around a place.
    Flow at(double place) const {
        const int j = intervalAt(place);
        const double width = x(j + 1) - x(j);
        return mix(flow(j), flow(j + 1), width > 0 ? std::clamp((place - x(j)) / width, 0.0, 1.0) : 0);
    }

    /// A quantity of the flow, a fraction of the way along an interval. The curve is a cubic where the flow
    /// is smooth, and makes no new extremum where it is not.
    template <class Quantity>
    double interpolate(int j, double fraction, const Quantity& of) const {
        const double from = of(flow(j));
        const double rise = of(flow(j + 1)) - from;
        if (m_last == 1) {
            return from + fraction * rise;
        }
        // The parabolas through the two triples of points nearest to the interval.
        const int k = std::clamp(j - 1, 0, std::max(0, m_last - 3));
        const double x0 = x(k);
        const double x1 = x(k + 1);
        const double x2 = x(k + 2);
        const double q1 = of(flow(k + 1));
        const double q2 = of(flow(k + 2));
        const double middleSlope = (q2 - q1) / (x2 - x1);
        const double first = (middleSlope - (q1 - of(flow(k))) / (x1 - x0)) / (x2 - x0);
        const double width = x(j + 1) - x(j);
        double curve = first;
        double room = std::abs(rise) / (width * width); // up to here a parabola is monotone
        if (m_last > 2) {
            const double x3 = x(k + 3);
            const double second = ((of(flow(k + 3)) - q2) / (x3 - x2) - middleSlope) / (x3 - x1);
            const double other = j == k ? x2 : j == k + 1 ? x0 : x1;
            const double base = j == k + 2 ? second : first;
            curve = base + (second - first) / (x3 - x0) * (x(j) + fraction * width - other);
            if (first * second > 0) {
                room = std::max(room, 2 * std::min(std::abs(first), std::abs(second)));
            }
        }
        return from + fraction * (rise - (1 - fraction) * width * width * std::clamp(curve, -room, room));
    }

    /// E, by way of 1/E², which goes with the density: what interpolation blurs then keeps its mass.
    double entropy(int j, double fraction) const {
        const double density =
            interpolate(j, fraction, [](const Flow& flow) { return 1 / (flow.E * flow.E); });
        return 1 / std::sqrt(density);
    }

private:
    /// A node nearer than this to a front, in intervals, is no point: slopes taken over the gap would be
    /// noise.
    static constexpr double shortestInterval = 0.31;

    const Field& m_field;
    const Tracked& m_left;
    const Tracked& m_right;
    NodeRange m_nodes;
    int m_last;
};

} // namespace shockscope::lambda
