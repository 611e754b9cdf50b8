#pragma once

#include "solver/gas/shock.h"
#include "solver/model/ends.h"

#include <optional>

namespace shockscope {

/// What an end remembers of the gas that has stood beside it.
struct EndMemory {
    State atStart;
    /// The gas that a shock was running into when it reached the end, for as long as it is passing through.
    std::optional<State> aheadOfShock;
    int stepsSinceShock = 0;
    /// The gas just beyond a transmissive end, from a Continuation. It takes the place of `aheadOfShock`.
    std::optional<State> beyond = std::nullopt;

    /// Kept for programs written against 0.2.0.
    /// Looks at the end cell and at one a little further in. `inward` is as for FixedEnd.
    void watch(const Gas& gas, Family inward, const State& atEnd, const State& furtherIn);
};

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

    /// `inward` is the family of the waves that enter here.
    /// Throws NumericalFailure, naming `x`, if the end's values at `time` are not those of a gas.
    FixedEnd(const End& end, Family inward, Gas gas, const EndMemory& memory, double x, double time);

    Kind kind() const { return m_kind; }

    /// The gas at the face, given the gas just inside it.
    State faceState(const State& inside) const;

    /// The same if the gas inside is of another kind. The face holds that, unless gas() enters.
    State faceAgainst(const Gas& insideGas, const State& inside) const;

    const Gas& gas() const { return m_gas; }

private:
    State leftFaceState(const Gas& insideGas, const State& inside) const;
    State realFaceOnStillGas(const Gas& insideGas, const State& inside) const;

    Kind m_kind = Kind::Wall;
    Family m_inward;
    Gas m_gas;
    State m_outside; ///< as seen by a left end
    bool m_copiesInside = false;
};

} // namespace shockscope
