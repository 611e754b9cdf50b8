#include "solver/analysis/fields/space_time.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

/// Stand for the two ends of the gas among the ids of fronts.
constexpr int leftEndId = -1;
constexpr int rightEndId = -2;
/// The faces of pistons count down from this.
constexpr int firstFaceId = -3;

/// Keeps a sample this share of its stretch away from the jumps that bound it, and so on its own side of
/// them.
constexpr double stretchInset = 1e-7;

/// A sample within this share of the spacing of an end of the gas is on it, whatever the rounding.
constexpr double onEnd = 1e-6;

/// A front that the gas on its two sides can be told apart by.
bool dividesFlow(FrontKind kind, bool detected) {
    return !detected && kind != FrontKind::Sonic;
}

struct Bound {
    int id = 0;
    double x = 0;
};

/// `bounds` are by rising x, and stay so.
void addFaces(std::vector<Bound>& bounds, const std::vector<PistonBody>& pistons) {
    int id = firstFaceId;
    for (const PistonBody& piston : pistons) {
        for (const double x : {piston.rear, piston.front}) {
            bounds.insert(std::ranges::upper_bound(bounds, x, {}, &Bound::x), {id--, x});
        }
    }
}

std::vector<Bound> boundsOf(const Frame& frame) {
    std::vector<Bound> bounds{{leftEndId, frame.profile.left}};
    for (const Front& front : frame.fronts) {
        if (dividesFlow(front.kind, front.detected)) {
            bounds.push_back({front.id, front.x});
        }
    }
    addFaces(bounds, frame.profile.pistons);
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

/// Even places along a profile, which keep to the stretch from `least` to `most`.
struct Places {
    double first = 0;
    double spacing = 1;
    double least = 0;
    double most = 0;
    std::size_t count = 0;
};

/// An interval of a profile spans a few samples, now more and now fewer. Writing this many at once, for the
/// next interval to write over, spares a branch that cannot be predicted.
constexpr std::size_t samplesAtOnce = 8;

void writeRamp(float* out, std::size_t count, double first, double rise) {
    constexpr std::array<float, samplesAtOnce> offsets{0, 1, 2, 3, 4, 5, 6, 7};
    for (std::size_t i = 0; i < count; i += samplesAtOnce) {
        const auto start = float(first + rise * long(i));
        for (std::size_t k = 0; k < samplesAtOnce; ++k) {
            out[i + k] = start + float(rise) * offsets[k];
        }
    }
}

/// `out` has room for `samplesAtOnce` more than the places.
template <class Wanted>
void sampleProfile(Wanted field, const Profile& profile, const Places& places, float* out) {
    const auto& points = profile.points;
    const bool hasPistonCells = profile.hasPistonCells();
    const double perSpacing = 1 / places.spacing;
    auto b = profile.firstBeyond(std::clamp(places.first, places.least, places.most));
    for (std::size_t done = 0;; ++b) {
        const bool isLast = b == points.end() || b->x > places.most;
        const double reach = isLast ? HUGE_VAL : (b->x - places.first) * perSpacing;
        const std::size_t until =
            reach < long(places.count) ? long(reach) + long(long(reach) < reach) : places.count;
        if (until > done) {
            const ProfilePoint& before = b == points.begin() ? *b : *(b - 1);
            const ProfilePoint& after = b == points.end() ? before : *b;
            const ProfilePoint& from = hasPistonCells && before.state.rho == 0 ? after : before;
            const ProfilePoint& to = hasPistonCells && after.state.rho == 0 ? before : after;
            const double value = valueOf(field, profile, from);
            const double slope = to.x > from.x ? (valueOf(field, profile, to) - value) / (to.x - from.x) : 0;
            const double x = places.first + long(done) * places.spacing;
            writeRamp(out + done, until - done, value + slope * (x - from.x), slope * places.spacing);
            done = until;
        }
        if (done == places.count) {
            return;
        }
    }
}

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
    for (std::size_t i = 0; i < std::min(before->profile.pistons.size(), after->profile.pistons.size());
         ++i) {
        const PistonBody& a = before->profile.pistons[i];
        const PistonBody& b = after->profile.pistons[i];
        m_pistons.push_back({std::lerp(a.rear, b.rear, weight), std::lerp(a.front, b.front, weight)});
    }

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
    addFaces(bounds, m_pistons);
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
    const auto clamped = [&](double index) {
        return std::size_t(std::clamp(index, 0.0, double(values.size())));
    };
    std::size_t from = clamped(std::ceil((m_left - first) / spacing - onEnd));
    const std::size_t end = std::max(from, clamped(std::floor((m_right - first) / spacing + onEnd) + 1));
    constexpr float withoutGas = std::numeric_limits<float>::quiet_NaN();
    std::fill(values.begin(), values.begin() + from, withoutGas);
    std::fill(values.begin() + end, values.end(), withoutGas);
    std::fill(values.begin() + from, values.begin() + end, 0.0F);
    std::vector<float> ofFrame(end - from + samplesAtOnce);
    for (const Stretch& stretch : m_stretches) {
        const std::size_t until =
            std::clamp(clamped(std::ceil((stretch.until - first) / spacing)), from, end);
        for (std::size_t side = 0; side < 2; ++side) {
            const auto weight = float(side == 0 ? 1 - stretch.weight : stretch.weight);
            if (weight == 0) {
                continue;
            }
            const Warp& warp = stretch.warps[side];
            const Places places{warp.offset + warp.scale * (first + from * spacing), warp.scale * spacing,
                                warp.least, warp.most, until - from};
            const auto sampleFrame = [&](auto wanted) {
                sampleProfile(wanted, m_frames[side]->profile, places, ofFrame.data());
            };
            isSpecies(field) ? sampleFrame(field) : withField(field, sampleFrame);
#pragma omp simd
            for (std::size_t i = from; i < until; ++i) {
                values[i] += weight * ofFrame[i - from];
            }
        }
        from = until;
    }
    for (const PistonBody& piston : m_pistons) {
        std::fill(values.begin() + clamped(std::ceil((piston.rear - first) / spacing)),
                  values.begin() + clamped(std::ceil((piston.front - first) / spacing)), withoutGas);
    }
}

} // namespace shockscope
