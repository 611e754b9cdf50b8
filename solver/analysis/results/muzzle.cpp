#include "solver/analysis/results/muzzle.h"

#include "solver/model/end_traits.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

bool isWayOut(const Case& problem, std::size_t inside, bool rightward) {
    const std::vector<Piston>& pistons = problem.hardware.pistons;
    const Piston& piston = pistons[inside];
    const bool hasBuffer = piston.stop && (*piston.stop > piston.front) == rightward;
    return inside == (rightward ? pistons.size() - 1 : 0) && !hasBuffer &&
           pressureBeyond(rightward ? problem.surroundings.right : problem.surroundings.left, 0);
}

} // namespace

bool mayLeaveMuzzle(const Case& problem, std::size_t inside) {
    return isWayOut(problem, inside, true) || isWayOut(problem, inside, false);
}

std::optional<double> wayToMuzzle(const Case& problem, std::size_t inside, const PistonState& piston) {
    if (piston.velocity == 0 || !isWayOut(problem, inside, piston.velocity > 0)) {
        return std::nullopt;
    }
    const Piston& body = problem.hardware.pistons[inside];
    return piston.velocity > 0 ? problem.duct().right - piston.x
                               : piston.x - (body.front - body.rear) - problem.duct().left;
}

std::optional<double> muzzleSpeed(const Case& problem, std::size_t inside, const PistonPath& path) {
    const double cell = problem.duct().length() / problem.run.cells;
    const PistonSample& last = path.samples.back();
    const std::optional<double> way = wayToMuzzle(problem, inside, {last.front, last.velocity});
    if (!way || *way > 2 * cellsAtMuzzle * cell) {
        return std::nullopt;
    }
    const auto earlier =
        std::find_if(path.samples.rbegin(), path.samples.rend(),
                     [&](const PistonSample& one) { return std::abs(last.front - one.front) > 2 * cell; });
    const double squared = last.velocity * last.velocity;
    const double gain = earlier == path.samples.rend() ? 0
                                                       : (squared - earlier->velocity * earlier->velocity) /
                                                             std::abs(last.front - earlier->front);
    return std::sqrt(std::max(0.0, squared + gain * *way));
}

} // namespace shockscope
