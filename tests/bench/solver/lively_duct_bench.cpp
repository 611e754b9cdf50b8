// Whole runs of `lambda` in which dozens of fronts meet, so that the fronts cost more than the nodes.

#include "solver/analysis/running/simulation.h"
#include "tests/bench/yardstick.h"
#include "tests/support/random_ducts.h"

#include <cstdlib>

namespace shockscope::bench {
namespace {

/// FIRST_SEED chooses another forty.
void livelyDucts(benchmark::State& state) {
    constexpr unsigned count = 40;
    const char* chosen = std::getenv("FIRST_SEED");
    const auto first = static_cast<unsigned>(chosen != nullptr ? std::strtoul(chosen, nullptr, 10) : 501);
    Yardstick yardstick;
    std::vector<double> seconds;
    for ([[maybe_unused]] const auto iteration : state) {
        for (unsigned seed = first; seed < first + count; ++seed) {
            const Case problem = test::randomDuct(seed, "lambda", 200);
            seconds.push_back(secondsOf([&] {
                if (solve(problem)->state != RunState::Finished) {
                    state.SkipWithError("a run failed");
                }
            }));
            yardstick.run();
        }
    }
    std::ranges::sort(seconds);
    state.counters["median ms"] = 1e3 * seconds[seconds.size() / 2];
    state.counters["median updates"] = seconds[seconds.size() / 2] * yardstick.updatesPerSecond();
    state.counters["worst updates"] = seconds.back() * yardstick.updatesPerSecond();
}

BENCHMARK(livelyDucts)->Name("lively-ducts")->Iterations(1)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace shockscope::bench
