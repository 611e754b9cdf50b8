#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace shockscope {

struct RootGuess {
    double x = 0;
    double slope = 1; ///< positive
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
};

/// The zero of a rising function of a logarithm, by secants that stay inside what is known of its place.
/// From a good guess this takes three or four values, where a bracketing method takes ten. NaN if there is
/// none.
template <class Rising>
double risingRoot(const Rising& f, RootGuess guess) {
    constexpr double settled = 1e-11; // the next step would be round-off
    constexpr int mostTrials = 200;
    double longest = 1;
    double value = f(guess.x);
    for (int i = 0; i < mostTrials && !std::isnan(value); ++i) {
        (value < 0 ? guess.low : guess.high) = guess.x;
        const double step = std::clamp(-value / guess.slope, -longest, longest);
        if (std::abs(step) < settled || guess.high - guess.low < settled) {
            return std::clamp(guess.x + step, guess.low, guess.high);
        }
        longest *= std::abs(step) == longest ? 2 : 1;
        const bool inside = guess.x + step > guess.low && guess.x + step < guess.high;
        const double x = inside ? guess.x + step : 0.5 * (guess.low + guess.high);
        const double next = f(x);
        const double secant = (next - value) / (x - guess.x);
        guess.slope = secant > 0 && std::isfinite(secant) ? secant : 0.25 * guess.slope;
        guess.x = x;
        value = next;
    }
    return std::numeric_limits<double>::quiet_NaN();
}

} // namespace shockscope
