#pragma once
// What lies beyond the open sides of the grid, and the flux that it brings about.

#include "solver/plane/grid.h"
#include "solver/schemes/plane/cells.h"

namespace shockscope::plane {

class Mesh;

class Sides {
public:
    /// `cells` holds the gas at the start.
    Sides(Gas gas, const Layout& layout, const Mesh& mesh, const Cells& cells);

    /// Takes new laws, and a mesh that may have other cells of gas along its sides.
    void alter(const Layout& layout, const Mesh& mesh, const Cells& cells);

    /// Sets the gas outside for a step around `time`. Throws NumericalFailure if a law gives none.
    void prepare(const Mesh& mesh, double time);

    /// Lets the gas beyond an ambient or a transmissive side follow that inside, after a step of `timeStep`.
    void follow(const Mesh& mesh, const Cells& cells, double timeStep);

    SideKind kind(Face face) const { return m_sides[face].kind; }

    /// The flux into the gas through a side, beside its cell number `cell` or beside that cell's mirror
    /// image.
    Conserved influx(Face face, int cell, const Primitive& inside, bool isMirrored) const;

private:
    /// The side beside one cell. Its states are turned, so that u points into the gas.
    struct Port {
        Primitive outside;
        State atStart;
        double meanInflow = 0;
        int stepsHeld = 0;  ///< for which a transmissive side still keeps the gas ahead of a shock
        bool copies = true; ///< whether a transmissive side takes the gas outside to be that inside
    };

    void transmit(Port& port, const Primitive& inside, double share) const;
    Primitive outsideOf(const Side& side, Face face, const Port& port, double time, double place) const;

    Gas m_gas;
    std::array<Side, 4> m_sides;
    std::array<std::vector<Port>, 4> m_ports;
};

} // namespace shockscope::plane
