#pragma once

#include "solver/schemes/lambda/field.h"

#include <span>
#include <utility>

namespace shockscope::lambda {

/// Ends, junctions, corners in the entropy and the inner rays of a fan are the scheme's own affair.
inline bool isReported(const Tracked& front) {
    switch (front.role) {
    case Role::Shock:
    case Role::Contact:
    case Role::Rim:
        return true;
    case Role::Edge:
        return front.family != Family::Particle && front.part != Part::Inner;
    case Role::End:
    case Role::Junction:
    case Role::Face:
        break;
    }
    return false;
}

/// Gives fronts their ids, and notes where they begin and end.
class Registry {
public:
    int newId() { return ++m_lastId; }

    /// Numbers those of `outgoing` that have no id yet. A front in both lists just passes through.
    void record(EventKind kind, double time, double x, std::span<const Tracked> incoming,
                std::span<Tracked> outgoing);

    std::size_t eventCount() const { return m_events.size(); }
    /// Forgets the events of a step that failed.
    void keepEvents(std::size_t count) { m_events.resize(count); }
    std::vector<Event> takeEvents() { return std::exchange(m_events, {}); }

private:
    int m_lastId = 0;
    std::vector<Event> m_events;
};

/// Swaps `count` fronts, from `first` on, for the waves that they break into.
void replaceByBurst(Field& field, int first, int count, std::vector<Tracked> waves, Registry& registry);

} // namespace shockscope::lambda
