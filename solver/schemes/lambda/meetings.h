#pragma once
// Fronts that run into each other or into an end. A step is cut to land on each meeting.

#include "solver/schemes/lambda/registry.h"
#include "solver/schemes/lambda/waves.h"

namespace shockscope::lambda {

/// Fronts first to last of the list, both included, that stand at one place.
struct Meeting {
    int first = 0;
    int last = 0;
};

/// The time until the first two neighbours meet at their present speeds; infinite if none will.
double timeToNextMeeting(const Fronts& fronts);

/// Finds the neighbours that have crossed, or will within `window` of time, and moves them to one place.
std::vector<Meeting> gatherMeetings(Fronts& fronts, double window);

/// Replaces the fronts of each meeting by its outcome.
void resolveMeetings(const Setting& setting, Field& field, const std::vector<Meeting>& meetings,
                     Registry& registry);

/// Sends in the waves that bring the gas at an end to its condition.
void burstEnd(const Setting& setting, Field& field, Side side, double weakest, Registry& registry);

} // namespace shockscope::lambda
