#pragma once
// The gases of a case that are given by name or by propellants. All throw InputError.

#include "solver/gas/gas.h"
#include "solver/io/case/entry.h"
#include "solver/model/case.h"

#include <functional>
#include <optional>

namespace shockscope {

/// The gas of [gas] or of a region, which takes the model and the species file of [gas] unless it has its
/// own. Nothing if it is given by its constants.
std::optional<Gas> readNamedGas(const Entry& entry);

/// Whether an end's table has any key of propellants.
bool givesPropellants(const Entry& end);

/// The temperature in the chamber of a rocket, whose nozzle holds `gas`.
Function readChamberTemperature(const Entry& end, const Gas& gas, const Function& p0);

/// Null unless an end gives propellants. Warns of what may have been misread in them.
std::shared_ptr<const ChamberReport> readChamberReport(const Entry& root);

/// An equilibrium gas that would already have decomposed in the state that `table` gives it is frozen, with a
/// warning. Any other is returned as it is.
Gas keptAsFilled(const Entry& table, const Gas& gas, const std::function<State(const Gas&)>& stateIn);

/// Refuses an equilibrium gas that is too cold here to be meant as burnt, and warns of a hotter one.
void checkUnburnt(const Entry& table, const Gas& gas, const State& state);

} // namespace shockscope
