#pragma once
// The staggered mesh of §2, which moves with the gas. Cell i lies between nodes i and i + 1:
//
//     node   0       1       2      ...      N        x, v
//            |───────|───────|───── ... ─────|
//     cell       0       1          ...  N−1          mass, volume, p

#include "solver/schemes/lagrange/geometry.h"
#include "solver/schemes/lagrange/settings.h"

namespace shockscope::lagrange {

struct Node {
    double x = 0;
    double v = 0;
};

struct Cell {
    double mass = 0; ///< the paper's h, times the area
    double volume = 0;
    double p = 0;
    GasIndex gas = 0;
    float omega = 0;    ///< the viscous pressure of the last step, for display
    double energy = 0;  ///< ε of a real gas, from which its pressure follows; any other gas keeps only p
    float gamma = 0;    ///< of a real gas in this state
    float share = 1;    ///< how much of one of the first cells it holds
    float fineness = 1; ///< how many times narrower it is, for a contact's sake, than sound needs

    double rho() const { return mass / volume; }
};

/// Whether the energy equation holds. If not, the gas passes on as heat all that would warm it.
inline bool keepsItsHeat(const Gas& gas) {
    switch (gas.model) {
    case GasModel::Ideal:
    case GasModel::Frozen:
    case GasModel::Equilibrium:
        return true;
    case GasModel::Isothermal:
        break;
    }
    return false;
}

/// The same gas at another density, reached without loss.
State withDensity(const Gas& gas, const State& state, double rho);

/// Completes a cell of a real gas from its mass, volume and pressure.
void takePressure(Cell& cell, const Gas& gas);

/// Of the whole cell; none in isothermal gas.
inline double internalEnergyOf(const Cell& cell, const Gas& gas) {
    if (gas.isReal()) {
        return cell.mass * cell.energy;
    }
    return keepsItsHeat(gas) ? cell.p * cell.volume / (gas.gamma - 1) : 0;
}

/// Gives a cell the pressure of its mass, its volume and this internal energy. Returns the energy that it
/// does not keep, which is all of it in isothermal gas.
double takeEnergy(Cell& cell, const Gas& gas, double energy);

/// An end of the mesh. As a number, the direction that points out of it.
enum class Side { Left = -1, Right = 1 };

constexpr double outward(Side side) {
    return static_cast<int>(side);
}

/// What a stretch of gas holds. The long sums of a fine mesh need the extra digits.
struct Holdings {
    long double mass = 0;
    long double internal = 0; ///< none in isothermal gas, which passes on as heat what work it receives
    long double kinetic = 0;
    long double isothermalScale = 0; ///< pV of isothermal gas: a measure for its energy balance

    long double energy() const { return internal + kinetic; }
};

struct Mesh {
    std::vector<Node> nodes;
    std::vector<Cell> cells;
    std::vector<Gas> gases;

    const Gas& gasOf(const Cell& cell) const { return gases[cell.gas]; }
    double width(std::size_t i) const { return nodes[i + 1].x - nodes[i].x; }
    State state(std::size_t i) const {
        return {cells[i].rho(), 0.5 * (nodes[i].v + nodes[i + 1].v), cells[i].p};
    }

    /// The index of the cell or node that lies `depth` places in from an end.
    std::size_t cellAt(Side side, std::size_t depth = 0) const {
        return side == Side::Left ? depth : cells.size() - 1 - depth;
    }
    std::size_t nodeAt(Side side, std::size_t depth = 0) const {
        return side == Side::Left ? depth : cells.size() - depth;
    }

    /// Each node carries half the mass of the cells beside it, as in (2.4).
    Holdings holdings(int threads = 1) const;

    /// Cells wider than one of the mesh's are shown with the state of the one in their middle.
    Profile profile(std::size_t mostPoints) const;
    ProfilePoint sample(double x) const;
};

/// Kept for programs written against 0.2.0: the mesh of the whole duct.
Mesh initialMesh(const Case& problem, const Geometry& geometry, Spacing spacing);

/// A stretch of the duct, and the cells that it starts with.
struct Stretch {
    double from = 0;
    double to = 0;
    long cells = 0;
};

/// Cells of nearly equal width or mass, with a node on every border between regions.
Mesh initialMesh(const Case& problem, const Geometry& geometry, Spacing spacing, const Stretch& stretch);

} // namespace shockscope::lagrange
