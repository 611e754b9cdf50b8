#include "solver/model/interpolation.h"

// pchip.hpp uses isnan without including it.
#include <boost/math/special_functions/fpclassify.hpp>
//
#include <boost/math/interpolators/pchip.hpp>

#include <algorithm>
#include <memory>

namespace shockscope {

Function interpolate(std::vector<double> x, std::vector<double> y, Interpolation kind) {
    constexpr std::size_t fewestForCubics = 4;
    if (std::adjacent_find(y.begin(), y.end(), std::not_equal_to()) == y.end()) {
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

} // namespace shockscope
