#pragma once
// The released path of this header.

#include "solver/analysis/running/start.h" // IWYU pragma: export
