#include "solver/schemes/standing_front.h"

#include <algorithm>

namespace shockscope {

Front standingFront(const Nozzle& nozzle, int id, FrontKind kind, double z, const State& ahead,
                    const State& behind) {
    const bool rightward = nozzle.direction > 0;
    return {.id = id,
            .kind = kind,
            .family = rightward ? Family::Left : Family::Right,
            .x = nozzle.direction * z,
            .left = rightward ? ahead : behind,
            .right = rightward ? behind : ahead};
}

void insertShocks(Profile& profile, const std::vector<Front>& fronts, const Duct& duct) {
    std::vector<ProfilePoint>& points = profile.points;
    for (const Front& front : fronts) {
        if (front.kind != FrontKind::Shock) {
            continue;
        }
        auto place = std::partition_point(points.begin(), points.end(),
                                          [&](const ProfilePoint& point) { return point.x < front.x; });
        if (place != points.end() && place->x == front.x) {
            place = points.erase(place);
        }
        const double area = duct.area(front.x);
        points.insert(place, {{front.x, area, front.left}, {front.x, area, front.right}});
    }
}

} // namespace shockscope
