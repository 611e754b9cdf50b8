#include "solver/analysis/design/driver_flow.h"

#include "solver/gas/riemann.h"
#include "solver/gas/rising_root.h"
#include "solver/gas/state_law.h"
#include "solver/gas/stream.h"

namespace shockscope {

DriverFlow::DriverFlow(const Gas& gas, const State& rest, double contraction)
    : m_gas(&gas), m_rest(rest), m_contraction(contraction) {
    if (contraction == 1) {
        return; // one fan does it all
    }
    m_choking = waveToPressure(gas, rest, Family::Left, 0).at(0);
    if (contraction < 1) {
        m_choked = SteadyStream(gas, m_choking)
                       .atFlux(m_choking.rho * m_choking.u * contraction, Branch::Supersonic);
        return;
    }
    const auto surplus = [&](double logU) {
        const State state = behindFan(std::exp(logU));
        return std::log(state.rho * state.u * contraction / SteadyStream(gas, state).chokedFlux());
    };
    const double sonic = std::log(m_choking.u);
    m_choking = behindFan(std::exp(risingRoot(surplus, {.x = sonic - std::log(contraction), .high = sonic})));
    m_choked = SteadyStream(gas, m_choking).sonic();
}

State DriverFlow::behindFan(double u) const {
    return waveToVelocity(*m_gas, m_rest, Family::Left, u).behind;
}

State DriverFlow::throughChange(const State& state) const {
    return SteadyStream(*m_gas, state).atFlux(state.rho * state.u * m_contraction, Branch::Subsonic);
}

double DriverFlow::escapeSpeed() const {
    return waveToPressure(*m_gas, m_contraction == 1 ? m_rest : m_choked, Family::Left, 0).behind.u;
}

State DriverFlow::behindContact(double u) const {
    if (m_contraction == 1) {
        return behindFan(u);
    }
    const double fastestUnchoked = throughChange(m_choking).u;
    if (u <= fastestUnchoked) {
        const auto lead = [&](double logU) {
            return std::log(throughChange(behindFan(std::exp(logU))).u / u);
        };
        const RootGuess guess{.x = std::log(m_choking.u * u / fastestUnchoked),
                              .high = std::log(m_choking.u)};
        // Next to Mach 1 the velocity is steep in the flux, so what the root leaves over is put right by a
        // wave.
        return waveToVelocity(*m_gas, throughChange(behindFan(std::exp(risingRoot(lead, guess)))),
                              Family::Left, u)
            .behind;
    }
    if (u < behindStandingShock(*m_gas, m_choked).u) {
        // The gas is slower than a shock at the mouth would leave it, so one stands within the widening. Mass
        // flow and total enthalpy pass it unchanged.
        const double rho = m_choked.rho * m_choked.u / u;
        const double h = enthalpy(*m_gas, m_choked) + 0.5 * (m_choked.u * m_choked.u - u * u);
        return {rho, u, pressureAtEnthalpy(*m_gas, rho, h)};
    }
    return waveToVelocity(*m_gas, m_choked, Family::Left, u).behind;
}

} // namespace shockscope
