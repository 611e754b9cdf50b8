// Whole runs of what laboratories compute: wall losses, real gases and hardware, with recording.

#include "solver/analysis/running/simulation.h"
#include "tests/bench/yardstick.h"
#include "tests/support/random_rigs.h"

#include <cstdlib>

namespace shockscope::bench {
namespace {

double secondsToSolve(benchmark::State& state, const Case& problem, Yardstick& yardstick) {
    yardstick.run();
    return secondsOf([&] {
        if (solve(problem)->state != RunState::Finished) {
            state.SkipWithError("a run failed");
        }
    });
}

void realShot(benchmark::State& state, const char* name, bool hasLosses) {
    Case problem = CaseDocument::open(fmt::format("{}/{}.toml", SHOCKSCOPE_SHOTS, name)).resolve();
    problem.losses = hasLosses ? problem.losses : WallLosses();
    Yardstick yardstick;
    double seconds = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        seconds += secondsToSolve(state, problem, yardstick);
    }
    state.counters["updates"] =
        seconds / static_cast<double>(state.iterations()) * yardstick.updatesPerSecond();
}

/// FIRST_SEED chooses others.
void randomRigs(benchmark::State& state) {
    const char* chosen = std::getenv("FIRST_SEED");
    const int first = chosen != nullptr ? static_cast<int>(std::strtol(chosen, nullptr, 10)) : 0;
    Yardstick yardstick;
    std::vector<double> seconds;
    for ([[maybe_unused]] const auto iteration : state) {
        for (int seed = first; seed < first + 6 * test::rigKinds; ++seed) {
            seconds.push_back(secondsToSolve(state, test::randomRig(seed).resolve(), yardstick));
        }
    }
    std::ranges::sort(seconds);
    state.counters["median updates"] = seconds[seconds.size() / 2] * yardstick.updatesPerSecond();
    state.counters["worst updates"] = seconds.back() * yardstick.updatesPerSecond();
}

const bool areShotsRegistered = [] {
    const auto add = [](const std::string& row, const char* name, bool hasLosses) {
        benchmark::RegisterBenchmark(row.c_str(), realShot, name, hasLosses)
            ->Iterations(3)
            ->Unit(benchmark::kMillisecond);
    };
    for (const char* name : {"nitrogen-shot", "insert", "free-piston", "heg-495", "dump-tank"}) {
        add(fmt::format("shot/{}", name), name, true);
    }
    add("shot/nitrogen-shot/lossless", "nitrogen-shot", false);
    return true;
}();

BENCHMARK(randomRigs)->Name("shot/random-rigs")->Iterations(1)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace shockscope::bench
