#pragma once
// Transonic flow through a choked throat, by Hall's series to third order. It is in powers of 1/(R + 1), as
// Kliegel and Levine proposed, which keeps it useful where the wall's radius of curvature R is small.

#include "solver/supersonic/isentrope.h"

namespace shockscope::supersonic {

/// A place in a flow without loss.
struct FlowPoint {
    double x = 0;
    double y = 0;
    double angle = 0; ///< θ, of the stream to the axis
    Isentrope::Point gas;
};

/// Lengths are in throat radii, or half-heights, from the throat. It refers to the isentrope.
class ThroatFlow {
public:
    /// A throat so gentle that its sonic line is straight.
    static constexpr double flat = 1e6;

    ThroatFlow(const Isentrope& isentrope, double wallRadius, bool isRound);

    FlowPoint at(double x, double y) const;

    /// The length along x over which the flow passes Mach 1.
    double reach() const { return m_reach; }

    /// The right-running characteristic from the wall at the throat, through the given heights, which fall
    /// from 1. The wall beyond the throat has no hold on the flow upstream of it.
    std::vector<FlowPoint> startLine(const std::vector<double>& heights) const;

private:
    const Isentrope* m_isentrope;
    double m_reach;
    std::array<std::array<double, 5>, 5> m_potential{}; ///< the factor of zⁱ y²ʲ
};

} // namespace shockscope::supersonic
