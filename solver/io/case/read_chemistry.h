#pragma once
// The keys gas.mechanism, gas.ignition and region.N.detonate, and the model "reacting". All throw InputError.

#include "solver/io/case/entry.h"
#include "solver/model/case.h"
#include "solver/thermo/gases.h"

namespace shockscope {

/// The species of the mechanism, or else those of the species file of [gas]. Null if there is neither.
std::shared_ptr<const SpeciesFile> readCommonSpecies(const Entry& root);

std::shared_ptr<const SpeciesFile> readSpeciesFileAt(const Entry& entry);

bool asksForReactions(const Entry& root);

/// The gas of a region that detonates is frozen, whatever its model. Any other is returned as it is.
Gas beforeDetonation(const Entry& region, const Gas& gas);

/// The frozen gas that a mixture has become in a hot reservoir of a reacting case.
Gas agedInReservoir(const Entry& root, const Gas& gas, const State& state);

/// `problem` is complete but for its changes. If its flow burns and it names no scheme, it gets one that can.
void readChemistry(const Entry& root, Case& problem);

} // namespace shockscope
