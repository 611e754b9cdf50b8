#include "solver/analysis/checking/reaction_zone.h"

#include "solver/analysis/results/pressure_trace.h"
#include "solver/chemistry/species_profile.h"

#include <fmt/format.h>

namespace shockscope {

/// The measure is a cell's Damköhler number: the share by which reactions heat the gas while sound crosses
/// it. A few frames may catch a brief explosion, which is no front.
std::optional<Unresolved> unresolvedReactionZone(const Snapshot& run) {
    constexpr double mostDamkoehler = 0.15;
    constexpr std::size_t framesOfFront = 5;
    const double cell = run.problem->duct().length() / run.problem->run.cells;
    std::vector<double> excesses;
    std::string first;
    for (const auto& frame : run.history.frames) {
        const Profile& profile = frame->profile;
        if (!profile.species || profile.species->heating.empty()) {
            continue;
        }
        const auto peak = std::ranges::max_element(profile.species->heating);
        const ProfilePoint& point = profile.points[peak - profile.species->heating.begin()];
        const double damkoehler = *peak * cell / soundSpeed(profile.gasOf(point), point.state);
        if (damkoehler > mostDamkoehler) {
            first = excesses.empty() ? fmt::format("x = {:.3g} and t = {:.3g}", point.x, frame->time) : first;
            excesses.push_back(damkoehler / mostDamkoehler);
        }
    }
    if (excesses.size() < std::min(framesOfFront, run.history.frames.size())) {
        return std::nullopt;
    }
    return Unresolved{fmt::format("The mesh is too coarse for the reaction zone, from {} on: the gas burns "
                                  "within a cell or two, so the front may run at a false speed",
                                  first),
                      2 * median(excesses)};
}

} // namespace shockscope
