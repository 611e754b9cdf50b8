#pragma once
// The released path of this header.

#include "solver/analysis/results/nozzle_figures.h" // IWYU pragma: export
