#pragma once

#include "solver/thermo/species.h"

#include <span>

namespace shockscope::chemistry {

/// Puts back the atoms that a stiff step has lost to round-off, or a lumped reaction to its rounded counts.
class ElementBalance {
public:
    explicit ElementBalance(const thermo::SpeciesSet& species);

    /// For each element, its atoms in each species.
    const std::vector<std::vector<double>>& atoms() const { return m_atoms; }

    /// Gives `after` the elements of `before`, by the least change in proportion to each amount.
    void restore(std::span<const double> before, std::span<double> after);

private:
    void solve(std::span<const double> amounts);

    std::vector<std::vector<double>> m_atoms;
    std::vector<double> m_matrix;
    std::vector<double> m_lacks; ///< of each element, and then its Lagrange multiplier
};

} // namespace shockscope::chemistry
