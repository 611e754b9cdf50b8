// How soon the real window answers. Each row gives the time on the clock, and the CPU time of all threads in
// the same interval, which is what the clock would show on a machine with nothing else to do.

#include "solver/fitting/nozzle_design.h"
#include "solver/io/builtin_cases.h"
#include "tests/bench/memory.h"
#include "tests/bench/yardstick.h"
#include "tests/support/window_driver.h"
#include "ui/views/plot_stack.h"
#include "ui/window/appearance.h"

#include <QElapsedTimer>
#include <QProcess>

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <ctime>
#include <random>

namespace shockscope::bench {

using namespace app;
using namespace ui;

namespace {

class Delays {
public:
    template <class Work>
    void measure(const Work& work) {
        QElapsedTimer wall;
        wall.start();
        m_start = std::clock();
        m_hasSign = false;
        const double own = secondsOf(work);
        m_milliseconds["cpu"].push_back(1e3 * static_cast<double>(std::clock() - m_start) / CLOCKS_PER_SEC);
        m_milliseconds["gui"].push_back(1e3 * own);
        m_milliseconds["wall"].push_back(1e-6 * static_cast<double>(wall.nsecsElapsed()));
    }

    /// Of the work being measured: the window has shown something of its answer, if only how far it has come.
    void noteFirstSign() {
        if (!std::exchange(m_hasSign, true)) {
            m_milliseconds["sign"].push_back(1e3 * static_cast<double>(std::clock() - m_start) /
                                             CLOCKS_PER_SEC);
        }
    }

    double worst() {
        const std::vector<double>& times = m_milliseconds["cpu"];
        return times.empty() ? 0 : std::ranges::max(times);
    }

