#pragma once

#include "solver/model/wall_law.h"
#include "solver/schemes/common/cell_states.h"

#include <vector>

namespace shockscope {

/// What the wall and the loss regions do to the cells of a fixed mesh, as a stage after each step. It is
/// implicit, so no drag or cooling limits the step.
class WallSource {
public:
    WallSource(const Case& problem, int cells);

    bool acts() const { return m_law.acts(); }
    WallLaw& law() { return m_law; }

    /// Changes `q`, the storage of `cells`, and lets the layers of its mixed cells loose. Returns the heat
    /// that the gas has gained.
    double apply(double dt, const FixedMesh& mesh, const CellStates& cells, const Triples<Conserved>& q,
                 Filling& filling, int threads);

    /// Shows a boundary layer the flow before a step.
    void follow(double time, const FixedMesh& mesh, const CellStates& cells);

private:
    WallLaw m_law;
    std::vector<double> m_heat; ///< per unit volume, of each cell
    std::vector<FluxPoint> m_flux;
};

} // namespace shockscope
