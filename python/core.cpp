// shockscope._core: the solver as the package beside this file needs it. Tables cross as the very text that
// the commands write, so the two can never differ.

#include "solver/analysis/checking/check.h"
#include "solver/analysis/design/design_chemistry.h"
#include "solver/analysis/studies/convergence.h"
#include "solver/fitting/fit.h"
#include "solver/fitting/shot_log.h"
#include "solver/io/builtin_cases.h"
#include "solver/io/design_arguments.h"
#include "solver/io/design_files.h"
#include "solver/io/nozzle_tables.h"
#include "solver/io/plane_tables.h"
#include "solver/io/run_files.h"
#include "solver/io/run_tables.h"
#include "solver/io/sweep_files.h"
#include "solver/io/table/table_keys.h"
#include "solver/io/wall_files.h"
#include "solver/model/limits.h"
#include "solver/relations/relations.h"
#include "solver/version.h"

#include <omp.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <atomic>
#include <chrono>
#include <future>
#include <map>

namespace py = pybind11;

namespace shockscope {
namespace {

using Texts = std::map<std::string, std::string>;

/// A path or a title may hold bytes that are not UTF-8.
py::str decoded(std::string_view bytes) {
    return py::bytes(bytes.data(), bytes.size()).attr("decode")("utf-8", "replace");
}

constexpr std::chrono::milliseconds timeBetweenLooks(50);

/// Does `work` without the GIL. Its watcher takes the GIL back now and then, to report progress, and throws
/// if Ctrl-C has been pressed. Python hears of that only on the thread that called.
template <class Work>
auto watching(const py::function& progress, const Work& work) {
    using WallClock = std::chrono::steady_clock;
    WallClock::time_point due = WallClock::now() + timeBetweenLooks;
    const py::gil_scoped_release others;
    return work([&](double fraction) {
        if (WallClock::now() >= due) {
            const py::gil_scoped_acquire python;
            if (PyErr_CheckSignals() != 0) {
                throw py::error_already_set();
            }
            progress(fraction);
            due = WallClock::now() + timeBetweenLooks;
        }
        return true;
    });
}

/// Any thread of a sweep or a fit may call its watcher, so this one keeps out of the work and watches for
/// them all.
template <class Work>
auto aside(const Watcher& watcher, const Work& work) {
    std::atomic<double> done = 0;
    std::atomic<bool> wanted = true;
    const Watcher own = [&](double fraction) {
        done = fraction;
        return wanted.load();
    };
    auto result = std::async(std::launch::async, [&] { return work(own); });
    try {
        while (result.wait_for(timeBetweenLooks) != std::future_status::ready) {
            watcher(done);
        }
    } catch (...) {
        wanted = false;
        throw;
    }
    return result.get();
}

struct Run {
    CaseDocument document;
    std::shared_ptr<const Snapshot> snapshot;
    std::optional<Check> check;
};

Run runCase(const CaseDocument& document, bool withCheck, const py::function& progress) {
    return watching(progress, [&](const Watcher& watcher) {
        const double share = withCheck ? 0.7 : 1; // of the time, as a rule
        const Case problem = document.resolve();
        const Execution execution = plane::executionFor(problem);
        Run run{document,
                solveWatched(problem, execution, [&](double done) { return watcher(share * done); })};
        if (run.snapshot && withCheck) {
            run.check = checkRun(*run.snapshot, execution,
                                 [&](double done) { return watcher(std::lerp(share, 1, done)); });
        }
        return run;
    });
}

void writeTable(AtomicFile& file, const Snapshot& run, const std::string& name) {
    if (name == "profile") {
        writeProfileCsv(file, run.latest.get());
    } else if (name == "composition") {
        writeCompositionCsv(file, run.latest.get());
    } else if (name == "ignition") {
        writeIgnitionCsv(file, run);
    } else if (name == "fronts") {
        writeFrontsCsv(file, run.history);
    } else if (name == "events") {
        writeEventsCsv(file, run.history);
    } else if (name == "probes") {
        writeProbesCsv(file, run);
    } else if (name == "residuals") {
        writeResidualsCsv(file, run.history);
    } else if (name == "pistons") {
        writePistonsCsv(file, run.history);
    } else if (name == "shock") {
        writeShockCsv(file, run);
    } else if (name == "contour") {
        file.write(hasWallToDraw(*run.problem) ? wallCsv(run.problem->duct(), std::nullopt) : "x,y\n");
    } else if (name == "heat_flux") {
        file.write(heatFluxCsv(*run.problem, *run.latest));
    } else if (name == "altitude") {
        file.write(altitudeCsv(*run.problem, *run.latest));
    } else if (name == "field") {
        writeFieldCsv(file, run);
    } else if (const auto& flow = run.latest->profile.plane; flow && name == "plane") {
        writePlaneCsv(file, *flow);
    } else if (flow && name == "wall") {
        writeWallCsv(file, *flow, run.problem->duct().plane && run.problem->duct().plane->box);
    }
}

/// Empty if the run has no such table.
py::str tableOf(const Run& run, const std::string& name) {
    std::string text;
    {
        const py::gil_scoped_release others;
        AtomicFile file(AtomicFile::InMemory{text});
        writeTable(file, *run.snapshot, name);
    }
    return decoded(text);
}

SweepAxis axisOf(const std::string& key, const std::vector<std::string>& texts) {
    SweepAxis axis{key};
    for (const std::string& text : texts) {
        const std::optional<Quantity> quantity = splitQuantity(text);
        if (!quantity) {
            throw InputError({key, text}, "is not a number, or a number with a known unit");
        }
        if (quantity->unit) {
            axis.dimension = axis.dimension == Dimension::None ? quantity->unit->dimension : axis.dimension;
            requireUnit(quantity->unit->symbol, axis.dimension);
        }
        axis.values.push_back(quantity->si());
    }
    if (axis.values.empty()) {
        throw InputError({key}, "has no values");
    }
    return axis;
}

py::str sweepCase(const CaseDocument& document,
                  const std::vector<std::pair<std::string, std::vector<std::string>>>& varied, int jobs,
                  bool withErrors, const py::function& progress) {
    std::vector<SweepAxis> axes;
    axes.reserve(varied.size());
    for (const auto& [key, texts] : varied) {
        axes.push_back(axisOf(key, texts));
    }
    const CaseSweep sweep{document, SweepGrid(axes), withErrors};
    return decoded(watching(progress, [&](const Watcher& watcher) {
        sweep.someCase(); // throws if every run would be refused
        SweepJob job = sweep.job();
        job.threads = jobs;
        return sweepCsv(sweep.grid, aside(watcher, [&job](const Watcher& own) {
                            job.watcher = own;
                            return runSweep(job);
                        }));
    }));
}

/// The table, and why any of its runs failed.
std::pair<std::string, std::vector<std::string>>
convergeCase(const CaseDocument& document, const std::string& cells, const py::function& progress) {
    const Convergence study = watching(progress, [&](const Watcher& watcher) {
        return studyConvergence(document.resolve(), parseMeshes(cells, limits::mostCells), watcher);
    });
    std::vector<std::string> failures;
    for (const MeshResult& mesh : study.meshes) {
        if (!mesh.failure.empty()) {
            failures.push_back("The run on " + std::to_string(mesh.cells) + " cells failed: " + mesh.failure);
        }
    }
    return {convergenceCsv({study}), failures};
}

std::string designOf(const Texts& arguments, const py::function& progress) {
    return watching(progress, [&](const Watcher& watcher) {
        const DesignRequest request = readDesignRequest(arguments);
        const TubeDesign design = designFor(request);
        return designJson(design, request, designChemistry(design, request, {}, watcher).value());
    });
}

/// The text of fit.json, and the fitted case.
std::pair<py::str, CaseDocument> fitOf(const CaseDocument& document,
                                       const std::vector<std::array<std::string, 3>>& keys,
                                       const std::vector<std::pair<std::string, std::string>>& targets,
                                       const Texts& times, const py::function& progress) {
    FitRequest request;
    for (const auto& [key, low, high] : keys) {
        request.keys.push_back(low.empty() && high.empty() ? VariedKey::parse(key)
                                                           : VariedKey{key, low, high});
    }
    for (const auto& [result, value] : targets) {
        request.targets.push_back({result, value});
    }
    for (const auto& [name, text] : times) {
        (name == "start" ? request.from : request.to) = parseQuantity(text, Dimension::Time);
    }
    const FitOutcome outcome = watching(progress, [&](const Watcher& watcher) {
        return aside(watcher, [&](const Watcher& own) { return fitCase(document, request, own); }).value();
    });
    return {decoded(fitJson(outcome)), withAssignments(document, outcome.assignments)};
}

std::pair<py::str, std::vector<py::str>> reducedLog(const std::string& file, const Texts& settings) {
    const ReducedLog log = reduceLog(file, LogSettings::read(settings));
    std::vector<py::str> notes;
    std::ranges::transform(log.notes, std::back_inserter(notes), decoded);
    return {decoded(logCsv(log)), notes};
}

py::tuple columnsOf(const std::string& file, const Texts& keys) {
    TableOptions options;
    for (const auto& [key, value] : keys) {
        setTableOption(options, key, value);
    }
    const Table table = [&] {
        const py::gil_scoped_release others;
        return readTable(file, options);
    }();
    py::list columns;
    for (const TableColumn& column : table.columns) {
        const py::bytearray values(reinterpret_cast<const char*>(column.values.data()),
                                   column.values.size() * sizeof(double));
        columns.append(py::make_tuple(column.title(), column.unit, values));
    }
    return py::make_tuple(columns, table.notes);
}

void raiseInputError(
    std::exception_ptr thrown) { // NOLINT(performance-unnecessary-value-param): pybind11's type
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
        const py::object type = py::module_::import("shockscope._errors").attr("InputError");
        PyErr_SetObject(type.ptr(), type(decoded(error.what()), decoded(error.place().key)).ptr());
    }
}

void defineModule(py::module_& module) {
    py::register_local_exception_translator(raiseInputError);
    py::class_<CaseDocument>(module, "Document")
        .def_static("open", &CaseDocument::open)
        .def_static("parse", [](std::string text) { return CaseDocument::parse(std::move(text)); })
        .def_static("parse",
                    [](std::string text, const std::string& file) {
                        return CaseDocument::parse(std::move(text), file);
                    })
        .def("set", &CaseDocument::set)
        .def("text", &CaseDocument::text);
    py::class_<Run>(module, "Run")
        .def("summary", [](const Run& run) { return summaryJson(*run.snapshot, run.check); })
        .def("table", tableOf)
        .def("case", [](const Run& run) { return run.document.text(); })
        .def("case_file", [](const Run& run) { return py::bytes(run.document.file().string()); })
        .def("is_dimensional", [](const Run& run) { return run.snapshot->problem->dimensional; })
        .def("is_timed", [](const Run& run) { return run.snapshot->clock == Clock::Time; })
        .def(
            "save",
            [](const Run& run, const std::string& folder, bool withField) {
                writeRunFolder(folder, run.document, *run.snapshot, withField, run.check);
            },
            py::call_guard<py::gil_scoped_release>());
    module.def("version", [] { return std::string(version()); });
    module.def("release_threads", [] { omp_pause_resource_all(omp_pause_soft); });
    module.def("cases", [] {
        std::vector<std::pair<std::string, std::string>> titles;
        for (const BuiltinCase& builtin : builtinCases()) {
            titles.emplace_back(builtin.name, builtin.title);
        }
        return titles;
    });
    module.def("run", runCase);
    module.def("sweep", sweepCase);
    module.def("converge", convergeCase);
    module.def("design", designOf);
    module.def("relations", relations::relationsJson);
    module.def("fit", fitOf);
    module.def("reduce", reducedLog);
    module.def("read_table", columnsOf);
}

} // namespace
} // namespace shockscope

PYBIND11_MODULE(_core, module) {
    shockscope::defineModule(module);
}
