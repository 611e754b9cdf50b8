// A nozzle with its jet, as a move of a slider asks for it, and the time that its field saves cese.

#include "solver/analysis/running/simulation.h"
#include "tests/bench/yardstick.h"
#include "tests/support/plane_cases.h"

namespace shockscope::bench {
namespace {

using Settings = std::vector<std::string>;

/// Each move reads the case again, designs its wall if that has changed, and marches it.
void movesOfSlider(benchmark::State& state, const CaseDocument& document, const std::string& key, double from,
                   double to) {
    document.resolve(); // a real gas builds its table once
    Yardstick yardstick;
    std::vector<double> seconds;
    for ([[maybe_unused]] const auto iteration : state) {
        const double share = static_cast<double>(seconds.size()) / static_cast<double>(state.max_iterations);
        const CaseDocument moved =
            test::withSettings(document, {fmt::format("{}={}", key, from * std::pow(to / from, share))});
        yardstick.run();
        seconds.push_back(secondsOf([&] {
            if (solve(moved.resolve())->state != RunState::Finished) {
                state.SkipWithError("a run failed");
            }
        }));
    }
    std::ranges::sort(seconds);
    state.counters["median updates"] = seconds[seconds.size() / 2] * yardstick.updatesPerSecond();
    state.counters["worst updates"] = seconds.back() * yardstick.updatesPerSecond();
}

void settlingOfBell(benchmark::State& state, const char* start) {
    CaseDocument bell = test::withSettings(CaseDocument::open(SHOCKSCOPE_SHOTS "/bell.toml"),
                                           {"gas.model=ideal", "run.scheme=cese", "run.dimensions=2",
                                            "run.cells=120", fmt::format("run.start={}", start)});
    Yardstick yardstick;
    for ([[maybe_unused]] const auto once : state) {
        yardstick.run();
        std::shared_ptr<const Snapshot> run;
        const double seconds = secondsOf([&] { run = solve(bell.resolve()); });
        yardstick.run();
        if (run->state != RunState::Finished || run->latest->unsettled) {
            state.SkipWithError("the flow did not settle");
        }
        state.counters["updates"] = seconds * yardstick.updatesPerSecond();
        state.counters["steps"] = static_cast<double>(run->latest->step);
    }
}

[[maybe_unused]] const bool nozzlesAreRegistered = [] {
    const auto add = [](const std::string& row, const Settings& settings, const char* key, double from,
                        double to) {
        benchmark::RegisterBenchmark(
            ("supersonic/" + row).c_str(),
            [=](benchmark::State& state) {
                movesOfSlider(state, test::withSettings(CaseDocument::open("designed-nozzle"), settings), key,
                              from, to);
            })
            ->Iterations(20)
            ->Unit(benchmark::kMillisecond);
    };
    add("jet/ideal-gas", {}, "right.p", 2e4, 2e5);
    for (const std::string model : {"frozen", "equilibrium"}) {
        add("jet/" + model,
            {"gas={}", "gas.model=" + model, "duct.contour.shape=parabola", "duct.contour.area_ratio=5",
             R"x(left={ type = "reservoir", p0 = 2e6, fuel = "H2(L)", oxidizer = "O2(L)", mixture_ratio = 5 })x"},
            "right.p", 2e4, 1.5e5);
    }
    for (const std::string shape : {"cone", "parabola", "minimum-length", "ideal", "rao"}) {
        add("wall/" + shape, {"duct.contour.shape=" + shape, "right.p=2e4"}, "duct.contour.area_ratio", 3,
            12);
    }
    for (const char* start : {"steady", "regions"}) {
        benchmark::RegisterBenchmark(fmt::format("supersonic/cese/{}", start).c_str(), settlingOfBell, start)
            ->Iterations(1)
            ->Unit(benchmark::kMillisecond);
    }
    return true;
}();

} // namespace
} // namespace shockscope::bench
