#include "solver/supersonic/throat_region.h"

#include "solver/model/bisection.h"

#include <algorithm>

namespace shockscope::supersonic {
namespace {

/// Nearer to Mach 1 the march takes short steps, and small errors of mass flow change the pressure much.
constexpr double machOfHandOver = 1.5;
constexpr double leastMachOfHandOver = 1.03;
constexpr std::size_t mostNetLines = 20'000;

/// Where a line, whose x rises, passes x.
template <class NodeAt>
std::optional<Node> nodeAtX(std::size_t count, const NodeAt& nodeAt, double x) {
    if (x < nodeAt(0).x) {
        return std::nullopt;
    }
    for (std::size_t i = 1; i < count; ++i) {
        if (const Node& next = nodeAt(i); next.x >= x) {
            const Node& last = nodeAt(i - 1);
            return next.x > last.x ? between(last, next, (x - last.x) / (next.x - last.x)) : next;
        }
    }
    return std::nullopt;
}

} // namespace

ThroatRegion::ThroatRegion(const Net& net, std::function<double(double)> wall, double wallRadius,
                           double exitX, int tubes)
    : m_net(&net), m_wall(std::move(wall)), m_throat(net.isentrope(), wallRadius, net.isRound()),
      m_lines{net.startLine(m_throat, std::max(8, tubes / 2))}, m_massFlow(net.massAcross(m_lines.front())),
      m_end(exitX) {
    const auto isSupersonic = [](const Node& node, double M) { return M * std::sin(node.mu) <= 1; };
    const auto isSound = [](const Node& node) { return std::isfinite(node.x + node.nu) && node.y >= 0; };
    bool knowsEnd = false;
    while (m_lines.back().front().x < m_end && m_lines.size() < mostNetLines) {
        if (const Node& last = m_lines.back().back();
            !knowsEnd && last.y == 0 && isSupersonic(last, machOfHandOver)) {
            m_end = std::min(m_end, last.x);
            knowsEnd = true;
        }
        NetLine line = net.nextLine(m_lines.back(), nextWallNode(std::max(24.0, 1.5 * tubes)), m_end);
        if (!std::ranges::all_of(line, isSound)) {
            break;
        }
        m_lines.push_back(std::move(line));
    }
    if (m_lines.back().front().x < m_end) {
        m_end = m_lines.back().front().x;
        return;
    }
    m_isComplete = std::ranges::all_of(across(m_end, {0, 0.25, 0.5, 0.75, 1}), [](const FlowPoint& point) {
        return std::sqrt(point.gas.machSquared()) * std::cos(point.angle) > leastMachOfHandOver;
    });
}

/// The slope is that just downstream, so that the throat may be a corner.
Node ThroatRegion::wallNodeAt(double x) const {
    constexpr double run = 1e-6;
    const double from = std::min(x, m_end - 2 * run) + 0.1 * run;
    return {x, m_wall(x), std::atan((m_wall(from + run) - m_wall(from)) / run)};
}

Node ThroatRegion::nextWallNode(double lines) const {
    const NetLine& line = m_lines.back();
    const Node& last = line.front();
    const double k = lines * std::pow(std::max(last.theta, 0.0), 0.4);
    const double turn = angleOfLine(k + 1, lines) - angleOfLine(k, lines);
    if (wallNodeAt(last.x).theta > last.theta + turn) {
        return {last.x, last.y, last.theta + turn};
    }
    const double spacing = 1 / static_cast<double>(m_lines.front().size());
    const double longest = std::min(m_end, last.x + 2 * spacing * std::max(1 / std::tan(last.mu), 1e-3));
    const auto turnsLess = [&](double x) { return std::abs(wallNodeAt(x).theta - last.theta) <= turn; };
    if (turnsLess(longest)) {
        return wallNodeAt(longest);
    }
    constexpr int halvings = 12;
    double from = last.x;
    double to = longest;
    for (int i = 0; i < halvings; ++i) {
        (turnsLess(0.5 * (from + to)) ? from : to) = 0.5 * (from + to);
    }
    Node node = wallNodeAt(to);
    node.theta = std::min(node.theta, last.theta + 1.5 * turn); // the rest of a corner follows line by line
    return node;
}

std::vector<FlowPoint> ThroatRegion::beforeThroat(double x, const std::vector<double>& shares) const {
    const Isentrope& isentrope = m_net->isentrope();
    const double height = m_wall(x);
    const double flux = massFlow() * (m_net->isRound() ? 2 / (height * height) : 1 / height);
    const double P = lastWhere(0, isentrope.sonic().P,
                               [&](double trial) { return isentrope.at(trial).massFlux() < flux; });
    constexpr double run = 0.1;
    const double slope =
        std::clamp((m_wall(std::min(0.0, x + run)) - m_wall(x - run)) / (2 * run), -1.0, 1.0);
    // The series holds within about a reach of the throat, and gives way to the inlet's theory.
    const double t = std::clamp(1.5 + 1.25 * x / m_throat.reach(), 0.0, 1.0);
    const double weight = t * t * (3 - 2 * t);
    std::vector<FlowPoint> points;
    for (const double share : shares) {
        FlowPoint point{x, share * height, std::atan(share * slope), isentrope.at(P)};
        if (weight > 0) {
            const FlowPoint series = m_throat.at(x, std::min(point.y, 1 + 0.5 * (height - 1)));
            point.angle = std::lerp(point.angle, series.angle, weight);
            point.gas = isentrope.at(std::lerp(P, series.gas.P, weight));
        }
        points.push_back(point);
    }
    return points;
}

std::vector<FlowPoint> ThroatRegion::across(double x, const std::vector<double>& shares) const {
    if (x <= 0) {
        return beforeThroat(x, shares);
    }
    const auto reachesAxis = [](const NetLine& line) { return line.back().y == 0; };
    const auto onAxis =
        static_cast<std::size_t>(std::ranges::find_if_not(m_lines, reachesAxis) - m_lines.begin());
    NetLine nodes;
    const auto add = [&](const std::optional<Node>& node) {
        if (node && (nodes.empty() || node->y > nodes.back().y)) {
            nodes.push_back(*node);
        }
    };
    add(nodeAtX(onAxis, [&](std::size_t k) -> const Node& { return m_lines[k].back(); }, x));
    for (const NetLine& line : m_lines) {
        add(nodeAtX(line.size(), [&](std::size_t i) -> const Node& { return line[i]; }, x));
    }
    add(nodeAtX(m_lines.size(), [&](std::size_t k) -> const Node& { return m_lines[k].front(); }, x));

    const bool meetsSeries = x < m_lines.front().back().x;
    std::vector<FlowPoint> points;
    for (const double share : shares) {
        const double y = share * m_wall(x);
        if (nodes.empty() || (meetsSeries && y < nodes.front().y)) {
            points.push_back(m_throat.at(x, y));
            continue;
        }
        const auto above = std::ranges::lower_bound(nodes, y, {}, &Node::y);
        Node node = above == nodes.end() ? nodes.back() : *above;
        if (above == nodes.begin()) { // between the lowest line and its image
            node.theta *= node.y > 0 ? y / node.y : 0;
        } else if (above != nodes.end()) {
            node = between(above[-1], *above, (y - above[-1].y) / (above->y - above[-1].y));
        }
        points.push_back({x, y, node.theta, m_net->gasAt(node.nu)});
    }
    return points;
}

double radiusBeforeThroat(const std::function<double(double)>& wall, double inletX) {
    const double run = std::min(0.25, -inletX);
    const double rise = wall(-run) - 1;
    return rise > 0 ? std::min(ThroatFlow::flat, (run * run + rise * rise) / (2 * rise)) : ThroatFlow::flat;
}

} // namespace shockscope::supersonic
