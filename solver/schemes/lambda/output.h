#pragma once
// The field in the terms that the rest of the program uses.

#include "solver/schemes/lambda/registry.h"
#include "solver/schemes/lambda/survey.h"
#include "solver/schemes/profile.h"

namespace shockscope::lambda {

Profile profileOf(const Setting& setting, const Field& field, std::size_t mostPoints);
ProfilePoint sampleOf(const Setting& setting, const Field& field, double x);

/// The tracked fronts and the sonic points, by rising x.
std::vector<Front> frontsOf(const Setting& setting, const Field& field,
                            const std::vector<Front>& sonicPoints);

/// The sonic points that a survey found, each with the id of the one it continues, and its speed since then.
std::vector<Front> followSonicPoints(const Setting& setting, const Field& field,
                                     const std::vector<SonicPoint>& found, const std::vector<Front>& earlier,
                                     double dt, Registry& registry);

} // namespace shockscope::lambda
