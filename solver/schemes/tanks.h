#pragma once
// A tank is a reservoir whose state is advanced between steps, by what the scheme has drawn through its end.
// So one class serves every scheme that marches.

#include "solver/schemes/scheme_info.h"

namespace shockscope {

/// The scheme on a case, inside the tanks of its ends if it has any. Throws InputError or NumericalFailure.
std::unique_ptr<Scheme> createWithTanks(const SchemeInfo& info, const Case& problem,
                                        const Execution& execution);

} // namespace shockscope
