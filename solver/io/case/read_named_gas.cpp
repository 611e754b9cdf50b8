#include "solver/io/case/read_named_gas.h"

#include "solver/errors.h"
#include "solver/gas/state_law.h"
#include "solver/io/case/data_file.h"
#include "solver/io/species_file.h"
#include "solver/thermo/advice.h"
#include "solver/thermo/rocket.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace shockscope {
namespace {

Entry rootOf(const Entry& entry) {
    return {entry.reading(), &entry.reading().toml.root()};
}

bool isRealModel(GasModel model) {
    return model == GasModel::Frozen || model == GasModel::Equilibrium;
}

std::optional<GasModel> modelIn(const Entry& table) {
    const Entry model = table["model"];
    return model ? std::optional(
                       static_cast<GasModel>(model.choice({"ideal", "isothermal", "frozen", "equilibrium"})))
                 : std::nullopt;
}

/// A name, or mole fractions by name: { He = 0.9, Ar = 0.1 }.
std::string mixtureText(const Entry& name) {
    constexpr std::size_t mostParts = 200;
    if (name.node().children.size() > mostParts) {
        name.refuse(fmt::format("a mixture has at most {} parts", mostParts));
    }
    std::vector<std::string> terms;
    for (const TomlNode& part : name.node().children) {
        terms.push_back(
            fmt::format("{}:{}", part.name, name[part.name].number(Dimension::None, Bound::NotNegative)));
    }
    return terms.empty() ? name.text() : fmt::format("{}", fmt::join(terms, ", "));
}

std::shared_ptr<const SpeciesFile> speciesFileAt(const Entry& entry) {
    const std::filesystem::path path = dataFile(entry.reading().file, entry.text());
    try {
        return readSpeciesFile(path);
    } catch (const InputError& error) {
        entry.refuse(error.what());
    }
}

/// All of a gas but its mixture. `species` is the list that goes with that.
GasRecipe recipeIn(const Entry& table, GasModel model, const Entry& species) {
    const Entry file = table["species_file"] ? table["species_file"] : rootOf(table)["gas"]["species_file"];
    GasRecipe recipe{.model = model, .file = file ? speciesFileAt(file) : nullptr};
    for (const Entry& name : species.elements()) {
        recipe.species.push_back(name.text());
    }
    table.reading().dimensional = true;
    return recipe;
}

GasModel modelOfGas(const Entry& table) {
    const GasModel common = modelIn(rootOf(table)["gas"]).value_or(GasModel::Ideal);
    const bool hasConstants = table["gamma"] || table["R"];
    const GasModel model =
        modelIn(table).value_or(isRealModel(common) && !hasConstants ? common : GasModel::Ideal);
    if (isRealModel(model) && hasConstants) {
        table[table["gamma"] ? "gamma" : "R"].refuse(
            fmt::format("does not go with model = \"{}\", which takes a gas by its name", modelName(model)));
    }
    return model;
}

void warnOfMixture(const Entry& table, const Gas& gas) {
    if (const std::optional<std::string> warning = mixtureWarning(gas)) {
        table.reading().warnings.insert(*warning);
    }
}

/// Runs `ask` on the chamber of an end, and blames a refusal on the key that it names.
template <class Ask>
auto askChamber(const Entry& end, const Entry& gas, const Ask& ask) {
    const Propellants propellants{mixtureText(end["fuel"]), mixtureText(end["oxidizer"]),
                                  end["mixture_ratio"].number(Dimension::None, Bound::Positive)};
    const Entry common = rootOf(end)["gas"];
    const GasModel model = modelIn(gas).value_or(modelIn(common).value_or(GasModel::Equilibrium));
    const GasRecipe recipe = recipeIn(common, model, common["species"]);
    try {
        return ask(RocketChamber(propellants, recipe));
    } catch (const InputError& error) {
        (error.place().key == "species" ? common
                                        : end)[error.place().key.empty() ? "fuel" : error.place().key]
            .refuse(error.reason());
    }
}

Gas readRocketGas(const Entry& end, const Entry& table) {
    if (modelIn(table) == GasModel::Isothermal) {
        table["model"].refuse("a rocket's gas is frozen, in equilibrium or ideal");
    }
    const double p0 = end["p0"].function(Dimension::Pressure, Bound::Positive, {Variable::T})(0);
    return askChamber(end, table, [p0](const RocketChamber& chamber) { return chamber.gasAt(p0); });
}

bool isUnused(const Entry& common) {
    const std::vector<Entry> regions = rootOf(common)["region"].elements();
    return !regions.empty() &&
           std::ranges::all_of(regions, [](const Entry& region) { return bool(region["gas"]); });
}

} // namespace

