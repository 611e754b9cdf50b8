#pragma once
// The method of characteristics for steady flow without loss, planar or round, in any gas. With the
// Prandtl–Meyer angle ν, the Mach angle μ and the length s along a characteristic,
//
//     d(θ ∓ ν) = ∓ δ sin θ sin μ ds / y        along the lines C± that run at θ ± μ,
//
// where δ is 1 in round flow and 0 in planar. Lengths are in throat radii.

#include "solver/supersonic/throat_flow.h"

namespace shockscope::supersonic {

struct Node {
    double x = 0;
    double y = 0;
    double theta = 0;
    double nu = 0;
    double mu = 0;
};

using NetLine = std::vector<Node>;

Node between(const Node& a, const Node& b, double share);

/// The unit processes. It refers to the isentrope.
class Net {
public:
    Net(const Isentrope& isentrope, bool isRound);

    const Isentrope& isentrope() const { return *m_isentrope; }
    bool isRound() const { return m_isRound; }
    /// The factor y^δ of an area.
    double girth(double y) const { return m_isRound ? y : 1; }

    Isentrope::Point gasAt(double nu) const;
    /// The Prandtl–Meyer angle at P = ln(p/p₀).
    double nuAt(double P) const;
    Node nodeAt(const FlowPoint& point) const;

    /// The C− from the wall at the throat to the axis, in so many intervals.
    NetLine startLine(const ThroatFlow& throat, int intervals) const;

    /// Where the C+ through `plus` meets the C− through `minus`, downstream of them or upstream.
    Node crossing(const Node& plus, const Node& minus) const;

    /// The C− that leaves the wall at `wall`, whose place and θ are given, just downstream of `before`. Both
    /// run from the wall to the axis, or to their first node beyond `farthestX`.
    NetLine nextLine(const NetLine& before, Node wall, double farthestX = HUGE_VAL) const;

    /// The mass that crosses a characteristic between two of its nodes, over p₀ and for a radian.
    double massBetween(const Node& a, const Node& b) const;
    double massAcross(const NetLine& line) const;

private:
    double machAngle(double nu) const;
    /// δ sin θ sin μ ds / y.
    double source(const Node& a, const Node& b, double ds) const;
    Node onAxis(const Node& minus) const;

    const Isentrope* m_isentrope;
    bool m_isRound;
    /// A place in the tables, which have even steps of √(P* − P). In that, both are smooth at Mach 1.
    double placeOf(double nu) const;

    std::vector<double> m_rootsOfNu; ///< ∛ν
    std::vector<double> m_machAngles;
};

/// The angle of the wall at which the k-th line of an expansion from Mach 1 starts. The Mach angle goes as ∛ν
/// at first, so the first lines lie closest. `lines` of them reach a radian.
double angleOfLine(double k, double lines);

/// The expansion round the throat's arc: the part of the flow that no later wall can change.
class Kernel {
public:
    /// The radii of the wall's arcs before and beyond the throat. It refers to the net.
    Kernel(const Net& net, double upstreamArc, double downstreamArc);

    /// As Net::massBetween() counts it.
    double massFlow() const { return m_massFlow; }

    /// The C− from the place where the wall has turned through this angle.
    NetLine lineAt(double angle);

private:
    Node onArc(double angle) const;

    const Net* m_net;
    double m_arc;
    double m_massFlow = 0;
    std::vector<NetLine> m_lines;
};

} // namespace shockscope::supersonic
