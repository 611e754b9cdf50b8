// The stages of a step of `lambda`, each with lanes or a wall of its own.

#include "solver/errors.h"
#include "solver/schemes/lambda/ends.h"
#include "solver/schemes/lambda/front_motion.h"
#include "solver/schemes/lambda/meetings.h"
#include "solver/schemes/lambda/nodes.h"
#include "solver/schemes/lambda/tracer.h"
#include "solver/schemes/lambda/wall_stage.h"

#include <numeric>

namespace shockscope::lambda {
namespace {

std::shared_ptr<const Lanes> wholeLanes(const Setting& setting, const Field& before,
                                        const std::vector<Tracked>& fronts, double dt) {
    auto lanes = std::make_shared<Lanes>();
    lanes->layEverywhere(setting, before, dt);
    lanes->follow(fronts);
    return lanes;
}

} // namespace

void Lanes::layEverywhere(const Setting& setting, const Field& before, double dt) {
    std::vector<int> nodes(before.mesh.size);
    std::iota(nodes.begin(), nodes.end(), 0);
    lay(setting, before, nodes, dt);
}

Tracer::Tracer(const Setting& setting, const Field& before, const std::vector<Tracked>& fronts, int zone,
               double dt)
    : m_ownLanes(wholeLanes(setting, before, fronts, dt)), m_lanes(*m_ownLanes), m_zone(zone) {}

Flow Tracer::solve(double x) const {
    return solveFrom(x, Zone(m_lanes.before(), m_zone).at(x));
}

void advanceFronts(Lanes& lanes, std::vector<Tracked>& fronts) {
    static_cast<void>(settleFronts(lanes, fronts, 0));
}

std::vector<Tracked> advanceFronts(const Setting& setting, const Field& before, double dt) {
    Lanes lanes;
    lanes.lay(setting, before, {}, dt);
    std::vector<Tracked> fronts;
    advanceFronts(lanes, fronts);
    return fronts;
}

void advanceNodes(const Setting& setting, Field& before, Field& after, const std::vector<int>& awkwardNodes,
                  double dt) {
    Lanes lanes;
    lanes.lay(setting, before, awkwardNodes, dt);
    lanes.follow(after.fronts);
    advanceNodes(lanes, before, after, awkwardNodes);
}

void closeEnd(const Setting& setting, const Field& before, const std::vector<Tracked>& estimate, Side side,
              double dt, Tracked& end) {
    Lanes lanes;
    lanes.lay(setting, before, {}, dt);
    lanes.follow(estimate);
    closeEnd(lanes, side, end);
}

LossReport applyWallLosses(const Setting& setting, const WallLaw& law, Field& field, double dt, Half half) {
    if (!law.acts()) {
        return {};
    }
    WallStage wall(law);
    wall.refit(setting, field.mesh);
    return wall.apply(setting, field, dt, half);
}

double applyWallLosses(const Setting& setting, const WallLosses& losses, Field& field, double dt) {
    Case problem{.surroundings = setting.surroundings, .losses = losses};
    for (const Gas& gas : setting.gases) {
        problem.regions.emplace_back().gas = gas;
    }
    const WallLaw law(problem);
    const double first = applyWallLosses(setting, law, field, dt, Half::Before).heat;
    return first + applyWallLosses(setting, law, field, dt, Half::After).heat;
}

} // namespace shockscope::lambda
