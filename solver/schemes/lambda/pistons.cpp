#include "solver/schemes/lambda/pistons.h"

#include "solver/errors.h"
#include "solver/gas/rising_root.h"
#include "solver/schemes/hardware/loads.h"
#include "solver/schemes/lambda/strength.h"
#include "solver/schemes/lambda/tracer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>

namespace shockscope::lambda {
namespace {

/// The gas on one face during a step, as it answers to the piston's velocity.
class Cushion {
public:
    Cushion(const Lanes& lanes, int k)
        : m_old(lanes.oldFront(k)), m_side(gasSideOf(m_old)),
          m_gas(lanes.setting().gases[m_old.gasOn(m_side)]),
          m_area(lanes.setting().area(0.5 * (m_old.x + lanes.fronts()[k].x), m_side)),
          m_oldPressure(pressureOn(lanes.setting(), m_old, m_side)) {
        if (!isEmpty()) {
            const Tracer zone(lanes, m_side == Side::Left ? k - 1 : k);
            m_arrival = zone.acoustic(towards(opposite(m_side)), zone.on(opposite(m_side)));
        }
    }

    bool isEmpty() const { return m_old.on(m_side).isEmpty(); }
    double area() const { return m_area; }
    double gasVelocity(double velocity) const { return velocity * (1 + m_old.lead); }
    double zAt(double velocity) const {
        return (m_arrival.value + sign(m_side) * gasVelocity(velocity)) / m_arrival.weight;
    }

    /// Over the step, with the weight `lean` on its end.
    double meanPressure(double velocity, double lean) const {
        return isEmpty() ? 0
                         : std::lerp(m_oldPressure, pressureAtZ(m_gas, std::max(0.0, zAt(velocity))), lean);
    }

