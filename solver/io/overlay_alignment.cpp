#include "solver/io/overlay_alignment.h"

#include "solver/analysis/results/shock_arrival.h"
#include "solver/errors.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

/// Of the scaled values, so that a negative scale turns an inverted gauge the right way up.
std::optional<FirstRise> findRise(const Overlay& overlay) {
    std::vector<double> values(overlay.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = overlay.curve->y[i] * overlay.scale;
    }
    return overlay.curve ? firstRise(overlay.curve->x, values) : std::nullopt;
}

FirstRise measuredRise(const Overlay& overlay) {
    if (const auto rise = findRise(overlay)) {
        return *rise;
    }
    throw InputError({},
                     fmt::format("\"{}\" shows no shock: it never rises clear of its noise", overlay.name));
}

} // namespace

std::optional<double> riseOf(const Overlay& overlay) {
    const std::optional<FirstRise> rise = findRise(overlay);
    return rise ? std::optional(rise->time) : std::nullopt;
}

double shiftToFirstShock(const Overlay& overlay, const History& run) {
    const auto trace = std::find_if(run.probes.begin(), run.probes.end(),
                                    [&](const auto& one) { return one->probe.name == overlay.probe; });
    if (const auto arrival = trace == run.probes.end() ? std::nullopt : firstShockTime(**trace)) {
        return *arrival - measuredRise(overlay).time;
    }
    throw InputError(
        {}, fmt::format("no shock reaches the probe \"{}\" before the end of the run", overlay.probe));
}

void followFirstShocks(std::vector<Overlay>& overlays, const History& run) {
    for (Overlay& overlay : overlays) {
        if (!overlay.aligns || !overlay.curve) {
            continue;
        }
        overlay.rise = overlay.rise ? overlay.rise : riseOf(overlay);
        for (const auto& trace : run.probes) {
            const bool isOwn = overlay.rise && trace->probe.name == overlay.probe;
            if (const auto arrival = isOwn ? firstShockTime(*trace) : std::nullopt) {
                overlay.shift = *arrival - *overlay.rise;
            }
        }
    }
}

double offsetToFill(const Overlay& overlay, const Case& problem) {
    const auto probe = std::find_if(problem.probes.begin(), problem.probes.end(),
                                    [&](const Probe& one) { return one.name == overlay.probe; });
    if (probe == problem.probes.end()) {
        throw InputError({}, fmt::format("the case has no probe \"{}\"", overlay.probe));
    }
    const Region& region = problem.regionAt(probe->x);
    const State fill = region.at(probe->x);
    const std::array values{fill.p, fill.rho, fill.u, temperature(region.gas, fill),
                            machNumber(region.gas, fill)}; // as MeasuredQuantity
    return values.at(static_cast<std::size_t>(overlay.quantity)) - measuredRise(overlay).baseline;
}

} // namespace shockscope
