#include "solver/analysis/recording/runaway.h"

#include "solver/analysis/recording/temperature_watch.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

namespace shockscope {
namespace {

// An instability shortens the step as it grows, so it fills only the last moments of a run. No true flow
// raises its peaks tenfold in as little time, short of a shock at the very centre of a sphere.
constexpr double lastMoments = 0.02;
constexpr double mostGrowth = 10;
constexpr double mostDrift = 0.1;

struct Peaks {
    double density = 0;
    double pressure = 0;
    double waveSpeed = 0;

    void see(const Profile& profile) {
        for (const ProfilePoint& point : profile.points) {
            const State& state = point.state;
            density = std::max(density, state.rho);
            pressure = std::max(pressure, state.p);
            waveSpeed = std::max(waveSpeed, std::abs(state.u) + soundSpeed(profile.gasOf(point), state));
        }
    }
};

bool isBelievable(const Frame& frame, const Peaks& earlier) {
    Peaks peaks;
    peaks.see(frame.profile);
    const bool isBounded = peaks.density <= mostGrowth * earlier.density &&
                           peaks.pressure <= mostGrowth * earlier.pressure &&
                           peaks.waveSpeed <= mostGrowth * earlier.waveSpeed;
    const bool maySoar = !frame.profile.pistons.empty(); // at the end of a stroke
    return std::abs(frame.drift.mass) <= mostDrift && std::abs(frame.drift.energy) <= mostDrift &&
           (isBounded || maySoar);
}

void cutAfter(History& history, double time) {
    const auto isLater = [time](const auto& record) { return record.time > time; };
    for (auto& path : history.paths) {
        FrontPath cut = *path;
        std::erase_if(cut.points, isLater);
        path = std::make_shared<const FrontPath>(std::move(cut));
    }
    std::erase_if(history.paths, [](const auto& path) { return path->points.empty(); });
    for (auto* traces : {&history.probes, &history.stations}) {
        for (auto& trace : *traces) {
            ProbeTrace cut = *trace;
            std::erase_if(cut.samples, isLater);
            std::erase_if(cut.arrivals, isLater);
            cut.v.resize(std::min(cut.v.size(), cut.samples.size()));
            trace = std::make_shared<const ProbeTrace>(std::move(cut));
        }
    }
    for (auto& path : history.pistons) {
        PistonPath cut = *path;
        std::erase_if(cut.samples, isLater);
        path = std::make_shared<const PistonPath>(std::move(cut));
    }
    std::erase_if(history.hardwareEvents, isLater);
    std::erase_if(history.events, isLater);
    std::erase_if(history.iterations, isLater);
}

} // namespace

bool dropRunaway(Snapshot& failed) {
    auto& frames = failed.history.frames;
    Peaks earlier;
    for (const auto& frame : frames) {
        if (frame->time <= (1 - lastMoments) * failed.latest->time) {
            earlier.see(frame->profile);
        }
    }
    if (isBelievable(*failed.latest, earlier)) {
        return false;
    }
    // Frames may share one time, once the step is too short to change it.
    const auto isGood = [&](std::size_t i) {
        return frames[i]->time > frames[i - 1]->time && frames[i]->time < failed.latest->time &&
               isBelievable(*frames[i], earlier);
    };
    while (frames.size() > 1 && !isGood(frames.size() - 1)) {
        frames.pop_back();
    }
    TemperatureWatch temperatures;
    for (const auto& frame : frames) {
        temperatures.see(frame->profile, frame->time);
    }
    std::ranges::move(temperatures.warnings(), std::back_inserter(failed.warnings));
    failed.warnings.push_back(fmt::format(
        "The flow ran away before the run failed, so the state kept is that of t = {:.5g}, at step {} of {}.",
        frames.back()->time, frames.back()->step, failed.latest->step));
    failed.latest = frames.back();
    cutAfter(failed.history, failed.latest->time);
    return true;
}

} // namespace shockscope
