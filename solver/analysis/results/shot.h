#pragma once
// What an experimenter reports of a shot. docs/methods/results.md has the method.

#include "solver/analysis/results/leading_shock.h"
#include "solver/analysis/results/test_time.h"

namespace shockscope {

struct Shot {
    TestStation station;
    IncidentArrival incident;
    TestTime test;
    /// How far the test time jumps if the wave that ends it, or one that nearly does, is a little stronger or
    /// weaker.
    double testTimeDoubt = 0;
    /// From the reflection until a wave from the contact can be back.
    double echoTime = 0;
    std::optional<double> rise; ///< (dp/dt) / p₅ during the test
    /// The test time with the leak of test gas through the boundary layer, in a case with units.
    std::optional<double> leakyTestTime;
    std::optional<double> mismatch; ///< as in TubeDesign

    /// Means over the test time, and at least until an echo can be back. The gas is that of state 5, taken
    /// to the mean pressure without loss.
    std::optional<double> meanP;
    std::optional<double> meanT;
    std::optional<double> totalEnthalpy;
    std::optional<double> pitotP; ///< at the exit of a tunnel's nozzle
};

/// Nothing until the incident shock has reflected at the case's test station.
std::optional<Shot> shotOf(const Snapshot& run);

} // namespace shockscope
