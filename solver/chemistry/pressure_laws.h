#pragma once
// How the rate constant of a reaction depends on the pressure.

#include "solver/chemistry/mechanism.h"

namespace shockscope::chemistry {

/// What multiplies Reaction::rate, in both directions.
struct PressureFactor {
    double value = 1;
    double logSlope = 0; ///< ∂ ln value / ∂ ln [M]
};

/// The law of one reaction that is not elementary, with its logarithms taken beforehand.
class PressureLaw {
public:
    explicit PressureLaw(const Reaction& reaction);

    /// `M` is the concentration of third bodies, and `logP` the logarithm of the pressure.
    PressureFactor at(const thermo::Temperature& T, double M, double logP) const;

private:
    struct Level {
        double logP = 0;
        double logA = 0; ///< of the first rate
        std::vector<Arrhenius> rates;

        double logRate(const thermo::Temperature& T) const;
    };

    PressureFactor fallOff(const FallOff& law, const thermo::Temperature& T, double M) const;
    PressureFactor interpolated(const thermo::Temperature& T, double logP) const;

    decltype(Reaction::kind) m_kind;
    Arrhenius m_limits; ///< the low one over the high one, with ln A for A
    std::vector<Level> m_levels;
};

} // namespace shockscope::chemistry
