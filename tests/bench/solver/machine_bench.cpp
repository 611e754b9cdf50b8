// What one core can do at best, with its widest vectors: the limits that the sweeps are held against.

#include "solver/schemes/execution.h"
#include "tests/bench/yardstick.h"

#include <cmath>

namespace shockscope::bench {
namespace {

constexpr int machineRounds = 10'000;

/// Keeps enough independent chains of `operation` in registers to hide its latency.
template <int chains, class Operation>
void repeatInRegisters(double* values, const Operation& operation) {
    for (int round = 0; round < machineRounds; ++round) {
#pragma GCC unroll 128
        for (int i = 0; i < chains; ++i) {
            values[i] = operation(values[i]);
        }
    }
}

template <class Operation>
void throughput(benchmark::State& state, int operationsPerCall, const Operation& operation) {
    constexpr int chains = 96;
    std::array<double, chains> values{};
    values.fill(1.5);
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(values);
        vectorised(Execution{}.instructions, [&] { repeatInRegisters<chains>(values.data(), operation); });
    }
    state.counters["operations/s"] = {1.0 * operationsPerCall * chains * machineRounds,
                                      benchmark::Counter::kIsIterationInvariantRate};
}

void multiplyAndAdd(benchmark::State& state) {
    throughput(state, 2, [](double x) { return 0.75 * x + 0.3; });
}
BENCHMARK(multiplyAndAdd)->Name("machine/multiply-and-add");

void divide(benchmark::State& state) {
    throughput(state, 1, [](double x) { return 2.3 / x; });
}
BENCHMARK(divide)->Name("machine/divide");

void squareRoot(benchmark::State& state) {
    throughput(state, 1, [](double x) { return std::sqrt(x + 0.3); });
}
BENCHMARK(squareRoot)->Name("machine/square-root");

/// Two arrays the size of the state of a million cells, each read into the other in turn.
void stream(benchmark::State& state) {
    constexpr int count = 6'000'000;
    std::vector<double> from(count, 1);
    std::vector<double> to(count);
    for ([[maybe_unused]] const auto iteration : state) {
        vectorised(Execution{}.instructions, [in = from.data(), out = to.data()] {
            for (int i = 0; i < count; ++i) {
                out[i] = in[i] + 1;
            }
        });
        benchmark::ClobberMemory();
        from.swap(to);
    }
    state.counters["bytes/s"] = {2.0 * sizeof(double) * count, benchmark::Counter::kIsIterationInvariantRate};
}
BENCHMARK(stream)->Name("machine/stream")->Unit(benchmark::kMillisecond);

} // namespace
} // namespace shockscope::bench
