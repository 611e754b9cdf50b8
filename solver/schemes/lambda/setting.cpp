#include "solver/schemes/lambda/setting.h"

#include <algorithm>

namespace shockscope::lambda {

double Setting::spread(double from, double to) const {
    const double shortest = 1e-4 * duct().length() / cells; // keeps round-off out of the difference
    const double middle = 0.5 * (from + to);
    if (duct().symmetry != Symmetry::Planar) {
        return (duct().symmetry == Symmetry::Spherical ? 2 : 1) / std::max(middle, shortest);
    }
    // With the mean of the two areas, u ∝ 1/A is met exactly: steep inlets need that.
    const double half = 0.5 * std::max(std::abs(to - from), shortest);
    const double before = duct().area(middle - half);
    const double after = duct().area(middle + half);
    return (after - before) / ((after + before) * half);
}

void Setting::tabulateArea(const Mesh& mesh) {
    areaGrowth.clear();
    if (duct().isUniform()) {
        return;
    }
    areaGrowth.resize(mesh.size);
    double before = duct().area(mesh.x(0));
    for (int n = 0; n < mesh.size; ++n) {
        const double after = duct().area(mesh.x(n + 1));
        // The sweep never reaches the interval at a centre of symmetry, where the area vanishes.
        areaGrowth[n] = before > 0 && after > 0 ? std::log(after / before) : 0;
        before = after;
    }
}

} // namespace shockscope::lambda
