#include "solver/thermo/lookup.h"

#include "solver/errors.h"
#include "solver/text.h"
#include "solver/thermo/data.h"
#include "solver/thermo/records.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace shockscope::thermo {
namespace {

/// Dry air, as NASA's data have it.
constexpr std::string_view dryAir = "N2:0.78084, O2:0.209476, Ar:0.009365, CO2:0.000319";

struct CommonName {
    std::string_view name;
    std::string_view gas;
    std::string_view liquid = {};
};

constexpr CommonName commonNames[] = {
    {"nitrogen", "N2"},
    {"oxygen", "O2"},
    {"hydrogen", "H2"},
    {"helium", "He"},
    {"neon", "Ne"},
    {"argon", "Ar"},
    {"krypton", "Kr"},
    {"xenon", "Xe"},
    {"carbon dioxide", "CO2"},
    {"carbon monoxide", "CO"},
    {"methane", "CH4"},
    {"sulfur hexafluoride", "SF6"},
    {"sulphur hexafluoride", "SF6"},
    {"water", "H2O", "H2O(L)"},
    {"steam", "H2O"},
    {"ammonia", "NH3"},
    {"nitric oxide", "NO"},
    {"nitrous oxide", "N2O"},
    {"ethane", "C2H6"},
    {"ethylene", "C2H4"},
    {"C2H2", "C2H2,acetylene"},
    {"propane", "C3H8"},
    {"propene", "C3H6,propylene"},
    {"benzene", "C6H6"},
    {"toluene", "C7H8"},
    {"pentane", "C5H12,n-pentane"},
    {"hexane", "C6H14,n-hexane"},
    {"heptane", "C7H16,n-heptane"},
    {"cyclohexane", "C6H12,cyclo-"},
    {"formaldehyde", "HCHO,formaldehy"},
    {"CH2O", "HCHO,formaldehy"},
    {"dimethyl ether", "CH3OCH3"},
    {"methanol", "CH3OH", "CH3OH(L)"},
    {"ethanol", "C2H5OH", "C2H5OH(L)"},
    {"hydrazine", "N2H4", "N2H4(L)"},
    {"MMH", "CH6N2(L)"},
    {"kerosene", "RP-1"},
    {"LOX", "O2(L)"},
    {"LH2", "H2(L)"},
    {"LCH4", "CH4(L)"},
    {"kerosine", "RP-1"},
    {"RP1", "RP-1"},
    {"Jet-A", "Jet-A(L)"},
    {"NTO", "N2O4", "N2O4(L)"},
    {"nitrogen tetroxide", "N2O4", "N2O4(L)"},
    {"dinitrogen tetroxide", "N2O4", "N2O4(L)"},
    {"HTP", "H2O2(L)"},
    {"hydrogen peroxide", "H2O2", "H2O2(L)"},
    {"peroxide", "H2O2", "H2O2(L)"},
    {"nitric acid", "HNO3", "HNO3(L)"},
    {"nitromethane", "CH3NO2(L)"},
    {"isopropanol", "C3H8O,2propanol", "C3H8O(L),2propanol"},
    {"isopropyl alcohol", "C3H8O,2propanol", "C3H8O(L),2propanol"},
    {"2-propanol", "C3H8O,2propanol", "C3H8O(L),2propanol"},
    {"IPA", "C3H8O,2propanol", "C3H8O(L),2propanol"},
    {"paraffin wax", "Paraffin"},
};

/// "Carbon_dioxide" is "carbon dioxide", and "RP 1" is "RP1".
std::string spelling(std::string_view name) {
    std::string plain = lowerCase(trimmed(name));
    std::erase_if(plain, [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; });
    return plain;
}

/// The whole name, and for NASA's "formula,name" each half.
std::vector<std::string_view> namesOf(const Substance& substance) {
    const std::string_view name = substance.name();
    const std::size_t comma = name.find(',');
    if (comma == std::string_view::npos) {
        return {name};
    }
    return {name, name.substr(0, comma), name.substr(comma + 1)};
}

SubstancePtr withWholeName(std::string_view name, const SpeciesSet& set) {
    auto found = std::ranges::find(set, name, &Substance::name); // CO is not Co
    if (found == set.end()) {
        found =
            std::ranges::find(set, lowerCase(name), [](const auto& one) { return lowerCase(one->name()); });
    }
    return found == set.end() ? nullptr : *found;
}

SubstancePtr withHalfName(std::string_view name, const SpeciesSet& set) {
    const std::string wanted = lowerCase(name);
    SubstancePtr found;
    for (const SubstancePtr& candidate : set) {
        const std::vector<std::string_view> names = namesOf(*candidate);
        if (std::ranges::find(names, wanted, lowerCase) == names.end()) {
            continue;
        }
        if (found) {
            throw InputError({}, fmt::format("\"{}\" may be {} or {}; write the one that you mean",
                                             excerpt(name), found->name(), candidate->name()));
        }
        found = candidate;
    }
    return found;
}

SubstancePtr search(std::string_view name, const SpeciesSet& set, Use use) {
    if (SubstancePtr found = withWholeName(name, set)) {
        return found;
    }
    const auto* common = std::ranges::find(commonNames, spelling(name),
                                           [](const CommonName& known) { return spelling(known.name); });
    if (common == std::end(commonNames)) {
        return withHalfName(name, set);
    }
    return withWholeName(use == Use::Propellant && !common->liquid.empty() ? common->liquid : common->gas,
                         set);
}

SubstancePtr searchAll(std::string_view name, const SpeciesSet& own, Use use) {
    SubstancePtr found = search(name, own, use);
    if (found && found->fault() != lacksData) {
        return found;
    }
    const SubstancePtr builtin = search(name, builtinSpecies(), use);
    return builtin ? builtin : found;
}

/// Whether `typed` is `word` with a letter dropped, added, changed or swapped with the next. Chemistry tells
/// substances apart by a first letter or an ending, as with ethane, methane and ethene, so no slip lies
/// there.
bool isSlipFor(std::string_view typed, std::string_view word) {
    constexpr std::size_t shortest = 5;
    constexpr std::size_t ending = 3;
    const std::size_t same = std::ranges::mismatch(typed, word).in1 - typed.begin();
    if (word.size() < shortest || same == 0 || word.find_first_of("0123456789(") != std::string_view::npos) {
        return false;
    }
    typed.remove_prefix(same);
    word.remove_prefix(same);
    if (typed.size() != word.size()) {
        return typed.size() > word.size() ? typed.substr(1) == word : word.substr(1) == typed;
    }
    const bool isSwap =
        word.size() > 1 && typed[0] == word[1] && typed[1] == word[0] && typed.substr(2) == word.substr(2);
    return isSwap || (word.size() > ending && typed.substr(1) == word.substr(1));
}

/// The name that was surely meant, or else where to look. A formula that is one letter off is another
/// substance.
std::string hintFor(std::string_view name, const SpeciesSet& own, Use use) {
    std::string withOxygen(name);
    std::ranges::replace(withOxygen, '0', 'O');
    for (const SpeciesSet* set : {&own, &builtinSpecies()}) {
        const bool countsTens = withOxygen.find("1O") != std::string::npos;
        if (const SubstancePtr meant = withWholeName(withOxygen, *set); meant && !countsTens) {
            return fmt::format("did you mean {}, with the letter O?", meant->name());
        }
    }
    std::vector<std::string_view> known;
    for (const CommonName& common : commonNames) {
        known.push_back(common.name);
    }
    for (const SubstancePtr& substance : builtinSpecies()) {
        if (substance->isGas() ||
            substance->name().find(',') == std::string::npos) { // NASA cuts the others short
            known.push_back(namesOf(*substance).back());
        }
    }
    for (const std::string_view word : known) {
        if (isSlipFor(spelling(name), spelling(word))) {
            return fmt::format("did you mean {}?", word);
        }
    }
    return fmt::format("write a name or a formula, such as {}, or give its data in a species_file",
                       use == Use::Gas ? "air, helium, CO2 or C3H8" : "LOX, N2O(L), ethanol or RP-1");
}

void addPortion(const SubstancePtr& substance, double moles, std::vector<Portion>& portions) {
    const auto known = std::ranges::find(portions, substance, &Portion::substance);
    if (known != portions.end()) {
        known->moles += moles;
    } else if (moles > 0) {
        portions.push_back({substance, moles});
    }
}

} // namespace

