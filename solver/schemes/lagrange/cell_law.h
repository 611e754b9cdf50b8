#pragma once
// How one cell answers a change of its volume within a step. The energy equation (2.7) and the equation of
// state (2.5) are solved here in closed form, which leaves the velocities as the only unknowns of the step.
// Each choice is a selection between values, so that loops over cells run as vector code.

#include "solver/schemes/common/lanes.h"
#include "solver/schemes/lagrange/mesh.h"
#include "solver/schemes/lagrange/settings.h"

#include <cmath>

namespace shockscope::lagrange {

/// A pressure at some change of volume ΔV, and how it rises as the cell shrinks.
struct Response {
    double pressure = 0;
    double stiffness = 0; ///< −d(pressure)/dΔV
};

/// What is fixed for a cell at the start of a step.
struct CellTerms {
    double sigma = 0;
    double heat = 0; ///< from the wall, in the whole step
    // Of the default viscosity:
    double jumpPerVolume = 0; ///< 1/τA: turns ΔV into the jump of velocity across the cell
    double impedance = 0;     ///< ρa
    double roughness = 0;     ///< 0 where the flow is smooth, 1 at a jump or a peak
    double oldChange = 0;     ///< the ΔV that the old velocities would give; for the paper's viscosity
};

/// Christensen's limiter, from the dilations of a step in a cell and beside it. Gas at rest counts as rough:
/// otherwise the ratios of its round-off would choose the viscosity that a shock meets.
inline double roughnessOf(double before, double here, double after) {
    constexpr double roundOff = 1e-8;
    const double signal = here * here / (here * here + roundOff * roundOff);
    const double perHere = 1 / here;
    const double left = before * perHere;
    const double right = after * perHere;
    const double smoothness = lesser(lesser(1, 0.5 * (left + right)), 2 * lesser(left, right));
    return lesser(before * here, after * here) > 0 ? 1 - signal * smoothness : 1;
}

/// The gas of a cell at the start of a step.
struct CellGas {
    double volume = 0;
    double p = 0;
    double rho = 0;
    double gammaLessOne = 0; ///< zero for isothermal gas, whose pV then stays as it is
};

inline double gammaLessOneOf(const Gas& gas) {
    return keepsItsHeat(gas) ? gas.gamma - 1 : 0;
}

/// A step takes a real gas as the ideal one that shares its isentrope. Its energy is then booked exactly, and
/// its new pressure follows from that.
inline double gammaLessOneOf(const Cell& cell, const Gas& gas) {
    return gas.isReal() ? cell.gamma - 1.0 : gammaLessOneOf(gas);
}

/// gammaLessOneOf() for a loop along the mesh, which asks the gas only where that changes.
class GammaReader {
public:
    explicit GammaReader(const Mesh& mesh) : m_mesh(mesh) { turnTo(0); }

    double operator()(const Cell& cell) {
        if (cell.gas != m_gas) [[unlikely]] {
            turnTo(cell.gas);
        }
        return m_isReal ? cell.gamma - 1.0 : m_gammaLessOne;
    }

private:
    void turnTo(GasIndex gas) {
        m_gas = gas;
        m_isReal = m_mesh.gases[gas].isReal();
        m_gammaLessOne = gammaLessOneOf(m_mesh.gases[gas]);
    }

    const Mesh& m_mesh;
    GasIndex m_gas = 0;
    bool m_isReal = false;
    double m_gammaLessOne = 0;
};

enum class Viscosity { Shock, MidStep, Weighted };

inline Viscosity viscosityOf(const Settings& settings) {
    switch (settings.viscosityForm) {
    case ViscosityForm::Paper:
        return settings.nu ? Viscosity::Weighted : Viscosity::Shock;
    case ViscosityForm::MidStep:
        break;
    }
    return settings.nu ? Viscosity::MidStep : Viscosity::Shock;
}

class CellLaw {
public:
    /// `rate` is ν/τ.
    CellLaw(const CellGas& gas, const CellTerms& terms, Viscosity viscosity, double rate)
        : m_gas(gas), m_terms(terms), m_viscosity(viscosity), m_rate(rate) {}

    CellLaw(const Cell& cell, const Gas& gas, const CellTerms& terms, const Settings& settings, double tau)
        : CellLaw({cell.volume, cell.p, cell.rho(), gammaLessOneOf(cell, gas)}, terms, viscosityOf(settings),
                  settings.nu.value_or(0) / tau) {}

