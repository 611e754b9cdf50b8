#pragma once

#include "solver/model/duct.h"

#include <cstddef>
#include <span>
#include <vector>

namespace shockscope::lagrange {

/// The duct as a moving mesh needs it: the volumes swept on the way from one place to another add up, by
/// whatever steps the way is taken. That is what keeps (2.9) true where the area varies.
class Geometry {
public:
    /// Kept for programs written against 0.2.0.
    explicit Geometry(const Duct& duct);
    /// With at least so many intervals in the polygon of its wall.
    Geometry(const Duct& duct, std::size_t intervals);

    const Duct& duct() const { return m_duct; }
    bool isUniform() const { return m_duct.isUniform(); }

    /// The volume between two places over their distance; they may coincide, and come in either order.
    double meanArea(double a, double b) const { return isUniform() ? m_duct.area(a) : varyingMeanArea(a, b); }
    double volume(double from, double to) const { return meanArea(from, to) * (to - from); }

    /// The same for many ways at once, each of which is `tau` times the mean of two velocities.
    void meanAreas(const double* x, const double* oldV, const double* v, double tau,
                   std::span<double> areas) const;

private:
    struct Straight {
        double from = 0;
        double to = 0;
        double area = 0;
    };

    void findStraights();
    double varyingMeanArea(double a, double b) const;
    double gaussMeanArea(double a, double b) const;
    double tabulatedMeanArea(double from, double to) const;

    Duct m_duct;
    // A shaped wall as a fine polygon, whose volumes are exact whatever kinks the wall has.
    double m_spacing = 0;
    double m_perSpacing = 0;
    std::vector<double> m_areas;
    std::vector<double> m_volumes; ///< from the left end
    /// By coarse interval, the straight stretch of wall in which that begins. Most of a facility is straight.
    std::vector<Straight> m_straights;
};

} // namespace shockscope::lagrange
