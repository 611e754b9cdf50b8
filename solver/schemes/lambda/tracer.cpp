#include "solver/schemes/lambda/tracer.h"

// Most of a crowded run is spent here, so each of the main entries is compiled as one piece.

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
    return sound.arrivalFrom(foot, goal, sound.quickSpread(foot, goal));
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

Flow Tracer::solveFrom(double x, Flow guess) const {
    Halfway halfway;
    begin(x, guess, halfway);
    return finish(halfway);
}

[[gnu::flatten]] void Tracer::begin(double x, Flow guess, Halfway& halfway) const {
    auto& [leftward, particles, rightward] = halfway.ways;
    particles.lane = &lane(Family::Particle);
    particles.foot = particles.lane->straightFoot(particleGoal({x, guess}, nullptr));
    guess.E = particles.foot.E;
    const Lane::Goal goal{pointOf(x, guess)};
    const auto arriving = [&](Family family, Halfway::Way& way) {
        way.lane = &lane(family);
        way.foot = way.lane->straightFoot(goal);
        way.spread = way.lane->quickSpread(way.foot, goal);
        return way.lane->roughArrivalFrom(way.foot, goal, way.spread);
    };
    halfway.x = x;
    halfway.guess = intersect(arriving(Family::Left, leftward), arriving(Family::Right, rightward), guess);
    halfway.isRadial = m_lanes.setting().duct().symmetry != Symmetry::Planar;
}

[[gnu::flatten]] Flow Tracer::finish(const Halfway& halfway) {
    const auto& [leftward, particles, rightward] = halfway.ways;
    Flow guess = halfway.guess;
    Lane::Goal goal{pointOf(halfway.x, guess)};
    const Lane::Foot left = leftward.lane->bent(leftward.foot, goal);
    const Lane::Foot right = rightward.lane->bent(rightward.foot, goal);
    const double E = particles.lane->entropyAt(particles.lane->bent(particles.foot, goal));
    goal.a *= E / goal.E;
    goal.W *= E / goal.E;
    goal.E = guess.E = E;
    const auto arriving = [&](const Halfway::Way& way, const Lane::Foot& foot) {
        // Bending moves a foot too little to change the slope of a wall, but near a centre it counts.
        return way.lane->arrivalFrom(foot, goal,
                                     halfway.isRadial ? way.lane->spread(foot, goal) : way.spread);
    };
    return intersect(arriving(leftward, left), arriving(rightward, right), guess);
}

Flow Tracer::mend(double x, Flow swept, Families families) const {
    if ((families & only(Family::Particle)) != 0) {
        swept.E = entropy({x, swept});
    }
    if (families == only(Family::Particle)) {
        return swept;
    }
    const auto arriving = [&](Family family) {
        if ((families & only(family)) != 0) {
            return acoustic(family, {x, swept});
        }
        const double weight = swept.W() * lane(family).overDelta();
        return Arrival{weight, weight * swept.Z + sign(family) * swept.u};
    };
    return intersect(arriving(Family::Left), arriving(Family::Right), swept);
}

} // namespace shockscope::lambda
