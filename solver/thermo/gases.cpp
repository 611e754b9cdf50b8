#include "solver/thermo/gases.h"

#include "solver/errors.h"
#include "solver/gas/catalogue.h"
#include "solver/text.h"
#include "solver/thermo/lookup.h"
#include "solver/thermo/reactivity.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <list>
#include <mutex>

namespace shockscope {
namespace {

using thermo::Mixture;
using thermo::Portion;

/// The gases that were last asked for, and any older ones that are still in use.
class GasMemory {
public:
    Gas find(const std::string& key, const std::shared_ptr<const SpeciesFile>& file,
             const std::function<Gas()>& make) {
        const std::scoped_lock lock(m_mutex);
        const auto known = std::ranges::find_if(
            m_kept, [&](const Kept& kept) { return kept.key == key && kept.file == file; });
        if (known != m_kept.end()) {
            m_kept.splice(m_kept.begin(), m_kept, known);
        } else {
            m_kept.push_front({key, file, make()});
            forgetOldest();
        }
        return m_kept.front().gas;
    }

private:
    struct Kept {
        std::string key;
        std::shared_ptr<const SpeciesFile> file;
        Gas gas;
    };

    void forgetOldest() {
        constexpr int mostIdle = 32; // a table that a run has filled takes about a megabyte
        int idle = 0;
        m_kept.remove_if(
            [&](const Kept& kept) { return kept.gas.real.use_count() <= 1 && ++idle > mostIdle; });
    }

