#pragma once

#include <limits>

namespace shockscope {

/// The last place on the way from `from` to `to` where a condition holds, to round-off. It is taken to hold
/// at `from` and not at `to`. Unlike a root finder, this needs no continuity and no strict sign at either
/// end.
template <class Condition>
double lastWhere(double from, double to, const Condition& holds) {
    for (int bit = 0; bit < std::numeric_limits<double>::digits; ++bit) {
        const double middle = 0.5 * (from + to);
        (holds(middle) ? from : to) = middle;
    }
    return from;
}

} // namespace shockscope
