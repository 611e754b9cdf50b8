#pragma once
// The released path of this header.

#include "solver/analysis/running/history.h" // IWYU pragma: export
