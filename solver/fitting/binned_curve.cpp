#include "solver/fitting/binned_curve.h"

#include "solver/analysis/results/pressure_trace.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shockscope {

double noiseOf(const Curve& curve) {
    constexpr double deviationsPerMedian = 1.048; // of the difference of two normal values
    Numbers steps{0};
    for (std::size_t i = 1; i < curve.y.size(); ++i) {
        steps.push_back(std::abs(curve.y[i] - curve.y[i - 1]));
    }
    return deviationsPerMedian * median(steps);
}

std::vector<MeasuredBin> binsOf(const Curve& curve, double shift, double from, double to) {
    constexpr std::size_t mostBins = 240;
    constexpr double leastDoubt = 1e-3; // of the range: no run is any closer to its own limit
    constexpr double doubtOfPlace =
        0.15; // of a bin: so a jump that is slightly out of place cannot outweigh the rest
    const auto begin =
        static_cast<std::size_t>(std::ranges::lower_bound(curve.x, from - shift) - curve.x.begin());
    const auto end =
        static_cast<std::size_t>(std::ranges::upper_bound(curve.x, to - shift) - curve.x.begin());
    if (end <= begin) {
        return {};
    }
    const std::size_t size = (end - begin + mostBins - 1) / mostBins;
    const bool areSparse = size == 1; // single points, such as the taps along a nozzle
    std::vector<MeasuredBin> bins;
    for (std::size_t i = begin; i + size <= end; i += size) {
        const double half =
            areSparse ? 0 : 0.5 * (curve.x[i + size - 1] - curve.x[i]) / static_cast<double>(size - 1);
        const auto first = curve.y.begin() + static_cast<std::ptrdiff_t>(i);
        bins.push_back(
            {curve.x[i] - half, curve.x[i + size - 1] + half,
             std::reduce(first, first + static_cast<std::ptrdiff_t>(size)) / static_cast<double>(size)});
    }
    const auto [lowest, highest] = std::ranges::minmax(bins, {}, &MeasuredBin::mean);
    const double range = std::max({highest.mean - lowest.mean, std::abs(highest.mean), 1e-300});
    const double noise = end - begin > mostBins / 4 ? noiseOf(curve) / std::sqrt(size) : 0;
    for (std::size_t i = 0; i < bins.size(); ++i) {
        const double change =
            bins[std::min(i + 1, bins.size() - 1)].mean - bins[std::max<std::size_t>(i, 1) - 1].mean;
        bins[i].doubt =
            std::hypot(noise, leastDoubt * range, noise > 0 || !areSparse ? doubtOfPlace * change : 0);
    }
    return bins;
}

ComputedCurve::ComputedCurve(const Snapshot& run, const Overlay& overlay) {
    const Profile& profile = run.latest->profile;
    const auto add = [&](double x, const State& state, const Gas& gas) {
        const std::array values{state.p, state.rho, state.u, temperature(gas, state), machNumber(gas, state)};
        const double y = values.at(static_cast<std::size_t>(overlay.quantity));
        m_integrals.push_back(m_x.empty() ? 0
                                          : m_integrals.back() + 0.5 * (x - m_x.back()) * (y + m_y.back()));
        m_x.push_back(x);
        m_y.push_back(y);
    };
    for (const auto& trace : run.history.probes) {
        for (std::size_t i = 0; trace->probe.name == overlay.probe && i < trace->samples.size(); ++i) {
            add(trace->samples[i].time, trace->samples[i].state, profile.gases[trace->samples[i].gas]);
        }
    }
    for (std::size_t i = 0; overlay.probe.empty() && i < profile.points.size(); ++i) {
        add(profile.points[i].x, profile.points[i].state, profile.gasOf(profile.points[i]));
    }
}

double ComputedCurve::integralTo(double x) const {
    const auto next = static_cast<std::size_t>(std::ranges::upper_bound(m_x, x) - m_x.begin());
    const std::size_t i = std::max<std::size_t>(next, 1) - 1;
    const bool isInside = next > 0 && next < m_x.size();
    const double y = isInside ? std::lerp(m_y[i], m_y[next], (x - m_x[i]) / (m_x[next] - m_x[i])) : m_y[i];
    return m_integrals[i] + 0.5 * (x - m_x[i]) * (y + m_y[i]);
}

double ComputedCurve::meanBetween(double from, double to) const {
    const double half = 0.5 * std::max(to - from, 1e-6 * (last() - first()));
    const double middle = std::midpoint(from, to);
    return (integralTo(middle + half) - integralTo(middle - half)) / (2 * half);
}

} // namespace shockscope
