// Whole steps, with fronts and recording, of every scheme in the table that marches in time.

#include "solver/analysis/checking/density_gap.h"
#include "solver/analysis/results/reference.h"
#include "solver/analysis/running/simulation.h"
#include "solver/schemes/table.h"
#include "tests/bench/memory.h"
#include "tests/bench/solver/all_cores.h"
#include "tests/bench/yardstick.h"
#include "tests/support/cases.h"

#include <fmt/format.h>

namespace shockscope::bench {
namespace {

enum class Tube { Straight, Flared };

/// Sod's tube with long waves on both sides, so that no cell is at rest or like its neighbour.
Case busyTube(const std::string& scheme, int cells, Tube tube = Tube::Straight) {
    Case problem = test::sodTube(scheme, cells);
    for (Region& region : problem.regions) {
        const State mean = region.at(0);
        region.rho = Function([mean](double x) { return mean.rho * (1 + 0.05 * std::sin(17 * x)); });
        region.u = Function([](double x) { return 0.1 + 0.02 * std::sin(7 * x); });
        region.p = Function([mean](double x) { return mean.p * (1 + 0.02 * std::cos(11 * x)); });
    }
    if (tube == Tube::Flared) {
        problem.surroundings.duct.area = Function([](double x) { return 1 + x * x; });
    }
    problem.probes = {{"near", 0.55}, {"far", 0.9}};
    return problem;
}

/// Steps in batches long enough to time, and starts again, off the clock, when the run ends.
void stepping(benchmark::State& state, const Case& problem, const Execution& execution) {
    const int batch = std::max(4, 1'000'000 / problem.run.cells);
    Simulation simulation(problem, execution);
    simulation.step(); // which touches the work arrays for the first time
    Yardstick yardstick;
    double updates = 0;
    double seconds = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        const long before = simulation.steps();
        seconds += secondsOf([&] {
            for (int i = 0; i < batch && simulation.state() == RunState::Running; ++i) {
                simulation.step();
            }
        });
        updates += static_cast<double>(simulation.steps() - before) * problem.run.cells;
        state.PauseTiming();
        if (simulation.state() == RunState::Failed) {
            state.SkipWithError(simulation.snapshot(2)->failure.c_str());
            return;
        }
        if (simulation.state() == RunState::Finished) {
            simulation = Simulation(problem, execution);
        }
        yardstick.run();
        state.ResumeTiming();
    }
    state.counters["updates/s"] = updates / seconds;
    state.counters["yardsticks"] = updates / seconds / yardstick.updatesPerSecond();
}

void allCores(benchmark::State& state, const Case& problem) {
    gainOfAllCores(state, problem, Execution::forCells(problem.run.cells), 8);
}

void memoryOfScheme(benchmark::State& state, const Case& problem) {
    for ([[maybe_unused]] const auto iteration : state) {
        const double before = heapBytes();
        const auto scheme = createScheme(problem);
        scheme->step(problem.run.endTime);
        scheme->step(problem.run.endTime);
        state.counters["bytes/cell"] = (heapBytes() - before) / problem.run.cells;
    }
}

/// The most that a long run in a closed tube ever holds, mesh included.
void memoryOfHistory(benchmark::State& state) {
    Case problem = busyTube("muscl", 2048);
    problem.surroundings.left = problem.surroundings.right = Wall{};
    problem.run.endTime = 20;
    for ([[maybe_unused]] const auto iteration : state) {
        const double before = heapBytes();
        double most = 0;
        Simulation simulation(problem);
        while (simulation.state() == RunState::Running) {
            simulation.step();
            most = simulation.steps() % 64 == 0 ? std::max(most, heapBytes() - before) : most;
        }
        state.counters["MB"] = 1e-6 * most;
        state.counters["steps"] = static_cast<double>(simulation.steps());
    }
}

/// The norm in which finite-volume codes report, so that the figure may stand beside theirs.
double errorOfCellMeans(const Snapshot& run) {
    constexpr std::size_t pointsPerCell = 32;
    const int cells = run.problem->run.cells;
    const Profile& profile = run.latest->profile;
    const Frame exact = run.reference->frameAt(run.latest->time, pointsPerCell * cells).value();
    return densityGap(profile, exact.profile, cells).mean * meanDensity(profile);
}

/// A whole run, set-up included, on the coarsest mesh of a doubling series that reaches the error.
void sodToFourDigits(benchmark::State& state, const std::string& scheme) {
    constexpr double wantedError = 1e-4;
    constexpr int mostCells = 25'600;
    Case problem = test::sodTube(scheme, 25);
    double error = 0;
    for (;; problem.run.cells *= 2) {
        const auto result = solve(problem);
        if (!result->error || problem.run.cells > mostCells) {
            state.SkipWithError("the error was not reached");
            return;
        }
        error = errorOfCellMeans(*result);
        if (error <= wantedError) {
            break;
        }
    }
    Yardstick yardstick;
    double seconds = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        seconds += secondsOf([&] { Simulation(problem).runToEnd(); });
        yardstick.run();
    }
    state.counters["cells"] = problem.run.cells;
    state.counters["L1"] = error;
    state.counters["ms"] = 1e3 * seconds / static_cast<double>(state.iterations());
    state.counters["yardstick updates"] = 1e-3 * state.counters["ms"] * yardstick.updatesPerSecond();
}

template <class... Arguments>
benchmark::internal::Benchmark* add(const std::string& name, Arguments&&... arguments) {
    return benchmark::RegisterBenchmark(name.c_str(), std::forward<Arguments>(arguments)...)
        ->Unit(benchmark::kMillisecond);
}

void addScheme(const std::string& scheme) {
    for (const int cells : {10'000, 100'000, 1'000'000}) {
        add(fmt::format("step/{}/{}", scheme, cells), stepping, busyTube(scheme, cells), Execution{});
    }
    add(fmt::format("step/{}/10000/flared", scheme), stepping, busyTube(scheme, 10'000, Tube::Flared),
        Execution{});
    for (const InstructionSet set : availableInstructionSets()) {
        if (set != Execution{}.instructions) {
            add(fmt::format("step/{}/10000/{}", scheme, name(set)), stepping, busyTube(scheme, 10'000),
                Execution{set});
        }
    }
    for (const int cells : {100'000, 1'000'000}) {
        add(fmt::format("cores/{}/{}", scheme, cells), allCores, busyTube(scheme, cells))->UseRealTime();
    }
    add("memory/" + scheme, memoryOfScheme, busyTube(scheme, 1'000'000, Tube::Flared))->Iterations(1);
    if (scheme != "lagrange") { // its viscous shock would need minutes
        add("sod-to-1e-4/" + scheme, sodToFourDigits, scheme);
    }
}

[[maybe_unused]] const bool steppingIsRegistered = [] {
    for (const SchemeInfo& info : schemeTable()) {
        if (std::isfinite(info.maxCourant) && !refusalOf(info, busyTube(info.name, 100))) {
            addScheme(info.name);
        }
    }
    add("memory/history", memoryOfHistory)->Iterations(1);
    return true;
}();

} // namespace
} // namespace shockscope::bench
