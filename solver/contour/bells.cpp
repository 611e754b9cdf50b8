// The letters are Rao's. The throat's arc ends at B, and the C− from there bounds the kernel. From a point D
// on it a C+, the control surface, runs to the lip E. The flow between the two follows from them, and the
// wall is its streamline from B to E. In an ideal nozzle D lies on the axis, and the stream on DE is uniform.

#include "solver/contour/bells.h"

#include "solver/errors.h"
#include "solver/gas/rising_root.h"
#include "solver/model/bisection.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::contour {
namespace {

constexpr int intervalsOfSurface = 48;
/// In radians. No wall turns further and then comes back without a shock.
constexpr double steepestBell = 1.05;
constexpr double gentlestBell = 1e-5;
/// A search has found its root if it misses by no more than this share.
constexpr double closeEnoughForWall = 1e-4;
/// What the net gives jumps by less than this share where it gains a node, and a root may lie in the jump.
constexpr double greatestJumpOfNet = 3e-3;

/// The share of its way up at which a control surface has its i-th node. They crowd towards D, whose
/// characteristics reach the wall where it bends most.
double shareOfSurface(int i) {
    const double share = static_cast<double>(i) / intervalsOfSurface;
    return share * share;
}

/// The angle at B at which `excess`, which rises with it, is zero, and was last called. Nothing if there is
/// none.
template <class Excess>
std::optional<double> angleWhere(const Excess& excess, double least) {
    constexpr double settled = 1e-7; // finer than the net can tell
    double miss = NAN;
    std::pair<double, double> best{HUGE_VAL, 0}; // the size of the miss, and the angle
    const auto ofLogarithm = [&](double logAngle) {
        miss = excess(std::exp(logAngle));
        if (std::abs(miss) < best.first) {
            best = {std::abs(miss), std::exp(logAngle)};
        }
        return std::abs(miss) < settled ? 0 : std::isnan(miss) ? 1 : miss;
    };
    const double high = std::log(steepestBell);
    const double start =
        std::clamp(std::log(0.2), std::log(least) + 0.1, std::max(high, std::log(least) + 0.1));
    risingRoot(ofLogarithm, {.x = start, .slope = 2, .low = std::log(least), .high = high});
    if (best.first > greatestJumpOfNet) {
        return std::nullopt;
    }
    if (std::abs(miss) != best.first) {
        excess(best.second);
    }
    return best.second;
}

/// Raises a wall by `rise` at x = `end`, gradually, and with no change of its angle there or at its start.
void raiseTowards(Bell& bell, double end, double rise) {
    const double start = bell.front().x;
    for (WallPoint& point : bell) {
        const double t = (point.x - start) / (end - start);
        point.y += rise * t * t * (3 - 2 * t);
        point.angle = std::atan(std::tan(point.angle) + rise * 6 * t * (1 - t) / (end - start));
    }
}

/// Takes up what a search has missed.
Bell endingAt(Bell bell, const WallPoint& exit) {
    const double start = bell.front().x;
    const double stretch = (exit.x - start) / (bell.back().x - start);
    for (WallPoint& point : bell) {
        point.x = start + stretch * (point.x - start);
    }
    raiseTowards(bell, exit.x, exit.y - bell.back().y);
    bell.back() = {exit.x, exit.y, bell.back().angle};
    return bell;
}

/// `line` runs from D up to B, and `surface` from D to E.
Bell streamlineFrom(const Net& net, NetLine line, const NetLine& surface) {
    Bell bell{{line.back().x, line.back().y, line.back().theta}};
    for (std::size_t k = 1; k + 1 < surface.size(); ++k) {
        const WallPoint last = bell.back();
        const auto height = [&last](const Node& node) {
            return node.y - last.y - (node.x - last.x) * std::tan(0.5 * (last.angle + node.theta));
        };
        NetLine next{surface[k]};
        for (std::size_t j = 1; j < line.size() && (j < 2 || height(next[j - 2]) < 0); ++j) {
            next.push_back(net.crossing(line[j], next.back()));
        }
        const auto above = std::find_if(next.begin() + 1, next.end() - 1,
                                        [&](const Node& node) { return height(node) >= 0; });
        const double under = height(above[-1]);
        const Node wall = between(above[-1], *above, under / (under - height(*above)));
        if (wall.x > last.x && wall.x < surface.back().x) {
            bell.push_back({wall.x, wall.y, wall.theta});
        }
        line = std::move(next);
    }
    // The streamline misses the lip by the error of the net, which is spread over the whole wall.
    const Node& lip = surface.back();
    const WallPoint last = bell.back();
    raiseTowards(bell, lip.x, lip.y - last.y - (lip.x - last.x) * std::tan(0.5 * (last.angle + lip.theta)));
    bell.push_back({lip.x, lip.y, lip.theta});
    return bell;
}

/// V cos(θ − μ)/cos μ.
double pushOf(const supersonic::Isentrope::Point& gas, double sinTheta) {
    return std::sqrt(gas.speedSquared) *
           (std::sqrt(1 - sinTheta * sinTheta) + sinTheta / std::sqrt(gas.machSquared() - 1));
}

/// In a short nozzle the stream at D is too steep for any smooth control surface. The wall's waves then meet
/// in D, as a compression that takes it back to where there is one (Rao and Beck, AIAA 94-3264). The shock
/// that they start lies beyond the control surface.
NetLine compressionAt(const Net& net, const Node& D) {
    const auto isTooSteep = [&](double turn) {
        constexpr double h = 0.01;
        constexpr double margin = 0.1; // at the limit itself the surface starts with an infinite gradient
        const supersonic::Isentrope::Point gas = net.gasAt(D.nu - turn);
        const double rise = std::log(pushOf(net.gasAt(D.nu - turn + h), std::sin(D.theta - turn + h)) /
                                     pushOf(gas, std::sin(D.theta - turn)));
        return rise * std::sqrt(gas.machSquared() - 1) < margin * h;
    };
    NetLine fan{D};
    if (isTooSteep(0)) {
        constexpr int waves = 8;
        const double turn = lastWhere(0, D.theta, isTooSteep);
        for (int i = 1; i <= waves; ++i) {
            fan.push_back(
                net.nodeAt({D.x, D.y, D.theta - turn * i / waves, net.gasAt(D.nu - turn * i / waves)}));
        }
    }
    return fan;
}

/// Rao's two conditions hold the push and y ρV² sin²θ tan μ constant along DE. Empty where they have no
/// solution.
NetLine raoSurface(const Net& net, const Node& kernelEnd, double exitHeight) {
    constexpr double greatestStep = 0.1; // of ν, beyond which the root is another branch's
    const auto stress = [&net](const supersonic::Isentrope::Point& gas, double y) {
        return net.girth(y) * gas.massFlux() * std::sqrt(gas.speedSquared / (gas.machSquared() - 1));
    };
    NetLine surface = compressionAt(net, kernelEnd);
    const Node D = surface.back();
    supersonic::Isentrope::Point gas = net.gasAt(D.nu);
    const double lambda2 = pushOf(gas, std::sin(D.theta));
    const double lambda3 = stress(gas, D.y) * std::pow(std::sin(D.theta), 2);
    for (int i = 1; i <= intervalsOfSurface; ++i) {
        const double y = std::lerp(D.y, exitHeight, shareOfSurface(i));
        double sinTheta = 0;
        const auto excess = [&](double fall) {
            gas = net.isentrope().at(-fall);
            sinTheta = std::sqrt(lambda3 / stress(gas, y));
            return pushOf(gas, sinTheta) / lambda2 - 1;
        };
        const double fall = risingRoot(excess, {.x = -gas.P, .slope = gas.RT / gas.speedSquared});
        const Node last = surface.back();
        Node node = net.nodeAt({0, y, std::asin(sinTheta), gas});
        if (std::isnan(fall) || !(std::abs(node.nu - last.nu) < greatestStep)) {
            return {};
        }
        node.x = last.x + (y - last.y) / std::tan(0.5 * (last.theta + last.mu + node.theta + node.mu));
        surface.push_back(node);
    }
    return surface;
}

struct ControlSurface {
    NetLine kernelEdge; ///< from D up to B
    NetLine surface;
};

/// The one that ends at this height with all the mass that has crossed BD.
std::optional<ControlSurface> controlSurface(const Net& net, const NetLine& edge, double exitHeight) {
    std::vector<double> masses{0};
    for (std::size_t i = 1; i < edge.size(); ++i) {
        masses.push_back(masses.back() + net.massBetween(edge[i - 1], edge[i]));
    }
    ControlSurface found;
    double miss = NAN;
    const auto shortfall = [&](double depth) { // of D, from 0 at B to 1 on the axis
        const double place = depth * static_cast<double>(edge.size() - 1);
        const auto below =
            edge.begin() + std::min<std::ptrdiff_t>(static_cast<int>(place) + 1, std::ssize(edge) - 1);
        const Node D = between(below[-1], *below, place + 1 - static_cast<double>(below - edge.begin()));
        found.kernelEdge = {D};
        found.kernelEdge.insert(found.kernelEdge.end(), std::make_reverse_iterator(below), edge.rend());
        found.surface = raoSurface(net, D, exitHeight);
        double passed = 0;
        for (std::size_t i = 1; i < found.surface.size(); ++i) {
            passed += net.massBetween(found.surface[i - 1], found.surface[i]);
        }
        const double crossed = masses[below - edge.begin() - 1] + net.massBetween(below[-1], D);
        miss = found.surface.empty() || D.y >= exitHeight ? -1 : (crossed - passed) / masses.back();
        return std::abs(miss) < 1e-8 ? 0 : miss;
    };
    risingRoot(shortfall, {.x = 0.5, .slope = 2, .low = 0, .high = 1});
    return std::abs(miss) < closeEnoughForWall ? std::optional(std::move(found)) : std::nullopt;
}

[[noreturn]] void refuseExpansion(const char* key) {
    throw InputError({key}, "asks for more expansion than a wall can give this gas without a shock");
}

} // namespace

