#pragma once
// The released path of this header.

#include "solver/analysis/results/shock_arrival.h" // IWYU pragma: export
