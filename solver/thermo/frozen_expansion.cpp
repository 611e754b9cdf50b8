#include "solver/thermo/frozen_expansion.h"

#include "solver/gas/rising_root.h"

namespace shockscope::thermo {
namespace {

/// In ln T. The stations reach 1.41 times the throat's temperature, and no reservoir has more than 4/3.
constexpr double stationSpacing = 0.015;

} // namespace

FrozenExpansion::FrozenExpansion(const std::function<ThermoPoint(double, double)>& equilibrium, double rho,
                                 double T)
    : m_T(T), m_entropy(equilibrium(rho, T).entropy) {
    double logRho = std::log(rho);
    double rise = 0;
    for (std::size_t i = 0; i < m_stations.size(); ++i) {
        const double here = T * std::exp(stationSpacing * i);
        ThermoPoint point;
        const auto lack = [&](double x) {
            point = equilibrium(std::exp(x), here);
            return (m_entropy - point.entropy) * std::exp(x) * here / point.p;
        };
        const double next = risingRoot(lack, {logRho + rise});
        rise = next - logRho;
        logRho = next;
        m_stations[i] = {logRho, point.p / std::exp(logRho), point.energy, point.gamma};
    }
}

/// By Lagrange's cubics, and beyond the last station as a gas of constant γ.
FrozenExpansion::Station FrozenExpansion::stationAt(double T) const {
    const int last = static_cast<int>(m_stations.size()) - 1;
    const double place = std::log(T / m_T) / stationSpacing;
    if (!(place < last)) {
        const Station& end = m_stations.back();
        const double heating = (place - last) * stationSpacing;
        const double capacity = 1 / (end.gamma - 1);
        return {end.logRho + capacity * heating, end.theta * std::exp(heating),
                end.energy + capacity * end.theta * std::expm1(heating), end.gamma};
    }
    const int first = std::clamp(static_cast<int>(place) - 1, 0, last - 3);
    Station sum;
    for (int i = first; i < first + 4; ++i) {
        double weight = 1;
        for (int k = first; k < first + 4; ++k) {
            weight *= k == i ? 1 : (place - k) / (i - k);
        }
        sum.logRho += weight * m_stations[i].logRho;
        sum.theta += weight * m_stations[i].theta;
        sum.energy += weight * m_stations[i].energy;
        sum.gamma += weight * m_stations[i].gamma;
    }
    return sum;
}

ThermoPoint FrozenExpansion::at(double rho, double T) const {
    constexpr double step = 1e-4;
    const Station here = stationAt(T);
    const double frozenR = m_stations.front().theta / m_T;
    return {.T = T,
            .p = rho * here.theta,
            .energy = here.energy,
            .entropy = m_entropy + frozenR * (here.logRho - std::log(rho)),
            .gamma = here.gamma,
            .swelling = (stationAt(T * (1 + step)).theta / here.theta - 1) / step};
}

double FrozenExpansion::densityAt(double T) const {
    const double hottest = m_T * std::exp(stationSpacing * (m_stations.size() - 1));
    return std::exp(stationAt(std::min(T, hottest)).logRho);
}

} // namespace shockscope::thermo
