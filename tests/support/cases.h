#pragma once
// Small cases built in code, for tests and benchmarks of the schemes.

#include "solver/model/case.h"

namespace shockscope::test {

inline Region uniformRegion(double until, const State& state, const Gas& gas = {}) {
    return {until, gas, state.rho, state.u, state.p};
}

/// Regions in the unit tube, between two ends of the same kind.
inline Case unitTube(const std::string& scheme, int cells, std::vector<Region> regions, const End& ends,
                     double endTime) {
    Case problem;
    problem.regions = std::move(regions);
    problem.surroundings.left = ends;
    problem.surroundings.right = ends;
    problem.run.scheme = scheme;
    problem.run.cells = cells;
    problem.run.endTime = endTime;
    return problem;
}

inline Case riemannTube(const std::string& scheme, int cells, const State& left, const State& right,
                        double endTime, double jump = 0.5) {
    return unitTube(scheme, cells, {uniformRegion(jump, left), uniformRegion(1, right)}, Transmissive{},
                    endTime);
}

inline Case sodTube(const std::string& scheme, int cells) {
    return riemannTube(scheme, cells, {1, 0, 1}, {0.125, 0, 0.1}, 0.2);
}

} // namespace shockscope::test
