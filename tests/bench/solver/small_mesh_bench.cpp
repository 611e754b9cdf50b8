// Whole runs on the meshes that people use, where the upkeep of a step counts as much as its sweep.

#include "solver/analysis/running/simulation.h"
#include "solver/schemes/table.h"
#include "tests/bench/yardstick.h"
#include "tests/support/cases.h"

#include <fmt/format.h>

#include <cmath>

namespace shockscope::bench {
namespace {

/// Waves that cross the tube twice without breaking.
Case smoothTube(const std::string& scheme, int cells, const End& ends) {
    const Region waves{1, Gas{}, Function([](double x) { return 1 + 0.05 * std::sin(17 * x); }),
                       Function([](double x) { return 0.01 * std::sin(6.283 * x); }),
                       Function([](double x) { return 1 + 0.01 * std::cos(6.283 * x); })};
    return test::unitTube(scheme, cells, {waves}, ends, 1.7);
}

/// Set-up and history included.
void wholeRun(benchmark::State& state, const Case& problem) {
    Yardstick yardstick;
    double updates = 0;
    double seconds = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        seconds += secondsOf([&] {
            Simulation simulation(problem);
            simulation.runToEnd();
            updates += static_cast<double>(simulation.steps()) * problem.run.cells;
        });
        yardstick.run();
    }
    state.counters["yardsticks"] = updates / seconds / yardstick.updatesPerSecond();
}

[[maybe_unused]] const bool smallMeshesAreRegistered = [] {
    for (const SchemeInfo& info : schemeTable()) {
        for (const int cells : {200, 1000}) {
            for (const auto& [ends, label] :
                 {std::pair<End, const char*>{Wall{}, "closed"}, {Transmissive{}, "open"}}) {
                if (const Case problem = smoothTube(info.name, cells, ends);
                    info.marches() && !refusalOf(info, problem)) {
                    benchmark::RegisterBenchmark(fmt::format("run/{}/{}/{}", info.name, cells, label).c_str(),
                                                 wholeRun, problem)
                        ->Unit(benchmark::kMillisecond);
                }
            }
        }
    }
    return true;
}();

} // namespace
} // namespace shockscope::bench
