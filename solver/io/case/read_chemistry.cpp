#include "solver/io/case/read_chemistry.h"

#include "solver/analysis/design/detonation.h"
#include "solver/analysis/results/test_time.h"
#include "solver/analysis/results/wall_ignition.h"
#include "solver/chemistry/ignition.h"
#include "solver/chemistry/mixture_laws.h"
#include "solver/chemistry/setup.h"
#include "solver/errors.h"
#include "solver/io/case/data_file.h"
#include "solver/io/mechanism/mechanism_file.h"
#include "solver/io/species_file.h"
#include "solver/remark.h"
#include "solver/text.h"
#include "solver/thermo/reactivity.h"

#include <fmt/format.h>

namespace shockscope {
namespace {

template <class Work>
auto blaming(const Entry& entry, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        entry.refuse(error.place().file.empty() ? error.reason() : error.what());
    }
}

std::shared_ptr<const chemistry::Mechanism> mechanismOfCase(const Entry& root) {
    const Entry name = root["gas"]["mechanism"];
    if (!name) {
        return nullptr;
    }
    const Entry thermo = root["gas"]["species_file"];
    const std::shared_ptr<const SpeciesFile> data = thermo ? readSpeciesFileAt(thermo) : nullptr;
    const std::string text = name.text();
    return blaming(name, [&] {
        return chemistry::readMechanism(chemistry::isBuiltinMechanism(text)
                                            ? std::filesystem::path(text)
                                            : dataFile(root.reading().file, text),
                                        data);
    });
}

GasRecipe recipeOfRegion(const Entry& region, const Gas& gas, GasModel model) {
    const Entry root(region.reading(), &region.reading().toml.root());
    const Entry own = region["gas"]["species_file"];
    GasRecipe recipe{gas.name, model, own ? readSpeciesFileAt(own) : readCommonSpecies(root)};
    for (const Entry& name : (region["gas"] ? region : root)["gas"]["species"].elements()) {
        recipe.species.push_back(name.text());
    }
    return recipe;
}

chemistry::RegionDetonation readDetonation(const Entry& table, const Case& problem, std::size_t index) {
    const Entry key = table["detonate"];
    const bool fromLeft = key.choice({"left", "right"}) == 0;
    const Region& region = problem.regions[index];
    const State fill = region.at(region.until);
    if (!region.isUniform() || fill.u != 0) {
        key.refuse("needs a uniform region at rest, since the front keeps one speed");
    }
    const GasRecipe recipe = recipeOfRegion(table, region.gas, GasModel::Equilibrium);
    const auto found =
        blaming(key, [&] { return chapmanJouguet(recipe, fill.p, temperature(region.gas, fill)); });
    if (!found) {
        key.refuse(
            fmt::format("{} cannot burn; give the region a mixture such as \"2 H2 + O2\"", region.gas.name));
    }
    const double left = index == 0 ? problem.duct().left : problem.regions[index - 1].until;
    const double farEdge = fromLeft ? region.until : left;
    const bool isAtEnd = fromLeft ? index + 1 == problem.regions.size() : index == 0;
    const bool isHeld = std::ranges::any_of(problem.hardware.diaphragms, [&](const Diaphragm& diaphragm) {
        return std::abs(diaphragm.x - farEdge) < problem.duct().length() / problem.run.cells;
    });
    if (!isAtEnd && !isHeld && problem.regions[fromLeft ? index + 1 : index - 1].p(farEdge) != fill.p) {
        table.reading().warnings.insert(fmt::format(
            "{}: no diaphragm holds the unburnt gas at x = {:g}, so it moves before the front arrives, which "
            "keeps its speed all the same.",
            key.key(), farEdge));
    }
    return {index, fromLeft ? left : region.until, fromLeft ? found->speed : -found->speed, found->burnt};
}

void requireInMechanism(const Entry& root, const chemistry::Mechanism& mechanism, const Gas& gas) {
    const Entry key = root["gas"]["mechanism"];
    if (const auto warning = blaming(key, [&] { return requireKnown(mechanism, ingredientsOf(gas)); })) {
        root.reading().warnings.insert(*warning);
    }
}

void checkReactingGases(const Entry& root, const Case& problem) {
    const Entry model = root["gas"]["model"];
    if (!problem.chemistry->mechanism) {
        model.refuse("needs gas.mechanism: a Chemkin or Cantera YAML file, or \"hydrogen\"");
    }
    for (const Gas& gas : problem.gases()) {
        if (gas.model != GasModel::Frozen) {
            model.refuse(
                "holds for all the gases of the case, so each needs a name, and no model of its own");
        }
        requireInMechanism(root, *problem.chemistry->mechanism, gas);
    }
}

} // namespace

