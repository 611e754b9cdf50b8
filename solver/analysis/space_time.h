#pragma once
// The released path of this header.

#include "solver/analysis/fields/space_time.h" // IWYU pragma: export
