#pragma once
// Half a step of CE/SE in the plane, after §5 of Chang and To, NASA TM-105757. Equation numbers are those of
// their §3, which this carries over to two dimensions.
//
//        ○───────┬───────○        A solution element ● sends what each of its quarters holds, and what flows
//        │  2    │    3  │        over the four arms of its cross, to the conservation elements ○ at its
//        ├───────●───────┤        corners. Each of those gathers from four senders. Cells send to nodes,
//        │  0    │    1  │        and nodes back to cells.
//        ○───────┴───────○
//
// Slopes are kept multiplied by the spacing: `alpha` is Δx ∂q/∂x and `kappa` is Δy ∂q/∂y.

#include "solver/plane/layout.h"
#include "solver/schemes/common/lanes.h"

#include <cmath>
#include <limits>

namespace shockscope::plane {

struct Conserved {
    double mass = 0;
    double momentumX = 0;
    double momentumY = 0;
    double energy = 0;
};

inline Conserved operator+(const Conserved& a, const Conserved& b) {
    return {a.mass + b.mass, a.momentumX + b.momentumX, a.momentumY + b.momentumY, a.energy + b.energy};
}

inline Conserved operator-(const Conserved& a, const Conserved& b) {
    return {a.mass - b.mass, a.momentumX - b.momentumX, a.momentumY - b.momentumY, a.energy - b.energy};
}

inline Conserved operator*(double factor, const Conserved& q) {
    return {factor * q.mass, factor * q.momentumX, factor * q.momentumY, factor * q.energy};
}

inline Conserved& operator+=(Conserved& a, const Conserved& b) {
    return a = a + b;
}

inline Conserved pushedAlongY(const Conserved& q, double impulse) {
    return {q.mass, q.momentumX, q.momentumY + impulse, q.energy};
}

inline Primitive primitiveOf(double gamma, const Conserved& q) {
    const double volume = 1 / q.mass;
    const double u = q.momentumX * volume;
    const double v = q.momentumY * volume;
    return {q.mass, u, v, (gamma - 1) * (q.energy - 0.5 * (u * q.momentumX + v * q.momentumY))};
}

inline Conserved conservedOf(double gamma, const Primitive& w) {
    return {w.rho, w.rho * w.u, w.rho * w.v, w.p / (gamma - 1) + 0.5 * w.rho * (w.u * w.u + w.v * w.v)};
}

inline bool isPhysical(const Primitive& w) {
    return w.rho > 0 && w.p > 0 && w.rho + w.p < std::numeric_limits<double>::infinity();
}

/// The flow around one mesh point: (3.1).
struct SolutionElement {
    Conserved sigma;
    Conserved alpha;
    Conserved kappa;

    Conserved at(const Point& offset) const { return sigma + offset.x * alpha + offset.y * kappa; }
};

/// What a solution element gives to the next half step.
struct Shares {
    Conserved southWest;
    Conserved southEast;
    Conserved northWest;
    Conserved northEast;
    Conserved later; ///< the element's own value after Δt/2: (3.12)
};

/// What is the same for every element in one step.
struct StepConstants {
    double gamma = 1.4;
    double ratioX = 0; ///< Δt/Δx
    double ratioY = 0;
    double weight = 1; ///< zero leaves the slopes unweighted
};

/// The fluxes to first order about one state. They are homogeneous in q, so these give the flux of a state
/// nearby as well as the change that a slope brings.
class LinearisedFluxes {
public:
    LinearisedFluxes(double gamma, const Conserved& q)
        : m_gamma(gamma), m_w(primitiveOf(gamma, q)), m_enthalpy((q.energy + m_w.p) * (1 / q.mass)),
          m_kinetic(0.5 * (m_w.u * m_w.u + m_w.v * m_w.v)) {}

    const Primitive& state() const { return m_w; }

    double pressure(const Conserved& q) const {
        return (m_gamma - 1) * (q.energy + m_kinetic * q.mass - (m_w.u * q.momentumX + m_w.v * q.momentumY));
    }

    Conserved alongX(const Conserved& q) const {
        const double p = pressure(q);
        return {q.momentumX, m_w.u * (q.momentumX + rhoDu(q)) + p, m_w.v * q.momentumX + m_w.u * rhoDv(q),
                m_w.u * (q.energy + p) + m_enthalpy * rhoDu(q)};
    }

