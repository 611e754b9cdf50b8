#include "solver/model/case.h"

#include <algorithm>

namespace shockscope {

const Region& Case::regionAt(double x) const {
    return *std::partition_point(regions.begin(), regions.end() - 1,
                                 [x](const Region& region) { return region.until <= x; });
}

std::vector<Gas> Case::gases() const {
    std::vector<Gas> found;
    for (const Region& region : regions) {
        if (std::find(found.begin(), found.end(), region.gas) == found.end()) {
            found.push_back(region.gas);
        }
    }
    return found;
}

} // namespace shockscope
