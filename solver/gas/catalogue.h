#pragma once
// Real gases by name, as perfect gases with their constants at room temperature. These need the species'
// data, so solver/thermo/ defines them, and nothing in this folder calls them.

#include "solver/gas/gas.h"

#include <optional>
#include <string_view>
#include <vector>

namespace shockscope {

struct TemperatureRange {
    double low = 0;
    double high = 0;
};

struct Species {
    std::string_view name;
    std::string_view formula;
    double molarMass = 0; ///< kg/mol
    double gamma = 0;
    TemperatureRange constantGamma; ///< where the true γ stays within about 3 % of `gamma`
};

const std::vector<Species>& gasCatalogue();

struct GasComponent {
    const Species* species = nullptr;
    double fraction = 1; ///< by mole
};

/// The parts of a gas that is written as for namedGas(). Throws InputError, with the reason but no key.
std::vector<GasComponent> compositionOf(std::string_view text);

/// A gas by name or formula in any letter case, or a mixture such as "0.9 He + 0.1 Ar", "90% He + 10% Ar",
/// "He:9, Ar:1" or "2 H2 + O2", by mole unless "by mass" follows. Its `name` reads back as the same gas.
/// Throws InputError, with the reason but no key.
Gas namedGas(std::string_view text);

/// Nothing for a gas given by its constants.
std::optional<TemperatureRange> constantGammaRange(const Gas& gas);

/// A sentence for the user if a named gas, between these temperatures, leaves its range of constant γ.
std::optional<std::string> temperatureWarning(const Gas& gas, double coldest, double hottest);

} // namespace shockscope
