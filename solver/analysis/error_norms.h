#pragma once
// The released path of this header.

#include "solver/analysis/results/error_norms.h" // IWYU pragma: export
