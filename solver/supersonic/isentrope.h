#pragma once
// The states that a gas passes through as it expands from rest, tabulated once for inner loops.

#include "solver/gas/gas.h"

#include <array>
#include <vector>

namespace shockscope::supersonic {

/// The least radius of the wall before a throat, in throat radii, for which the transonic series is summed.
constexpr double tightestThroat = 0.25;

/// A state is given by P = ln(p/p₀).
///
/// Behind a shock the gas keeps its stagnation enthalpy, and is taken to keep the same p/ρ at the same speed,
/// with all its pressures lower by one factor. That is exact for an ideal or a frozen gas. In equilibrium it
/// leaves out how the loss of pressure shifts the composition.
class Isentrope {
public:
    struct Point {
        double P = 0;
        double speedSquared = 0;
        double RT = 0; ///< p/ρ
        double gamma = 0;

        double machSquared() const { return speedSquared / (gamma * RT); }
        /// −dν/dP = √(M² − 1)/(γM²): how far a simple wave turns the stream for a change of ln p.
        double turning() const;
        /// ρV/p₀.
        double massFlux() const { return std::exp(P) * std::sqrt(speedSquared) / RT; }
    };

    /// The lowest P of the table, far below any nozzle's.
    static constexpr double lowest = -28;

    Isentrope(const Gas& gas, double p0, double T0);

    double p0() const { return m_p0; }
    const Point& sonic() const { return m_sonic; }

    /// P is held within the table.
    Point at(double P) const;
    Point atSpeed(double speed) const;
    Point atMach(double M) const;
    /// On the supersonic branch.
    Point atAreaRatio(double ratio) const;

private:
    /// p/ρ as a cubic in the share of the interval, and V² at its start.
    struct Interval {
        std::array<double, 4> RT;
        double speedSquared;
    };

    double m_p0;
    std::vector<Interval> m_intervals;
    Point m_sonic;
};

} // namespace shockscope::supersonic
