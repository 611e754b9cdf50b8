#include "solver/model/wall_past.h"

#include "solver/model/parcels.h"
#include "solver/schemes/execution.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace shockscope {
namespace {

constexpr int cellsPerStation = 2;
constexpr int fewestStations = 32;
constexpr int mostStations = 2048;

} // namespace

WallPast::WallPast(const Duct& duct, int cells)
    : m_left(duct.left), m_right(duct.right),
      m_passed(std::clamp(cells / cellsPerStation, fewestStations, mostStations)), m_flux(m_passed.size()),
      m_spacing(duct.length() / static_cast<double>(m_passed.size())), m_sums(m_passed.size() + 1) {}

void WallPast::follow(double time, std::span<const FluxPoint> points) {
    assert(!points.empty() && time >= m_time);
    const auto borderOf = [this](std::size_t k) { return m_left + static_cast<double>(k) * m_spacing; };
    std::size_t border = 0;
    for (; border < m_sums.size() && borderOf(border) <= points.front().x; ++border) {
        m_sums[border] = 0;
    }
    double sum = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const FluxPoint& from = points[i - 1];
        const FluxPoint& to = points[i];
        for (; border < m_sums.size() && borderOf(border) < to.x; ++border) {
            const double way = borderOf(border) - from.x;
            m_sums[border] = sum + way * (from.flux + 0.5 * (to.flux - from.flux) * way / (to.x - from.x));
        }
        sum += 0.5 * (from.flux + to.flux) * (to.x - from.x);
    }
    std::fill(m_sums.begin() + static_cast<std::ptrdiff_t>(border), m_sums.end(), sum);

    const double halfStep = 0.5 * (time - std::exchange(m_time, time));
    forEachLane(static_cast<int>(m_passed.size()), [&](int k) {
        const double flux = (m_sums[k + 1] - m_sums[k]) * m_perSpacing;
        m_passed[k] += halfStep * (m_flux[k] + flux);
        m_flux[k] = flux;
    });
}

double WallPast::passedAt(double x, const State& state) const {
    const auto last = static_cast<double>(m_passed.size() - 1);
    const double place = lesser(greater((x - m_left) * m_perSpacing - 0.5, 0), last);
    const auto k = static_cast<int>(lesser(place, last - 1));
    const double passed = m_passed[k] + (place - k) * (m_passed[k + 1] - m_passed[k]);
    // Shear goes as 1/√passed, which has its mean over the first interval at a quarter of the way. The layer
    // leaves that least value smoothly, since a corner would beat with the mesh.
    const double least = 0.25 * state.rho * m_spacing;
    return std::sqrt(std::sqrt(passed * passed * passed * passed + least * least * least * least));
}

void WallPast::fill(Parcels& parcels, InstructionSet instructions) const {
    vectorised(instructions, [&] {
        forEachLane(parcels.lanes(),
                    [&](int i) { parcels.passed[i] = passedAt(parcels.x[i], {parcels.rho[i]}); });
    });
}

} // namespace shockscope
