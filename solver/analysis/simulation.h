#pragma once
// The released path of this header.

#include "solver/analysis/running/simulation.h" // IWYU pragma: export
