#include "solver/contour/designed_wall.h"

#include "solver/contour/bells.h"
#include "solver/errors.h"
#include "solver/model/bisection.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

namespace shockscope {
namespace {

using contour::Bell;

/// Cubics over this much of a circle follow it to 1e-7 of its radius.
constexpr double stepOfArc = 4 * radiansPerDegree;

double heightOfArea(const ContourRequest& request, double areaRatio) {
    return request.isPlanar ? areaRatio : std::sqrt(areaRatio);
}

/// Goes on from the last point along a circle, until the wall has the given angle.
void addArc(std::vector<WallPoint>& wall, double radius, double angle) {
    const WallPoint from = wall.back();
    const double signedRadius = std::copysign(radius, angle - from.angle);
    const int steps = radius > 0 ? static_cast<int>(std::ceil(std::abs(angle - from.angle) / stepOfArc)) : 1;
    for (int i = 1; i <= steps; ++i) {
        const double turned = std::lerp(from.angle, angle, static_cast<double>(i) / steps);
        wall.push_back({from.x + signedRadius * (std::sin(turned) - std::sin(from.angle)),
                        from.y - signedRadius * (std::cos(turned) - std::cos(from.angle)), turned});
    }
}

void addStraight(std::vector<WallPoint>& wall, double run) {
    if (const WallPoint from = wall.back(); run > 1e-9) {
        wall.push_back({from.x + run, from.y + run * std::tan(from.angle), from.angle});
    }
}

/// A pipe, an arc, a cone and the throat's arc, as far as x = 0. The cone is left out, and the arcs turn
/// less, where they would fall by more than the contraction.
std::vector<WallPoint> inletOf(const ContourRequest& request) {
    const double fall = heightOfArea(request, request.contractionRatio) - 1;
    const double arc = request.upstreamArc;
    const double angle = std::min(request.inletAngle, std::acos(std::max(0.0, 1 - fall / (2 * arc))));
    std::vector<WallPoint> wall{{0, 1 + fall, 0}};
    addStraight(wall, request.inletLength);
    addArc(wall, arc, -angle);
    addStraight(wall, (fall - 2 * arc * (1 - std::cos(angle))) / std::tan(angle));
    addArc(wall, arc, 0);
    wall.back().y = 1;
    addStraight(wall, request.throatLength);
    const double throat = wall.back().x;
    for (WallPoint& point : wall) {
        point.x -= throat;
    }
    return wall;
}

WallPoint endOfArc(const ContourRequest& request, double angle) {
    return {request.downstreamArc * std::sin(angle), 1 + request.downstreamArc * (1 - std::cos(angle)),
            angle};
}

Bell coneOf(const ContourRequest& request, double exitHeight) {
    const auto lengthAt = [&](double angle) {
        const WallPoint start = endOfArc(request, angle);
        return start.x + (exitHeight - start.y) / std::tan(angle);
    };
    const auto isTooLong = [&](double angle) {
        return lengthAt(angle) > *request.length * lengthOfCone(exitHeight);
    };
    constexpr double steepest = 60 * radiansPerDegree;
    if (request.length && isTooLong(steepest)) {
        throw InputError({"length"}, "is too short for a cone of this area ratio");
    }
    const double angle = request.length ? lastWhere(0, steepest, isTooLong)
                                        : request.initialAngle.value_or(15 * radiansPerDegree);
    const WallPoint start = endOfArc(request, angle);
    if (start.y >= exitHeight) {
        throw InputError({"downstream_arc"}, "reaches the exit's area before it has turned to the cone");
    }
    return {start, {lengthAt(angle), exitHeight, angle}};
}

/// Rao, ARS Journal 30(6), 1960. The formulas follow his chart of the two angles within 0.6°, for area ratios
/// of 5 to 50 and lengths of 0.6 to 1.
Bell parabolaOf(const ContourRequest& request, const WallPoint& lip) {
    const double shortness = 0.8 * lengthOfCone(lip.y) / lip.x;
    const double s = shortness - 1;
    const double first = request.initialAngle.value_or(
        (29.1 + 3.2 * std::log(0.1 * lip.y * lip.y) + s * (12.6 + 5.5 * s)) * radiansPerDegree);
    const double last =
        request.exitAngle.value_or((6.45 + 13.5 / lip.y) * std::pow(shortness, 1.35) * radiansPerDegree);
    const WallPoint N = endOfArc(request, first);
    const double chord = std::atan2(lip.y - N.y, lip.x - N.x);
    if (!(first > chord && chord > last && first < 0.45 * std::numbers::pi)) {
        const bool atExit = chord <= last;
        const char* given = atExit ? "exit_angle" : "initial_angle";
        throw InputError(
            {(atExit ? request.exitAngle : request.initialAngle) ? given : "length"},
            fmt::format("makes no parabola: the wall must rise by {:.1f}° on average, between its "
                        "initial angle of {:.1f}° and its exit angle of {:.1f}°",
                        chord / radiansPerDegree, first / radiansPerDegree, last / radiansPerDegree));
    }
    // A quadratic Bézier curve, whose middle point Q is where the two tangents meet.
    const double run = (lip.y - N.y - std::tan(last) * (lip.x - N.x)) / (std::tan(first) - std::tan(last));
    const WallPoint Q{N.x + run, N.y + run * std::tan(first)};
    constexpr int intervals = 32;
    Bell bell;
    for (int i = 0; i <= intervals; ++i) {
        const double t = static_cast<double>(i) / intervals;
        const WallPoint a{std::lerp(N.x, Q.x, t), std::lerp(N.y, Q.y, t)};
        const WallPoint b{std::lerp(Q.x, lip.x, t), std::lerp(Q.y, lip.y, t)};
        bell.push_back({std::lerp(a.x, b.x, t), std::lerp(a.y, b.y, t), std::atan2(b.y - a.y, b.x - a.x)});
    }
    return bell;
}

Bell bellOf(const ContourRequest& request, const supersonic::Isentrope* gas) {
    using enum ContourShape;
    constexpr double usualLength = 0.8;
    const double areaRatio =
        request.mach ? gas->sonic().massFlux() / gas->atMach(*request.mach).massFlux() : *request.areaRatio;
    const double height = heightOfArea(request, areaRatio);
    const WallPoint lip{request.length.value_or(usualLength) * lengthOfCone(height), height};
    if (request.shape == Cone || request.shape == Parabola) {
        return request.shape == Cone ? coneOf(request, height) : parabolaOf(request, lip);
    }
    contour::BellDesigner designer(*gas, !request.isPlanar, request.throatRadius(), request.downstreamArc);
    if (request.shape == Rao) {
        return designer.optimum(lip);
    }
    if (request.length) {
        return designer.truncatedIdeal(lip);
    }
    return request.mach ? designer.idealForMach(*request.mach) : designer.idealForHeight(height);
}

} // namespace

const std::vector<std::string>& contourShapeNames() {
    static const std::vector<std::string> names{"cone", "parabola", "minimum-length", "ideal", "rao"};
    return names;
}

ContourRequest ContourRequest::usual(ContourShape shape, bool isPlanar) {
    ContourRequest request{.shape = shape, .isPlanar = isPlanar};
    if (shape == ContourShape::Cone) {
        request.downstreamArc = 1.5;
    } else if (shape == ContourShape::Ideal) {
        request.upstreamArc = request.downstreamArc = 1;
    } else if (shape == ContourShape::MinimumLength) { // its theory starts from a straight sonic line
        request.upstreamArc = 4;
        request.throatLength = 1;
        request.downstreamArc = 0;
    }
    return request;
}

double ContourRequest::throatRadius() const {
    // After a tighter arc, or in a shorter pipe, the mass flow stays within 0.2 % of the arc's alone.
    constexpr double gentleArc = 3;
    constexpr double longPipe = 0.5;
    return throatLength >= longPipe && upstreamArc >= gentleArc ? supersonic::ThroatFlow::flat : upstreamArc;
}

double DesignedWall::heightAt(double x) const {
    return contour::pointAt(points, x).y;
}

double DesignedWall::areaRatio() const {
    return std::pow(points.back().y, request.isPlanar ? 1 : 2);
}

double DesignedWall::length() const {
    return points.back().x / lengthOfCone(points.back().y);
}

double lengthOfCone(double exitHeight) {
    return (exitHeight - 1) / std::tan(15 * radiansPerDegree);
}

DesignedWall designWall(const ContourRequest& request, const supersonic::Isentrope* gas) {
    const Bell bell = bellOf(request, gas);
    const auto isAstray = [](const WallPoint& a, const WallPoint& b) { return !(b.x > a.x && b.y > 1); };
    if (std::ranges::adjacent_find(bell, isAstray) != bell.end()) {
        throw InputError({request.mach ? "mach" : "area_ratio"}, "gives no smooth wall with these arcs");
    }
    DesignedWall wall{request, inletOf(request), bell.front().angle};
    addArc(wall.points, request.downstreamArc, wall.initialAngle);
    wall.points.insert(wall.points.end(), bell.begin() + 1, bell.end());
    return wall;
}

Duct ductOf(DesignedWall wall) {
    const auto shared = std::make_shared<const DesignedWall>(std::move(wall));
    const double throat = shared->request.throat;
    Duct duct{.left = throat * shared->points.front().x,
              .right = throat * shared->points.back().x,
              .section = shared->request.isPlanar ? Section::Slot : Section::Round,
              .contour = shared};
    duct.area = Function([shared, throat](double x) {
        const double y = throat * shared->heightAt(x / throat);
        return shared->request.isPlanar ? 2 * y : std::numbers::pi * y * y;
    });
    duct.knots = {duct.left, 0, duct.right};
    return duct;
}

} // namespace shockscope
