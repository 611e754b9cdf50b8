#pragma once
// Whether a gas's model holds at the states that the gas has met. A run and the designer both ask this.

#include "solver/gas/gas.h"

#include <vector>

namespace shockscope {

/// A state that a gas has met.
struct Sighting {
    State state;
    std::string where;    ///< a phrase such as "in the driver"
    bool isGiven = false; ///< the user chose it: a fill, or what an end supplies
};

/// One sentence for each limit that is passed: the range of constant γ or of the data, the ideal law,
/// condensation, and soot or an oxide. Of sightings that are about as bad, each names the first. For a
/// rocket's gas, `products` is its equilibrium, and the first sighting is of its chamber.
std::vector<std::string> validityWarnings(const Gas& gas, const std::vector<Sighting>& sightings,
                                          const Gas* products = nullptr);

} // namespace shockscope
