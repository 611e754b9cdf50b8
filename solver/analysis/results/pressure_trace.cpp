#include "solver/analysis/results/pressure_trace.h"

#include <algorithm>
#include <deque>
#include <numeric>

namespace shockscope {

std::span<const ProbeSample> PressureTrace::after(double time) const {
    return {std::ranges::upper_bound(m_samples, time, {}, &ProbeSample::time), m_samples.end()};
}

ProbeSample PressureTrace::at(double time) const {
    const auto later = after(time);
    if (later.empty() || later.size() == m_samples.size()) {
        return later.empty() ? m_samples.back() : m_samples.front();
    }
    const ProbeSample& last = m_samples[m_samples.size() - later.size() - 1];
    const ProbeSample& next = later.front();
    const ProfilePoint point = between({0, 1, last.state, last.gas}, {0, 1, next.state, next.gas},
                                       (time - last.time) / (next.time - last.time));
    return {time, point.state, point.gas};
}

PressureTrace::Line PressureTrace::lineBetween(double from, double to) const {
    constexpr int readings = 256;
    Line line;
    double spread = 0;
    for (int i = 0; i < readings; ++i) {
        const double offset = ((i + 0.5) / readings - 0.5) * (to - from);
        const double p = at(std::midpoint(from, to) + offset).state.p;
        line.mean += p / readings;
        line.slope += p * offset;
        spread += offset * offset;
    }
    line.slope = spread > 0 ? line.slope / spread : 0;
    return line;
}

double PressureTrace::peakLasting(double duration) const {
    double peak = 0;
    std::deque<ProbeSample> lows; // those of the last `duration` that no later one undercuts
    for (const ProbeSample& sample : m_samples) {
        while (!lows.empty() && lows.back().state.p >= sample.state.p) {
            lows.pop_back();
        }
        lows.push_back(sample);
        while (lows.front().time < sample.time - duration) {
            lows.pop_front();
        }
        peak = std::max(peak, std::min(lows.front().state.p, at(sample.time - duration).state.p));
    }
    return peak;
}

const ProbeSample& PressureTrace::highest() const {
    return *std::ranges::max_element(m_samples, {}, [](const ProbeSample& sample) { return sample.state.p; });
}

double median(std::vector<double> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

} // namespace shockscope
