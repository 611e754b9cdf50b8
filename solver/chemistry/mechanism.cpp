#include "solver/chemistry/mechanism.h"

#include "solver/errors.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::chemistry {
namespace {

bool isNoble(const thermo::Substance& substance) {
    return std::ranges::any_of(std::array{"he", "ne", "ar", "kr", "xe"}, [&](const char* symbol) {
        return substance.atoms() == thermo::Atoms{{symbol, 1}};
    });
}

} // namespace

std::optional<std::size_t> placeAmong(const thermo::SpeciesSet& species, const thermo::Substance& substance) {
    auto found = std::ranges::find(species, &substance, &thermo::SubstancePtr::get);
    if (found == species.end()) {
        found = std::ranges::find_if(species, [&, name = lowerCase(substance.name())](const auto& other) {
            return other->atoms() == substance.atoms() && lowerCase(other->name()) == name;
        });
    }
    return found == species.end() ? std::nullopt : std::optional<std::size_t>(found - species.begin());
}

bool isBystander(const thermo::Substance& substance) {
    const thermo::Atoms& atoms = substance.atoms();
    return substance.isGas() && (isNoble(substance) || atoms == thermo::Atoms{{"n", 2}} ||
                                 atoms == thermo::Atoms{{"c", 1}, {"o", 2}});
}

std::optional<std::string> requireKnown(const Mechanism& mechanism,
                                        const std::vector<thermo::Portion>& mixture) {
    constexpr double trace = 1e-3; // air has a third as much CO₂
    double moles = 0;
    for (const thermo::Portion& portion : mixture) {
        moles += portion.moles;
    }
    std::optional<std::string> warning;
    for (const auto& [substance, amount] : mixture) {
        if (placeAmong(mechanism.species(), *substance)) {
            continue;
        }
        if (!isBystander(*substance)) {
            throw InputError({}, fmt::format("the mechanism {} has no species {}; name it as the mechanism "
                                             "does, or use a mechanism that has it",
                                             excerpt(mechanism.name), excerpt(substance->name())));
        }
        if (!isNoble(*substance) && amount > trace * moles) {
            warning = fmt::format("The mechanism {} has no {}, which is therefore taken to be inert.",
                                  excerpt(mechanism.name), substance->name());
        }
    }
    return warning;
}

} // namespace shockscope::chemistry
