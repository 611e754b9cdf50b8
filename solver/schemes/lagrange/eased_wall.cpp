#include "solver/schemes/lagrange/eased_wall.h"

#include <algorithm>
#include <cmath>

namespace shockscope::lagrange {
namespace {

using Point = EasedWall::Point;
using Points = std::vector<Point>;

/// The greatest change of ln A along one cell's length of the tube: k Δx. A steeper tube needs shorter steps.
constexpr double steepest = 0.5;

constexpr int samplesPerCell = 8;

/// Even samples, and both sides of each knot.
Points sampleWall(const Duct& duct, int intervals) {
    std::vector<double> places;
    for (int i = 0; i <= intervals; ++i) {
        places.push_back(std::lerp(duct.left, duct.right, static_cast<double>(i) / intervals));
    }
    for (const double x : duct.knots) {
        if (x > duct.left && x < duct.right) {
            places.insert(places.end(), {std::nextafter(x, duct.left), x});
        }
    }
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
    Points points;
    points.reserve(places.size());
    for (const double x : places) {
        points.push_back({x, duct.area(x), x});
    }
    return points;
}

/// The length of a tube that holds this volume, and whose area changes evenly with it.
double lengthOf(double volume, double fromArea, double toArea) {
    const double rise = toArea / fromArea - 1;
    return volume / fromArea * (rise == 0 ? 1 : std::log1p(rise) / rise);
}

/// The points on either side of a value of one of their coordinates, and the share of the way between them.
struct Interval {
    const Point& from;
    const Point& to;
    double share;

    Interval(Points::const_iterator end, double Point::* coordinate, double value)
        : from(end[-1]), to(*end), share((value - from.*coordinate) / (to.*coordinate - from.*coordinate)) {}

    /// Beyond the ends the tube is the duct.
    bool isEased() const { return to.endsEasing && share >= 0 && share <= 1; }
    const Point& nearest() const { return share > 1 ? to : from; }
    double rise() const { return to.area / from.area - 1; }
};

Interval intervalAt(const Points& points, double Point::* coordinate, double value) {
    return {std::ranges::upper_bound(points.begin() + 1, points.end() - 1, value, {}, coordinate), coordinate,
            value};
}

double xIn(const Interval& at, double place) {
    if (!at.isEased()) {
        return at.nearest().x + (place - at.nearest().place);
    }
    const double rise = at.rise();
    return std::lerp(at.from.x, at.to.x, rise == 0 ? at.share : std::expm1(at.share * at.to.growth) / rise);
}

double xAt(const Points& points, double place) {
    return xIn(intervalAt(points, &Point::place, place), place);
}

} // namespace

int easingCells(int cells) {
    constexpr int most = 4000;
    return std::min(cells, most);
}

EasedWall::EasedWall(const Duct& duct, int cells) : m_tube(duct) {
    if (duct.isUniform() || duct.symmetry != Symmetry::Planar) {
        return;
    }
    const Points wall = sampleWall(duct, samplesPerCell * easingCells(cells));
    const double k = steepest * easingCells(cells) / duct.length();
    const auto volumeBefore = [&](std::size_t i) {
        return 0.5 * (wall[i - 1].area + wall[i].area) * (wall[i].x - wall[i - 1].x);
    };
    // The two sides of a knot differ by round-off where the wall does not step.
    const auto limit = [k](Point& point, const Point& beside, double volume) {
        constexpr double roundOff = 1e-9;
        const double widest = beside.area + k * volume;
        point.area = point.area > (1 + roundOff) * widest ? widest : point.area;
    };
    Points tube = wall;
    for (std::size_t i = 1; i < tube.size(); ++i) {
        limit(tube[i], tube[i - 1], volumeBefore(i));
    }
    for (std::size_t i = tube.size() - 1; i > 0; --i) {
        limit(tube[i - 1], tube[i], volumeBefore(i));
    }
    Points kept{tube.front()};
    for (std::size_t i = 1; i < tube.size(); ++i) {
        Point& point = tube[i];
        const Point& before = tube[i - 1];
        point.endsEasing = before.area < wall[i - 1].area || point.area < wall[i].area;
        point.place = before.place + (point.endsEasing ? lengthOf(volumeBefore(i), before.area, point.area)
                                                       : point.x - before.x);
        if (kept.size() > 1 && !kept.back().endsEasing && !point.endsEasing) {
            kept.back() = point;
        } else if (point.place > kept.back().place) {
            kept.push_back(point);
        }
    }
    if (std::ranges::none_of(kept, &Point::endsEasing)) {
        return;
    }
    for (std::size_t i = 1; i < kept.size(); ++i) {
        kept[i].growth = std::log1p(kept[i].area / kept[i - 1].area - 1);
    }
    m_points = std::make_shared<const Points>(std::move(kept));
    m_tube.right = m_points->back().place;
    m_tube.knots = {};
    m_tube.area = Function([points = m_points, area = duct.area](double place) {
        const Interval at = intervalAt(*points, &Point::place, place);
        if (at.isEased()) {
            return at.from.area * std::pow(1 + at.rise(), at.share);
        }
        if (at.to.endsEasing) { // beyond an end at which the tube is narrower than the duct
            return at.nearest().area;
        }
        const double x = xAt(*points, place); // round-off must not carry it across a step
        return area(at.share >= 0 && at.share <= 1 ? std::clamp(x, at.from.x, at.to.x) : x);
    });
}

double EasedWall::alongTube(double x) const {
    if (!isEased()) {
        return x;
    }
    const Interval at = intervalAt(*m_points, &Point::x, x);
    if (!at.isEased()) {
        return at.share >= 1 ? at.to.place + (x - at.to.x) : at.from.place + (x - at.from.x);
    }
    const double rise = at.rise();
    return std::lerp(at.from.place, at.to.place,
                     rise == 0 ? at.share : std::log1p(at.share * rise) / at.to.growth);
}

double EasedWall::alongDuct(double place) const {
    if (!isEased()) {
        return place;
    }
    return place == m_tube.right ? m_points->back().x : xAt(*m_points, place);
}

EasedWall::Walk::Walk(const EasedWall& wall, double first) : m_wall(wall) {
    if (wall.isEased()) {
        m_next = std::ranges::upper_bound(wall.m_points->begin() + 1, wall.m_points->end() - 1, first, {},
                                          &Point::place);
    }
}

double EasedWall::Walk::alongDuct(double place) {
    if (!m_wall.isEased()) {
        return place;
    }
    for (const auto last = m_wall.m_points->end() - 1; m_next->place <= place && m_next != last;) {
        ++m_next;
    }
    if (!m_next->endsEasing && place < m_next->place) {
        return m_next[-1].x + (place - m_next[-1].place);
    }
    if (place == m_wall.m_tube.right) {
        return m_next->x;
    }
    return xIn({m_next, &Point::place, place}, place);
}

Case EasedWall::inTube(Case problem) const {
    if (!isEased()) {
        return problem;
    }
    problem.surroundings.duct = m_tube;
    for (Region& region : problem.regions) {
        region.until = alongTube(region.until);
        for (Function* law : {&region.rho, &region.u, &region.p}) {
            if (!law->isConstant()) {
                *law = Function(
                    [points = m_points, inDuct = *law](double place) { return inDuct(xAt(*points, place)); });
            }
        }
    }
    return problem;
}

} // namespace shockscope::lagrange
