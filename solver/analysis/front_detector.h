#pragma once
// The released path of this header.

#include "solver/analysis/running/front_detector.h" // IWYU pragma: export
