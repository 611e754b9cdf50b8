#pragma once
// Closed tubes of random states, and the error of one solution against a finer one.

#include "solver/schemes/table.h"
#include "tests/support/cases.h"

#include <algorithm>
#include <random>

namespace shockscope::test {

/// Three to five states at rest, with ρ and p each from 0.1 to 10, run for 1.5 times what sound takes to
/// cross.
inline Case randomClosedTube(unsigned seed, const std::string& scheme, int cells) {
    std::mt19937 random(seed);
    const auto uniform = [&] { return static_cast<double>(random()) / std::mt19937::max(); };
    std::vector<double> joints(2 + random() % 3);
    for (double& x : joints) {
        x = 0.05 + 0.9 * uniform();
    }
    std::sort(joints.begin(), joints.end());
    joints.push_back(1);
    std::vector<Region> regions;
    double crossing = 0;
    for (const double until : joints) {
        const State state{std::pow(10, 2 * uniform() - 1), 0, std::pow(10, 2 * uniform() - 1)};
        crossing += (until - (regions.empty() ? 0 : regions.back().until)) / soundSpeed({}, state);
        regions.push_back(uniformRegion(until, state));
    }
    return unitTube(scheme, cells, regions, Wall{}, 1.5 * crossing);
}

inline std::unique_ptr<Scheme> runToEnd(const Case& problem, const Execution& execution = {}) {
    auto scheme = createScheme(problem, execution);
    while (scheme->time() < problem.run.endTime) {
        scheme->step(problem.run.endTime);
    }
    return scheme;
}

/// The mean density in each of `cells` equal cells. Nodes are joined by straight lines; cells are level.
inline std::vector<double> cellMeans(const Profile& profile, int cells) {
    const double dx = (profile.right - profile.left) / cells;
    std::vector<double> means(cells);
    const auto addLine = [&](double x0, double rho0, double x1, double rho1) {
        for (int i = std::max(0, static_cast<int>((x0 - profile.left) / dx)); i < cells; ++i) {
            const double from = std::max(x0, profile.left + i * dx);
            const double to = std::min(x1, profile.left + (i + 1) * dx);
            if (from >= x1) {
                break;
            }
            means[i] += (to - from) / dx * (rho0 + (rho1 - rho0) * (0.5 * (from + to) - x0) / (x1 - x0));
        }
    };
    const std::vector<ProfilePoint>& points = profile.points;
    const double half = 0.5 * (profile.right - profile.left) / points.size();
    for (std::size_t j = 0; j < points.size(); ++j) {
        if (profile.sampling == Sampling::Cells) {
            addLine(points[j].x - half, points[j].state.rho, points[j].x + half, points[j].state.rho);
        } else if (j > 0) {
            addLine(points[j - 1].x, points[j - 1].state.rho, points[j].x, points[j].state.rho);
        }
    }
    return means;
}

/// The L1 difference in density between two profiles, as means over `cells` equal cells.
inline double densityDifference(const Profile& a, const Profile& b, int cells) {
    const std::vector<double> first = cellMeans(a, cells);
    const std::vector<double> second = cellMeans(b, cells);
    double sum = 0;
    for (int i = 0; i < cells; ++i) {
        sum += std::abs(first[i] - second[i]);
    }
    return sum / cells;
}

} // namespace shockscope::test
