#include "solver/schemes/lagrange/cell_parts.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace shockscope::lagrange {
namespace {

/// The difference between the halves of cell i in some quantity, by the gentler of the slopes to the cells
/// beside it. Neither half then leaves the range of its neighbours.
template <class Quantity>
double differenceOfHalves(const Mesh& mesh, std::size_t i, const Quantity& quantity) {
    if (i == 0 || i + 1 == mesh.cells.size() || mesh.cells[i - 1].gas != mesh.cells[i].gas ||
        mesh.cells[i + 1].gas != mesh.cells[i].gas) {
        return 0;
    }
    const auto towards = [&](std::size_t j) {
        return (quantity(mesh.cells[j]) - quantity(mesh.cells[i])) * mesh.width(i) /
               (mesh.width(i) + mesh.width(j));
    };
    const double left = -towards(i - 1);
    const double right = towards(i + 1);
    return left * right <= 0 ? 0 : std::abs(left) < std::abs(right) ? left : right;
}

/// Lets a node that has `mass` take in some more, which moves at `v`. Returns the kinetic energy lost.
double absorb(Node& node, double mass, double more, double v) {
    const double slip = v - node.v;
    node.v += slip * more / (mass + more);
    return 0.5 * slip * slip * mass * more / (mass + more);
}

double warm(Mesh& mesh, std::size_t i, double heat) {
    Cell& cell = mesh.cells[i];
    const Gas& gas = mesh.gasOf(cell);
    return takeEnergy(cell, gas, internalEnergyOf(cell, gas) + heat);
}

/// Replaces cells i and i + 1 with one cell of this gas, which gains `heat`.
double fuse(Mesh& mesh, std::size_t i, GasIndex gas, double heat) {
    const Cell& first = mesh.cells[i];
    const Cell& second = mesh.cells[i + 1];
    const double energy =
        internalEnergyOf(first, mesh.gasOf(first)) + internalEnergyOf(second, mesh.gasOf(second)) + heat;
    mesh.cells[i] = {.mass = first.mass + second.mass,
                     .volume = first.volume + second.volume,
                     .gas = gas,
                     .omega = std::midpoint(first.omega, second.omega),
                     .share = first.share + second.share,
                     .fineness = std::min(first.fineness, second.fineness)};
    mesh.cells.erase(mesh.cells.begin() + static_cast<std::ptrdiff_t>(i) + 1);
    mesh.nodes.erase(mesh.nodes.begin() + static_cast<std::ptrdiff_t>(i) + 1);
    return takeEnergy(mesh.cells[i], mesh.gases[gas], energy);
}

} // namespace

Parts partsOf(const Mesh& mesh, std::size_t i, double x, const Geometry& geometry) {
    const Cell& cell = mesh.cells[i];
    const Gas& gas = mesh.gasOf(cell);
    const Node& left = mesh.nodes[i];
    const Node& right = mesh.nodes[i + 1];
    const double share = geometry.volume(left.x, x) / geometry.volume(left.x, right.x);
    const double dRho = differenceOfHalves(mesh, i, [](const Cell& any) { return any.rho(); });
    const double dP = differenceOfHalves(mesh, i, [](const Cell& any) { return any.p; });
    const auto partOf = [&](double size, double offset) {
        Cell part = cell;
        part.volume = size * cell.volume;
        part.mass = (cell.rho() + offset * dRho) * part.volume;
        part.p = cell.p + offset * dP;
        part.share = cell.share / 2;
        takePressure(part, gas);
        return part;
    };
    Parts parts{partOf(share, share - 1), {}, partOf(1 - share, share)};
    auto& [first, between, second, lostHeat] = parts;

    // The new node takes its mass, with its momentum, from the old two.
    between = {x, std::lerp(left.v, right.v, first.mass / cell.mass)};
    const double heat = 0.25 * first.mass * second.mass / cell.mass * (right.v - left.v) * (right.v - left.v);
    if (!keepsItsHeat(gas)) {
        lostHeat = heat;
        return parts;
    }
    const double ofFirst = internalEnergyOf(first, gas);
    const double ofSecond = internalEnergyOf(second, gas);
    const double scale = (internalEnergyOf(cell, gas) + heat) / (ofFirst + ofSecond);
    takeEnergy(first, gas, scale * ofFirst);
    takeEnergy(second, gas, scale * ofSecond);
    return parts;
}

