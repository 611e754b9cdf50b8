#pragma once

#include "solver/schemes/lambda/lanes.h"

namespace shockscope::lambda {

/// Fills the nodes of `after`, whose fronts are already in place, one for each front of `before`.
/// Most nodes are swept. Those near a front, in a narrow fan, or listed as awkward are traced, in one family
/// or all. The spare nodes of `before` are used as scratch.
void advanceNodes(const Lanes& lanes, Field& before, Field& after, const std::vector<int>& awkwardNodes);

/// Kept for programs written against 0.2.0: the same, with lanes of its own.
void advanceNodes(const Setting& setting, Field& before, Field& after, const std::vector<int>& awkwardNodes,
                  double dt);

} // namespace shockscope::lambda
