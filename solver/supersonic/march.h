#pragma once
// The steady flow of a case, in one pass from its inlet to the end of its jet.

#include "solver/schemes/profile.h"
#include "solver/supersonic/field.h"

namespace shockscope::supersonic {

/// Why a case cannot be marched, whatever its dimensions and its back pressure, as a clause; nothing if it
/// can.
std::optional<std::string> whyNotMarched(const Case& problem);

/// The flow that is supersonic at the exit, as far as it can be marched, with its picture. The case has two
/// dimensions, and `nozzle` is its own.
Field march(const Case& problem, const Nozzle& nozzle);

/// A flow in one dimension, spread across the same nozzle and pictured in the same way.
Field spreadAcross(const Case& problem, const Nozzle& nozzle, const Profile& profile);

/// The plume that shows the first few shock cells of a jet.
plane::Plume usualPlume(const Duct& duct);

/// A clause on where and why the march stopped, and on what to do.
std::string describe(const Stop& stop, const Gas& gas);

} // namespace shockscope::supersonic