    /// Without the push of the pressure, which around an axis acts on another area.
    Conserved carriedAlongY(const Conserved& q) const {
        return {q.momentumY, m_w.u * q.momentumY + m_w.v * rhoDu(q), m_w.v * (q.momentumY + rhoDv(q)),
                m_w.v * (q.energy + pressure(q)) + m_enthalpy * rhoDv(q)};
    }

    Conserved alongY(const Conserved& q) const { return pushedAlongY(carriedAlongY(q), pressure(q)); }

    /// carriedAlongY() of the state itself.
    Conserved carriedAlongY() const {
        const double flow = m_w.rho * m_w.v;
        return {flow, flow * m_w.u, flow * m_w.v, flow * m_enthalpy};
    }

private:
    double rhoDu(const Conserved& q) const { return q.momentumX - m_w.u * q.mass; }
    double rhoDv(const Conserved& q) const { return q.momentumY - m_w.v * q.mass; }

    double m_gamma;
    Primitive m_w;
    double m_enthalpy;
    double m_kinetic;
};

/// A row of elements in a plane flow.
struct Slab {
    static double volume() { return 1; }
};

/// A row of elements around an axis. The radii are in cells.
struct Ring {
    double inner = 0;
    double middle = 0;
    double outer = 0;

    double innerHalf() const { return 0.25 * (inner + middle); }
    double outerHalf() const { return 0.25 * (middle + outer); }
    double volume() const { return innerHalf() + outerHalf(); }
    double widening() const { return (outer - inner) / volume(); }
    /// On the axis v/y becomes ∂v/∂y, and so doubles that term.
    double axisFactor() const { return middle == 0 ? 2 : 1; }
};

/// How far from the centre of the cross, in cells, the flux over an arm is taken. The two arms that make a
/// side of a box then give the trapezoid rule with its end correction, which is exact for a cubic. Their
/// midpoints would be less accurate, and stable only for shorter steps.
constexpr double armPoint = 1.0 / 6;

/// (3.8)–(3.12).
inline Shares sharesOf(const StepConstants& step, const SolutionElement& element, Slab /*row*/) {
    const auto& [sigma, alpha, kappa] = element;
    const LinearisedFluxes flux(step.gamma, sigma);
    const double x = 0.25 * step.ratioX;
    const double y = 0.25 * step.ratioY;
    const Conserved fall = x * flux.alongX(alpha) + y * flux.alongY(kappa); // in Δt/4
    const Conserved midway = sigma - fall;
    const Conserved east = 0.0625 * alpha + x * flux.alongX(midway);
    const Conserved north = 0.0625 * kappa + y * flux.alongY(midway);
    const Conserved twist = armPoint * x * flux.alongX(kappa) + armPoint * y * flux.alongY(alpha);
    const Conserved lower = 0.25 * sigma - north;
    const Conserved upper = 0.25 * sigma + north;
    return {lower - (east - twist), lower + (east - twist), upper - (east + twist), upper + (east + twist),
            midway - fall};
}

/// The same with every volume and arm weighted by its radius. The pressure acts at the radius of the
/// receiver: that adds the push away from the axis, and keeps gas at rest.
inline Shares sharesOf(const StepConstants& step, const SolutionElement& element, const Ring& row) {
    const auto& [sigma, alpha, kappa] = element;
    const LinearisedFluxes flux(step.gamma, sigma);
    const double x = 0.25 * step.ratioX;
    const double y = 0.25 * step.ratioY;
    const Conserved spreading =
        y * row.axisFactor() * flux.carriedAlongY(kappa) + y * row.widening() * flux.carriedAlongY();
    const Conserved fall = x * flux.alongX(alpha) + pushedAlongY(spreading, y * flux.pressure(kappa));
    const Conserved midway = sigma - fall;
    const double moment = 0.25 * row.innerHalf() * row.outerHalf() / row.volume();
    const Conserved east = 0.125 * alpha + 2 * x * flux.alongX(midway);
    const Conserved north = moment * kappa + y * row.middle * flux.carriedAlongY(midway);
    const double push = y * flux.pressure(midway);
    const Conserved lower = pushedAlongY(0.5 * row.innerHalf() * sigma - north, -row.inner * push);
    const Conserved upper = pushedAlongY(0.5 * row.outerHalf() * sigma + north, row.outer * push);
    const Conserved twist = 16 * armPoint * moment * x * flux.alongX(kappa) +
                            armPoint * y * row.middle * flux.carriedAlongY(alpha);
    const double pushTwist = armPoint * y * flux.pressure(alpha);
    const Conserved lowerEast = pushedAlongY(row.innerHalf() * east - twist, -row.inner * pushTwist);
    const Conserved upperEast = pushedAlongY(row.outerHalf() * east + twist, row.outer * pushTwist);
    return {lower - lowerEast, lower + lowerEast, upper - upperEast, upper + upperEast, midway - fall};
}

/// Sizes of changes in q, relative to one state and so free of units.
class RelativeNorm {
public:
    explicit RelativeNorm(const Conserved& q) : m_ratio(q.energy * (1 / q.mass)) {}

