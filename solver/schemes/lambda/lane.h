#pragma once

#include "solver/schemes/lambda/setting.h"
#include "solver/schemes/lambda/zone.h"

#include <optional>
#include <span>

namespace shockscope::lambda {

/// What an acoustic characteristic demands where it arrives: weight·Z ± u = value.
struct Arrival {
    double weight = 0;
    double value = 0;
    double source = 0;      ///< the part of `value` that the change of area added on the way
    bool fromInside = true; ///< false if it would have to come through the very front that asks for it
};

/// A flow at a place, with what a real gas would otherwise look up again and again.
struct Point {
    double x = 0;
    double Z = 0;
    double u = 0;
    double E = 0;
    double a = 0;
    double W = 0;
};

Point realPoint(double x, const Flow& flow);

inline Point pointOf(double x, const Flow& flow) {
    return flow.real == nullptr ? Point{x, flow.Z, flow.u, flow.E, flow.Z * flow.E, flow.E}
                                : realPoint(x, flow);
}

/// Whether the quantity that a family carries has a jump or a corner at a front.
inline bool bounds(const Tracked& front, Family family) {
    return !front.isTransparent() || front.family == family;
}

/// The zones through which one family's quantity is smooth, and its characteristics in them over one step.
///
/// A lane runs across the edges of the other families. If they cut it short too, a crowd of edges would leave
/// nothing but straight lines to interpolate by, and each that passed would blur the entropy and lose mass.
///
/// A characteristic that runs into a bound before the step is used up takes that front's state at that
/// moment, so a thin lane needs no short step.
class Lane {
public:
    /// `points` are the old level, from bound to bound. Nodes that no characteristic needs may be left out.
    /// `steadyRises` is room for as many numbers.
    Lane(const Setting& setting, Family family, const Tracked& left, const Tracked& right,
         std::span<const Point> points, double* steadyRises, double dx, double dt);

    /// Its two bounds at the end of the step. The lane sees them change as the estimates improve.
    void follow(const Tracked& left, const Tracked& right) {
        m_left = &left;
        m_right = &right;
    }

    /// Whether its gas is at rest at one pressure, and its bounds so far leave it so.
    bool isAtRest() const { return m_wasAtRest && isStill(m_left->right) && isStill(m_right->left); }

    /// Where a characteristic ends, with a guess at the flow there.
    struct Goal : Point {
        const Tracked* front = nullptr; ///< that it lies on
    };

    /// Where a characteristic starts: on the old level if `interval` is not negative, otherwise on a front.
    struct Foot : Point {
        double duration = 0;
        int interval = -1;
        double fraction = 0;
        bool fromInside = true;
    };

    /// The foot for the speed at the start alone, plus `bend`. In a simple wave it is already exact.
    Foot straightFoot(const Goal& goal, double bend = 0) const;
    /// The foot for the mean of the speeds at both ends of the characteristic, which makes it second order.
    Foot bent(const Foot& straight, const Goal& goal) const;

    /// The mean of A_x/A on the way.
    double spread(const Foot& foot, const Goal& goal) const {
        return m_setting->areaGrowth.empty() ? 0 : m_setting->spread(foot.x, goal.x);
    }

    /// The same, on the way that the goal's own speed gives. That is as good along a tabulated wall, and need
    /// not wait for the foot.
    double quickSpread(const Foot& foot, const Goal& goal) const;

    double overDelta() const { return m_overDelta; }
    double entropyAt(const Foot& foot) const;
    Arrival arrivalFrom(const Foot& foot, const Goal& goal, double spread) const;
    /// The same by linear interpolation, for a first guess.
    Arrival roughArrivalFrom(const Foot& foot, const Goal& goal, double spread) const;

private:
    double speedOf(const Point& point) const { return point.u + m_sign * point.a; }
    double riemann(double weight, const Point& point) const { return weight * point.Z + m_sign * point.u; }
    Flow flowOf(const Point& point) const { return {point.Z, point.u, point.E, m_real}; }
    bool isStill(const Flow& flow) const {
        constexpr double roundOff = 1e-13;
        return std::abs(flow.u) + std::abs(flow.Z - m_points[0].Z) * flow.E < roundOff * m_points[0].a;
    }
    int intervalAt(double x) const;
    Foot footOnBound(Side bound, const Goal& goal, double overshoot) const;
    double weightOf(const Point& foot, const Point& goal) const;
    template <class Values>
    double interpolate(int interval, double fraction, const Values& valueAt) const;
    double acrossYoungFan(const Foot& foot, const Goal& goal, double weight) const;
    void findSteadyRises(double* rises, int first, int last) const;
    std::optional<Arrival> balancedArrival(const Foot& foot, const Goal& goal) const;

    const Setting* m_setting;
    const Point* m_points;
    int m_last;
    bool m_hasGaps;
    double m_sign;
    double m_dx;
    double m_perDx;
    double m_dt;
    double m_overDelta;
    const RealGas* m_real;
    const Tracked* m_left;
    const Tracked* m_right;
    // Before the first and beyond the second, arrivals are balanced.
    double m_balancedUntil = -HUGE_VAL;
    double m_balancedFrom = HUGE_VAL;
    const double* m_steadyRises;
    bool m_wasAtRest = false;
};

} // namespace shockscope::lambda
