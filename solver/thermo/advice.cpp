#include "solver/thermo/advice.h"

#include "solver/gas/catalogue.h"
#include "solver/gas/rising_root.h"
#include "solver/text.h"
#include "solver/thermo/reactivity.h"
#include "solver/thermo/rocket.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace shockscope {
namespace {

/// Carbon that finds no oxygen ends as a solid.
bool formsSoot(const thermo::Mixture& mixture) {
    thermo::Atoms elements = elementsOf(mixture.ingredients());
    return elements["c"] > elements["o"];
}

std::string offerOf(GasModel model) {
    return fmt::format("; model = \"{}\" follows it", modelName(model));
}

/// Below its data a species keeps its last c_p, which is right as far as the catalogue holds its γ constant.
double coldestTrusted(const thermo::Substance& substance) {
    constexpr double margin = 0.93; // many fits begin at 300 K, and a cold laboratory is no cause for alarm
    double low = margin * substance.low();
    for (const Species& species : gasCatalogue()) {
        if (lowerCase(species.formula) == lowerCase(substance.name())) {
            low = std::min(low, species.constantGamma.low);
        }
    }
    return low;
}

/// The share by which c_p would move from the end of the data to T, if it kept its power of the temperature.
double trendBeyondData(const thermo::Substance& substance, double T) {
    constexpr double step = 0.01;
    const double end = T > substance.high() ? substance.high() : substance.low();
    const double inside = end * std::exp(T > end ? -step : step);
    const double power = std::log(substance.at(end).cp / substance.at(inside).cp) / std::log(end / inside);
    return std::abs(std::pow(T / end, power) - 1);
}

} // namespace

std::optional<GasModel> betterModel(const Gas& gas, double hottest) {
    const std::optional<TemperatureRange> range = constantGammaRange(gas);
    if (!range || !(hottest > range->high)) {
        return std::nullopt;
    }
    const Gas reacting = gasOf({gas.name, GasModel::Equilibrium});
    const thermo::Mixture& mixture = *mixtureOf(reacting);
    if (formsSoot(mixture) || wouldReact(reacting, thermo::standardPressure, thermo::roomTemperature)) {
        return GasModel::Frozen;
    }
    constexpr double hottestData = 20'000;
    constexpr double noticeable = 1.01;
    const double T = std::min(hottest, hottestData);
    std::vector<double> hint;
    double rho = 1;
    const double frozen =
        thermo::Mixture(mixture.ingredients()).atPressure(thermo::standardPressure, T, rho, hint).energy;
    const bool onlyIonises = gas.gamma > 1.66; // atoms have nothing that a frozen gas could add
    const bool dissociates = mixture.at(rho, T, hint).energy > noticeable * frozen;
    return onlyIonises || dissociates ? GasModel::Equilibrium : GasModel::Frozen;
}

std::optional<std::string> constantGammaWarning(const Gas& gas, double coldest, double hottest) {
    std::optional<std::string> warning = temperatureWarning(gas, coldest, hottest);
    if (const std::optional<GasModel> better = warning ? betterModel(gas, hottest) : std::nullopt) {
        *warning += offerOf(*better);
    }
    return warning;
}

std::optional<GasModel> modelOfferedBy(std::string_view warning) {
    for (const GasModel model : {GasModel::Frozen, GasModel::Equilibrium}) {
        if (warning.find(offerOf(model)) != std::string_view::npos) {
            return model;
        }
    }
    return std::nullopt;
}

std::optional<std::string> dataRangeWarning(const Gas& gas, const State& state, std::string_view where) {
    constexpr double shareThatMatters = 0.005; // of the mass
    const thermo::Mixture* mixture = mixtureOf(gas);
    const double T = temperature(gas, state);
    if (mixture == nullptr || !(T > 0 && std::isfinite(T))) {
        return std::nullopt;
    }
    std::vector<double> hint;
    for (const auto& [substance, moles] : mixture->portionsAt(state.rho, T, hint)) {
        const bool matters = moles * substance->molarMass() > shareThatMatters;
        if (matters && (T > substance->high() || T < coldestTrusted(*substance))) {
            return fmt::format(
                "{} reaches {:.6g} K {}, but the data of {} hold only from {:g} to {:g} K; beyond "
                "them its specific heat is kept constant, where their trend would change it by {:.1f} %",
                gas.name, std::round(T), where, substance->name(), substance->low(), substance->high(),
                100 * trendBeyondData(*substance, T));
        }
    }
    return std::nullopt;
}

std::vector<std::string> speciesWarnings(const Gas& gas) {
    constexpr double widestSeam = 0.02; // sound data have less than a tenth of it
    constexpr std::size_t mostNamed = 8;
    const thermo::Mixture* mixture = mixtureOf(gas);
    std::vector<std::string> warnings;
    if (mixture == nullptr) {
        return warnings;
    }
    for (const auto& [substance, moles] : mixture->ingredients()) {
        if (warnings.empty() && substance->seam() > widestSeam) {
            warnings.push_back(fmt::format(
                "The specific heat of {}, on line {} of the species file, jumps by {:.0f} % between "
                "two of its fits. The jump is smoothed, but check the record.",
                substance->name(), substance->line(), 100 * substance->seam()));
        }
    }
    if (const std::vector<std::string>& all = mixture->leftOut(); !all.empty()) {
        const std::size_t named = std::min(all.size(), mostNamed);
        warnings.push_back(
            fmt::format("The equilibrium of {} leaves out {}{}.", gas.name,
                        fmt::join(all.begin(), all.begin() + named, "; "),
                        named < all.size() ? fmt::format("; and {} more", all.size() - named) : ""));
    }
    return warnings;
}

bool holdsFuel(const std::vector<thermo::Portion>& portions) {
    constexpr double unstable = 1e4; // J/mol of formation, as acetylene and nitrous oxide have
    return equivalenceRatio(portions) || std::ranges::any_of(portions, [](const thermo::Portion& portion) {
               return portion.substance->storedEnthalpy() > unstable;
           });
}

std::optional<std::string> unburntDriverWarning(const Gas& gas, const State& state) {
    constexpr double leastRise = 200; // K
    const std::vector<thermo::Portion> ingredients = ingredientsOf(gas);
    const bool hasFuel = holdsFuel(ingredients);
    const std::optional<Gas> burnt = hasFuel && gas.model != GasModel::Equilibrium && !isRocketGas(gas)
                                         ? inEquilibrium(gas)
                                         : std::nullopt;
    if (!burnt) {
        return std::nullopt;
    }
    const thermo::Mixture fresh(ingredients);
    const thermo::Mixture& products = *mixtureOf(*burnt);
    const double T = temperature(gas, state);
    std::vector<double> hint;
    const ThermoPoint before = fresh.at(state.rho, T, hint);
    const double energy = before.energy + fresh.energyDatum() - products.energyDatum();
    ThermoPoint after;
    const auto excess = [&](double logT) {
        after = products.at(state.rho, std::exp(logT), hint);
        return std::log(after.energy / energy);
    };
    if (!(energy > 0) || std::isnan(risingRoot(excess, {std::log(T)})) ||
        after.T < std::max(ignitionTemperature, T + leastRise)) {
        return std::nullopt;
    }
    return fmt::format(
        "The driver, {}, could burn, but is taken as unburnt. Burnt at constant volume it would reach "
        "{:.0f} K and {:.3g} times its pressure.",
        gas.name, after.T, after.p / before.p);
}

} // namespace shockscope
