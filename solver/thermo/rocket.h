#pragma once
// The gas that a fuel and an oxidizer burn to, in a chamber so wide that it is at rest.

#include "solver/model/case.h"
#include "solver/thermo/gases.h"

namespace shockscope {

struct Propellants {
    std::string fuel;        ///< a name or a mixture, written as for namedGas()
    std::string oxidizer;    ///< empty for a monopropellant
    double mixtureRatio = 1; ///< oxidizer over fuel, by mass
    /// Without these, a gas is fed at 298.15 K, and a liquid as it is stored.
    std::optional<double> fuelTemperature = std::nullopt;
    std::optional<double> oxidizerTemperature = std::nullopt;
};

/// The names that a list of choices offers. Any other species will do too.
const std::vector<std::string>& commonFuels();
const std::vector<std::string>& commonOxidizers();

class RocketChamber {
public:
    /// `recipe` gives all but the mixture. Throws InputError, whose key is fuel, oxidizer, fuel_temperature,
    /// oxidizer_temperature, mixture_ratio or species.
    RocketChamber(const Propellants& propellants, const GasRecipe& recipe);

    /// The name of its gas, which tells the propellants and their ratio.
    const std::string& name() const { return m_name; }

    /// The gas in the nozzle. A frozen one keeps the composition that the chamber has at the pressure p0, and
    /// an ideal one its γ too.
    Gas gasAt(double p0) const;

    /// The temperature at which that gas has the enthalpy of the propellants. Throws InputError, whose key is
    /// mixture_ratio or fuel, if they are too cold to become a gas.
    double temperatureOf(const Gas& gas, double p0) const;

    /// How the propellants were read, and what the chamber holds at the pressure p0.
    std::shared_ptr<const ChamberReport> reportAt(double p0) const;

private:
    GasRecipe m_recipe;
    std::string m_name;
    double m_enthalpy = 0; ///< of a kilogram, with that of formation
    Gas m_reacting;
    std::shared_ptr<const ChamberReport> m_report; ///< with the feeds alone
};

/// Whether the gas is that of a RocketChamber.
bool isRocketGas(const Gas& gas);

/// Whether a reservoir of the case burns propellants.
bool isRocket(const Case& problem);

} // namespace shockscope
