#pragma once

#include "solver/model/case.h"
#include "solver/schemes/execution.h"
#include "solver/schemes/lambda/field.h"

#include <array>

namespace shockscope::lambda {

/// The gas that an open end draws in.
struct Ambient {
    GasIndex gas = 0;
    double E = 1;
};

/// All that a step needs to know besides the field.
struct Setting {
    std::vector<Gas> gases;
    Surroundings surroundings;
    std::array<Ambient, 2> ambients;
    int cells = 0;
    bool trackGradients = true;
    Execution execution;
    std::vector<double> areaGrowth; ///< Δ ln A over each interval; empty in a uniform duct

    const Duct& duct() const { return surroundings.duct; }
    const End& end(Side side) const { return side == Side::Left ? surroundings.left : surroundings.right; }
    const Ambient& ambient(Side side) const { return ambients[side == Side::Left ? 0 : 1]; }
    bool isPeriodic() const { return std::holds_alternative<Periodic>(surroundings.left); }

    /// The mean of A_x/A between two places, which may coincide.
    double spread(double from, double to) const;

    void tabulateArea(const Mesh& mesh);
};

} // namespace shockscope::lambda
