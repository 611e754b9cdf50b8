#pragma once
// Steady supersonic flow of a perfect gas that is turned: by an oblique shock, by a cone, or round a corner.
// Angles are in radians. Equation numbers are those of NACA Report 1135.

namespace shockscope::relations {

/// μ, for M ≥ 1.
double machAngle(double M);

/// ν, the angle through which a sonic stream must turn to reach M: (171).
double prandtlMeyerAngle(double gamma, double M);
/// ν of an expansion into vacuum: (172).
double greatestPrandtlMeyerAngle(double gamma);
/// The inverse of prandtlMeyerAngle, below the greatest angle.
double machFromPrandtlMeyerAngle(double gamma, double nu);

/// The stream behind a shock, or on the surface of a cone. Its ratios are over the free stream's values.
struct TurnedStream {
    double deflection = 0;
    double mach = 0;
    double pressure = 1;
    double density = 1;
    double stagnationPressure = 1;
};

/// Just behind a shock at the angle β to a stream of Mach number M. β lies between μ and a right angle.
TurnedStream behindObliqueShock(double gamma, double M, double beta);

/// On the cone that carries that shock, by the Taylor–Maccoll equation. The deflection is its half-angle.
TurnedStream onCone(double gamma, double M, double beta);

} // namespace shockscope::relations
