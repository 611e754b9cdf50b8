#pragma once

#include "solver/schemes/lambda/lanes.h"

#include <memory>
#include <optional>

namespace shockscope::lambda {

/// A set of families, with a bit for each.
using Families = unsigned;

constexpr Families only(Family family) {
    return 1U << static_cast<unsigned>(static_cast<int>(family) + 1);
}

constexpr Families allFamilies = only(Family::Left) | only(Family::Particle) | only(Family::Right);

/// A place at the end of the step, whose flow is sought.
struct Target {
    double x = 0;
    Flow guess;
    std::optional<Side> bound; ///< which front of the zone it lies on, if any
};

/// The flow that meets the demands of both acoustic characteristics.
inline Flow intersect(const Arrival& leftRunning, const Arrival& rightRunning, double E) {
    const double sum = leftRunning.weight + rightRunning.weight;
    return {(leftRunning.value + rightRunning.value) / sum,
            (leftRunning.weight * rightRunning.value - rightRunning.weight * leftRunning.value) / sum, E};
}

/// The same, in the gas and with the entropy of `particle`.
inline Flow intersect(const Arrival& leftRunning, const Arrival& rightRunning, const Flow& particle) {
    Flow flow = intersect(leftRunning, rightRunning, particle.E);
    flow.real = particle.real;
    return flow;
}

/// Follows the three characteristics back through one step, from places in one zone.
class Tracer {
public:
    Tracer(const Lanes& lanes, int zone) : m_lanes(lanes), m_zone(zone) {}
    /// Kept for programs written against 0.2.0. Lays out lanes of its own, which takes a pass over the mesh.
    /// `fronts` is the best estimate so far of the fronts at the end of the step.
    Tracer(const Setting& setting, const Field& before, const std::vector<Tracked>& fronts, int zone,
           double dt);

    /// The target on one of the zone's two fronts.
    Target on(Side bound) const {
        const Tracked& front = m_lanes.fronts()[indexOf(bound)];
        return {front.x, front.on(opposite(bound)), bound};
    }

    double entropy(const Target& target) const;
    Arrival acoustic(Family family, const Target& target) const;

    /// What the characteristic that runs along a fan edge brings.
    Arrival alongBound(Side bound, Family family, const Target& target) const;

    /// The flow on one of the zone's fronts if that sent nothing in: the paper's f = 0 for each
    /// characteristic that would come through it.
    Flow undisturbed(Side bound) const;

    /// One round on all three characteristics.
    Flow improve(Target target) const;

    /// Kept for programs written against 0.2.0: solveFrom(), with a guess of its own.
    Flow solve(double x) const;
    /// The flow at a place inside the zone, from a guess that is right to first order.
    Flow solveFrom(double x, Flow guess) const;

    /// The feet of the three characteristics through a place, and the flow there, to first order.
    struct Halfway {
        struct Way {
            const Lane* lane = nullptr;
            Lane::Foot foot;
            double spread = 0;
        };

        double x = 0;
        Flow guess;
        std::array<Way, 3> ways;
        bool isRadial = false;
    };

    /// The two halves of solveFrom().
    void begin(double x, Flow guess, Halfway& halfway) const;
    static Flow finish(const Halfway& halfway);

    /// Takes what some families bring from their characteristics, and the rest from the sweep's answer.
    Flow mend(double x, Flow swept, Families families) const;

private:
    int indexOf(Side bound) const { return bound == Side::Left ? m_zone : m_zone + 1; }
    const Lane& lane(Family family) const { return m_lanes.of(m_zone, family); }
    const Tracked* frontUnder(const Target& target) const;

    std::shared_ptr<const Lanes> m_ownLanes;
    const Lanes& m_lanes;
    int m_zone;
};

} // namespace shockscope::lambda
