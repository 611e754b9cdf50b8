#include "solver/analysis/running/reaction_fronts.h"

#include "solver/chemistry/species_profile.h"

namespace shockscope {

std::vector<Front> reactionFronts(const Profile& profile) {
    constexpr double shareOfHighest = 0.25;
    constexpr double leastRelease = 0.3; // of the thermal energy, in the time that sound takes along the duct
    constexpr int reach = 6;             // in points: a peak is the highest so far to each side
    if (!profile.species || profile.species->heating.empty()) {
        return {};
    }
    const std::vector<float>& heating = profile.species->heating;
    const int last = static_cast<int>(heating.size()) - 1;
    const double least = shareOfHighest * std::ranges::max(heating);
    std::vector<Front> fronts;
    for (int i = 0; i <= last; ++i) {
        const int from = std::max(i - reach, 0);
        const int to = std::min(i + reach, last);
        if (heating[i] <= least ||
            std::max_element(heating.begin() + from, heating.begin() + to + 1) != heating.begin() + i) {
            continue;
        }
        const ProfilePoint& point = profile.points[i];
        const double transit = (profile.right - profile.left) / soundSpeed(profile.gasOf(point), point.state);
        const bool isPeak = std::min(heating[from], heating[to]) < 0.99 * heating[i];
        if (isPeak && heating[i] * transit > leastRelease) {
            const ProfilePoint& left = profile.points[from];
            const ProfilePoint& right = profile.points[to];
            fronts.push_back({0, FrontKind::Reaction, Family::Particle, point.x, 0, left.state, right.state,
                              left.gas, right.gas, true});
        }
    }
    return fronts;
}

/// A front of spontaneous ignition has no law for its speed, so the nearest within reach is taken.
void followReactionFronts(std::vector<Front>& fronts, const std::vector<Front>& earlier, double elapsed,
                          double spacing, int& nextId) {
    constexpr double overSound = 10;
    constexpr double trustInSpeed = 0.2; // a place is known only to a cell
    for (Front& front : fronts) {
        double nearest = 4 * spacing + overSound * elapsed * std::sqrt(front.left.p / front.left.rho);
        for (const Front& old : earlier) {
            if (old.kind == FrontKind::Reaction && std::abs(front.x - old.x) < nearest && elapsed > 0 &&
                std::ranges::count(fronts, old.id, &Front::id) == 0) {
                nearest = std::abs(front.x - old.x);
                front.id = old.id;
                front.speed = std::lerp(old.speed, (front.x - old.x) / elapsed, trustInSpeed);
            }
        }
        front.id = front.id != 0 ? front.id : nextId++;
    }
}

} // namespace shockscope
