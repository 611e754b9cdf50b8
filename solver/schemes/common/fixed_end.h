#pragma once

#include "solver/gas/shock.h"
#include "solver/model/ends.h"

namespace shockscope {

/// An end that stays in place, with its values at one moment. The gas at its face follows from the exact
/// wave that the end sends into the duct, so choking and reversed flow need no special treatment.
class FixedEnd {
public:
    enum class Kind {
        Wall,
        Transmissive,
        Periodic,
        StillGas, ///< a reservoir, or an end open to a pressure
        Stream,
    };

    /// `inward` is the family of the waves that enter here, and `atStart` the gas that stood here at first.
    /// Throws NumericalFailure, naming `x`, if the end's values at `time` are not those of a gas.
    FixedEnd(const End& end, Family inward, Gas gas, const State& atStart, double x, double time);

    Kind kind() const { return m_kind; }

    /// The gas at the face, given the gas just inside it.
    State faceState(const State& inside) const;

private:
    State leftFaceState(const State& inside) const;
    State drawnIn(const State& inside) const;

    Kind m_kind = Kind::Wall;
    Family m_inward;
    Gas m_gas;
    State m_outside; ///< as seen by a left end
};

} // namespace shockscope
