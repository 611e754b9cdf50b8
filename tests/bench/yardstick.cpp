#include "tests/bench/yardstick.h"

#include <algorithm>
#include <cmath>
#include <ctime>

namespace shockscope::bench {
namespace {

constexpr int yardstickCells = 10'000;

struct CellFlux {
    std::array<double, 3> flux;
    double speed;
};

inline CellFlux fluxOf(const std::array<double, 3>& cell) {
    const auto [rho, momentum, energy] = cell;
    const double u = momentum / rho;
    const double p = 0.4 * (energy - 0.5 * momentum * u);
    return {{momentum, momentum * u + p, (energy + p) * u}, std::abs(u) + std::sqrt(1.4 * p / rho)};
}

void yardstickAlone(benchmark::State& state) {
    Yardstick yardstick;
    for ([[maybe_unused]] const auto iteration : state) {
        yardstick.run();
    }
    state.counters["updates/s"] = yardstick.updatesPerSecond();
}
BENCHMARK(yardstickAlone)->Name("yardstick")->Unit(benchmark::kMillisecond);

} // namespace

double threadSeconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

Yardstick::Yardstick() : m_cells(yardstickCells + 2, {0.125, 0, 0.25}), m_fluxes(yardstickCells + 1) {
    std::fill_n(m_cells.begin(), m_cells.size() / 2, Cell{1, 0, 2.5});
}

void Yardstick::run() {
    constexpr int steps = 25;
    m_seconds += secondsOf([this] {
        for (int i = 0; i < steps; ++i) {
            step();
        }
    });
    m_updates += steps * yardstickCells;
}

void Yardstick::step() {
    m_cells.front() = m_cells[1];
    m_cells.back() = m_cells[yardstickCells];
    double fastest = 0;
    for (int i = 0; i <= yardstickCells; ++i) {
        const CellFlux left = fluxOf(m_cells[i]);
        const CellFlux right = fluxOf(m_cells[i + 1]);
        const double speed = std::max(left.speed, right.speed);
        fastest = std::max(fastest, speed);
        for (int k = 0; k < 3; ++k) {
            m_fluxes[i][k] =
                0.5 * (left.flux[k] + right.flux[k] - speed * (m_cells[i + 1][k] - m_cells[i][k]));
        }
    }
    const double ratio = 0.9 / fastest;
    for (int i = 1; i <= yardstickCells; ++i) {
        for (int k = 0; k < 3; ++k) {
            m_cells[i][k] -= ratio * (m_fluxes[i][k] - m_fluxes[i - 1][k]);
        }
    }
}

} // namespace shockscope::bench
