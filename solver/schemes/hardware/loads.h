#pragma once
// The loads on hardware, for every scheme: what bursts a diaphragm, frees a piston, and holds one back.

#include "solver/model/hardware.h"

#include <algorithm>
#include <cmath>

namespace shockscope {

/// A load is given as a share of the one that sets something off. A fill to just that load does.
inline bool setsOff(double load) {
    constexpr double roundOff = 1e-12;
    return load >= 1 - roundOff;
}

/// On the latch of a piston, under this difference of pressure.
inline double loadOnLatch(const Piston& piston, double difference) {
    return piston.release > 0 ? std::abs(difference) / piston.release : 1;
}

/// Follows a load from step to step, so that a step can end where it sets something off.
class LoadTrend {
public:
    void follow(double time, double load) {
        m_rate = time > m_time ? (load - m_load) / (time - m_time) : m_rate;
        m_time = time;
        m_load = load;
    }

    /// From the last look until the load is 1, if it goes on rising as it does.
    double timeLeft() const { return m_rate > 0 ? (1 - m_load) / m_rate : HUGE_VAL; }

private:
    double m_time = 0;
    double m_load = 0;
    double m_rate = 0;
};

/// The force of Coulomb's friction on a sliding piston, and the most that a resting one can withstand.
inline double frictionOf(const Piston& piston, double rearPressure, double frontPressure) {
    return piston.friction + piston.rearSeal * std::max(rearPressure, 0.0) +
           piston.frontSeal * std::max(frontPressure, 0.0);
}

} // namespace shockscope
