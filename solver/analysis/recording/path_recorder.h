#pragma once

#include "solver/analysis/running/history.h"

#include <unordered_map>

namespace shockscope {

/// The stretch of a front's path between two looks at the flow, or between a look and an event.
struct Stretch {
    Front from;
    double fromTime = 0;
    Front to;
    double toTime = 0;
    bool first = false; ///< whether the front was born at `from`
};

/// Joins the fronts of successive steps into paths that begin and end on their events.
class PathRecorder {
public:
    /// Follows the fronts to `time`, through the `events` since the last call. Returns how each has moved.
    const std::vector<Stretch>& follow(double time, const std::vector<Front>& fronts,
                                       const std::vector<Event>& events);

    /// Makes the present place of every front a point of its path.
    void mark();

    /// By rising id, each up to the present.
    std::vector<std::shared_ptr<const FrontPath>> paths() const;

    /// Whether short-lived paths have been dropped to keep within the budget.
    bool hasDroppedPaths() const { return m_dropped; }

private:
    struct OpenPath {
        FrontPath path;
        Front front;
        double time = 0;
        long lastLook = 0;
    };

    OpenPath& open(double time, const Front& front, const std::vector<Event>& events);
    void close(OpenPath& ended, const std::vector<Event>& events);
    void extend(OpenPath& open);
    void keepWithinBudget();

    std::unordered_map<int, OpenPath> m_open;
    std::vector<std::shared_ptr<const FrontPath>> m_closed;
    std::vector<Stretch> m_stretches;
    std::size_t m_points = 0;
    long m_looks = 0;
    bool m_dropped = false;
};

} // namespace shockscope
