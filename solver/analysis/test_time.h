#pragma once
// The released path of this header.

#include "solver/analysis/results/test_time.h" // IWYU pragma: export
