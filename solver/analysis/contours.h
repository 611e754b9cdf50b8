#pragma once
// The released path of this header.

#include "solver/analysis/fields/contours.h" // IWYU pragma: export
