#include "solver/model/corners.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace shockscope {
namespace {

/// A corner has this many times the curvature of the points beside it.
constexpr double sharpness = 4;

/// A side that is so many times longer than the intervals on the other is one straight piece.
constexpr double straightPiece = 3;

} // namespace

std::vector<std::size_t> cornersOf(const std::vector<double>& x, const std::vector<double>& y) {
    assert(x.size() == y.size());
    const std::ptrdiff_t last = std::ssize(x) - 1;
    const auto isInner = [&](std::ptrdiff_t i) {
        return i > 0 && i < last && x[i - 1] < x[i] && x[i] < x[i + 1];
    };
    const auto curvature = [&](std::ptrdiff_t i) {
        const double turn = (y[i + 1] - y[i]) / (x[i + 1] - x[i]) - (y[i] - y[i - 1]) / (x[i] - x[i - 1]);
        return std::abs(turn) / (x[i + 1] - x[i - 1]);
    };
    std::vector<std::size_t> corners;
    for (std::ptrdiff_t i = 1; i < last; ++i) {
        constexpr double roundOff = 1e-9;
        if (!isInner(i) || curvature(i) * (x[i + 1] - x[i]) * (x[i] - x[i - 1]) < roundOff * std::abs(y[i])) {
            continue;
        }
        const auto isGentle = [&](std::ptrdiff_t j) {
            return isInner(j) && sharpness * curvature(j) < curvature(i);
        };
        const auto standsOutTowards = [&](std::ptrdiff_t way) {
            const bool isStraightBehind =
                !isInner(i - way) ||
                std::abs(x[i] - x[i - way]) > straightPiece * std::abs(x[i + way] - x[i]);
            return isGentle(i + way) && isGentle(i + 2 * way) && (isGentle(i - way) || isStraightBehind);
        };
        if (standsOutTowards(-1) || standsOutTowards(1)) {
            corners.push_back(static_cast<std::size_t>(i));
        }
    }
    return corners;
}

Function smoothBetweenCorners(const std::vector<double>& x, const std::vector<double>& y) {
    // A point that is given twice is a step of no height.
    std::vector<double> places = x;
    std::vector<double> values = y;
    const std::vector<std::size_t> corners = cornersOf(x, y);
    for (auto corner = corners.rbegin(); corner != corners.rend(); ++corner) {
        const auto i = static_cast<std::ptrdiff_t>(*corner);
        places.insert(places.begin() + i, x[i]);
        values.insert(values.begin() + i, y[i]);
    }
    return interpolate(std::move(places), std::move(values), Interpolation::Smooth);
}

} // namespace shockscope
