#include "solver/schemes/lambda/front_motion.h"

#include "solver/errors.h"
#include "solver/gas/real_waves.h"
#include "solver/gas/rising_root.h"
#include "solver/schemes/lambda/ends.h"
#include "solver/schemes/lambda/junction.h"
#include "solver/schemes/lambda/meetings.h"
#include "solver/schemes/lambda/pistons.h"
#include "solver/schemes/lambda/tracer.h"

#include <cassert>

namespace shockscope::lambda {
namespace {

constexpr int mostNewtonSteps = 50;
constexpr double lastNewtonStep = 1e-8; // convergence is quadratic, so round-off is what remains

/// Fronts that can hear each other within a step are coupled, and are improved in rounds until they agree.
constexpr int mostRounds = 24;
constexpr double settledChange = 1e-5;

/// Near a centre of symmetry the area term can make the rounds swing, so the later ones are damped.
constexpr int undampedRounds = 4;

/// The shock Mach number at which (29) and (34) meet the characteristic from behind. This is (31), solved
/// to round-off instead of through the straight line (32). It is 1 if the shock has died.
double shockMach(const Gas& gas, Family family, const Flow& ahead, const Arrival& behind, double M) {
    const double gamma = gas.gamma;
    const double wanted = behind.value - sign(family) * ahead.u;
    if (wanted <= behind.weight * ahead.Z) {
        return 1;
    }
    for (int i = 0; i < mostNewtonSteps; ++i) {
        const double ratio = shockPressureRatio(gamma, M);
        const double pressurePart = behind.weight * ahead.Z * std::pow(ratio, gas.delta() / gamma);
        const double slope =
            2 / (gamma + 1) * (pressurePart * (gamma - 1) * M / ratio + ahead.a() * (1 + 1 / (M * M)));
        const double step = (pressurePart + ahead.a() * shockVelocityJump(gamma, M) - wanted) / slope;
        M = std::max(1.0, M - step);
        if (std::abs(step) < lastNewtonStep * M) {
            break;
        }
    }
    return M;
}

/// The same in a real gas, along its Hugoniot. It sets the shock's speed and the flow behind it.
void closeRealShock(const Gas& gas, const Flow& ahead, const Arrival& behind, Tracked& shock) {
    const Side forward = aheadOf(shock.family);
    const double s = sign(forward);
    Flow& back = shock.on(opposite(forward));
    const double wanted = behind.value - s * ahead.u;
    if (!ahead.isPhysical() || wanted <= behind.weight * ahead.Z) {
        back = ahead;
        shock.speed = ahead.speed(shock.family);
        return;
    }
    const State state = toState(gas, ahead);
    const WaveCurve curve(gas, state);
    const double power = gas.delta() / gas.gamma;
    WaveCurve::Point point;
    double strength = 0;
    const auto excess = [&](double x) {
        strength = x;
        point = curve.at(x);
        return behind.weight * ahead.Z * std::exp(power * x) + point.gain - wanted;
    };
    constexpr double faintest = 1e-12;
    const double guess = std::max(faintest, std::log(back.Z / ahead.Z) / power);
    const double slope = 2 * behind.weight * power * back.Z + 0.5 * std::abs(back.u - ahead.u);
    risingRoot(excess, {.x = guess, .slope = slope, .low = 0}); // its last trial is the root, near enough
    back = toRealFlow(gas, {point.rho, ahead.u + s * point.gain, state.p * std::exp(strength)}, back.E);
    // A faint shock must keep ahead of the characteristics, whose speed comes from a coarser chart.
    shock.speed = ahead.u + s * std::max(point.speed, ahead.a() + 0.5 * point.gain);
}

/// A faint shock is taken as isentropic, which is right to the cube of its strength.
void closeFaintShock(const Gas& gas, const Flow& ahead, const Arrival& behind, Tracked& shock) {
    const Side forward = aheadOf(shock.family);
    const double s = sign(forward);
    Flow& back = shock.on(opposite(forward));
    const double weight = mix(ahead, {back.Z, 0, ahead.E}, 0.5).W() / gas.delta();
    const double rise =
        std::max(0.0, behind.value - s * ahead.u - behind.weight * ahead.Z) / (behind.weight + weight);
    back = {ahead.Z + rise, ahead.u + s * weight * rise, ahead.E, ahead.real};
    const double a = ahead.a();
    const double lead = 0.5 * (weight * rise + back.a() - a);
    shock.speed = ahead.u + s * (lead + std::sqrt(a * a + lead * lead));
}

/// §9: three characteristics from ahead, one from behind.
void closeShock(const Gas& gas, const Tracer& aheadZone, const Tracer& behindZone, Tracked& shock) {
    const Side forward = aheadOf(shock.family);
    const double s = sign(forward);
    const Flow ahead = aheadZone.improve(aheadZone.on(opposite(forward)));
    const Arrival behind = behindZone.acoustic(shock.family, behindZone.on(forward));
    if (shock.isFaint || gas.isReal()) {
        shock.on(forward) = ahead;
        (shock.isFaint ? closeFaintShock : closeRealShock)(gas, ahead, behind, shock);
        return;
    }
    const double lastMach = s * (shock.speed - shock.on(forward).u) / shock.on(forward).a();
    const double M = shockMach(gas, shock.family, ahead, behind, std::max(1.0, lastMach));

    const double ratio = shockPressureRatio(gas.gamma, M);
    const double Z = ahead.Z * std::pow(ratio, gas.delta() / gas.gamma);
    const double a = ahead.a() * std::sqrt(ratio / shockDensityRatio(gas.gamma, M));
    shock.on(forward) = ahead;
    shock.on(opposite(forward)) = {Z, ahead.u + s * ahead.a() * shockVelocityJump(gas.gamma, M), a / Z};
    shock.speed = ahead.u + s * ahead.a() * M;
}

/// §8: one characteristic from each side, with p and u the same on both.
void closeContact(const Setting& setting, const Tracer& leftZone, const Tracer& rightZone, Tracked& contact) {
    const Arrival fromLeft = leftZone.acoustic(Family::Right, leftZone.on(Side::Right));
    const Arrival fromRight = rightZone.acoustic(Family::Left, rightZone.on(Side::Left));
    const Gas& leftGas = setting.gases[contact.leftGas];
    const Gas& rightGas = setting.gases[contact.rightGas];
    const double total = fromLeft.value + fromRight.value;
    if (leftGas.gamma == rightGas.gamma || total <= 0) {
        contact.left.Z = contact.right.Z = total / (fromLeft.weight + fromRight.weight);
    } else {
        // Each Z is a power of p, so the sum below is convex in ln p and Newton's method cannot fail.
        const double leftPower = leftGas.delta() / leftGas.gamma;
        const double rightPower = rightGas.delta() / rightGas.gamma;
        contact.right.Z = std::sqrt(rightGas.gamma) *
                          std::pow(contact.left.Z / std::sqrt(leftGas.gamma), rightPower / leftPower);
        for (int i = 0; i < mostNewtonSteps; ++i) {
            const double leftPart = fromLeft.weight * contact.left.Z;
            const double rightPart = fromRight.weight * contact.right.Z;
            const double step =
                (total - leftPart - rightPart) / (leftPower * leftPart + rightPower * rightPart);
            const bool isLast = std::abs(step) < lastNewtonStep;
            contact.left.Z *= isLast ? 1 + leftPower * step : std::exp(leftPower * step);
            contact.right.Z *= isLast ? 1 + rightPower * step : std::exp(rightPower * step);
            if (isLast) {
                break;
            }
        }
    }
    contact.speed = contact.left.u = contact.right.u =
        0.5 * (fromLeft.value - fromLeft.weight * contact.left.Z - fromRight.value +
               fromRight.weight * contact.right.Z);
}

/// §7: an edge carries its own Riemann variable, and the other two characteristics come from ahead.
void closeEdge(const Tracer& aheadZone, Tracked& edge) {
    const Side bound = opposite(aheadOf(edge.family));
    Target target = aheadZone.on(bound);
    const Arrival own = aheadZone.alongBound(bound, edge.family, target);
    const Arrival crossing = aheadZone.acoustic(opposite(edge.family), target);
    target.guess.E = aheadZone.entropy(target);
    const Flow flow = edge.family == Family::Left ? intersect(own, crossing, target.guess)
                                                  : intersect(crossing, own, target.guess);
    edge.speed = flow.speed(edge.family);
    edge.left = edge.right = flow;
    if (edge.role == Role::Rim) {
        edge.on(opposite(aheadOf(edge.family))) = {0, edge.speed, 0};
    }
}

/// Improves `front`, a copy of the estimate of front k.
void improveFront(const Lanes& lanes, int k, Tracked& front) {
    const Setting& setting = lanes.setting();
    const auto zoneOn = [&](Side side) { return Tracer(lanes, side == Side::Left ? k - 1 : k); };
    switch (front.role) {
    case Role::End:
        return closeEnd(lanes, k == 0 ? Side::Left : Side::Right, front);
    case Role::Face:
        return closeFace(lanes, k, front);
    case Role::Junction:
        if (front.piece >= 0) {
            front.opening = setting.gates.opening(static_cast<std::size_t>(front.piece),
                                                  lanes.before().time + lanes.dt());
        }
        return closeJunction(setting, zoneOn(Side::Left), zoneOn(Side::Right), lanes.oldFront(k), front);
    case Role::Shock:
        return closeShock(setting.gases[front.leftGas], zoneOn(aheadOf(front.family)),
                          zoneOn(opposite(aheadOf(front.family))), front);
    case Role::Contact:
    case Role::Edge:
    case Role::Rim:
        break;
    }
    if (front.family == Family::Particle) {
        closeContact(setting, zoneOn(Side::Left), zoneOn(Side::Right), front);
    } else {
        closeEdge(zoneOn(aheadOf(front.family)), front);
    }
}

/// Moves an estimate part of the way to a better one. Far enough, but never out of the physical states.
void relax(const Tracked& estimate, Tracked& better, double share) {
    for (const Side side : {Side::Left, Side::Right}) {
        if (const double fall = estimate.on(side).Z - better.on(side).Z;
            !better.on(side).isPhysical() && !better.on(side).isEmpty()) {
            share = fall > 0 ? std::min(share, 0.5 * estimate.on(side).Z / fall) : 0;
        }
    }
    if (share == 0) {
        better = estimate;
    } else if (share < 1) {
        better.left = mix(estimate.left, better.left, share);
        better.right = mix(estimate.right, better.right, share);
        better.speed = std::lerp(estimate.speed, better.speed, share);
    }
}

/// Carries a front one step on as it went in the last. Where the flow is smooth, one round then confirms it.
void extrapolate(Tracked& front, double dt) {
    constexpr double boldest = 0.02; // of the speed of sound
    double gain = 0;
    for (const Side side : {Side::Left, Side::Right}) {
        Flow& flow = front.on(side);
        const Trend& trend = front.trends[side == Side::Left ? 0 : 1];
        const double rise = trend.Z * dt;
        const double push = trend.u * dt;
        const double a = flow.Z * flow.E;
        if (std::abs(rise) * a + std::abs(push) < boldest * a) {
            flow.Z += rise * flow.Z;
            flow.u += push;
            gain += 0.5 * (push + sign(front.family) * rise * a);
        }
    }
    gain = front.isFixed() ? 0 : gain;
    front.x += (front.speed + 0.5 * gain) * dt;
    front.speed += gain;
}

void noteTrends(const Tracked& old, double dt, Tracked& front) {
    if (front.role != Role::Face && front.role != Role::Rim && !front.needsBurst && dt > 0) {
        const auto trendOf = [rate = 1 / dt](const Flow& from, const Flow& to) {
            return from.isEmpty() ? Trend()
                                  : Trend{static_cast<float>((to.Z / from.Z - 1) * rate),
                                          static_cast<float>((to.u - from.u) * rate)};
        };
        front.trends = {trendOf(old.left, front.left), trendOf(old.right, front.right)};
    } else {
        front.trends = {};
    }
}

/// Over the speed of sound.
double changeOf(const Flow& from, const Flow& to) {
    return from.isEmpty() ? 0
                          : (std::abs(from.Z - to.Z) * from.E + std::abs(from.u - to.u) +
                             std::abs(from.E - to.E) * from.Z) /
                                (from.Z * from.E);
}

/// Whether a front that bounds one of the lanes of front k has changed within earshot.
bool hearsChange(const std::vector<Tracked>& fronts, const std::vector<double>& changes, int k, double dt,
                 double faintest) {
    for (const Side side : {Side::Left, Side::Right}) {
        const int step = static_cast<int>(side);
        const double sound = fronts[k].on(side).a();
        for (int j = k + step; j >= 0 && j < std::ssize(fronts); j += step) {
            const double earshot = 2 * dt * (sound + std::abs(fronts[j].speed - fronts[k].speed));
            if (std::abs(fronts[j].x - fronts[k].x) > earshot) {
                break;
            }
            if (!(changes[j] <= faintest)) {
                return true;
            }
            if (!fronts[j].isTransparent()) {
                break;
            }
        }
    }
    return false;
}

} // namespace

std::optional<Unsettled> settleFronts(Lanes& lanes, std::vector<Tracked>& fronts, double slack) {
    assert(lanes.before().fronts.size() >= 2 && lanes.dt() >= 0);
    const Field& before = lanes.before();
    const double dt = lanes.dt();
    fronts = before.fronts;
    for (Tracked& front : fronts) {
        extrapolate(front, dt);
    }
    passEdges(fronts);
    lanes.follow(fronts);

    // Each round reads only the round before, so that the result does not depend on which way x points.
    const int count = static_cast<int>(fronts.size());
    std::vector<Tracked> next = fronts;
    std::vector<char> pending(count);
    for (int k = 0; k < count; ++k) {
        const bool isBareJunction = fronts[k].role == Role::Junction && fronts[k].piece < 0;
        pending[k] = static_cast<char>(!isBareJunction || !lanes.isAtRest(k - 1) || !lanes.isAtRest(k));
    }
    std::vector<double> changes(count);
    // By itself a front converges at once. A stack of thin layers does so slowly, and needs the finer limit.
    const double settledAlone = std::max(settledChange, 0.3 * slack);
    const double settledBeside = std::max(settledChange, 0.05 * slack);
    bool isSettled = false;
    for (int round = 0; round < mostRounds && !isSettled; ++round) {
        const double share = round >= undampedRounds && !lanes.setting().areaGrowth.empty() ? 0.5 : 1;
        for (int k = 0; k < count; ++k) {
            changes[k] = 0;
            if (pending[k] == 0) {
                continue;
            }
            const Tracked& old = lanes.oldFront(k);
            Tracked& better = next[k];
            improveFront(lanes, k, better);
            if (round + 1 == mostRounds && !better.isSound()) {
                throw NumericalFailure("the pressure at a front fell below zero", old.x, before.time);
            }
            changes[k] = better.isSound() ? std::max(changeOf(fronts[k].left, better.left),
                                                     changeOf(fronts[k].right, better.right))
                                          : HUGE_VAL;
            relax(fronts[k], better, share);
            better.x = old.x + 0.5 * (old.speed + better.speed) * dt;
        }
        for (int k = 0; k < count; ++k) {
            if (pending[k] != 0) {
                fronts[k] = next[k];
            }
        }
        for (int k = 0; k < count; ++k) {
            const double limit = fronts[k].isFixed() ? settledBeside : settledAlone;
            pending[k] = static_cast<char>(!(changes[k] <= limit) ||
                                           hearsChange(fronts, changes, k, dt, settledBeside));
            if (k > 0 && isRearFace(fronts[k - 1])) {
                pending[k - 1] = pending[k] = std::max(pending[k - 1], pending[k]);
            }
        }
        isSettled = std::ranges::find(pending, 1) == pending.end();
    }
    for (int k = 0; k < count; ++k) {
        noteTrends(lanes.oldFront(k), dt, fronts[k]);
    }
    joinFaces(lanes.setting(), before.mesh.dx, before.time + dt, fronts);
    const auto worst = std::ranges::max_element(changes);
    return isSettled ? std::nullopt : std::optional(Unsettled{fronts[worst - changes.begin()].x, *worst});
}

} // namespace shockscope::lambda
