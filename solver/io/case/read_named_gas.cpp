#include "solver/io/case/read_named_gas.h"

#include "solver/errors.h"
#include "solver/gas/state_law.h"
#include "solver/io/case/read_chemistry.h"
#include "solver/text.h"
#include "solver/thermo/advice.h"
#include "solver/thermo/lookup.h"
#include "solver/thermo/propellants.h"
#include "solver/thermo/reactivity.h"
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

/// A gas that freezes at the throat is in equilibrium until then. A reacting one starts as a frozen one.
std::optional<GasModel> modelIn(const Entry& table) {
    std::optional<GasModel> model;
    if (const Entry key = table["model"]) {
        const std::size_t choice = key.choice({"ideal", "isothermal", "frozen", "equilibrium", "reacting"});
        const bool reacts = choice > static_cast<std::size_t>(GasModel::Equilibrium);
        if (reacts && table.key() != "gas" && !asksForReactions(rootOf(table))) {
            key.refuse("belongs in [gas], and holds for the whole case");
        }
        if (reacts && table["freeze"]) {
            table["freeze"].refuse("does not go with model = \"reacting\", whose rates freeze the gas");
        }
        model = reacts ? GasModel::Frozen : static_cast<GasModel>(choice);
    }
    if (const Entry freeze = table["freeze"]) {
        freeze.choice({"throat"});
        if (table.key() != "gas") {
            freeze.refuse("belongs in [gas], and acts on what a reservoir supplies");
        }
        if (model && !isRealModel(*model)) {
            freeze.refuse(
                fmt::format("does not go with model = \"{}\", which has no chemistry", modelName(*model)));
        }
        return GasModel::Equilibrium;
    }
    return model;
}

/// A text, or amounts by name: { He = 0.9, Ar = 0.1, by = "mass" }.
std::string mixtureText(const Entry& name) {
    constexpr std::size_t mostParts = 200;
    constexpr double roundOff = 1e-12; // "1 - a - b" may fall just below zero
    if (name.node().children.size() > mostParts) {
        name.refuse(fmt::format("a mixture has at most {} parts", mostParts));
    }
    std::vector<std::string> terms;
    std::string basis;
    for (const TomlNode& part : name.node().children) {
        const Entry amount = name[part.name];
        if (lowerCase(part.name) == "by") {
            basis = amount.choice({"mole", "mass"}) == 0 ? " by mole" : " by mass";
        } else if (std::abs(amount.number(Dimension::None)) < roundOff) {
            terms.push_back("0 " + part.name);
        } else {
            terms.push_back(
                fmt::format("{:.15g} {}", amount.number(Dimension::None, Bound::NotNegative), part.name));
        }
    }
    return terms.empty() ? name.text() : fmt::format("{}{}", fmt::join(terms, " + "), basis);
}

/// All of a gas but its mixture. `species` is the list that goes with that.
GasRecipe recipeIn(const Entry& table, GasModel model, const Entry& species) {
    const bool hasOwnFile = table["species_file"] && table.key() != "gas";
    GasRecipe recipe{.model = model,
                     .file = hasOwnFile ? readSpeciesFileAt(table["species_file"])
                                        : readCommonSpecies(rootOf(table))};
    for (const Entry& name : species.elements()) {
        recipe.species.push_back(name.text());
    }
    table.reading().dimensional = true;
    return recipe;
}

GasModel modelOfGas(const Entry& table) {
    const Entry all = rootOf(table)["gas"];
    const GasModel common = modelIn(all).value_or(all["mechanism"] ? GasModel::Frozen : GasModel::Ideal);
    const bool hasConstants = table["gamma"] || table["R"];
    const GasModel model =
        modelIn(table).value_or(isRealModel(common) && !hasConstants ? common : GasModel::Ideal);
    if (isRealModel(model) && hasConstants) {
        table[table["gamma"] ? "gamma" : "R"].refuse(
            fmt::format("does not go with model = \"{}\", which takes a gas by its name",
                        asksForReactions(rootOf(table)) ? "reacting" : modelName(model)));
    }
    return model;
}

