#pragma once

#include "solver/analysis/checking/check.h"
#include "solver/analysis/checking/density_gap.h"
#include "solver/analysis/studies/watched_run.h"

#include <optional>
#include <string>
#include <vector>

namespace shockscope {

struct ErrorEstimate {
    std::optional<DensityGap> density; ///< nothing if every other run failed
    std::string basis;                 ///< what the run was compared with
    std::string failure;               ///< of the last other run that failed
    /// The estimate rests on a quarrel between two schemes that a finer mesh does not promise to end.
    std::optional<std::string> dissentingScheme;
    std::vector<std::string> hardwareDoubts = {};
    std::vector<RunResult> results = {};
    std::vector<OtherMesh> otherMeshes = {};
};

/// Of the latest frame, from the exact solution or from other runs. Nothing if the watcher stops it.
std::optional<ErrorEstimate> estimateError(const Snapshot& run, const Execution& execution,
                                           const Watcher& watcher);

} // namespace shockscope
