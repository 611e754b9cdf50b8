#pragma once

#include "ui/values/case_edit.h"

namespace shockscope::ui {

struct MovableKey {
    QString label;
    std::string key;
};

/// The controls that a fit is offered: the parameters, and those fills, ends and losses that are plain
/// numbers.
std::vector<MovableKey> movableKeys(const ShownCase& shown);

} // namespace shockscope::ui
