#pragma once
// The wall acts on the gas as that would flow in the duct, while the meshes lie in the tube of an EasedWall.

#include "solver/model/wall_law.h"
#include "solver/schemes/lagrange/chambers.h"

namespace shockscope::lagrange {

/// Where the tube is narrower than the duct, its faster stream loses the same power. Keeps a reference to
/// both arguments.
WallRatesOf wallRatesOf(const WallLaw& law, const EasedWall& wall);

/// The mass flux along the duct, for a boundary layer. Each cell holds its own from node to node.
void traceFlux(const Chambers& chambers, const EasedWall& wall, std::vector<FluxPoint>& flux);

} // namespace shockscope::lagrange
