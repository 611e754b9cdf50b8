#include "solver/gas/riemann.h"

#include "solver/gas/real_waves.h"
#include "solver/gas/rising_root.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace shockscope {
namespace {

bool isothermal(const Gas& gas) {
    switch (gas.model) {
    case GasModel::Isothermal:
        return true;
    case GasModel::Ideal:
    case GasModel::Frozen:
    case GasModel::Equilibrium:
        break;
    }
    return false;
}

/// The shock relations of an isothermal gas are those of an ideal one with γ = 1.
double effectiveGamma(const Gas& gas) {
    return isothermal(gas) ? 1 : gas.gamma;
}

/// The velocity that a wave adds in its own direction, and the derivative of that by ln p.
struct Push {
    double velocity;
    double slope;
};

/// Toro's (4.6) and (4.7), in the logarithm of the pressure ratio, which may span hundreds of decades. Not
/// for a real gas.
Push push(const Gas& gas, const State& ahead, double logRatio) {
    const double a = soundSpeed(gas, ahead);
    const double gamma = effectiveGamma(gas);
    if (logRatio > 0) {
        const double ratio = std::exp(logRatio);
        const double M = shockMachFromPressureRatio(gamma, ratio);
        return {a * std::expm1(logRatio) / (gamma * M), a * ratio * (1 + 1 / (M * M)) / (2 * gamma * M)};
    }
    if (isothermal(gas)) {
        return {a * logRatio, a};
    }
    const double change = std::expm1(logRatio * gas.delta() / gamma);
    return {a / gas.delta() * change, a / gamma * (1 + change)};
}

/// The greatest velocity that the gas gains by expanding.
double escapeSpeed(const Gas& gas, const State& state) {
    if (gas.isReal()) {
        return -WaveCurve(gas, state).at(-std::numeric_limits<double>::infinity()).gain;
    }
    return isothermal(gas) ? std::numeric_limits<double>::infinity() : soundSpeed(gas, state) / gas.delta();
}

/// The pressure behind the shock that adds the velocity `gain`.
double pistonPressure(const Gas& gas, const State& ahead, double gain) {
    const double gamma = effectiveGamma(gas);
    const double k = 0.25 * (gamma + 1) * gain / soundSpeed(gas, ahead);
    return ahead.p * shockPressureRatio(gamma, k + std::hypot(1, k));
}

/// The pressure behind the fan that takes away the velocity `loss`.
double expandedPressure(const Gas& gas, const State& ahead, double loss) {
    if (isothermal(gas)) {
        return ahead.p * std::exp(-loss / gas.isothermalSoundSpeed);
    }
    const double ratio = std::max(0.0, 1 - loss / escapeSpeed(gas, ahead));
    return ahead.p * std::pow(ratio, gas.gamma / gas.delta());
}

double pressureForGain(const Gas& gas, const State& ahead, double gain) {
    if (gas.isReal()) {
        return ahead.p * std::exp(WaveCurve(gas, ahead).strengthForGain(gain));
    }
    return gain > 0 ? pistonPressure(gas, ahead, gain) : expandedPressure(gas, ahead, -gain);
}

/// One side of a Riemann problem in which either gas is real.
class PushCurve {
public:
    PushCurve(const Gas& gas, const State& ahead) : m_gas(gas), m_ahead(ahead) {
        if (gas.isReal()) {
            m_real.emplace(gas, ahead);
        }
    }

    /// ρa
    double impedance() const {
        return m_ahead.rho * (m_real ? m_real->soundSpeed() : soundSpeed(m_gas, m_ahead));
    }

    Push at(double logRatio) const {
        if (!m_real) {
            return push(m_gas, m_ahead, logRatio);
        }
        const WaveCurve::Point point = m_real->at(logRatio);
        return {point.gain, point.slope};
    }

private:
    const Gas& m_gas;
    State m_ahead;
    std::optional<WaveCurve> m_real;
};

/// The search starts from the pressure of the side that sound would change less.
double starPressureInRealGas(const Gas& leftGas, const State& left, const Gas& rightGas, const State& right) {
    const PushCurve onLeft(leftGas, left);
    const PushCurve onRight(rightGas, right);
    const double closing = left.u - right.u;
    const double leftShift =
        std::abs(right.p - left.p + onRight.impedance() * closing) * onLeft.impedance() / left.p;
    const double rightShift =
        std::abs(left.p - right.p + onLeft.impedance() * closing) * onRight.impedance() / right.p;
    const double start = leftShift < rightShift ? left.p : right.p;
    const double logLeft = std::log(start / left.p);
    const double logRight = std::log(start / right.p);
    const auto mismatch = [&](double x) {
        const Push l = onLeft.at(logLeft + x);
        const Push r = onRight.at(logRight + x);
        return Push{l.velocity + r.velocity - closing, l.slope + r.slope};
    };
    const Push first = mismatch(0);
    return start * std::exp(risingRoot([&](double x) { return (x == 0 ? first : mismatch(x)).velocity; },
                                       {0, first.slope}));
}

double solveStarPressure(const Gas& leftGas, const State& left, const Gas& rightGas, const State& right) {
    const double closing = left.u - right.u;
    if (closing == 0 && left.p == right.p) {
        return left.p;
    }
    if (leftGas.isReal() || rightGas.isReal()) {
        return starPressureInRealGas(leftGas, left, rightGas, right);
    }
    const double scale = std::sqrt(left.p) * std::sqrt(right.p);
    const double logLeft = std::log(left.p / scale);
    const auto mismatch = [&](double logP) {
        const Push l = push(leftGas, left, logP - logLeft);
        const Push r = push(rightGas, right, logP + logLeft);
        return Push{l.velocity + r.velocity - closing, l.slope + r.slope};
    };
    const double gain = std::max(closing, 0.0);
    const double highest =
        std::max(pistonPressure(leftGas, left, gain), pistonPressure(rightGas, right, gain));
    // The mismatch is convex and rising in ln p, so Newton's method falls to the root from above.
    constexpr int mostIterations = 2000; // next to a vacuum each gains only a fixed factor in p
    double logP = std::log(highest / scale);
    for (int i = 0; i < mostIterations; ++i) {
        const Push f = mismatch(logP);
        const double step = f.velocity / f.slope;
        logP -= step;
        if (!(step > 1e-9)) { // quadratic convergence leaves round-off after a step this small
            break;
        }
    }
    return scale * std::exp(logP);
}

bool opensVacuum(const Gas& leftGas, const State& left, const Gas& rightGas, const State& right) {
    const double opening = right.u - left.u;
    const auto escapesAt = [opening](const Gas& gas, const State& state) {
        // A real gas's escape speed is a long integral, and is well above √(p/ρ).
        const bool isFarOff = gas.isReal() && opening < std::sqrt(state.p / state.rho);
        return isFarOff ? std::numeric_limits<double>::infinity() : escapeSpeed(gas, state);
    };
    return opening >= escapesAt(leftGas, left) + escapesAt(rightGas, right);
}

Wave waveInRealGas(const Gas& gas, const State& ahead, Family family, double p) {
    const double s = sign(family);
    const WaveCurve::Point point = WaveCurve(gas, ahead).at(std::log(p / ahead.p));
    const State behind{point.rho, ahead.u + s * point.gain, p};
    if (p / ahead.p > 1) {
        const double speed = ahead.u + s * point.speed;
        return {gas, family, ahead, behind, speed, speed};
    }
    return {gas,
            family,
            ahead,
            behind,
            ahead.u + s * soundSpeed(gas, ahead),
            behind.u + s * soundSpeed(gas, behind)};
}

} // namespace

