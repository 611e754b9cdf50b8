#include "solver/analysis/checking/hardware_doubts.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {

std::vector<std::string> hardwareDoubts(const Report& own, const Report& other, const std::string& basis) {
    std::vector<std::string> doubts;
    for (std::size_t i = 0; i < std::min(own.diaphragms.size(), other.diaphragms.size()); ++i) {
        const bool bursts = own.diaphragms[i].burstTime.has_value();
        if (bursts != other.diaphragms[i].burstTime.has_value()) {
            doubts.push_back(fmt::format("The diaphragm at x = {:.3g} {} in this run, but not under {}",
                                         own.diaphragms[i].x, bursts ? "bursts" : "holds", basis));
        }
    }
    for (std::size_t i = 0; i < own.pistons.size(); ++i) {
        const bool meets = std::ranges::count(own.impacts, i, &BufferImpact::piston) > 0;
        if (meets != (std::ranges::count(other.impacts, i, &BufferImpact::piston) > 0)) {
            doubts.push_back(fmt::format("A piston {} its buffer in this run, but not under {}",
                                         meets ? "meets" : "stops short of", basis));
        }
    }
    return doubts;
}

} // namespace shockscope
