#pragma once
// Why a result on show should not be believed.

#include "solver/analysis/checking/check.h"
#include "ui/values/scene.h"

#include <QString>

#include <vector>

namespace shockscope::ui {

/// A smaller estimate is of round-off, or of the check's own interpolation.
constexpr double leastStatedError = 1e-4;

struct CheckedRun {
    double time = 0;
    Check check;
};

struct Doubt {
    QString brief; ///< a few words
    QString explanation;
};

/// The gravest first. Those that the frame itself shows do not wait for the check.
std::vector<Doubt> doubtsAbout(const Scene& scene);

/// Of the result with the largest error, or of the density if that is worse: "p₅: error about 0.25 %".
QString describeWorstError(const Check& check);

/// Two digits, as in "0.25 %".
QString formatPercent(double share);

/// Whether its relative error is a share of its own value. One that may be zero has another scale.
bool isJudgedByItself(const RunResult& result);

} // namespace shockscope::ui
