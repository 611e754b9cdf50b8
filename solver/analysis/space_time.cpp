#include "solver/analysis/space_time.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

/// Stand for the two ends of the gas among the ids of fronts.
constexpr int leftEndId = -1;
constexpr int rightEndId = -2;

/// Keeps a sample this share of its stretch away from the jumps that bound it, and so on its own side of
/// them.
constexpr double stretchInset = 1e-7;

/// A front that the gas on its two sides can be told apart by.
bool dividesFlow(FrontKind kind, bool detected) {
    return !detected && kind != FrontKind::Sonic;
}

struct Bound {
    int id = 0;
    double x = 0;
};

std::vector<Bound> boundsOf(const Frame& frame) {
    std::vector<Bound> bounds{{leftEndId, frame.profile.left}};
    for (const Front& front : frame.fronts) {
        if (dividesFlow(front.kind, front.detected)) {
            bounds.push_back({front.id, front.x});
        }
    }
    bounds.push_back({rightEndId, frame.profile.right});
    return bounds;
}

/// Where the stretch between two bounds stood, if they were neighbours then and had gas between them.
std::optional<std::pair<double, double>> findStretch(const std::vector<Bound>& bounds, int leftId,
                                                     int rightId) {
    const auto found = std::adjacent_find(bounds.begin(), bounds.end(), [=](const Bound& a, const Bound& b) {
        return a.id == leftId && b.id == rightId && b.x > a.x;
    });
    return found == bounds.end() ? std::nullopt : std::optional(std::pair(found->x, (found + 1)->x));
}

std::array<const Frame*, 2> framesAround(const Snapshot& run, double time) {
    const auto& frames = run.history.frames;
    const auto later = std::partition_point(frames.begin(), frames.end(),
                                            [time](const auto& frame) { return frame->time <= time; });
    const Frame* after = later == frames.end() ? run.latest.get() : later->get();
    return {later == frames.begin() ? after : (later - 1)->get(), after};
}

State blend(const State& a, const State& b, double weight) {
    return {a.rho + weight * (b.rho - a.rho), a.u + weight * (b.u - a.u), a.p + weight * (b.p - a.p)};
}

/// Reads a field off a profile at rising x, working the field out once for each interval that it visits.
class FieldReader {
public:
    FieldReader(const Profile& profile, Field field) : m_profile(profile), m_field(field) {}

    double operator()(double x) {
        if (!(x >= m_from && x < m_until)) {
            enterInterval(x);
        }
        return m_value + m_slope * (x - m_origin);
    }

private:
    void enterInterval(double x) {
        constexpr double far = std::numeric_limits<double>::infinity();
        const auto& points = m_profile.points;
        if (x < m_from) {
            m_next = 0;
        }
        // Galloping: the next interval is nearly always close.
        std::size_t reach = 1;
        while (m_next + reach < points.size() && points[m_next + reach].x <= x) {
            m_next += reach;
            reach *= 2;
        }
        const auto last = points.begin() + std::min(m_next + reach, points.size());
        m_next =
            std::partition_point(points.begin() + m_next, last, [x](const auto& p) { return p.x <= x; }) -
            points.begin();

        const ProfilePoint& a = points[std::max<std::size_t>(m_next, 1) - 1];
        const ProfilePoint& b = points[std::min(m_next, points.size() - 1)];
        m_from = m_next == 0 ? -far : a.x;
        m_until = m_next == points.size() ? far : b.x;
        m_origin = a.x;
        m_value = valueOf(m_field, m_profile, a);
        m_slope = b.x > a.x ? (valueOf(m_field, m_profile, b) - m_value) / (b.x - a.x) : 0;
    }

    const Profile& m_profile;
    Field m_field;
    std::size_t m_next = 0;
    double m_from = 0;
    double m_until = 0;
    double m_origin = 0;
    double m_value = 0;
    double m_slope = 0;
};

} // namespace

