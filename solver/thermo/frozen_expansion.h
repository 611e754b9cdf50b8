#pragma once
// The hot part of a gas that freezes on its way through a nozzle.
//
// Freezing is a matter of history, and an equation of state has none. But all the gas of a steady nozzle lies
// on one isentrope, where the temperature tells how far it has come. So above the freezing point p/ρ and the
// energy are taken as functions of T alone: those of equilibrium on that isentrope. This is a sound equation
// of state, exact on the isentrope, and it joins the frozen gas without a jump at any density.

#include "solver/gas/real_gas.h"

#include <array>
#include <functional>

namespace shockscope::thermo {

class FrozenExpansion {
public:
    /// `equilibrium` takes a density and a temperature. The gas freezes at these two.
    FrozenExpansion(const std::function<ThermoPoint(double, double)>& equilibrium, double rho, double T);

    double freezingTemperature() const { return m_T; }

    /// For a temperature above that.
    ThermoPoint at(double rho, double T) const;
    /// On the isentrope.
    double densityAt(double T) const;

private:
    struct Station {
        double logRho = 0;
        double theta = 0; ///< p/ρ
        double energy = 0;
        double gamma = 0;
    };

    Station stationAt(double T) const;

    double m_T;
    double m_entropy = 0;
    std::array<Station, 24> m_stations; ///< evenly spaced in ln T, from the freezing point up
};

} // namespace shockscope::thermo
