#pragma once

#include "solver/chemistry/mechanism.h"

#include <string_view>

namespace shockscope::chemistry {

/// The species take their data from the mechanism's own THERMO, or else from `more`. The result has no name
/// or path. Throws InputError, with a line.
Mechanism readChemkinMechanism(std::string_view text, const thermo::SpeciesSet& more);

} // namespace shockscope::chemistry