const SpeciesSet& builtinSpecies() {
    static const SpeciesSet all = [] {
        SpeciesSet set;
        for (const std::string_view text :
             {data::gases, data::fuels, data::ions, data::propellants, data::morePropellants}) {
            std::ranges::move(readRecords(text), std::back_inserter(set));
        }
        return set;
    }();
    return all;
}

SubstancePtr findSubstance(std::string_view name, const SpeciesSet& own, Use use) {
    name = trimmed(name);
    SubstancePtr found = searchAll(name, own, use);
    if (!found && lowerCase(name).ends_with("(g)")) {
        return findSubstance(name.substr(0, name.size() - 3), own, Use::Gas);
    }
    if (!found && lowerCase(name).ends_with("(l)")) {
        const SubstancePtr plain = searchAll(trimmed(name.substr(0, name.size() - 3)), own, Use::Gas);
        found = plain && plain->isGas() ? liquidOf(*plain) : plain;
    }
    if (!found) {
        throw InputError({}, fmt::format("unknown {} \"{}\"; {}", use == Use::Gas ? "gas" : "propellant",
                                         excerpt(name), hintFor(name, own, use)));
    }
    if (!found->fault().empty()) {
        throw InputError({}, fmt::format("{}, on line {} of the species file, cannot be used: {}",
                                         excerpt(found->name()), found->line(), found->fault()));
    }
    if (use == Use::Gas && !found->isGas()) {
        throw InputError(
            {}, fmt::format("{} is not a gas; it can only be a rocket's fuel or oxidizer", found->name()));
    }
    return found;
}

