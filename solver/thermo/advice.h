#pragma once
// Sentences that tell a user where the model of a gas stops being true.

#include "solver/gas/gas.h"
#include "solver/thermo/species.h"

#include <optional>
#include <string_view>
#include <vector>

namespace shockscope {

/// The model that follows a named ideal gas up to this temperature. Nothing if its γ is constant that far.
std::optional<GasModel> betterModel(const Gas& gas, double hottest);

/// temperatureWarning(), followed by the better model if there is one.
std::optional<std::string> constantGammaWarning(const Gas& gas, double coldest, double hottest);

/// The model that one of those warnings offers. Nothing for any other text.
std::optional<GasModel> modelOfferedBy(std::string_view warning);

/// If a real gas at this state is beyond the data of a species that matters there. `where` is a phrase such
/// as "at x = 2 m".
std::optional<std::string> dataRangeWarning(const Gas& gas, const State& state, std::string_view where);

/// Of what is doubtful in a real gas at any state: data with a seam, and species left out of its equilibrium.
std::vector<std::string> speciesWarnings(const Gas& gas);

/// If a gas that is not in equilibrium would burn at this state, once lit.
std::optional<std::string> unburntDriverWarning(const Gas& gas, const State& state);

/// Whether a mixture has a fuel beside an oxidizer, or a gas that burns alone.
bool holdsFuel(const std::vector<thermo::Portion>& portions);

} // namespace shockscope
