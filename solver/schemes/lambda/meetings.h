#pragma once
// Fronts that run into each other or into an end. A step is cut to land on each meeting, but transparent
// fronts of unlike families pass each other within it.

#include "solver/schemes/lambda/registry.h"
#include "solver/schemes/lambda/waves.h"

namespace shockscope::lambda {

/// Fronts first to last of the list, both included, that stand at one place.
struct Meeting {
    int first = 0;
    int last = 0;
};

/// How long the next step may be: `full`, or as far as the first meeting. It is never
/// below a fixed share of `full`, so a crowd of fronts cannot stall a run.
double timeToNextMeeting(const Fronts& fronts, double full);

/// Puts in order the transparent fronts of unlike families that have passed each other.
void passEdges(Fronts& fronts);

/// Finds the neighbours that have crossed or are about to, and moves them to one place. A front that asks
/// for a burst is a meeting by itself.
std::vector<Meeting> gatherMeetings(Fronts& fronts, double full);

/// Replaces the fronts of each meeting by its outcome.
void resolveMeetings(const Setting& setting, Field& field, const std::vector<Meeting>& meetings,
                     Registry& registry);

/// Sends in the waves that bring the gas at an end to its condition.
void burstEnd(const Setting& setting, Field& field, Side side, double weakest, Registry& registry);

} // namespace shockscope::lambda
