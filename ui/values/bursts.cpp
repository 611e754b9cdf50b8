#include "ui/values/bursts.h"

#include "solver/analysis/results/leading_shock.h"

#include <algorithm>
#include <cmath>

namespace shockscope::ui {
namespace {

/// How long the shock of a burst takes to the end of the duct, which is `reach` away. Nothing unless it has
/// been seen to lead over half of the way.
std::optional<double> flightOfShock(const Snapshot& run, const Burst& burst, double reach) {
    const std::vector<ShockTrack> tracks = leadingShock(run);
    if (tracks.empty()) {
        return std::nullopt;
    }
    const ShockPassage& last = tracks.back().back();
    const double share = std::copysign(1.0, last.speed) * (last.x - burst.x) / reach;
    return share > 0.5 && last.time > burst.time ? std::optional((last.time - burst.time) / share)
                                                 : std::nullopt;
}

} // namespace

std::vector<Burst> burstsOf(const Snapshot& run) {
    std::vector<Burst> bursts;
    const std::vector<DiaphragmState>& diaphragms = run.latest->report.diaphragms;
    for (std::size_t i = 0; i < diaphragms.size(); ++i) {
        if (diaphragms[i].burstTime) {
            bursts.push_back({i, diaphragms[i].x, *diaphragms[i].burstTime});
        }
    }
    std::ranges::stable_sort(bursts, {}, &Burst::time);
    return bursts;
}

Zoom closeUpOf(const Snapshot& run, const Burst& burst) {
    constexpr double crossingsShown = 2.5; // at the speed of sound of the gas that drives the wave
    constexpr double flightsShown = 2;
    constexpr double shareBefore = 0.15;
    constexpr double shareUpstream = 0.4;
    const Duct& duct = run.problem->duct();
    const auto& frames = run.history.frames;
    const auto next =
        std::ranges::find_if(frames, [&](const auto& frame) { return frame->time >= burst.time; });
    const Profile& profile = (next == frames.end() ? run.latest : *next)->profile;

    const auto beyond = profile.firstBeyond(burst.x);
    const auto beside = [&](std::ptrdiff_t offset) -> const ProfilePoint& {
        const std::ptrdiff_t index = beyond - profile.points.begin() + offset;
        return profile.points[std::clamp<std::ptrdiff_t>(index, 0, std::ssize(profile.points) - 1)];
    };
    const bool rightward = beside(-3).state.p >= beside(1).state.p;
    const ProfilePoint& driver = beside(rightward ? -3 : 1);
    const double reach = rightward ? duct.right - burst.x : burst.x - duct.left;
    const Diaphragm& diaphragm = run.problem->hardware.diaphragms.at(burst.diaphragm);
    const double sound = soundSpeed(profile.gasOf(driver), driver.state);
    const double end = std::max(run.problem->run.endTime, run.latest->time);
    const double bySound = diaphragm.delay + diaphragm.openingTime + crossingsShown * reach / sound;
    const double after =
        std::min({end, bySound, flightsShown * flightOfShock(run, burst, reach).value_or(HUGE_VAL)});

    const Span times{std::max(0.0, burst.time - shareBefore * after), std::min(end, burst.time + after)};
    const Span places = rightward ? Span{std::max(duct.left, burst.x - shareUpstream * reach), duct.right}
                                  : Span{duct.left, std::min(duct.right, burst.x + shareUpstream * reach)};
    return {places == Span{duct.left, duct.right} ? std::nullopt : std::optional(places),
            times == Span{0, end} ? std::nullopt : std::optional(times)};
}

} // namespace shockscope::ui
