#include "solver/model/interpolation.h"

// pchip.hpp uses isnan without including it.
#include <boost/math/special_functions/fpclassify.hpp>
//
#include <boost/math/interpolators/pchip.hpp>

#include <algorithm>
#include <cassert>
#include <memory>

namespace shockscope {
namespace {

bool allEqual(const std::vector<double>& values) {
    return std::adjacent_find(values.begin(), values.end(), std::not_equal_to()) == values.end();
}

Function withoutSteps(std::vector<double> x, std::vector<double> y, Interpolation kind) {
    constexpr std::size_t fewestForCubics = 4;
    if (allEqual(y)) {
        return y.front();
    }
    const double first = x.front();
    const double last = x.back();
    const auto inside = [first, last](double s) { return s > first ? std::min(s, last) : first; };
    if (kind == Interpolation::Smooth && x.size() >= fewestForCubics) {
        const boost::math::interpolators::pchip cubics(std::move(x), std::move(y));
        return Function([cubics, inside](double s) { return cubics(inside(s)); });
    }
    const auto points = std::make_shared<const std::pair<std::vector<double>, std::vector<double>>>(
        std::move(x), std::move(y));
    return Function([points, inside](double s) {
        const auto& [xs, ys] = *points;
        const std::size_t i = std::upper_bound(xs.begin(), xs.end() - 1, inside(s)) - xs.begin();
        return std::lerp(ys[i - 1], ys[i], (inside(s) - xs[i - 1]) / (xs[i] - xs[i - 1]));
    });
}

} // namespace

Function interpolate(std::vector<double> x, std::vector<double> y, Interpolation kind) {
    assert(!x.empty() && x.size() == y.size() && std::ranges::is_sorted(x));
    if (allEqual(y) || std::adjacent_find(x.begin(), x.end()) == x.end()) {
        return withoutSteps(std::move(x), std::move(y), kind);
    }
    struct Pieces {
        std::vector<double> steps;
        std::vector<Function> laws; ///< one more than the steps
    };
    const auto pieces = std::make_shared<Pieces>();
    for (auto begin = x.begin(); begin != x.end();) {
        auto end = std::adjacent_find(begin, x.end());
        if (end != x.end()) {
            pieces->steps.push_back(*end++);
        }
        const auto values = y.begin() + (begin - x.begin());
        pieces->laws.push_back(withoutSteps({begin, end}, {values, values + (end - begin)}, kind));
        begin = end;
    }
    return Function([pieces](double s) {
        const auto& [steps, laws] = *pieces;
        return laws[std::upper_bound(steps.begin(), steps.end(), s) - steps.begin()](s);
    });
}

} // namespace shockscope