WallPoint onCubic(const WallPoint& a, const WallPoint& b, double x) {
    const double h = b.x - a.x;
    const double t = (x - a.x) / h;
    const double chord = (b.y - a.y) / h;
    const double first = std::tan(a.angle);
    const double c2 = 3 * chord - 2 * first - std::tan(b.angle);
    const double c3 = chord - first - c2;
    return {x, a.y + h * t * (first + t * (c2 + t * c3)), std::atan(first + t * (2 * c2 + 3 * t * c3))};
}

WallPoint pointAt(const std::vector<WallPoint>& wall, double x) {
    if (!(x > wall.front().x && x < wall.back().x)) {
        return x > wall.front().x ? wall.back() : wall.front();
    }
    const auto next = std::ranges::upper_bound(wall, x, {}, &WallPoint::x);
    return onCubic(next[-1], *next, x);
}

Bell cutAt(Bell bell, double x) {
    const WallPoint lip = pointAt(bell, x);
    std::erase_if(bell, [&](const WallPoint& point) { return point.x >= lip.x; });
    bell.push_back(lip);
    return bell;
}

BellDesigner::BellDesigner(const supersonic::Isentrope& gas, bool isRound, double upstreamArc,
                           double downstreamArc)
    : m_net(gas, isRound), m_kernel(m_net, upstreamArc, downstreamArc) {}

