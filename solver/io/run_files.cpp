#include "solver/io/run_files.h"

#include "solver/analysis/fields/composition.h"
#include "solver/analysis/results/ascent.h"
#include "solver/analysis/results/wall_heat.h"
#include "solver/chemistry/setup.h"
#include "solver/errors.h"
#include "solver/io/nozzle_tables.h"
#include "solver/io/plane_tables.h"
#include "solver/io/run_tables.h"
#include "solver/io/stale_files.h"
#include "solver/io/wall_files.h"
#include "solver/version.h"

#include <fmt/format.h>

#include <list>

namespace shockscope {
namespace {

constexpr std::string_view caseFileName = "case.toml";

const plane::Flow& flowOf(const Snapshot& run, const Frame* frame) {
    frame = frame != nullptr ? frame : run.latest.get();
    if (frame == nullptr || !frame->profile.plane) {
        throw InputError({}, "this run has no flow in two dimensions");
    }
    return *frame->profile.plane;
}

void writeContents(AtomicFile& file, DataFile kind, const Snapshot& run, const Frame* frame,
                   const std::optional<Check>& check = {}) {
    switch (kind) {
    case DataFile::Profile:
        return writeProfileCsv(file, frame != nullptr ? frame : run.latest.get());
    case DataFile::Fronts:
        return writeFrontsCsv(file, run.history);
    case DataFile::Events:
        return writeEventsCsv(file, run.history);
    case DataFile::Probes:
        return writeProbesCsv(file, run);
    case DataFile::Residuals:
        return writeResidualsCsv(file, run.history);
    case DataFile::Field:
        return writeFieldCsv(file, run);
    case DataFile::FieldVtk:
        return writeFieldVtk(file, run);
    case DataFile::Summary:
        return file.write(summaryJson(run, check));
    case DataFile::Plane:
        return writePlaneCsv(file, flowOf(run, frame));
    case DataFile::PlaneVtk:
        return writePlaneVtk(file, flowOf(run, frame), run.problem->title);
    case DataFile::Wall:
        return writeWallCsv(file, flowOf(run, frame),
                            run.problem->duct().plane && run.problem->duct().plane->box);
    case DataFile::Pistons:
        return writePistonsCsv(file, run.history);
    case DataFile::Shock:
        return writeShockCsv(file, run);
    case DataFile::Composition:
        return writeCompositionCsv(file, frame != nullptr ? frame : run.latest.get());
    case DataFile::Ignition:
        return writeIgnitionCsv(file, run);
    case DataFile::ProbeErrors:
        return writeProbeErrorsCsv(file, run, check.value_or(Check()));
    case DataFile::Contour:
        return file.write(wallCsv(run.problem->duct(), std::nullopt));
    case DataFile::ContourDxf:
        return file.write(wallDxf(run.problem->duct(), run.problem->dimensional
                                                           ? std::optional(siUnit(Dimension::Length))
                                                           : std::nullopt));
    case DataFile::HeatFlux:
        return file.write(heatFluxCsv(*run.problem, frame != nullptr ? *frame : *run.latest));
    case DataFile::Altitude:
        return file.write(altitudeCsv(*run.problem, frame != nullptr ? *frame : *run.latest));
    }
}

/// Those of a nozzle, less any that would replace a file that the case reads.
std::vector<DataFile> nozzleFilesOf(const Snapshot& run, const std::function<bool(DataFile)>& isInput) {
    using enum DataFile;
    const Case& problem = *run.problem;
    std::vector<DataFile> kinds;
    if (hasWallToDraw(problem)) {
        kinds = {Contour, ContourDxf};
    }
    if (run.latest && !wallHeatOf(problem, *run.latest).empty()) {
        kinds.push_back(HeatFlux);
    }
    if (run.latest && ascentOf(problem, *run.latest)) {
        kinds.push_back(Altitude);
    }
    std::erase_if(kinds, isInput);
    return kinds;
}

std::vector<DataFile> folderContents(bool withField, bool withPlane, bool withPistons, bool withComposition,
                                     bool withErrors) {
    using enum DataFile;
    std::vector<DataFile> kinds{Profile, Fronts, Events, Probes, Residuals, Summary};
    if (withField) {
        kinds.insert(kinds.end(), {Field, FieldVtk});
    }
    if (withPlane) {
        kinds.insert(kinds.end(), {Plane, PlaneVtk, Wall});
    } else {
        kinds.push_back(Shock);
    }
    if (withPistons) {
        kinds.push_back(Pistons);
    }
    if (withComposition) {
        kinds.push_back(Composition);
    }
    if (withErrors) {
        kinds.push_back(ProbeErrors);
    }
    return kinds;
}

std::string caseAsRun(const std::filesystem::path& file, const CaseDocument& document) {
    constexpr std::string_view stamp = "# As run by Shockscope ";
    std::string text = document.selfContained().movedTo(file).text();
    if (text.starts_with(stamp)) {
        text.erase(0, text.find('\n') + 1);
    }
    return fmt::format("{}{}\n{}", stamp, version(), text);
}

bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code missing;
    return std::filesystem::equivalent(a, b, missing);
}

} // namespace

