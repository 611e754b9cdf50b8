#pragma once
// Species in the fixed columns of Chemkin's seven coefficients and NASA's nine.

#include "solver/thermo/species.h"

#include <string_view>

namespace shockscope::thermo {

/// Reads a file of records in either form, or the THERMO part of a whole mechanism. A bad record gives a
/// species with a fault.
SpeciesSet readRecords(std::string_view text);

/// The fault of a species that a mechanism declares, and has no record of.
constexpr std::string_view lacksData = "the file declares it, but has no thermodynamic data for it";

/// A record that makes no sense gives a species with a fault.
SubstancePtr substanceOf(const SpeciesRecord& record);

/// Makes the fits of a record those of a liquid or a solid.
void condense(SpeciesRecord& record);

/// The numbers at the start of a line as Fortran writes them: each with a point or an exponent, perhaps with
/// nothing between them, and with exponents such as D+02 or E 02.
std::vector<double> fortranNumbers(std::string_view line);

} // namespace shockscope::thermo