    std::mutex m_mutex;
    std::list<Kept> m_kept; ///< the latest first
};

/// A name that reads back as the same mixture.
std::string nameOf(std::string_view mixture, const thermo::SpeciesSet& own) {
    if (own.empty()) {
        return namedGas(mixture).name;
    }
    thermo::Blend blend = thermo::readBlend(mixture, own);
    for (thermo::Term& term : blend.terms) {
        const std::vector<Portion> portions = thermo::portionsOfTerm(term.name, own);
        term.name = portions.size() > 1 ? "air" : portions.front().substance->name();
    }
    if (blend.basis == thermo::Basis::Mole) {
        blend.basis.reset();
    }
    return blend.text();
}

bool isFormedOf(const thermo::Substance& substance, const thermo::Atoms& elements) {
    return std::ranges::all_of(substance.atoms(), [&](const auto& atom) {
        return atom.first == "e" || elements.contains(atom.first);
    });
}

std::shared_ptr<const Mixture> amongChosenSpecies(const std::vector<Portion>& ingredients,
                                                  const GasRecipe& recipe) {
    const thermo::Atoms elements = elementsOf(ingredients);
    thermo::SpeciesSet chosen;
    std::vector<std::string> leftOut;
    for (const std::string& name : recipe.species) {
        const thermo::SubstancePtr substance = findSubstance(name, thermo::speciesIn(recipe.file));
        if (!isFormedOf(*substance, elements)) {
            leftOut.push_back(substance->name() + " (the gas lacks one of its elements)");
        } else if (std::ranges::count(chosen, substance) == 0) {
            chosen.push_back(substance);
        }
    }
    return std::make_shared<const Mixture>(ingredients, chosen, leftOut);
}

std::shared_ptr<const Mixture> amongAllSpecies(const std::vector<Portion>& ingredients,
                                               const thermo::SpeciesSet& own) {
    const thermo::Atoms elements = elementsOf(ingredients);
    const thermo::SpeciesSet products = productsOf(ingredients, own);
    std::vector<std::string> leftOut;
    const bool usesFile = std::ranges::find_first_of(products, own) != products.end();
    for (const thermo::SubstancePtr& substance : own) {
        const bool mayMatter = usesFile || !substance->atoms().empty(); // an unread record may hold anything
        if (substance->isLostProduct() && mayMatter && isFormedOf(*substance, elements) &&
            std::ranges::count(products, substance->name(), &thermo::Substance::name) == 0) {
            leftOut.push_back(fmt::format("{} ({})", excerpt(substance->name()), substance->fault()));
        }
    }
    return std::make_shared<const Mixture>(ingredients, products, leftOut);
}

} // namespace

namespace thermo {

Gas remembered(const std::string& key, const std::shared_ptr<const SpeciesFile>& file,
               const std::function<Gas()>& make) {
    static GasMemory memory;
    return memory.find(key, file, make);
}

const SpeciesSet& speciesIn(const std::shared_ptr<const SpeciesFile>& file) {
    static const SpeciesSet none;
    return file ? file->species : none;
}

std::shared_ptr<const Mixture> reactingMixture(const std::vector<Portion>& ingredients,
                                               const GasRecipe& recipe) {
    if (recipe.species.empty()) {
        return amongAllSpecies(ingredients, speciesIn(recipe.file));
    }
    try {
        return amongChosenSpecies(ingredients, recipe);
    } catch (const InputError& error) {
        throw InputError({"species"}, error.reason());
    }
}

Gas idealGasAt(const Mixture& frozen, double T, std::string name) {
    std::vector<double> hint;
    const ThermoPoint point = frozen.at(1, T, hint);
    return {.gamma = point.gamma, .R = point.p / T, .name = std::move(name)};
}

} // namespace thermo

std::string_view modelName(GasModel model) {
    switch (model) {
    case GasModel::Isothermal:
        return "isothermal";
    case GasModel::Frozen:
        return "frozen";
    case GasModel::Equilibrium:
        return "equilibrium";
    case GasModel::Ideal:
        break;
    }
    return "ideal";
}

Gas gasOf(const GasRecipe& recipe) {
    const thermo::SpeciesSet& own = thermo::speciesIn(recipe.file);
    const bool reacts = recipe.model == GasModel::Equilibrium;
    const bool isReal = reacts || recipe.model == GasModel::Frozen;
    if (!isReal && own.empty()) {
        return namedGas(recipe.mixture);
    }
    const std::string name = nameOf(recipe.mixture, own);
    if (!isReal) {
        return idealGasAt(Mixture(portionsOf(name, own)), thermo::roomTemperature, name);
    }
    const std::string among = reacts ? fmt::format(" among {}", fmt::join(recipe.species, " ")) : "";
    return thermo::remembered(name + among, recipe.file, [&] {
        const std::vector<Portion> portions = portionsOf(name, own);
        return makeRealGas(
            reacts ? reactingMixture(portions, recipe) : std::make_shared<const Mixture>(portions), name);
    });
}

const Mixture* mixtureOf(const Gas& gas) {
    return gas.isReal() ? dynamic_cast<const Mixture*>(&sourceOf(gas)) : nullptr;
}

Gas unreacted(const Gas& gas) {
    const Mixture* mixture = mixtureOf(gas);
    if (mixture == nullptr || !mixture->reacts() || !mixture->isMadeOfGases()) {
        return gas;
    }
    return thermo::remembered(keyOf(mixture->ingredients()) + gas.name, nullptr, [&] {
        return makeRealGas(std::make_shared<const Mixture>(mixture->ingredients()), gas.name);
    });
}

std::vector<MoleFraction> compositionAt(const Gas& gas, const State& state, std::vector<double>& hint) {
    const Mixture* mixture = mixtureOf(gas);
    const std::vector<Portion> portions = mixture != nullptr
                                              ? mixture->portionsAt(state.rho, temperature(gas, state), hint)
                                              : ingredientsOf(gas);
    double moles = 0;
    for (const Portion& portion : portions) {
        moles += portion.moles;
    }
    std::vector<MoleFraction> fractions;
    fractions.reserve(portions.size());
    for (const Portion& portion : portions) {
        fractions.push_back({portion.substance->name(), portion.moles / moles});
    }
    return fractions;
}

} // namespace shockscope
