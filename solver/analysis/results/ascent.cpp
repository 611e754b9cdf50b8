#include "solver/analysis/results/ascent.h"

#include "solver/model/atmosphere.h"
#include "solver/model/nozzle.h"

#include <algorithm>

namespace shockscope {

std::optional<Ascent> ascentOf(const Case& problem, const Frame& frame, double separationRatio) {
    const bool isRound = problem.dimensional && problem.duct().section == Section::Round;
    const std::optional<NozzleFigures> figures = isRound ? nozzleFigures(problem, frame) : std::nullopt;
    if (!figures || !figures->vacuumSpecificImpulse) {
        return std::nullopt;
    }
    const Nozzle nozzle = nozzleOf(problem, frame.time).value();
    const double exitArea = nozzle.area(nozzle.exit());
    const double inVacuum = figures->thrust + figures->backPressure * exitArea;
    const double onWall =
        figures->wallPressureRatio ? *figures->wallPressureRatio * figures->backPressure : figures->exit.p;
    Ascent ascent;
    if (onWall < separationRatio * pressureAtAltitude(0)) {
        ascent.separationAltitude = altitudeOfPressure(onWall / separationRatio);
    }
    constexpr double step = 500;
    constexpr double negligible = 2e-3; // of the thrust
    for (int i = 0; i * step <= highestAltitude; ++i) {
        const double p = pressureAtAltitude(i * step);
        const double thrust = inVacuum - p * exitArea;
        ascent.points.push_back({i * step, p, thrust, *figures->vacuumSpecificImpulse * thrust / inVacuum,
                                 onWall < separationRatio * p});
        if (i >= 40 && p * exitArea < negligible * inVacuum) {
            break;
        }
    }
    return ascent;
}

} // namespace shockscope
