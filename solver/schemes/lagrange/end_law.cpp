#include "solver/schemes/lagrange/end_law.h"

#include "solver/errors.h"
#include "solver/schemes/common/fixed_end.h"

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

    // The outside of an open end acts as a characteristic through the state at its face.
    const State inside = mesh.state(mesh.cellAt(side));
    const Gas& gasInside = mesh.gasOf(mesh.cells[mesh.cellAt(side)]);
    const auto faceIn = [&](const Gas& gas) {
        const Family inward = side == Side::Left ? Family::Right : Family::Left;
        return FixedEnd(end, inward, gas, origin.state, x, midStep).faceState(inside);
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
