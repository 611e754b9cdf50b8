#include "solver/analysis/fields/mass_coordinate.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

double interpolateTable(const std::vector<double>& from, const std::vector<double>& to, double value) {
    const std::size_t next = std::upper_bound(from.begin() + 1, from.end() - 1, value) - from.begin();
    const double width = from[next] - from[next - 1];
    return std::lerp(to[next - 1], to[next],
                     width > 0 ? std::clamp((value - from[next - 1]) / width, 0.0, 1.0) : 0);
}

} // namespace

MassCoordinate::MassCoordinate(const Profile& profile) : m_x(profile.faces), m_mass(profile.faceMass) {
    if (!m_x.empty()) {
        return;
    }
    const auto perLength = [](const ProfilePoint& point) { return point.state.rho * point.area; };
    m_x = {profile.left};
    m_mass = {0};
    double before = perLength(profile.points.front());
    for (const ProfilePoint& point : profile.points) {
        m_mass.push_back(m_mass.back() + 0.5 * (before + perLength(point)) * (point.x - m_x.back()));
        m_x.push_back(point.x);
        before = perLength(point);
    }
    m_mass.push_back(m_mass.back() + before * (profile.right - m_x.back()));
    m_x.push_back(profile.right);
}

double MassCoordinate::massAt(double x) const {
    return interpolateTable(m_x, m_mass, x);
}

double MassCoordinate::placeOf(double mass) const {
    return interpolateTable(m_mass, m_x, mass);
}

} // namespace shockscope
