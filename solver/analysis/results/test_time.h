#pragma once
// How long the gas behind the reflected shock stays steady at the end wall.

#include "solver/analysis/running/snapshot.h"

#include <string_view>

namespace shockscope {

/// The test is over when the pressure has moved by this much of its value behind the reflected shock.
inline constexpr double testTimeTolerance = 0.05;

enum class TestEnd {
    NotYet,
    ShockFromContact,     ///< the tube is over-tailored
    ExpansionFromContact, ///< under-tailored
    DriverExpansion,      ///< the fan from the diaphragm, by way of the driver's end
    Compression,          ///< of an origin that the scheme does not follow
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

    double duration() const { return end - start; }
};

/// The closed end of a shock tube, on its side of low pressure. Nothing for any other case.
std::optional<double> endWallOf(const Case& problem);

/// Nothing until a shock has reflected from the end wall.
std::optional<TestTime> testTime(const Snapshot& run);

} // namespace shockscope
