#include "solver/analysis/recording/path_recorder.h"

#include "solver/analysis/recording/thinning.h"
#include "solver/analysis/running/front_strength.h"

#include <algorithm>

namespace shockscope {
namespace {

constexpr std::size_t mostPathPoints = 300'000; // 22 MB, and as much again in spare capacity
constexpr std::size_t mostPointsOfOnePath = 2048;
constexpr std::size_t mostClosedPaths = 20'000;

PathPoint pathPoint(double time, const Front& front) {
    return {time, front.x, front.speed, front.left, front.right};
}

const Event* eventListing(int id, const std::vector<Event>& events, std::vector<int> Event::* list) {
    const auto found = std::find_if(events.begin(), events.end(), [&](const Event& event) {
        return std::find((event.*list).begin(), (event.*list).end(), id) != (event.*list).end();
    });
    return found == events.end() ? nullptr : &*found;
}

/// Where waves cross or ripple, a detector sees fronts for a few frames, and the edges of fans most readily.
bool isFlicker(const FrontPath& path) {
    const bool isJump = path.kind == FrontKind::Shock || path.kind == FrontKind::Contact;
    return path.detected && path.points.size() < (isJump ? 3U : 12U);
}

/// A strong shock that crosses many weak waves is many short paths, and none of them may be dropped.
double worth(const FrontPath& path) {
    constexpr double ofAnyFront = 0.05;
    const PathPoint& last = path.points.back();
    const double strength = ofAnyFront + jumpStrength(path.kind, last.left, last.right);
    return (last.time - path.points.front().time) * strength * strength;
}

} // namespace

const std::vector<Stretch>& PathRecorder::follow(double time, const std::vector<Front>& fronts,
                                                 const std::vector<Event>& events) {
    m_stretches.clear();
    ++m_looks;
    for (const Front& front : fronts) {
        const auto found = m_open.find(front.id);
        const bool born = found == m_open.end();
        OpenPath& path = born ? open(time, front, events) : found->second;
        m_stretches.push_back({path.front, path.time, front, time, born});
        path.front = front;
        path.time = time;
        path.lastLook = m_looks;
    }
    for (auto entry = m_open.begin(); m_open.size() > fronts.size() && entry != m_open.end();) {
        if (entry->second.lastLook == m_looks) {
            ++entry;
        } else {
            close(entry->second, events);
            entry = m_open.erase(entry);
        }
    }
    keepWithinBudget();
    return m_stretches;
}

PathRecorder::OpenPath& PathRecorder::open(double time, const Front& front,
                                           const std::vector<Event>& events) {
    OpenPath& opened = m_open[front.id];
    opened = {
        {front.id, front.kind, front.family, front.leftGas, front.rightGas, front.detected, {}}, front, time};
    if (const Event* birth = eventListing(front.id, events, &Event::outgoing)) {
        opened.front.x = birth->x;
        opened.time = birth->time;
    }
    extend(opened);
    return opened;
}

void PathRecorder::close(OpenPath& ended, const std::vector<Event>& events) {
    if (const Event* end = eventListing(ended.front.id, events, &Event::incoming)) {
        Front last = ended.front;
        last.x = end->x;
        m_stretches.push_back({ended.front, ended.time, last, end->time});
        ended.front = last;
        ended.time = end->time;
    }
    extend(ended);
    if (isFlicker(ended.path)) {
        m_points -= ended.path.points.size();
        return;
    }
    ended.path.points.shrink_to_fit();
    m_closed.push_back(std::make_shared<const FrontPath>(std::move(ended.path)));
}

void PathRecorder::extend(OpenPath& open) {
    std::vector<PathPoint>& points = open.path.points;
    if (!points.empty() && points.back().time >= open.time) {
        return;
    }
    points.push_back(pathPoint(open.time, open.front));
    ++m_points;
    if (points.size() > mostPointsOfOnePath) {
        m_points -= points.size();
        halve(points);
        m_points += points.size();
    }
}

void PathRecorder::mark() {
    for (auto& [id, open] : m_open) {
        extend(open);
    }
}

void PathRecorder::keepWithinBudget() {
    if (m_closed.size() > mostClosedPaths) {
        std::stable_sort(m_closed.begin(), m_closed.end(),
                         [](const auto& a, const auto& b) { return worth(*a) > worth(*b); });
        while (m_closed.size() > mostClosedPaths / 2) {
            m_points -= m_closed.back()->points.size();
            m_closed.pop_back();
        }
        m_dropped = true;
    }
    if (m_points <= mostPathPoints) {
        return;
    }
    m_points = 0;
    const auto thin = [this](FrontPath& path) {
        halve(path.points);
        path.points.shrink_to_fit();
        m_points += path.points.size();
    };
    for (auto& closed : m_closed) {
        FrontPath thinner = *closed;
        thin(thinner);
        closed = std::make_shared<const FrontPath>(std::move(thinner));
    }
    for (auto& [id, open] : m_open) {
        thin(open.path);
    }
}

std::vector<std::shared_ptr<const FrontPath>> PathRecorder::paths() const {
    auto all = m_closed;
    for (const auto& [id, open] : m_open) {
        FrontPath path = open.path;
        if (path.points.back().time < open.time) {
            path.points.push_back(pathPoint(open.time, open.front));
        }
        if (!isFlicker(path)) {
            all.push_back(std::make_shared<const FrontPath>(std::move(path)));
        }
    }
    std::sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a->id < b->id; });
    return all;
}

} // namespace shockscope
