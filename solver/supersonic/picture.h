#pragma once

#include "solver/supersonic/field.h"

namespace shockscope::supersonic {

/// The field at the centres of the case's cells. Still gas lies around the jet, and none beyond the last
/// section.
std::shared_ptr<const plane::Flow> pictureOf(const Field& field, const Case& problem, const Nozzle& nozzle);

} // namespace shockscope::supersonic
