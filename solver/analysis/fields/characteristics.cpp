#include "solver/analysis/fields/characteristics.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

/// A gap of this many spacings takes a new curve. Above 2, both halves stay wider than the first gaps.
constexpr double widestGap = 2.1;

/// Curves closer than this share of the spacing have run into one smeared shock, and one of them ends.
constexpr double narrowestGap = 0.01;

class CharacteristicTracer {
public:
    CharacteristicTracer(const Snapshot& run, Family family, const GridAxis& time, double spacing)
        : m_family(family), m_spacing(spacing) {
        for (std::size_t i = 0; i < time.count && time.at(i) < run.latest->time; ++i) {
            m_slices.emplace_back(run, time.at(i));
        }
        if (!m_slices.empty() && m_slices.size() < time.count) {
            m_slices.emplace_back(run, run.latest->time);
        }
    }

    std::vector<SpaceTimeLine> trace() && {
        if (m_slices.empty()) {
            return {};
        }
        const Slice& start = m_slices.front();
        for (int i = 0; start.left() + (i + 0.5) * m_spacing < start.right(); ++i) {
            m_live.push_back({{start.left() + (i + 0.5) * m_spacing, start.time()}});
        }
        for (std::size_t now = 1; now < m_slices.size(); ++now) {
            advanceTo(now);
            fillGaps(now);
        }
        std::move(m_live.begin(), m_live.end(), std::back_inserter(m_ended));
        return std::move(m_ended);
    }

private:
    double speed(const Slice& slice, double x) const {
        const ProfilePoint point = slice.at(x);
        return point.state.u + sign(m_family) * soundSpeed(slice.gasOf(point), point.state);
    }

    /// The share of a step at which it meets an end of the gas or a shock of its family, if it does.
    std::optional<double> obstacle(const Slice& from, double x0, const Slice& to, double x1) const {
        std::optional<double> first;
        const auto meet = [&](double before, double after) {
            if ((x0 < before) != (x1 < after)) {
                first = std::min(first.value_or(1), (x0 - before) / (x0 - before - x1 + after));
            }
        };
        meet(from.left(), to.left());
        meet(from.right(), to.right());
        for (const auto& [path, x] : to.crossings()) {
            if (path->kind == FrontKind::Shock && path->family == m_family) {
                meet(pathPointAt(*path, from.time()).x, x);
            }
        }
        return first;
    }

    /// Takes a line one step, forward or back, by Heun's rule. False if it has ended on the way.
    bool extend(SpaceTimeLine& line, const Slice& from, const Slice& to) const {
        const double x0 = line.back().x;
        const double dt = to.time() - from.time();
        const double predicted = x0 + dt * speed(from, x0);
        // The speed beyond an obstacle is not this curve's, and would hold it off the shock.
        const double x1 = obstacle(from, x0, to, predicted)
                              ? predicted
                              : 0.5 * (x0 + predicted + dt * speed(to, predicted));
        const auto share = obstacle(from, x0, to, x1);
        line.push_back({std::lerp(x0, x1, share.value_or(1)), from.time() + share.value_or(1) * dt});
        return !share;
    }

    void advanceTo(std::size_t now) {
        std::vector<SpaceTimeLine> going;
        for (SpaceTimeLine& line : m_live) {
            const bool goesOn =
                extend(line, m_slices[now - 1], m_slices[now]) &&
                (going.empty() || line.back().x - going.back().back().x > narrowestGap * m_spacing);
            (goesOn ? going : m_ended).push_back(std::move(line));
        }
        m_live = std::move(going);
    }

    void fillGaps(std::size_t now) {
        const Slice& slice = m_slices[now];
        for (std::size_t i = 0; i <= m_live.size(); ++i) {
            const double from = i == 0 ? slice.left() : m_live[i - 1].back().x;
            const double until = i == m_live.size() ? slice.right() : m_live[i].back().x;
            const double x = 0.5 * (from + until);
            if (until - from > widestGap * m_spacing && slice.at(x).state.rho > 0) {
                m_live.insert(m_live.begin() + i, tracedBack(x, now));
            }
        }
    }

    SpaceTimeLine tracedBack(double x, std::size_t now) const {
        SpaceTimeLine line{{x, m_slices[now].time()}};
        while (now > 0 && extend(line, m_slices[now], m_slices[now - 1])) {
            --now;
        }
        std::reverse(line.begin(), line.end());
        return line;
    }

    Family m_family;
    double m_spacing;
    std::vector<Slice> m_slices;
    std::vector<SpaceTimeLine> m_live; ///< by rising x
    std::vector<SpaceTimeLine> m_ended;
};

} // namespace

std::vector<SpaceTimeLine> characteristics(const Snapshot& run, Family family, const GridAxis& time,
                                           double spacing) {
    return CharacteristicTracer(run, family, time, spacing).trace();
}

} // namespace shockscope
