#pragma once
// Darcy's friction factor in fully developed flow. `laminar` is the section's f Re in laminar flow.

namespace shockscope {

constexpr double laminarInPipe = 64;
constexpr double laminarInSlot = 96;

/// Of the way from the laminar to the turbulent law, which are blended between two Reynolds numbers.
double turbulentShare(double reynolds);

/// The turbulent law's factor, times that share.
double turbulentPart(double laminar, double reynolds, double relativeRoughness);

} // namespace shockscope
