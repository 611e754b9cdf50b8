#include "solver/analysis/results/wall_heat.h"

#include "solver/analysis/results/nozzle_figures.h"
#include "solver/contour/designed_wall.h"
#include "solver/model/wall_losses.h"
#include "solver/plane/flow.h"
#include "solver/supersonic/throat_region.h"
#include "solver/thermo/gases.h"
#include "solver/thermo/mixture.h"

#include <algorithm>

namespace shockscope {
namespace {

/// The ratio of specific heats of the composition as it stands, which is what the correlation takes.
double frozenGamma(const Gas& gas, const State& state) {
    const thermo::Mixture* mixture = mixtureOf(gas);
    if (mixture == nullptr) {
        return gas.gamma;
    }
    const double T = temperature(gas, state);
    std::vector<double> hint;
    const thermo::Mixture frozen(mixture->portionsAt(state.rho, T, hint));
    hint.clear();
    return frozen.at(state.rho, T, hint).gamma;
}

/// The mean of the wall's radii of curvature on the two sides of the throat, in throat radii.
double curvatureRadius(const Nozzle& nozzle, const Station& throat) {
    constexpr double gentlest = 10; // the correlation knows no parallel throat
    if (const auto& wall = nozzle.duct.contour) {
        return std::min(gentlest, 0.5 * (wall->request.upstreamArc + wall->request.downstreamArc));
    }
    const double r = std::sqrt(throat.area / std::numbers::pi);
    double sum = 0;
    for (const double side : {1, -1}) {
        const double room = side > 0 ? throat.z - nozzle.inlet() : nozzle.exit() - throat.z;
        const auto wall = [&](double x) {
            return std::sqrt(nozzle.area(throat.z + side * r * x) / throat.area);
        };
        sum += std::min(gentlest, supersonic::radiusBeforeThroat(wall, -room / r));
    }
    return 0.5 * sum;
}

/// The Mach number beside the wall, by rising x.
std::vector<std::pair<double, double>> machAlongWall(const Nozzle& nozzle, const Profile& profile) {
    std::vector<std::pair<double, double>> line;
    if (profile.plane) {
        for (const plane::LinePoint& point : profile.plane->wall) {
            line.emplace_back(point.place.x, plane::machNumber(nozzle.gas, point.state));
        }
        return line;
    }
    for (const ProfilePoint& point : profile.points) {
        line.emplace_back(point.x, std::abs(machNumber(profile.gasOf(point), point.state)));
    }
    return line;
}

} // namespace

bool hasWallHeat(const Case& problem) {
    const std::optional<Nozzle> nozzle = problem.dimensional ? nozzleOf(problem) : std::nullopt;
    constexpr double colder = 0.99; // by default the wall has the temperature of the gas
    return nozzle && !nozzle->inletMach && !nozzle->duct.isUniform() &&
           nozzle->duct.section == Section::Round && nozzle->duct.symmetry == Symmetry::Planar &&
           problem.losses.temperature < colder * nozzle->T0;
}

std::vector<WallHeat> wallHeatOf(const Case& problem, const Frame& frame) {
    const std::optional<NozzleFigures> figures =
        hasWallHeat(problem) ? nozzleFigures(problem, frame) : std::nullopt;
    if (!figures || !figures->characteristicVelocity || !figures->chamberTemperature) {
        return {};
    }
    const Nozzle nozzle = nozzleOf(problem, frame.time).value();
    const Station throat = narrowest(turningPoints(nozzle));
    const double T0 = *figures->chamberTemperature;
    const double Tw = problem.losses.temperature;
    const State still = nozzle.stateAt(0, 1);
    const double gamma = frozenGamma(nozzle.gas, still);
    const double cp = gamma / (gamma - 1) * still.p / (still.rho * nozzle.T0);
    const Transport transport = transportOf(nozzle.gas);
    const double diameter = std::sqrt(4 * throat.area / std::numbers::pi);
    const double atThroat =
        0.026 * std::pow(transport.viscosity(T0) / diameter, 0.2) * cp / std::pow(transport.prandtl, 0.6) *
        std::pow(figures->massFlow / throat.area, 0.8) * std::pow(2 / curvatureRadius(nozzle, throat), 0.1);
    std::vector<std::pair<double, double>> line = machAlongWall(nozzle, frame.profile);
    if (const double x = nozzle.direction * throat.z;
        !frame.profile.plane) { // the peak lies between two nodes
        line.insert(std::ranges::lower_bound(line, std::pair(x, 0.0)), {x, 1});
    }
    std::vector<WallHeat> heat;
    for (const auto& [x, M] : line) {
        const double rise = 0.5 * (gamma - 1) * M * M;
        const double sigma = std::pow(0.5 * Tw / T0 * (1 + rise) + 0.5, -0.68) * std::pow(1 + rise, -0.12);
        const double h = atThroat * std::pow(throat.area / nozzle.duct.area(x), 0.9) * sigma;
        const double recovery = T0 * (1 + std::cbrt(transport.prandtl) * rise) / (1 + rise);
        heat.push_back({x, h * (recovery - Tw), h, recovery});
    }
    return heat;
}

} // namespace shockscope
