#pragma once

#include "solver/schemes/lambda/setting.h"
#include "solver/schemes/scheme.h"

namespace shockscope::lambda {

struct Holdings {
    double mass = 0;
    double energy = 0;
};

/// The mass and energy in the duct.
Holdings holdings(const Setting& setting, const Field& field);

/// The λ-scheme conserves nothing by construction, so its drift is an honest measure of its error.
class Ledger {
public:
    explicit Ledger(Holdings start = {}) : m_expected(start) {}

    /// Books what crossed the ends during a step, before any front that met an end has changed the state
    /// there.
    static Holdings inflow(const Setting& setting, const Field& before, const Field& after);

    void add(Holdings gain) {
        m_expected.mass += gain.mass;
        m_expected.energy += gain.energy;
    }

    Drift drift(Holdings now) const {
        return {(now.mass - m_expected.mass) / now.mass, (now.energy - m_expected.energy) / now.energy};
    }

private:
    Holdings m_expected;
};

} // namespace shockscope::lambda