PathPoint pathPointAt(const FrontPath& path, double time) {
    const auto later = std::partition_point(path.points.begin(), path.points.end(),
                                            [time](const PathPoint& point) { return point.time <= time; });
    if (later == path.points.begin() || later == path.points.end()) {
        return later == path.points.begin() ? path.points.front() : path.points.back();
    }
    const PathPoint& a = *(later - 1);
    const PathPoint& b = *later;
    const double weight = (time - a.time) / (b.time - a.time);
    return {time, std::lerp(a.x, b.x, weight), std::lerp(a.speed, b.speed, weight),
            blend(a.left, b.left, weight), blend(a.right, b.right, weight)};
}

double Slice::Warp::operator()(double x) const {
    return std::clamp(offset + scale * x, least, most);
}

Slice::Slice(const Snapshot& run, double time) : m_time(time), m_frames(framesAround(run, time)) {
    const auto [before, after] = m_frames;
    const double interval = after->time - before->time;
    const double weight = interval > 0 ? std::clamp((time - before->time) / interval, 0.0, 1.0) : 1;
    m_left = std::lerp(before->profile.left, after->profile.left, weight);
    m_right = std::lerp(before->profile.right, after->profile.right, weight);

    for (const auto& path : run.history.paths) {
        if (!path->points.empty() && path->points.front().time <= time && time <= path->points.back().time) {
            m_crossings.push_back({path.get(), pathPointAt(*path, time).x});
        }
    }
    std::stable_sort(m_crossings.begin(), m_crossings.end(),
                     [](const Crossing& a, const Crossing& b) { return a.x < b.x; });
    divideIntoStretches(weight);
}

void Slice::divideIntoStretches(double weight) {
    std::vector<Bound> bounds{{leftEndId, m_left}};
    for (const Crossing& crossing : m_crossings) {
        if (dividesFlow(crossing.path->kind, crossing.path->detected)) {
            bounds.push_back({crossing.path->id, std::clamp(crossing.x, m_left, m_right)});
        }
    }
    bounds.push_back({rightEndId, m_right});

    const std::array recorded{boundsOf(*m_frames[0]), boundsOf(*m_frames[1])};
    for (std::size_t i = 0; i + 1 < bounds.size(); ++i) {
        const Bound& a = bounds[i];
        const Bound& b = bounds[i + 1];
        Stretch stretch{.until = b.x};
        std::array found{false, false};
        for (std::size_t side = 0; side < 2 && b.x > a.x; ++side) {
            if (const auto stood = findStretch(recorded[side], a.id, b.id)) {
                const auto [from, until] = *stood;
                const double scale = (until - from) / (b.x - a.x);
                const double inset = stretchInset * (until - from);
                stretch.warps[side] = {from - scale * a.x, scale, from + inset, until - inset};
                found[side] = true;
            }
        }
        // A stretch that neither frame knows lived between them, and takes the nearer frame as it is.
        const bool later = found[0] == found[1] ? weight > 0.5 : found[1];
        stretch.weight = found[0] && found[1] ? weight : double(later);
        m_stretches.push_back(stretch);
    }
    m_stretches.back().until = std::numeric_limits<double>::infinity();
}

ProfilePoint Slice::at(double x) const {
    const Stretch& stretch = *std::partition_point(m_stretches.begin(), m_stretches.end() - 1,
                                                   [x](const Stretch& s) { return s.until <= x; });
    ProfilePoint point = between(m_frames[0]->profile.at(stretch.warps[0](x)),
                                 m_frames[1]->profile.at(stretch.warps[1](x)), stretch.weight);
    point.x = x;
    return point;
}

void Slice::sample(Field field, double first, double spacing, std::span<float> values) const {
    FieldReader before(m_frames[0]->profile, field);
    FieldReader after(m_frames[1]->profile, field);
    auto stretch = m_stretches.begin();
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double x = first + i * spacing;
        if (x < m_left || x > m_right) {
            values[i] = std::numeric_limits<float>::quiet_NaN();
            continue;
        }
        while (stretch->until <= x) {
            ++stretch;
        }
        const double earlier = before(stretch->warps[0](x));
        values[i] = float(earlier + stretch->weight * (after(stretch->warps[1](x)) - earlier));
    }
}

} // namespace shockscope
