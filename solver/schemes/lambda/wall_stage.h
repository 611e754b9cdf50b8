#pragma once
// Friction and heat loss at the wall, in a half before each step and a half after it. The first is explicit
// and the second implicit, which makes the trapezoidal rule. Between them the velocity is right on average,
// so a pressure gradient that friction balances drives the right flow however stiff the friction is.
//
// The half after one step and the half before the next act on the same state, so the nodes' rates are worked
// out once for both.

#include "solver/schemes/lambda/losses.h"

namespace shockscope::lambda {

/// What the wall does at a row of points, and how the gas there answers to heat.
struct WallRow {
    std::vector<double> x;
    std::vector<double> area;
    std::vector<double> drag;
    std::vector<double> cooling;
    std::vector<double> heat;
    std::vector<double> rho;
    std::vector<double> risePerEnergy; ///< of ln p, at constant density
    std::vector<double> entropyPower;  ///< d ln E / d ln p, likewise
    std::vector<double> heatPerLength; ///< that the gas gained in the last half
    std::vector<double> rise;          ///< of its pressure then, as a share

    void resize(std::size_t size);
};

class WallStage {
public:
    explicit WallStage(WallLaw law) : m_law(std::move(law)) {}

    bool acts() const { return m_law.acts(); }

    /// Must be called when the mesh or the wall has changed.
    void refit(const Setting& setting, const Mesh& mesh);

    /// One half of the losses of a step of length dt.
    LossReport apply(const Setting& setting, Field& field, double dt, Half half);

    /// Follows the half after a step that has been kept, or the half before the first.
    void keep(double time);

    /// Follows a step that has failed.
    void forget() { m_knowsNodes = false; }

private:
    /// The flow at a row of points, and where the first is in its WallRow.
    struct Points {
        double* Z;
        double* u;
        double* E;
        std::size_t first;
        int count;
    };

    /// `lag` is the time over which the last drag will have slowed the gas by when these rates hold.
    void takeRates(const Setting& setting, GasIndex gas, const Points& points, WallRow& row,
                   double lag) const;
    /// Returns the greatest drag.
    static double slow(const Setting& setting, GasIndex gas, const Points& points, WallRow& row,
                       double halfStep, Half half);

    double slowNodes(const Setting& setting, Field& field, double halfStep, Half half);
    double slowFronts(const Setting& setting, Field& field, double halfStep, Half half);
    double heatGained(const Field& field) const;
    void traceFlux(const Field& field);

    WallLaw m_law;
    WallRow m_nodes;
    bool m_knowsNodes = false; ///< whether their rates are those of the present state
    // Zone k has the sides 2k and 2k + 1.
    WallRow m_sides;
    std::vector<double> m_sideZ;
    std::vector<double> m_sideU;
    std::vector<double> m_sideE;
    std::vector<FluxPoint> m_flux;
};

} // namespace shockscope::lambda
