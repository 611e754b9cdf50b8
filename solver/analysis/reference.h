#pragma once
// The released path of this header.

#include "solver/analysis/results/reference.h" // IWYU pragma: export
