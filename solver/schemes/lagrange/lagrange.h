#pragma once
// The completely conservative schemes of Popov and Samarskii, Zh. vychisl. Mat. mat. Fiz. 16(6), 1976.
// Equation numbers in this folder are theirs.

#include "solver/schemes/scheme_info.h"

namespace shockscope {

SchemeInfo lagrangeScheme();

} // namespace shockscope
