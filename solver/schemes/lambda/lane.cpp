#include "solver/schemes/lambda/lane.h"

#include "solver/gas/real_gas_parts.h"
#include "solver/schemes/lambda/contribution.h"
#include "solver/schemes/lambda/cubic.h"
#include "solver/schemes/lambda/ends.h"

#include <array>
#include <limits>

namespace shockscope::lambda {
namespace {

/// Arrivals are balanced this many intervals from an opening or a junction: as far as nodes are traced.
constexpr double balancedReach = 3.5;
/// The points that such an arrival may read.
constexpr int mostBalancedPoints = 10;

Point between(const Point& from, const Point& to, double fraction) {
    const auto part = [&](double Point::* of) { return from.*of + fraction * (to.*of - from.*of); };
    return {part(&Point::x), part(&Point::Z), part(&Point::u),
            part(&Point::E), part(&Point::a), part(&Point::W)};
}

bool differInZ(const Point& a, const Point& b, double share) {
    return std::abs(a.Z - b.Z) > share * a.Z;
}

} // namespace

[[gnu::noinline]] Point realPoint(double x, const Flow& flow) {
    const TwinRatios ratios = flow.real->overTwin(flow.Z, flow.Z * flow.E);
    return {x, flow.Z, flow.u, flow.E, flow.Z * (flow.E * ratios.soundSpeed), flow.E * ratios.mobility};
}

Lane::Lane(const Setting& setting, Family family, const Tracked& left, const Tracked& right,
           std::span<const Point> points, double* steadyRises, double dx, double dt)
    : m_setting(&setting), m_points(points.data()), m_last(static_cast<int>(points.size()) - 1),
      m_hasGaps(m_last > 2 && points[m_last - 1].x - points[1].x > (m_last - 1.5) * dx), m_sign(sign(family)),
      m_dx(dx), m_perDx(1 / dx), m_dt(dt), m_overDelta(1 / setting.gases[left.rightGas].delta()),
      m_real(left.right.real), m_left(&left), m_right(&right), m_steadyRises(steadyRises) {
    m_wasAtRest = std::ranges::all_of(points, [this](const Point& point) { return isStill(flowOf(point)); });
    if (m_wasAtRest || family == Family::Particle || (!left.isFixed() && !right.isFixed()) ||
        setting.areaGrowth.empty() || setting.duct().symmetry != Symmetry::Planar || left.right.isEmpty()) {
        return;
    }
    const auto isOpen = [&](const Tracked& bound, Side side) {
        return bound.role == Role::Junction || (bound.role == Role::End && !isSolid(setting.end(side)));
    };
    int found = 0;
    if (isOpen(left, Side::Left)) {
        m_balancedUntil = left.x + balancedReach * dx;
        found = std::min(m_last, mostBalancedPoints);
        findSteadyRises(steadyRises, 0, found);
    }
    if (isOpen(right, Side::Right)) {
        m_balancedFrom = right.x - balancedReach * dx;
        findSteadyRises(steadyRises, std::max(found, m_last - mostBalancedPoints), m_last);
    }
}

int Lane::intervalAt(double x) const {
    if (m_hasGaps) {
        const auto isBefore = [x](const Point& point) { return point.x <= x; };
        return static_cast<int>(std::partition_point(m_points + 1, m_points + m_last, isBefore) - m_points) -
               1;
    }
    // In this order a NaN gives the first, and is found in the result instead of in an index.
    return static_cast<int>(std::min(m_last - 1.0, std::max(0.0, (x - m_points[1].x) * m_perDx + 1)));
}

/// `overshoot` is how far beyond the front the characteristic would have started the step.
Lane::Foot Lane::footOnBound(Side bound, const Goal& goal, double overshoot) const {
    const Point& before = m_points[bound == Side::Left ? 0 : m_last];
    const Tracked* after = bound == Side::Left ? m_left : m_right;
    if (goal.front == after) {
        return {before, m_dt, -1, 0, false};
    }
    const double clearance = std::max(0.0, sign(bound) * (after->x - goal.x));
    const double roundOff = Mesh::onFront * m_dx; // both may be that, as a front lands on the goal
    const double moment = overshoot / (overshoot + clearance + roundOff);
    return {between(before, pointOf(after->x, after->on(opposite(bound))), moment), (1 - moment) * m_dt};
}

/// Sends a characteristic forward from each point, and looks for the two that bracket the goal. Unlike a
/// search backward, this also finds its way inside a fan of no width.
Lane::Foot Lane::straightFoot(const Goal& goal, double bend) const {
    const auto miss = [&](int j) { return m_points[j].x + (speedOf(m_points[j]) + bend) * m_dt - goal.x; };
    int j = intervalAt(goal.x - speedOf(goal) * m_dt);
    double below = miss(j);
    double above = miss(j + 1);
    while (below > 0 && j > 0) {
        above = below;
        below = miss(--j);
    }
    while (above < 0 && j + 1 < m_last) {
        below = above;
        above = miss(++j + 1);
    }
    // Where characteristics have crossed, both may hold. The one that is not the goal's own front wins.
    if (below > 0 && !(above < 0 && goal.front == m_left)) {
        return footOnBound(Side::Left, goal, below);
    }
    if (above < 0) {
        return footOnBound(Side::Right, goal, -above);
    }
    const double fraction = above > below ? below / (below - above) : 0.5;
    return {between(m_points[j], m_points[j + 1], fraction), m_dt, j, fraction};
}

Lane::Foot Lane::bent(const Foot& straight, const Goal& goal) const {
    const double bend = 0.5 * (speedOf(goal) - speedOf(straight));
    if (const int j = straight.interval; j >= 0) {
        // Nearly always the foot stays in its interval, where the miss is linear.
        const Point& from = m_points[j];
        const Point& to = m_points[j + 1];
        const double fraction =
            straight.fraction - bend * (m_dt / (to.x - from.x + (speedOf(to) - speedOf(from)) * m_dt));
        if (fraction >= 0 && fraction <= 1) {
            return {between(from, to, fraction), m_dt, j, fraction};
        }
    }
    return straightFoot(goal, bend);
}

double Lane::quickSpread(const Foot& foot, const Goal& goal) const {
    const ShapeTable& shapes = m_setting->shapes;
    const double middle = goal.x - 0.5 * speedOf(goal) * m_dt;
    const double half = 0.5 * std::max(std::abs(speedOf(goal)) * m_dt, shapes.shortestWay);
    if (foot.interval < 0 || !shapes.holds(middle - half) || !shapes.holds(middle + half)) {
        return spread(foot, goal);
    }
    const double before = shapes.at(middle - half);
    const double after = shapes.at(middle + half);
    return (after - before) / ((after + before) * half);
}

template <class Values>
double Lane::interpolate(int interval, double fraction, const Values& valueAt) const {
    return limitedCubic([this](int j) { return m_points[j].x; }, valueAt, m_last, interval, fraction);
}

double Lane::entropyAt(const Foot& foot) const {
    return foot.interval < 0 ? foot.E
                             : limitedEntropy([this](int j) { return m_points[j].x; },
                                              [this](int j) { return m_points[j].E; }, m_last, foot.interval,
                                              foot.fraction);
}

double Lane::weightOf(const Point& foot, const Point& goal) const {
    constexpr double nearby = 0.003; // across less, the trapezoidal rule is good to 10⁻⁵
    if (m_real != nullptr && differInZ(foot, goal, nearby)) [[unlikely]] {
        return meanW(flowOf(foot), flowOf(goal)) * m_overDelta;
    }
    return 0.5 * (foot.W + goal.W) * m_overDelta;
}

Arrival Lane::roughArrivalFrom(const Foot& foot, const Goal& goal, double spread) const {
    const double weight = weightOf(foot, goal);
    const double source = -0.25 * (foot.a + goal.a) * (foot.u + goal.u) * spread * foot.duration;
    return {weight, riemann(weight, foot) + source, source, foot.fromInside};
}

/// In a real gas one weight will not do across a young fan. Each point gets its own, and a simple wave stays
/// one.
[[gnu::noinline]] double Lane::acrossYoungFan(const Foot& foot, const Goal& goal, double weight) const {
    const Flow pivot{goal.Z, 0, 0.5 * (foot.E + goal.E), m_real};
    const int first = std::clamp(foot.interval - 1, 0, std::max(0, m_last - 3));
    std::array<double, 4> invariants{};
    for (int j = first; j <= std::min(m_last, first + 3); ++j) {
        const Point& point = m_points[j];
        invariants.at(j - first) =
            meanW(pivot, {point.Z, 0, pivot.E, m_real}) * m_overDelta * (point.Z - pivot.Z) +
            m_sign * point.u;
    }
    return weight * pivot.Z +
           interpolate(foot.interval, foot.fraction, [&](int j) { return invariants[j - first]; });
}

Arrival Lane::arrivalFrom(const Foot& foot, const Goal& goal, double spread) const {
    if (goal.x < m_balancedUntil || goal.x > m_balancedFrom) {
        if (const auto balanced = balancedArrival(foot, goal)) {
            return *balanced;
        }
    }
    Arrival arrival = roughArrivalFrom(foot, goal, spread);
    const int j = foot.interval;
    constexpr double gentle = 0.005;
    if (j >= 0 && m_real != nullptr && differInZ(m_points[j], m_points[j + 1], gentle)) {
        arrival.value = arrival.source + acrossYoungFan(foot, goal, arrival.weight);
    } else if (j >= 0) {
        arrival.value = arrival.source + interpolate(j, foot.fraction, [&](int point) {
                            return riemann(arrival.weight, m_points[point]);
                        });
    }
    return arrival;
}

/// What the Riemann variable of a steady flow would gain over each interval. It is that of the sweep's
/// contributions, and so keeps the mass flow. Only the very face may be sonic: elsewhere there is no answer.
void Lane::findSteadyRises(double* rises, int first, int last) const {
    double shape = m_setting->shape(m_points[first].x);
    for (int j = first; j < last; ++j) {
        const Point& from = m_points[j];
        const Point& to = m_points[j + 1];
        const double next = m_setting->shape(to.x);
        const double growth = std::abs(next - shape) < Setting::level * shape ? 0 : std::log(next / shape);
        const double speed = 0.5 * (speedOf(from) + speedOf(to));
        shape = next;
        rises[j] = 0;
        if (speed == 0 || std::abs(speedOf(to) - speedOf(from)) > 2.1 * std::abs(speed)) {
            rises[j] = std::numeric_limits<double>::quiet_NaN();
        } else if (growth != 0) {
            const Point mean = pointOf(0, mix(flowOf(from), flowOf(to), 0.5));
            const double compression = (to.Z - from.Z) / mean.Z;
            const double densityPower = m_overDelta * (mean.W * mean.Z / mean.a); // d ln ρ / d ln Z
            const double widening =
                relativeChangeOfMass(compression, densityPower, growth) - compression * densityPower;
            const double rise = -mean.a * mean.u * widening / speed;
            // So near to Mach 1, a steady flow would turn sonic within the interval: its speed changes by
            // half the rise or more.
            constexpr double steepestRise = 8;
            rises[j] = std::abs(rise) < steepestRise * std::abs(speed)
                           ? rise
                           : std::numeric_limits<double>::quiet_NaN();
        }
    }
}

/// Beside a junction or an opening the nodes are traced for ever, and a steady flow has corners there, or
/// varies as a square root if it is choked. No cubic follows that, so only what is left over from steady flow
/// is interpolated.
[[gnu::noinline]] std::optional<Arrival> Lane::balancedArrival(const Foot& foot, const Goal& goal) const {
    if (!foot.fromInside || goal.x < m_points[0].x || goal.x > m_points[m_last].x ||
        (foot.interval < 0 && foot.x != m_left->x && foot.x != m_right->x)) {
        return std::nullopt;
    }
    const int atGoal = intervalAt(goal.x);
    const int atFoot = foot.interval < 0 ? intervalAt(foot.x) : foot.interval;
    const int first = std::max(0, std::min(atGoal, atFoot) - 2);
    const int last = std::min(m_last, std::max(atGoal, atFoot) + 3);
    const bool isKnown = (goal.x < m_balancedUntil && last <= mostBalancedPoints) ||
                         (goal.x > m_balancedFrom && first >= m_last - mostBalancedPoints);
    if (!isKnown) {
        return std::nullopt;
    }
    std::array<double, mostBalancedPoints + 1> steady{};
    for (int j = first; j < last; ++j) {
        const double speed = speedOf(m_points[j]) + speedOf(m_points[j + 1]);
        if (speed * (goal.x - foot.x) <= 0 || std::isnan(m_steadyRises[j])) {
            return std::nullopt;
        }
        steady[j + 1 - first] = steady[j - first] + m_steadyRises[j];
    }
    const double weight = weightOf(foot, goal);
    const auto steadyAt = [&](int point) { return steady[point - first]; };
    const auto leftOverAt = [&](int point) { return riemann(weight, m_points[point]) - steadyAt(point); };
    const double leftOver = foot.interval < 0
                                ? riemann(weight, foot) - steadyAt(foot.x == m_left->x ? first : last)
                                : interpolate(atFoot, foot.fraction, leftOverAt);
    const double fraction = (goal.x - m_points[atGoal].x) / (m_points[atGoal + 1].x - m_points[atGoal].x);
    return Arrival{weight, leftOver + interpolate(atGoal, fraction, steadyAt)};
}

} // namespace shockscope::lambda
