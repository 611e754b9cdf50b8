#include "solver/chemistry/flow/species_transport.h"

#include "solver/schemes/muscl/hllc.h"

namespace shockscope::chemistry {
namespace {

/// Van Leer's monotonised central difference.
double slopeThrough(double before, double here, double after) {
    const double back = here - before;
    const double on = after - here;
    const double size = std::min({0.5 * std::abs(back + on), 2 * std::abs(back), 2 * std::abs(on)});
    return back * on > 0 ? std::copysign(size, on) : 0;
}

/// Of gas that moves at u towards a wall.
double pressureOnWall(double gamma, const State& state, double u) {
    return std::max(0.0,
                    state.p + state.rho * u * (std::max(u, 0.0) + std::sqrt(gamma * state.p / state.rho)));
}

} // namespace

Conserved SpeciesTransport::Side::conserved() const {
    const double momentum = state.rho * state.u;
    return {state.rho, momentum, energy + 0.5 * momentum * state.u};
}

void SpeciesTransport::predict(const FixedMesh& mesh, const TubeFaces& faces, double ratio, bool isSloped,
                               const TubeGas& now) {
    for (int i = 0; i < mesh.cells(); ++i) {
        const auto sideOf = [&](int cell, bool isMirrored) {
            const CellGas& gas = now.cells[cell];
            return Side{isMirrored ? mirrored(gas.state) : gas.state, gas.state.rho * gas.energy};
        };
        const Side here = sideOf(i, false);
        Sides& sides = m_sides[i] = {here, here, i, i};
        if (!isSloped) {
            continue;
        }
        const int before = faces.isShut[i] ? i : mesh.sourceOf(i - 1);
        const int after = faces.isShut[i + 1] ? i : mesh.sourceOf(i + 1);
        const Side a = sideOf(before, faces.isShut[i]);
        const Side b = sideOf(after, faces.isShut[i + 1]);
        const State& w = here.state;
        const Side slope{{slopeThrough(a.state.rho, w.rho, b.state.rho),
                          slopeThrough(a.state.u, w.u, b.state.u), slopeThrough(a.state.p, w.p, b.state.p)},
                         slopeThrough(a.energy, here.energy, b.energy)};
        const double divergence =
            slope.state.u + w.u * (mesh.faceArea(i + 1) - mesh.faceArea(i)) / mesh.meanArea(i);
        const auto at = [&](double side) {
            const double shift = 0.5 * (side - ratio * w.u);
            const double squeeze = 0.5 * ratio * divergence;
            return Side{{w.rho + shift * slope.state.rho - squeeze * w.rho,
                         w.u + shift * slope.state.u - 0.5 * ratio * slope.state.p / w.rho,
                         w.p + shift * slope.state.p - squeeze * now.cells[i].gamma * w.p},
                        here.energy + shift * slope.energy - squeeze * (here.energy + w.p)};
        };
        const Side left = at(-1);
        const Side right = at(1);
        if (std::min({left.state.rho, left.state.p, left.energy, right.state.rho, right.state.p,
                      right.energy}) > 0) {
            sides = {left, right, before, after, ratio * w.u};
        }
    }
}

Conserved SpeciesTransport::fluxBetween(int left, int right, const TubeGas& now) const {
    const Side& a = m_sides[left].right;
    const Side& b = m_sides[right].left;
    const HllcWaves waves = withContact(
        outerWaves(a.state, now.cells[left].gamma, b.state, now.cells[right].gamma), a.state, b.state);
    return hllcFluxOf(waves, a.state, b.state,
                      [&](bool isLeft, const State&) { return (isLeft ? a : b).conserved(); });
}

/// Each fraction has its own slope, so they are brought back to a sum of 1.
void SpeciesTransport::carry(int face, int upwind, double side, const TubeGas& now) {
    const Sides& sides = m_sides[upwind];
    const std::span<const double> before = now.of(sides.before);
    const std::span<const double> here = now.of(upwind);
    const std::span<const double> after = now.of(sides.after);
    const std::span<double> carried(m_carried.data() + face * now.components, now.components);
    const double shift = 0.5 * std::clamp(side - sides.travel, -1.0, 1.0);
    double sum = 0;
    for (std::size_t k = 0; k < now.components; ++k) {
        sum += carried[k] = here[k] + shift * slopeThrough(before[k], here[k], after[k]);
    }
    const double scale = 1 / sum;
    for (double& fraction : carried) {
        fraction *= scale;
    }
}

void SpeciesTransport::findFlux(const FixedMesh& mesh, const TubeFaces& faces, int face, const TubeGas& now) {
    const int left = mesh.sourceOf(face - 1);
    const int right = mesh.sourceOf(face);
    if (faces.isShut[face]) {
        m_fluxes[face] = {};
        return;
    }
    if (left != right) {
        m_fluxes[face] = fluxBetween(left, right, now);
        m_fluxes[face].mass > 0 ? carry(face, left, 1, now) : carry(face, right, -1, now);
        return;
    }
    const std::optional<EndFace>& open = faces.open[face == 0 ? 0 : 1];
    const Side side = open ? Side{open->state, open->state.rho * open->energy}
                           : (face == 0 ? m_sides[right].left : m_sides[left].right);
    m_fluxes[face] = fluxOf(side.conserved(), side.state);
    if (open && !open->fractions.empty()) {
        std::ranges::copy(open->fractions, m_carried.data() + face * now.components);
    } else {
        carry(face, left, 0, now); // an end cell has no slope
    }
}

TubeTotals SpeciesTransport::advance(const FixedMesh& mesh, const TubeFaces& faces, double dt, bool isSloped,
                                     const TubeGas& now, TubeGas& next) {
    const int cells = mesh.cells();
    const std::size_t count = now.components;
    const double ratio = dt / mesh.spacing();
    m_sides.resize(cells);
    m_fluxes.resize(cells + 1);
    m_carried.resize((cells + 1) * count);
    predict(mesh, faces, ratio, isSloped, now);
    for (int face = 0; face <= cells; ++face) {
        findFlux(mesh, faces, face, now);
    }
    for (int i = 0; i < cells; ++i) {
        const CellGas& old = now.cells[i];
        const State& atLeft = m_sides[i].left.state;
        const State& atRight = m_sides[i].right.state;
        // The wall pushes with the cell's own pressure. Taking that off both fluxes keeps gas at rest
        // exactly.
        const Conserved wall = momentumOnly(0.5 * (atLeft.p + atRight.p));
        const auto through = [&](int face, const State& side, double towards) {
            const Conserved flux = faces.isShut[face]
                                       ? momentumOnly(pressureOnWall(old.gamma, side, towards * side.u))
                                       : m_fluxes[face];
            return (ratio * mesh.faceArea(face) / mesh.meanArea(i)) * (flux - wall);
        };
        const Conserved in = through(i, atLeft, -1);
        const Conserved out = through(i + 1, atRight, 1);
        const Conserved q = Side{old.state, old.state.rho * old.energy}.conserved() + (in - out);
        const double volume = 1 / q.mass;
        CellGas& cell = next.cells[i] = old;
        cell.state = {q.mass, q.momentum * volume, old.state.p};
        cell.energy = q.energy * volume - 0.5 * cell.state.u * cell.state.u;
        const double* const carried = m_carried.data() + i * count;
        for (std::size_t k = 0; k < count; ++k) {
            next.of(i)[k] =
                (old.state.rho * now.of(i)[k] + (in.mass * carried[k] - out.mass * carried[count + k])) *
                volume;
        }
    }
    TubeTotals entered{0, std::vector<double>(count)};
    for (const int face : {0, cells}) {
        const Conserved amount = ((face == 0 ? dt : -dt) * mesh.faceArea(face)) * m_fluxes[face];
        entered.energy += amount.energy;
        for (std::size_t k = 0; k < count; ++k) {
            entered.masses[k] += amount.mass * m_carried[face * count + k];
        }
    }
    return entered;
}

} // namespace shockscope::chemistry