    /// Falls to zero at the greatest compression that one step can bring, where the pressure has a pole.
    double room(double change) const { return m_gas.volume + roomPerVolume() * change; }

    /// g of (9.1): p^(σ) and the viscosity of the step.
    Response totalPressure(double change) const {
        const double sigma = m_terms.sigma;
        Response omega = viscosity(change);
        const double known = (1 - sigma) * m_gas.p + omega.pressure;
        const double perRoom = 1 / (sigma > 0 ? room(change) : m_gas.volume); // an explicit step has no pole
        const double p =
            (m_gas.p * m_gas.volume + m_gas.gammaLessOne * (m_terms.heat - known * change)) * perRoom;
        const double stiffness =
            (p * roomPerVolume() + m_gas.gammaLessOne * (known - omega.stiffness * change)) * perRoom;
        // An iterate may overshoot to where the gas pulls; the elimination needs a positive stiffness.
        return {sigma * p + known, greater(sigma * stiffness + omega.stiffness, 0)};
    }

    /// The pressure after the step, by (2.7) and (2.5).
    double newPressure(double change, double g, double heat) const {
        return (m_gas.p * m_gas.volume + m_gas.gammaLessOne * (heat - g * change)) / (m_gas.volume + change);
    }

    /// Where Newton's method linearises next, when the tangent at `change` led to `predicted`. A shrinking
    /// cell is linearised in density as in (5.1), and a growing one in volume, so neither can turn negative.
    double nextIterate(double change, double predicted) const {
        const double step = change - predicted;
        const double shrunk = change - step * (room(change) / (room(change) + roomPerVolume() * step));
        return predicted >= change ? predicted : shrunk;
    }

private:
    double roomPerVolume() const { return 1 + m_terms.sigma * m_gas.gammaLessOne; }

    Response viscosity(double change) const {
        switch (m_viscosity) {
        case Viscosity::MidStep:
            return linearViscosity(change);
        case Viscosity::Weighted:
            return weightedViscosity(change);
        case Viscosity::Shock:
            break;
        }
        return shockViscosity(change);
    }

    /// ω^(σ), with (7.1) on each layer. By (2.3), the new velocities would give twice ΔV less the old ones'
    /// share.
    Response weightedViscosity(double change) const {
        const double old = -(1 - m_terms.sigma) * m_rate * lesser(m_terms.oldChange, 0) / m_gas.volume;
        const double shrinking = m_terms.oldChange - 2 * change;
        const double perVolume = 1 / (m_gas.volume + (m_terms.sigma > 0 ? change : 0));
        const double weight = shrinking > 0 ? m_terms.sigma * m_rate * perVolume : 0;
        return {old + weight * shrinking, weight * (2 + shrinking * perVolume)};
    }

    /// (7.1), which by (2.3) is −νρη_t. The density is that of mid-step, or the old one if explicit.
    Response linearViscosity(double change) const {
        const double perVolume = 1 / (m_gas.volume + (m_terms.sigma > 0 ? 0.5 * change : 0));
        const double rate = m_rate * perVolume;
        return {-rate * change, rate * m_gas.volume * perVolume};
    }

    /// In compression, Kuropatenko's: the rise in pressure across a shock with the cell's jump of velocity.
    /// In expansion, an acoustic term that stays below the pressure. Both only ever make entropy.
    Response shockViscosity(double change) const {
        const double w = -change * m_terms.jumpPerVolume;
        const double acoustic = (w > 0 ? shareInCompression : shareInExpansion) * m_terms.impedance;
        const double strong = 0.25 * (m_gas.gammaLessOne + 2) * m_gas.rho * w;
        const double root = std::sqrt(strong * strong + acoustic * acoustic);
        // One division serves both: the share of the strong shock, or how far the acoustic term is from
        // saturating.
        const double share = (w > 0 ? strong : m_gas.p) / (w > 0 ? root : m_gas.p - 2 * acoustic * w);
        const double impedance = m_terms.roughness * (w > 0 ? strong + root : acoustic * share);
        return {impedance * w, impedance * m_terms.jumpPerVolume * (w > 0 ? 1 + share : share)};
    }

    /// With half the acoustic impedance, an unlimited cell damps sound as much as an upwind scheme does.
    static constexpr double shareInCompression = 0.5;
    /// Enough to keep the tail of a fan from overshooting; more would blur the fan.
    static constexpr double shareInExpansion = 0.25;

    CellGas m_gas;
    CellTerms m_terms;
    Viscosity m_viscosity;
    double m_rate;
};

} // namespace shockscope::lagrange
