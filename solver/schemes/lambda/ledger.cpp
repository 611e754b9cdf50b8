#include "solver/schemes/lambda/ledger.h"

#include "solver/schemes/lambda/pistons.h"
#include "solver/schemes/lambda/zone.h"

namespace shockscope::lambda {
namespace {

/// On finer meshes the trapezoidal rule is accurate enough, at half the cost.
constexpr int mostCellsForSimpson = 2000;

} // namespace

[[gnu::flatten]] Holdings holdings(const Setting& setting, const Field& field) {
    const bool isStraight = setting.duct().isUniform();
    const double firstArea = setting.area(field.fronts.front().x);
    Holdings total;
    for (int index = 0; index < field.zoneCount(); ++index) {
        if (field.isEmpty(index)) {
            continue;
        }
        const Zone zone(field, index);
        const Gas& gas = setting.gases[zone.gas()];
        const StateConverter stateOf(gas);
        const auto perLength = [&](double x, const Flow& flow) {
            const State state = stateOf(flow);
            const double area =
                isStraight ? firstArea : setting.area(x, x > zone.x(0) ? Side::Left : Side::Right);
            return Holdings{area * state.rho, area * totalEnergy(gas, state)};
        };
        Holdings from = perLength(zone.x(0), zone.flow(0));
        for (int j = 0; j < zone.last(); ++j) {
            const double width = zone.x(j + 1) - zone.x(j);
            const Holdings to = perLength(zone.x(j + 1), zone.flow(j + 1));
            Holdings middle{0.5 * (from.mass + to.mass), 0.5 * (from.energy + to.energy)};
            if (setting.cells <= mostCellsForSimpson) {
                const auto halfway = [&](double Flow::* part) {
                    return zone.interpolate(j, 0.5, [part](const Flow& flow) { return flow.*part; });
                };
                middle = perLength(zone.x(j) + 0.5 * width,
                                   {halfway(&Flow::Z), halfway(&Flow::u), zone.entropy(j, 0.5)});
            }
            total.mass += width * (from.mass + 4 * middle.mass + to.mass) / 6;
            total.energy += width * (from.energy + 4 * middle.energy + to.energy) / 6;
            from = to;
        }
    }
    return total;
}

Passage passage(const Setting& setting, const Field& before, const Field& after) {
    Passage crossed;
    for (const Side side : {Side::Left, Side::Right}) {
        for (const Tracked* end : {&before.end(side), &after.end(side)}) {
            const Gas& gas = setting.gases[end->leftGas];
            const State state = toState(gas, end->left);
            const double weight = -0.5 * sign(side) * (after.time - before.time) * setting.area(end->x);
            const double mass = weight * state.rho * (state.u - end->speed);
            const double energy =
                weight * (totalEnergy(gas, state) * (state.u - end->speed) + state.p * state.u);
            crossed.net[side == Side::Left ? 0 : 1] += {mass, energy};
            crossed.in += {std::max(0.0, mass), std::max(0.0, energy)};
            crossed.out += {std::max(0.0, -mass), std::max(0.0, -energy)};
        }
    }
    for (const Field* field : {&before, &after}) {
        for (const Tracked& face : field->fronts) {
            if (face.role == Role::Face) {
                const Side side = gasSideOf(face);
                const double work = 0.5 * (after.time - before.time) * sign(side) * face.speed *
                                    pressureOn(setting, face, side) * setting.area(face.x, side);
                crossed.in.energy += work;
            }
        }
    }
    return crossed;
}

} // namespace shockscope::lambda
