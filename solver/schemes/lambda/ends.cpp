// Here v is the velocity out of the duct, and the arriving characteristic demands weight·Z + v = value.

#include "solver/schemes/lambda/ends.h"

#include "solver/errors.h"
#include "solver/gas/reservoir.h"
#include "solver/gas/state_law.h"
#include "solver/gas/stream.h"
#include "solver/overloaded.h"
#include "solver/schemes/lambda/tracer.h"
#include "solver/schemes/lambda/waves.h"

#include <fmt/format.h>

#include <concepts>

namespace shockscope::lambda {
namespace {

template <class Kind, class... Kinds>
concept OneOf = (std::same_as<Kind, Kinds> || ...);

/// Gas drawn in with an E that differs by more than this from the gas at the end enters behind a contact.
constexpr double largestSmoothEntropyChange = 2e-3;

/// A value that the case gives at an end, checked because a formula in t may go wrong at any time.
double given(const Function& law, double time, const Tracked& end, const char* name, double above) {
    const double value = law(time);
    if (!(value > above) || !std::isfinite(value)) {
        throw NumericalFailure(fmt::format("the end's {} became {:.6g}", name, value), end.x, time);
    }
    return value;
}

constexpr double anyValue = -std::numeric_limits<double>::infinity();
constexpr double zeroOrMore = -std::numeric_limits<double>::min();

/// The gas at rest beyond a reservoir or a pressure end.
Flow restingOutside(const Setting& setting, Side side, const Tracked& end, double time) {
    const Ambient& ambient = setting.ambient(side);
    const Gas& gas = setting.gases[ambient.gas];
    if (const auto* reservoir = std::get_if<Reservoir>(&setting.end(side))) {
        const double p = given(reservoir->p0, time, end, "p0", 0);
        return toFlow(gas, {densityAt(gas, p, given(reservoir->T0, time, end, "T0", 0)), 0, p});
    }
    return {zAtPressure(gas, given(std::get<OpenEnd>(setting.end(side)).p, time, end, "p", zeroOrMore)), 0,
            ambient.E, gas.real.get()};
}

/// Where the arriving characteristic meets the steady expansion (39) from rest, or else the choked state.
/// A real gas has the δ that gives its fall of enthalpy from rest to `guessedZ`.
Flow drawnIn(const Gas& gas, double s, const Flow& rest, const Arrival& arrival, double guessedZ) {
    Flow entry = rest;
    entry.Z = std::min(guessedZ, rest.Z);
    const Flow middle = mix(rest, entry, 0.5);
    const double perZ = entry.soundPerZ();
    const double delta = gas.delta() * (perZ * perZ / (middle.soundPerZ() * middle.W()));
    const double a0 = rest.Z * perZ;
    const double speed = speedDrawnIn(delta, a0, perZ / arrival.weight, arrival.value);
    return {std::sqrt(a0 * a0 - delta * speed * speed) / perZ, -s * speed, rest.E, rest.real};
}

void closeOpening(const Setting& setting, const Tracer& zone, Side side, double time, Tracked& end) {
    const Gas& gas = setting.gases[end.leftGas];
    const GasIndex outerGas = setting.ambient(side).gas;
    const double s = sign(side);
    Flow rest = restingOutside(setting, side, end, time);
    const double pressure = pressureAtZ(setting.gases[outerGas], rest.Z);
    if (outerGas != end.leftGas) {
        rest.Z = zAtPressure(gas, pressure);
        rest.real = gas.real.get();
    }

    Target target = zone.on(side);
    target.guess.E = zone.entropy(target);
    const Arrival arrival = zone.acoustic(towards(side), target);
    if (const Arrival inward = zone.acoustic(opposite(towards(side)), target); inward.fromInside) {
        const Flow flow = side == Side::Right ? intersect(inward, arrival, target.guess)
                                              : intersect(arrival, inward, target.guess);
        // A supersonic stream feels nothing until the pressure outside can drive a shock against it.
        if (const double M = s * flow.u / flow.a(); M > 1) {
            // In any gas, that shock multiplies the pressure by M² or more.
            end.needsBurst =
                flow.isPhysical() && rest.Z > flow.Z && pressure > M * M * pressureAtZ(gas, flow.Z) &&
                pressure > shockOfMach(gas, toState(gas, flow), towards(opposite(side)), M).behind.p;
            end.left = end.right = flow;
            return;
        }
    }
    // It leaves at the pressure outside, or it chokes.
    const double Z = std::max(rest.Z, arrival.value / (arrival.weight + target.guess.soundPerZ()));
    const double v = arrival.value - arrival.weight * Z;
    if (v >= 0) {
        end.left = end.right = {Z, s * v, target.guess.E, gas.real.get()};
        return;
    }
    end.needsBurst =
        outerGas != end.leftGas || std::abs(rest.E / target.guess.E - 1) > largestSmoothEntropyChange;
    if (end.needsBurst) {
        rest.E = target.guess.E;
    }
    end.left = end.right = drawnIn(gas, s, rest, arrival, target.guess.Z);
}

/// The velocity of a free piston after the step, by the trapezoidal rule. It is implicit in the pressure,
/// so that a light piston needs no short step.
double freePistonVelocity(const Setting& setting, const FreePiston& piston, const Field& before, Side side,
                          const Arrival& arrival, double x, double dt) {
    const Tracked& old = before.end(side);
    const Gas& gas = setting.gases[old.leftGas];
    const double gain = dt * setting.area(0.5 * (old.x + x)) / piston.mass;
    const double back = given(piston.backPressure, before.time + 0.5 * dt, old, "back_pressure", zeroOrMore);
    const double oldPressure = pressureAtZ(gas, old.left.Z);
    // The rule leans towards the new pressure as the piston gets light, or it would ring.
    const double stiffness = gain * gas.gamma * oldPressure / (old.left.Z * old.left.W());
    const double lean = std::max(0.5, 1 - 1 / stiffness);
    const double start = sign(side) * old.speed + gain * ((1 - lean) * oldPressure - back);
    double Z = old.left.Z;
    for (int i = 0; i < 100 && Z > 0; ++i) {
        const double push = gain * lean * pressureAtZ(gas, Z);
        const double step = (arrival.weight * Z + start + push - arrival.value) /
                            (arrival.weight + push * gas.gamma / (gas.delta() * Z));
        Z -= step;
        if (std::abs(step) < 1e-10 * Z) {
            break;
        }
    }
    return sign(side) * (arrival.value - arrival.weight * Z);
}

double solidEndVelocity(const Setting& setting, Side side, const Tracked& end, double time) {
    const auto* piston = std::get_if<DrivenPiston>(&setting.end(side));
    return piston != nullptr ? given(piston->velocity, time, end, "velocity", anyValue) : end.speed;
}

void closeSolid(const Setting& setting, const Field& before, const Tracer& zone, Side side, double dt,
                Tracked& end) {
    const Arrival arrival = zone.acoustic(towards(side), zone.on(side));
    const auto* free = std::get_if<FreePiston>(&setting.end(side));
    end.speed = free != nullptr ? freePistonVelocity(setting, *free, before, side, arrival, end.x, dt)
                                : solidEndVelocity(setting, side, end, before.time + dt);
    const double u = end.speed * (1 + end.lead);
    end.left = end.right = {(arrival.value - sign(side) * u) / arrival.weight, u, end.left.E, end.left.real};
    end.needsBurst = end.left.Z <= 0 && sign(side) * u > 0; // the gas cannot follow
    if (end.needsBurst) {
        end.left = end.right = before.end(side).left;
    }
}

void closeTransmissive(const Setting& setting, const Tracer& zone, Side side, double time, Tracked& end) {
    end.left = end.right = zone.undisturbed(side);
    if (!setting.beyond(side) || !end.left.isPhysical()) {
        return;
    }
    const EndResponse response = respond(setting, side, end, time);
    const bool enters = sign(side) * response.waves.starVelocity() < 0;
    const Flow flow = toFlow(setting.gases[end.leftGas], response.waves.at(0));
    // What returns has been blurred, so a contact comes as a ramp, and only a steep one is worth fronts.
    constexpr double steepestRamp = 0.02;
    end.needsBurst = !flow.isPhysical() || (enters && response.outerGas != end.leftGas) ||
                     std::abs(flow.E / end.left.E - 1) > steepestRamp;
    if (!end.needsBurst) {
        end.left = end.right = flow;
    }
}

/// A shock that the gas inside has held outside may be swept in, and then needs a front.
void closeInflow(const Setting& setting, const Tracer& zone, Side side, double time, Tracked& end) {
    end.left = end.right = zone.undisturbed(side);
    if (!end.left.isPhysical()) {
        return;
    }
    const Flow flow = toFlow(setting.gases[end.leftGas], respond(setting, side, end, time).waves.at(0));
    const auto isSupersonic = [&](const Flow& gas) { return -sign(side) * gas.u > gas.a(); };
    constexpr double weakestSweptIn = 0.02; // of the speed of sound
    end.needsBurst = isSupersonic(flow) && !isSupersonic(end.left) &&
                     std::abs(flow.u - end.left.u) > weakestSweptIn * flow.a();
    if (!end.needsBurst) {
        end.left = end.right = flow;
    }
}

/// An end beside a vacuum moves on, or lets gas in as soon as it has any.
void closeEmptyEnd(const Setting& setting, const Field& before, Side side, double dt, Tracked& end) {
    const Tracked& old = before.end(side);
    const double time = before.time + dt;
    if (const auto* free = std::get_if<FreePiston>(&setting.end(side))) {
        const double back = given(free->backPressure, time - 0.5 * dt, old, "back_pressure", zeroOrMore);
        end.speed = old.speed - sign(side) * dt * back * setting.area(end.x) / free->mass;
    } else if (isSolid(setting.end(side))) {
        end.speed = solidEndVelocity(setting, side, end, time);
    } else {
        end.needsBurst = respond(setting, side, end, time).waves.at(0).p > 0;
    }
}

/// The two ends of a periodic duct are one point, and each characteristic reaches it from its own side.
Flow acrossSeam(const Tracer& first, const Tracer& last) {
    const Flow guess = first.on(Side::Left).guess;
    Flow particle = guess;
    particle.E = guess.u > 0 ? last.entropy(last.on(Side::Right)) : first.entropy(first.on(Side::Left));
    const auto arriving = [&](Family family) {
        const bool fromLast = guess.speed(family) > 0;
        Target target = fromLast ? last.on(Side::Right) : first.on(Side::Left);
        target.guess.E = particle.E;
        return (fromLast ? last : first).acoustic(family, target);
    };
    return intersect(arriving(Family::Left), arriving(Family::Right), particle);
}

/// The state beyond an open end whose Riemann problem with the gas inside gives the right waves.
State stateOutsideOpening(const Setting& setting, Side side, const Tracked& end, double time) {
    const Gas& gas = setting.gases[end.leftGas];
    const Gas& outerGas = setting.gases[setting.ambient(side).gas];
    const State inside = toState(gas, end.left);
    const Flow rest = restingOutside(setting, side, end, time);
    const double s = sign(side);

    constexpr double chokesAnyOutflow = 1e-6; // any lower pressure acts on the outflow as this ratio does
    if (!end.left.isEmpty()) {
        const State leaving =
            waveToPressure(gas, inside, opposite(towards(side)),
                           std::max(pressureAtZ(outerGas, rest.Z), chokesAnyOutflow * inside.p))
                .behind;
        if (s * leaving.u >= 0) {
            return leaving;
        }
    }
    if (rest.Z == 0) {
        return {};
    }
    const State still = toState(outerGas, rest);
    const State entering =
        end.left.isEmpty()
            ? SteadyStream(outerGas, still).sonic()
            : shockscope::drawnIn(outerGas, still, gas, side == Side::Left ? inside : mirrored(inside));
    return side == Side::Left ? entering : mirrored(entering);
}

} // namespace

EndResponse respond(const Setting& setting, Side side, const Tracked& end, double time) {
    const Gas& gas = setting.gases[end.leftGas];
    const State inside = toState(gas, end.left);
    EndResponse response{.outerGas = end.leftGas};
    const auto mirror = [&] {
        response.speed = solidEndVelocity(setting, side, end, time);
        return State{inside.rho, 2 * response.speed - inside.u, inside.p};
    };
    const auto opening = [&] {
        const State outside = stateOutsideOpening(setting, side, end, time);
        response.outerGas = sign(side) * outside.u < 0 ? setting.ambient(side).gas : end.leftGas;
        return outside;
    };
    const State outside =
        std::visit(Overloaded{[&](const OneOf<Wall, DrivenPiston, FreePiston> auto&) { return mirror(); },
                              [&](const OneOf<Reservoir, OpenEnd> auto&) { return opening(); },
                              [&](const Periodic&) { return inside; },
                              [&](const Transmissive&) {
                                  const Beyond beyond =
                                      setting.beyond(side).value_or(Beyond{inside, end.leftGas});
                                  response.outerGas = beyond.gas;
                                  return beyond.state;
                              },
                              [&](const Inflow& inflow) {
                                  response.outerGas = setting.ambient(side).gas;
                                  return State{given(inflow.rho, time, end, "rho", 0),
                                               given(inflow.u, time, end, "u", anyValue),
                                               given(inflow.p, time, end, "p", 0)};
                              }},
                   setting.end(side));
    const Gas& outerGas = setting.gases[response.outerGas];
    response.waves = side == Side::Left ? solveBesideVacuum(outerGas, outside, gas, inside)
                                        : solveBesideVacuum(gas, inside, outerGas, outside);
    return response;
}

void closeEnd(const Lanes& lanes, Side side, Tracked& end) {
    const Setting& setting = lanes.setting();
    const Field& before = lanes.before();
    const double dt = lanes.dt();
    if (before.end(side).left.isEmpty()) {
        closeEmptyEnd(setting, before, side, dt, end);
        return;
    }
    const auto zoneAt = [&](Side which) {
        return Tracer(lanes, which == Side::Left ? 0 : before.zoneCount() - 1);
    };
    const Tracer zone = zoneAt(side);
    const double time = before.time + dt;
    std::visit(Overloaded{[&](const OneOf<Wall, DrivenPiston, FreePiston> auto&) {
                              closeSolid(setting, before, zone, side, dt, end);
                          },
                          [&](const OneOf<Reservoir, OpenEnd> auto&) {
                              closeOpening(setting, zone, side, time, end);
                          },
                          [&](const Transmissive&) { closeTransmissive(setting, zone, side, time, end); },
                          [&](const Periodic&) {
                              end.left = end.right = acrossSeam(zoneAt(Side::Left), zoneAt(Side::Right));
                          },
                          [&](const Inflow&) { closeInflow(setting, zone, side, time, end); }},
               setting.end(side));
}

} // namespace shockscope::lambda
