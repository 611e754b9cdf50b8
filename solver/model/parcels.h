#pragma once
// The wall's laws take many parcels of one gas at a time, as vector code.

#include "solver/model/wall_law.h"
#include "solver/schemes/common/lanes.h"

#include <cassert>

namespace shockscope {

/// Each quantity of Parcel and WallRates in an array of its own. It starts uninitialised.
struct Parcels {
    static constexpr int most = 128;

    int count = 0;
    std::size_t gas = 0; ///< a place in Case::gases()

    alignas(64) double x[most];
    alignas(64) double width[most];
    alignas(64) double area[most];
    alignas(64) double rho[most];
    alignas(64) double u[most];
    alignas(64) double p[most];

    // What the wall adds on its way to the rates:
    alignas(64) double diameter[most]; ///< hydraulic
    alignas(64) double passed[most];   ///< see WallPast
    alignas(64) double T[most];

    alignas(64) double drag[most];
    alignas(64) double cooling[most];
    alignas(64) double heat[most];

    State state(int i) const { return {rho[i], u[i], p[i]}; }
    WallRates rates(int i) const { return {drag[i], cooling[i], heat[i]}; }

    void add(const Parcel& parcel) {
        assert(count < most && (count == 0 || parcel.gas == gas));
        gas = parcel.gas;
        x[count] = parcel.x;
        width[count] = parcel.width;
        area[count] = parcel.area;
        rho[count] = parcel.state.rho;
        u[count] = parcel.state.u;
        p[count++] = parcel.state.p;
    }

    /// The count, up to a whole number of vectors. Loops that run so far need no scalar remainder.
    int lanes() const { return (count + doublesPerCacheLine - 1) & -doublesPerCacheLine; }

    /// Fills the lanes beyond the count with copies of the last parcel.
    void pad() {
        for (int i = count; i < lanes(); ++i) {
            for (double* values : {x, width, area, rho, u, p}) {
                values[i] = values[count - 1];
            }
        }
    }
};

} // namespace shockscope
