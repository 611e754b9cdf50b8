#pragma once
// The released path of this header.

#include "solver/analysis/checking/check.h" // IWYU pragma: export
