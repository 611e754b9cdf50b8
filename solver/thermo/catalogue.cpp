#include "solver/gas/catalogue.h"

#include "solver/errors.h"
#include "solver/text.h"
#include "solver/thermo/lookup.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace shockscope {
namespace {

using thermo::molarGasConstant;

double gammaOf(const thermo::Substance& substance, double T) {
    const double cp = substance.at(T).cp;
    return cp / (cp - 1);
}

Species asPerfectGas(const thermo::Substance& substance) {
    constexpr double drift = 0.03;
    constexpr double step = 10; // K
    const double gamma = gammaOf(substance, thermo::roomTemperature);
    double high = 300;
    while (high < substance.high() && std::abs(gammaOf(substance, high + step) / gamma - 1) < drift) {
        high += step;
    }
    constexpr double coolRoom = 250;
    return {substance.name(), substance.name(), substance.molarMass(), gamma, {coolRoom, high}};
}

/// Every built-in gas, with its constants at room temperature.
const std::vector<Species>& furtherSpecies() {
    static const std::vector<Species> further = [] {
        std::vector<Species> all;
        for (const thermo::SubstancePtr& substance : thermo::builtinSpecies()) {
            if (substance->isGas()) {
                all.push_back(asPerfectGas(*substance));
            }
        }
        return all;
    }();
    return further;
}

const Species& findSpecies(std::string_view text) {
    const std::string wanted = lowerCase(text);
    for (const Species& species : gasCatalogue()) {
        if (wanted == species.name || wanted == lowerCase(species.formula)) {
            return species;
        }
    }
    const thermo::SubstancePtr substance = thermo::findSubstance(text, {});
    refuseCharge(*substance);
    const std::string_view name = substance->name();
    const auto listed = std::ranges::find(gasCatalogue(), name, &Species::formula);
    return listed != gasCatalogue().end() ? *listed
                                          : *std::ranges::find(furtherSpecies(), name, &Species::name);
}

/// With the catalogue's formulas for names, and without the terms that are zero.
thermo::Blend catalogued(std::string_view text) {
    thermo::Blend blend = thermo::readBlend(text);
    for (thermo::Term& term : blend.terms) {
        term.name = findSpecies(term.name).formula;
    }
    std::erase_if(blend.terms, [](const thermo::Term& term) { return term.amount == 0; });
    if (blend.basis == thermo::Basis::Mole) {
        blend.basis.reset();
    }
    return blend;
}

std::vector<GasComponent> componentsOf(const thermo::Blend& blend) {
    std::vector<GasComponent> components;
    std::vector<double> molarMasses;
    molarMasses.reserve(blend.terms.size());
    for (const thermo::Term& term : blend.terms) {
        molarMasses.push_back(
            components.emplace_back(GasComponent{&findSpecies(term.name)}).species->molarMass);
    }
    const std::vector<double> fractions = blend.moleFractions(molarMasses);
    for (std::size_t i = 0; i < components.size(); ++i) {
        components[i].fraction = fractions[i];
    }
    return components;
}

} // namespace

std::vector<GasComponent> compositionOf(std::string_view text) {
    return componentsOf(catalogued(text));
}

// Molar masses follow the CIAAW's atomic weights. γ at 298 K and its range follow the polynomials of McBride,
// Gordon and Reno, NASA TM-4513. Limits below 200 K, and the upper ones of the noble gases, are rough
// estimates of where condensation and ionisation begin.
const std::vector<Species>& gasCatalogue() {
    constexpr double monatomic = 5.0 / 3;
    static const std::vector<Species> catalogue{
        {"air", "air", 28.9647e-3, 1.4, {60, 750}},
        {"nitrogen", "N2", 28.0134e-3, 1.4, {60, 800}},
        {"oxygen", "O2", 31.9988e-3, 1.395, {70, 570}},
        {"hydrogen", "H2", 2.01588e-3, 1.405, {200, 1200}},
        {"helium", "He", 4.002602e-3, monatomic, {5, 12000}},
        {"neon", "Ne", 20.1797e-3, monatomic, {25, 11000}},
        {"argon", "Ar", 39.948e-3, monatomic, {70, 8000}},
        {"krypton", "Kr", 83.798e-3, monatomic, {100, 7000}},
        {"xenon", "Xe", 131.293e-3, monatomic, {140, 6000}},
        {"carbon dioxide", "CO2", 44.0095e-3, 1.289, {230, 400}},
        {"methane", "CH4", 16.0425e-3, 1.304, {100, 380}},
        {"sulfur hexafluoride", "SF6", 146.055e-3, 1.094, {220, 790}},
    };
    return catalogue;
}

Gas namedGas(std::string_view text) {
    const thermo::Blend blend = catalogued(text);
    const std::vector<GasComponent> components = componentsOf(blend);
    if (components.size() == 1) {
        const Species& species = *components.front().species;
        return {.gamma = species.gamma,
                .R = molarGasConstant / species.molarMass,
                .name = std::string(species.name)};
    }
    // Molar masses and molar heats add by mole fraction.
    double moles = 0;
    double mass = 0;
    double cvOverR = 0;
    for (const auto& [species, fraction] : components) {
        moles += fraction;
        mass += fraction * species->molarMass;
        cvOverR += fraction / (species->gamma - 1);
    }
    return {.gamma = 1 + moles / cvOverR, .R = molarGasConstant * moles / mass, .name = blend.text()};
}

std::optional<TemperatureRange> constantGammaRange(const Gas& gas) {
    if (gas.name.empty() || gas.model != GasModel::Ideal) {
        return std::nullopt;
    }
    TemperatureRange common{0, std::numeric_limits<double>::infinity()};
    std::vector<GasComponent> components;
    try {
        components = compositionOf(gas.name);
    } catch (const InputError&) { // a rocket's gas, or one from a user's file
        return std::nullopt;
    }
    for (const GasComponent& component : components) {
        common.low = std::max(common.low, component.species->constantGamma.low);
        common.high = std::min(common.high, component.species->constantGamma.high);
    }
    return common;
}

std::optional<std::string> temperatureWarning(const Gas& gas, double coldest, double hottest) {
    const std::optional<TemperatureRange> range = constantGammaRange(gas);
    if (!range || (coldest >= range->low && hottest <= range->high)) {
        return std::nullopt;
    }
    const double reached = hottest > range->high ? hottest : coldest;
    return fmt::format("{} reaches {:.6g} K, but its γ is close to {:.4g} only from {:g} to {:g} K", gas.name,
                       std::round(reached), namedGas(gas.name).gamma, range->low, range->high);
}

} // namespace shockscope
