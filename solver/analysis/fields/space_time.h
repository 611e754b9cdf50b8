#pragma once
// The flow at any point of the x–t plane, rebuilt from the recorded frames and front paths.

#include "solver/analysis/fields/field.h"
#include "solver/analysis/running/snapshot.h"

#include <span>

namespace shockscope {

/// A path's place, speed and states at a time within its life.
PathPoint pathPointAt(const FrontPath& path, double time);

/// The flow along the duct at one time, which may lie between two frames. Blending the frames point by point
/// would smear every jump, so each stretch between two fitted fronts is blended with the same stretch of the
/// frames, wherever it stood in them. The run must outlive the slice.
class Slice {
public:
    /// Where a front path crosses this time.
    struct Crossing {
        const FrontPath* path = nullptr;
        double x = 0;
    };

    Slice(const Snapshot& run, double time);

    double time() const { return m_time; }
    double left() const { return m_left; }
    double right() const { return m_right; }
    /// By rising x, detected fronts included.
    const std::vector<Crossing>& crossings() const { return m_crossings; }

    ProfilePoint at(double x) const;
    const Gas& gasOf(const ProfilePoint& point) const { return m_frames[1]->profile.gasOf(point); }

    /// Fills `values` with the field at x = first, first + spacing, ..., and with NaN where there is no gas.
    void sample(Field field, double first, double spacing, std::span<float> values) const;

private:
    /// Takes x in this slice to the matching x in a frame.
    struct Warp {
        double offset = 0;
        double scale = 1;
        double least = -std::numeric_limits<double>::infinity();
        double most = std::numeric_limits<double>::infinity();

        double operator()(double x) const;
    };

    struct Stretch {
        double until = 0;
        std::array<Warp, 2> warps;
        double weight = 0; ///< of the later frame
    };

    void divideIntoStretches(double weight);

    double m_time;
    double m_left = 0;
    double m_right = 0;
    std::array<const Frame*, 2> m_frames{};
    std::vector<Crossing> m_crossings;
    std::vector<Stretch> m_stretches;
    std::vector<PistonBody> m_pistons;
};

} // namespace shockscope
