// What the implicit Lagrangian scheme is for: flow that changes slowly beside the speed of sound.

#include "solver/analysis/running/simulation.h"
#include "tests/bench/yardstick.h"
#include "tests/support/cases.h"

namespace shockscope::bench {
namespace {

/// A piston halves the tube in about 120 crossing times of sound, starting and ending at rest.
Case slowCompression(double courant) {
    constexpr double duration = 100;
    Case problem = test::unitTube("lagrange", 100, {test::uniformRegion(1, {1, 0, 1})}, Wall{}, duration);
    problem.surroundings.left = DrivenPiston{Function([](double t) {
        const double phase = t / duration;
        return 3 * phase * (1 - phase) / duration;
    })};
    problem.run.courant = courant;
    return problem;
}

/// The largest relative distance of the pressure from the adiabat.
double adiabatError(const Snapshot& run) {
    double error = 0;
    for (const ProfilePoint& point : run.latest->profile.points) {
        error = std::max(error, std::abs(point.state.p / std::pow(2, 1.4) - 1));
    }
    return error;
}

/// The explicit scheme is unstable without viscosity, and gets the one that damps sound just enough:
/// ν = ρa²τ/2 at its largest.
void newtonAgainstExplicit(benchmark::State& state) {
    const Case implicit = slowCompression(20);
    Case stepwise = slowCompression(0.7);
    stepwise.options = {{"lagrange.sigma", 0.0}, {"lagrange.viscosity", 0.005}};
    double newtonSeconds = 0;
    double explicitSeconds = 0;
    std::shared_ptr<const Snapshot> byNewton;
    std::shared_ptr<const Snapshot> byExplicit;
    for ([[maybe_unused]] const auto iteration : state) {
        newtonSeconds += secondsOf([&] { byNewton = solve(implicit); });
        explicitSeconds += secondsOf([&] { byExplicit = solve(stepwise); });
    }
    if (byNewton->state != RunState::Finished || byExplicit->state != RunState::Finished) {
        state.SkipWithError((byNewton->failure + byExplicit->failure).c_str());
        return;
    }
    state.counters["speed-up"] = explicitSeconds / newtonSeconds;
    state.counters["error Newton"] = adiabatError(*byNewton);
    state.counters["error explicit"] = adiabatError(*byExplicit);
}
BENCHMARK(newtonAgainstExplicit)->Name("lagrange/newton-against-explicit")->Unit(benchmark::kMillisecond);

} // namespace
} // namespace shockscope::bench