bool givesPropellants(const Entry& end) {
    return end["fuel"] || end["oxidizer"] || end["mixture_ratio"];
}

std::optional<Gas> readNamedGas(const Entry& entry) {
    const Entry root = rootOf(entry);
    const bool isCommon = entry.key() == "gas";
    const auto nameIn = [](const Entry& gas) { return gas.is(TomlNode::Kind::Text) ? gas : gas["name"]; };
    const GasModel model = modelOfGas(entry);
    const Entry owner = nameIn(entry) || !isRealModel(model) ? entry : root["gas"];
    const Entry name = nameIn(owner);
    const Entry rocket = root[givesPropellants(root["left"]) ? "left" : "right"];
    if (!name && givesPropellants(rocket) && !entry["gamma"] && !entry["R"]) {
        Gas products = readRocketGas(rocket, entry);
        warnOfMixture(entry, products);
        return products;
    }
    if (!name && isRealModel(model) && !(isCommon && isUnused(entry))) {
        entry["name"].refuse(fmt::format(
            "is missing; model = \"{}\" needs a gas by its name, such as \"air\"", modelName(model)));
    }
    if (!name) {
        return std::nullopt;
    }
    const Entry species = entry["species"] ? entry["species"] : owner["species"];
    GasRecipe recipe = recipeIn(entry, model, species);
    recipe.mixture = mixtureText(name);
    try {
        Gas gas = gasOf(recipe);
        warnOfMixture(entry, gas);
        return gas;
    } catch (const InputError& error) {
        (error.place().key == "species" ? species : name).refuse(error.reason());
    }
}

Function readChamberTemperature(const Entry& end, const Gas& gas, const Function& p0) {
    for (const std::string_view key : {"T0", "rho0"}) {
        if (end[key]) {
            end[key].refuse("does not go with a fuel and an oxidizer, which set the temperature");
        }
    }
    const auto [name, T0] = askChamber(end, rootOf(end)["gas"], [&](const RocketChamber& chamber) {
        return std::pair(chamber.name(), chamber.name() == gas.name ? chamber.temperatureOf(gas, p0(0)) : 0);
    });
    if (name != gas.name) {
        end[isRocketGas(gas) ? "mixture_ratio" : "fuel"].refuse(
            isRocketGas(gas)
                ? "the propellants must be the same at both ends, and for the whole run"
                : "the propellants make the gas at this end, so [gas] and the region there take no "
                  "name, gamma or R");
    }
    if (p0.isConstant() || gas.model != GasModel::Equilibrium) {
        return T0;
    }
    const double h0 = enthalpy(gas, {densityAt(gas, p0(0), T0), 0, p0(0)});
    return Function(
        [gas, p0, h0](double t) { return temperature(gas, {densityAtEnthalpy(gas, p0(t), h0), 0, p0(t)}); });
}

void checkUnburnt(const Entry& table, const Gas& gas, const State& state) {
    constexpr double ignition = 1000; // K; below it, hardly any mixture reacts within a shot
    if (gas.model != GasModel::Equilibrium || isRocketGas(gas)) {
        return;
    }
    const double T = temperature(gas, state);
    if (!wouldReact(gas, state.p, T)) {
        return;
    }
    if (T < ignition) {
        table.refuse(
            fmt::format("in equilibrium, {} would already have reacted at {:.4g} K. Give it model = "
                        "\"frozen\", or name its products; `shockscope design` burns it behind a shock",
                        gas.name, T));
    }
    table.reading().warnings.insert(fmt::format(
        "{}: in equilibrium, {} has already reacted, and {:.5g} K is the temperature of its products.",
        table.key(), gas.name, T));
}

} // namespace shockscope
