#pragma once

#include "solver/schemes/lagrange/eased_wall.h"
#include "solver/schemes/lagrange/mesh.h"

#include <limits>
#include <optional>

namespace shockscope::lagrange {

/// What holds an end node during one step: a given velocity, or a pressure from outside.
struct EndLaw {
    std::optional<double> velocity; ///< at the end of the step
    State outside;
    double impedance = 0; ///< how the outside pressure rises as the node outruns `outside.u`
    double pistonMass = 0;
    bool isOpen = false; ///< gas passes: `outside` is what enters
    /// Of mass, where the end may choke or a supersonic stream enters.
    double mostFlux = std::numeric_limits<double>::infinity();
    /// The node stands at a piece of hardware, which keeps the books on its work.
    bool isInner = false;
    /// For the face of a piston in an eased wall: it sweeps the duct itself, however narrow the tube is.
    const EasedWall* wall = nullptr;

    double pressure(Side side, double v) const {
        return outside.p + impedance * outward(side) * (v - outside.u);
    }
};

struct EndLaws {
    EndLaw left;
    EndLaw right;
    bool periodic = false; ///< the end nodes are the halves of one node

    const EndLaw& at(Side side) const { return side == Side::Left ? left : right; }
};

/// The gas beyond an end: that which stood there at the start, or what now stands beyond a transmissive end.
struct EndOrigin {
    GasIndex gas = 0;
    State state;
};

/// The velocity of a wall or a driven piston; nothing for any other end.
std::optional<double> givenVelocity(const End& end, double x, double time);

/// Kept for programs written against 0.2.0.
/// A simple stand-in for a Continuation: gas like that in the last cell. While a shock passes, it stays the
/// gas ahead of the shock: the smeared states in between are on no wave curve, and would send back an echo.
void passOn(EndOrigin& beyond, Side side, const Mesh& mesh);

/// Kept for programs written against 0.2.0: the end has the last cell's area.
EndLaw endLaw(const End& end, Side side, const Mesh& mesh, const EndOrigin& origin, double time, double tau);

/// The law for a step from `time` to `time + tau`. Throws NumericalFailure if the end's values are unusable.
EndLaw endLaw(const End& end, Side side, const Mesh& mesh, const EndOrigin& origin, double time, double tau,
              double area);

} // namespace shockscope::lagrange
