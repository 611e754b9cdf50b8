#pragma once
// The data that a run leaves behind, for the command line and the window alike. Numbers are SI and read back
// exactly. Every file is written atomically, and every failure throws InputError.

#include "solver/analysis/checking/check.h"
#include "solver/analysis/running/snapshot.h"
#include "solver/io/case_document.h"

namespace shockscope {

enum class DataFile {
    Profile,
    Fronts,
    Events,
    Probes,
    Residuals,
    Field,
    FieldVtk,
    Summary,
    Plane,
    PlaneVtk,
    Wall,
    Pistons,
    Shock,
    Composition,
    ProbeErrors, ///< of a run that has been checked
    Contour,
    ContourDxf,
    HeatFlux,
    Altitude,
    Ignition,
};

/// The name that `run` gives it, such as "profile.csv".
std::string_view fileName(DataFile kind);

/// One file. `frame` is the one whose profile is wanted; null means the latest.
void writeDataFile(const std::filesystem::path& file, DataFile kind, const Snapshot& run,
                   const Frame* frame = nullptr);

/// The case with the program's version in a comment, and with its data files still reachable from there.
void writeCaseAsRun(const std::filesystem::path& file, const CaseDocument& document);

/// The text of summary.json.
std::string summaryJson(const Snapshot& run);
std::string summaryJson(const Snapshot& run, const std::optional<Check>& check);

/// Those of the run, of its scheme and of its nozzle.
std::vector<std::string> runWarnings(const Snapshot& run);

/// Makes the folder, and finds out before a run whether its files can go there without replacing its inputs.
void prepareRunFolder(const std::filesystem::path& folder, const CaseDocument& document,
                      bool withField = false);

/// All that `run` writes. No earlier file is replaced until every new one is on the disk.
void writeRunFolder(const std::filesystem::path& folder, const CaseDocument& document, const Snapshot& run,
                    bool withField = false);
void writeRunFolder(const std::filesystem::path& folder, const CaseDocument& document, const Snapshot& run,
                    bool withField, const std::optional<Check>& check);

} // namespace shockscope
