#pragma once

#include "solver/schemes/front.h"

#include <cstddef>
#include <memory>
#include <vector>

namespace shockscope {

namespace plane {
class Flow;
} // namespace plane

namespace chemistry {
struct SpeciesProfile;
} // namespace chemistry

namespace supersonic {
struct Field;
} // namespace supersonic

struct ProfilePoint {
    double x = 0;
    double area = 1;
    State state;
    GasIndex gas = 0;
};

/// A piston inside the duct.
struct PistonBody {
    double rear = 0;
    double front = 0;
    double velocity = 0;
};

/// What the points of a profile stand for.
enum class Sampling {
    Nodes, ///< values at points, the two ends among them
    Cells, ///< means over cells, placed at their centres
};

/// The flow along the duct at one time.
struct Profile {
    /// By rising x. A fitted shock or contact is two points with the same x, left side first.
    std::vector<ProfilePoint> points;
    std::vector<Gas> gases;
    Sampling sampling = Sampling::Nodes;
    double left = 0; ///< where the gas ends: a piston moves these
    double right = 0;
    /// For a mesh that moves with the gas: the faces of the cells in `points`, one more than those, and
    /// the mass to the left of each. Otherwise empty.
    std::vector<double> faces;
    std::vector<double> faceMass;
    /// In two dimensions: the flow of which `points` are the means over each cross-section.
    std::shared_ptr<const plane::Flow> plane = nullptr;
    /// The artificial pressure ω at each of `points`, for a scheme that has one. Otherwise empty.
    std::vector<float> viscosity = {};
    /// Each of these is a vacuum in `points`, with the piston's velocity: two more nodes, or one cell.
    std::vector<PistonBody> pistons = {};
    /// Of a reacting flow: what the gas is made of at each of `points`.
    std::shared_ptr<const chemistry::SpeciesProfile> species = nullptr;
    /// Of a steady supersonic flow in two dimensions: the field on the mesh that it was marched on.
    std::shared_ptr<const supersonic::Field> marched = nullptr;

    const Gas& gasOf(const ProfilePoint& point) const { return gases[point.gas]; }

    /// The first point with a greater x, or the end.
    std::vector<ProfilePoint>::const_iterator firstBeyond(double x) const;

    /// Whether a point of vacuum stands for the whole of a piston, so that nothing may be interpolated to it.
    bool hasPistonCells() const { return !pistons.empty() && !faces.empty(); }

    /// Interpolates linearly, never across a fitted jump, and holds the outermost values beyond them.
    ProfilePoint at(double x) const;

    /// The same for `viscosity`; zero if there is none.
    double viscosityAt(double x) const;
};

/// The point a fraction of the way from `a` to `b`, in the gas of the nearer one.
ProfilePoint between(const ProfilePoint& a, const ProfilePoint& b, double fraction);

/// The smallest stride through `count` mesh points that keeps at most `mostPoints` of them.
inline std::size_t strideFor(std::size_t count, std::size_t mostPoints) {
    return count <= mostPoints ? 1 : (count + mostPoints - 1) / mostPoints;
}

} // namespace shockscope