double BellDesigner::idealHeight(const NetLine& last) const {
    const double area = m_kernel.massFlow() / m_net.gasAt(last.back().nu).massFlux();
    return m_net.isRound() ? std::sqrt(2 * area) : area;
}

double BellDesigner::idealLength(const NetLine& last) const {
    return last.back().x + idealHeight(last) / std::tan(last.back().mu);
}

Bell BellDesigner::idealFrom(double angle) {
    const NetLine edge = m_kernel.lineAt(angle);
    Node lip = edge.back();
    lip.x = idealLength(edge);
    lip.y = idealHeight(edge);
    NetLine surface;
    for (int i = 0; i <= intervalsOfSurface; ++i) {
        surface.push_back(between(edge.back(), lip, shareOfSurface(i)));
    }
    return streamlineFrom(m_net, {edge.rbegin(), edge.rend()}, surface);
}

Bell BellDesigner::idealForMach(double M) {
    const auto excess = [&](double angle) {
        return -std::log(M * std::sin(m_kernel.lineAt(angle).back().mu));
    };
    const std::optional<double> angle = angleWhere(excess, gentlestBell);
    if (!angle && excess(gentlestBell) > 0) {
        throw InputError({"mach"}, "is less than this throat gives by itself; make upstream_arc larger");
    }
    if (!angle) {
        refuseExpansion("mach");
    }
    return idealFrom(*angle);
}

