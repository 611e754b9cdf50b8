// With ε = 1/(R + 1), L² = ε (γ + 1)/(1 + δ) and z = x/L, where δ is 1 in a round throat and 0 in a planar
// one, the velocity potential is a* (x + L Σ εⁿ φₙ(z, y)). Each φₙ is the polynomial that meets the equation
// of the potential and follows the wall to that order (Dutton and Addy's form of the series, with η = 1).

#include "solver/supersonic/throat_flow.h"

#include <algorithm>
#include <span>

namespace shockscope::supersonic {
namespace {

/// εⁿ zⁱ yʲ (a + bγ + cγ²) / divisor.
struct SeriesTerm {
    int n;
    int i;
    int j;
    std::array<int, 3> factors;
    int divisor;
};

constexpr SeriesTerm roundThroat[] = {{1, 2, 0, {1, 0, 0}, 2},
                                      {1, 1, 2, {1, 0, 0}, 2},
                                      {1, 1, 0, {-1, 0, 0}, 4},
                                      {1, 0, 4, {1, 0, 0}, 16},
                                      {1, 0, 2, {-1, 0, 0}, 8},
                                      {2, 0, 2, {-15, 28, 0}, 576},
                                      {2, 0, 4, {-27, -20, 0}, 384},
                                      {2, 0, 6, {3, 1, 0}, 54},
                                      {2, 1, 0, {-15, 10, 0}, 288},
                                      {2, 1, 2, {-3, -4, 0}, 24},
                                      {2, 1, 4, {9, 2, 0}, 24},
                                      {2, 2, 0, {-1, 0, 0}, 16},
                                      {2, 2, 2, {1, 0, 0}, 2},
                                      {2, 3, 0, {3, -2, 0}, 18},
                                      {3, 0, 2, {-2169, -2151, -7100}, 165888},
                                      {3, 0, 4, {-972, 4071, 3424}, 55296},
                                      {3, 0, 6, {-3771, -7551, -3380}, 82944},
                                      {3, 0, 8, {30627, 23031, 6836}, 663552},
                                      {3, 1, 0, {-2115, -2079, -2708}, 82944},
                                      {3, 1, 2, {-54, 255, 304}, 1728},
                                      {3, 1, 4, {-153, -777, -388}, 2304},
                                      {3, 1, 6, {3069, 1737, 556}, 10368},
                                      {3, 2, 0, {-9, 180, 92}, 2304},
                                      {3, 2, 2, {9, -75, -52}, 384},
                                      {3, 2, 4, {327, 51, 52}, 768},
                                      {3, 3, 0, {-1, -1, 0}, 48},
                                      {3, 3, 2, {3, -7, 0}, 24},
                                      {3, 4, 0, {27, -57, 4}, 576}};

constexpr SeriesTerm planarThroat[] = {{1, 2, 0, {1, 0, 0}, 2},
                                       {1, 1, 2, {1, 0, 0}, 2},
                                       {1, 1, 0, {-1, 0, 0}, 6},
                                       {1, 0, 4, {1, 0, 0}, 24},
                                       {1, 0, 2, {-1, 0, 0}, 12},
                                       {2, 0, 2, {-75, 34, 0}, 2160},
                                       {2, 0, 4, {-15, -10, 0}, 432},
                                       {2, 0, 6, {75, 22, 0}, 2160},
                                       {2, 1, 0, {-15, 1, 0}, 270},
                                       {2, 1, 2, {0, -1, 0}, 9},
                                       {2, 1, 4, {6, 1, 0}, 18},
                                       {2, 2, 0, {0, 0, 0}, 1},
                                       {2, 2, 2, {1, 0, 0}, 2},
                                       {2, 3, 0, {3, -2, 0}, 18},
                                       {3, 0, 2, {-23157, -3087, -7570}, 1088640},
                                       {3, 0, 4, {-4923, 7551, 5026}, 311040},
                                       {3, 0, 6, {-2979, -6153, -2254}, 155520},
                                       {3, 0, 8, {40059, 26481, 6574}, 1451520},
                                       {3, 1, 0, {-7767, -3507, -782}, 272160},
                                       {3, 1, 2, {279, 807, 854}, 12960},
                                       {3, 1, 4, {63, -549, -194}, 2592},
                                       {3, 1, 6, {3177, 1449, 362}, 12960},
                                       {3, 2, 0, {123, 429, 134}, 8640},
                                       {3, 2, 2, {27, -51, -26}, 288},
                                       {3, 2, 4, {237, 27, 26}, 576},
                                       {3, 3, 0, {0, -5, 0}, 108},
                                       {3, 3, 2, {0, -5, 0}, 12},
                                       {3, 4, 0, {9, -33, 2}, 288}};

} // namespace

ThroatFlow::ThroatFlow(const Isentrope& isentrope, double wallRadius, bool isRound)
    : m_isentrope(&isentrope) {
    const double gamma = isentrope.sonic().gamma;
    const double epsilon = 1 / (std::clamp(wallRadius, tightestThroat, flat) + 1);
    m_reach = std::sqrt(epsilon * (gamma + 1) / (isRound ? 2 : 1));
    using Terms = std::span<const SeriesTerm>;
    for (const auto& [n, i, j, factors, divisor] : isRound ? Terms(roundThroat) : Terms(planarThroat)) {
        m_potential[i][j / 2] +=
            std::pow(epsilon, n) * (factors[0] + gamma * (factors[1] + gamma * factors[2])) / divisor;
    }
}

FlowPoint ThroatFlow::at(double x, double y) const {
    const double z = x / m_reach;
    double u = 0;
    double v = 0;
    for (int i = 4; i >= 0; --i) {
        const auto& [c0, c2, c4, c6, c8] = m_potential[i];
        const double s = y * y;
        u = i > 0 ? u * z + i * (c0 + s * (c2 + s * (c4 + s * (c6 + s * c8)))) : u + 1;
        v = v * z + m_reach * y * (2 * c2 + s * (4 * c4 + s * (6 * c6 + s * 8 * c8)));
    }
    const double speed = std::sqrt((u * u + v * v) * m_isentrope->sonic().speedSquared);
    return {x, y, std::atan2(v, u), m_isentrope->atSpeed(speed)};
}

std::vector<FlowPoint> ThroatFlow::startLine(const std::vector<double>& heights) const {
    const auto run = [](const FlowPoint& point) { // −dx/dy = cot(μ − θ)
        const double cotMu = std::sqrt(std::max(0.0, point.gas.machSquared() - 1));
        const double slope = std::tan(point.angle);
        return (cotMu + slope) / (1 - cotMu * slope);
    };
    std::vector<FlowPoint> line{at(0, heights.front())};
    for (const double y : std::span(heights).subspan(1)) {
        const FlowPoint last = line.back();
        const double fall = last.y - y;
        const FlowPoint middle = at(last.x + 0.5 * fall * run(last), y + 0.5 * fall);
        line.push_back(at(last.x + fall * run(middle), y));
    }
    return line;
}

} // namespace shockscope::supersonic
