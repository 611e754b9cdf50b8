#pragma once
// One whole step over a mesh. It goes tile by tile, and through a tile row by row, so that the nodes never
// leave the cache and each cell crosses the memory bus once.

#include "solver/schemes/plane/mesh.h"

#include <compare>

namespace shockscope::plane {

/// All the gas at one time.
struct Solution {
    Cells cells;
    std::vector<Conserved> surpluses; ///< of Mesh::cutCells()

    Solution() = default;
    explicit Solution(const Mesh& mesh)
        : cells(mesh.grid().columns, mesh.grid().rows), surpluses(mesh.cutCells().size()) {}
};

struct Index {
    int row = 0;
    int column = 0;

    auto operator<=>(const Index&) const = default;
};

struct Attempt {
    const Mesh& mesh;
    const Sides& sides;
    StepConstants step;
    const Solution& now;
    Solution& next;
    std::span<const Index> flatNodes; ///< sorted: those that go without slopes
};

struct Outcome {
    double pace = 0;           ///< the greatest Courant number per unit of time
    std::vector<Index> spoilt; ///< sorted: the cells left without a positive density and pressure
    Conserved entered;         ///< through the sides
};

/// The result does not depend on `execution`, in any bit. The images in `next` are not filled.
Outcome sweep(const Attempt& attempt, const Execution& execution);

/// What sweep() would tell of these cells, had it made them.
Outcome inspect(const Mesh& mesh, const Cells& cells, double gamma);

} // namespace shockscope::plane
