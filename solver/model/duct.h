#pragma once

#include "solver/model/function.h"

#include <vector>

namespace shockscope {

enum class Symmetry { Planar, Cylindrical, Spherical };

/// The shape of the cross-section, for drawing the wall and for its perimeter.
enum class Section { Round, Slot };

struct Duct {
    double left = 0;
    double right = 1;
    /// The whole cross-section, symmetry included: 2πx per unit depth, or 4πx². It is continuous, positive
    /// except at a centre of symmetry, and defined beyond both ends, where a piston may travel.
    Function area = 1.0;
    Symmetry symmetry = Symmetry::Planar;
    Section section = Section::Round;
    std::vector<double> knots; ///< the x of each point of a tabulated wall

    double length() const { return right - left; }
    bool isUniform() const { return area.isConstant(); }
};

} // namespace shockscope
