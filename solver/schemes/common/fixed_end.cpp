#include "solver/schemes/common/fixed_end.h"

#include "solver/errors.h"
#include "solver/gas/reservoir.h"
#include "solver/gas/riemann.h"
#include "solver/gas/state_law.h"
#include "solver/overloaded.h"
#include "solver/schemes/common/cell_gas.h"
#include "solver/schemes/common/continuation.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace shockscope {

FixedEnd::FixedEnd(const End& end, Family inward, Gas gas, const EndMemory& memory, double x, double time)
    : m_inward(inward), m_gas(std::move(gas)), m_outside(memory.atStart) {
    const auto refusePiston = [] { throw std::invalid_argument("a piston is no fixed end"); };
    std::visit(Overloaded{
                   [&](const Wall&) { m_kind = Kind::Wall; },
                   [&](const Periodic&) { m_kind = Kind::Periodic; },
                   [&](const Reservoir& reservoir) {
                       const double p0 = reservoir.p0(time);
                       m_kind = Kind::StillGas;
                       m_outside = {densityAt(m_gas, p0, reservoir.T0(time)), 0, p0};
                   },
                   [&](const OpenEnd& open) {
                       const double p = open.p(time);
                       m_kind = Kind::StillGas;
                       m_outside = {onIsentrope(m_gas, memory.atStart, p).rho, 0, p};
                   },
                   [&](const Inflow& inflow) {
                       m_kind = Kind::Stream;
                       m_outside = {inflow.rho(time), sign(inward) * inflow.u(time), inflow.p(time)};
                   },
                   [&](const Transmissive&) {
                       const std::optional<State>& beyond =
                           memory.beyond ? memory.beyond : memory.aheadOfShock;
                       m_kind = Kind::Transmissive;
                       m_copiesInside = !beyond;
                       if (beyond) {
                           m_outside = inward == Family::Right ? *beyond : mirrored(*beyond);
                       }
                   },
                   [&](const DrivenPiston&) { refusePiston(); },
                   [&](const FreePiston&) { refusePiston(); },
               },
               end);
    if (m_kind == Kind::StillGas && m_gas.model == GasModel::Isothermal) {
        m_outside.rho = m_outside.p / (m_gas.isothermalSoundSpeed * m_gas.isothermalSoundSpeed);
    }
    if (!(m_outside.rho > 0 && m_outside.p > 0 && std::isfinite(m_outside.rho + m_outside.u + m_outside.p))) {
        throw NumericalFailure(
            fmt::format("the gas outside the {} end needs a positive, finite pressure and density, and has "
                        "p = {:.6g}, rho = {:.6g}, u = {:.6g}",
                        inward == Family::Right ? "left" : "right", m_outside.p, m_outside.rho,
                        sign(inward) * m_outside.u),
            x, time);
    }
}

State FixedEnd::faceState(const State& inside) const {
    return faceAgainst(m_gas, inside);
}

State FixedEnd::faceAgainst(const Gas& insideGas, const State& inside) const {
    return m_inward == Family::Right ? leftFaceState(insideGas, inside)
                                     : mirrored(leftFaceState(insideGas, mirrored(inside)));
}

/// However far the pressure outside is from that inside, the wave that enters a settled flow is weak.
State FixedEnd::realFaceOnStillGas(const Gas& insideGas, const State& inside) const {
    const Gas tangent = tangentGas(insideGas, inside);
    const bool holdsShockBack = m_outside.p > inside.p && machNumber(tangent, inside) < -1;
    if (!holdsShockBack) {
        const State face = besideStillGas(m_gas, m_outside, tangent, inside);
        if (isWeakWave(inside.p, face.p)) {
            return face;
        }
    }
    return besideStillGas(m_gas, m_outside, insideGas, inside);
}

State FixedEnd::leftFaceState(const Gas& insideGas, const State& inside) const {
    switch (m_kind) {
    case Kind::Wall:
        return stalled(insideGas, inside, Family::Right);
    case Kind::StillGas:
        return insideGas.isReal() ? realFaceOnStillGas(insideGas, inside)
                                  : besideStillGas(m_gas, m_outside, insideGas, inside);
    case Kind::Transmissive:
        return m_copiesInside || areAlike(inside, m_outside)
                   ? inside
                   : stateAtJump(m_gas, m_outside, insideGas, inside);
    case Kind::Stream:
        return solveRiemannQuickly(m_gas, m_outside, insideGas, inside).at(0);
    case Kind::Periodic:
        break;
    }
    return inside;
}

} // namespace shockscope
