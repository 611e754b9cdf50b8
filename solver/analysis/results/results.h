#pragma once
// The table of results: the numbers that people read off a run. The summary, the panels, sweeps, the check
// and Python all take them from here.

#include "solver/analysis/running/snapshot.h"
#include "solver/model/units.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shockscope {

enum class ResultGroup { Shot, Hardware, Probe, Nozzle };

struct RunResult {
    std::string name; ///< as in summary.json
    std::string label;
    std::string help;
    ResultGroup group = ResultGroup::Shot;
    Dimension dimension = Dimension::None;

    std::optional<double> value = std::nullopt; ///< in SI; empty if the run does not have it, or not yet
    std::optional<double> error = std::nullopt; ///< numerical, as the check estimates it
    /// What its error is judged against: its own size, unless it may well be zero.
    double scale = 0;
    /// The part of its error that this run shows by itself, and that no second run would.
    double readingError = 0;
    std::optional<double> time = std::nullopt; ///< of the moment that it tells of

    /// A specific impulse has the dimension of a time, but is always given in seconds.
    bool isImpulse() const { return group == ResultGroup::Nozzle && dimension == Dimension::Time; }

    /// Zero if it has no error.
    double relativeError() const { return error && scale > 0 ? *error / scale : 0; }
};

/// The results that a run of the case may come to have, without values.
std::vector<RunResult> resultsOf(const Case& problem);

/// The same rows, with the values that the run has. A nozzle's are those of `frame`, or else of the latest.
std::vector<RunResult> resultsOf(const Snapshot& run, const Frame* frame = nullptr);

/// Null if there is none of that name.
const RunResult* findResult(const std::vector<RunResult>& results, std::string_view name);

} // namespace shockscope
