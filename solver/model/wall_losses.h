#pragma once
// Friction and heat loss at the wall, as sources for a one-dimensional flow. The flow is taken as fully
// developed pipe flow at each place and time, so a young boundary layer loses more than this says.

#include "solver/model/case.h"

namespace shockscope {

/// Sutherland's law, and the Prandtl number.
struct Transport {
    double viscosityAt273 = 0; ///< Pa s
    double sutherland = 0;     ///< K
    double prandtl = 0;
    double steepening = 0; ///< a further power of T, since hot gases outgrow Sutherland's square root

    double viscosity(double T) const;
};

/// That of a named gas or mixture. A gas given by its constants alone gets the viscosity of air.
Transport transportOf(const Gas& gas);

/// Four times the area over the perimeter. A slot has unit depth and two walls.
double hydraulicDiameter(Section section, double area);

/// Darcy's friction factor times the Reynolds number, which stays finite as the gas comes to rest.
/// Laminar, transitional and rough turbulent flow, in a round pipe.
double frictionTimesReynolds(double reynolds, double relativeRoughness);

/// What the wall does to unit mass of gas, as rates, which a scheme may take implicitly:
///
///     du/dt = −drag u        d(ε + u²/2)/dt = heat = cooling c_v (T_wall − T_recovery)
///
/// The wall is at rest and does no work, so friction turns the kinetic energy it takes into internal energy.
struct WallRates {
    double drag = 0;    ///< per second
    double cooling = 0; ///< per second
    double heat = 0;    ///< power into unit mass

    double acceleration(double u) const { return -drag * u; }
    /// T ds/dt: the heat from the wall and that of friction.
    double heating(double u) const { return heat + drag * u * u; }
};

inline bool hasLosses(const WallLosses& losses) {
    return losses.friction || losses.heatLoss || !losses.regions.empty();
}

/// Kept for programs written against 0.2.0: one parcel in fully developed flow. `transport` is
/// transportOf(gas).
WallRates wallRates(const WallLosses& losses, const Gas& gas, const Transport& transport, const State& state,
                    Section section, double area);

/// Kept for programs written against 0.2.0: the same for a round pipe.
WallRates wallRates(const WallLosses& losses, const Gas& gas, const Transport& transport, const State& state,
                    double diameter);

} // namespace shockscope
