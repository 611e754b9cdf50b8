#pragma once
// What the mass fractions that a tube carries stand for: their equation of state, and how they burn.

#include "solver/chemistry/species_profile.h"
#include "solver/schemes/scheme.h"

#include <span>

namespace shockscope::chemistry {

/// The gas in a cell, but for its mass fractions.
struct CellGas {
    State state;
    double energy = 0; ///< thermal, per unit mass: it counts from the cold gas at 0 K
    double gamma = 0;
    GasIndex gas = 0;

    // The rest is kept by a reacting medium.
    double T = 0;
    double heating = 0;  ///< as in SpeciesProfile
    double owed = 0;     ///< the time since it last reacted
    double patience = 0; ///< how much it may owe
    double reactedT = 0; ///< as it was left then
    double nextStep = 0; ///< of its reactor
};

/// A cell in one step.
struct CellStep {
    double x = 0; ///< of its centre
    double dx = 0;
    double time = 0; ///< at the end of the step
    double dt = 0;
};

class Medium {
public:
    Medium() = default;
    Medium(const Medium&) = delete;
    Medium& operator=(const Medium&) = delete;
    virtual ~Medium() = default;

    /// For each component: what its thermal energy lacks of the whole, per unit mass.
    virtual const std::vector<double>& formation() const = 0;
    /// Sums of the mass fractions that burning keeps, as a weight for each component.
    virtual std::vector<std::vector<double>> invariants() const { return {}; }

    /// Of one of the case's gases.
    virtual std::vector<double> fractionsOf(const Gas& gas) const = 0;
    virtual std::vector<double> fractionsOfRegion(const Case& problem, std::size_t region) const {
        return fractionsOf(problem.regions[region].gas);
    }
    virtual double energyOf(const Gas& gas, const State& state) const = 0;

    /// Finds the pressure and γ from the density and the energy, which are positive.
    virtual void settle(CellGas& cell, std::span<const double> fractions) const = 0;
    /// Changes the fractions at constant volume, and returns false if it leaves them. Throws KineticsFailure.
    virtual bool burn(CellGas& cell, std::span<double> fractions, const CellStep& step) = 0;
    /// Gives the cell its place among gases().
    virtual void name(CellGas& cell, std::span<const double> fractions) = 0;
    virtual const std::vector<Gas>& gases() const = 0;

    /// For a front that no state of the gas shows yet.
    virtual double longestStep(double /*time*/, double /*dx*/) const { return HUGE_VAL; }
    /// Null unless the components are species.
    virtual std::shared_ptr<const std::vector<std::string>> speciesNames() const { return nullptr; }
    virtual void addMoleFractions(std::span<const double> /*fractions*/,
                                  std::vector<float>& /*moles*/) const {}
    virtual std::vector<std::string> notices() const { return {}; }
};

/// The species of the case's mechanism.
std::unique_ptr<Medium> reactingMedium(const Case& problem);

/// The gases of the case, and the fresh and the burnt gas of its detonation.
std::unique_ptr<Medium> detonatingMedium(const Case& problem);

} // namespace shockscope::chemistry
