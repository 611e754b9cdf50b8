#pragma once
// Users' own species: Chemkin's thermo files and mechanisms, NASA's nine coefficients, and Cantera's YAML.

#include "solver/thermo/gases.h"

namespace shockscope {

/// The form is told from the bytes. A bad record gives a species with a fault. Throws InputError
/// if none can be used.
thermo::SpeciesSet parseSpecies(std::string bytes);

/// A file that has not changed since it was last read gives the same object, and so the same gases. Throws
/// InputError that names the file.
std::shared_ptr<const SpeciesFile> readSpeciesFile(const std::filesystem::path& path);

} // namespace shockscope
