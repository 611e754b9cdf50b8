#pragma once
// Why a result on show should not be believed.

#include "solver/analysis/checking/check.h"
#include "ui/values/scene.h"

#include <QString>

#include <vector>

namespace shockscope::ui {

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

/// Two digits, as in "0.25 %".
QString formatPercent(double share);

} // namespace shockscope::ui
