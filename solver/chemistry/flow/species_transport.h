#pragma once
// One step of MUSCL–Hancock with HLLC for a gas of several components. Each crosses a face with the mass, at
// its upwind fraction, as in Larrouturou, J. Comput. Phys. 95, 59. The energy is the thermal and the kinetic
// one: that of formation moves with the fractions.

#include "solver/chemistry/flow/medium.h"
#include "solver/schemes/common/conserved.h"
#include "solver/schemes/common/fixed_mesh.h"

namespace shockscope::chemistry {

/// The gas in all the cells of a tube.
struct TubeGas {
    std::size_t components = 0;
    std::vector<CellGas> cells;
    std::vector<double> fractions; ///< by mass: all those of the first cell, then those of the next

    std::span<double> of(int cell) { return {fractions.data() + cell * components, components}; }
    std::span<const double> of(int cell) const { return {fractions.data() + cell * components, components}; }
};

/// The gas at the face of an end that is open to something.
struct EndFace {
    State state;
    double energy = 0;             ///< thermal, per unit mass
    std::vector<double> fractions; ///< of gas that enters; empty for gas that leaves
};

/// What stands at the faces during one step. An end that is neither shut, open nor periodic is transmissive.
struct TubeFaces {
    std::vector<bool> isShut;
    std::array<std::optional<EndFace>, 2> open;
};

/// Of a whole tube, or what has crossed its ends.
struct TubeTotals {
    double energy = 0; ///< thermal and kinetic
    std::vector<double> masses;
};

class SpeciesTransport {
public:
    /// Writes the density, the velocity, the energy and the fractions of `next`, and returns what has
    /// entered.
    TubeTotals advance(const FixedMesh& mesh, const TubeFaces& faces, double dt, bool isSloped,
                       const TubeGas& now, TubeGas& next);

private:
    /// The gas at one face of a cell, after half a step.
    struct Side {
        State state;
        double energy = 0; ///< thermal, per unit volume

        Conserved conserved() const;
    };

    struct Sides {
        Side left;
        Side right;
        int before = 0; ///< the cells that set its slopes; its own number where there is none
        int after = 0;
        double travel = 0; ///< u Δt/Δx
    };

    void predict(const FixedMesh& mesh, const TubeFaces& faces, double ratio, bool isSloped,
                 const TubeGas& now);
    Conserved fluxBetween(int left, int right, const TubeGas& now) const;
    void findFlux(const FixedMesh& mesh, const TubeFaces& faces, int face, const TubeGas& now);
    void carry(int face, int upwind, double side, const TubeGas& now);

    std::vector<Sides> m_sides;
    std::vector<Conserved> m_fluxes;
    std::vector<double> m_carried; ///< the fractions at each face
};

} // namespace shockscope::chemistry
