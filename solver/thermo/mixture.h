#pragma once

#include "solver/thermo/equilibrium.h"

namespace shockscope::thermo {

class FrozenExpansion;

/// A mixture of ideal gases, frozen or in chemical equilibrium. Its energy counts from the cold gas at 0 K.
class Mixture final : public ThermoSource {
public:
    /// A frozen gas. The moles may be in any unit.
    explicit Mixture(std::vector<Portion> ingredients);
    /// The equilibrium of these products. The ingredients may be liquids. Throws InputError if the products
    /// cannot hold their elements.
    Mixture(std::vector<Portion> ingredients, SpeciesSet products);
    /// The same, with the species that might have been among the products, each with the reason why it is
    /// not.
    Mixture(std::vector<Portion> ingredients, SpeciesSet products, std::vector<std::string> leftOut);
    /// A gas that expands in equilibrium as far as this density and temperature, and is frozen from there on.
    Mixture(const Mixture& reacting, double rho, double T);

    ThermoPoint at(double rho, double T, std::vector<double>& hint) const override;
    bool reacts() const override { return m_equilibrium.has_value(); }
    double coldLimit() const override { return m_coldLimit; }

    /// The state at a pressure, in place of a density.
    ThermoPoint atPressure(double p, double T, double& rho, std::vector<double>& hint) const;

    /// As they were given, in moles a kilogram.
    const std::vector<Portion>& ingredients() const { return m_ingredients; }
    bool isMadeOfGases() const;
    /// What it consists of at a state, in moles a kilogram. The species and their order never change.
    std::vector<Portion> portionsAt(double rho, double T, std::vector<double>& hint) const;
    /// Added to its energy, this gives the energy that the data count, with that of formation.
    double energyDatum() const { return m_datum; }

    const std::vector<std::string>& leftOut() const { return m_leftOut; }
    bool freezesOnItsWay() const { return m_expansion != nullptr; }
    /// μ/RT of an atom of each element, in equilibrium at a state. The mixture must react.
    Atoms potentialsAt(double rho, double T, std::vector<double>& hint) const;

private:
    Equilibrium::Solution solve(double rho, double T, std::vector<double>& hint) const;
    bool isFrozenAt(double T) const;
    void setDatum();

    std::vector<Portion> m_ingredients;
    std::optional<Equilibrium> m_equilibrium;
    std::vector<Portion> m_cold; ///< below the cold limit, and for a frozen gas always
    double m_coldLimit = 0;
    double m_datum = 0;
    std::vector<std::string> m_leftOut;
    std::shared_ptr<const FrozenExpansion> m_expansion;
};

/// The moles of each element.
Atoms elementsOf(const std::vector<Portion>& portions);

} // namespace shockscope::thermo
