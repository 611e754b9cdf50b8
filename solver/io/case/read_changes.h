#pragma once

#include "solver/io/case/entry.h"
#include "solver/model/case.h"

namespace shockscope {

/// Completes a case with its changes. Those of a valve become part of its law of opening. Throws InputError
/// for a change that cannot act.
void addChanges(const Entry& root, Case& problem);

} // namespace shockscope