double splitCell(Mesh& mesh, std::size_t i, double x, const Geometry& geometry) {
    const Parts parts = partsOf(mesh, i, x, geometry);
    const auto next = static_cast<std::ptrdiff_t>(i) + 1;
    mesh.cells[i] = parts.first;
    mesh.cells.insert(mesh.cells.begin() + next, parts.second);
    mesh.nodes.insert(mesh.nodes.begin() + next, parts.between);
    return parts.lostHeat;
}

std::optional<double> joinInner(Mesh& mesh, std::size_t i) {
    assert(i > 0 && i + 2 < mesh.cells.size() && mesh.cells[i].gas == mesh.cells[i + 1].gas);
    constexpr double mostCooling = 0.02;
    const Cell& first = mesh.cells[i];
    const Cell& second = mesh.cells[i + 1];
    const double mass = first.mass + second.mass;
    const double left = mesh.nodes[i].v;
    const double middle = mesh.nodes[i + 1].v;
    const double right = mesh.nodes[i + 2].v;
    const double leftMass = 0.5 * (mesh.cells[i - 1].mass + mass);
    const double rightMass = 0.5 * (mesh.cells[i + 2].mass + mass);
    // The outer nodes share the momentum that the middle one had beyond their own.
    const double gain =
        0.5 * (second.mass * (middle - left) + first.mass * (middle - right)) / (leftMass + rightMass);
    const double heat = 0.25 * (second.mass * (middle - left) * (middle + left) +
                                first.mass * (middle - right) * (middle + right)) -
                        gain * (leftMass * (left + 0.5 * gain) + rightMass * (right + 0.5 * gain));
    if (-heat > mostCooling * (first.p * first.volume + second.p * second.volume)) {
        return std::nullopt;
    }
    mesh.nodes[i].v += gain;
    mesh.nodes[i + 2].v += gain;
    return fuse(mesh, i, first.gas, heat);
}

double joinAtEnd(Mesh& mesh, Side side) {
    const Cell& last = mesh.cells[mesh.cellAt(side)];
    const Cell& next = mesh.cells[mesh.cellAt(side, 1)];
    assert(mesh.cells.size() > 2);
    const double beyond = mesh.cells[mesh.cellAt(side, 2)].mass;
    const double v = mesh.nodes[mesh.nodeAt(side, 1)].v;
    const double heat =
        absorb(mesh.nodes[mesh.nodeAt(side)], 0.5 * last.mass, 0.5 * next.mass, v) +
        absorb(mesh.nodes[mesh.nodeAt(side, 2)], 0.5 * (next.mass + beyond), 0.5 * last.mass, v);
    return fuse(mesh, std::min(mesh.cellAt(side), mesh.cellAt(side, 1)), next.gas, heat);
}

double joinMeshes(Mesh& left, const Mesh& right) {
    const std::size_t last = left.cells.size() - 1;
    const double leftMass = left.cells.back().mass;
    const double rightMass = right.cells.front().mass;
    const double heat = absorb(left.nodes.back(), 0.5 * leftMass, 0.5 * rightMass, right.nodes.front().v);
    left.cells.insert(left.cells.end(), right.cells.begin(), right.cells.end());
    left.nodes.insert(left.nodes.end(), right.nodes.begin() + 1, right.nodes.end());
    const double onLeft = heat * leftMass / (leftMass + rightMass);
    return warm(left, last, onLeft) + warm(left, last + 1, heat - onLeft);
}

double partMesh(Mesh& left, Mesh& right, double x, const Geometry& geometry) {
    constexpr double roundOff = 1e-9; // of a cell's width
    const auto next = std::partition_point(left.nodes.begin() + 1, left.nodes.end() - 1,
                                           [x](const Node& node) { return node.x <= x; });
    const std::size_t i = next - left.nodes.begin() - 1;
    const double share = (x - left.nodes[i].x) / left.width(i);
    const bool isOnFirst = share < roundOff && i > 0;
    const bool isOnSecond = share > 1 - roundOff && i + 1 < left.cells.size();
    const double lostHeat = isOnFirst || isOnSecond ? 0 : splitCell(left, i, x, geometry);
    const auto border = static_cast<std::ptrdiff_t>(isOnFirst ? i : i + 1);
    right.cells.assign(left.cells.begin() + border, left.cells.end());
    right.nodes.assign(left.nodes.begin() + border, left.nodes.end());
    left.cells.resize(border);
    left.nodes.resize(border + 1);
    return lostHeat;
}

} // namespace shockscope::lagrange
