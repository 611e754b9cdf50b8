#include "solver/schemes/exact/straight_wave.h"

#include <algorithm>

namespace shockscope {

StraightWave StraightWave::acoustic(const Wave& wave, GasIndex gas, double x, double time) {
    StraightWave made{.x0 = x,
                      .born = time,
                      .leftSpeed = wave.headSpeed,
                      .rightSpeed = wave.tailSpeed,
                      .family = wave.family,
                      .left = {wave.ahead, gas},
                      .right = {wave.behind, gas}};
    if (wave.family == Family::Right) {
        std::swap(made.leftSpeed, made.rightSpeed);
        std::swap(made.left, made.right);
    }
    if (!wave.isShock()) {
        made.fan = wave;
    }
    return made;
}

StraightWave StraightWave::contact(const UniformGas& left, const UniformGas& right, double x, double time) {
    const double u = left.state.u;
    return {.x0 = x, .born = time, .leftSpeed = u, .rightSpeed = u, .left = left, .right = right};
}

double StraightWave::strength() const {
    const auto change = [](double a, double b) { return std::abs(a - b) / std::max(a, b); };
    if (left.gas != right.gas) {
        return 1;
    }
    return std::max(change(left.state.rho, right.state.rho), change(left.state.p, right.state.p));
}

void StraightWave::closeFan() {
    leftSpeed = rightSpeed = 0.5 * (leftSpeed + rightSpeed);
    fan.reset();
}

std::vector<Front> StraightWave::fronts(double time) const {
    if (id == 0) {
        return {};
    }
    if (!fan) {
        const FrontKind kind = family == Family::Particle ? FrontKind::Contact : FrontKind::Shock;
        return {{id, kind, family, leftEdge(time), leftSpeed, left.state, right.state, left.gas, right.gas}};
    }
    const bool headIsLeft = family == Family::Left;
    return {{id, headIsLeft ? FrontKind::FanHead : FrontKind::FanTail, family, leftEdge(time), leftSpeed,
             left.state, left.state, left.gas, left.gas},
            {id + 1, headIsLeft ? FrontKind::FanTail : FrontKind::FanHead, family, rightEdge(time),
             rightSpeed, right.state, right.state, right.gas, right.gas}};
}

} // namespace shockscope
