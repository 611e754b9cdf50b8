#include "solver/thermo/mixture.h"

#include "solver/errors.h"
#include "solver/thermo/frozen_expansion.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace shockscope::thermo {
namespace {

/// Even ammonia at 1 Pa has finished forming by this temperature.
constexpr double endOfChemistry = 100;

std::vector<Portion> inAKilogram(std::vector<Portion> portions) {
    double mass = 0;
    for (const Portion& portion : portions) {
        mass += portion.moles * portion.substance->molarMass();
    }
    for (Portion& portion : portions) {
        portion.moles /= mass;
    }
    return portions;
}

/// Its energy includes that of formation.
ThermoPoint frozenPoint(const std::vector<Portion>& portions, double rho, const Temperature& T) {
    const double logCrowding = std::log(rho) + T.log + std::log(molarGasConstant / standardPressure);
    double moles = 0;
    Molar sum;
    for (const auto& [substance, n] : portions) {
        if (n > 0) {
            const Molar molar = substance->at(T);
            moles += n;
            sum.cp += n * molar.cp;
            sum.h += n * molar.h;
            sum.s += n * (molar.s - std::log(n) - logCrowding);
        }
    }
    const double RT = molarGasConstant * T.value;
    return {.T = T.value,
            .p = rho * RT * moles,
            .energy = RT * (sum.h - moles),
            .entropy = molarGasConstant * sum.s,
            .gamma = sum.cp / (sum.cp - moles)};
}

double startOfData(const std::vector<Portion>& portions) {
    double lowest = roomTemperature;
    for (const Portion& portion : portions) {
        lowest = portion.moles > 0 ? std::min(lowest, portion.substance->low()) : lowest;
    }
    return lowest;
}

std::vector<Portion> paired(const SpeciesSet& products, const std::vector<double>& moles) {
    std::vector<Portion> portions;
    portions.reserve(products.size());
    for (std::size_t j = 0; j < products.size(); ++j) {
        portions.push_back({products[j], moles[j]});
    }
    return portions;
}

} // namespace

Atoms elementsOf(const std::vector<Portion>& portions) {
    Atoms elements;
    for (const Portion& portion : portions) {
        for (const auto& [symbol, count] : portion.substance->atoms()) {
            elements[symbol] += count * portion.moles;
        }
    }
    return elements;
}

Mixture::Mixture(std::vector<Portion> ingredients)
    : m_ingredients(inAKilogram(std::move(ingredients))), m_cold(m_ingredients),
      m_coldLimit(startOfData(m_cold)) {
    setDatum();
}

Mixture::Mixture(std::vector<Portion> ingredients, SpeciesSet products)
    : m_ingredients(inAKilogram(std::move(ingredients))),
      m_equilibrium(std::in_place, std::move(products), elementsOf(m_ingredients)) {
    std::vector<double> hint;
    const std::optional<Equilibrium::Solution> cold = m_equilibrium->solve(1, endOfChemistry, hint);
    if (!cold) {
        throw InputError({}, "no mixture of the species has these elements in these proportions");
    }
    m_cold = paired(m_equilibrium->products(), cold->moles);
    m_coldLimit = std::min(endOfChemistry, startOfData(m_cold));
    setDatum();
}

Mixture::Mixture(std::vector<Portion> ingredients, SpeciesSet products, std::vector<std::string> leftOut)
    : Mixture(std::move(ingredients), std::move(products)) {
    m_leftOut = std::move(leftOut);
}

Mixture::Mixture(const Mixture& reacting, double rho, double T)
    : m_ingredients(reacting.m_ingredients), m_equilibrium(reacting.m_equilibrium),
      m_leftOut(reacting.m_leftOut) {
    std::vector<double> hint;
    m_cold = reacting.portionsAt(rho, T, hint);
    m_coldLimit = std::min(T, startOfData(m_cold));
    m_expansion = std::make_shared<const FrozenExpansion>(
        [&](double density, double temperature) { return solve(density, temperature, hint).point; }, rho, T);
    setDatum();
}

bool Mixture::isMadeOfGases() const {
    return std::ranges::all_of(m_ingredients,
                               [](const Portion& portion) { return portion.substance->isGas(); });
}

void Mixture::setDatum() {
    const ThermoPoint cold = frozenPoint(m_cold, 1, m_coldLimit);
    m_datum = cold.energy - cold.p / (cold.gamma - 1);
}

bool Mixture::isFrozenAt(double T) const {
    return !reacts() || T <= (m_expansion ? m_expansion->freezingTemperature() : endOfChemistry);
}

Equilibrium::Solution Mixture::solve(double rho, double T, std::vector<double>& hint) const {
    std::optional<Equilibrium::Solution> solution = m_equilibrium->solve(rho, T, hint);
    if (!solution) { // a mixture that has one equilibrium has them all
        throw std::runtime_error(
            fmt::format("no chemical equilibrium was found at {:g} kg/m³ and {:g} K", rho, T));
    }
    return std::move(*solution);
}

ThermoPoint Mixture::at(double rho, double T, std::vector<double>& hint) const {
    ThermoPoint point;
    if (isFrozenAt(T)) {
        point = frozenPoint(m_cold, rho, T);
    } else {
        point = m_expansion ? m_expansion->at(rho, T) : solve(rho, T, hint).point;
    }
    point.energy -= m_datum;
    return point;
}

ThermoPoint Mixture::atPressure(double p, double T, double& rho, std::vector<double>& hint) const {
    // ln p rises with ln ρ at a slope of at most 1, and of more than a half, so this contracts.
    constexpr int mostRounds = 200;
    constexpr double closeEnough = 1e-11;
    ThermoPoint point = at(rho, T, hint);
    for (int round = 0; round < mostRounds && std::abs(point.p / p - 1) > closeEnough; ++round) {
        rho *= p / point.p;
        point = at(rho, T, hint);
    }
    return point;
}

std::vector<Portion> Mixture::portionsAt(double rho, double T, std::vector<double>& hint) const {
    if (isFrozenAt(T)) {
        return m_cold;
    }
    return paired(m_equilibrium->products(),
                  solve(m_expansion ? m_expansion->densityAt(T) : rho, T, hint).moles);
}

Atoms Mixture::potentialsAt(double rho, double T, std::vector<double>& hint) const {
    solve(rho, T, hint);
    Atoms potentials = elementsOf(m_ingredients);
    for (std::size_t element = 0; auto& [symbol, potential] : potentials) {
        potential = Equilibrium::potentialIn(hint, element++);
    }
    return potentials;
}

} // namespace shockscope::thermo
