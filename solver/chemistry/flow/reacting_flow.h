#pragma once
// The forms that two schemes take for a case whose flow burns. docs/methods/kinetics.md has the methods.

#include "solver/chemistry/setup.h"
#include "solver/schemes/scheme.h"

namespace shockscope::chemistry {

/// MUSCL–Hancock with species, for a reacting gas or a detonating region.
std::unique_ptr<Scheme> createReactingTube(const Case& problem);
std::optional<std::string> reactingTubeRefusal(const Case& problem);

/// The steady flow of a reacting gas through a choked nozzle.
std::unique_ptr<Scheme> createReactingNozzle(const Case& problem);
std::optional<std::string> reactingNozzleRefusal(const Case& problem);

} // namespace shockscope::chemistry
