#pragma once
// The rates of a mechanism and their Jacobian, laid out for speed. docs/methods/kinetics.md has the method.

#include "solver/chemistry/pressure_laws.h"
#include "solver/chemistry/sparse_lu.h"

namespace shockscope::chemistry {

/// The part of a mechanism that the elements of a mixture can reach. It never changes, so threads may share
/// it.
///
/// Amounts are in moles a kilogram. A state is those of the species, then their sum, T and ln ρ. The sum is
/// an unknown of its own because third bodies depend on it: through it, they leave the Jacobian sparse.
class Kinetics {
public:
    /// What one evaluation leaves for the Jacobian.
    struct Work {
        explicit Work(const Kinetics& kinetics);

        std::vector<thermo::Molar> molar;
        std::vector<double> concentrations; ///< of each species, and then 1 for an empty slot
        std::vector<double> potentials;     ///< μ/RT at unit concentration, and then 0
        std::vector<double> constants;      ///< forward for all reactions, and then backward
        std::vector<double> progress;
        std::vector<double> slopes; ///< of the progress: by each slot, each third body, and each odd order
        InstructionSet instructions = availableInstructionSets().back();
    };

    /// Bystanders of the mixture that the mechanism lacks are added to its species.
    Kinetics(const Mechanism& mechanism, const std::vector<thermo::Portion>& mixture);

    const thermo::SpeciesSet& species() const { return m_species; }
    const std::shared_ptr<const std::vector<std::string>>& names() const { return m_names; }
    int size() const { return static_cast<int>(m_species.size()); }
    const SparsePattern& pattern() const { return m_pattern; }

    /// Of a kilogram of a mixture of its species.
    std::vector<double> amountsOf(const std::vector<thermo::Portion>& mixture) const;
    std::vector<thermo::Portion> portionsOf(std::span<const double> amounts) const;

    /// Writes the change in each species' amount in a second.
    void rates(std::span<const double> state, Work& work, std::span<double> change) const;

    /// Adds the derivatives of the latest rates() by the amounts and by their sum.
    void addJacobian(Work& work, std::span<double> values) const;

private:
    static constexpr int slotsOnSide = 3;
    using Slots = std::array<int, 2 * slotsOnSide>; ///< the reactants, and then the products

    /// A reaction whose rate depends on the pressure.
    struct Dependent {
        int reaction = 0;
        PressureLaw law;
        double usual = 1;
        std::vector<std::pair<int, double>> excess; ///< of a species' efficiency over the usual
    };

    /// A reaction that the slots cannot hold: it has orders of its own, fractions, or too many molecules.
    struct Odd {
        int reaction = 0;
        int firstSlope = 0;
        std::vector<Participant> reactants;
        std::vector<Participant> products;
    };

    /// target += factor × source.
    struct Term {
        int target = 0;
        int source = 0;
        double factor = 0;
    };

    void chooseSpecies(const Mechanism& mechanism, const std::vector<thermo::Portion>& mixture);
    std::vector<Reaction> reactionsOf(const Mechanism& mechanism) const;
    void compile(const std::vector<Reaction>& reactions);
    void findConstants(const thermo::Temperature& T, Work& work) const;
    void findOddProgress(const Odd& odd, double total, Work& work) const;

    thermo::SpeciesSet m_species;
    std::shared_ptr<const std::vector<std::string>> m_names;
    std::vector<Slots> m_slots;
    std::vector<double> m_logA;
    std::vector<double> m_b;
    std::vector<double> m_Ta;
    std::vector<double> m_signs; ///< of each constant, and 0 for the backward one of an irreversible reaction
    std::vector<Dependent> m_dependents;
    std::vector<Odd> m_odd;
    std::vector<Term> m_production; ///< of species, from the progress of reactions
    std::vector<Term> m_jacobian;   ///< of places in the pattern, from slopes
    int m_slopeCount = 0;
    SparsePattern m_pattern;
};

/// The unknowns that follow the species in a state.
constexpr int bulkUnknowns = 3;

} // namespace shockscope::chemistry
