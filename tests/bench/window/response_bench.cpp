// How soon the real window answers. Each row gives the time on the clock, and the CPU time of all threads in
// the same interval, which is what the clock would show on a machine with nothing else to do.

#include "solver/io/builtin_cases.h"
#include "tests/bench/yardstick.h"
#include "tests/support/window_driver.h"
#include "ui/appearance.h"
#include "ui/views/plot_stack.h"

#include <QElapsedTimer>

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <ctime>
#include <random>

namespace shockscope::bench {
namespace {

class Delays {
public:
    template <class Work>
    void measure(const Work& work) {
        QElapsedTimer wall;
        wall.start();
        const std::clock_t start = std::clock();
        const double own = secondsOf(work);
        m_milliseconds["cpu"].push_back(1e3 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
        m_milliseconds["gui"].push_back(1e3 * own);
        m_milliseconds["wall"].push_back(1e-6 * static_cast<double>(wall.nsecsElapsed()));
    }

    void report(benchmark::State& state) {
        for (auto& [clock, times] : m_milliseconds) {
            std::sort(times.begin(), times.end());
            state.counters[clock + "_median_ms"] = times[times.size() / 2];
            state.counters[clock + "_p95_ms"] = times[times.size() * 95 / 100];
        }
    }

private:
    std::map<std::string, std::vector<double>> m_milliseconds;
};

void awaitPicture(WindowDriver& ui, const std::function<bool()>& ready) {
    bool painted = false;
    const QObject watcher;
    QObject::connect(&ui.window.plots(), &PlotStack::painted, &watcher,
                     [&] { painted = painted || ready(); });
    ui.waitFor([&] { return painted; });
}

void openLarge(WindowDriver& ui) {
    ui.window.resize(1920, 1080);
    awaitPicture(ui, [&] { return !ui.player.runs().empty(); });
}

/// Drags a slider from one end to the other at the end time, where there is most to compute.
void dragAcross(WindowDriver& ui, const QString& key, Delays& delays) {
    constexpr int moves = 50;
    ui.player.seekToEnd();
    ui.settle();
    Slider* slider = ui.find<ValueField>(key).slider();
    for (int move = 0; move <= moves; ++move) {
        if (const int place = move * Slider::steps / moves; place != slider->value()) {
            delays.measure([&] {
                slider->setValue(place);
                awaitPicture(ui, [&] { return ui.player.upToDate(); });
            });
        }
    }
}

void tubeSlider(benchmark::State& state, const std::string& name) {
    const Sandbox sandbox;
    WindowDriver ui(name);
    openLarge(ui);
    const std::vector<Parameter> parameters = ui.openCase.problem().parameters;
    Delays delays;
    for ([[maybe_unused]] const auto once : state) {
        for (const Parameter& parameter : parameters) {
            const CaseDocument original = ui.openCase.document();
            dragAcross(ui, "parameters." + toQt(parameter.name), delays);
            ui.openCase.open(original);
        }
    }
    delays.report(state);
}

[[maybe_unused]] const bool tubesAreRegistered = [] {
    for (const BuiltinCase& builtin : builtinCases()) {
        if (builtin.group == "Shock tubes") {
            benchmark::RegisterBenchmark(("window/slider/" + builtin.name).c_str(), tubeSlider, builtin.name)
                ->Iterations(1);
        }
    }
    return true;
}();

void nozzleSliders(benchmark::State& state) {
    const Sandbox sandbox;
    WindowDriver ui("nozzle");
    openLarge(ui);
    Delays delays;
    for ([[maybe_unused]] const auto once : state) {
        dragAcross(ui, "right.p", delays);
        dragAcross(ui, "parameters.throat_area", delays);
    }
    delays.report(state);
}

/// From nothing to the first picture, but for loading the program and its libraries.
void startToPicture(benchmark::State& state) {
    const Sandbox sandbox;
    Delays delays;
    for ([[maybe_unused]] const auto once : state) {
        std::optional<WindowDriver> ui;
        delays.measure([&] {
            setAppearance(Appearance::Light);
            openLarge(ui.emplace());
        });
    }
    delays.report(state);
}

/// Input waits for at most one turn of the event loop, so this times the turns while a large run plays.
void turnsOfTheEventLoop(benchmark::State& state) {
    const Sandbox sandbox;
    CaseDocument document = CaseDocument::open("sod");
    document.set("run.cells", std::to_string(state.range(0)));
    WindowDriver ui(document);
    openLarge(ui);
    Delays delays;
    for ([[maybe_unused]] const auto once : state) {
        delays.measure([&] { awaitPicture(ui, [] { return true; }); });
        ui.player.setPlaying(true);
    }
    delays.report(state);
}

double heapMegabytes() {
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

/// A live nozzle whose sliders never rest. SOAK_MINUTES asks for more than a short trial.
void soak(benchmark::State& state) {
    constexpr int parts = 5;
    const int minutes = qEnvironmentVariableIntValue("SOAK_MINUTES");
    const int partMilliseconds = (minutes > 0 ? minutes * 60'000 : 10'000) / parts;
    const Sandbox sandbox;
    CaseDocument document = CaseDocument::open("nasa-nozzle");
    document.set("run.scheme", "lambda");
    WindowDriver ui(document);
    ui.trigger("endless");
    std::mt19937 random(1983);
    Delays delays;
    for ([[maybe_unused]] const auto once : state) {
        for (int part = 1; part <= parts; ++part) {
            double most = 0;
            for (const QDeadlineTimer end(partMilliseconds); !end.hasExpired();
                 ++state.counters["moves"].value) {
                const double pressure = std::uniform_real_distribution(0.6, 0.85)(random);
                const double p0 = std::get<Reservoir>(ui.openCase.problem().surroundings.left).p0(0);
                delays.measure([&] { ui.edit(CaseEdit::set("right.p", std::to_string(pressure * p0))); });
                QTest::qWait(50);
                most = std::max(most, heapMegabytes());
            }
            state.counters["peak_MB_part" + std::to_string(part)] = most;
        }
    }
    if (!ui.player.playing() || !ui.problems().isEmpty()) {
        state.SkipWithError(qPrintable("the run stopped: " + ui.problems()));
    }
    delays.report(state);
}

BENCHMARK(nozzleSliders)->Name("window/slider/nozzle")->Iterations(1);

BENCHMARK(startToPicture)->Name("window/start")->Iterations(5);
BENCHMARK(turnsOfTheEventLoop)->Name("window/frame")->Arg(100'000)->Arg(1'000'000)->Iterations(100);
BENCHMARK(soak)->Name("window/soak")->Iterations(1);

} // namespace
} // namespace shockscope::bench