std::string_view fileName(DataFile kind) {
    constexpr std::string_view names[] = {
        "profile.csv", "fronts.csv",  "events.csv",    "probes.csv",      "residuals.csv",
        "field.csv",   "field.vtk",   "summary.json",  "plane.csv",       "plane.vtk",
        "wall.csv",    "pistons.csv", "shock.csv",     "composition.csv", "probe_errors.csv",
        "contour.csv", "contour.dxf", "heat_flux.csv", "altitude.csv",    "ignition.csv"};
    return names[static_cast<int>(kind)];
}

void writeDataFile(const std::filesystem::path& file, DataFile kind, const Snapshot& run,
                   const Frame* frame) {
    AtomicFile output(file);
    writeContents(output, kind, run, frame);
    output.commit();
}

void writeCaseAsRun(const std::filesystem::path& file, const CaseDocument& document) {
    writeAtomically(file, caseAsRun(file, document));
}

void prepareRunFolder(const std::filesystem::path& folder, const CaseDocument& document, bool withField) {
    makeFolder(folder);
    if (isSameFile(folder / caseFileName, document.file()) &&
        CaseDocument::open(document.file().string()).text() != document.text()) {
        throw InputError({.file = document.file().string()},
                         "would be replaced by the changed case; write the results to another folder");
    }
    std::vector<DataFile> kinds =
        folderContents(withField, document.get("run.dimensions").value_or("1") != "1", true, true, true);
    if (document.get("gas.mechanism")) {
        kinds.push_back(DataFile::Ignition);
    }
    for (const std::filesystem::path& data : document.dataFiles()) {
        for (const DataFile kind : kinds) {
            if (isSameFile(folder / fileName(kind), data)) {
                throw InputError({.file = data.string()}, "is read by the case, and a result would replace "
                                                          "it; write the results to another folder");
            }
        }
    }
    // A file that cannot be replaced, as one that a spreadsheet holds open, is better found before the run.
    for (const DataFile kind : kinds) {
        const std::filesystem::path file = folder / fileName(kind);
        if (std::error_code unknown;
            kind == DataFile::Summary || std::filesystem::is_regular_file(file, unknown)) {
            const AtomicFile trial(file);
        }
    }
}

void writeRunFolder(const std::filesystem::path& folder, const CaseDocument& document, const Snapshot& run,
                    bool withField) {
    writeRunFolder(folder, document, run, withField, std::nullopt);
}

void writeRunFolder(const std::filesystem::path& folder, const CaseDocument& document, const Snapshot& run,
                    bool withField, const std::optional<Check>& check) {
    prepareRunFolder(folder, document, withField);
    std::list<AtomicFile> files;
    if (!isSameFile(folder / caseFileName, document.file())) {
        files.emplace_back(folder / caseFileName).write(caseAsRun(folder / caseFileName, document));
    }
    const auto isInput = [&](DataFile kind) {
        return std::ranges::any_of(document.dataFiles(), [&](const auto& data) {
            return isSameFile(folder / fileName(kind), data);
        });
    };
    std::vector<DataFile> kinds =
        folderContents(withField, run.latest && run.latest->profile.plane, !run.history.pistons.empty(),
                       hasChemistry(run.problem->gases()) || chemistry::burnsInFlow(*run.problem),
                       check && !check->otherMeshes.empty());
    if (run.ignition) {
        kinds.push_back(DataFile::Ignition);
    }
    std::ranges::copy(nozzleFilesOf(run, isInput), std::back_inserter(kinds));
    const std::vector<DataFile> earlier = optionalFilesIn(folder);
    for (const DataFile kind : kinds) {
        writeContents(files.emplace_back(folder / fileName(kind)), kind, run, nullptr, check);
    }
    for (AtomicFile& file : files) {
        file.finish();
    }
    for (AtomicFile& file : files) {
        file.commit();
    }
    for (const DataFile kind : earlier) {
        const std::filesystem::path file = folder / fileName(kind);
        std::error_code failure;
        if (!isInput(kind) && std::ranges::count(kinds, kind) == 0 &&
            !std::filesystem::remove(file, failure) && failure) {
            throw InputError({.file = file.string()},
                             "is left from an earlier run, and cannot be removed: " + failure.message());
        }
    }
}

} // namespace shockscope
