#pragma once

#include "solver/gas/riemann.h"
#include "solver/schemes/exact/solution.h"

namespace shockscope {

/// Uniform gas beside a wave.
struct UniformGas {
    State state;
    GasIndex gas = 0;
};

/// A shock, contact or centred fan between two uniform states. Its edges are straight in the x–t plane.
struct StraightWave {
    double x0 = 0;
    double born = 0;
    double died = std::numeric_limits<double>::infinity();
    double leftSpeed = 0;
    double rightSpeed = 0;
    Family family = Family::Particle;
    UniformGas left;
    UniformGas right;
    std::optional<Wave> fan;
    int id = 0; ///< of its left edge, and one more for a fan's right; 0 if it is too faint to be a front

    static StraightWave acoustic(const Wave& wave, GasIndex gas, double x, double time);
    static StraightWave contact(const UniformGas& left, const UniformGas& right, double x, double time);

    double leftEdge(double time) const { return x0 + leftSpeed * (time - born); }
    double rightEdge(double time) const { return x0 + rightSpeed * (time - born); }

    /// The relative change of density or pressure across it, from 0 to 1. A change of gas counts as 1.
    double strength() const;

    /// Makes a fan a jump. For a strength ε that moves mass of order ε².
    void closeFan();

    /// From left to right; none if it is too faint.
    std::vector<Front> fronts(double time) const;
};

} // namespace shockscope
