#pragma once

#include "solver/gas/gas.h"

namespace shockscope {

/// The shocks that can run into a gas at rest. An equilibrium gas that would react is taken as it was
/// filled ahead of them. If it burns they are detonations, at the Chapman–Jouguet speed or driven beyond it.
class IncidentShock {
public:
    IncidentShock(const Gas& gas, double p, double T);

    /// The gas ahead, which differs from the gas behind only if it reacts.
    const Gas& freshGas() const { return m_fresh; }
    const State& ahead() const { return m_ahead; }
    double soundSpeedAhead() const { return m_a; }
    bool reacts() const { return m_fresh != m_gas; }
    /// Whether the reaction would raise the pressure in a closed vessel.
    bool burns() const { return m_burns; }

    /// 1, or that of the Chapman–Jouguet detonation.
    double weakestMach() const;

    /// The Chapman–Jouguet state of a gas that burns.
    State behindWeakest() const { return burntAt(m_logLeastP); }

    /// The state behind. Of the two that a detonation allows, it is the strong one.
    State behind(double mach) const;

    /// The Mach number of the shock that sets the gas moving at u, or the weakest if that does more.
    double machForVelocity(double u) const;

private:
    State burntAt(double logP) const;
    double machOf(const State& burnt) const;

    Gas m_gas;
    Gas m_fresh;
    State m_ahead;
    double m_a;
    double m_enthalpy = 0;  ///< of the gas ahead, counted as the burnt gas counts
    double m_logLeastP = 0; ///< behind the weakest shock
    bool m_burns = false;
};

} // namespace shockscope
