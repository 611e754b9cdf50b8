#pragma once
// Species and mixtures by name. All throw InputError, with the reason but no key.

#include "solver/thermo/blend.h"

#include <string_view>

namespace shockscope::thermo {

/// A selection from NASA's data, and a few propellants more.
const SpeciesSet& builtinSpecies();

/// A propellant may be a liquid, and "ethanol" then is one.
enum class Use { Gas, Propellant };

/// By its name in any letter case, by either half of a name such as "C4H10,n-butane", or by a common name.
/// The user's own species come first. "(g)" after a name asks for the vapour.
SubstancePtr findSubstance(std::string_view name, const SpeciesSet& own, Use use = Use::Gas);

/// A mixture is written without ions.
void refuseCharge(const Substance& substance);

/// The liquid form of a gas, among the built-in species. Null if there is none.
SubstancePtr liquidOf(const Substance& gas);

/// One mole of what a term of a mixture names: a species, or those of air.
std::vector<Portion> portionsOfTerm(std::string_view name, const SpeciesSet& own, Use use = Use::Gas);

/// In kg.
double massOf(const std::vector<Portion>& portions);

/// Of each of its terms.
std::vector<double> molarMassesOf(const Blend& blend, const SpeciesSet& own, Use use = Use::Gas);

/// One mole of a mixture, with air taken apart.
std::vector<Portion> portionsOf(std::string_view mixture, const SpeciesSet& own, Use use = Use::Gas);

/// The gases that the atoms of a mixture can form. They are the user's own alone if those include all its
/// parts; otherwise built-in ones stand in for each formula that the user's lack.
SpeciesSet productsOf(const std::vector<Portion>& mixture, const SpeciesSet& own);

} // namespace shockscope::thermo
