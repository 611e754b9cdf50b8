#pragma once

#include "solver/schemes/profile.h"

namespace shockscope {

/// The peaks of heat release in a reacting profile, with no id or speed.
std::vector<Front> reactionFronts(const Profile& profile);

/// Gives each front the id of the one that it continues, and its speed since, or else a new id.
void followReactionFronts(std::vector<Front>& fronts, const std::vector<Front>& earlier, double elapsed,
                          double spacing, int& nextId);

} // namespace shockscope
