#pragma once

#include "solver/plane/grid.h"

namespace shockscope::plane {

/// All that is not gas, as polygons that may touch, overlap and reach beyond the grid.
struct Solids {
    std::vector<Polygon> polygons;
    std::vector<std::string> notices; ///< of what is too fine for the grid
};

/// The wall of the duct, which with a plume ends in a flange, and the bodies.
Solids solidsOf(const Duct& duct, const Grid& grid);

} // namespace shockscope::plane
