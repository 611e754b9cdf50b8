#pragma once
// The released path of this header.

#include "solver/analysis/fields/field.h" // IWYU pragma: export
