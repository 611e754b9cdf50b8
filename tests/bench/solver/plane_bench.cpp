// Whole steps in two dimensions, with recording, and the memory that they take.

#include "solver/analysis/running/simulation.h"
#include "solver/plane/grid.h"
#include "tests/bench/memory.h"
#include "tests/bench/solver/all_cores.h"
#include "tests/bench/yardstick.h"
#include "tests/support/plane_cases.h"

namespace shockscope::bench {
namespace {

Case vortex(int cells) {
    return test::vortexDocument(cells).resolve();
}

void planeStepping(benchmark::State& state, const Case& problem) {
    const long cells = plane::cellsOf(problem);
    const long batch = std::max(2L, 1'000'000 / cells);
    Simulation simulation(problem);
    simulation.step();
    Yardstick yardstick;
    double updates = 0;
    double seconds = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        const long before = simulation.steps();
        seconds += secondsOf([&] {
            for (long i = 0; i < batch; ++i) {
                simulation.step();
            }
        });
        updates += static_cast<double>((simulation.steps() - before) * cells);
        yardstick.run();
    }
    state.counters["updates/s"] = updates / seconds;
    state.counters["yardsticks"] = updates / seconds / yardstick.updatesPerSecond();
}

void planeOnAllCores(benchmark::State& state, const Case& problem) {
    gainOfAllCores(state, problem, plane::executionFor(problem), 16);
}

/// Of a run and its whole snapshot, as `run` holds them.
void memory(benchmark::State& state) {
    const Case problem = vortex(1024);
    for ([[maybe_unused]] const auto once : state) {
        const double before = heapBytes();
        Simulation simulation(problem);
        simulation.step();
        const auto snapshot = simulation.snapshot();
        state.counters["bytes/cell"] = (heapBytes() - before) / static_cast<double>(plane::cellsOf(problem));
    }
}

const bool registered = [] {
    const auto add = [](const char* name, int iterations, auto measure) {
        benchmark::RegisterBenchmark(name, measure)->Iterations(iterations)->Unit(benchmark::kMillisecond);
    };
    const auto jet = [] { return CaseDocument::open("under-expanded-jet").resolve(); };
    add("plane/step/vortex/256", 60, [](benchmark::State& state) { planeStepping(state, vortex(256)); });
    add("plane/step/vortex/1024", 40, [](benchmark::State& state) { planeStepping(state, vortex(1024)); });
    add("plane/step/jet", 16, [jet](benchmark::State& state) { planeStepping(state, jet()); });
    add("plane/all_cores/vortex/1024", 3,
        [](benchmark::State& state) { planeOnAllCores(state, vortex(1024)); });
    add("plane/all_cores/jet", 60, [jet](benchmark::State& state) { planeOnAllCores(state, jet()); });
    add("plane/memory/1024", 1, memory);
    return true;
}();

} // namespace
} // namespace shockscope::bench
