// What a step costs in a real gas, over its cost at constant γ, in every scheme that takes one.

#include "solver/analysis/running/simulation.h"
#include "solver/gas/state_law.h"
#include "solver/schemes/table.h"
#include "tests/bench/yardstick.h"
#include "tests/support/cases.h"
#include "tests/support/model_gases.h"

#include <fmt/format.h>

#include <cmath>

namespace shockscope::bench {
namespace {

/// A burst of ten to one in gas so hot that its γ varies, with long waves on both sides.
Case hotTube(const std::string& scheme, int cells, const Gas& gas, const End& ends) {
    const auto region = [&gas](double until, double p, double T) {
        const double rho = densityAt(gas, p, T);
        return Region{until, gas, Function([rho](double x) { return rho * (1 + 0.05 * std::sin(17 * x)); }),
                      Function([](double x) { return 30 * std::sin(2 * M_PI * x); }),
                      Function([p](double x) { return p * (1 + 0.02 * std::cos(11 * x)); })};
    };
    return test::unitTube(scheme, cells, {region(0.5, 1e6, 6000), region(1, 1e5, 4800)}, ends, 4e-4);
}

/// With fronts and recording, and without the set-up.
double secondsPerStep(const Case& problem, benchmark::State& state) {
    constexpr long mostSteps = 500;
    Simulation simulation(problem, Execution{});
    simulation.step();
    const double seconds = secondsOf([&] {
        while (simulation.state() == RunState::Running && simulation.steps() <= mostSteps) {
            simulation.step();
        }
    });
    if (simulation.state() == RunState::Failed) {
        state.SkipWithError(simulation.snapshot(2)->failure.c_str());
    }
    return seconds / static_cast<double>(simulation.steps() - 1);
}

void costOfRealGas(benchmark::State& state, const std::string& scheme, int cells, const End& ends,
                   bool reacts) {
    const Gas& gas = reacts ? dissociatingGas() : vibratingGas();
    const Case real = hotTube(scheme, cells, gas, ends);
    const Case ideal = hotTube(scheme, cells, {gas.gamma, gas.R}, ends);
    secondsPerStep(real, state); // which fills the table
    double inReal = 0;
    double inIdeal = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        inReal += secondsPerStep(real, state);
        inIdeal += secondsPerStep(ideal, state);
    }
    state.counters["times constant gamma"] = inReal / inIdeal;
    state.counters["ns/cell"] = 1e9 * inReal / static_cast<double>(state.iterations()) / cells;
}

[[maybe_unused]] const bool realGasesAreRegistered = [] {
    for (const SchemeInfo& info : schemeTable()) {
        if (!info.marches() || !info.takesRealGases) {
            continue;
        }
        for (const bool reacts : {false, true}) {
            for (const int cells : {400, 10'000}) {
                for (const auto& [ends, label] :
                     {std::pair<End, const char*>{Wall{}, "closed"}, {Transmissive{}, "open"}}) {
                    const std::string row = fmt::format("real/{}/{}/{}/{}", info.name,
                                                        reacts ? "equilibrium" : "frozen", cells, label);
                    benchmark::RegisterBenchmark(row.c_str(), costOfRealGas, info.name, cells, ends, reacts)
                        ->Unit(benchmark::kMillisecond);
                }
            }
        }
    }
    return true;
}();

} // namespace
} // namespace shockscope::bench
