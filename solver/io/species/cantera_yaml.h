#pragma once

#include "solver/thermo/species.h"

#include <functional>
#include <string_view>

namespace shockscope {

bool looksLikeCanteraYaml(std::string_view text);

/// Gives the text of a file that a phase takes species from, or throws InputError.
using ImportReader = std::function<std::string(const std::string& name)>;

/// The species of the first gas phase, from this file and others, and then the rest of this file's, which no
/// equilibrium forms. Those of other phases are condensed. Throws InputError, with a line.
thermo::SpeciesSet readCanteraYaml(std::string_view text, const ImportReader& readImport);

} // namespace shockscope
