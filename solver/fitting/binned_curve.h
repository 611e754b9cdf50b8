#pragma once
// A measured curve and a computed one are compared by their means over short stretches. Those move smoothly
// as a jump moves, where single samples would not.

#include "solver/analysis/running/snapshot.h"
#include "solver/fitting/least_squares.h"
#include "solver/io/overlay.h"

namespace shockscope {

/// In the file's own terms, before the overlay's scale, offset and shift.
struct MeasuredBin {
    double from = 0;
    double to = 0;
    double mean = 0;
    double doubt = 0; ///< one standard deviation
};

/// Of the samples that lie between two places once they are shifted by `shift`.
std::vector<MeasuredBin> binsOf(const Curve& curve, double shift, double from, double to);

/// One standard deviation, from the differences of neighbours.
double noiseOf(const Curve& curve);

/// The quantity of an overlay at its probe, or along the last profile.
class ComputedCurve {
public:
    ComputedCurve(const Snapshot& run, const Overlay& overlay);

    double first() const { return m_x.front(); }
    double last() const { return m_x.back(); }

    /// The outermost values hold beyond the ends.
    double meanBetween(double from, double to) const;

private:
    double integralTo(double x) const;

    Numbers m_x;
    Numbers m_y;
    Numbers m_integrals;
};

} // namespace shockscope
