#include "solver/schemes/lagrange/grading.h"

#include "solver/gas/riemann.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <tuple>

namespace shockscope::lagrange {
namespace {

/// No cell is matched to less than this share of the plain width.
constexpr double narrowestAtContact = 1.0 / 256;

/// Times of crossing that differ by less than this factor send back under 1 % of a shock.
constexpr double harmlessMismatch = 1.1;

/// A shock with a smaller ratio of pressures makes too little entropy to leave a sliver.
constexpr double weakestHeating = 2;

/// With this the sliver's echo is under 2 % of the pressure.
constexpr double finenessAtShock = 3;

/// Whether a piston or an intact diaphragm keeps the gases on the two sides of x apart.
bool isParted(const Hardware& hardware, double x, double difference, double reach) {
    const auto holds = [&](const Diaphragm& diaphragm) {
        return std::abs(diaphragm.x - x) < reach && diaphragm.burst > (1 + 1e-9) * std::abs(difference);
    };
    const auto covers = [&](const Piston& piston) {
        return x > piston.rear - reach && x < piston.front + reach;
    };
    return std::ranges::any_of(hardware.diaphragms, holds) || std::ranges::any_of(hardware.pistons, covers);
}

/// The cells on the left and on the right of a border.
std::pair<BorderCell, BorderCell> cellsAt(const Case& problem, const Region& left, const Region& right) {
    const Duct& duct = problem.duct();
    const double x = left.until;
    const double plain = duct.length() / problem.run.cells;
    const State onLeft = left.at(x);
    const State onRight = right.at(x);
    if (!(onLeft.rho > 0 && onLeft.p > 0 && onRight.rho > 0 && onRight.p > 0) ||
        isParted(problem.hardware, x, onLeft.p - onRight.p, plain)) {
        return {};
    }
    const RiemannSolution waves = solveRiemann(left.gas, onLeft, right.gas, onRight);
    if (waves.hasVacuum()) {
        return {};
    }
    const auto crossing = [&](const Wave& wave, double place) {
        const double area =
            duct.symmetry == Symmetry::Planar ? duct.area(std::clamp(place, duct.left, duct.right)) : 1;
        return wave.ahead.rho * area / (wave.behind.rho * soundSpeed(wave.gas, wave.behind));
    };
    const double mismatch = crossing(waves.left, x - 0.5 * plain) / crossing(waves.right, x + 0.5 * plain);
    const double fineness =
        waves.left.behind.p > weakestHeating * std::min(onLeft.p, onRight.p) ? finenessAtShock : 1;
    const auto cellFor = [&](double slowness) {
        const double width = slowness > harmlessMismatch ? std::max(1 / slowness, narrowestAtContact) : 1;
        return BorderCell{width / fineness, fineness};
    };
    return {cellFor(mismatch), cellFor(1 / mismatch)};
}

} // namespace

std::vector<BorderWidths> matchedWidths(const Case& problem) {
    std::vector<BorderWidths> widths(problem.regions.size());
    for (std::size_t k = 0; k + 1 < widths.size(); ++k) {
        std::tie(widths[k].right, widths[k + 1].left) =
            cellsAt(problem, problem.regions[k], problem.regions[k + 1]);
    }
    return widths;
}

std::vector<double> gradedNodes(double from, double to, double plain, BorderWidths widths, double growth) {
    assert(from < to && plain > 0 && growth > 0);
    // A cell is `growth` times as wide as its distance from a point just beyond the border, so the number of
    // cells grows with the logarithm of that distance.
    const double leftFocus = plain * widths.left.width / growth;
    const double rightFocus = plain * widths.right.width / growth;
    const double length = to - from;
    const double widest = std::clamp(0.5 * (length + leftFocus + rightFocus), 0.0, plain / growth);
    const double leftReach = std::clamp(widest - leftFocus, 0.0, length);
    const double rightReach = std::clamp(widest - rightFocus, 0.0, length);
    const double onLeft = std::log1p(leftReach / leftFocus) / growth;
    const double onRight = std::log1p(rightReach / rightFocus) / growth;
    const double all = onLeft + (length - leftReach - rightReach) / plain + onRight;

    std::vector<double> nodes(static_cast<std::size_t>(std::max(1.0, std::round(all))), to);
    for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
        const double s = all * static_cast<double>(i + 1) / static_cast<double>(nodes.size());
        if (s < onLeft) {
            nodes[i] = from + leftFocus * std::expm1(growth * s);
        } else if (all - s < onRight) {
            nodes[i] = to - rightFocus * std::expm1(growth * (all - s));
        } else {
            nodes[i] = from + leftReach + (s - onLeft) * plain;
        }
    }
    return nodes;
}

} // namespace shockscope::lagrange
