#pragma once
// Shock-tube theory without losses, for any gas: from the shock that is wanted to the driver that makes it.
// States carry their usual numbers: 1 driven gas, 2 behind the shock, 3 expanded driver gas, 4 driver gas,
// 5 behind the reflected shock.

#include "solver/gas/gas.h"

#include <optional>
#include <vector>

namespace shockscope {

struct TubeFill {
    Gas driver;
    Gas driven;
    double p1 = 0;
    double T1 = 0;
    double T4 = 0;
    double boreRatio = 1; ///< the driver's bore over the driven section's; it changes at the diaphragm
};

struct TubeDesign {
    TubeFill fill;
    double mach = 0;
    State state1;
    State state2;
    State state3;
    State state4;
    State state5;
    double shockSpeed = 0;
    double reflectedSpeed = 0; ///< away from the end wall, in the laboratory
    /// The pressure once the reflected shock has crossed the contact, over p5, less 1. Zero when tailored,
    /// positive when the contact sends back a shock, and negative for an expansion.
    double mismatch = 0;
    /// The gas of state 1, if the driven gas is in equilibrium and reacts in the shock.
    std::optional<Gas> unburnt = std::nullopt;

    /// The gas of the state with this number.
    const Gas& gasOf(int number) const;
    /// False if states 3 and 4 and the mismatch are left at zero.
    bool hasDriver() const { return state4.p > 0; }
};

/// Where the chemistry of a hot driver is judged before its own pressure is known.
constexpr double typicalDriverPressure = 1e7;

/// Throws InputError, whose key is one of p1, T1, T4 and bore_ratio.
void checkFill(const TubeFill& fill);

/// States 1, 2 and 5 alone, of a shock that can exist.
TubeDesign drivenStates(const TubeFill& fill, double mach);

/// The Mach number that an infinite driver pressure would give.
double limitingMach(const TubeFill& fill);

/// Throws InputError, whose key is one of mach, p1, T1, T4 and bore_ratio, for a value that cannot be met.
TubeDesign designTube(const TubeFill& fill, double mach);

/// The Mach number that a driver at this pressure gives. Throws InputError, whose key is p4 or one of the
/// fill.
double machOfDriver(const TubeFill& fill, double p4);

/// The Mach number at which the reflected shock crosses the contact and sends nothing back, if there is one.
std::optional<double> tailoredMach(const TubeFill& fill);

/// Where the model of a gas stops being true.
std::vector<std::string> designWarnings(const TubeDesign& design);

} // namespace shockscope
