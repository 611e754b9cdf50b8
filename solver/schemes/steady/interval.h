#pragma once
// The steady equations over one interval. Equation numbers are those of Moretti, NASA CR-3689.
//
// The two equations (6) differ by the statement that a² + δu² is constant, which is (14). With R2 removed in
// that way, the equation of R1 divided by au reads
//
//     f(u) du + d(ln A) = 0,   f = 1/u − u/a².
//
// Speeds here are in units of the sonic speed a*, so that u = 1 is sonic and a² = 1 + δ − δu².

#include "solver/gas/isentropic.h"

namespace shockscope::steady {

inline double soundSpeedSquared(double delta, double u) {
    return 1 + delta * (1 - u * u);
}

inline double machAt(double delta, double u) {
    return u / std::sqrt(soundSpeedSquared(delta, u));
}

inline double speedAtMach(double delta, double M) {
    return M * std::sqrt((1 + delta) / (1 + delta * M * M));
}

/// The speed at the far end of an interval over which ln A rises by `rise`. It is exactly 1 if the stream
/// turns sonic before it gets there.
double speedAcross(double delta, double u, double rise, Branch branch);

} // namespace shockscope::steady
