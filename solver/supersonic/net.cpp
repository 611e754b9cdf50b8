#include "solver/supersonic/net.h"

#include <algorithm>
#include <numbers>

namespace shockscope::supersonic {
namespace {

constexpr int stepsOfNu = 1024;
/// A predictor and two correctors, each with the means of the two ends of a segment.
constexpr int netPasses = 3;
constexpr int intervalsOfStartLine = 32;
constexpr double linesOfKernel = 110;

double stepOfRoot(const Isentrope& isentrope) {
    return std::sqrt(isentrope.sonic().P - Isentrope::lowest) / stepsOfNu;
}

} // namespace

double angleOfLine(double k, double lines) {
    const double share = k / lines;
    return share * share * std::sqrt(share);
}

Node between(const Node& a, const Node& b, double share) {
    const auto of = [&](double Node::* part) { return a.*part + share * (b.*part - a.*part); };
    return {of(&Node::x), of(&Node::y), of(&Node::theta), of(&Node::nu), of(&Node::mu)};
}

Net::Net(const Isentrope& isentrope, bool isRound)
    : m_isentrope(&isentrope), m_isRound(isRound), m_rootsOfNu{0}, m_machAngles{0.5 * std::numbers::pi} {
    const double h = stepOfRoot(isentrope);
    const auto slope = [&](double s) { return 2 * s * isentrope.at(isentrope.sonic().P - s * s).turning(); };
    double nu = 0;
    for (int i = 0; i < stepsOfNu; ++i) {
        nu += h / 6 * (slope(i * h) + 4 * slope((i + 0.5) * h) + slope((i + 1) * h));
        m_rootsOfNu.push_back(std::cbrt(nu));
        const double s = (i + 1) * h;
        m_machAngles.push_back(
            std::asin(std::min(1.0, 1 / std::sqrt(isentrope.at(isentrope.sonic().P - s * s).machSquared()))));
    }
}

double Net::placeOf(double nu) const {
    const double root = std::cbrt(std::max(nu, 0.0));
    const auto above = std::upper_bound(m_rootsOfNu.begin() + 1, m_rootsOfNu.end() - 1, root);
    const double place =
        static_cast<double>(above - m_rootsOfNu.begin()) - (*above - root) / (*above - above[-1]);
    return place < stepsOfNu ? place : stepsOfNu;
}

Isentrope::Point Net::gasAt(double nu) const {
    const double s = placeOf(nu) * stepOfRoot(*m_isentrope);
    return m_isentrope->at(m_isentrope->sonic().P - s * s);
}

double Net::machAngle(double nu) const {
    const double place = placeOf(nu);
    const int i = std::min(static_cast<int>(place), stepsOfNu - 1);
    return m_machAngles[i] + (place - i) * (m_machAngles[i + 1] - m_machAngles[i]);
}

double Net::nuAt(double P) const {
    const double fall = std::max(0.0, m_isentrope->sonic().P - std::max(P, Isentrope::lowest));
    const double place = std::sqrt(fall) / stepOfRoot(*m_isentrope);
    const int i = std::min(static_cast<int>(place), stepsOfNu - 1);
    const double root = std::lerp(m_rootsOfNu[i], m_rootsOfNu[i + 1], place - i);
    return root * root * root;
}

Node Net::nodeAt(const FlowPoint& point) const {
    const double nu = nuAt(point.gas.P);
    return {point.x, point.y, point.angle, nu, machAngle(nu)};
}

NetLine Net::startLine(const ThroatFlow& throat, int intervals) const {
    std::vector<double> heights;
    for (int i = intervals; i >= 0; --i) {
        heights.push_back(static_cast<double>(i) / intervals);
    }
    NetLine line;
    for (const FlowPoint& point : throat.startLine(heights)) {
        line.push_back(nodeAt(point));
    }
    // The series follows the wall and the characteristics only to its own order. Drawn again from the wall's
    // true slope, across the series' C+, the line obeys the net's equations.
    Node wall = line.front();
    wall.theta = 0;
    line.pop_back();
    return nextLine(line, wall);
}

double Net::source(const Node& a, const Node& b, double ds) const {
    return m_isRound
               ? std::sin(0.5 * (a.theta + b.theta)) * std::sin(0.5 * (a.mu + b.mu)) * 2 * ds / (a.y + b.y)
               : 0;
}

Node Net::crossing(const Node& plus, const Node& minus) const {
    Node node = between(plus, minus, 0.5);
    for (int pass = 0; pass < netPasses; ++pass) {
        const double up = 0.5 * (plus.theta + plus.mu + node.theta + node.mu);
        const double down = 0.5 * (minus.theta - minus.mu + node.theta - node.mu);
        const double cosUp = std::cos(up);
        const double sinUp = std::sin(up);
        const double cosDown = std::cos(down);
        const double sinDown = std::sin(down);
        const double dx = minus.x - plus.x;
        const double dy = minus.y - plus.y;
        const double spread = sinUp * cosDown - cosUp * sinDown;
        const double alongPlus = (dy * cosDown - dx * sinDown) / spread;
        const double alongMinus = (dy * cosUp - dx * sinUp) / spread;
        node.x = plus.x + alongPlus * cosUp;
        node.y = plus.y + alongPlus * sinUp;
        const double difference = plus.theta - plus.nu - source(plus, node, alongPlus);
        const double sum = minus.theta + minus.nu + source(minus, node, alongMinus);
        node.theta = 0.5 * (sum + difference);
        node.nu = 0.5 * (sum - difference);
        node.mu = machAngle(node.nu);
    }
    return node;
}

Node Net::onAxis(const Node& minus) const {
    Node node{minus.x, 0, 0, minus.nu, minus.mu};
    for (int pass = 0; pass < netPasses; ++pass) {
        const double down = 0.5 * (minus.theta - minus.mu - node.mu);
        const double ds = -minus.y / std::sin(down);
        node.x = minus.x + ds * std::cos(down);
        node.nu = minus.theta + minus.nu + source(minus, node, ds);
        node.mu = machAngle(node.nu);
    }
    return node;
}

NetLine Net::nextLine(const NetLine& before, Node wall, double farthestX) const {
    // The C+ that reaches the wall comes from a foot on the line before, above the node `below`.
    Node foot = before.front();
    std::size_t below = 1;
    wall.mu = foot.mu;
    for (int pass = 0; pass < netPasses; ++pass) {
        const double up = 0.5 * (foot.theta + foot.mu + wall.theta + wall.mu);
        const auto height = [&, c = std::cos(up), s = std::sin(up)](const Node& node) {
            return (node.y - wall.y) * c - (node.x - wall.x) * s;
        };
        for (below = 1; below + 1 < before.size() && height(before[below]) > 0; ++below) {
        }
        const double over = height(before[below - 1]);
        foot =
            between(before[below - 1], before[below], over > 0 ? over / (over - height(before[below])) : 0);
        wall.nu = foot.nu + wall.theta - foot.theta +
                  source(foot, wall, std::hypot(wall.x - foot.x, wall.y - foot.y));
        wall.mu = machAngle(wall.nu);
    }
    NetLine line{wall};
    line.reserve(before.size() + 1);
    for (std::size_t i = below; i < before.size() && line.back().x <= farthestX; ++i) {
        if (const Node node = crossing(before[i], line.back()); !(node.y <= 0)) {
            line.push_back(node);
        }
    }
    if (line.back().x <= farthestX) {
        line.push_back(onAxis(line.back()));
    }
    return line;
}

double Net::massBetween(const Node& a, const Node& b) const {
    const auto flux = [this](const Node& node) {
        return gasAt(node.nu).massFlux() * std::sin(node.mu) * girth(node.y);
    };
    return 0.5 * (flux(a) + flux(b)) * std::hypot(b.x - a.x, b.y - a.y);
}

double Net::massAcross(const NetLine& line) const {
    double mass = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        mass += massBetween(line[i - 1], line[i]);
    }
    return mass;
}

Kernel::Kernel(const Net& net, double upstreamArc, double downstreamArc) : m_net(&net), m_arc(downstreamArc) {
    const ThroatFlow throat(net.isentrope(), upstreamArc, net.isRound());
    m_lines.push_back(net.startLine(throat, intervalsOfStartLine));
    m_massFlow = net.massAcross(m_lines.front());
}

Node Kernel::onArc(double angle) const {
    return {m_arc * std::sin(angle), 1 + m_arc * (1 - std::cos(angle)), angle};
}

NetLine Kernel::lineAt(double angle) {
    std::size_t k = 0;
    for (; angleOfLine(k + 1, linesOfKernel) < angle; ++k) {
        if (k + 1 == m_lines.size()) {
            m_lines.push_back(m_net->nextLine(m_lines.back(), onArc(angleOfLine(k + 1, linesOfKernel))));
        }
    }
    return m_net->nextLine(m_lines[k], onArc(angle));
}

} // namespace shockscope::supersonic
