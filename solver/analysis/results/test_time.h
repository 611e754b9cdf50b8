#pragma once
// How long the gas behind the reflected shock stays steady at the end wall.

#include "solver/analysis/running/snapshot.h"

#include <string_view>

namespace shockscope {

/// The default of RunSettings::testTolerance.
inline constexpr double testTimeTolerance = 0.05;

enum class TestEnd {
    NotYet,
    ShockFromContact,     ///< the tube is over-tailored
    ExpansionFromContact, ///< under-tailored
    DriverExpansion,      ///< the fan from the diaphragm, by way of the driver's end
    Compression,          ///< of another origin
    Expansion,
};

/// Completes "ended by …".
std::string_view describe(TestEnd end);

struct TestTime {
    double start = 0;
    double end = 0; ///< the latest time of the run, while it is not over
    TestEnd endedBy = TestEnd::NotYet;
    double p5 = 0;
    double T5 = 0;
    double x = 0; ///< where the shock reflects: the end wall, or the entrance to a tunnel's nozzle

    double duration() const { return end - start; }
};

/// The closed end of a shock tube, on its side of low pressure. Nothing for any other case, such as a tunnel
/// with a dump tank.
std::optional<double> endWallOf(const Case& problem);

/// Nothing until a shock has reflected from the end wall, or from a tunnel's nozzle.
std::optional<TestTime> testTime(const Snapshot& run);

} // namespace shockscope
