#include "solver/schemes/lagrange/end_law.h"

#include "solver/errors.h"
#include "solver/gas/junction.h"
#include "solver/gas/riemann.h"
#include "solver/overloaded.h"
#include "solver/schemes/common/fixed_end.h"

#include <algorithm>

namespace shockscope::lagrange {
namespace {

constexpr double sonicMargin = 1e-9; // a choked face is sonic only to round-off
constexpr double sameArea = 1e-6;    // a volume follows its nodes no more closely

/// The mass flux of a stream at Mach 1, or its own if it is faster.
double mostFluxOf(const Gas& gas, const State& state) {
    const State densest = std::abs(machNumber(gas, state)) < 1 ? carriedSteadily(gas, state, 0) : state;
    return std::abs(densest.rho * densest.u);
}

/// The last cell, with its gas carried to the area of the end.
struct Mouth {
    Side side;
    const Mesh& mesh;
    const Gas& gas;
    double growth; ///< of the area, from the cell to the end
    State inside;

    Mouth(Side end, const Mesh& whole, double area)
        : side(end), mesh(whole), gas(mesh.gasOf(mesh.cells[mesh.cellAt(side)])),
          growth(area * mesh.width(mesh.cellAt(side)) / mesh.cells[mesh.cellAt(side)].volume),
          inside(mesh.state(mesh.cellAt(side))) {
        growth = std::abs(growth - 1) > sameArea ? growth : 1;
        inside = carriedSteadily(gas, inside, growth);
    }

    double machOutwards(const State& state) const { return outward(side) * machNumber(gas, state); }

    /// The outside acts as a characteristic through the state at the face.
    EndLaw lawThrough(const State& face, const Gas& gasAtFace) const {
        constexpr double nearlyChoked = 0.5; // a slower stream has room for any error of the mesh
        EndLaw law{.outside = face, .impedance = face.rho * soundSpeed(gasAtFace, face), .isOpen = true};
        if (machOutwards(face) < -nearlyChoked) {
            law.mostFlux = mostFluxOf(gasAtFace, face);
        } else if (machOutwards(face) > nearlyChoked && growth < 1) {
            // The last cells cannot follow the stream as it turns sonic, so its total state is read further
            // in.
            const std::size_t i = mesh.cellAt(side, std::min<std::size_t>(3, mesh.cells.size() - 1));
            if (const double M = machOutwards(mesh.state(i));
                M > 0 && M < 1 && mesh.gasOf(mesh.cells[i]) == gas) {
                law.mostFlux = mostFluxOf(gas, mesh.state(i));
            }
        }
        return law;
    }
};

EndLaw continuedLaw(const Mouth& mouth, const Gas& gasBeyond, const State& beyond) {
    const auto outwards = [&](const State& state) {
        return mouth.side == Side::Right ? state : mirrored(state);
    };
    const RiemannSolution waves =
        solveRiemann(mouth.gas, outwards(mouth.inside), gasBeyond, outwards(beyond));
    return mouth.lawThrough(outwards(waves.at(0)), waves.sideAt(0).gas);
}

/// `faceIn(gas)` is the state at the face if that gas stands on both its sides.
template <class FaceIn>
EndLaw openingLaw(const Mouth& mouth, const Gas& gasOutside, const FaceIn& faceIn, bool isStillOutside) {
    State face = faceIn(mouth.gas);
    const bool leaving = outward(mouth.side) * face.u >= 0;
    if (!leaving && mouth.gas != gasOutside) {
        face = faceIn(gasOutside);
    }
    EndLaw law = mouth.lawThrough(face, leaving ? mouth.gas : gasOutside);
    if (leaving && isStillOutside && mouth.machOutwards(face) < 1 - sonicMargin) {
        law.impedance = 0; // a subsonic jet has the pressure outside it, whatever its speed
    }
    return law;
}

} // namespace

std::optional<double> givenVelocity(const End& end, double x, double time) {
    if (const auto* piston = std::get_if<DrivenPiston>(&end)) {
        const double velocity = piston->velocity(time);
        if (!std::isfinite(velocity)) {
            throw NumericalFailure("the velocity of the piston is not a finite number", x, time);
        }
        return velocity;
    }
    return std::holds_alternative<Wall>(end) ? std::optional(0.0) : std::nullopt;
}

EndLaw endLaw(const End& end, Side side, const Mesh& mesh, const EndOrigin& origin, double time, double tau,
              double area) {
    const double x = mesh.nodes[mesh.nodeAt(side)].x;
    const double midStep = time + 0.5 * tau;
    const auto driven = [&] { return EndLaw{.velocity = givenVelocity(end, x, time + tau)}; };
    const auto opening = [&](bool isStillOutside) {
        const Mouth mouth(side, mesh, area);
        const auto faceIn = [&](const Gas& gas) {
            const Family inward = side == Side::Left ? Family::Right : Family::Left;
            return FixedEnd(end, inward, gas, {origin.state}, x, midStep).faceState(mouth.inside);
        };
        return openingLaw(mouth, mesh.gases[origin.gas], faceIn, isStillOutside);
    };
    return std::visit(Overloaded{
                          [&](const Wall&) { return driven(); },
                          [&](const DrivenPiston&) { return driven(); },
                          [&](const FreePiston& piston) {
                              const double p = piston.backPressure(midStep);
                              if (!(p >= 0 && std::isfinite(p))) {
                                  throw NumericalFailure(
                                      "the pressure behind the piston is negative or not finite", x, midStep);
                              }
                              return EndLaw{.outside = {0, 0, p}, .pistonMass = piston.mass};
                          },
                          // Any pressure on both ends will do: joining them adds what is missing.
                          [&](const Periodic&) { return EndLaw{.outside = {0, 0, mesh.cells.front().p}}; },
                          [&](const Transmissive&) {
                              return continuedLaw({side, mesh, area}, mesh.gases[origin.gas], origin.state);
                          },
                          [&](const Reservoir&) { return opening(true); },
                          [&](const OpenEnd&) { return opening(true); },
                          [&](const Inflow&) { return opening(false); },
                      },
                      end);
}

} // namespace shockscope::lagrange
