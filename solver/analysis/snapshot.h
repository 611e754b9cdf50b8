#pragma once
// The released path of this header.

#include "solver/analysis/running/snapshot.h" // IWYU pragma: export
