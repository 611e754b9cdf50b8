#pragma once
// A mixture as people write it, before its names are looked up.

#include "solver/thermo/species.h"

#include <optional>
#include <string_view>

namespace shockscope::thermo {

enum class Basis { Mole, Mass };

/// So much of one gas, as a fraction or in parts.
struct Term {
    std::string name;
    double amount = 1;
};

struct Blend {
    std::vector<Term> terms;
    std::optional<Basis> basis = std::nullopt; ///< by mole, if none is written

    /// Text that reads back as the same blend.
    std::string text() const;

    /// Adding up to 1, given the molar mass of each term.
    std::vector<double> moleFractions(const std::vector<double>& molarMasses) const;
    std::vector<double> massFractions(const std::vector<double>& molarMasses) const;
};

/// Takes fractions, as in "0.9 He + 0.1 Ar" and "90% He + 10% Ar", or parts, as in "H2:2, O2:1" and
/// "CH4 + 2 (O2 + 3.76 N2)". "by mass" or "by mole" may follow. A name in `own` may begin with a digit.
/// Throws InputError, with the reason but no key.
Blend readBlend(std::string_view text, const SpeciesSet& own = {});

} // namespace shockscope::thermo