State Wave::at(double speed) const {
    const double s = sign(family);
    if (s * (speed - headSpeed) >= 0) {
        return ahead;
    }
    if (s * (speed - tailSpeed) <= 0) {
        return behind;
    }
    if (gas.isReal()) {
        const double strength = WaveCurve(gas, ahead).strengthForLag(s * (headSpeed - speed));
        return waveInRealGas(gas, ahead, family, ahead.p * std::exp(strength)).behind;
    }
    const double loss = s * (headSpeed - speed) * 2 / (effectiveGamma(gas) + 1);
    const double p = expandedPressure(gas, ahead, loss);
    return {ahead.rho * std::pow(p / ahead.p, 1 / effectiveGamma(gas)), ahead.u - s * loss, p};
}

Wave waveToPressure(const Gas& gas, const State& ahead, Family family, double p) {
    if (gas.isReal()) {
        return waveInRealGas(gas, ahead, family, p);
    }
    const double s = sign(family);
    const double gamma = effectiveGamma(gas);
    const double a = soundSpeed(gas, ahead);
    const double ratio = p / ahead.p;
    const double u = ahead.u + s * push(gas, ahead, std::log(ratio)).velocity;
    if (ratio > 1) {
        const double M = shockMachFromPressureRatio(gamma, ratio);
        const double speed = ahead.u + s * a * M;
        return {gas, family, ahead, {ahead.rho * shockDensityRatio(gamma, M), u, p}, speed, speed};
    }
    const State behind{ahead.rho * std::pow(ratio, 1 / gamma), u, p};
    return {gas, family, ahead, behind, ahead.u + s * a, u + s * soundSpeed(gas, behind)};
}

Wave waveToVelocity(const Gas& gas, const State& ahead, Family family, double u) {
    const double gain = sign(family) * (u - ahead.u);
    const double p = pressureForGain(gas, ahead, gain);
    Wave wave = waveToPressure(gas, ahead, family, p);
    if (p > 0) {
        wave.behind.u = u;
    }
    return wave;
}

Wave shockOfMach(const Gas& gas, const State& ahead, Family family, double M) {
    const double ratio = gas.isReal() ? std::exp(WaveCurve(gas, ahead).strengthForMach(M))
                                      : shockPressureRatio(effectiveGamma(gas), M);
    return waveToPressure(gas, ahead, family, ahead.p * ratio);
}

State behindShock(const Gas& gas, const State& ahead, double M, Family family) {
    if (gas.model != GasModel::Ideal) {
        return shockOfMach(gas, ahead, family, M).behind;
    }
    return {ahead.rho * shockDensityRatio(gas.gamma, M),
            ahead.u + sign(family) * soundSpeed(gas, ahead) * shockVelocityJump(gas.gamma, M),
            ahead.p * shockPressureRatio(gas.gamma, M)};
}

RiemannSolution solveRiemann(const Gas& leftGas, const State& left, const Gas& rightGas, const State& right) {
    const bool vacuum = opensVacuum(leftGas, left, rightGas, right);
    const double p = vacuum ? 0 : solveStarPressure(leftGas, left, rightGas, right);
    RiemannSolution solution{waveToPressure(leftGas, left, Family::Left, p),
                             waveToPressure(rightGas, right, Family::Right, p)};
    if (!solution.hasVacuum()) {
        // Weighted so that the side less sensitive to round-off in p decides.
        const double zl = left.rho * soundSpeed(leftGas, left);
        const double zr = right.rho * soundSpeed(rightGas, right);
        const double u = (zl * solution.left.behind.u + zr * solution.right.behind.u) / (zl + zr);
        solution.left.behind.u = solution.right.behind.u = u;
    }
    return solution;
}

} // namespace shockscope
