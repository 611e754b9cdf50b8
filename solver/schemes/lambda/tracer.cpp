#include "solver/schemes/lambda/tracer.h"

namespace shockscope::lambda {

/// `overshoot` is how far beyond the front the characteristic would have started the step.
Tracer::Foot Tracer::footOnBound(Side bound, const Target& target, double overshoot) const {
    const Tracked& before = m_zone.bound(bound);
    const Side inner = opposite(bound);
    if (target.bound == bound) {
        return {.x = before.x, .flow = before.on(inner), .duration = m_dt, .fromInside = false};
    }
    const Tracked& after = boundAfter(bound);
    const double clearance = std::max(0.0, sign(bound) * (after.x - target.x));
    const double moment = overshoot / (overshoot + clearance);
    return {before.x + moment * (after.x - before.x), mix(before.on(inner), after.on(inner), moment),
            (1 - moment) * m_dt};
}

/// Sends a characteristic forward from each point, `bend` faster than it starts, and looks for the two that
/// bracket the target. Unlike a search backward, this also finds its way inside a fan of no width.
Tracer::Foot Tracer::findFoot(Family family, const Target& target, double bend) const {
    const auto miss = [&](int point) {
        return m_zone.x(point) + (m_zone.flow(point).speed(family) + bend) * m_dt - target.x;
    };
    int j = m_zone.intervalAt(target.x - target.guess.speed(family) * m_dt);
    double below = miss(j);
    double above = miss(j + 1);
    while (below > 0 && j > 0) {
        above = below;
        below = miss(--j);
    }
    while (above < 0 && j + 1 < m_zone.last()) {
        below = above;
        above = miss(++j + 1);
    }
    // Where characteristics have crossed, both may hold. The one that is not the target's own front wins.
    if (below > 0 && !(above < 0 && target.bound == Side::Left)) {
        return footOnBound(Side::Left, target, below);
    }
    if (above < 0) {
        return footOnBound(Side::Right, target, -above);
    }
    const double fraction = above > below ? below / (below - above) : 0.5;
    const double x = m_zone.x(j);
    return {x + fraction * (m_zone.x(j + 1) - x), mix(m_zone.flow(j), m_zone.flow(j + 1), fraction), m_dt, j,
            fraction};
}

/// The foot for the mean of the speeds at both ends of the characteristic, which makes it second order.
Tracer::Foot Tracer::bent(const Foot& straight, Family family, const Target& target) const {
    const double bend = 0.5 * (target.guess.speed(family) - straight.flow.speed(family));
    if (straight.interval) {
        // Nearly always the foot stays in its interval, where the miss is linear.
        const int j = *straight.interval;
        const double width = m_zone.x(j + 1) - m_zone.x(j);
        const Flow from = m_zone.flow(j);
        const Flow to = m_zone.flow(j + 1);
        const double fraction =
            straight.fraction - bend * m_dt / (width + (to.speed(family) - from.speed(family)) * m_dt);
        if (fraction >= 0 && fraction <= 1) {
            return {m_zone.x(j) + fraction * width, mix(from, to, fraction), m_dt, j, fraction};
        }
    }
    return findFoot(family, target, bend);
}

Tracer::Foot Tracer::curvedFoot(Family family, const Target& target) const {
    const Foot straight = findFoot(family, target, 0);
    return bent(straight, family, target);
}

double Tracer::entropyAt(const Foot& foot) const {
    if (!foot.interval) {
        return foot.flow.E;
    }
    return m_zone.entropy(*foot.interval, foot.fraction);
}

Arrival Tracer::arrivalFrom(const Foot& foot, Family family, const Target& target) const {
    const Flow mean = mix(foot.flow, target.guess, 0.5);
    const double weight = mean.E / m_delta;
    const auto riemann = [weight, s = sign(family)](const Flow& flow) {
        return weight * flow.Z + s * flow.u;
    };
    const double carried =
        foot.interval ? m_zone.interpolate(*foot.interval, foot.fraction, riemann) : riemann(foot.flow);
    const double source = m_setting.areaGrowth.empty()
                              ? 0
                              : -mean.a() * mean.u * m_setting.spread(foot.x, target.x) * foot.duration;
    return {weight, carried + source, source, foot.fromInside};
}

double Tracer::entropy(const Target& target) const {
    return entropyAt(curvedFoot(Family::Particle, target));
}

Arrival Tracer::acoustic(Family family, const Target& target) const {
    return arrivalFrom(curvedFoot(family, target), family, target);
}

Arrival Tracer::alongBound(Side bound, Family family, const Target& target) const {
    const Tracked& before = m_zone.bound(bound);
    return arrivalFrom({before.x, before.on(opposite(bound)), m_dt}, family, target);
}

Flow Tracer::improve(Target target) const {
    target.guess.E = entropy(target);
    return intersect(acoustic(Family::Left, target), acoustic(Family::Right, target), target.guess.E);
}

Flow Tracer::solve(double x) const {
    // Straight characteristics first. In a simple wave they are already exact.
    Target target{x, m_zone.at(x)};
    const Foot left = findFoot(Family::Left, target, 0);
    const Foot right = findFoot(Family::Right, target, 0);
    const Foot particle = findFoot(Family::Particle, target, 0);
    target.guess.E = particle.flow.E;
    target.guess = intersect(arrivalFrom(left, Family::Left, target),
                             arrivalFrom(right, Family::Right, target), particle.flow.E);

    const Foot bentLeft = bent(left, Family::Left, target);
    const Foot bentRight = bent(right, Family::Right, target);
    target.guess.E = entropyAt(bent(particle, Family::Particle, target));
    return intersect(arrivalFrom(bentLeft, Family::Left, target),
                     arrivalFrom(bentRight, Family::Right, target), target.guess.E);
}

} // namespace shockscope::lambda
