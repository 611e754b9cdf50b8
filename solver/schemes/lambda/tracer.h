#pragma once

#include "solver/schemes/lambda/setting.h"
#include "solver/schemes/lambda/zone.h"

#include <optional>

namespace shockscope::lambda {

/// What an acoustic characteristic demands where it arrives: weight·Z ± u = value.
struct Arrival {
    double weight = 0;
    double value = 0;
    double source = 0;      ///< the part of `value` that the change of area added on the way
    bool fromInside = true; ///< false if it would have to come through the very front that asks for it
};

/// The flow that meets the demands of both acoustic characteristics.
inline Flow intersect(const Arrival& leftRunning, const Arrival& rightRunning, double E) {
    const double sum = leftRunning.weight + rightRunning.weight;
    return {(leftRunning.value + rightRunning.value) / sum,
            (leftRunning.weight * rightRunning.value - rightRunning.weight * leftRunning.value) / sum, E};
}

/// A place at the end of the step, whose flow is sought.
struct Target {
    double x = 0;
    Flow guess;
    std::optional<Side> bound; ///< which front of the zone it lies on, if any
};

/// Follows characteristics back through one step, inside one zone. One that runs into a front before the step
/// is used up takes that front's state at that moment, so a thin zone needs no short step.
class Tracer {
public:
    /// `fronts` is the best estimate so far of the fronts at the end of the step.
    Tracer(const Setting& setting, const Field& before, const std::vector<Tracked>& fronts, int zone,
           double dt)
        : m_setting(setting), m_zone(before, zone), m_left(fronts[zone]), m_right(fronts[zone + 1]),
          m_delta(setting.gases[m_zone.gas()].delta()), m_dt(dt) {}

    /// The target on one of the zone's two fronts.
    Target on(Side bound) const {
        return {boundAfter(bound).x, boundAfter(bound).on(opposite(bound)), bound};
    }

    double entropy(const Target& target) const;
    Arrival acoustic(Family family, const Target& target) const;

    /// What the characteristic that runs along a fan edge brings.
    Arrival alongBound(Side bound, Family family, const Target& target) const;

    /// One round on all three characteristics.
    Flow improve(Target target) const;

    /// The flow at a place inside the zone.
    Flow solve(double x) const;

private:
    /// Where a characteristic starts: on the old level if `interval` is set, otherwise on a front.
    struct Foot {
        double x = 0;
        Flow flow;
        double duration = 0;
        std::optional<int> interval;
        double fraction = 0;
        bool fromInside = true;
    };

    const Tracked& boundAfter(Side bound) const { return bound == Side::Left ? m_left : m_right; }
    Foot findFoot(Family family, const Target& target, double bend) const;
    Foot footOnBound(Side bound, const Target& target, double overshoot) const;
    Foot bent(const Foot& straight, Family family, const Target& target) const;
    Foot curvedFoot(Family family, const Target& target) const;
    double entropyAt(const Foot& foot) const;
    Arrival arrivalFrom(const Foot& foot, Family family, const Target& target) const;

    const Setting& m_setting;
    Zone m_zone;
    const Tracked& m_left;
    const Tracked& m_right;
    double m_delta;
    double m_dt;
};

} // namespace shockscope::lambda
