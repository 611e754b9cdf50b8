#include "solver/schemes/plane/sides.h"

#include "solver/errors.h"
#include "solver/gas/reservoir.h"
#include "solver/gas/riemann.h"
#include "solver/schemes/plane/mesh.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::plane {
namespace {

bool isEnd(Face face) {
    return face == LeftFace || face == RightFace;
}

double inwardSign(Face face) {
    return face == LeftFace || face == BottomFace ? 1 : -1;
}

Primitive turnedInward(Face face, const Primitive& w) {
    return {w.rho, inwardSign(face) * (isEnd(face) ? w.u : w.v), isEnd(face) ? w.v : w.u, w.p};
}

/// The column and row of the k-th cell along a side.
std::pair<int, int> cellBeside(const Grid& grid, Face face, int k) {
    return isEnd(face) ? std::pair(face == LeftFace ? 0 : grid.columns - 1, k)
                       : std::pair(k, face == BottomFace ? 0 : grid.rows - 1);
}

/// The Riemann problem. Most faces at most times hold only sound, and that needs no iteration.
State besideStream(const Gas& gas, const State& outside, const State& inside) {
    constexpr double weakWave = 0.05; // of the pressure: acoustics is then good to 0.1 %
    const double aOut = soundSpeed(gas, outside);
    const double aIn = soundSpeed(gas, inside);
    const double zOut = outside.rho * aOut;
    const double zIn = inside.rho * aIn;
    const double u = (zOut * outside.u + zIn * inside.u + outside.p - inside.p) / (zOut + zIn);
    const double p = inside.p + zIn * (u - inside.u);
    if (std::abs(p - inside.p) + std::abs(p - outside.p) > weakWave * p) {
        return solveRiemann(gas, outside, gas, inside).at(0);
    }
    const State& upwind = u > 0 ? outside : inside;
    const double a = u > 0 ? aOut : aIn;
    return std::abs(upwind.u) > a ? upwind : State{upwind.rho + (p - upwind.p) / (a * a), u, p};
}

State faceState(const Gas& gas, SideKind kind, const State& outside, const State& inside) {
    switch (kind) {
    case SideKind::Reservoir:
    case SideKind::Pressure:
        return besideStillGas(gas, outside, gas, inside);
    case SideKind::Ambient:
        return inside.u < -soundSpeed(gas, inside) ? inside : besideStream(gas, outside, inside);
    case SideKind::Inflow:
    case SideKind::Transmissive:
        return besideStream(gas, outside, inside);
    case SideKind::Wall: // where the wall of a duct grazes the top of the grid
        return {inside.rho, 0, inside.p};
    case SideKind::Periodic:
        break;
    }
    return inside;
}

bool hasALaw(SideKind kind) {
    return kind != SideKind::Wall && kind != SideKind::Periodic && kind != SideKind::Transmissive;
}

} // namespace

Sides::Sides(Gas gas, const Layout& layout, const Mesh& mesh, const Cells& cells) : m_gas(std::move(gas)) {
    alter(layout, mesh, cells);
}

void Sides::alter(const Layout& layout, const Mesh& mesh, const Cells& cells) {
    m_sides = layout.sides;
    const Grid& grid = mesh.grid();
    for (const Face face : allFaces) {
        std::vector<Port>& ports = m_ports[face];
        ports.resize(isEnd(face) ? grid.rows : grid.columns);
        for (int k = 0; k < std::ssize(ports); ++k) {
            const auto [i, j] = cellBeside(grid, face, k);
            if (!mesh.holdsGas(i, j)) {
                ports[k] = {};
            } else if (ports[k].atStart.rho == 0) {
                ports[k].outside = turnedInward(face, primitiveOf(m_gas.gamma, cells.sigma(i, j)));
                ports[k].atStart = ports[k].outside.alongX();
            }
        }
    }
}

Primitive Sides::outsideOf(const Side& side, Face face, const Port& port, double time, double place) const {
    Primitive outside = turnedInward(face, side.outside.at(time, place));
    if (side.kind == SideKind::Pressure) {
        outside.rho = port.atStart.rho * std::pow(outside.p / port.atStart.p, 1 / m_gas.gamma);
    } else if (side.kind == SideKind::Ambient) {
        // Gas that is drawn in has started from rest, far away.
        constexpr double fastestDraught = 0.5; // of the speed of sound
        outside.u = std::min(port.meanInflow, fastestDraught * soundSpeed(m_gas, outside.alongX()));
        outside.p -= outside.u > 0 ? 0.5 * outside.rho * outside.u * outside.u : 0;
    }
    return outside;
}

