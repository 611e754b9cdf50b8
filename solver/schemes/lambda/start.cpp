#include "solver/schemes/lambda/start.h"

#include "solver/errors.h"
#include "solver/schemes/lambda/junction.h"
#include "solver/schemes/lambda/meetings.h"
#include "solver/schemes/lambda/pistons.h"
#include "solver/schemes/lambda/refinement.h"
#include "solver/schemes/lambda/strength.h"
#include "solver/schemes/lambda/sweep.h"

namespace shockscope::lambda {
namespace {

Flow flowOf(const Region& region, double x) {
    const Flow flow = toFlow(region.gas, region.at(x));
    if (!flow.isPhysical()) {
        throw NumericalFailure("the initial density or pressure is not positive", x, 0);
    }
    return flow;
}

/// The edges that leave a joint where the state is continuous and its slope is not.
Fronts edgesAtJoint(const Setting& setting, const Tracked& joint, const Region& left, const Region& right) {
    constexpr double probe = 1e-6; // of the duct: how far from the joint the slopes are taken
    const double reach = probe * setting.duct().length();
    const Flow before = flowOf(left, joint.x - reach);
    const Flow after = flowOf(right, joint.x + reach);
    Fronts edges;
    for (const Family family : {Family::Left, Family::Particle, Family::Right}) {
        const auto change = [&](const Flow& from, const Flow& to) {
            return family == Family::Particle
                       ? 2 * (to.E - from.E) / joint.left.E
                       : riemannChange(left.gas.delta(), family, from, to) / joint.left.a();
        };
        const double strength =
            std::abs(change(joint.right, after) - change(before, joint.left)) * edgeSpan / probe;
        if (strength > weakestTracked(setting.cells)) {
            edges.push_back(edgeBeside(joint, Side::Left, family, strength));
        }
    }
    return edges;
}

/// A piston that starts gently sends no finite wave, only the edge of one.
void addHeadOfPistonWave(const Setting& setting, Field& field, Side side, Registry& registry) {
    const auto* driven = std::get_if<DrivenPiston>(&setting.end(side));
    const auto place = side == Side::Left ? field.fronts.begin() + 1 : field.fronts.end() - 1;
    const Tracked& neighbour = side == Side::Left ? *place : *(place - 1);
    if (!isPiston(setting.end(side)) || (driven != nullptr && driven->velocity.isConstant()) ||
        neighbour.x == field.end(side).x) {
        return;
    }
    constexpr double untilMeasured = 0.1;
    Tracked head = edgeBeside(field.end(side), side, towards(opposite(side)), untilMeasured);
    registry.record(EventKind::Burst, 0, head.x, {}, {&head, 1});
    field.fronts.insert(place, head);
}

/// Puts a piston in place of the gas and the joints between its faces.
void placePiston(const Case& problem, const Setting& setting, int index, Field& field) {
    const Piston& piston = setting.pistons[index];
    const auto faceAt = [&](double x, Side side) {
        const Region& region = problem.regionAt(std::nextafter(x, sign(side) * HUGE_VAL));
        Tracked face{.role = Role::Face, .family = towards(side), .x = x, .piece = index, .isHeld = true};
        face.setBothSides({}, indexOf(region.gas, setting.gases));
        face.on(side) = flowOf(region, x);
        return face;
    };
    std::erase_if(field.fronts,
                  [&](const Tracked& joint) { return joint.x >= piston.rear && joint.x <= piston.front; });
    field.fronts.insert(field.fronts.begin() + field.zoneAt(piston.rear) + 1,
                        {faceAt(piston.rear, Side::Left), faceAt(piston.front, Side::Right)});
}

} // namespace

Setting settingOf(const Case& problem, const Execution& execution) {
    Setting setting{.gases = problem.gases(),
                    .surroundings = problem.surroundings,
                    .cells = startingCells(problem),
                    .trackGradients = problem.option<bool>("lambda.track_gradients").value_or(true),
                    .execution = execution,
                    .detectsShocks = problem.option<bool>("lambda.detect_shocks").value_or(true)};
    for (const Region& region : problem.regions) {
        setting.joints.push_back(region.until);
    }
    setting.gates = Gates(problem.hardware);
    setting.pistons = problem.hardware.pistons;
    for (std::size_t gate = 0; gate < setting.gates.size(); ++gate) {
        setting.joints.push_back(setting.gates.x(gate));
    }
    setting.fitWall();
    const auto ambient = [&](const Region& region, double x) {
        return Ambient{indexOf(region.gas, setting.gases), flowOf(region, x).E};
    };
    setting.ambients = {ambient(problem.beyondLeft(), problem.duct().left),
                        ambient(problem.beyondRight(), problem.duct().right)};
    return setting;
}

Field initialField(const Case& problem, const Setting& setting) {
    const Duct& duct = problem.duct();
    Field field{.mesh = {duct.left, duct.length() / setting.cells}};
    field.extend(sweepReach + 1, setting.cells + sweepReach + 2);

    field.fronts.push_back({.x = duct.left});
    field.fronts.back().setBothSides(flowOf(problem.regions.front(), duct.left),
                                     indexOf(problem.regions.front().gas, setting.gases));
    for (const Region& region : problem.regions) {
        Tracked& joint = field.fronts.back();
        const GasIndex gas = indexOf(region.gas, setting.gases);
        joint.right = flowOf(region, joint.x);
        joint.rightGas = gas;
        const NodeRange nodes = field.mesh.between(joint.x, region.until);
        for (int n = nodes.first; n <= nodes.last; ++n) {
            field.setNode(n, region.isUniform() ? joint.right : flowOf(region, field.mesh.x(n)));
        }
        Tracked next{.role = Role::Contact, .x = region.until};
        next.setBothSides(flowOf(region, region.until), gas);
        field.fronts.push_back(next);
    }
    field.fronts.back().role = Role::End;
    for (int piston = 0; piston < std::ssize(setting.pistons); ++piston) {
        placePiston(problem, setting, piston, field);
    }
    field.fillNodesOnFronts();
    return field;
}

void burstInitialJumps(const Case& problem, const Setting& setting, Field& field, Registry& registry) {
    const Fronts junctions = setting.junctionFronts(0);
    Fronts fronts{field.fronts.front()};
    for (int k = 1; k < field.zoneCount(); ++k) {
        Tracked& joint = field.fronts[k];
        joint.needsBurst = joint.role == Role::Face;
        if (!joint.needsBurst && std::ranges::binary_search(junctions, joint.x, {}, &Tracked::x)) {
            fronts.push_back(joint);
            continue;
        }
        Fronts waves = joint.role == Role::Face ? outcomeAtFace(setting, {&joint, 1}, 0)
                                                : burst(setting, joint, 0, weakestInitialWave);
        if (waves.empty() && setting.trackGradients) {
            waves = edgesAtJoint(setting, joint, problem.regionAt(std::nextafter(joint.x, -HUGE_VAL)),
                                 problem.regionAt(joint.x));
        }
        registry.record(EventKind::Burst, 0, joint.x, {}, waves);
        fronts.insert(fronts.end(), waves.begin(), waves.end());
    }
    fronts.push_back(field.fronts.back());
    field.fronts = fronts;
    refitJunctions(setting, field, weakestInitialWave, registry);
    for (const Side side : {Side::Left, Side::Right}) {
        burstEnd(setting, field, side, weakestInitialWave, registry);
        if (setting.trackGradients) {
            addHeadOfPistonWave(setting, field, side, registry);
        }
    }
}

} // namespace shockscope::lambda
