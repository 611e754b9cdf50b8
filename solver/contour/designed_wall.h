#pragma once
// The wall of a nozzle, from a few numbers: docs/methods/contours.md has the methods.

#include "solver/model/duct.h"
#include "solver/supersonic/isentrope.h"

#include <numbers>
#include <optional>
#include <string>

namespace shockscope {

constexpr double radiansPerDegree = std::numbers::pi / 180;

enum class ContourShape { Cone, Parabola, MinimumLength, Ideal, Rao };

/// As in duct.contour.shape, in the order of ContourShape.
const std::vector<std::string>& contourShapeNames();

/// Lengths but the first are in throat radii, and angles in radians.
struct ContourRequest {
    ContourShape shape = ContourShape::Parabola;
    double throat = 1; ///< from the axis to the wall
    bool isPlanar = false;

    std::optional<double> areaRatio = std::nullopt; ///< this or the Mach number
    std::optional<double> mach = std::nullopt;
    std::optional<double> length = std::nullopt;       ///< as a share of a 15° cone's
    std::optional<double> initialAngle = std::nullopt; ///< of a cone or a parabola
    std::optional<double> exitAngle = std::nullopt;    ///< of a parabola

    double contractionRatio = 4;
    double inletAngle = 30 * radiansPerDegree;
    double inletLength = 1; ///< of the parallel part
    double upstreamArc = 1.5;
    double throatLength = 0; ///< of a parallel part that ends at x = 0
    double downstreamArc = 0.382;

    /// With the inlet and the arcs that are usual for a shape.
    static ContourRequest usual(ContourShape shape, bool isPlanar);

    /// The radius of curvature of the wall just before x = 0, which bends the sonic line.
    double throatRadius() const;

    bool operator==(const ContourRequest&) const = default;

    /// Whether the wall depends on the gas.
    bool needsGas() const { return mach || (shape != ContourShape::Cone && shape != ContourShape::Parabola); }
};

struct WallPoint {
    double x = 0;
    double y = 0;
    double angle = 0;
};

struct DesignedWall {
    ContourRequest request;
    /// In throat radii, by rising x, with cubics between them. A corner is given twice.
    std::vector<WallPoint> points;
    double initialAngle = 0; ///< where the throat's arc ends

    /// In throat radii. It holds its end values beyond the ends.
    double heightAt(double x) const;

    double areaRatio() const;
    double exitAngle() const { return points.back().angle; }
    /// As a share of a 15° cone's.
    double length() const;
};

/// The length of a 15° cone from a sharp throat to this height, both in throat radii.
double lengthOfCone(double exitHeight);

/// `gas` may be null unless the request needs it. Throws InputError, with a key of duct.contour, for a wall
/// that cannot be made.
DesignedWall designWall(const ContourRequest& request, const supersonic::Isentrope* gas);

/// With its throat at x = 0.
Duct ductOf(DesignedWall wall);

} // namespace shockscope
