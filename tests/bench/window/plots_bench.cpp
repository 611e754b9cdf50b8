// The time to draw one frame of all views, in a stack that fills a screen of 1920×1080.

#include "solver/analysis/running/simulation.h"
#include "tests/bench/yardstick.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_tabs.h"
#include "ui/views/vector_registers.h"

#include <QCoreApplication>
#include <QHBoxLayout>

#include <algorithm>

namespace shockscope::bench {

using namespace ui;

namespace {

constexpr int framesOfAPlay = 120;
constexpr std::size_t pointsOnScreen = 16384; // as the window asks for

class TimedPlots {
public:
    explicit TimedPlots(const ViewOptions& options = {}) {
        m_stack->setOptions(options);
        auto* row = new QHBoxLayout(&m_window);
        row->addWidget(m_stack, 4);
        row->addWidget(m_traces, 1);
        m_window.resize(1920, 1080);
        m_window.show();
        QCoreApplication::processEvents();
    }

    void draw(const Scene& scene) {
        m_seconds.push_back(secondsOf([&] {
            m_stack->setScene(scene);
            m_traces->setScene(scene);
            QCoreApplication::processEvents();
        }));
        releaseVectorRegisters();
        m_yardstick.run();
    }

    void report(benchmark::State& state) {
        std::sort(m_seconds.begin(), m_seconds.end());
        const double slow = m_seconds[m_seconds.size() * 95 / 100];
        state.counters["median_ms"] = 1e3 * m_seconds[m_seconds.size() / 2];
        state.counters["p95_ms"] = 1e3 * slow;
        state.counters["p95_yardstick_updates"] = slow * m_yardstick.updatesPerSecond();
    }

private:
    QWidget m_window;
    PlotStack* m_stack = new PlotStack;
    TraceTabs* m_traces = new TraceTabs;
    Yardstick m_yardstick;
    std::vector<double> m_seconds;
};

Case plottedCase(const char* name, long cells, const std::vector<const char*>& settings = {}) {
    CaseDocument document = CaseDocument::open(name);
    document.set("run.cells", std::to_string(cells));
    document.set("probe", R"([{name = "gauge", x = 0.15}])");
    for (const char* setting : settings) {
        document.assign(setting);
    }
    return document.resolve();
}

void plotsWhilePlaying(benchmark::State& state, const char* name, const std::vector<const char*>& settings,
                       const ViewOptions& options = {}) {
    const Case problem = plottedCase(name, state.range(0), settings);
    TimedPlots plots(options);
    for ([[maybe_unused]] auto pass : state) {
        Simulation simulation(problem);
        for (int frame = 1; frame <= framesOfAPlay; ++frame) {
            while (simulation.state() == RunState::Running &&
                   simulation.time() < problem.run.endTime * frame / framesOfAPlay) {
                simulation.step();
            }
            plots.draw({.runs = {simulation.snapshot(pointsOnScreen)}});
        }
    }
    plots.report(state);
}

/// Each frame is another run, so nothing that was drawn before can be used again.
void plotsUnderASlider(benchmark::State& state) {
    TimedPlots plots;
    for ([[maybe_unused]] auto pass : state) {
        for (int frame = 0; frame < 40; ++frame) {
            plots.draw({.runs = {solve(plottedCase("sod", 200 + frame))}});
        }
    }
    plots.report(state);
}

ViewOptions withCharacteristics() {
    ViewOptions options;
    options.leftCharacteristics = options.rightCharacteristics = options.particlePaths = true;
    return options;
}

BENCHMARK_CAPTURE(plotsWhilePlaying, characteristics, "sod", {}, withCharacteristics())
    ->Arg(200)
    ->Arg(100'000)
    ->Iterations(1);
BENCHMARK_CAPTURE(plotsWhilePlaying, sod, "sod", {})->Arg(200)->Arg(100'000)->Iterations(1);
BENCHMARK_CAPTURE(plotsWhilePlaying, nozzle, "nozzle", {"run.scheme=lambda"})->Arg(200)->Iterations(1);
BENCHMARK_CAPTURE(plotsWhilePlaying, echoes, "sod", {"left.type=wall", "right.type=wall", "run.end_time=5"})
    ->Arg(200)
    ->Iterations(1);
BENCHMARK(plotsUnderASlider)->Iterations(1);

} // namespace
} // namespace shockscope::bench
