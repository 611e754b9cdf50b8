#pragma once
// The straight duct that goes on for ever beyond a transmissive end.
//
//      duct ║ │ │  │   │     │        │ far gas ...
//          end      parcels of gas that has left
//
// The far gas is that which stood at the end at the start. One simple wave or shock runs into it, so its
// pressure follows from its velocity. Gas that has left lies in parcels, which move with it and widen with
// their distance. They send back the echoes of their changes of entropy, and return if the flow turns.

#include "solver/gas/shock.h"
#include "solver/schemes/front.h"

#include <vector>

namespace shockscope {

class Continuation {
public:
    /// `outward` is the family of the waves that leave here. The duct has `cells` cells of this width.
    Continuation(std::vector<Gas> gases, GasIndex gas, const State& atStart, Family outward, double cellWidth,
                 int cells);

    /// The gas just outside the end.
    State beside() const { return turned(m_parcels.empty() ? m_far.state : m_parcels.front().state); }
    GasIndex gasBeside() const { return m_parcels.empty() ? m_far.gas : m_parcels.front().gas; }

    /// Moves on by `dt`, while `inside` stands in the end of the duct. Returns false, with no word on the
    /// state, if a parcel cannot be kept a gas.
    [[nodiscard]] bool advance(GasIndex gas, const State& inside, double dt);

private:
    /// Here velocities count away from the duct.
    struct Parcel {
        State state;
        double width = 0;
        GasIndex gas = 0;
        double a = 0;
        double energy = 0; ///< per unit volume
    };

    /// The motion of the border between two parcels.
    struct Border {
        double u = 0;
        double p = 0;
    };

    State turned(const State& state) const { return m_outward == Family::Right ? state : mirrored(state); }
    State farGasAt(double u) const;
    Border borderBeyond(std::size_t i) const;
    double energyOf(const State& state, GasIndex gas) const;
    Parcel parcelAt(const State& state, double width, GasIndex gas) const;
    Parcel parcelOf(double mass, double momentum, double energy, double width, GasIndex gas) const;
    Parcel joined(const Parcel& inner, const Parcel& outer) const;

    double longestStep() const;
    bool tryStep(const State& atEnd, double dt);
    void keepFirstWidth();
    void coarsen();

    std::vector<Gas> m_gases;
    Family m_outward;
    Parcel m_far;
    double m_cellWidth;
    double m_growth;               ///< of a parcel's width with its distance
    std::vector<Parcel> m_parcels; ///< from the end outwards; none until a wave arrives
    std::vector<Parcel> m_next;
    double m_owed = 0;     ///< time by which the parcels lag behind the duct
    double m_patience = 0; ///< and by how much they may
};

/// Whether two states differ by round-off alone.
bool areAlike(const State& a, const State& b);

/// The state at the place of the jump in a Riemann problem. Faint waves are taken as sound, which is much
/// faster.
State stateAtJump(const Gas& leftGas, const State& left, const Gas& rightGas, const State& right);

} // namespace shockscope
