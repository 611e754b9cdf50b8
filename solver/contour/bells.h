#pragma once
// Walls that are found by the method of characteristics. Each runs from the end of the throat's arc to the
// exit. Lengths are in throat radii. All throw InputError, with a key of duct.contour.

#include "solver/contour/designed_wall.h"
#include "solver/supersonic/net.h"

namespace shockscope::contour {

using supersonic::Kernel;
using supersonic::Net;
using supersonic::NetLine;
using supersonic::Node;

using Bell = std::vector<WallPoint>;

class BellDesigner {
public:
    BellDesigner(const supersonic::Isentrope& gas, bool isRound, double upstreamArc, double downstreamArc);
    BellDesigner(const BellDesigner&) = delete;
    BellDesigner& operator=(const BellDesigner&) = delete;

    /// The shortest wall that gives a uniform, parallel stream.
    Bell idealForMach(double M);
    Bell idealForHeight(double exitHeight);

    /// The part up to `exit` of the ideal wall that passes through it.
    Bell truncatedIdeal(const WallPoint& exit);

    /// The wall of greatest thrust that ends at `exit`: Rao, Jet Propulsion 28(6), 1958.
    Bell optimum(const WallPoint& exit);

private:
    double angleForHeight(double exitHeight);
    double idealHeight(const NetLine& last) const;
    double idealLength(const NetLine& last) const;
    Bell idealFrom(double angle);
    /// Throws unless `exit` lies before the end of the ideal wall that has this angle.
    void requireShorterThanIdeal(const WallPoint& exit, double angle);

    Net m_net;
    Kernel m_kernel;
};

/// The part of a wall up to x.
Bell cutAt(Bell bell, double x);

/// The point at x of the cubic between two others.
WallPoint onCubic(const WallPoint& a, const WallPoint& b, double x);

/// On a wall of at least two points, and no further than its ends.
WallPoint pointAt(const std::vector<WallPoint>& wall, double x);

} // namespace shockscope::contour
