#pragma once

#include "solver/analysis/running/simulation.h"

#include <benchmark/benchmark.h>

#include <chrono>

namespace shockscope::bench {

/// The gain of `shared` over one core, in turns of some steps. By the clock on the wall, so it needs an idle
/// machine.
inline void gainOfAllCores(benchmark::State& state, const Case& problem, const Execution& shared, int steps) {
    Simulation onOne(problem);
    Simulation onAll(problem, shared);
    const auto wallSeconds = [steps](Simulation& simulation) {
        const auto start = std::chrono::steady_clock::now();
        for (int i = 0; i < steps; ++i) {
            simulation.step();
        }
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    double one = 0;
    double all = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        one += wallSeconds(onOne);
        all += wallSeconds(onAll);
    }
    state.counters["threads"] = shared.threads;
    state.counters["speed-up"] = one / all;
}

} // namespace shockscope::bench
