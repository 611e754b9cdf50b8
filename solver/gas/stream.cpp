#include "solver/gas/stream.h"

#include "solver/gas/real_gas_parts.h"
#include "solver/gas/riemann.h"
#include "solver/gas/rising_root.h"
#include "solver/gas/state_law.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

/// The steady flow of an isothermal gas is the limit of an ideal one's.
double steadyGamma(const Gas& gas, const State& state) {
    constexpr double nearlyOne = 1 + 1e-7;
    return gas.model == GasModel::Isothermal ? nearlyOne : localGamma(gas, state);
}

/// The state at the Mach number M with the entropy and total enthalpy of `state`, if γ kept its value there.
State atConstantGamma(const Gas& gas, const State& state, double M) {
    const double gamma = localGamma(gas, state);
    const double a2 = gamma * state.p / state.rho;
    const double cooling = (1 + 0.5 * (gamma - 1) * state.u * state.u / a2) / totalTemperatureRatio(gamma, M);
    const double thinning = gas.model == GasModel::Isothermal
                                ? std::exp(0.5 * (state.u * state.u / a2 - M * M))
                                : std::pow(cooling, 1 / (gamma - 1));
    return {state.rho * thinning, M * std::sqrt(a2 * cooling), state.p * thinning * cooling};
}

double totalEnthalpyOf(const Gas& gas, const State& state) {
    return enthalpy(gas, state) + 0.5 * state.u * state.u;
}

/// States along one isentrope of a real gas. Each search starts from the last state found, so a root finder
/// that closes in on a pressure soon needs one look at the table for each trial.
class IsentropeWalk {
public:
    IsentropeWalk(const Gas& gas, const State& start)
        : m_table(gas.real->table()), m_start(start), m_logP(std::log(start.p)),
          m_logTheta(std::log(start.p / start.rho)), m_entry(m_table.at(m_logP - m_logTheta, m_logTheta)),
          m_entropy(m_entry.entropy), m_theta(start.p / start.rho) {}

    /// To exp(logRatio) times the pressure at the start.
    void goTo(double logRatio) {
        const double cooling = 1 - 1 / m_entry.gamma;
        const auto excess = [&](double y) {
            m_entry = m_table.at(m_logP + logRatio - y, y);
            return m_entry.entropy - m_entropy;
        };
        m_logTheta =
            risingRoot(excess, {m_logTheta + cooling * (logRatio - m_logRatio), m_entry.R / cooling});
        m_logRatio = logRatio;
        m_theta = std::exp(m_logTheta);
    }

    double p() const { return m_start.p * std::exp(m_logRatio); }
    double rho() const { return p() / m_theta; }
    double soundSpeed() const { return std::sqrt(m_entry.gamma * m_theta); }
    double enthalpy() const { return (m_entry.capacity + 1) * m_theta; }

private:
    const GasTable& m_table;
    State m_start;
    double m_logP;
    double m_logTheta;
    TableEntry m_entry;
    double m_entropy;
    double m_theta;
    double m_logRatio = 0;
};

/// The same in any gas. The velocity is positive.
State reachingMach(const Gas& gas, const State& state, double M) {
    const State guess = atConstantGamma(gas, state, M);
    if (!gas.isReal() || (M == 0 && state.u == 0) || !(guess.p > 0)) {
        return guess;
    }
    IsentropeWalk walk(gas, state);
    const double total = walk.enthalpy() + 0.5 * state.u * state.u;
    const double slope = state.p / (state.rho * walk.enthalpy());
    const auto excess = [&](double x) {
        walk.goTo(x);
        const double u = M * walk.soundSpeed();
        return std::log((walk.enthalpy() + 0.5 * u * u) / total);
    };
    walk.goTo(risingRoot(excess, {std::log(guess.p / state.p), slope}));
    return {walk.rho(), M * walk.soundSpeed(), walk.p()};
}

} // namespace

State broughtToRest(const Gas& gas, const State& state) {
    return state.rho > 0 && state.p > 0 ? reachingMach(gas, state, 0) : State{};
}

SteadyStream::SteadyStream(const Gas& gas, const State& state)
    : m_gas(&gas), m_direction(state.u < 0 ? -1 : 1), m_totalEnthalpy(totalEnthalpyOf(gas, state)),
      m_stagnant(reachingMach(gas, state, 0)), m_sonic(atMach(1)) {}

State SteadyStream::atPressure(double p) const {
    if (p >= m_stagnant.p) {
        return m_stagnant;
    }
    State state = onIsentrope(*m_gas, m_stagnant, p);
    state.u = m_direction * std::sqrt(2 * std::max(0.0, m_totalEnthalpy - enthalpy(*m_gas, state)));
    return state;
}

State SteadyStream::atMach(double M) const {
    State state = reachingMach(*m_gas, m_stagnant, M);
    state.u *= m_direction;
    return state;
}

State SteadyStream::atFlux(double flux, Branch branch) const {
    if (flux >= chokedFlux()) {
        return m_sonic;
    }
    if (!(flux > 0)) {
        return branch == Branch::Subsonic ? m_stagnant : atPressure(0);
    }
    const double M = machFromAreaRatio(steadyGamma(*m_gas, m_sonic), chokedFlux() / flux, branch);
    State state = atConstantGamma(*m_gas, m_sonic, M);
    if (m_gas->isReal()) {
        // At a given flux the total enthalpy is least at Mach 1, and rises with the distance x from it in ln
        // p.
        const double side = branch == Branch::Subsonic ? 1 : -1;
        IsentropeWalk walk(*m_gas, m_sonic);
        const auto excess = [&](double x) {
            walk.goTo(side * x);
            const double u = flux / walk.rho();
            return std::log((walk.enthalpy() + 0.5 * u * u) / m_totalEnthalpy);
        };
        const double slope = std::abs(1 - M * M) * state.p / (state.rho * m_totalEnthalpy);
        walk.goTo(side * risingRoot(excess, {.x = std::abs(std::log(state.p / m_sonic.p)),
                                             .slope = std::max(slope, 1e-9),
                                             .low = 0}));
        state = {walk.rho(), 0, walk.p()};
    }
    state.u = m_direction * flux / state.rho;
    return state;
}

State behindStandingShock(const Gas& gas, const State& ahead) {
    const double M = std::abs(machNumber(gas, ahead));
    if (!(M > 1)) {
        return ahead;
    }
    State behind = shockOfMach(gas, ahead, ahead.u > 0 ? Family::Left : Family::Right, M).behind;
    behind.u = ahead.rho * ahead.u / behind.rho;
    return behind;
}

} // namespace shockscope