    /// ρaA: the force that a change of velocity meets.
    double impedance() const {
        const Flow& flow = m_old.on(m_side);
        return isEmpty() ? 0 : m_area * m_gas.gamma * m_oldPressure / (flow.Z * flow.W());
    }

private:
    const Tracked& m_old;
    Side m_side;
    const Gas& m_gas;
    double m_area;
    double m_oldPressure;
    Arrival m_arrival;
};

/// By the trapezoidal rule, implicit in the pressures, so that a light piston needs no short step.
double velocityAfter(const Piston& piston, const Cushion& rear, const Cushion& front, double old, double dt) {
    const double gain = dt / piston.mass;
    const double stiffness = gain * (rear.impedance() + front.impedance());
    // The rule leans towards the new pressures as the piston gets light, or it would ring.
    const double lean = stiffness > 2 ? 1 - 1 / stiffness : 0.5;
    const auto excess = [&](double velocity, double direction) {
        const double behind = rear.meanPressure(velocity, lean);
        const double ahead = front.meanPressure(velocity, lean);
        const double force =
            behind * rear.area() - ahead * front.area() - direction * frictionOf(piston, behind, ahead);
        return velocity - old - gain * force;
    };
    for (const double direction : {1.0, -1.0}) {
        const double slope = 1 + lean * stiffness;
        if (const double scale = -direction * excess(0, direction) / slope; scale > 0) {
            const auto scaled = [&](double x) {
                return direction * excess(direction * scale * x, direction);
            };
            return direction * scale * risingRoot(scaled, {.x = 1, .slope = scale * slope, .low = 0});
        }
    }
    return 0; // friction holds it
}

const char* obstacleOf(const Setting& setting, const Tracked& face, const Tracked& other) {
    if (other.role == Role::End) {
        return "reached the end of the duct";
    }
    if (other.role == Role::Face) {
        return "met another piston";
    }
    if (other.opening < 1) {
        return "reached a diaphragm or a valve that is not open";
    }
    const TrackLimit& limit = setting.tracks[face.piece].towards(face.speed);
    const Bore bore = setting.boreOf(other);
    constexpr double fit = 0.98;
    const bool narrows = bore.throat < fit * (isRearFace(face) ? bore.right : bore.left);
    return narrows && limit.kind == TrackEnd::Narrowing ? "reached a narrowing" : nullptr;
}

[[noreturn]] void failAtObstacle(const char* what, const Tracked& face, double x, double time) {
    throw NumericalFailure(fmt::format("the piston {} at a speed of {:.4g}", what, std::abs(face.speed)), x,
                           time);
}

/// Brings the gas on a face to its velocity, and returns the waves that this sends out.
Fronts wavesFromFace(const Setting& setting, Tracked& face, double time) {
    const Side side = gasSideOf(face);
    const GasIndex index = face.gasOn(side);
    const Gas& gas = setting.gases[index];
    const State beside = toState(gas, face.on(side));
    const State image{beside.rho, 2 * face.speed - beside.u, beside.p};
    const RiemannSolution waves = side == Side::Left ? solveBesideVacuum(gas, beside, gas, image)
                                                     : solveBesideVacuum(gas, image, gas, beside);
    Fronts fronts = frontsOf(setting, waves, index, index, face.x, time, weakestTracked(setting.cells));
    std::erase_if(fronts, [&](const Tracked& front) { return !leaves(front, face, side); });
    face.on(side) = toFlow(gas, (side == Side::Left ? waves.left : waves.right).behind);
    face.on(side).u = face.speed;
    return fronts;
}

} // namespace

double pressureOn(const Setting& setting, const Tracked& front, Side side) {
    return pressureAtZ(setting.gases[front.gasOn(side)], front.on(side).Z);
}

void closeFace(const Lanes& lanes, int k, Tracked& face) {
    assert(face.role == Role::Face && face.piece >= 0);
    const int first = isRearFace(face) ? k : k - 1;
    const Cushion rear(lanes, first);
    const Cushion front(lanes, first + 1);
    const Tracked& old = lanes.oldFront(k);
    const Piston& piston = lanes.setting().pistons[face.piece];
    face.speed = face.isHeld ? 0 : velocityAfter(piston, rear, front, old.speed, lanes.dt());
    const Side side = gasSideOf(face);
    const Cushion& own = side == Side::Left ? rear : front;
    face.on(opposite(side)).u = face.speed;
    face.on(side).u = own.gasVelocity(face.speed);
    if (!own.isEmpty()) {
        face.on(side).Z = own.zAt(face.speed);
        face.needsBurst = face.on(side).Z <= 0 && sign(side) * face.speed < 0; // the gas cannot follow
        if (face.needsBurst) {
            face.on(side) = old.on(side);
        }
    }
}

void joinFaces(const Setting& setting, double dx, double time, Fronts& fronts) {
    for (auto rear = fronts.begin(); rear != fronts.end(); ++rear) {
        if (!isRearFace(*rear)) {
            continue;
        }
        Tracked& front = *(rear + 1);
        const Piston& piston = setting.pistons[rear->piece];
        constexpr double touching = 1e-4; // of an interval
        if (piston.stop && !front.isHeld &&
            (*piston.stop > piston.front ? *piston.stop - front.x : front.x - *piston.stop) < touching * dx) {
            front.x = *piston.stop;
        }
        rear->x = piston.rear + (front.x - piston.front);
        rear->speed = front.speed;
        const TrackLimit& limit = setting.tracks[front.piece].towards(front.speed);
        if (limit.kind == TrackEnd::Narrowing && (front.x - limit.front) * front.speed > 0) {
            const double leading = front.speed > 0 ? 0 : piston.rear - piston.front;
            failAtObstacle("reached a narrowing", front, limit.front + leading, time);
        }
    }
}

Fronts outcomeAtFace(const Setting& setting, std::span<const Tracked> meeting, double time) {
    const auto place = std::ranges::find(meeting, Role::Face, &Tracked::role);
    assert(place != meeting.end());
    Tracked face = *place;
    for (const Tracked& other : meeting) {
        if (const char* what =
                other.isFixed() && &other != &*place ? obstacleOf(setting, face, other) : nullptr) {
            failAtObstacle(what, face, other.x, time);
        }
    }
    const Side side = gasSideOf(face);
    const auto arrivals = side == Side::Left ? meeting.first(meeting.size() - 1) : meeting.subspan(1);
    Fronts fronts;
    if (face.needsBurst || bringsFiniteWave(arrivals)) {
        face.needsBurst = false;
        face.takeOuterSides(meeting.front(), meeting.back());
        face.leftGas = face.rightGas = face.gasOn(side);
        fronts = wavesFromFace(setting, face, time);
    } else if (const auto edge = std::ranges::find(arrivals, towards(opposite(side)), &Tracked::family);
               edge != arrivals.end()) {
        fronts.push_back(edgeBeside(face, side, towards(side), edge->strength));
        fronts.back().part = edge->part;
    }
    fronts.insert(side == Side::Left ? fronts.end() : fronts.begin(), face);
    return fronts;
}

} // namespace shockscope::lambda
