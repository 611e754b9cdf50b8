#include "solver/gas/reservoir.h"

#include "solver/gas/riemann.h"
#include "solver/gas/rising_root.h"
#include "solver/gas/state_law.h"
#include "solver/gas/stream.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace shockscope {
namespace {

/// Any gas, behind any other. The unknown is ln p in the opening, where the enthalpy that the gas has given
/// up must be that of the velocity behind the wave.
State anyGasDrawnIn(const Gas& gas, const State& still, const Gas& insideGas, const State& inside) {
    const double total = enthalpy(gas, still);
    const double scale = still.p / still.rho;
    State entry;
    bool chokes = false;
    const auto surplus = [&](double x) {
        entry = onIsentrope(gas, still, still.p * std::exp(x));
        const double released = total - enthalpy(gas, entry);
        entry.u = waveToPressure(insideGas, inside, Family::Right, entry.p).behind.u;
        const double lacking = 0.5 * entry.u * std::abs(entry.u) - released;
        chokes = lacking >= 0 && entry.u * entry.u > entry.p / entry.rho &&
                 2 * released > localGamma(gas, entry) * entry.p / entry.rho;
        return chokes ? 0 : lacking / scale; // that ends the search
    };
    constexpr double pastChoking = -0.8;
    const double guess = std::clamp(std::log(inside.p / still.p), pastChoking, 0.0);
    const double slope =
        1 + std::max(inside.u, 0.0) * std::sqrt(inside.p / (insideGas.gamma * inside.rho)) / scale;
    risingRoot(surplus, {.x = guess, .slope = slope, .high = 0});
    if (chokes || entry.u > soundSpeed(gas, entry)) {
        return SteadyStream(gas, still).sonic();
    }
    entry.u = std::max(entry.u, 0.0);
    return entry;
}

/// Gases of constant γ, by Newton's method on the speed in the opening. A settled flow takes one step.
State perfectGasDrawnIn(const Gas& gas, const State& still, const Gas& insideGas, const State& inside) {
    constexpr int mostIterations = 100;
    constexpr double closeEnough = 1e-7; // of the speed of sound, before the last correction
    const double a0 = soundSpeed(gas, still);
    const double gamma = localGamma(gas, still);
    const double delta = 0.5 * (gamma - 1);
    const double sonic = a0 / std::sqrt(1 + delta);
    State face{0, std::clamp(inside.u, 0.0, sonic), 0};
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        const double squared = (face.u / a0) * (face.u / a0);
        const double cooling = 1 - delta * squared;
        const double thinning = delta > 0 ? std::pow(cooling, 0.5 / delta) : std::exp(-0.5 * squared);
        face = {still.rho * thinning, face.u, still.p * thinning * cooling};
        const State behind = waveToPressure(insideGas, inside, Family::Right, face.p).behind;
        const double slope = 1 + face.rho * face.u / (behind.rho * soundSpeed(insideGas, behind));
        const double change = std::clamp(face.u + (behind.u - face.u) / slope, 0.0, sonic) - face.u;
        const double drop = face.rho * face.u * change;
        face = {face.rho * (1 - drop / (gamma * face.p)), face.u + change, face.p - drop};
        if (std::abs(change) < closeEnough * a0) {
            break;
        }
    }
    return face;
}

} // namespace

double speedDrawnIn(double delta, double a0, double k, double value) {
    const double k2 = k * k;
    const double discriminant = (k2 + delta) * a0 * a0 - delta * k2 * value * value;
    return std::min(a0 / std::sqrt(1 + delta),
                    (std::sqrt(std::max(0.0, discriminant)) - k2 * value) / (k2 + delta));
}

State drawnIn(const Gas& gas, const State& still, const State& inside) {
    return drawnIn(gas, still, gas, inside);
}

State drawnIn(const Gas& gas, const State& still, const Gas& insideGas, const State& inside) {
    assert(still.rho > 0 && still.p > 0);
    return gas.isReal() || insideGas.isReal() ? anyGasDrawnIn(gas, still, insideGas, inside)
                                              : perfectGasDrawnIn(gas, still, insideGas, inside);
}

State besideStillGas(const Gas& gas, const State& still, const Gas& insideGas, const State& inside) {
    if (inside.u > 0 && inside.p < still.p) {
        return drawnIn(gas, still, insideGas, inside);
    }
    const Wave wave = waveToPressure(insideGas, inside, Family::Right, still.p);
    return wave.behind.u > 0 ? drawnIn(gas, still, insideGas, inside) : wave.at(0);
}

} // namespace shockscope
