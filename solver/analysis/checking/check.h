#pragma once
// A run's estimate of its own error. docs/methods/check.md has the method, and how well it does.

#include "solver/analysis/results/results.h"
#include "solver/analysis/studies/watched_run.h"

#include <optional>
#include <string>
#include <vector>

namespace shockscope {

/// The probes of a run on another mesh. The error of a trace is about `errorPerGap` times its gap from these.
struct OtherMesh {
    std::vector<std::shared_ptr<const ProbeTrace>> probes;
    double errorPerGap = 0;
};

struct Check {
    /// The estimated mean error of density, over the mean density. Nothing if no second opinion could be had.
    std::optional<double> error;
    std::string basis;    ///< what the run was compared with, such as "muscl on 100 cells"
    double worstX = 0;    ///< where the two differ most
    Drift drift;          ///< of the frame that was checked
    int refinedCells = 0; ///< a finer mesh to try next; 0 where more cells would not help, or are not allowed
    /// Sentences for the user, each with a place and a remedy. There are none for a good result.
    std::vector<std::string> warnings;
    /// The table of results, with an error beside each value.
    std::vector<RunResult> results = {};
    /// For the errors of the probes' traces. Empty if the case has no probe.
    std::vector<OtherMesh> otherMeshes = {};

    /// The result with the largest relative error. Null if there is none.
    const RunResult* worstResult() const;
};

/// Whether its error is large enough to be warned of.
bool isDoubtful(const RunResult& result);

/// Checks the latest frame of a run, finished or not. It shares nothing that changes, so any thread may call
/// it. Nothing if the watcher stops it, or if there is no answer to check: the run has failed, has taken no
/// step, or its sweeps have not converged.
std::optional<Check> checkRun(const Snapshot& run, const Execution& execution = {},
                              const Watcher& watcher = {});

} // namespace shockscope
