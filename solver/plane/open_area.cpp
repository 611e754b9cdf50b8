#include "solver/plane/open_area.h"

#include "solver/plane/layout.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shockscope::plane {
namespace {

double openShare(const Duct& duct, double x) {
    const Layout& layout = *duct.plane;
    const Box gas = layout.box.value_or(Box{0, wallHeight(duct, x), duct.section == Section::Round});
    std::vector<double> heights{gas.bottom, gas.top};
    for (const Polygon& body : layout.bodies) {
        for (std::size_t k = 0; k < body.size(); ++k) {
            const Point& a = body[k];
            const Point& b = body[(k + 1) % body.size()];
            if ((a.x <= x) != (b.x <= x)) {
                heights.push_back(
                    std::clamp(std::lerp(a.y, b.y, (x - a.x) / (b.x - a.x)), gas.bottom, gas.top));
            }
        }
    }
    std::ranges::sort(heights);
    const auto between = [&](double low, double high) { return (high - low) * (gas.axial ? high + low : 1); };
    double open = 0;
    for (std::size_t k = 1; k < heights.size(); ++k) {
        const Point middle{x, std::midpoint(heights[k - 1], heights[k])};
        if (std::ranges::none_of(layout.bodies,
                                 [&](const Polygon& body) { return contains(body, middle); })) {
            open += between(heights[k - 1], heights[k]);
        }
    }
    return open / between(gas.bottom, gas.top);
}

} // namespace

Duct lessBodies(const Duct& duct) {
    if (!duct.plane || duct.plane->bodies.empty()) {
        return duct;
    }
    std::vector<double> knots = duct.knots;
    for (const Polygon& body : duct.plane->bodies) {
        for (const Point& corner : body) {
            knots.push_back(corner.x);
        }
    }
    std::ranges::sort(knots);
    Duct open = duct;
    open.knots = std::move(knots);
    // A body that ends in the plane of an end still blocks it.
    const double inset = 1e-9 * duct.length();
    open.area = Function([duct, inset](double x) {
        return duct.area(x) * openShare(duct, std::clamp(x, duct.left + inset, duct.right - inset));
    });
    return open;
}

} // namespace shockscope::plane
