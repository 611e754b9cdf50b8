#include "solver/gas/isentropic.h"

#include <boost/math/tools/roots.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <tuple>

namespace shockscope {

double machFromAreaRatio(double gamma, double ratio, Branch branch) {
    if (ratio <= 1) {
        return 1;
    }
    if (std::isinf(ratio)) {
        return branch == Branch::Subsonic ? 0 : ratio;
    }
    // In y = ln M, ln(A/A*) is convex and tends to a straight line on each side. Those lines bound the root.
    const double delta = 0.5 * (gamma - 1);
    const double power = 0.5 * (1 + delta) / delta;
    const double target = std::log(ratio);
    const auto excess = [=](double y) {
        const double squareLessOne = std::expm1(2 * y);
        const double temperatures = 1 + delta + delta * squareLessOne;
        return std::tuple(power * std::log1p(delta / (1 + delta) * squareLessOne) - y - target,
                          squareLessOne / temperatures,
                          2 * (1 + delta) * (1 + squareLessOne) / (temperatures * temperatures));
    };
    const bool subsonic = branch == Branch::Subsonic;
    const double low = subsonic ? -target - power * std::log1p(delta) - 1 : 0;
    const double high = subsonic ? 0 : delta * (target + power * std::log1p(1 / delta)) + 1;
    const double nearSonic = std::sqrt((1 + delta) * target);
    const double guess = std::clamp(subsonic ? -nearSonic : nearSonic, low, high);

    // Halley's step cubes the error, so a last step in the 22nd bit leaves only round-off.
    constexpr int bits = 22;
    std::uintmax_t mostSteps = std::numeric_limits<double>::digits;
    return std::exp(boost::math::tools::halley_iterate(excess, guess, low, high, bits, mostSteps));
}

} // namespace shockscope
