#pragma once
// The designer as an experimenter asks it: gases by name, a model, and whichever two values are known.

#include "solver/analysis/design/tube_design.h"
#include "solver/thermo/gases.h"

#include <variant>

namespace shockscope {

namespace chemistry {
struct Mechanism;
} // namespace chemistry

struct ByMach {
    double p1 = 0;
    double mach = 0;
};

/// A measured speed is a fact, so the design stands even if this driver could not have made it.
struct ByShockSpeed {
    double p1 = 0;
    double speed = 0;
};

struct ByDriverPressure {
    double p1 = 0;
    double p4 = 0;
};

struct ByTailoring {
    double p1 = 0;
};

/// Backwards, from the state behind the reflected shock to both fill pressures.
struct ByReflectedState {
    double T5 = 0;
    double p5 = 0;
};

using DesignAim = std::variant<ByMach, ByShockSpeed, ByDriverPressure, ByTailoring, ByReflectedState>;

/// An uncertainty, in the unit of its quantity or as a share of it.
struct Spread {
    double absolute = 0;
    double share = 0;

    double of(double value) const { return absolute + share * value; }
};

struct ShotDoubts {
    Spread speed; ///< beside DesignRequest::speedUncertainty
    Spread T1;
    Spread p1;
    double mixture = 0; ///< the share by which the amount of each lesser part may be off
};

struct DesignRequest {
    std::string driver; ///< written as for namedGas()
    std::string driven;
    GasModel model = GasModel::Ideal;
    double T1 = 0;
    double T4 = 0;
    double boreRatio = 1;
    DesignAim aim;
    double speedUncertainty = 0; ///< of the incident shock, in m/s
    std::shared_ptr<const SpeciesFile> file = nullptr;
    std::vector<std::string> species = {}; ///< all that the driven gas may hold in equilibrium; empty for any
    ShotDoubts doubts = {};
    std::shared_ptr<const chemistry::Mechanism> mechanism = nullptr; ///< `file` then holds its species
    double p5Rise = 0;         ///< (dp/dt) / p₅ while the gas waits to ignite
    std::string ignition = {}; ///< what marks the ignition, as in gas.ignition; empty for dT/dt
};

/// The gases and temperatures of a request, at this fill pressure. A driver gas that would react before the
/// shot is frozen. Throws InputError, whose key is driver, driven or species.
TubeFill fillOf(const DesignRequest& request, double p1);

/// Throws InputError, whose key is one of those, or one of designTube(), or shock_speed, p4, T5 or p5.
TubeDesign designFor(const DesignRequest& request);

struct ModelDesign {
    GasModel model = GasModel::Ideal;
    std::optional<TubeDesign> design;
    std::string refusal; ///< why there is none
};

/// The same request for an ideal, a frozen and an equilibrium gas, in that order.
std::vector<ModelDesign> designInEachModel(DesignRequest request);

/// How far the states move, to first order, for an error in the speed of the incident shock.
struct DesignUncertainty {
    double T2 = 0;
    double p2 = 0;
    double T5 = 0;
    double p5 = 0;
};

DesignUncertainty uncertaintyOf(const TubeDesign& design, double speedUncertainty);

} // namespace shockscope