std::shared_ptr<const SpeciesFile> readSpeciesFileAt(const Entry& entry) {
    const std::filesystem::path path = dataFile(entry.reading().file, entry.text());
    try {
        return readSpeciesFile(path);
    } catch (const InputError& error) {
        entry.refuse(error.what());
    }
}

std::shared_ptr<const SpeciesFile> readCommonSpecies(const Entry& root) {
    if (const auto mechanism = mechanismOfCase(root)) {
        return mechanism->file;
    }
    return root["gas"]["species_file"] ? readSpeciesFileAt(root["gas"]["species_file"]) : nullptr;
}

bool asksForReactions(const Entry& root) {
    const Entry model = root["gas"]["model"];
    return model.is(TomlNode::Kind::Text) && lowerCase(trimmed(model.text())) == "reacting";
}

Gas beforeDetonation(const Entry& region, const Gas& gas) {
    if (!region["detonate"]) {
        return gas;
    }
    if (gas.name.empty() || gas.model == GasModel::Isothermal) {
        region["detonate"].refuse("needs a gas by its name, such as \"2 H2 + O2\"");
    }
    const GasRecipe recipe = recipeOfRegion(region, gas, GasModel::Frozen);
    return blaming(region["detonate"], [&] { return gasOf(recipe); });
}

Gas agedInReservoir(const Entry& root, const Gas& gas, const State& state) {
    const double T = temperature(gas, state);
    const auto mechanism = mechanismOfCase(root);
    if (!mechanism || gas.model != GasModel::Frozen || T < ignitionTemperature) {
        return gas;
    }
    requireInMechanism(root, *mechanism, gas);
    return thermo::remembered(
        fmt::format("{} aged at {:.8g} {:.8g}", gas.name, state.p, T), mechanism->file, [&] {
            constexpr double trace = 1e-8; // moles in a kilogram
            const chemistry::Kinetics kinetics(*mechanism, ingredientsOf(gas));
            std::vector<thermo::Portion> portions = kinetics.portionsOf(blaming(root["gas"]["model"], [&] {
                return equilibriumAmounts(kinetics, ingredientsOf(gas), state.p, T);
            }));
            std::erase_if(portions, [](const thermo::Portion& portion) { return portion.moles < trace; });
            return makeRealGas(std::make_shared<const thermo::Mixture>(portions), gas.name);
        });
}

void readChemistry(const Entry& root, Case& problem) {
    chemistry::Setup setup{.mechanism = mechanismOfCase(root), .reacts = asksForReactions(root)};
    const std::vector<Entry> regions = root["region"].elements();
    for (std::size_t i = 0; i < regions.size(); ++i) {
        if (const Entry key = regions[i]["detonate"]; key && (setup.reacts || setup.detonation)) {
            key.refuse(setup.reacts ? "does not go with model = \"reacting\", in which the mechanism decides"
                                    : "only one region can detonate");
        } else if (key) {
            setup.detonation = readDetonation(regions[i], problem, i);
        }
    }
    const Entry mark = root["gas"]["ignition"];
    setup.ignition = mark ? mark.text() : "";
    if (mark && setup.mechanism) {
        blaming(mark, [&] { return chemistry::IgnitionMark::read(setup.ignition, *setup.mechanism); });
    } else if (mark) {
        mark.refuse("needs gas.mechanism");
    }
    if (!setup.mechanism && !setup.reacts && !setup.detonation) {
        return;
    }
    problem.chemistry = std::make_shared<const chemistry::Setup>(setup);
    if (setup.reacts) {
        checkReactingGases(root, problem);
    }
    if (hasWallIgnition(problem)) {
        requireInMechanism(root, *setup.mechanism, problem.regionAt(endWallOf(problem).value()).gas);
    } else if (setup.mechanism && (mark || !setup.reacts)) { // as for a nozzle's frozen limit
        root.reading().warnings.insert(asRemark(fmt::format(
            "{}: an ignition delay needs a frozen gas at the end wall of a shock tube.",
            setup.reacts ? "gas.ignition has no effect" : "The mechanism gives only its species")));
    }
    if (chemistry::burnsInFlow(problem) && !root["run"]["scheme"]) {
        problem.run.scheme = regions.empty() && !root["run"]["end_time"] ? "steady" : "muscl";
    }
}

} // namespace shockscope
