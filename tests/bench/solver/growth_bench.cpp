// How time and memory grow when a job is made ten times as large, and how soon one past a limit is refused.

#include "solver/analysis/running/simulation.h"
#include "solver/io/overlay.h"
#include "solver/io/run_files.h"
#include "solver/model/limits.h"
#include "solver/schemes/supersonic/supersonic.h"
#include "solver/schemes/table.h"
#include "tests/bench/memory.h"
#include "tests/bench/yardstick.h"

#include <fmt/format.h>
#include <unistd.h>

#include <fstream>

namespace shockscope::bench {
namespace {

namespace fs = std::filesystem;

/// Makes the input for a job of some size, off the clock, and returns the job.
using Job = std::function<void()>;
using JobMaker = std::function<Job(int size)>;

struct Cost {
    double seconds = 0;
    double megabytes = 0; ///< the rise of resident memory, at its peak
};

Cost costOf(const Job& job) {
    job(); // so that its code is resident already
    forgetPeakMemory();
    const double before = residentMegabytes();
    const double seconds = secondsOf(job);
    return {seconds, peakResidentMegabytes() - before};
}

void growth(benchmark::State& state, const JobMaker& make, int usual) {
    for ([[maybe_unused]] const auto once : state) {
        const Cost small = costOf(make(usual));
        const Cost large = costOf(make(10 * usual));
        state.counters["time_ratio"] = large.seconds / small.seconds;
        state.counters["ms"] = 1e3 * large.seconds;
        state.counters["MB_usual"] = small.megabytes;
        state.counters["MB_tenfold"] = large.megabytes;
    }
}

void refusal(benchmark::State& state, const std::function<Job()>& make) {
    const Job job = make();
    for ([[maybe_unused]] const auto once : state) {
        const Cost cost = costOf([&] {
            try {
                job();
                state.SkipWithError("it was accepted");
            } catch (const InputError& error) {
                state.SetLabel(error.reason());
            }
        });
        state.counters["ms"] = 1e3 * cost.seconds;
        state.counters["MB"] = cost.megabytes;
    }
}

/// `count` copies of a pattern, in which {0} is the number of the copy and {1} rises to just under 1.
std::string numbered(std::string_view pattern, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) {
        text += fmt::format(fmt::runtime(pattern), i, (i + 1.0) / (count + 1));
    }
    return text;
}

std::string tube(std::string_view regions = "", std::string_view duct = "") {
    return fmt::format("[duct]\nx = [0, 1]\n{}\n{}\n[[region]]\nrho = 1\np = '1 + x'\n"
                       "[right]\ntype = 'pressure'\np = 1\n[run]\nend_time = 0.1\n",
                       duct, regions);
}

std::string longFormula(int characters) {
    return "1" + numbered("+0*x", (characters - 1) / 4);
}

/// As many formulas of the greatest length as a case file has room for.
std::string slowRegions() {
    return numbered("[[region]]\nuntil = {1}\np = 1\nrho = '" + longFormula(10'000) + "'\n", 400);
}

std::string wallOf(int points) {
    return "area = [[0, 1], " + numbered("[{1}, 1.{0:06}], ", points) + "[1, 2]]";
}

/// A scratch file or folder that lasts as long as the job that holds it.
std::shared_ptr<const fs::path> scratch() {
    const fs::path place = fs::temp_directory_path() / fmt::format("shockscope-bench-{}", getpid());
    return {new fs::path(place), [](const fs::path* used) {
                std::error_code ignored;
                fs::remove_all(*used, ignored);
                delete used;
            }};
}

Job reading(std::string text) {
    return [text = std::move(text)] { CaseDocument::parse(text).resolve(); };
}

/// From the text to the files of results, but for no more than `mostSteps`.
Job running(std::string text, std::vector<std::string> settings = {}, long mostSteps = 1'000'000) {
    return [text = std::move(text), settings = std::move(settings), mostSteps, folder = scratch()] {
        CaseDocument document = CaseDocument::parse(text);
        for (const std::string& setting : settings) {
            document.assign(setting);
        }
        Simulation simulation(document.resolve());
        while (simulation.state() == RunState::Running && simulation.steps() < mostSteps) {
            simulation.step();
        }
        describeOverlays(document);
        writeRunFolder(*folder, document, *simulation.snapshot(), false);
    };
}

Job parsingTable(int rows, int columns) {
    return [text = numbered("{0}" + numbered(",{1}", columns - 1) + "\n", rows)] { parseTable(text); };
}

void addGrowthRows() {
    const auto add = [](const std::string& name, int usual, const JobMaker& make) {
        benchmark::RegisterBenchmark(("growth/" + name).c_str(), growth, make, usual)->Iterations(1);
    };
    for (const SchemeInfo& info : schemeTable()) {
        if (info.name == supersonicName) { // its cells are those of a plane
            continue;
        }
        const std::string text = CaseDocument::open(info.name == "steady" ? "nozzle" : "sod").text();
        add("cells/" + info.name, 100'000, [text, scheme = info.name](int cells) {
            return running(text, {"run.scheme=" + scheme, fmt::format("run.cells={}", cells)}, 10);
        });
    }
    add("duration", 20, [](int end) { return running(tube(), {fmt::format("run.end_time={}", end)}); });
    add("regions", 99, [](int count) {
        return running(tube(numbered("[[region]]\nuntil = {1}\nrho = 1.{0}\np = 1.{0}\n", count)), {}, 10);
    });
    add("probes", 100, [](int count) { return running(tube() + numbered("[[probe]]\nx = {1}\n", count)); });
    add("overlays", 1000,
        [](int count) { return running(tube() + numbered("[[overlay]]\nfile = '{0}.csv'\n", count)); });
    add("formula", 999, [](int length) { return running(tube("", "area = '" + longFormula(length) + "'")); });
    add("wall", 10'000, [](int points) { return running(tube("", wallOf(points))); });
    add("changes", 1500, [](int count) {
        return running(tube("", wallOf(count)) +
                       numbered("[[change]]\ntime = {1}\nkey = 'right.p'\nvalue = 1.{0}\n", count));
    });
    add("table-rows", 1'000'000, [](int rows) { return parsingTable(rows, 2); });
    add("table-columns", 100, [](int columns) { return parsingTable(2000, columns); });
}

Job openingFileOf(std::uintmax_t bytes, const std::function<void(const fs::path&)>& open) {
    const auto file = scratch();
    std::ofstream(*file).put('#');
    fs::resize_file(*file, bytes);
    return [file, open] { open(*file); };
}

/// Where it can, the fault comes after nearly 4 MB of input that would be slow to read.
void addLimitRows() {
    const auto add = [](const std::string& name, const std::function<Job()>& make) {
        benchmark::RegisterBenchmark(("limit/" + name).c_str(), refusal, make)->Iterations(1);
    };
    const auto lastRegion = [](const std::string& formula) {
        return reading(tube(slowRegions() + "[[region]]\nrho = '" + formula + "'\n"));
    };
    add("cells", [] { return reading(tube(slowRegions()) + "cells = 10_000_001"); });
    add("regions", [] { return reading(tube(numbered("[[region]]\n", 350'000))); });
    add("probes", [] { return reading(tube(slowRegions()) + numbered("[[probe]]\nx = {1}\n", 1001)); });
    add("formula", [=] { return lastRegion(longFormula(10'004)); });
    add("brackets", [=] { return lastRegion(std::string(65, '(') + "1" + std::string(65, ')')); });
    add("nesting", [] { return reading(tube(slowRegions()) + "a = " + std::string(65, '[')); });
    add("dotted-keys",
        [] { return reading(numbered("a{0}.b=1\n", 150'000) + numbered("a{0}.c=1\n", 150'000)); });
    add("lists", [] { return reading(numbered("[[a{0}]]\n", 150'000) + numbered("[[z]]\n", 300'000)); });
    add("steps", [] { return running(tube(), {"run.cells=10000000", "run.end_time=1e6"}); });
    add("case-file", [] {
        return openingFileOf(100 * limits::mostCaseBytes,
                             [](const fs::path& file) { CaseDocument::open(file.string()); });
    });
    add("table", [] {
        return openingFileOf(limits::mostTableBytes + 1, [](const fs::path& file) { readTable(file); });
    });
}

[[maybe_unused]] const bool growthIsRegistered = [] {
    addGrowthRows();
    addLimitRows();
    return true;
}();

} // namespace
} // namespace shockscope::bench
