#pragma once
// What the readers of Chemkin's and Cantera's mechanisms share. All throw InputError, with no line.

#include "solver/chemistry/mechanism.h"
#include "solver/errors.h"

#include <string_view>
#include <unordered_map>

namespace shockscope::chemistry {

/// Refuses too many, and one that is no gas or has a fault.
void checkSpecies(const thermo::SpeciesSet& species);

/// Finds a species by its name, or else by that name in another letter case.
class SpeciesIndex {
public:
    explicit SpeciesIndex(const thermo::SpeciesSet& species);

    std::optional<int> find(std::string_view name) const;
    int at(std::string_view name) const;

private:
    std::unordered_map<std::string, int> m_exact;
    std::unordered_map<std::string, int> m_anyCase;
};

/// A reaction names a species that the mechanism does not hold.
struct UndeclaredSpecies : InputError {
    explicit UndeclaredSpecies(std::string_view name);
};

/// Such as "H + O2 (+M) <=> HO2 (+M)", with or without its blanks. The kind is Elementary, ThreeBody or
/// FallOff, and the rates are yet to be given.
Reaction readEquation(std::string_view text, const SpeciesIndex& index);

/// Gives a species of one side an order of its own, even if it takes no part.
void setOrder(std::vector<Participant>& side, int species, double order);

/// The sum of the orders of a side.
double orderOf(const std::vector<Participant>& side);

/// Refuses a reaction that does not keep its atoms, or whose law makes no sense.
void checkReaction(const Reaction& reaction, const thermo::SpeciesSet& species);

/// Refuses, with its line, a reaction that stands twice and is not marked as a duplicate.
void checkDuplicates(const std::vector<Reaction>& reactions);

} // namespace shockscope::chemistry
