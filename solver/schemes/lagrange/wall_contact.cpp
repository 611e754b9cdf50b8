#include "solver/schemes/lagrange/wall_contact.h"

#include "solver/model/parcels.h"

namespace shockscope::lagrange {

WallRatesOf wallRatesOf(const WallLaw& law, const EasedWall& wall) {
    if (!law.acts()) {
        return {};
    }
    return [&law, &wall](const Mesh& mesh, std::size_t first, std::span<WallRates> all) {
        EasedWall::Walk walk(wall, mesh.nodes[first].x);
        double right = walk.alongDuct(mesh.nodes[first].x);
        Parcels parcels;
        std::array<double, Parcels::most> narrowings;
        for (std::size_t done = 0; done < all.size(); done += parcels.count) {
            const std::size_t end = first + std::min(done + Parcels::most, all.size());
            const GasIndex gas = mesh.cells[first + done].gas;
            parcels.count = 0;
            for (std::size_t i = first + done; i < end && mesh.cells[i].gas == gas; ++i) {
                const double left = std::exchange(right, walk.alongDuct(mesh.nodes[i + 1].x));
                const double width = right > left ? right - left : mesh.width(i);
                State state = mesh.state(i);
                state.u *= narrowings[parcels.count] = width / mesh.width(i);
                parcels.add({left + 0.5 * width, width, mesh.cells[i].volume / width, state, gas});
            }
            law.fill(parcels);
            for (int i = 0; i < parcels.count; ++i) {
                all[done + i] = parcels.rates(i);
                all[done + i].drag *= narrowings[i] * narrowings[i];
            }
        }
    };
}

void traceFlux(const Chambers& chambers, const EasedWall& wall, std::vector<FluxPoint>& flux) {
    flux.clear();
    EasedWall::Walk walk(wall, chambers[0].mesh.nodes.front().x);
    for (std::size_t k = 0; k < chambers.size(); ++k) {
        const Mesh& mesh = chambers[k].mesh;
        double right = walk.alongDuct(mesh.nodes.front().x);
        flux.push_back({right, 0});
        for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
            const double left = std::exchange(right, walk.alongDuct(mesh.nodes[i + 1].x));
            const State state = mesh.state(i);
            const double ofCell = state.rho * std::abs(state.u);
            flux.insert(flux.end(), {{left, ofCell}, {right, ofCell}});
        }
        flux.push_back({right, 0});
    }
}

} // namespace shockscope::lagrange
