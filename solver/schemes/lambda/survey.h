#pragma once

#include "solver/schemes/lambda/setting.h"

namespace shockscope::lambda {

/// A place where the flow accelerates through the speed of sound (§11).
struct SonicPoint {
    Family family = Family::Left;
    double x = 0;
    Flow flow;
    GasIndex gas = 0;
};

/// An interval in which a compression has steepened into a shock (§9).
struct Breaking {
    int zone = 0;
    Tracked jump; ///< its place, and the flow on each side
};

/// What a look over all nodes finds between two steps.
struct Survey {
    double fastest = 0;            ///< the greatest |u| + a at a node
    std::vector<int> awkwardNodes; ///< at a sonic point or in a very steep stretch; by rising number
    std::vector<SonicPoint> sonicPoints;
    std::vector<Breaking> breakings; ///< by rising x
};

/// Throws NumericalFailure at a node that is not physical.
Survey survey(const Setting& setting, const Field& field);

} // namespace shockscope::lambda
