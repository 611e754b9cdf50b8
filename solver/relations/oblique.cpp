#include "solver/relations/oblique.h"

#include "solver/gas/isentropic.h"
#include "solver/gas/rising_root.h"

#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_runge_kutta_dopri5.hpp>

#include <array>
#include <numbers>

namespace shockscope::relations {

double machAngle(double M) {
    return std::asin(1 / M);
}

double prandtlMeyerAngle(double gamma, double M) {
    const double k = std::sqrt((gamma + 1) / (gamma - 1));
    const double cotMu = std::sqrt(M * M - 1);
    return k * std::atan(cotMu / k) - std::atan(cotMu);
}

double greatestPrandtlMeyerAngle(double gamma) {
    return (std::sqrt((gamma + 1) / (gamma - 1)) - 1) * std::numbers::pi / 2;
}

double machFromPrandtlMeyerAngle(double gamma, double nu) {
    if (nu <= 0) {
        return 1;
    }
    const auto excess = [&](double logM) { return prandtlMeyerAngle(gamma, std::exp(logM)) - nu; };
    return std::exp(risingRoot(excess, {.x = 0.5, .low = 0}));
}

TurnedStream behindObliqueShock(double gamma, double M, double beta) {
    const double normalMach = std::max(1.0, M * std::sin(beta));
    // The θ–β–M relation, (139).
    const double theta = std::atan(2 / std::tan(beta) * (normalMach * normalMach - 1) /
                                   (M * M * (gamma + std::cos(2 * beta)) + 2));
    return {theta, machBehindShock(gamma, normalMach) / std::sin(beta - theta),
            shockPressureRatio(gamma, normalMach), shockDensityRatio(gamma, normalMach),
            shockRecovery(gamma, normalMach)};
}

/// The velocity has the parts u along a ray from the tip and v across it, in units of the speed of sound
/// behind the shock. The march is in v, which ends at zero on the cone. In the angle of the ray, the equation
/// would be singular behind a weak shock, and its end would have to be searched for.
TurnedStream onCone(double gamma, double M, double beta) {
    constexpr double tolerance = 1e-11;
    constexpr double leastDeflection = 1e-12; // below it the shock is a Mach wave or normal, to round-off
    const TurnedStream behind = behindObliqueShock(gamma, M, beta);
    if (behind.deflection < leastDeflection) {
        return {0, behind.mach, behind.pressure, behind.density, behind.stagnationPressure};
    }
    const auto squareOfSound = [&](double u, double v) {
        return 1 + 0.5 * (gamma - 1) * (behind.mach * behind.mach - u * u - v * v);
    };
    using Ray = std::array<double, 2>; // its angle, and u
    const auto taylorMaccoll = [&](const Ray& ray, Ray& slope, double v) {
        const auto [angle, u] = ray;
        const double a2 = squareOfSound(u, v);
        const double angleByV = (v * v - a2) / (a2 * (u + v / std::tan(angle)) - u * (v * v - a2));
        slope = {angleByV, v * angleByV};
    };
    Ray ray{beta, behind.mach * std::cos(beta - behind.deflection)};
    const double vAtShock = -behind.mach * std::sin(beta - behind.deflection);
    namespace odeint = boost::numeric::odeint;
    odeint::integrate_adaptive(
        odeint::make_controlled(tolerance, tolerance, odeint::runge_kutta_dopri5<Ray>()), taylorMaccoll, ray,
        vAtShock, 0.0, -vAtShock * std::min(behind.deflection, 0.01));
    const double heating = squareOfSound(ray[1], 0); // the compression between shock and cone is isentropic
    return {ray[0], ray[1] / std::sqrt(heating), behind.pressure * std::pow(heating, gamma / (gamma - 1)),
            behind.density * std::pow(heating, 1 / (gamma - 1)), behind.stagnationPressure};
}

} // namespace shockscope::relations
