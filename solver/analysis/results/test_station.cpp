// Places are given by z, which grows in the direction of the incident shock.

#include "solver/analysis/results/test_station.h"

#include "solver/model/nozzle.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace shockscope {
namespace {

constexpr double leastContraction = 2; ///< of area: a milder throat reflects no shock worth the name
constexpr double shortestTube = 0.05;  ///< of the duct: a gate this near a throat belongs to the nozzle
constexpr double leastSlenderness = 8; ///< in diameters: a wide section that is any shorter is a tank
constexpr int looksAlongTube = 2000;

class StationFinder {
public:
    StationFinder(const Case& problem, double direction)
        : m_problem(problem), m_duct{.duct = problem.duct(), .direction = direction},
          m_turns(turningPoints(m_duct)),
          m_isClosed(std::holds_alternative<Wall>(direction > 0 ? problem.surroundings.right
                                                                : problem.surroundings.left)) {}

    /// A driver's orifice looks like a nozzle, and a dump tank has an end wall. The test is at the end of the
    /// most slender tube.
    std::optional<TestStation> find() const {
        std::optional<TestStation> best = m_isClosed ? atEndWall() : std::nullopt;
        for (std::size_t i = 1; i < m_turns.size(); ++i) {
            const bool isLast = i + 1 == m_turns.size();
            const bool isThroat = m_turns[i].area < m_turns[i - 1].area && !(isLast && m_isClosed);
            const auto tunnel = isThroat ? atThroat(m_turns[i]) : std::nullopt;
            if (tunnel && (!best || slenderness(*tunnel) > slenderness(*best))) {
                best = tunnel;
            }
        }
        return best;
    }

private:
    double along(double x) const { return m_duct.direction * x; }

    double slenderness(const TestStation& station) const {
        const double area = m_problem.duct().area(std::midpoint(station.tubeStart, station.reflection));
        return station.tubeLength() / std::sqrt(4 * area / std::numbers::pi);
    }

    /// The last gate or fall of pressure before z.
    std::optional<double> tubeStartBefore(double z) const {
        std::optional<double> last;
        const auto offer = [&](double x) {
            if (along(x) < z && (!last || along(x) > *last)) {
                last = along(x);
            }
        };
        const std::vector<Region>& regions = m_problem.regions;
        for (std::size_t i = 0; i + 1 < regions.size(); ++i) {
            if (const double x = regions[i].until; along(regions[i].p(x) - regions[i + 1].p(x)) > 0) {
                offer(x);
            }
        }
        for (const Diaphragm& diaphragm : m_problem.hardware.diaphragms) {
            offer(diaphragm.x);
        }
        for (const Valve& valve : m_problem.hardware.valves) {
            offer(valve.x);
        }
        return last;
    }

    /// Nothing if a piston runs in the tube, which is then a barrel or a compression tube.
    std::optional<TestStation> tubeBetween(double from, double to) const {
        const bool holdsPiston = std::ranges::any_of(m_problem.hardware.pistons, [&](const Piston& piston) {
            const auto [back, face] = std::minmax({along(piston.rear), along(piston.front)});
            return face >= from && back < to;
        });
        if (holdsPiston) {
            return std::nullopt;
        }
        double contact = from;
        const std::vector<Region>& regions = m_problem.regions;
        for (std::size_t i = 0; i + 1 < regions.size(); ++i) {
            const double x = regions[i].until;
            const bool differs =
                regions[i].gas != regions[i + 1].gas || regions[i].at(x) != regions[i + 1].at(x);
            if (differs && along(x) > contact && along(x) < std::lerp(to, from, shortestTube)) {
                contact = along(x);
            }
        }
        return TestStation{m_duct.direction, along(from), along(contact), along(to)};
    }

    std::optional<TestStation> atEndWall() const {
        const auto start = tubeStartBefore(m_duct.exit());
        const auto station = start ? tubeBetween(*start, m_duct.exit()) : std::nullopt;
        if (!station) {
            return std::nullopt;
        }
        const bool isWide = m_turns.back().area > leastContraction * narrowest(m_turns).area;
        return isWide && slenderness(*station) < leastSlenderness ? std::nullopt : station;
    }

    std::optional<TestStation> atThroat(const Station& throat) const {
        constexpr double longestContraction = 0.25; // of the tube
        constexpr double nearlyAll = 0.98;
        const auto start = tubeStartBefore(throat.z - shortestTube * m_problem.duct().length());
        const double bore = start ? m_duct.area(std::midpoint(*start, throat.z)) : 0;
        if (bore < leastContraction * throat.area) {
            return std::nullopt;
        }
        const double stride = (throat.z - *start) / looksAlongTube;
        double z = throat.z;
        while (z - stride > *start && m_duct.area(z) < nearlyAll * bore) {
            z -= stride;
        }
        while (tubeStartBefore(z) != start) { // the shock reflects from a gate just before the contraction
            z = tubeStartBefore(z).value();
        }
        auto station = tubeBetween(*start, z);
        if (!station || throat.z - z > longestContraction * station->tubeLength()) {
            return std::nullopt;
        }
        station->nozzle = TunnelNozzle{along(throat.z), exitBeyond(throat.z)};
        return station;
    }

    /// A test section has level walls, and a dump tank begins with a step.
    std::optional<double> exitBeyond(double throat) const {
        constexpr double leastStep = 1.1;
        const double stride = (m_duct.exit() - throat) / looksAlongTube;
        int i = 1;
        for (; i < looksAlongTube; ++i) {
            const double growth = m_duct.area(throat + (i + 1) * stride) / m_duct.area(throat + i * stride);
            if (!(growth > 1 && growth < leastStep)) {
                break;
            }
        }
        return i > 1 ? std::optional(along(throat + i * stride)) : std::nullopt;
    }

    const Case& m_problem;
    Nozzle m_duct;
    std::vector<Station> m_turns;
    bool m_isClosed;
};

} // namespace

std::optional<TestStation> testStationOf(const Case& problem) {
    const Duct& duct = problem.duct();
    if (problem.regions.size() < 2 || duct.symmetry != Symmetry::Planar) {
        return std::nullopt;
    }
    const double left = problem.regions.front().p(duct.left);
    const double right = problem.regions.back().p(duct.right);
    return left == right ? std::nullopt : StationFinder(problem, left > right ? 1 : -1).find();
}

std::vector<Probe> stationGauges(const Case& problem) {
    const std::optional<TestStation> station = testStationOf(problem);
    if (!station) {
        return {};
    }
    if (!station->nozzle) {
        return {{"end wall", station->reflection}};
    }
    const double cell = problem.duct().length() / problem.run.cells;
    const auto before = [&](double x, double limit) {
        return x - station->direction * std::min(cell, 0.25 * std::abs(x - limit));
    };
    std::vector<Probe> gauges{{"supply", before(station->reflection, station->tubeStart)}};
    if (const auto& [throat, exit] = *station->nozzle; exit) {
        gauges.push_back({"nozzle exit", before(*exit, throat)});
    }
    return gauges;
}

} // namespace shockscope
