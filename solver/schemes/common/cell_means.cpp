#include "solver/schemes/common/cell_means.h"

#include <algorithm>
#include <numbers>

namespace shockscope {

Conserved initialMean(const Case& problem, double from, double to) {
    // A jump that misses a face by round-off must not leak across it: the two sides may differ by 1e10.
    const double sliver = 4 * std::numeric_limits<double>::epsilon() *
                          std::max(std::abs(problem.duct().left), std::abs(problem.duct().right));
    const Region* first = &problem.regionAt(std::min(from + sliver, 0.5 * (from + to)));
    const Region* last = &problem.regionAt(std::max(to - sliver, 0.5 * (from + to)));
    const EulerEquations euler(first->gas.gamma);
    if (first == last && first->isUniform()) {
        return euler.conserved(first->at(from));
    }
    Conserved amount;
    double volume = 0;
    for (const Region* region = first; region <= last; ++region) {
        const double begin = region == first ? from : (region - 1)->until;
        const double end = region == last ? to : region->until;
        for (const double gaussPoint : {-std::numbers::inv_sqrt3, std::numbers::inv_sqrt3}) {
            const double x = 0.5 * (begin + end + gaussPoint * (end - begin));
            const double weight = (end - begin) * problem.duct().area(x);
            amount = amount + weight * euler.conserved(region->at(x));
            volume += weight;
        }
    }
    return (1 / volume) * amount;
}

} // namespace shockscope
