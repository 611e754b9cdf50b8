#pragma once
// What other schemes gain from the march of `supersonic`.

#include "solver/analysis/running/snapshot.h"

namespace shockscope {

/// Whether a case is a steady nozzle that is pictured to scale, with its jet.
bool hasJetPicture(const Case& problem);

/// A settled run of a nozzle in one dimension, with the flow in two beside its latest profile: the marched
/// field and its jet, or its own answer where the exit is subsonic. Any other run comes back as it is.
std::shared_ptr<const Snapshot> withJet(std::shared_ptr<const Snapshot> run);

/// A case in two dimensions that starts from its marched field. Nothing unless that reaches the exit.
std::optional<Case> startedFromMarchedField(const Case& problem);

/// Whether a case starts so, and has no plume. Its flow then has little left to settle.
bool startsNearlySettled(const Case& problem);

} // namespace shockscope
