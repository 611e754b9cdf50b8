#pragma once
// The released path of this header.

#include "solver/analysis/design/design_request.h" // IWYU pragma: export