void warnOfSpecies(const Entry& table, const Gas& gas) {
    for (const std::string& warning : speciesWarnings(gas)) {
        table.reading().warnings.insert(warning);
    }
}

Propellants propellantsOf(const Entry& end) {
    const auto temperatureAt = [&](std::string_view key) {
        return end[key] ? std::optional(end[key].number(Dimension::Temperature, Bound::Positive))
                        : std::nullopt;
    };
    if (!end["fuel"]) {
        end["fuel"].refuse("is missing; a monopropellant, such as hydrogen peroxide, is given as the fuel");
    }
    Propellants propellants{.fuel = mixtureText(end["fuel"]),
                            .fuelTemperature = temperatureAt("fuel_temperature")};
    if (!end["oxidizer"] && !end["mixture_ratio"] && !end["oxidizer_temperature"]) {
        return propellants;
    }
    propellants.oxidizer = mixtureText(end["oxidizer"]);
    if (trimmed(propellants.oxidizer).empty()) {
        end["oxidizer"].refuse("is empty; for a monopropellant, leave it out, and the mixture_ratio too");
    }
    propellants.mixtureRatio = end["mixture_ratio"].number(Dimension::None, Bound::Positive);
    propellants.oxidizerTemperature = temperatureAt("oxidizer_temperature");
    return propellants;
}

/// None if the propellants cannot be read, which the chamber will then say.
std::vector<std::string> productsInMechanism(const Propellants& propellants,
                                             const std::shared_ptr<const SpeciesFile>& file) {
    thermo::Atoms elements{{"e", 0}};
    try {
        for (const std::string& text : {propellants.fuel, propellants.oxidizer}) {
            elements.merge(text.empty()
                               ? thermo::Atoms()
                               : elementsOf(portionsOf(text, file->species, thermo::Use::Propellant)));
        }
    } catch (const InputError&) {
        return {};
    }
    std::vector<std::string> names;
    for (const thermo::SubstancePtr& substance : file->species) {
        if (std::ranges::all_of(substance->atoms(),
                                [&](auto& atom) { return elements.contains(atom.first); })) {
            names.push_back(substance->name());
        }
    }
    return names;
}

/// Runs `ask` on the chamber of an end, and blames a refusal on the key that it names.
template <class Ask>
auto askChamber(const Entry& end, const Entry& gas, const Ask& ask) {
    const Propellants propellants = propellantsOf(end);
    const Entry common = rootOf(end)["gas"];
    const GasModel model = modelIn(gas).value_or(modelIn(common).value_or(GasModel::Equilibrium));
    GasRecipe recipe = recipeIn(common, model, common["species"]);
    if (common["mechanism"] && recipe.species.empty()) { // a liquid would bring in the built-in products
        recipe.species = productsInMechanism(propellants, recipe.file);
    }
    try {
        return ask(RocketChamber(propellants, recipe));
    } catch (const InputError& error) {
        if (error.place().key == "species" && common["mechanism"] && !common["species"]) {
            common["mechanism"].refuse("cannot burn these propellants: " + error.reason());
        }
        (error.place().key == "species" ? common
                                        : end)[error.place().key.empty() ? "fuel" : error.place().key]
            .refuse(error.reason());
    }
}

double firstPressureOf(const Entry& end) {
    return end["p0"].function(Dimension::Pressure, Bound::Positive, {Variable::T})(0);
}

Gas readRocketGas(const Entry& end, const Entry& table) {
    if (modelIn(table) == GasModel::Isothermal) {
        table["model"].refuse("a rocket's gas is frozen, in equilibrium or ideal");
    }
    const double p0 = firstPressureOf(end);
    return askChamber(end, table, [p0](const RocketChamber& chamber) { return chamber.gasAt(p0); });
}

bool isUnused(const Entry& common) {
    const std::vector<Entry> regions = rootOf(common)["region"].elements();
    if (regions.empty()) {
        return rootOf(common)["left"]["gas"] || rootOf(common)["right"]["gas"];
    }
    return std::ranges::all_of(regions, [](const Entry& region) { return bool(region["gas"]); });
}

} // namespace

