#pragma once
// The limits of a case. Each is checked before the work that it bounds, and throws InputError.

#include "solver/io/case/entry.h"

namespace shockscope {

void checkByteCount(std::string_view text, const std::string& file);

/// What toml++ must not be given: it recurses without a limit, and searches some tables one by one.
void checkTomlShape(std::string_view text, const std::string& file);

/// The counts of regions, probes and parameters, and the size of every formula, before any is compiled.
void checkCaseSize(const Entry& root);

} // namespace shockscope
