#pragma once
// What a gas would do if it were let react, and gases that stop doing so.

#include "solver/thermo/gases.h"

namespace shockscope {

/// Below this temperature hardly any mixture reacts within a shot.
constexpr double ignitionTemperature = 1000;

/// What a gas was written as. None for one given by its constants, or for an ideal one from a user's file.
std::vector<thermo::Portion> ingredientsOf(const Gas& gas);

/// Tells these portions from any others, for as long as their species live.
std::string keyOf(const std::vector<thermo::Portion>& portions);

/// The equilibrium of a gas's elements, whatever its own model. Nothing if ingredientsOf() has none.
std::optional<Gas> inEquilibrium(const Gas& gas);

/// Whether equilibrium would take a cold mixture apart and absorb heat, as it would ammonia. A real fill is
/// far too slow to follow. wouldReact() is the test for one that would release heat.
bool wouldDecompose(const Gas& gas, double p, double T);

/// The equilibrium gas that expands from rest at this state, and keeps the composition that it has at the
/// throat.
Gas frozenAtThroat(const Gas& gas, const State& reservoir);

bool isFrozenAtThroat(const Gas& gas);

/// The oxygen that the fuels of a mixture need, over that which its oxidizers can spare. Nothing unless it
/// has both.
std::optional<double> equivalenceRatio(const std::vector<thermo::Portion>& portions);

/// The moles of oxygen atoms that would burn these portions to CO₂ and H₂O. Negative for an oxidizer.
double oxygenDemand(const std::vector<thermo::Portion>& portions);

} // namespace shockscope
