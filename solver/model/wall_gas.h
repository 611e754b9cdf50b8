#pragma once
// The two laws of friction and heat loss. docs/methods/wall-losses.md gives their equations and sources.

#include "solver/model/wall_losses.h"

#include <memory>

namespace shockscope {

class OctaveChart;
struct Parcels;
enum class InstructionSet;

/// One gas against the wall, with all that need not be worked out for each cell.
class WallGas {
public:
    WallGas(const WallLosses& losses, Gas gas, const Transport& transport, Section section);

    /// Kept for programs written against 0.2.0: one parcel in fully developed flow.
    WallRates inPipe(const State& state, double diameter) const;

    /// Kept for programs written against 0.2.0: one parcel under a layer that has grown while the mass
    /// `passed` went by, per unit of cross-section.
    WallRates underLayer(const State& state, double diameter, double passed) const;

    /// Sets the temperatures and the rates, from the states and the diameters. A boundary layer also reads
    /// Parcels::passed.
    void fill(Parcels& parcels, WallModel model, InstructionSet instructions) const;

private:
    struct Law;
    std::shared_ptr<const Law> m_law;
};

} // namespace shockscope
