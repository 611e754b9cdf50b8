#include "solver/schemes/common/wall_source.h"

#include "solver/model/parcels.h"

#include <cmath>

namespace shockscope {
namespace {

/// The heat that unit volume of gas gains.
double heatOver(double dt, double rho, const WallRates& rates) {
    return rho * rates.heat * dt / (1 + rates.cooling * dt);
}

} // namespace

WallSource::WallSource(const Case& problem, int cells) : m_law(problem), m_heat(acts() ? cells : 0) {}

void WallSource::follow(double time, const FixedMesh& mesh, const CellStates& cells) {
    if (!m_law.hasPast()) {
        return;
    }
    m_flux.resize(mesh.cells() + 2);
    for (int cell = 0; cell < mesh.cells(); ++cell) {
        const State state = cells[cell];
        m_flux[cell + 1] = {mesh.centre(cell), state.rho * std::abs(state.u)};
    }
    m_flux.front() = {mesh.face(0), m_flux[1].flux};
    m_flux.back() = {mesh.face(mesh.cells()), m_flux[mesh.cells()].flux};
    m_law.follow(time, m_flux);
}

double WallSource::apply(double dt, const FixedMesh& mesh, const CellStates& cells,
                         const Triples<Conserved>& q, Filling& filling, int threads) {
    const auto parcelOf = [&](int cell, const State& state, GasIndex gas) {
        return Parcel{mesh.centre(cell), mesh.spacing(), mesh.meanArea(cell), state, gas};
    };
    const auto slow = [&](int cell, double drag, double heat) {
        q.set(cell, {q[cell].mass, q[cell].momentum / (1 + drag * dt), q[cell].energy + heat});
        m_heat[cell] = heat;
    };
    const auto slowMixed = [&](int cell) {
        const State state = cells[cell];
        double drag = 0;
        double heat = 0;
        filling.loosen(cell, [&](const Layer& layer) {
            const WallRates rates = m_law.rates(parcelOf(cell, {layer.rho, state.u, state.p}, layer.gas));
            const double gain = heatOver(dt, layer.rho, rates);
            drag += layer.volume() * layer.rho / state.rho * rates.drag;
            heat += layer.volume() * gain;
            return layer.p * std::exp((layer.gamma - 1) * gain / layer.p);
        });
        slow(cell, drag, heat);
    };
    const auto slowBlock = [&](int begin, int end) {
        Parcels parcels;
        for (int cell = begin; cell < end;) {
            const int first = cell;
            for (parcels.count = 0; cell < end; ++cell) {
                const std::span<const Layer> layers = filling.layersOf(cell);
                if (layers.size() != 1 || (cell > first && layers.front().gas != parcels.gas)) {
                    break;
                }
                parcels.add(parcelOf(cell, cells[cell], layers.front().gas));
            }
            if (parcels.count == 0) {
                slowMixed(cell++);
                continue;
            }
            m_law.fill(parcels);
            for (int i = 0; i < parcels.count; ++i) {
                slow(first + i, parcels.drag[i], heatOver(dt, parcels.rho[i], parcels.rates(i)));
            }
        }
    };
#pragma omp parallel for num_threads(threads) schedule(static) if (threads > 1)
    for (int begin = 0; begin < mesh.cells(); begin += Parcels::most) {
        slowBlock(begin, std::min(begin + Parcels::most, mesh.cells()));
    }
    return mesh.integral(m_heat.data());
}

} // namespace shockscope
