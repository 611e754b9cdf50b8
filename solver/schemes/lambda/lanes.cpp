#include "solver/schemes/lambda/lanes.h"

#include "solver/schemes/lambda/sweep.h"

#include <algorithm>
#include <cassert>

namespace shockscope::lambda {
namespace {

/// How many nodes from a front, or from an awkward one, a traced characteristic may read: as far as nodes are
/// traced, as far again as it runs in a step, and the width of a cubic.
constexpr int tracedReach = 2 * sweepReach + 3;

/// Fewer nodes than this are quicker to take than to search around.
constexpr int shortestGap = 16;

constexpr std::array everyFamily{Family::Left, Family::Particle, Family::Right};

} // namespace

/// Between two fronts that are not transparent, with only transparent ones between them.
void Lanes::takeNodes(int firstFront, int lastFront, std::span<const int>& awkwardNodes) {
    const Field& field = *m_before;
    const NodeRange all =
        field.mesh.between(field.fronts[firstFront].x, field.fronts[lastFront].x, Zone::shortestInterval);
    const RealGas* real = field.fronts[firstFront].right.real;
    int next = all.first;
    const auto take = [&](int first, int last) {
        for (next = std::max(next, first); next <= std::min(last, all.last); ++next) {
            m_nodes.push_back(pointOf(field.mesh.x(next), field.node(next, real)));
        }
    };
    for (int zone = firstFront; zone < lastFront && next <= all.last; ++zone) {
        const NodeRange nodes = field.nodesOf(zone);
        take(nodes.first - 1, nodes.count() < std::max(narrowFan, 2 * tracedReach + shortestGap)
                                  ? nodes.last
                                  : nodes.first + tracedReach - 1);
        for (; !awkwardNodes.empty() && awkwardNodes.front() <= nodes.last;
             awkwardNodes = awkwardNodes.subspan(1)) {
            take(awkwardNodes.front() - tracedReach, awkwardNodes.front() + tracedReach);
        }
        take(nodes.last - tracedReach + 1, nodes.last);
    }
}

void Lanes::layTrack(Family family, Track& track) {
    const std::vector<Tracked>& fronts = m_before->fronts;
    const double dx = m_before->mesh.dx;
    const std::size_t most = m_nodes.size() + 2 * fronts.size();
    track.points.resize(std::max(most, track.points.size()));
    track.steadyRises.resize(track.points.size());
    track.bounds.assign(1, 0);
    track.lanes.clear();
    Point* end = track.points.data();
    const Point* node = m_nodes.data();
    for (int k = 1; k < std::ssize(fronts); ++k) {
        if (!bounds(fronts[k], family)) {
            continue;
        }
        const Tracked& left = fronts[track.bounds.back()];
        const Tracked& right = fronts[k];
        Point* begin = end;
        *end++ = pointOf(left.x, left.right);
        while (node->x <= left.x + Zone::shortestInterval * dx) {
            ++node;
        }
        for (const double limit = right.x - Zone::shortestInterval * dx; node->x < limit;) {
            *end++ = *node++;
        }
        *end++ = pointOf(right.x, right.left);
        track.lanes.emplace_back(*m_setting, family, left, right, std::span(begin, end),
                                 &track.steadyRises[begin - track.points.data()], dx, m_dt);
        track.bounds.push_back(k);
    }
}

void Lanes::lay(const Setting& setting, const Field& before, std::span<const int> awkwardNodes, double dt) {
    assert(before.fronts.front().role == Role::End && before.fronts.back().role == Role::End);
    assert(std::ranges::is_sorted(before.fronts, {}, &Tracked::x));
    m_setting = &setting;
    m_before = &before;
    m_dt = dt;
    m_nodes.clear();
    for (int first = 0, k = 1; k < std::ssize(before.fronts); ++k) {
        if (!before.fronts[k].isTransparent()) {
            if (!before.isEmpty(first)) {
                takeNodes(first, k, awkwardNodes);
            }
            first = k;
        }
    }
    m_nodes.push_back({.x = HUGE_VAL}); // ends every search
    for (std::size_t f = 0; f < everyFamily.size(); ++f) {
        layTrack(everyFamily[f], m_tracks[f]);
    }
}

void Lanes::follow(const std::vector<Tracked>& fronts) {
    assert(fronts.size() == m_before->fronts.size());
    m_fronts = &fronts;
    m_zones.resize(fronts.size());
    for (std::size_t f = 0; f < everyFamily.size(); ++f) {
        Track& track = m_tracks[f];
        std::size_t left = 0;
        std::size_t passed = 0;
        for (std::size_t k = 1; k < fronts.size(); ++k) {
            m_zones[k - 1].lanes[f] = &track.lanes[passed];
            if (bounds(fronts[k], everyFamily[f])) {
                track.lanes[passed].follow(fronts[left], fronts[k]);
                m_zones[k].oldFront = track.bounds[++passed];
                left = k;
            }
        }
    }
}

} // namespace shockscope::lambda
