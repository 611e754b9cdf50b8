#include "solver/schemes/lambda/machinery.h"

#include "solver/schemes/lambda/junction.h"
#include "solver/schemes/lambda/pistons.h"
#include "solver/schemes/lambda/strength.h"
#include "solver/schemes/lambda/sudden_change.h"

#include <algorithm>
#include <cmath>

namespace shockscope::lambda {
namespace {

/// The share of the Courant step to which a burst or a release is timed.
constexpr double finestTiming = 1e-3;

/// The most that a gate's opening changes in one step.
constexpr double widestSwing = 0.1;

/// Front k, and the waves that stand on it because they have only just left.
std::span<const Tracked> standingWith(const Field& field, int k) {
    const auto [first, last] = std::ranges::equal_range(field.fronts, field.fronts[k].x, {}, &Tracked::x);
    return {first, last};
}

void replaceSpan(Field& field, std::span<const Tracked> old, Fronts waves, Registry& registry) {
    replaceByBurst(field, static_cast<int>(old.data() - field.fronts.data()), static_cast<int>(old.size()),
                   std::move(waves), registry);
}

std::optional<SuddenChange> jumpOfGate(const Gates& gates, std::size_t gate, double from, double to) {
    return findJump([&](double time) { return gates.opening(gate, time); }, {from, to});
}

/// Sound should cross the gas between a piston and what it is closing on within a step or two. The rounds
/// that couple the two would otherwise not converge.
double cushionStep(const Field& field, int k) {
    const Tracked& face = field.fronts[k];
    const Side side = gasSideOf(face);
    int next = k + static_cast<int>(side);
    while (!field.fronts[next].isFixed()) {
        next += static_cast<int>(side);
    }
    return sign(side) * face.speed > 0 ? std::abs(field.fronts[next].x - face.x) / face.on(side).a()
                                       : HUGE_VAL;
}

} // namespace

void Machinery::operateGate(Setting& setting, Field& field, int k, Registry& registry) {
    Tracked junction = field.fronts[k];
    const auto gate = static_cast<std::size_t>(junction.piece);
    const double difference =
        pressureOn(setting, junction, Side::Left) - pressureOn(setting, junction, Side::Right);
    m_bursts[gate].trend.follow(field.time, setting.gates.strain(gate, difference));
    m_bursts[gate].hasFired |= setting.gates.load(gate, field.time, difference);

    constexpr double roundOff = 1e-9;
    const double opening = setting.gates.opening(gate, field.time);
    const bool isGone = setting.gates.isGone(gate, field.time);
    if (!isGone && std::abs(opening - junction.opening) < roundOff) {
        return;
    }
    const std::span<const Tracked> standing = standingWith(field, k);
    junction.takeOuterSides(standing.front(), standing.back());
    junction.opening = opening;
    junction.piece = isGone ? -1 : junction.piece;
    replaceSpan(field, standing,
                isGone && !setting.changesBoreAt(junction.x)
                    ? burst(setting, junction, field.time, weakestInitialWave)
                    : burstJunction(setting, junction, weakestInitialWave),
                registry);
}

void Machinery::operatePiston(const Setting& setting, Field& field, int rear, Registry& registry) {
    Fronts& fronts = field.fronts;
    const auto index = static_cast<std::size_t>(fronts[rear].piece);
    const Piston& piston = setting.pistons[index];
    if (Trigger& release = m_releases[index]; !release.hasFired) {
        const double load = loadOnLatch(piston, pressureOn(setting, fronts[rear], Side::Left) -
                                                    pressureOn(setting, fronts[rear + 1], Side::Right));
        release.trend.follow(field.time, load);
        release.hasFired = setsOff(load);
        for (int k = rear + 1; k >= rear && release.hasFired; --k) {
            fronts[k].isHeld = false;
            // It sends no finite wave, only the edge of one.
            constexpr double untilMeasured = 0.1;
            const Side side = gasSideOf(fronts[k]);
            if (setting.trackGradients && !fronts[k].on(side).isEmpty() &&
                standingWith(field, k).size() == 1) {
                const Tracked head = edgeBeside(fronts[k], side, towards(side), untilMeasured);
                replaceByBurst(field, side == Side::Left ? k : k + 1, 0, {head}, registry);
            }
        }
    } else if (!fronts[rear].isHeld && fronts[rear + 1].x == piston.stop) {
        m_impacts.push_back({index, field.time, std::abs(fronts[rear].speed)});
        for (int k = rear + 1; k >= rear; --k) {
            fronts[k].isHeld = fronts[k].needsBurst = true;
            fronts[k].speed = fronts[k].on(opposite(gasSideOf(fronts[k]))).u = 0;
            const std::span<const Tracked> standing = standingWith(field, k);
            replaceSpan(field, standing, outcomeAtFace(setting, standing, field.time), registry);
        }
    }
}

void Machinery::operate(Setting& setting, Field& field, double soon, Registry& registry) {
    for (std::size_t gate = 0; gate < m_bursts.size(); ++gate) {
        if (const auto jump = jumpOfGate(setting.gates, gate, field.time, soon)) {
            field.time = jump->after;
        }
    }
    if (!m_releases.empty()) {
        uncoverJunctions(setting, field, registry);
    }
    const auto placeOf = [&](Role role, std::size_t piece) {
        const auto isIt = [&](const Tracked& front) {
            return front.role == role && front.piece == static_cast<int>(piece);
        };
        return static_cast<int>(std::ranges::find_if(field.fronts, isIt) - field.fronts.begin());
    };
    for (std::size_t gate = 0; gate < m_bursts.size(); ++gate) {
        if (const int k = placeOf(Role::Junction, gate); k < field.zoneCount()) {
            operateGate(setting, field, k, registry);
        }
    }
    for (std::size_t piston = 0; piston < m_releases.size(); ++piston) {
        operatePiston(setting, field, placeOf(Role::Face, piston), registry);
    }
}

double Machinery::endOfStep(const Setting& setting, const Field& field, double target, double full) const {
    const double now = field.time;
    const double least = finestTiming * full;
    for (const std::vector<Trigger>* triggers : {&m_bursts, &m_releases}) {
        for (const Trigger& trigger : *triggers) {
            if (!trigger.hasFired) {
                target = std::min(target, now + std::max(trigger.trend.timeLeft(), 0.0) + least);
            }
        }
    }
    for (int k = 1; k < field.zoneCount(); ++k) {
        const Tracked& face = field.fronts[k];
        if (face.role != Role::Face || face.isHeld) {
            continue;
        }
        constexpr double shortestForCushion = 0.02;
        target = std::min(target, now + std::max(cushionStep(field, k), shortestForCushion * full));
        const std::optional<double>& stop = setting.pistons[face.piece].stop;
        if (stop && !isRearFace(face) && (*stop - face.x) * face.speed > 0) {
            target = std::min(target, now + (*stop - face.x) / face.speed);
        }
    }
    target = std::min(target, setting.gates.nextChange(now));
    for (std::size_t gate = 0; gate < m_bursts.size(); ++gate) {
        if (const auto jump = jumpOfGate(setting.gates, gate, now, target); jump && jump->before > now) {
            target = jump->before;
        }
        const double opening = setting.gates.opening(gate, now);
        while (target - now > least &&
               std::abs(setting.gates.opening(gate, target) - opening) > widestSwing) {
            target = 0.5 * (now + target);
        }
    }
    return target;
}

void Machinery::report(const Setting& setting, const Field& field, Report& report) const {
    report.diaphragms = setting.gates.diaphragms();
    for (BufferImpact impact : m_impacts) {
        impact.piston += report.pistons.size();
        report.impacts.push_back(impact);
    }
    for (const Tracked& front : field.fronts) {
        if (front.role == Role::Face && !isRearFace(front)) {
            report.pistons.push_back({front.x, front.speed});
        }
    }
}

} // namespace shockscope::lambda
