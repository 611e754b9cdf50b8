#pragma once
// What the gas consists of, along the duct.

#include "solver/schemes/profile.h"

#include <string>

namespace shockscope {

struct Composition {
    struct Column {
        std::string species;
        std::vector<double> fractions; ///< by mole, at each x; zero in a vacuum
    };

    std::vector<double> x;       ///< those of the profile's points, so a fitted jump has two
    std::vector<Column> columns; ///< the species that are most plentiful anywhere come first
};

/// The species that reach the mole fraction `least` somewhere. A gas given by its constants has none. A point
/// of an equilibrium gas costs about 10 µs, so a plot should ask for no more than it can show.
Composition compositionAlong(const Profile& profile, double least = 1e-6,
                             std::size_t mostPoints = static_cast<std::size_t>(-1));

/// Whether any gas changes its composition with its state.
bool hasChemistry(const std::vector<Gas>& gases);

} // namespace shockscope
