#pragma once

#include "solver/schemes/lambda/setting.h"
#include "solver/schemes/scheme.h"

namespace shockscope::lambda {

struct Holdings {
    double mass = 0;
    double energy = 0;

    void operator+=(const Holdings& more) {
        mass += more.mass;
        energy += more.energy;
    }
};

struct Passage {
    Holdings in;
    Holdings out;
    std::array<Holdings, 2> net = {}; ///< inwards, through the left end and through the right
};

/// What crossed the ends during a step. `after` is the field before any front that met an end has acted
/// there.
Passage passage(const Setting& setting, const Field& before, const Field& after);

/// The mass and energy in the duct.
Holdings holdings(const Setting& setting, const Field& field);

/// The λ-scheme conserves nothing by construction, so its drift is an honest measure of its error.
class Ledger {
public:
    explicit Ledger(Holdings start = {}) : m_expected(start) {}

    void add(Holdings gain) { m_expected += gain; }

    /// Books what crossed the ends during a step.
    void add(const Passage& passage) {
        m_expected += {passage.in.mass - passage.out.mass, passage.in.energy - passage.out.energy};
        m_gone += passage.out;
        for (std::size_t side = 0; side < m_entered.size(); ++side) {
            m_entered[side].mass += passage.net[side].mass;
            m_entered[side].energy += passage.net[side].energy;
        }
    }

    const std::array<Amounts, 2>& entered() const { return m_entered; }

    /// Over all that the duct holds and has let out, or a steady flow with a fixed error would drift for
    /// ever.
    Drift drift(Holdings now) const {
        return {(now.mass - m_expected.mass) / (now.mass + m_gone.mass),
                (now.energy - m_expected.energy) / (now.energy + m_gone.energy)};
    }

private:
    Holdings m_expected;
    Holdings m_gone;
    std::array<Amounts, 2> m_entered = {};
};

} // namespace shockscope::lambda