bool givesPropellants(const Entry& end) {
    return end["fuel"] || end["oxidizer"] || end["mixture_ratio"] || end["fuel_temperature"] ||
           end["oxidizer_temperature"];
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
        warnOfSpecies(entry, products);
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
        warnOfSpecies(entry, gas);
        return gas;
    } catch (const InputError& error) {
        (error.place().key == "species" ? species : name).refuse(error.reason());
    }
}

Function readChamberTemperature(const Entry& end, const Gas& gas, const Function& p0) {
    for (const std::string_view key : {"T0", "rho0"}) {
        if (end[key]) {
            end[key].refuse("does not go with propellants, which set the temperature");
        }
    }
    const auto [name, T0] = askChamber(end, rootOf(end)["gas"], [&](const RocketChamber& chamber) {
        return std::pair(chamber.name(), chamber.name() == gas.name ? chamber.temperatureOf(gas, p0(0)) : 0);
    });
    if (name != gas.name) {
        end[isRocketGas(gas) ? "mixture_ratio" : "fuel"].refuse(
            isRocketGas(gas) ? "the propellants must be the same at both ends, and for the whole run"
                             : "the propellants make the gas at this end, so [gas] takes no name, gamma or "
                               "R; give a region a gas of its own to fill the nozzle with another");
    }
    if (p0.isConstant() || gas.model != GasModel::Equilibrium) {
        return T0;
    }
    const double h0 = enthalpy(gas, {densityAt(gas, p0(0), T0), 0, p0(0)});
    return Function(
        [gas, p0, h0](double t) { return temperature(gas, {densityAtEnthalpy(gas, p0(t), h0), 0, p0(t)}); });
}

std::shared_ptr<const ChamberReport> readChamberReport(const Entry& root) {
    const Entry end = root[givesPropellants(root["left"]) ? "left" : "right"];
    if (!givesPropellants(end)) {
        return nullptr;
    }
    const double p0 = firstPressureOf(end);
    auto report =
        askChamber(end, root["gas"], [p0](const RocketChamber& chamber) { return chamber.reportAt(p0); });
    for (const Feed& feed : report->feeds) {
        const Entry entry = end[feed.role];
        for (const std::string& doubt : feed.doubts) {
            const bool isOfTable = entry.is(TomlNode::Kind::Table) && doubt.ends_with("\"by mole\".");
            root.reading().warnings.insert(fmt::format("{} = \"{}\" {}{}", entry.key(), excerpt(feed.text),
                                                       doubt,
                                                       isOfTable ? " In a table, write by = \"mass\"." : ""));
        }
    }
    return report;
}

Gas keptAsFilled(const Entry& table, const Gas& gas, const std::function<State(const Gas&)>& stateIn) {
    if (gas.model != GasModel::Equilibrium || isRocketGas(gas)) {
        return gas;
    }
    Gas fresh = unreacted(gas);
    const State state = stateIn(fresh);
    const double T = temperature(fresh, state);
    if (!wouldDecompose(gas, state.p, T)) {
        return gas;
    }
    table.reading().warnings.insert(fmt::format("{}: in equilibrium, {} would already have decomposed at "
                                                "{:.4g} K, and its density would be {:.2g} % off. "
                                                "It is kept as it was filled, and so is frozen throughout "
                                                "the run; `shockscope design` lets it react behind "
                                                "a shock.",
                                                table.key(), gas.name, T,
                                                100 * std::abs(densityAt(gas, state.p, T) / state.rho - 1)));
    return fresh;
}

void checkUnburnt(const Entry& table, const Gas& gas, const State& state) {
    if (gas.model != GasModel::Equilibrium || isRocketGas(gas)) {
        return;
    }
    const double T = temperature(gas, state);
    if (!wouldReact(gas, state.p, T)) {
        return;
    }
    if (T < ignitionTemperature) {
        table.refuse(
            fmt::format("in equilibrium, {} would already have reacted at {:.4g} K. Give it model = "
                        "\"frozen\", or name its products; `shockscope design` burns it behind a shock",
                        gas.name, T));
    }
    table.reading().warnings.insert(fmt::format(
        "{}: in equilibrium, {} has already reacted, and {:.0f} K is the temperature of its products.",
        table.key(), gas.name, T));
}

} // namespace shockscope
