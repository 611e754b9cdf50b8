#pragma once
// The ignition of the frozen gas at the end wall, under the pressure that a run has computed there.

#include "solver/analysis/running/snapshot.h"

namespace shockscope {

/// Whether the case has a mechanism for a frozen gas at an end wall.
bool hasWallIgnition(const Case& problem);

/// Works in short steps, since a large mechanism takes seconds.
class WallIgnition {
public:
    /// Null unless the case has one, and its shock has reflected.
    static std::unique_ptr<WallIgnition> of(const Snapshot& run);

    WallIgnition() = default;
    WallIgnition(const WallIgnition&) = delete;
    WallIgnition& operator=(const WallIgnition&) = delete;
    virtual ~WallIgnition() = default;

    /// False once the result stands.
    virtual bool advance() = 0;
    /// Adds the result and its warnings, if it stands.
    virtual void addTo(Snapshot& run) const = 0;
};

} // namespace shockscope
