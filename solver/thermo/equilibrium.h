#pragma once
// Chemical equilibrium of ideal gases at a given density and temperature. docs/methods/chemistry.md derives
// it.

#include "solver/gas/real_gas.h"
#include "solver/thermo/species.h"

#include <optional>

namespace shockscope::thermo {

class Equilibrium {
public:
    /// `elements` are the moles of each in a kilogram. Throws InputError if there are too many, or if no
    /// product holds one of them.
    Equilibrium(SpeciesSet products, const Atoms& elements);

    const SpeciesSet& products() const { return m_products; }

    struct Solution {
        ThermoPoint point;         ///< its energy includes that of formation
        std::vector<double> moles; ///< of each product, in a kilogram
    };

    /// `hint` carries a first guess from call to call, and may be empty. There is no solution only if no
    /// mixture of the products has these elements.
    std::optional<Solution> solve(double rho, double T, std::vector<double>& hint) const;

    /// μ/RT of an atom of the element with this place among `elements`, from the hint that a solution has
    /// left.
    static double potentialIn(const std::vector<double>& hint, std::size_t element) {
        return hint[2 + 3 * element];
    }

private:
    class Search;

    /// So many atoms of one element.
    struct Holding {
        std::size_t element;
        double count;
    };

    struct Product {
        std::vector<Holding> holdings; ///< by rising element
        double nuclei = 0;
        double logMost = 0; ///< of the moles that the scarcest of its elements allows
    };

    SpeciesSet m_products;
    std::vector<Product> m_formulas;
    std::vector<double> m_totals; ///< b, of each element. The last is charge, and zero.
    std::vector<double> m_scales; ///< what counts as much of each
};

} // namespace shockscope::thermo