    /// Times the square of the state's energy.
    double squared(const Conserved& dq) const {
        return m_ratio * (m_ratio * (dq.mass * dq.mass) +
                          (dq.momentumX * dq.momentumX + dq.momentumY * dq.momentumY)) +
               dq.energy * dq.energy;
    }

private:
    double m_ratio;
};

/// Where the difference of two one-sided slopes rivals their mean, 1 − (bend/slope)² is F of (3.16) for c
/// = 1. This falls a little sooner, which keeps Sod's tube free of ripples, and leaves smooth flow alone.
inline double factorOfRoughness(double squaredBendOverSlope) {
    constexpr double smooth = 0.07;
    constexpr double rough = 0.75;
    return lesser(1, greater(0, (rough - squaredBendOverSlope) * (1 / (rough - smooth))));
}

/// The factor that weights all slopes of an element alike, so that pressure and velocity stay level across a
/// contact. `bend` is half the difference of its one-sided slopes.
inline double slopeFactor(double weight, const SolutionElement& element, const Conserved& bend) {
    const RelativeNorm norm(element.sigma);
    const double slopes = norm.squared(element.alpha) + norm.squared(element.kappa);
    return factorOfRoughness(weight * norm.squared(bend) / (slopes + std::numeric_limits<double>::min()));
}

/// At the foot of a strong shock the pressure is a small remainder of the energy, and its troubles do not
/// show in the other factor. This one keeps the quarters of an element well clear of a vacuum.
inline double pressureFactor(double gamma, const SolutionElement& element, const Conserved& bend) {
    constexpr double steepest = 1.5; // across a cell, as a fraction of the value in its middle
    constexpr double bendWeight = 3; // lessens the dip ahead of a strong shock; more smears a fan
    const LinearisedFluxes flux(gamma, element.sigma);
    const double rho = flux.state().rho;
    const double p = flux.state().p;
    const double ofDensity = std::abs(element.alpha.mass) + std::abs(element.kappa.mass);
    const double ofPressure = std::abs(flux.pressure(element.alpha)) +
                              std::abs(flux.pressure(element.kappa)) +
                              bendWeight * std::abs(flux.pressure(bend));
    return greater(0, steepest * rho * p /
                          (greater(ofDensity * p, ofPressure * rho) + std::numeric_limits<double>::min()));
}

/// The element that four neighbours give rise to: (3.11), (3.14) and (3.15). Each is named by where it lies.
inline SolutionElement gather(const StepConstants& step, double perVolume, const Shares& southWest,
                              const Shares& southEast, const Shares& northWest, const Shares& northEast) {
    const Conserved sigma = perVolume * ((southWest.northEast + southEast.northWest) +
                                         (northWest.southEast + northEast.southWest));
    const Conserved rising = northEast.later - southWest.later;
    const Conserved falling = southEast.later - northWest.later;
    const Conserved around = (southWest.later + northEast.later) + (southEast.later + northWest.later);
    // These are twice the slopes and twice the bend; the factor depends only on their ratio.
    SolutionElement doubled{sigma, rising + falling, rising - falling};
    const double factor = lesser(0.5 * slopeFactor(step.weight, doubled, around - 4 * sigma),
                                 pressureFactor(step.gamma, doubled, around - 4 * sigma));
    return {sigma, factor * doubled.alpha, factor * doubled.kappa};
}

} // namespace shockscope::plane
