#pragma once
// Interpolation along a row of unevenly spaced points, which are numbered from 0 to `last`.

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shockscope::lambda {

/// The value a fraction of the way along the interval from point j. The curve is a cubic where the values are
/// smooth, and makes no new extremum where they are not.
template <class Places, class Values>
double limitedCubic(const Places& x, const Values& valueAt, int last, int j, double fraction) {
    const double from = valueAt(j);
    const double rise = valueAt(j + 1) - from;
    if (last == 1) {
        return from + fraction * rise;
    }
    const double width = x(j + 1) - x(j);
    // The curvature of the parabola through three points from k, in units of this interval.
    const auto curveFrom = [&](int k) {
        const double first = x(k + 1) - x(k);
        const double second = x(k + 2) - x(k + 1);
        const double middle = valueAt(k + 1);
        return ((valueAt(k + 2) - middle) * first - (middle - valueAt(k)) * second) *
               (width * width / (first * second * (first + second)));
    };
    double room = std::abs(rise); // up to here a parabola is monotone
    double curve = 0;
    if (last == 2) {
        curve = curveFrom(0);
    } else {
        const int k = std::clamp(j - 1, 0, last - 3);
        const double left = curveFrom(k);
        const double right = curveFrom(k + 1);
        room = std::max(room, 2 * std::max(std::min(left, right), -std::max(left, right)));
        // Newton's form: the two points outside the interval weigh the two parabolas.
        const double at = x(j) + fraction * width;
        const double others = (x(k) + x(k + 1)) + x(k + 2) - x(j) - x(j + 1);
        curve = left + (right - left) * ((at - others) / (x(k + 3) - x(k)));
    }
    return from + fraction * (rise - (1 - fraction) * std::min(std::max(curve, -room), room));
}

/// E, by way of 1/E², which goes with the density: what interpolation blurs then keeps its mass.
template <class Places, class Values>
double limitedEntropy(const Places& x, const Values& E, int last, int j, double fraction) {
    constexpr double level = 1e-3; // across less, the two curves differ by a part in a million
    if (std::abs(E(std::min(j + 2, last)) - E(std::max(j - 1, 0))) + std::abs(E(j + 1) - E(j)) <
        level * E(j)) {
        return limitedCubic(x, E, last, j, fraction);
    }
    const auto densityAt = [&](int point) { return 1 / (E(point) * E(point)); };
    const double density = limitedCubic(x, densityAt, last, j, fraction);
    // A smooth trough may dip below its points, but a deep one must not reach zero.
    const double hottest = std::max(E(j), E(j + 1));
    return density * hottest * hottest > 0.5 ? 1 / std::sqrt(density) : std::numbers::sqrt2 * hottest;
}

} // namespace shockscope::lambda
