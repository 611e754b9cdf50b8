#pragma once
// The released path of this header.

#include "solver/analysis/fields/composition.h" // IWYU pragma: export
