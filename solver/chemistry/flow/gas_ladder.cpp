#include "solver/chemistry/flow/gas_ladder.h"

#include "solver/thermo/reactivity.h"

#include <limits>
#include <numeric>

namespace shockscope::chemistry {

GasLadder::GasLadder(const Kinetics& kinetics, std::vector<Gas> given, double spacing)
    : m_kinetics(kinetics), m_spacing(spacing), m_gases(std::move(given)) {
    constexpr double hot = 1500;
    for (const thermo::SubstancePtr& substance : kinetics.species()) {
        m_hotCp.push_back(substance->at(hot).cp);
    }
    for (std::size_t i = 0; i < m_gases.size(); ++i) {
        m_rungs.emplace(rungOf(kinetics.amountsOf(ingredientsOf(m_gases[i]))), static_cast<GasIndex>(i));
    }
}

GasLadder::Rung GasLadder::rungOf(std::span<const double> amounts) const {
    constexpr double cpPerMass = 10; // a speed of sound feels an error of c_p a tenth as much
    const double moles = std::reduce(amounts.begin(), amounts.end());
    const double cp = std::inner_product(amounts.begin(), amounts.end(), m_hotCp.begin(), 0.0) / moles;
    return {std::lround(std::log(moles) / m_spacing), std::lround(std::log(cp) / (cpPerMass * m_spacing))};
}

GasIndex GasLadder::indexOf(std::span<const double> amounts) {
    constexpr double trace = 1e-7;
    const Rung rung = rungOf(amounts);
    const auto next = m_rungs.lower_bound(rung);
    if (next != m_rungs.end() && next->first == rung) {
        return next->second;
    }
    if (m_gases.size() == std::numeric_limits<GasIndex>::max()) { // the rungs are close by then
        return (next == m_rungs.end() ? std::prev(next) : next)->second;
    }
    std::vector<thermo::Portion> portions = m_kinetics.portionsOf(amounts);
    std::erase_if(portions, [least = trace * std::reduce(amounts.begin(), amounts.end())](const auto& one) {
        return one.moles < least;
    });
    m_gases.push_back(makeRealGas(std::make_shared<const thermo::Mixture>(std::move(portions)), ""));
    return m_rungs.emplace_hint(next, rung, static_cast<GasIndex>(m_gases.size() - 1))->second;
}

Kinetics kineticsOf(const Mechanism& mechanism, const std::vector<Gas>& gases) {
    std::vector<thermo::Portion> all;
    for (const Gas& gas : gases) {
        std::ranges::copy(ingredientsOf(gas), std::back_inserter(all));
    }
    return {mechanism, all};
}

} // namespace shockscope::chemistry
