#include "solver/analysis/design/incident_shock.h"

#include "solver/gas/riemann.h"
#include "solver/gas/rising_root.h"
#include "solver/gas/state_law.h"
#include "solver/thermo/reactivity.h"

namespace shockscope {

IncidentShock::IncidentShock(const Gas& gas, double p, double T)
    : m_gas(gas), m_fresh(wouldReact(gas, p, T) || wouldDecompose(gas, p, T) ? unreacted(gas) : gas),
      m_ahead{densityAt(m_fresh, p, T), 0, p}, m_a(soundSpeed(m_fresh, m_ahead)) {
    if (!reacts()) {
        return;
    }
    m_enthalpy =
        enthalpy(m_fresh, m_ahead) + mixtureOf(m_fresh)->energyDatum() - mixtureOf(gas)->energyDatum();
    const double explosion = pressureAtEnergy(gas, m_ahead.rho, m_enthalpy - p / m_ahead.rho);
    m_burns = explosion > p;
    if (!m_burns) { // the shocks slow down without a limit, and the weakest is the one that keeps up with
                    // sound
        m_logLeastP = risingRoot([&](double logP) { return std::log(machOf(burntAt(logP))); },
                                 {.x = std::log(2 * p), .slope = 0.5, .low = std::log(p)});
        return;
    }
    // The burnt gas leaves the front ever more slowly as the pressure rises from that of an explosion at
    // constant volume. The weakest detonation is the one that it leaves at the speed of sound.
    const auto slowness = [&](double logP) {
        const State burnt = burntAt(logP);
        return localGamma(gas, burnt) * burnt.p * (burnt.rho / m_ahead.rho - 1) / (burnt.p - p) - 1;
    };
    m_logLeastP =
        risingRoot(slowness, {.x = std::log(2 * explosion), .low = std::log(std::max(explosion, p))});
}

/// On the Hugoniot, h₂ − h₁ = (p₂ − p₁)(v₁ + v₂)/2.
State IncidentShock::burntAt(double logP) const {
    const double p = std::exp(logP);
    const double rise = p - m_ahead.p;
    const auto surplus = [&](double logThinning) {
        const double rho = m_ahead.rho * std::exp(-logThinning);
        return std::log((enthalpy(m_gas, {rho, 0, p}) - 0.5 * rise / rho) /
                        (m_enthalpy + 0.5 * rise / m_ahead.rho));
    };
    const double gamma = m_gas.gamma;
    const double guess = (m_enthalpy * m_ahead.rho + 0.5 * rise) / (gamma / (gamma - 1) * p - 0.5 * rise);
    const double rho = m_ahead.rho * std::exp(-risingRoot(surplus, {std::log(guess)}));
    return {rho, std::sqrt(std::max(0.0, rise * (1 / m_ahead.rho - 1 / rho))), p};
}

double IncidentShock::machOf(const State& burnt) const {
    return (burnt.p - m_ahead.p) / (m_ahead.rho * burnt.u * m_a);
}

double IncidentShock::weakestMach() const {
    return burns() ? machOf(burntAt(m_logLeastP)) : 1;
}

State IncidentShock::behind(double mach) const {
    if (!reacts()) {
        return shockOfMach(m_gas, m_ahead, Family::Right, mach).behind;
    }
    const double unburnt = std::log(m_ahead.p * shockPressureRatio(m_fresh.gamma, mach));
    return burntAt(risingRoot([&](double logP) { return std::log(machOf(burntAt(logP)) / mach); },
                              {.x = std::max(unburnt, m_logLeastP), .slope = 0.5, .low = m_logLeastP}));
}

double IncidentShock::machForVelocity(double u) const {
    if (!reacts()) {
        return waveToVelocity(m_gas, m_ahead, Family::Right, u).headSpeed / m_a;
    }
    return machOf(burntAt(risingRoot([&](double logP) { return std::log(burntAt(logP).u / u); },
                                     {.x = m_logLeastP, .low = m_logLeastP})));
}

} // namespace shockscope
