#include "solver/schemes/common/fixed_end.h"

#include "solver/errors.h"
#include "solver/gas/riemann.h"

#include <boost/math/tools/toms748_solve.hpp>
#include <fmt/format.h>

namespace shockscope {

void EndMemory::watch(const Gas& gas, Family inward, const State& atEnd, const State& furtherIn) {
    constexpr double weakestShock =
        1e-3; // a gentler rise in pressure is as good as linear, and leaves cleanly
    const bool compressed = furtherIn.p > (1 + weakestShock) * atEnd.p;
    const bool pushedOut =
        sign(inward) * (atEnd.u - furtherIn.u) > 0.1 * weakestShock * soundSpeed(gas, atEnd);
    constexpr int stepsToSettle = 30; // for the ripple that a shock leaves behind to clear the end cell
    if (compressed && pushedOut) {
        aheadOfShock = aheadOfShock.value_or(atEnd);
        stepsSinceShock = 0;
    } else if (aheadOfShock && ++stepsSinceShock > stepsToSettle) {
        aheadOfShock.reset();
    }
}

FixedEnd::FixedEnd(const End& end, Family inward, Gas gas, const EndMemory& memory, double x, double time)
    : m_inward(inward), m_gas(std::move(gas)), m_outside(memory.atStart) {
    if (const auto* reservoir = std::get_if<Reservoir>(&end)) {
        const double p0 = reservoir->p0(time);
        m_kind = Kind::StillGas;
        m_outside = {p0 / (m_gas.R * reservoir->T0(time)), 0, p0};
    } else if (const auto* open = std::get_if<OpenEnd>(&end)) {
        const double p = open->p(time);
        m_kind = Kind::StillGas;
        m_outside = {memory.atStart.rho * std::pow(p / memory.atStart.p, 1 / m_gas.gamma), 0, p};
    } else if (const auto* inflow = std::get_if<Inflow>(&end)) {
        m_kind = Kind::Stream;
        m_outside = {inflow->rho(time), sign(inward) * inflow->u(time), inflow->p(time)};
    } else if (std::holds_alternative<Transmissive>(end) && memory.aheadOfShock) {
        // Copying the inside of a smeared shock outwards would send back a few per cent of it.
        m_kind = Kind::Stream;
        m_outside = inward == Family::Right ? *memory.aheadOfShock : mirrored(*memory.aheadOfShock);
    } else if (std::holds_alternative<Transmissive>(end)) {
        m_kind = Kind::Transmissive;
    } else if (std::holds_alternative<Periodic>(end)) {
        m_kind = Kind::Periodic;
    }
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
    return m_inward == Family::Right ? leftFaceState(inside) : mirrored(leftFaceState(mirrored(inside)));
}

State FixedEnd::leftFaceState(const State& inside) const {
    switch (m_kind) {
    case Kind::Wall: {
        const State stopped = waveToVelocity(m_gas, inside, Family::Right, 0).behind;
        return {stopped.rho, 0, stopped.p};
    }
    case Kind::StillGas: {
        const Wave wave = waveToPressure(m_gas, inside, Family::Right, m_outside.p);
        return wave.behind.u > 0 ? drawnIn(inside) : wave.at(0);
    }
    case Kind::Stream:
        return solveRiemann(m_gas, m_outside, m_gas, inside).at(0);
    case Kind::Transmissive:
    case Kind::Periodic:
        break;
    }
    return inside;
}

/// The still gas expands steadily until it matches the gas behind the entering wave, or until it chokes.
State FixedEnd::drawnIn(const State& inside) const {
    const double a0 = soundSpeed(m_gas, m_outside);
    const bool isothermal = m_gas.model == GasModel::Isothermal;
    const double delta = isothermal ? 0 : m_gas.delta();
    const auto expandedTo = [&](double u) {
        const double squared = (u / a0) * (u / a0);
        const double cooling = 1 - delta * squared;
        const double thinning = isothermal ? std::exp(-0.5 * squared) : std::pow(cooling, 0.5 / delta);
        return State{m_outside.rho * thinning, u, m_outside.p * thinning * cooling};
    };
    const auto mismatch = [&](double u) {
        return u - waveToPressure(m_gas, inside, Family::Right, expandedTo(u).p).behind.u;
    };
    const double sonic = a0 / std::sqrt(1 + delta);
    const double mismatchWhenChoked = mismatch(sonic);
    if (!(mismatchWhenChoked > 0)) {
        return expandedTo(sonic);
    }
    constexpr double roundOff = 1e-15; // of the speed of sound
    std::uintmax_t mostIterations = 100;
    const auto [low, high] = boost::math::tools::toms748_solve(
        mismatch, 0.0, sonic, mismatch(0), mismatchWhenChoked,
        [a0](double a, double b) { return b - a <= roundOff * a0; }, mostIterations);
    return expandedTo(0.5 * (low + high));
}

} // namespace shockscope
