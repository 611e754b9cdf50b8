#include "solver/io/nozzle_tables.h"

#include "solver/analysis/results/ascent.h"
#include "solver/analysis/results/wall_heat.h"

#include <fmt/format.h>

namespace shockscope {

bool hasWallToDraw(const Case& problem) {
    const Duct& duct = problem.duct();
    return duct.contour || (isNozzle(problem) && !duct.isUniform() && duct.symmetry == Symmetry::Planar);
}

std::string heatFluxCsv(const Case& problem, const Frame& frame) {
    std::string text = "x,heat_flux,h,T_recovery\n";
    for (const auto& [x, flux, coefficient, recovery] : wallHeatOf(problem, frame)) {
        text += fmt::format("{},{},{},{}\n", x, flux, coefficient, recovery);
    }
    return text;
}

std::string altitudeCsv(const Case& problem, const Frame& frame) {
    std::string text = "altitude,p,thrust,specific_impulse,separated\n";
    const Ascent ascent = ascentOf(problem, frame).value_or(Ascent());
    for (const auto& [altitude, p, thrust, impulse, isSeparated] : ascent.points) {
        text += fmt::format("{},{},{},{},{:d}\n", altitude, p, thrust, impulse, isSeparated);
    }
    return text;
}

} // namespace shockscope
