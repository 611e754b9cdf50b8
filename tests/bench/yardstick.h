#pragma once
// Speeds are given as multiples of a plain scalar solver that runs beside the code under test, so that they
// carry from one machine to another and survive a busy one.

#include <benchmark/benchmark.h>

#include <array>
#include <vector>

namespace shockscope::bench {

/// The CPU time that the calling thread has used.
double threadSeconds();

/// The CPU time that the calling thread spends in `work`.
template <class Work>
double secondsOf(const Work& work) {
    const double start = threadSeconds();
    work();
    return threadSeconds() - start;
}

/// Rusanov's first-order scheme on Sod's tube with 10⁴ cells, written without a thought for speed.
class Yardstick {
public:
    Yardstick();

    /// Runs for a few milliseconds. Call it between the pieces of work to be measured.
    void run();

    /// Over all calls of run().
    double updatesPerSecond() const { return m_updates / m_seconds; }

private:
    using Cell = std::array<double, 3>;

    void step();

    std::vector<Cell> m_cells;
    std::vector<Cell> m_fluxes;
    double m_updates = 0;
    double m_seconds = 0;
};

} // namespace shockscope::bench
