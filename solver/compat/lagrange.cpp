// The parts of `lagrange` for one mesh in a duct without hardware.

#include "solver/model/wall_gas.h"
#include "solver/schemes/lagrange/stepper.h"

#include <algorithm>

namespace shockscope::lagrange {
namespace {

WallRatesOf pipeRates(const WallLosses& losses, const std::vector<Gas>& gases, Section section) {
    if (!hasLosses(losses)) {
        return {};
    }
    std::vector<WallGas> walls;
    walls.reserve(gases.size());
    for (const Gas& gas : gases) {
        walls.emplace_back(losses, gas, transportOf(gas), section);
    }
    return [=](const Mesh& mesh, std::size_t i, std::span<WallRates> all) {
        for (WallRates& rates : all) {
            const Cell& cell = mesh.cells[i];
            rates = walls[cell.gas].inPipe(mesh.state(i),
                                           hydraulicDiameter(section, cell.volume / mesh.width(i)));
            ++i;
        }
    };
}

} // namespace

Stepper::Stepper(Mesh& mesh, const Geometry& geometry, const Settings& settings, const WallLosses& losses,
                 int threads)
    : Stepper(mesh, geometry, settings, pipeRates(losses, mesh.gases, geometry.duct().section),
              Execution{.threads = threads}) {}

double Stepper::courantStep(const EndLaws& ends) const {
    return courantStep(ends, Refinement());
}

void passOn(EndOrigin& beyond, Side side, const Mesh& mesh) {
    constexpr std::size_t shockCells = 3; // the width of a smeared shock
    constexpr double weakestShock = 1e-3; // as a jump in Mach number across one cell
    const Cell& last = mesh.cells[mesh.cellAt(side)];
    const State state = mesh.state(mesh.cellAt(side));
    for (std::size_t depth = 0; depth < std::min(shockCells, mesh.cells.size()); ++depth) {
        const std::size_t i = mesh.cellAt(side, depth);
        if (mesh.nodes[i].v - mesh.nodes[i + 1].v > weakestShock * soundSpeed(mesh.gasOf(last), state)) {
            return;
        }
    }
    beyond = {last.gas, state};
}

EndLaw endLaw(const End& end, Side side, const Mesh& mesh, const EndOrigin& origin, double time, double tau) {
    const std::size_t last = mesh.cellAt(side);
    return endLaw(end, side, mesh, origin, time, tau, mesh.cells[last].volume / mesh.width(last));
}

Mesh initialMesh(const Case& problem, const Geometry& geometry, Spacing spacing) {
    return initialMesh(problem, geometry, spacing,
                       {problem.duct().left, problem.duct().right, problem.run.cells});
}

Geometry::Geometry(const Duct& duct) : Geometry(duct, 0) {}

} // namespace shockscope::lagrange