double BellDesigner::angleForHeight(double exitHeight) {
    const auto excess = [&](double angle) {
        return std::log(idealHeight(m_kernel.lineAt(angle)) / exitHeight);
    };
    const std::optional<double> angle = angleWhere(excess, gentlestBell);
    if (!angle && excess(gentlestBell) > 0) {
        throw InputError({"area_ratio"},
                         "is less than this throat needs by itself; make upstream_arc larger");
    }
    if (!angle) {
        refuseExpansion("area_ratio");
    }
    return *angle;
}

Bell BellDesigner::idealForHeight(double exitHeight) {
    const Bell bell = idealFrom(angleForHeight(exitHeight));
    return endingAt(bell, {bell.back().x, exitHeight});
}

void BellDesigner::requireShorterThanIdeal(const WallPoint& exit, double angle) {
    if (const double whole = idealLength(m_kernel.lineAt(angle)); exit.x >= whole) {
        throw InputError(
            {"length"},
            fmt::format("must be less than {:.3g}, the length of the ideal nozzle of this area ratio",
                        whole / lengthOfCone(exit.y)));
    }
}

Bell BellDesigner::truncatedIdeal(const WallPoint& exit) {
    const double least = angleForHeight(exit.y);
    requireShorterThanIdeal(exit, least);
    Bell bell;
    const auto excess = [&](double angle) {
        bell = idealFrom(angle);
        return exit.x > bell.front().x ? std::log(pointAt(bell, exit.x).y / exit.y) : NAN;
    };
    if (!angleWhere(excess, least)) {
        throw InputError({"length"}, "is too short: no ideal wall reaches this area ratio so soon");
    }
    return endingAt(cutAt(std::move(bell), exit.x), exit);
}

Bell BellDesigner::optimum(const WallPoint& exit) {
    const double least = angleForHeight(exit.y);
    requireShorterThanIdeal(exit, least);
    std::optional<ControlSurface> control;
    double shortest = HUGE_VAL;
    const auto excess = [&](double angle) {
        control = controlSurface(m_net, m_kernel.lineAt(angle), exit.y);
        shortest = control ? std::min(shortest, control->surface.back().x) : shortest;
        return control ? std::log(exit.x / control->surface.back().x) : NAN;
    };
    if (!angleWhere(excess, least)) {
        throw InputError(
            {"length"},
            fmt::format("is too short for an optimum wall without a shock{}; a parabola can be shorter",
                        std::isfinite(shortest) && shortest > exit.x
                            ? fmt::format(", which needs {:.2f}", shortest / lengthOfCone(exit.y) + 0.005)
                            : ""));
    }
    return endingAt(streamlineFrom(m_net, std::move(control->kernelEdge), control->surface), exit);
}

} // namespace shockscope::contour
