#include "solver/schemes/lambda/nodes.h"

#include "solver/schemes/lambda/sweep.h"
#include "solver/schemes/lambda/tracer.h"

#include <algorithm>
#include <cassert>

namespace shockscope::lambda {
namespace {

bool isNarrowFan(const Field& field, int zone) {
    const auto isRay = [&](int k) { return motionOf(field.fronts[k].role) == Motion::Characteristic; };
    return (isRay(zone) || isRay(zone + 1)) && field.nodesOf(zone).count() < narrowFan;
}

/// Whether no front is near the seam of a periodic duct, so that the sweep can run straight across it.
bool isSeamClear(const Setting& setting, const Field& field) {
    constexpr int clearNodes = 2 * sweepReach;
    return setting.isPeriodic() && !field.isEmpty(0) && field.nodesOf(0).count() >= clearNodes &&
           field.nodesOf(field.zoneCount() - 1).count() >= clearNodes && setting.areaGrowth.empty();
}

/// The straight line between the two fronts of a zone, at a node.
Flow betweenBounds(const Field& field, int zone, int node) {
    const Tracked& left = field.fronts[zone];
    const Tracked& right = field.fronts[zone + 1];
    return mix(left.right, right.left, (field.mesh.x(node) - left.x) / (right.x - left.x));
}

void fillVacuum(Field& field, int zone) {
    const NodeRange nodes = field.nodesOf(zone);
    for (int n = nodes.first; n <= nodes.last; ++n) {
        field.setNode(n, betweenBounds(field, zone, n));
    }
}

void copyAcrossSeam(Field& field, int cells) {
    const int first = field.mesh.originNode;
    field.setNode(first, field.fronts.front().right);
    for (int n = 0; n <= sweepReach; ++n) {
        field.setNode(first + cells + n, field.node(first + n));
        field.setNode(first - n, field.node(first + cells - n));
    }
}

} // namespace

void advanceNodes(const Lanes& lanes, Field& before, Field& after, const std::vector<int>& awkwardNodes) {
    const Setting& setting = lanes.setting();
    assert(before.fronts.size() == after.fronts.size() && std::ranges::is_sorted(awkwardNodes));
    const bool wraps = isSeamClear(setting, before);
    if (wraps) {
        copyAcrossSeam(before, setting.cells);
    }
    auto awkward = awkwardNodes.begin();
    for (int zone = 0; zone < before.zoneCount(); ++zone) {
        const NodeRange old = before.nodesOf(zone);
        const NodeRange now = after.nodesOf(zone);
        if (before.isEmpty(zone)) {
            fillVacuum(after, zone);
            continue;
        }
        NodeRange swept{std::max(now.first, old.first + sweepReach),
                        std::min(now.last, old.last - sweepReach)};
        if (wraps && zone == 0) {
            swept.first = old.first - 1;
        }
        if (wraps && zone == before.zoneCount() - 1) {
            swept.last = old.last + 1;
        }
        if (swept.count() == 0 || (!wraps && isNarrowFan(before, zone))) {
            swept = {now.first, now.first - 1};
        }
        sweep(setting, setting.gases[before.fronts[zone].rightGas], before, after, swept, lanes.dt());

        const Tracer tracer(lanes, zone);
        const auto trace = [&](int n) {
            const bool wasHere = n >= old.first && n <= old.last;
            const Flow guess =
                wasHere ? before.node(n, after.fronts[zone].right.real) : betweenBounds(after, zone, n);
            after.setNode(n, tracer.solveFrom(after.mesh.x(n), guess));
        };
        for (int n = now.first; n < swept.first; ++n) {
            trace(n);
        }
        for (int n = swept.last + 1; n <= now.last; ++n) {
            trace(n);
        }
        for (; awkward != awkwardNodes.end() && *awkward <= std::min(swept.last, now.last); ++awkward) {
            if (*awkward >= std::max(swept.first, now.first)) {
                trace(*awkward);
            }
        }
    }
    if (wraps) {
        const Flow seam = after.node(after.mesh.originNode, before.fronts.front().right.real);
        after.fronts.front().left = after.fronts.front().right = seam;
        after.fronts.back().left = after.fronts.back().right = seam;
    }
    after.fillNodesOnFronts();
}

} // namespace shockscope::lambda