void refuseCharge(const Substance& substance) {
    if (substance.atoms().contains("e")) {
        throw InputError(
            {}, fmt::format("{} carries a charge; an equilibrium gas makes its own ions", substance.name()));
    }
}

SubstancePtr liquidOf(const Substance& gas) {
    const auto isomerOf = [](const Substance& substance) {
        return substance.name().substr(std::min(substance.name().find(','), substance.name().size()));
    };
    const auto found = std::ranges::find_if(builtinSpecies(), [&](const SubstancePtr& liquid) {
        const std::string formula = gas.name().substr(0, gas.name().find(','));
        return lowerCase(liquid->name()).starts_with(lowerCase(formula) + "(l)") &&
               isomerOf(gas).starts_with(isomerOf(*liquid));
    });
    return found == builtinSpecies().end() ? nullptr : *found;
}

std::vector<Portion> portionsOfTerm(std::string_view name, const SpeciesSet& own, Use use) {
    const auto isBadRecord = [&](const SubstancePtr& one) {
        return one->name() == name && !one->fault().empty();
    };
    if (lowerCase(name) != "air" || std::ranges::any_of(own, isBadRecord)) {
        return {{findSubstance(name, own, use), 1}};
    }
    std::vector<Portion> portions;
    for (const Term& part : readBlend(dryAir).terms) {
        portions.push_back({findSubstance(part.name, own, use), part.amount});
    }
    return portions;
}

double massOf(const std::vector<Portion>& portions) {
    double mass = 0;
    for (const Portion& portion : portions) {
        mass += portion.moles * portion.substance->molarMass();
    }
    return mass;
}

std::vector<double> molarMassesOf(const Blend& blend, const SpeciesSet& own, Use use) {
    std::vector<double> masses;
    masses.reserve(blend.terms.size());
    for (const Term& term : blend.terms) {
        masses.push_back(massOf(portionsOfTerm(term.name, own, use)));
    }
    return masses;
}

std::vector<Portion> portionsOf(std::string_view mixture, const SpeciesSet& own, Use use) {
    const Blend blend = readBlend(mixture, own);
    const std::vector<double> fractions = blend.moleFractions(molarMassesOf(blend, own, use));
    std::vector<Portion> portions;
    for (std::size_t i = 0; i < fractions.size(); ++i) {
        for (const auto& [substance, moles] : portionsOfTerm(blend.terms[i].name, own, use)) {
            refuseCharge(*substance);
            addPortion(substance, fractions[i] * moles, portions);
        }
    }
    return portions;
}

SpeciesSet productsOf(const std::vector<Portion>& mixture, const SpeciesSet& own) {
    std::set<std::string> elements{"e"};
    bool ownSuffice = true;
    for (const Portion& portion : mixture) {
        for (const auto& [symbol, count] : portion.substance->atoms()) {
            elements.insert(symbol);
        }
        ownSuffice =
            ownSuffice && portion.substance->isGas() && std::ranges::count(own, portion.substance) > 0;
    }
    const auto canForm = [&](const Substance& candidate) {
        return candidate.isProduct() && std::ranges::all_of(candidate.atoms(), [&](const auto& atom) {
                   return elements.contains(atom.first);
               });
    };
    SpeciesSet products;
    std::set<std::string> names; // of two records with one name, the first holds
    std::set<Atoms> ownFormulas;
    for (const SubstancePtr& candidate : own) {
        if (canForm(*candidate) && names.insert(candidate->name()).second) {
            products.push_back(candidate);
            ownFormulas.insert(candidate->atoms());
        }
    }
    for (const SubstancePtr& candidate : builtinSpecies()) {
        if (!ownSuffice && canForm(*candidate) && !ownFormulas.contains(candidate->atoms())) {
            products.push_back(candidate);
        }
    }
    return products;
}

} // namespace shockscope::thermo