    void report(benchmark::State& state) {
        for (auto& [clock, times] : m_milliseconds) {
            std::sort(times.begin(), times.end());
            state.counters[clock + "_median_ms"] = times[times.size() / 2];
            state.counters[clock + "_p95_ms"] = times[times.size() * 95 / 100];
            state.counters[clock + "_worst_ms"] = times.back();
        }
    }

private:
    std::map<std::string, std::vector<double>> m_milliseconds;
    std::clock_t m_start = 0;
    bool m_hasSign = false;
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
    constexpr int moves = 20;
    ui.player.seekToEnd();
    ui.settle();
    Slider* slider = ui.find<ValueField>(key).slider();
    for (int move = 0; move <= moves; ++move) {
        const CaseDocument before = ui.openCase.document();
        delays.measure([&] {
            slider->setValue(move * Slider::steps / moves);
            if (ui.openCase.document() != before) { // a slider may rest on one value for a stretch
                const QDeadlineTimer longest(2000); // the end of a slider's range may ask for minutes
                awaitPicture(ui, [&] {
                    if (ui.player.hasAnswered() || ui.player.isBehind()) {
                        delays.noteFirstSign();
                    }
                    // A live change sets the flow playing, and then no picture is the last.
                    return ui.player.hasAnswered() || (ui.player.playing() && ui.player.showsCurrentRun()) ||
                           longest.hasExpired();
                });
            }
        });
    }
}

bool canAskForALongRun(const std::string& key) {
    return key == "run.cells" || key.starts_with("lagrange.");
}

/// The fields with a slider, on every page.
QStringList slidersOf(WindowDriver& ui) {
    QStringList keys;
    for (QTabWidget* tabs : ui.window.findChildren<QTabWidget*>()) {
        for (int page = tabs->count(); page-- > 0;) {
            tabs->setCurrentIndex(page);
            for (const ValueField* field : tabs->findChildren<ValueField*>()) {
                if (field->slider()->isVisible() && !canAskForALongRun(field->key())) {
                    keys << toQt(field->key());
                }
            }
        }
    }
    keys.removeDuplicates();
    return keys;
}

/// The label names the slider of the slowest move.
void everySlider(benchmark::State& state, const std::string& name) {
    const Sandbox sandbox;
    WindowDriver ui(name);
    openLarge(ui);
    const CaseDocument original = ui.openCase.document();
    Delays delays;
    for ([[maybe_unused]] const auto once : state) {
        for (const QString& key : slidersOf(ui)) {
            const double before = delays.worst();
            dragAcross(ui, key, delays);
            if (delays.worst() > before) {
                state.SetLabel(key.toStdString());
            }
            ui.openCase.open(original);
        }
    }
    delays.report(state);
}

[[maybe_unused]] const bool slidersAreRegistered = [] {
    for (const BuiltinCase& builtin : builtinCases()) {
        if (CaseDocument::open(builtin.name).get("run.dimensions").value_or("1") == "1") {
            benchmark::RegisterBenchmark(("window/slider/" + builtin.name).c_str(), everySlider, builtin.name)
                ->Iterations(1);
        }
    }
    return true;
}();

/// A steady nozzle, drawn to scale with its jet.
void marchedJet(benchmark::State& state, const std::string& name, const QString& key) {
    const Sandbox sandbox;
    WindowDriver ui(name == "engine"
                        ? designEngine({2e3, 0, 20e5, "0.75 ethanol + 0.25 water by mass", "O2(L)"}).value()
                        : CaseDocument::open(name));
    openLarge(ui);
    Delays delays;
    for ([[maybe_unused]] const auto once : state) {
        dragAcross(ui, key, delays);
    }
    delays.report(state);
}

[[maybe_unused]] const bool marchedJetsAreRegistered = [] {
    for (const auto& [name, key] : {std::pair("nozzle", "right.p"),
                                    {"nozzle", "parameters.exit_area"},
                                    {"designed-nozzle", "right.p"},
                                    {"designed-nozzle", "duct.contour.area_ratio"},
                                    {"engine", "right.altitude"},
                                    {"engine", "duct.contour.area_ratio"}}) {
        benchmark::RegisterBenchmark(fmt::format("window/jet/{}/{}", name, key).c_str(), marchedJet, name,
                                     key)
            ->Iterations(3);
    }
    return true;
}();

/// Plays a jet, drags its exit pressure, and lets the pattern settle for five seconds.
void liveJet(benchmark::State& state, const std::string& name) {
    constexpr int moves = 30;
    constexpr int settlingMilliseconds = 5000;
    const Sandbox sandbox;
    WindowDriver ui(name);
    openLarge(ui);
    ui.trigger("endless");
    ui.waitFor([&] { return ui.player.computed() > 0.2 * ui.player.span(); });
    Slider* slider = ui.find<ValueField>("parameters.ambient_pressure").slider();
    Delays delays;
    for ([[maybe_unused]] const auto once : state) {
        for (int move = 0; move < moves; ++move) {
            delays.measure([&] {
                slider->setValue(slider->value() + Slider::steps / 200);
                const std::size_t changes = ui.openCase.problem().changes.size();
                awaitPicture(ui, [&] { return ui.run().problem->changes.size() >= changes; });
            });
        }
        int pictures = 0;
        const QObject watcher;
        QObject::connect(&ui.window.plots(), &PlotStack::painted, &watcher, [&pictures] { ++pictures; });
        const double before = ui.player.computed();
        const QDeadlineTimer settled(settlingMilliseconds);
        ui.waitFor([&] { return settled.hasExpired(); });
        state.counters["pictures/s"] = 1e3 * pictures / settlingMilliseconds;
        state.counters["flow_ms_in_5_s"] = 1e3 * (ui.player.computed() - before);
    }
    delays.report(state);
}

[[maybe_unused]] const bool jetsAreRegistered = [] {
    for (const std::string name : {"under-expanded-jet", "over-expanded-jet"}) {
        benchmark::RegisterBenchmark(("window/plane/" + name).c_str(), liveJet, name)->Iterations(1);
    }
    return true;
}();

/// From the start of another process, which loads this program and its libraries, to its first picture.
void startToPicture(benchmark::State& state) {
    constexpr auto childMark = "SHOCKSCOPE_BENCH_CHILD";
    if (qEnvironmentVariableIsSet(childMark)) {
        const Sandbox sandbox;
        setAppearance(Appearance::Light);
        WindowDriver ui;
        openLarge(ui);
        std::filesystem::remove_all(sandbox.path().toStdString());
        std::_Exit(0);
    }
    std::vector<double> milliseconds;
    for ([[maybe_unused]] const auto once : state) {
        QElapsedTimer wall;
        wall.start();
        QProcess child;
        child.setEnvironment(QProcess::systemEnvironment() << QString("%1=1").arg(childMark));
        child.start(QCoreApplication::applicationFilePath(), {"--benchmark_filter=window/start"});
        if (!child.waitForFinished() || child.exitStatus() != QProcess::NormalExit || child.exitCode() != 0) {
            state.SkipWithError("the other process failed");
            return;
        }
        milliseconds.push_back(static_cast<double>(wall.elapsed()));
    }
    std::sort(milliseconds.begin(), milliseconds.end());
    state.counters["wall_median_ms"] = milliseconds[milliseconds.size() / 2];
    state.counters["wall_worst_ms"] = milliseconds.back();
}

CaseDocument fineTube(long cells) {
    CaseDocument document = CaseDocument::open("sod");
    document.set("run.cells", std::to_string(cells));
    document.set("probe", R"([{name = "gauge", x = 0.6}])");
    return document;
}

/// Every picture of a whole play. The clock gives the time from one to the next.
void picturesOfAPlay(benchmark::State& state) {
    const Sandbox sandbox;
    WindowDriver ui(fineTube(state.range(0)));
    openLarge(ui);
    Delays delays;
    for ([[maybe_unused]] const auto once : state) {
        while (ui.run().state == RunState::Running) {
            delays.measure([&] { awaitPicture(ui, [] { return true; }); });
        }
    }
    delays.report(state);
}

/// From a change of field, a zoom or a move of a slider to the repainted widget, while a large run plays.
void answersToInput(benchmark::State& state) {
    const Sandbox sandbox;
    WindowDriver ui(fineTube(state.range(0)));
    openLarge(ui);
    QList<QAction*> actions =
        ui.window.findChildren<QAction*>(QRegularExpression("^field ")) + ui.window.plots().actions();
    actions.removeIf([](const QAction* action) { return action->shortcut().isEmpty(); });
    Slider* slider = ui.find<ValueField>("parameters.driver_pressure").slider();
    Delays delays;
    int count = 0;
    for ([[maybe_unused]] const auto once : state) {
        QTest::qWait(30);
        delays.measure([&] {
            QCoreApplication::processEvents(); // whatever the input finds ahead of it
            if (++count % 20 == 0) {
                slider->setValue(slider->value() + 10);
            } else {
                actions[count % actions.size()]->trigger();
            }
            QCoreApplication::processEvents();
        });
    }
    delays.report(state);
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
                most = std::max(most, heapBytes() / 1e6);
            }
            state.counters["peak_MB_part" + std::to_string(part)] = most;
        }
    }
    if (!ui.player.playing() || !ui.problems().isEmpty()) {
        state.SkipWithError(qPrintable("the run stopped: " + ui.problems()));
    }
    delays.report(state);
}

BENCHMARK(startToPicture)->Name("window/start")->Iterations(5);
BENCHMARK(picturesOfAPlay)->Name("window/frame")->Arg(100'000)->Iterations(1);
BENCHMARK(answersToInput)->Name("window/input")->Arg(1'000'000)->Iterations(200);
BENCHMARK(soak)->Name("window/soak")->Iterations(1);

} // namespace
} // namespace shockscope::bench
