#include "solver/model/case.h"

#include "solver/gas/state_law.h"

#include <algorithm>

namespace shockscope {
namespace {

Region regionBeyond(const Region& beside, double x, const std::optional<Gas>& supplied) {
    if (!supplied) {
        return beside;
    }
    const State state = beside.at(x);
    return {beside.until, *supplied, densityAt(*supplied, state.p, temperature(beside.gas, state)), state.u,
            state.p};
}

} // namespace

const Region& Case::regionAt(double x) const {
    return *std::partition_point(regions.begin(), regions.end() - 1,
                                 [x](const Region& region) { return region.until <= x; });
}

Region Case::beyondLeft() const {
    return regionBeyond(regions.front(), duct().left, leftGas);
}

Region Case::beyondRight() const {
    return regionBeyond(regions.back(), duct().right, rightGas);
}

std::vector<Gas> Case::gases() const {
    std::vector<Gas> found;
    const auto add = [&found](const Gas& gas) {
        if (std::ranges::find(found, gas) == found.end()) {
            found.push_back(gas);
        }
    };
    for (const Region& region : regions) {
        add(region.gas);
    }
    for (const std::optional<Gas>* supplied : {&leftGas, &rightGas}) {
        if (*supplied) {
            add(**supplied);
        }
    }
    return found;
}

} // namespace shockscope
