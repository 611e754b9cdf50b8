#include "solver/schemes/lambda/tracer.h"

// Most of a crowded run is spent here, so each of the three main entries is compiled as one piece.

namespace shockscope::lambda {
namespace {

/// Particles need no speed of sound.
Lane::Goal particleGoal(const Target& target, const Tracked* front) {
    return {{.x = target.x, .u = target.guess.u}, front};
}

} // namespace

const Tracked* Tracer::frontUnder(const Target& target) const {
    return target.bound ? &m_lanes.fronts()[indexOf(*target.bound)] : nullptr;
}

[[gnu::flatten]] double Tracer::entropy(const Target& target) const {
    const Lane& particles = lane(Family::Particle);
    const Lane::Goal goal = particleGoal(target, frontUnder(target));
    return particles.entropyAt(particles.bent(particles.straightFoot(goal), goal));
}

[[gnu::flatten]] Arrival Tracer::acoustic(Family family, const Target& target) const {
    const Lane& sound = lane(family);
    const Lane::Goal goal{pointOf(target.x, target.guess), frontUnder(target)};
    const Lane::Foot foot = sound.bent(sound.straightFoot(goal), goal);
    return sound.arrivalFrom(foot, goal, sound.spread(foot, goal));
}

Arrival Tracer::alongBound(Side bound, Family family, const Target& target) const {
    const Tracked& before = m_lanes.oldFront(indexOf(bound));
    const Lane::Foot foot{pointOf(before.x, before.on(opposite(bound))), m_lanes.dt()};
    const Lane::Goal goal{pointOf(target.x, target.guess)};
    return lane(family).roughArrivalFrom(foot, goal, lane(family).spread(foot, goal));
}

Flow Tracer::undisturbed(Side bound) const {
    Target target = on(bound);
    target.guess.E = entropy(target);
    const auto arriving = [&](Family family) {
        Arrival arrival = acoustic(family, target);
        arrival.value -= arrival.fromInside ? 0 : arrival.source;
        return arrival;
    };
    return intersect(arriving(Family::Left), arriving(Family::Right), target.guess);
}

Flow Tracer::improve(Target target) const {
    target.guess.E = entropy(target);
    return intersect(acoustic(Family::Left, target), acoustic(Family::Right, target), target.guess);
}

[[gnu::flatten]] Flow Tracer::solveFrom(double x, Flow guess) const {
    const Lane& leftward = lane(Family::Left);
    const Lane& rightward = lane(Family::Right);
    const Lane& particles = lane(Family::Particle);

    const Lane::Foot particle = particles.straightFoot(particleGoal({x, guess}, nullptr));
    guess.E = particle.E;
    Lane::Goal goal{pointOf(x, guess)};
    Lane::Foot left = leftward.straightFoot(goal);
    Lane::Foot right = rightward.straightFoot(goal);
    double leftSpread = leftward.spread(left, goal);
    double rightSpread = rightward.spread(right, goal);
    guess = intersect(leftward.roughArrivalFrom(left, goal, leftSpread),
                      rightward.roughArrivalFrom(right, goal, rightSpread), guess);

    goal = {pointOf(x, guess)};
    left = leftward.bent(left, goal);
    right = rightward.bent(right, goal);
    const double E = particles.entropyAt(particles.bent(particle, goal));
    goal.a *= E / goal.E;
    goal.W *= E / goal.E;
    goal.E = guess.E = E;
    // Bending moves a foot too little to change the slope of a wall, but near a centre it counts.
    if (m_lanes.setting().duct().symmetry != Symmetry::Planar) {
        leftSpread = leftward.spread(left, goal);
        rightSpread = rightward.spread(right, goal);
    }
    return intersect(leftward.arrivalFrom(left, goal, leftSpread),
                     rightward.arrivalFrom(right, goal, rightSpread), guess);
}

} // namespace shockscope::lambda
