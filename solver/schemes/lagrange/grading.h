#pragma once
// A shock is three cells wide on any mesh. Where it passes into cells that sound takes much longer to cross,
// the part of it that those cannot carry comes back as a pulse, whose height does not fall with the mesh. So
// at a contact the slower cells start as narrow as the others need, and widen gradually.
//
// A shock that starts at a contact also overheats the first cell that it crosses, and that hot sliver
// reflects later waves. Both sides then start finer still, which leaves the sliver next to no mass.
//
//     |       |     |    |   |  | ||║ |  |   |    |    |    |
//               driver           contact        driven

#include "solver/schemes/lagrange/mesh.h"

namespace shockscope::lagrange {

/// The first cell of a region at a border.
struct BorderCell {
    double width = 1;    ///< as a share of the plain width
    double fineness = 1; ///< see Cell
};

struct BorderWidths {
    BorderCell left;
    BorderCell right;
};

/// For each region. Once the waves have left a border, sound crosses the cells on its two sides in one time.
std::vector<BorderWidths> matchedWidths(const Case& problem);

/// The nodes of a region after the one at `from`, for cells that are `plain` wide away from its borders. The
/// widths change by `growth` from one cell to the next.
std::vector<double> gradedNodes(double from, double to, double plain, BorderWidths widths, double growth);

/// initialMesh() with cells of equal width, but for some more beside each contact. `widths` is by region.
Mesh gradedMesh(const Case& problem, const Geometry& geometry, const Stretch& stretch,
                const std::vector<BorderWidths>& widths);

} // namespace shockscope::lagrange
