#pragma once

#include "solver/gas/gas.h"
#include "solver/model/duct.h"

#include <functional>
#include <span>
#include <vector>

namespace shockscope {

struct Parcels;
enum class InstructionSet;

/// A corner of the polygon of ρ|u| along the duct. A jump is two corners at one x.
struct FluxPoint {
    double x = 0;
    double flux = 0;
};

/// How much gas has gone by each place on the wall, ∫ρ|u| dt, which is what a boundary layer grows with.
/// Behind a shock it rises evenly from zero, so a few stations hold it.
class WallPast {
public:
    WallPast(const Duct& duct, int cells);

    /// Kept for programs written against 0.2.0: follow(), with the flow read at the stations.
    void observe(double time, const std::function<State(double x)>& stateAt);

    /// Positive wherever there is gas.
    double passedAt(double x, const State& state) const;

    /// Takes in the flow after each step, by rising x. No gas lies beyond the first and the last point.
    void follow(double time, std::span<const FluxPoint> points);

    /// Sets Parcels::passed.
    void fill(Parcels& parcels, InstructionSet instructions) const;

private:
    double m_left;
    double m_right;
    // By station. Each takes the mean over its own stretch, which a shock changes gradually. The flux at a
    // point would jump, and the beat of those jumps with the steps would show in the shock's speed.
    std::vector<double> m_passed;
    std::vector<double> m_flux;
    double m_spacing;
    double m_perSpacing = 1 / m_spacing;
    double m_time = 0;
    std::vector<double> m_sums; ///< scratch: ∫ρ|u| dx up to each border between stations
};

} // namespace shockscope
