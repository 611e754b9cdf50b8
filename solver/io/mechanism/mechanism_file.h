#pragma once
// Mechanisms in Chemkin's form or in Cantera's YAML.

#include "solver/chemistry/mechanism.h"

namespace shockscope::chemistry {

/// Hydrogen and oxygen, from GRI-Mech 3.0.
constexpr std::string_view builtinMechanismName = "hydrogen";

/// Whether a name stands for the built-in mechanism, and not for a file.
bool isBuiltinMechanism(std::string_view name);

/// The form is told from the bytes. `more` has the data of species that a Chemkin mechanism lacks. Throws
/// InputError, with a line.
Mechanism parseMechanism(std::string bytes, const thermo::SpeciesSet& more = {});

/// A file, or the built-in one. Files that have not changed since they were last read give the same object.
/// Throws InputError that names the file.
std::shared_ptr<const Mechanism> readMechanism(const std::filesystem::path& path,
                                               const std::shared_ptr<const SpeciesFile>& thermo = nullptr);

} // namespace shockscope::chemistry
