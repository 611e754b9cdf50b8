#pragma once
// What a nozzle designer reads off a flow, whichever scheme computed it.

#include "solver/analysis/running/history.h"

#include <string_view>

namespace shockscope {

enum class Regime { Unchoked, ShockInside, OverExpanded, Design, UnderExpanded, Reversed };

/// As in summary.json: "unchoked", "shock inside", "over-expanded", "design", "under-expanded", "reversed".
std::string_view name(Regime regime);

/// A sentence on what the flow does in that regime.
std::string_view explanation(Regime regime);

struct NozzleFigures {
    Regime regime = Regime::Unchoked;
    double massFlow = 0; ///< through the exit
    double exitMach = 0;
    State exit;
    double exitTemperature = 0;
    double backPressure = 0;
    /// The momentum and excess pressure of the jet, less those of a supersonic inlet's stream.
    double thrust = 0;
    double thrustCoefficient = 0;          ///< thrust over p0 and the throat area
    std::optional<double> specificImpulse; ///< thrust over mass flow and g0: seconds, in a case with units
    std::optional<double> shockX;          ///< of the strongest shock that faces the stream
    std::optional<double> shockMach;
    double totalPressureLoss = 0; ///< from inlet to exit, as a fraction of the inlet's p0
    /// Set where a real jet would leave the wall, so that these figures no longer hold.
    std::optional<std::string> separationWarning;
    /// Set while the flow is still changing, so that these figures are those of a moment.
    std::optional<std::string> unsettledWarning;
    /// In two dimensions: the mass flow over that of quasi-one-dimensional theory.
    std::optional<double> dischargeCoefficient;
    std::optional<double> chamberTemperature = std::nullopt; ///< of a reservoir
    /// c*: p0 and the throat area over the mass flow, if a reservoir's flow is choked.
    std::optional<double> characteristicVelocity = std::nullopt;
    /// The specific impulse with no back pressure, if the jet is not subsonic either.
    std::optional<double> vacuumSpecificImpulse = std::nullopt;
    /// The lowest pressure on the wall over the back pressure, if the flow is choked and that is not zero.
    std::optional<double> wallPressureRatio = std::nullopt;
    /// In two dimensions: the vacuum impulse over that of quasi-one-dimensional theory.
    std::optional<double> divergenceEfficiency = std::nullopt;
    double areaRatio = 1; ///< of the exit to the throat, less what bodies take of each
    double length = 0;    ///< from the throat to the exit
    double ductLength = 0;
};

/// Summerfield's rule: a jet separates where its pressure falls below this fraction of the ambient.
constexpr double usualSeparationRatio = 0.4;

/// Nothing if the case is no nozzle, or the frame is of sweeps that have not converged.
std::optional<NozzleFigures> nozzleFigures(const Case& problem, const Frame& frame,
                                           double separationRatio = usualSeparationRatio);

} // namespace shockscope
