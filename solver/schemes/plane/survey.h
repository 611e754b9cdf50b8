#pragma once

#include "solver/schemes/plane/sweep.h"
#include "solver/schemes/scheme.h"

namespace shockscope::plane {

/// Reads off a solution what the rest of the program wants to know of it.
class Survey {
public:
    Survey(const Mesh& mesh, const Solution& solution, const Gas& gas, const Duct& duct)
        : m_mesh(mesh), m_grid(mesh.grid()), m_solution(solution), m_gas(gas), m_duct(duct) {}

    /// In the units of Mesh::forEachCell().
    Conserved total() const;

    /// To second order, on a wall too. Within a solid, it is that of the nearest gas in the column.
    Primitive at(const Point& place) const;

    /// The means over the section at x. The velocity is weighted by mass, so that ρuA is the mass flow.
    ProfilePoint meanAt(double x) const;

    /// The means over each section, with a flow of at most about 32 cells for each of `mostPoints`.
    Profile profile(std::size_t mostPoints) const;

private:
    struct Sums {
        double volume = 0;
        double mass = 0;
        double momentum = 0;
        double pressure = 0;

        void add(double cellVolume, const Primitive& gas);
    };

    Primitive stateOf(int column, int row) const {
        return primitiveOf(m_gas.gamma, m_solution.cells.sigma(column, row));
    }

    template <class Visit>
    void forEachCellIn(int column, const Visit& visit) const;
    double areaOf(double volume) const;
    ProfilePoint meanOf(int column, const Sums& sums) const;
    std::optional<Primitive> around(const Point& place) const;
    Throughput throughputAt(Face end) const;
    void traceLines(Flow& flow, int stride) const;
    std::vector<Sums> fill(Flow& flow) const;

    const Mesh& m_mesh;
    const Grid& m_grid;
    const Solution& m_solution;
    const Gas& m_gas;
    const Duct& m_duct;
};

} // namespace shockscope::plane
