#pragma once
// Results in words, with no more digits than they have earned.

#include "solver/analysis/results/results.h"
#include "ui/values/scene.h"

namespace shockscope::ui {

/// The results of the run on show. Each has its error, if the check has judged that same value.
std::vector<RunResult> shownResults(const Scene& scene);

/// The one that it is shown and typed in.
Unit unitOf(const RunResult& result, const DisplayUnits& units);

/// Such as "834 ± 6 kPa". The error is left out where it would not change the digits shown.
QString formatResult(const RunResult& result, const DisplayUnits& units);

} // namespace shockscope::ui
