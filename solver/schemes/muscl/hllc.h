#pragma once
// The HLLC flux of Toro, Spruce and Speares, with Davis's bounds on the outer wave speeds.

#include "solver/schemes/common/conserved.h"
#include "solver/schemes/common/lanes.h"

namespace shockscope {

/// Free of branches, and exact for a contact at rest.
inline Conserved hllcFlux(const EulerEquations& euler, const State& left, const State& right) {
    const double aLeft = euler.soundSpeed(left);
    const double aRight = euler.soundSpeed(right);
    const double sLeft = lesser(left.u - aLeft, right.u - aRight);
    const double sRight = greater(left.u + aLeft, right.u + aRight);
    const double sweptLeft = left.rho * (sLeft - left.u);
    const double sweptRight = right.rho * (sRight - right.u);
    const double sStar =
        ((right.p - left.p) + (sweptLeft * left.u - sweptRight * right.u)) / (sweptLeft - sweptRight);

    // F = F_K + S_K (U*_K − U_K) on the side K of the contact that holds the face.
    const bool fromLeft = sStar >= 0;
    const State w = choose(fromLeft, left, right);
    const double s = fromLeft ? sLeft : sRight;
    const double swept = fromLeft ? sweptLeft : sweptRight;
    const double sPastFace = fromLeft ? lesser(sLeft, 0) : greater(sRight, 0);
    const double compression = (sStar - w.u) / (s - sStar); // ρ*/ρ − 1
    const Conserved jump{w.rho, w.rho * s, euler.conserved(w).energy + w.p + swept * sStar};
    return euler.flux(w) + (sPastFace * compression) * jump;
}

} // namespace shockscope
