#include "solver/analysis/results/shock_arrival.h"

#include "solver/analysis/results/pressure_trace.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace shockscope {
namespace {

/// A running median keeps a step sharp, and drops the spikes that a trigger or a spark leaves.
std::vector<double> withoutSpikes(std::span<const double> values) {
    std::vector<double> result(values.begin(), values.end());
    std::array<double, 5> window{};
    for (std::size_t i = 0; i + window.size() <= values.size(); ++i) {
        std::copy_n(values.begin() + i, window.size(), window.begin());
        std::sort(window.begin(), window.end());
        result[i + 2] = window[2];
    }
    return result;
}

double medianOf(std::span<const double> values) {
    return median({values.begin(), values.end()});
}

/// From the differences of neighbours, which a slow drift hardly touches.
double noiseOf(std::span<const double> values) {
    double sum = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        sum += std::abs(values[i] - values[i - 1]);
    }
    return sum / values.size();
}

} // namespace

std::optional<FirstRise> firstRise(std::span<const double> times, std::span<const double> values) {
    // A rise to this share of the peak is beyond doubt. The first shock may be weaker, and is found by going
    // back from there for as long as the signal stays clear of its baseline.
    constexpr double sureShare = 0.2;
    constexpr double leastShare = 0.035; // above the stress waves that run ahead in the tube's wall
    constexpr double clearOfNoise = 3;
    if (values.size() < 4) {
        return std::nullopt;
    }
    const std::vector<double> smooth = withoutSpikes(values);
    const double start = medianOf(std::span(smooth).first(std::max<std::size_t>(1, smooth.size() / 200)));
    const double peak = *std::max_element(smooth.begin(), smooth.end());
    const std::size_t sure =
        std::find_if(smooth.begin(), smooth.end(),
                     [&](double value) { return value > start + sureShare * (peak - start); }) -
        smooth.begin();
    if (sure == smooth.size()) {
        return std::nullopt;
    }
    const std::size_t quiet = std::max<std::size_t>(1, sure / 4);
    const double baseline = medianOf(values.first(quiet));
    const double noise = noiseOf(values.first(sure < 8 ? values.size() : quiet));
    if (!(sureShare * (peak - baseline) > noise)) {
        return std::nullopt;
    }
    const double threshold =
        std::min(smooth[sure], baseline + std::max(clearOfNoise * noise, leastShare * (peak - baseline)));
    std::size_t above = sure;
    while (above > 0 && smooth[above - 1] >= threshold) {
        --above;
    }
    if (above == 0) {
        return std::nullopt;
    }
    const double fraction = (threshold - smooth[above - 1]) / (smooth[above] - smooth[above - 1]);
    return FirstRise{std::lerp(times[above - 1], times[above], fraction), baseline};
}

std::optional<double> firstShockTime(const ProbeTrace& trace) {
    for (const Arrival& arrival : trace.arrivals) {
        if (arrival.kind == FrontKind::Shock) {
            return arrival.time;
        }
    }
    std::vector<double> times;
    std::vector<double> pressures;
    for (const ProbeSample& sample : trace.samples) {
        times.push_back(sample.time);
        pressures.push_back(sample.state.p);
    }
    const auto rise = firstRise(times, pressures);
    return rise ? std::optional(rise->time) : std::nullopt;
}

} // namespace shockscope
