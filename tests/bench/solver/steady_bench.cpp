// The steady solver under a slider, and Moretti's claim that it saves a thousandfold over marching in time.

#include "solver/analysis/running/simulation.h"
#include "solver/io/case_document.h"
#include "tests/bench/yardstick.h"
#include "tests/support/nozzles.h"

namespace shockscope::bench {
namespace {

using namespace test::nozzles;

/// The built-in conical nozzle on 200 cells: the scheme alone, and as the window runs it, with every sweep
/// recorded and compared with the exact flow.
void warmSolve(benchmark::State& state) {
    Case problem = CaseDocument::open("nozzle").resolve();
    const double p0 = nozzleOf(problem)->p0;
    Simulation simulation(problem);
    simulation.runToEnd();
    const auto scheme = settled(problem);
    double alone = 0;
    double recorded = 0;
    double sweeps = 0;
    int move = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        problem.surroundings.right = OpenEnd{p0 * (0.68 + 0.28 * std::sin(0.05 * ++move))};
        alone += secondsOf([&] {
            scheme->alter(problem.surroundings);
            settle(*scheme);
        });
        recorded += secondsOf([&] {
            simulation.amend(problem);
            simulation.runToEnd();
            sweeps += simulation.snapshot()->latest->report.iteration->iterations;
        });
    }
    state.counters["ms"] = 1e3 * alone / move;
    state.counters["ms recorded"] = 1e3 * recorded / move;
    state.counters["sweeps"] = sweeps / move;
}

/// A way to reach an error: a mesh, and the steps to take on it.
struct Route {
    Case problem;
    long steps = 0;

    double work() const { return static_cast<double>(steps) * (problem.run.cells + 1); }

    /// Set-up included.
    double seconds() const {
        return secondsOf([this] {
            const auto scheme = createScheme(problem);
            for (long i = 0; i < steps; ++i) {
                scheme->step(problem.run.endTime);
            }
        });
    }
};

/// The steps from rest after which the error stays at or below `error`; nothing if the mesh is too coarse.
std::optional<long> stepsToStayWithin(const Case& problem, double error) {
    const auto scheme = createScheme(problem);
    const long stride = scheme->clock() == Clock::Work ? 1 : problem.run.cells / 2;
    const auto over = [&] {
        return scheme->clock() == Clock::Work ? scheme->settled() : scheme->time() >= problem.run.endTime;
    };
    std::optional<long> since;
    for (long steps = 1; !over(); ++steps) {
        scheme->step(problem.run.endTime);
        if (steps % stride == 0) {
            since = velocityError(*scheme, problem) <= error ? since.value_or(steps) : std::optional<long>();
        }
    }
    return since;
}

/// On the coarsest of a series of meshes that reaches the error.
std::optional<Route> routeTo(Case problem, const std::string& scheme, double error) {
    constexpr double longEnough = 300; // sound crosses the duct 350 times
    problem.run.scheme = scheme;
    problem.run.endTime = longEnough;
    for (const int cells : {4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512}) {
        problem.run.cells = cells;
        if (const auto steps = stepsToStayWithin(problem, error)) {
            return Route{problem, *steps};
        }
    }
    return std::nullopt;
}

/// The error is that of the published method on the paper's mesh, with a tenth added. All three routes are
/// stopped with hindsight, as soon as they are within it for good.
void savingOverMarching(benchmark::State& state, const Case& problem, double omegaSigma) {
    Case paper = asPublished(problem);
    paper.options["steady.relaxation"] = omegaSigma;
    const double error = 1.1 * velocityError(*settled(paper), paper);
    const Route published{paper, stepsToStayWithin(paper, error).value()};
    const auto improved = routeTo(problem, "steady", error);
    const auto marching = routeTo(problem, "lambda", error);
    if (!improved || !marching) {
        state.SkipWithError("the error was not reached");
        return;
    }
    std::array<double, 3> seconds{};
    for ([[maybe_unused]] const auto iteration : state) {
        seconds[0] += marching->seconds();
        seconds[1] += published.seconds();
        seconds[2] += improved->seconds();
    }
    state.counters["E"] = error;
    state.counters["lambda cells"] = marching->problem.run.cells;
    constexpr double workOfMarching = 4; // §4 counts a point of a time step as four points of an iteration
    state.counters["work/paper"] = workOfMarching * marching->work() / published.work();
    state.counters["work/improved"] = workOfMarching * marching->work() / improved->work();
    state.counters["µs improved"] = 1e6 * seconds[2] / static_cast<double>(state.iterations());
    state.counters["time/paper"] = seconds[0] / seconds[1];
    state.counters["time/improved"] = seconds[0] / seconds[2];
}

[[maybe_unused]] const bool steadyIsRegistered = [] {
    const auto addSaving = [](const char* name, const Case& problem, double omegaSigma) {
        benchmark::RegisterBenchmark(name, savingOverMarching, problem, omegaSigma)
            ->Unit(benchmark::kMillisecond)
            ->Iterations(100);
    };
    benchmark::RegisterBenchmark("steady/warm", warmSolve)->Unit(benchmark::kMillisecond);
    addSaving("steady/saving/convergent", subsonicDuct(convergent, 16), 4);
    addSaving("steady/saving/divergent", subsonicDuct(divergent, 16), 64);
    addSaving("steady/saving/shock", moretti(64), 4);
    return true;
}();

} // namespace
} // namespace shockscope::bench
