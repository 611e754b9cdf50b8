#pragma once
// The flow from the inlet to a section that is well supersonic: quasi-one-dimensional theory in the inlet,
// the transonic series in the throat, and a net of characteristics beyond it. Lengths are in throat radii
// from the throat.

#include "solver/supersonic/net.h"

#include <functional>

namespace shockscope::supersonic {

/// It refers to the net.
class ThroatRegion {
public:
    /// The wall's height is given for all x. `tubes` sets how fine the net is.
    ThroatRegion(const Net& net, std::function<double(double)> wall, double wallRadius, double exitX,
                 int tubes);

    /// Whether the net has reached a section from which the flow can be marched.
    bool isComplete() const { return m_isComplete; }
    /// The x of that section, or of the last that the net covers.
    double end() const { return m_end; }

    /// Over p₀ and for a radian.
    double massFlow() const { return m_massFlow; }

    /// The flow at x, at these shares of the wall's height, which rise from 0 to 1.
    std::vector<FlowPoint> across(double x, const std::vector<double>& shares) const;

private:
    Node wallNodeAt(double x) const;
    /// Of the line after the last: a step of the wall's angle, or to where the next C+ arrives.
    Node nextWallNode(double lines) const;
    std::vector<FlowPoint> beforeThroat(double x, const std::vector<double>& shares) const;

    const Net* m_net;
    std::function<double(double)> m_wall;
    ThroatFlow m_throat;
    std::vector<NetLine> m_lines;
    double m_massFlow;
    double m_end;
    bool m_isComplete = false;
};

/// That of the circle which follows the wall just before the throat.
double radiusBeforeThroat(const std::function<double(double)>& wall, double inletX);

} // namespace shockscope::supersonic
