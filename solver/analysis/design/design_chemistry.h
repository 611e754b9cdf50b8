#pragma once
// What the test gas of a designed shot does if it can burn.

#include "solver/analysis/design/detonation.h"
#include "solver/analysis/studies/watched_run.h"
#include "solver/chemistry/ignition.h"
#include "solver/chemistry/znd.h"
#include "solver/io/design_files.h"

namespace shockscope {

struct DesignChemistry {
    std::optional<ChapmanJouguet> detonation; ///< of the fill

    // The rest need a mechanism.
    std::optional<chemistry::ZndProfile> structure; ///< of that detonation
    std::optional<chemistry::Ignition> ignition;    ///< in state 5
    double ignitionSeconds = 0;                     ///< spent on that
    std::optional<double> testTime;                 ///< of a tube of the given size, without losses
    std::vector<std::string> warnings;
};

/// Of a request with a mechanism. Throws InputError, whose key is driven, ignition or p5_rise.
void checkChemistry(const DesignRequest& request);

/// Nothing if the watcher stops it. Throws InputError, as checkChemistry() and designCase() do.
std::optional<DesignChemistry> designChemistry(const TubeDesign& design, const DesignRequest& request,
                                               const TubeSize& size, const Watcher& watcher = {});

struct DelayPoint {
    double T = 0;
    double delay = 0;
};

/// The delays at the design's p₅, for the temperatures around its T₅ at which the gas ignites. The request
/// has a mechanism. Nothing if the watcher stops it.
std::optional<std::vector<DelayPoint>> delayCurve(const TubeDesign& design, const DesignRequest& request,
                                                  const Watcher& watcher = {});

} // namespace shockscope
