#pragma once
// Puts gas into the cells of a new mesh.

#include "solver/schemes/plane/sweep.h"

namespace shockscope::plane {

/// The regions of a case, and still gas in its plume. The images are not filled. `notices` gains one for each
/// region whose formulas describe something that the mesh is too coarse for.
Solution initialSolution(const Case& problem, const Mesh& mesh, std::vector<std::string>& notices);

/// Gas keeps its state where it stands, and spreads into the cells that a wall has left.
Solution carriedOver(const Mesh& from, const Solution& solution, const Mesh& to);

} // namespace shockscope::plane
