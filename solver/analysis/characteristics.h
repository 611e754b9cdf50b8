#pragma once
// The released path of this header.

#include "solver/analysis/fields/characteristics.h" // IWYU pragma: export
