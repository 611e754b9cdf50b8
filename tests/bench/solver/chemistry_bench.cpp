// How long a mixture that was never seen takes to give its first design, with the part of its table that
// needs.

#include "solver/analysis/design/design_request.h"
#include "tests/bench/yardstick.h"

#include <fmt/format.h>

namespace shockscope::bench {
namespace {

void designInNewMixture(benchmark::State& state, const char* additive, GasModel model) {
    static int made = 0;
    for ([[maybe_unused]] auto iteration : state) {
        const double share = 0.02 + 1e-6 * ++made;
        const std::string driven = fmt::format("{:f} {} + {:f} air", share, additive, 1 - share);
        const DesignRequest request{"H2", driven, model, 300, 600, 1, ByShockSpeed{1e3, 4000}};
        state.counters["seconds"] = secondsOf([&] { benchmark::DoNotOptimize(designFor(request).mach); });
    }
}

BENCHMARK_CAPTURE(designInNewMixture, frozen, "C3H8", GasModel::Frozen)
    ->Name("new-mixture/frozen")
    ->Iterations(1);
BENCHMARK_CAPTURE(designInNewMixture, air, "Ar", GasModel::Equilibrium)
    ->Name("new-mixture/air")
    ->Iterations(1);
BENCHMARK_CAPTURE(designInNewMixture, propane, "C3H8", GasModel::Equilibrium)
    ->Name("new-mixture/propane-air")
    ->Iterations(1);

} // namespace
} // namespace shockscope::bench
