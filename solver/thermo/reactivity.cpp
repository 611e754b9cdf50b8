#include "solver/thermo/reactivity.h"

#include "solver/errors.h"
#include "solver/gas/stream.h"
#include "solver/thermo/lookup.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

constexpr double noticeableHeat = 1e-4; // of p/ρ, which warms a gas by less than 0.01 %

/// What equilibrium at one density and temperature does to a mixture as it was written.
struct Conversion {
    double heatReleased = 0; ///< over p/ρ
    double largestLoss = 0;  ///< of any ingredient, as a share of that ingredient
};

Conversion conversionAt(const Gas& gas, double p, double T) {
    const thermo::Mixture* mixture = mixtureOf(gas);
    if (mixture == nullptr || !mixture->reacts() || !mixture->isMadeOfGases()) {
        return {};
    }
    const thermo::Mixture fresh(mixture->ingredients());
    std::vector<double> hint;
    double rho = 1;
    const double before = fresh.atPressure(p, T, rho, hint).energy + fresh.energyDatum();
    const double after = mixture->at(rho, T, hint).energy + mixture->energyDatum();
    Conversion conversion{(before - after) * rho / p};
    if (conversion.heatReleased < -noticeableHeat) {
        const std::vector<thermo::Portion> products = mixture->portionsAt(rho, T, hint);
        for (const auto& [substance, moles] : mixture->ingredients()) {
            const auto left = std::ranges::find(products, substance, &thermo::Portion::substance);
            conversion.largestLoss =
                std::max(conversion.largestLoss, left == products.end() ? 1 : 1 - left->moles / moles);
        }
    }
    return conversion;
}

} // namespace

std::vector<thermo::Portion> ingredientsOf(const Gas& gas) {
    if (const thermo::Mixture* mixture = mixtureOf(gas)) {
        return mixture->ingredients();
    }
    try {
        return gas.name.empty() ? std::vector<thermo::Portion>() : thermo::portionsOf(gas.name, {});
    } catch (const InputError&) { // a program may call its gas anything
        return {};
    }
}

std::string keyOf(const std::vector<thermo::Portion>& portions) {
    std::string key;
    for (const thermo::Portion& portion : portions) {
        key += fmt::format("{} of {}, ", portion.moles, fmt::ptr(portion.substance.get()));
    }
    return key;
}

std::optional<Gas> inEquilibrium(const Gas& gas) {
    if (gas.model == GasModel::Equilibrium && mixtureOf(gas) != nullptr) {
        return gas;
    }
    const std::vector<thermo::Portion> ingredients = ingredientsOf(gas);
    if (ingredients.empty()) {
        return std::nullopt;
    }
    const auto make = [&] {
        thermo::SpeciesSet products = productsOf(ingredients, {});
        for (const thermo::Portion& portion : ingredients) { // they may come from a user's file
            if (std::ranges::count(products, portion.substance->atoms(), &thermo::Substance::atoms) == 0) {
                products.push_back(portion.substance);
            }
        }
        return makeRealGas(std::make_shared<const thermo::Mixture>(ingredients, products), gas.name);
    };
    try {
        return thermo::remembered(keyOf(ingredients) + "in equilibrium", nullptr, make);
    } catch (const InputError&) { // it has more elements than an equilibrium may
        return std::nullopt;
    }
}

bool wouldReact(const Gas& gas, double p, double T) {
    return conversionAt(gas, p, T).heatReleased > noticeableHeat;
}

bool wouldDecompose(const Gas& gas, double p, double T) {
    constexpr double plain = 0.01; // warm air makes a trace of NO, and is air for all that
    const Conversion conversion = T < ignitionTemperature ? conversionAt(gas, p, T) : Conversion{};
    return conversion.heatReleased < -plain || conversion.largestLoss > plain;
}

Gas frozenAtThroat(const Gas& gas, const State& reservoir) {
    const thermo::Mixture& mixture = *mixtureOf(gas);
    std::vector<double> hint;
    const std::string key = fmt::format("{} {} frozen at the throat from {} {}", gas.name,
                                        keyOf(mixture.portionsAt(1, 0, hint)), reservoir.rho, reservoir.p);
    return thermo::remembered(key, nullptr, [&] {
        const State throat = SteadyStream(gas, reservoir).sonic();
        return makeRealGas(
            std::make_shared<const thermo::Mixture>(mixture, throat.rho, temperature(gas, throat)), gas.name);
    });
}

bool isFrozenAtThroat(const Gas& gas) {
    return mixtureOf(gas) != nullptr && mixtureOf(gas)->freezesOnItsWay();
}

double oxygenDemand(const std::vector<thermo::Portion>& portions) {
    thermo::Atoms atoms = elementsOf(portions);
    return 2 * atoms["c"] + 0.5 * (atoms["h"] + atoms["d"]) - atoms["o"];
}

std::optional<double> equivalenceRatio(const std::vector<thermo::Portion>& portions) {
    double needed = 0;
    double spare = 0;
    for (const thermo::Portion& portion : portions) {
        const double demand = oxygenDemand({portion});
        (demand > 0 ? needed : spare) += std::abs(demand);
    }
    return needed > 0 && spare > 0 ? std::optional(needed / spare) : std::nullopt;
}

} // namespace shockscope
