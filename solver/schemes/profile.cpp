#include "solver/schemes/profile.h"

#include <algorithm>
#include <cmath>

namespace shockscope {

ProfilePoint between(const ProfilePoint& a, const ProfilePoint& b, double fraction) {
    const auto mix = [fraction](double from, double to) { return from + fraction * (to - from); };
    return {mix(a.x, b.x),
            mix(a.area, b.area),
            {mix(a.state.rho, b.state.rho), mix(a.state.u, b.state.u), mix(a.state.p, b.state.p)},
            fraction < 0.5 ? a.gas : b.gas};
}

ProfilePoint Profile::at(double x) const {
    const auto next = std::partition_point(points.begin(), points.end(),
                                           [x](const ProfilePoint& point) { return point.x <= x; });
    ProfilePoint found;
    if (next == points.begin()) {
        found = points.front();
    } else if (next == points.end()) {
        found = points.back();
    } else {
        const ProfilePoint& last = *(next - 1);
        found = between(last, *next, (x - last.x) / (next->x - last.x));
    }
    found.x = x;
    return found;
}

} // namespace shockscope
