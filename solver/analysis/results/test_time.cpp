#include "solver/analysis/results/test_time.h"

#include "solver/analysis/results/shot.h"

namespace shockscope {

std::string_view describe(TestEnd end) {
    constexpr std::string_view phrases[] = {"nothing yet",
                                            "a shock sent back by the contact (over-tailored)",
                                            "an expansion sent back by the contact (under-tailored)",
                                            "the expansion from the driver",
                                            "a rise of pressure",
                                            "a fall of pressure"};
    return phrases[static_cast<int>(end)];
}

std::optional<double> endWallOf(const Case& problem) {
    const std::optional<TestStation> station = testStationOf(problem);
    return station && !station->nozzle ? std::optional(station->reflection) : std::nullopt;
}

std::optional<TestTime> testTime(const Snapshot& run) {
    const std::optional<Shot> shot = shotOf(run);
    return shot ? std::optional(shot->test) : std::nullopt;
}

} // namespace shockscope
