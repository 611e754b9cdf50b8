#include "solver/supersonic/isentrope.h"

#include "solver/gas/state_law.h"
#include "solver/model/bisection.h"

#include <algorithm>

namespace shockscope::supersonic {
namespace {

/// Cubics over this much of ln p follow an ideal gas to 1e-8.
constexpr double isentropeStep = 0.125;

/// Bernoulli: d(V²/2) = −(p/ρ) dP, over the share `t` of an interval.
double speedSquaredGained(const std::array<double, 4>& c, double t) {
    return 2 * isentropeStep * t * (c[0] + t * (c[1] / 2 + t * (c[2] / 3 + t * c[3] / 4)));
}

} // namespace

double Isentrope::Point::turning() const {
    return std::sqrt(std::max(0.0, machSquared() - 1)) * RT / speedSquared;
}

Isentrope::Isentrope(const Gas& gas, double p0, double T0) : m_p0(p0) {
    const auto valueAndSlope = [&gas](const State& state) {
        const double RT = state.p / state.rho;
        return std::pair(RT, -isentropeStep * RT * (1 - 1 / localGamma(gas, state)));
    };
    State state{densityAt(gas, p0, T0), 0, p0};
    auto start = valueAndSlope(state);
    double speedSquared = 0;
    for (int i = 1; i * isentropeStep <= -lowest; ++i) {
        state = onIsentrope(gas, state, p0 * std::exp(-i * isentropeStep));
        const auto end = valueAndSlope(state);
        const double rise = end.first - start.first;
        const std::array cubic{start.first, start.second, 3 * rise - 2 * start.second - end.second,
                               start.second + end.second - 2 * rise};
        m_intervals.push_back({cubic, speedSquared});
        speedSquared += speedSquaredGained(cubic, 1);
        start = end;
    }
    m_sonic = atMach(1);
}

Isentrope::Point Isentrope::at(double P) const {
    P = P < 0 ? std::max(P, lowest) : 0;
    const double place = -P / isentropeStep;
    const int i = std::min(static_cast<int>(place), static_cast<int>(m_intervals.size()) - 1);
    const double t = place - i;
    const auto& [c, speedSquared] = m_intervals[i];
    const double RT = c[0] + t * (c[1] + t * (c[2] + t * c[3]));
    const double slope = (c[1] + t * (2 * c[2] + t * 3 * c[3])) / isentropeStep;
    return {P, speedSquared + speedSquaredGained(c, t), RT, RT / (RT + slope)};
}

Isentrope::Point Isentrope::atSpeed(double speed) const {
    // V² is concave in −P, so Newton's method comes from the slow side without overshooting.
    constexpr int mostIterations = 60;
    constexpr double settled = 1e-10;
    Point point = at(0);
    for (int i = 0; i < mostIterations; ++i) {
        const double step = (speed * speed - point.speedSquared) / (2 * point.RT);
        point = at(point.P - step);
        if (std::abs(step) < settled) {
            break;
        }
    }
    return point;
}

Isentrope::Point Isentrope::atMach(double M) const {
    return at(lastWhere(0, lowest, [&](double P) { return at(P).machSquared() < M * M; }));
}

Isentrope::Point Isentrope::atAreaRatio(double ratio) const {
    const double flux = m_sonic.massFlux() / ratio;
    return at(lastWhere(m_sonic.P, lowest, [&](double P) { return at(P).massFlux() > flux; }));
}

} // namespace shockscope::supersonic
