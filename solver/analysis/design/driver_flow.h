#pragma once

#include "solver/gas/gas.h"

namespace shockscope {

/// The driver gas on its way through the diaphragm station. A fan speeds it up in the driver, it passes the
/// change of bore as a steady stream, and once that chokes a second wave follows in the driven section.
/// It refers to the gas, which must outlive it.
class DriverFlow {
public:
    /// `contraction` is the driver's area over the driven section's.
    DriverFlow(const Gas& gas, const State& rest, double contraction);

    /// The speed at which it has expanded to nothing.
    double escapeSpeed() const;

    /// State 3, when the contact moves at u.
    State behindContact(double u) const;

private:
    State behindFan(double u) const;
    State throughChange(const State& state) const;

    const Gas* m_gas;
    State m_rest;
    double m_contraction;
    State m_choking; ///< in the driver, when the narrower bore is sonic
    State m_choked;  ///< and then in the driven bore
};

} // namespace shockscope
