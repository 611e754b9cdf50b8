#pragma once
// Which gas each end supplies. All throw InputError.

#include "solver/io/case/entry.h"
#include "solver/model/case.h"

namespace shockscope {

/// The gas that would enter through an end with the gas `beside` in front of it.
Gas readSuppliedGas(const Entry& root, std::string_view side, const Gas& beside);

/// Sets the gases of the ends, in a case that has its regions.
void readSuppliedGases(const Entry& root, Case& problem);

} // namespace shockscope
