#pragma once
// What theory says of the first corner that a supersonic stream meets, in a case in two dimensions.

#include "solver/plane/flow.h"
#include "solver/relations/oblique.h"

namespace shockscope::relations {

/// The gas that enters a box on the left, if it is uniform, steady, supersonic and parallel to x.
std::optional<plane::Primitive> freeStreamOf(const Surroundings& around, const Gas& gas);

struct Corner {
    enum class Kind { Wedge, Cone, Expansion };

    Kind kind = Kind::Wedge;
    plane::Point tip;
    plane::Point end; ///< of the straight face that begins at the tip
    plane::Primitive stream;
    double deflection = 0; ///< in radians, and negative for an expansion
    /// The angles from the x axis of the weak shock, or of the head and the tail of the fan. None if the
    /// shock is detached, or if the stream cannot turn so far.
    std::vector<double> waves;
    TurnedStream onFace; ///< only with waves
};

/// Nothing unless a free stream first meets a straight face that has the gas above it.
std::optional<Corner> leadingCorner(const Surroundings& around, const Gas& gas);

/// The slope of the computed shock over a wedge or a cone, as an angle. Nothing until the shock has formed.
std::optional<double> measuredShockAngle(const Corner& corner, const plane::Flow& flow);

} // namespace shockscope::relations
