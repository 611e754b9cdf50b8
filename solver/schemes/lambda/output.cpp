#include "solver/schemes/lambda/output.h"

#include "solver/schemes/lambda/pistons.h"
#include "solver/schemes/lambda/zone.h"

#include <cassert>

namespace shockscope::lambda {
namespace {

ProfilePoint pointOn(const Setting& setting, const Tracked& front, Side side) {
    const GasIndex gas = front.gasOn(side);
    return {front.x, setting.area(front.x, side), toState(setting.gases[gas], front.on(side)), gas};
}

FrontKind kindOf(const Tracked& front) {
    switch (front.role) {
    case Role::Shock:
        return FrontKind::Shock;
    case Role::Contact:
        return FrontKind::Contact;
    case Role::Edge:
    case Role::Rim:
        break;
    case Role::End:
    case Role::Junction:
    case Role::Face:
        assert(false && "a fixed front is not reported");
    }
    return front.part == Part::Tail ? FrontKind::FanTail : FrontKind::FanHead;
}

} // namespace

Profile profileOf(const Setting& setting, const Field& field, std::size_t mostPoints) {
    Profile profile{.gases = setting.gases, .left = field.fronts.front().x, .right = field.fronts.back().x};
    const NodeRange all = field.mesh.between(profile.left, profile.right);
    const int stride = static_cast<int>(strideFor(all.count() + 2, mostPoints));
    std::vector<ProfilePoint>& points = profile.points;
    points.reserve(all.count() / stride + 2 * field.fronts.size());

    const bool isStraight = setting.duct().isUniform();
    const bool isTabulated = std::ssize(setting.nodeAreas) == field.mesh.size;
    int n = all.first - 1 + stride;
    points.push_back(pointOn(setting, field.fronts.front(), Side::Right));
    for (int zone = 0; zone < field.zoneCount(); ++zone) {
        const NodeRange nodes = field.nodesOf(zone);
        const Tracked& next = field.fronts[zone + 1];
        const StateConverter stateOf(setting.gases[next.leftGas]);
        if (isRearFace(field.fronts[zone])) {
            profile.pistons.push_back({field.fronts[zone].x, next.x, next.speed});
            while (n <= nodes.last) {
                n += stride;
            }
        }
        for (; n <= nodes.last; n += stride) {
            const double x = field.mesh.x(n);
            // A node on a jump is left out: the jump's two points stand for it.
            if (n >= nodes.first || x - points.back().x > 2 * Mesh::onFront * field.mesh.dx) {
                // Filled in place: a copy would stall on its stores.
                ProfilePoint& point = points.emplace_back();
                point.x = x;
                if (isTabulated) {
                    point.area = setting.nodeAreas[n];
                } else {
                    point.area = isStraight ? points.front().area : setting.area(x);
                }
                point.state = stateOf(field.node(n));
                point.gas = next.leftGas;
            }
        }
        if (next.role != Role::Edge) {
            points.push_back(pointOn(setting, next, Side::Left));
        }
        if (next.role != Role::Edge && next.role != Role::End) {
            points.push_back(pointOn(setting, next, Side::Right));
        }
    }
    return profile;
}

ProfilePoint sampleOf(const Setting& setting, const Field& field, double x) {
    const Zone zone(field, field.zoneAt(x));
    return {x, setting.area(x), toState(setting.gases[zone.gas()], zone.at(x)), zone.gas()};
}

std::vector<Front> frontsOf(const Setting& setting, const Field& field,
                            const std::vector<Front>& sonicPoints) {
    std::vector<Front> fronts;
    fronts.reserve(field.fronts.size() + sonicPoints.size());
    const std::vector<StateConverter> stateOf(setting.gases.begin(), setting.gases.end());
    for (const Tracked& front : field.fronts) {
        if (isReported(front)) {
            const State left = stateOf[front.leftGas](front.left);
            const State right = front.role == Role::Edge ? left : stateOf[front.rightGas](front.right);
            fronts.push_back({front.id, kindOf(front), front.family, front.x, front.speed, left, right,
                              front.leftGas, front.rightGas});
        }
    }
    for (const Front& sonic : sonicPoints) {
        const auto isBefore = [&](const Front& front) { return front.x <= sonic.x; };
        fronts.insert(std::partition_point(fronts.begin(), fronts.end(), isBefore), sonic);
    }
    return fronts;
}

std::vector<Front> followSonicPoints(const Setting& setting, const Field& field,
                                     const std::vector<SonicPoint>& found, const std::vector<Front>& earlier,
                                     double dt, Registry& registry) {
    const double dx = field.mesh.dx;
    const double farthestMove = std::max(4 * dx, 0.02 * setting.duct().length());
    std::vector<Front> points;
    for (const SonicPoint& sonic : found) {
        // A choked end, or a stretch at Mach 1, crosses the speed of sound by round-off at every step.
        const auto isBeside = [&](const Tracked& front) {
            return front.isFixed() && std::abs(front.x - sonic.x) < 0.5 * dx;
        };
        if (std::any_of(field.fronts.begin(), field.fronts.end(), isBeside) ||
            (!points.empty() && sonic.x - points.back().x < 2 * farthestMove)) {
            continue;
        }
        const auto same = std::find_if(earlier.begin(), earlier.end(), [&](const Front& front) {
            return front.family == sonic.family && std::abs(front.x - sonic.x) < farthestMove;
        });
        const State state = toState(setting.gases[sonic.gas], sonic.flow);
        const bool isNew = same == earlier.end();
        points.push_back({isNew ? registry.newId() : same->id, FrontKind::Sonic, sonic.family, sonic.x,
                          isNew ? 0 : (sonic.x - same->x) / dt, state, state, sonic.gas, sonic.gas});
    }
    return points;
}

} // namespace shockscope::lambda
