// What chemistry at a finite rate costs, in updates of the yardstick. SHOCKSCOPE_GRI may name gri30.yaml,
// which is not distributed.

#include "solver/analysis/running/simulation.h"
#include "solver/chemistry/ignition.h"
#include "solver/io/case_document.h"
#include "solver/io/mechanism/mechanism_file.h"
#include "solver/thermo/lookup.h"
#include "tests/bench/yardstick.h"

#include <cstdlib>

namespace shockscope::bench {
namespace {

template <class Work>
void countInYardsticks(benchmark::State& state, const Work& work) {
    Yardstick yardstick;
    double seconds = 0;
    for ([[maybe_unused]] auto iteration : state) {
        yardstick.run();
        seconds += secondsOf(work);
    }
    state.counters["seconds"] = seconds / static_cast<double>(state.iterations());
    state.counters["yardstick_updates"] = state.counters["seconds"] * yardstick.updatesPerSecond();
}

/// With the laying out of the mechanism, but not its reading.
void igniteParcel(benchmark::State& state, const char* file, const char* gas, double T, double atmospheres) {
    if (file == nullptr) {
        state.SkipWithError("set SHOCKSCOPE_GRI to the path of gri30.yaml");
        return;
    }
    const auto mechanism = chemistry::readMechanism(file);
    const std::vector<thermo::Portion> mixture = thermo::portionsOf(gas, mechanism->species());
    countInYardsticks(state, [&] {
        chemistry::IgnitionSearch search(std::make_shared<const chemistry::Kinetics>(*mechanism, mixture),
                                         mixture, T, {{0, atmospheres * thermo::standardAtmosphere}}, {});
        while (search.advance()) {
        }
        state.counters["delay"] = search.result().delay.value();
    });
}

void burnBuiltinCase(benchmark::State& state, const char* name, const std::vector<std::string>& settings) {
    CaseDocument document = CaseDocument::open(name);
    for (const std::string& setting : settings) {
        document.assign(setting);
    }
    const Case problem = document.resolve();
    countInYardsticks(state, [&] { benchmark::DoNotOptimize(solve(problem)); });
}

BENCHMARK_CAPTURE(igniteParcel, hydrogen, "hydrogen", "2 H2 + O2 + 7 Ar", 1000, 10)
    ->Name("kinetics/ignition/hydrogen")
    ->Iterations(20);
BENCHMARK_CAPTURE(igniteParcel, methane, std::getenv("SHOCKSCOPE_GRI"), "CH4 + 2 O2 + 20 Ar", 1400, 2)
    ->Name("kinetics/ignition/methane")
    ->Iterations(10);
BENCHMARK_CAPTURE(burnBuiltinCase, oran, "reflected-detonation", {"run.cells=400"})
    ->Name("kinetics/reflected-detonation")
    ->Iterations(3);
BENCHMARK_CAPTURE(burnBuiltinCase, nozzle, "hydrogen-engine",
                  {"gas.mechanism=hydrogen", "gas.model=reacting"})
    ->Name("kinetics/nozzle")
    ->Iterations(3);

} // namespace
} // namespace shockscope::bench
