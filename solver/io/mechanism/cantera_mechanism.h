#pragma once

#include "solver/chemistry/mechanism.h"
#include "solver/io/species/cantera_yaml.h"

namespace shockscope::chemistry {

/// The first gas phase of a file, with its reactions. The result has no name or path. Throws InputError, with
/// a line.
Mechanism readCanteraMechanism(std::string_view text, const ImportReader& readImport);

} // namespace shockscope::chemistry