void Sides::prepare(const Mesh& mesh, double time) {
    constexpr std::string_view names[] = {"left", "right", "bottom", "top"};
    const Grid& grid = mesh.grid();
    for (const Face face : allFaces) {
        for (int k = 0; hasALaw(kind(face)) && k < std::ssize(m_ports[face]); ++k) {
            Port& port = m_ports[face][k];
            if (port.atStart.rho == 0) {
                continue;
            }
            port.outside = outsideOf(m_sides[face], face, port, time, isEnd(face) ? grid.y(k) : grid.x(k));
            if (!isPhysical(port.outside) || !std::isfinite(port.outside.u + port.outside.v)) {
                const auto [i, j] = cellBeside(grid, face, k);
                throw NumericalFailure(
                    fmt::format("the gas outside the {} side needs a positive, finite pressure and "
                                "density, and has p = {:.6g}, rho = {:.6g} at y = {:.6g},",
                                names[face], port.outside.p, port.outside.rho, grid.y(j)),
                    grid.x(i), time);
            }
        }
    }
}

// Copying the inside of a smeared shock outwards would send back a few per cent of it. Copying gas that flows
// in would let it feed itself, and run away.
void Sides::transmit(Port& port, const Primitive& inside, double share) const {
    constexpr double weakestShock = 1e-3; // as a rise in pressure in one step
    constexpr int stepsToPass = 30;
    Primitive& outside = port.outside;
    if (port.stepsHeld > 0) {
        share = --port.stepsHeld == 0 ? 1 : 0;
    } else if (port.copies && inside.p > (1 + weakestShock) * outside.p) {
        port.stepsHeld = stepsToPass;
        share = 0;
    } else if (inside.u <= 0) {
        share = 1;
    }
    port.copies = share == 1 && inside.u <= 0;
    outside = {std::lerp(outside.rho, inside.rho, share), std::lerp(outside.u, inside.u, share),
               std::lerp(outside.v, inside.v, share), std::lerp(outside.p, inside.p, share)};
}

// Against ambient gas that moves with the mean stream, a wave leaves freely, while a steady stream meets the
// ambient pressure itself.
void Sides::follow(const Mesh& mesh, const Cells& cells, double timeStep) {
    const Grid& grid = mesh.grid();
    for (const Face face : allFaces) {
        const bool follows = kind(face) == SideKind::Ambient || kind(face) == SideKind::Transmissive;
        for (int k = 0; follows && k < std::ssize(m_ports[face]); ++k) {
            Port& port = m_ports[face][k];
            if (port.atStart.rho == 0) {
                continue;
            }
            const auto [i, j] = cellBeside(grid, face, k);
            const Primitive inside = turnedInward(face, primitiveOf(m_gas.gamma, cells.sigma(i, j)));
            const double travel = timeStep * soundSpeed(m_gas, port.outside.alongX());
            const double share = travel / (travel + 2 * grid.rows * grid.dy);
            if (kind(face) == SideKind::Ambient) {
                port.meanInflow += share * (inside.u - port.meanInflow);
            } else {
                transmit(port, inside, share);
            }
        }
    }
}

Conserved Sides::influx(Face face, int cell, const Primitive& inside, bool isMirrored) const {
    const Primitive turned = turnedInward(face, inside);
    const Port& port = m_ports[face][cell];
    const bool copies = kind(face) == SideKind::Transmissive && port.copies;
    const auto [rho, u, p] =
        copies ? turned.alongX() : faceState(m_gas, kind(face), port.outside.alongX(), turned.alongX());
    const double alongOutside = isMirrored ? -port.outside.v : port.outside.v;
    const double along = u > 0 && !copies ? alongOutside : turned.v;
    const double normalFlux = inwardSign(face) * (rho * u * u + p);
    const double energyFlux = u * (p * m_gas.gamma / (m_gas.gamma - 1) + 0.5 * rho * (u * u + along * along));
    return isEnd(face) ? Conserved{rho * u, normalFlux, rho * u * along, energyFlux}
                       : Conserved{rho * u, rho * u * along, normalFlux, energyFlux};
}

} // namespace shockscope::plane
