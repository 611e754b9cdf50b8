#include "solver/schemes/lagrange/end_law.h"

#include "solver/errors.h"
#include "solver/gas/riemann.h"
#include "solver/schemes/common/fixed_end.h"

#include <algorithm>

namespace shockscope::lagrange {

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

void passOn(EndOrigin& beyond, Side side, const Mesh& mesh) {
    constexpr std::size_t shockCells = 3; // the width of a smeared shock
    constexpr double weakestShock = 1e-3; // as a jump in Mach number across one cell
    const Cell& last = mesh.cells[mesh.cellAt(side)];
    const State state = mesh.state(mesh.cellAt(side));
    for (std::size_t depth = 0; depth < std::min(shockCells, mesh.cells.size()); ++depth) {
        const std::size_t i = mesh.cellAt(side, depth);
        if (mesh.nodes[i].v - mesh.nodes[i + 1].v > weakestShock * soundSpeed(mesh.gasOf(last), state)) {
            return;
        }
    }
    beyond = {last.gas, state};
}

EndLaw endLaw(const End& end, Side side, const Mesh& mesh, const EndOrigin& origin, double time, double tau) {
    const double x = mesh.nodes[mesh.nodeAt(side)].x;
    if (const auto velocity = givenVelocity(end, x, time + tau)) {
        return {.velocity = velocity};
    }
    const double midStep = time + 0.5 * tau;
    if (const auto* piston = std::get_if<FreePiston>(&end)) {
        const double p = piston->backPressure(midStep);
        if (!(p >= 0 && std::isfinite(p))) {
            throw NumericalFailure("the pressure behind the piston is negative or not finite", x, midStep);
        }
        return {.outside = {0, 0, p}, .pistonMass = piston->mass};
    }
    if (std::holds_alternative<Periodic>(end)) {
        // Any pressure on both ends will do: joining them adds what is missing.
        return {.outside = {0, 0, mesh.cells.front().p}};
    }

    if (std::holds_alternative<Transmissive>(end)) {
        // The gas beyond answers the node as it would a piston.
        const Gas& gas = mesh.gases[origin.gas];
        const double v = mesh.nodes[mesh.nodeAt(side)].v;
        const State pushed =
            waveToVelocity(gas, origin.state, side == Side::Left ? Family::Left : Family::Right, v).behind;
        return {.outside = {pushed.rho, v, pushed.p},
                .impedance = pushed.rho * soundSpeed(gas, pushed),
                .isOpen = true};
    }

    // The outside of any other open end acts as a characteristic through the state at its face.
    const State inside = mesh.state(mesh.cellAt(side));
    const Gas& gasInside = mesh.gasOf(mesh.cells[mesh.cellAt(side)]);
    const auto faceIn = [&](const Gas& gas) {
        const Family inward = side == Side::Left ? Family::Right : Family::Left;
        return FixedEnd(end, inward, gas, {origin.state}, x, midStep).faceState(inside);
    };
    State face = faceIn(gasInside);
    const bool leaving = outward(side) * face.u >= 0;
    if (!leaving && gasInside != mesh.gases[origin.gas]) {
        face = faceIn(mesh.gases[origin.gas]);
    }
    // A subsonic jet has the pressure outside it whatever its speed, and needs no such estimate.
    constexpr double sonicMargin = 1e-9; // a choked face is sonic only to round-off
    const bool isStillOutside =
        std::holds_alternative<OpenEnd>(end) || std::holds_alternative<Reservoir>(end);
    const bool isJet = leaving && isStillOutside && std::abs(machNumber(gasInside, face)) < 1 - sonicMargin;
    return {.outside = face, .impedance = isJet ? 0 : face.rho * soundSpeed(gasInside, face), .isOpen = true};
}

} // namespace shockscope::lagrange
