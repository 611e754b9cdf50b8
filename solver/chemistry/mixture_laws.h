#pragma once
// The thermodynamics of given amounts of a mechanism's species.

#include "solver/chemistry/kinetics.h"

namespace shockscope::chemistry {

/// Of a kilogram, in SI. The energy includes that of formation.
struct FrozenGas {
    double R = 0;
    double cv = 0;
    double energy = 0;
    double entropy = 0; ///< at the standard pressure, and without that of mixing

    double gamma() const { return 1 + R / cv; }
};

FrozenGas frozenGas(const Kinetics& kinetics, std::span<const double> amounts, double T);

/// The temperature that a frozen gas has after an isentropic change of pressure by this ratio.
double isentropicTemperature(const Kinetics& kinetics, std::span<const double> amounts, double T,
                             double ratio);

/// The amounts in equilibrium among the species at this pressure and temperature, for a kilogram with the
/// elements of the mixture. Throws InputError if they cannot hold those.
std::vector<double> equilibriumAmounts(const Kinetics& kinetics, const std::vector<thermo::Portion>& mixture,
                                       double p, double T);

} // namespace shockscope::chemistry
