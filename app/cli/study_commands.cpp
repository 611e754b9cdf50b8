#include "app/cli/commands.h"
#include "app/cli/progress.h"
#include "solver/analysis/running/start.h"
#include "solver/analysis/studies/convergence.h"
#include "solver/errors.h"
#include "solver/io/atomic_file.h"
#include "solver/io/run_files.h"
#include "solver/io/sweep_files.h"
#include "solver/model/limits.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::app {
namespace {

/// Does `work`, and lays any bad input that has no place of its own at the door of an option.
template <class Work>
auto blamingOption(const std::string& option, const std::string& value, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        if (!error.place().key.empty() || !error.place().file.empty()) {
            throw;
        }
        throw InputError({option, excerpt(value)}, error.reason());
    }
}

Watcher watcherOf(Progress& progress) {
    return [&progress](double fraction) {
        progress.update(fraction);
        return !Progress::interrupted();
    };
}

void warnIfLong(const Case& problem) {
    if (const auto warning = judgeLength(problem)) {
        fmt::print(stderr, "warning: {}\n", *warning);
    }
}

ExitStatus runConvergeCommand(const Invocation& given) {
    const Case problem = given.document().resolve();
    const std::string meshes = given.text("--cells", "50,100,200,400");
    const Convergence study = blamingOption("--cells", meshes, [&] {
        const std::vector<int> cells = parseMeshes(meshes, limits::mostCells);
        warnIfLong(onMesh(problem, cells.back()));
        Progress progress("converging");
        return studyConvergence(problem, cells, watcherOf(progress));
    });
    if (given.has("--out")) {
        writeAtomically(given.text("--out"), convergenceCsv({study}));
    } else {
        fmt::print("{}", convergenceCsv({study}));
    }

    fmt::print(stderr, "The errors are against {}.\n", describe(study.truth));
    bool failed = false;
    for (const MeshResult& mesh : study.meshes) {
        if (!mesh.failure.empty()) {
            fmt::print(stderr, "The run on {} cells failed: {}\n", mesh.cells, mesh.failure);
            failed = true;
        }
    }
    if (Progress::interrupted()) {
        return ExitStatus::Interrupted;
    }
    return failed ? ExitStatus::RunFailed : ExitStatus::Done;
}

SweepGrid gridOf(const Invocation& given) {
    std::vector<SweepAxis> axes;
    for (const std::string& text : given.texts("--vary")) {
        axes.push_back(blamingOption("--vary", text, [&] { return SweepAxis::parse(text); }));
    }
    if (axes.empty()) {
        throw InputError({"--vary"}, "is needed, as in --vary right.p=0.2:0.9:50");
    }
    return blamingOption("--vary", "", [&] { return SweepGrid(axes); });
}

void runShard(const Invocation& given, const CaseSweep& sweep, const std::string& fingerprint) {
    constexpr long mostJobs = 4096;
    const std::string folder = given.text("--out");
    const std::string part = given.text("--shard", "1/1");
    const Shard shard = blamingOption("--shard", part, [&] { return Shard::parse(part); });
    SweepJob job = sweep.job(shard, readSweepParts(folder, fingerprint));
    job.threads = given.has("--jobs") ? static_cast<int>(given.integer("--jobs", 1, mostJobs)) : 0;
    if (const std::size_t all = sweep.job(shard).runs.size(); job.runs.size() < all) {
        fmt::print(stderr, "Resuming: {} of {} runs are done already.\n", all - job.runs.size(), all);
    }
    warnIfLong(sweep.someCase());
    SweepPart notes(folder, fingerprint, shard);
    Progress progress("sweeping");
    job.finished = [&notes](std::size_t run, const Outcome& outcome) { notes.add(run, outcome); };
    job.watcher = watcherOf(progress);
    runSweep(job);
}

void gatherParts(const Invocation& given, const std::string& fingerprint) {
    Outcomes gathered;
    for (const std::string& folder : given.texts("--merge")) {
        Outcomes found = readSweepParts(folder, fingerprint);
        if (found.empty()) {
            throw InputError({"--merge", folder}, "holds no runs of this case with these options");
        }
        gathered.merge(found);
    }
    const Outcomes own = readSweepParts(given.text("--out"), fingerprint);
    SweepPart notes(given.text("--out"), fingerprint, {});
    for (const auto& [run, outcome] : gathered) {
        if (!own.contains(run)) {
            notes.add(run, outcome);
        }
    }
}

/// Shards that end together may overwrite each other's table, so each looks again after writing. The last
/// to write has then seen every run.
Outcomes writeSweepTable(const std::filesystem::path& folder, const SweepGrid& grid,
                         const std::string& fingerprint) {
    Outcomes written = readSweepParts(folder, fingerprint);
    while (true) {
        writeAtomically(folder / "sweep.csv", sweepCsv(grid, written));
        Outcomes latest = readSweepParts(folder, fingerprint);
        if (latest.size() <= written.size()) {
            return written;
        }
        written = std::move(latest);
    }
}

ExitStatus runSweepCommand(const Invocation& given) {
    const CaseSweep sweep{given.document(), gridOf(given), given.has("--errors")};
    const std::string fingerprint = sweep.fingerprint();
    const std::filesystem::path folder = given.text("--out");
    if (given.has("--merge")) {
        gatherParts(given, fingerprint);
    } else {
        runShard(given, sweep, fingerprint);
    }
    if (std::error_code absent;
        !std::filesystem::equivalent(sweep.document.file(), folder / "case.toml", absent)) {
        writeCaseAsRun(folder / "case.toml", sweep.document);
    }
    const Outcomes outcomes = writeSweepTable(folder, sweep.grid, fingerprint);

    const auto failures = static_cast<std::size_t>(std::count_if(
        outcomes.begin(), outcomes.end(), [](const auto& entry) { return !entry.second.failure.empty(); }));
    fmt::print(stderr, "{} holds {} of {} runs{}.\n", (folder / "sweep.csv").string(), outcomes.size(),
               sweep.grid.size(),
               failures > 0 ? fmt::format("; {} failed, and their rows say why", failures) : "");
    if (Progress::interrupted()) {
        fmt::print(stderr, "Interrupted. The same command resumes the sweep.\n");
        return ExitStatus::Interrupted;
    }
    const bool incomplete = given.has("--merge") && outcomes.size() < sweep.grid.size();
    return incomplete || failures == sweep.grid.size() ? ExitStatus::RunFailed : ExitStatus::Done;
}

} // namespace

Command convergeCommand() {
    return {"converge",
            "Run a case on several meshes, and print the error and its order as CSV",
            true,
            {{"--cells", "N,N,...", "The meshes; 50,100,200,400 unless given"},
             {"--out", "FILE", "Write the table to a file instead"}},
            runConvergeCommand};
}

Command sweepCommand() {
    return {"sweep",
            "Run a case over the values of one or two keys, and write DIR/sweep.csv",
            true,
            {{"--vary", "KEY=FROM:TO:COUNT", "A key and its values; add :log for even ratios. Once or twice",
              Presence::Repeated},
             {"--out", "DIR", "Where the table goes. Runs that are already there are not repeated",
              Presence::Required},
             {"--errors", "", "Check each run, and give every result a column NAME_error", Presence::Switch},
             {"--shard", "I/N", "Do only part I of N, for GNU parallel or a Slurm array"},
             {"--merge", "DIR", "Run nothing, and take the runs that shards have left in this folder",
              Presence::Repeated},
             {"--jobs", "N", "Runs at a time; one for each core unless given"}},
            runSweepCommand};
}

} // namespace shockscope::app
