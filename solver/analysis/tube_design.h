#pragma once
// The released path of this header.

#include "solver/analysis/design/tube_design.h" // IWYU pragma: export
