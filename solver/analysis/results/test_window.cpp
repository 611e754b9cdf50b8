#include "solver/analysis/results/test_window.h"

#include <algorithm>
#include <cmath>

namespace shockscope {

TestWindow::TestWindow(const PressureTrace& gauge, const Reflection& reflection)
    : m_gauge(gauge), m_reflection(reflection), m_settled(reflection.start + reflection.settlingTime),
      m_quiet(reflection.start + 0.7 * reflection.echoTime), m_earlyRise(earlyRise()) {}

/// Of ln p, before any echo. It is the median of short stretches, which a step among them does not move.
double TestWindow::earlyRise() const {
    constexpr int stretches = 9;
    const double stretch = (std::min(m_quiet, m_gauge.lastTime()) - m_settled) / stretches;
    if (!(stretches * stretch > m_reflection.settlingTime)) { // a smeared echo may fill so short a time
        return 0;
    }
    std::vector<double> slopes;
    for (int i = 0; i < stretches; ++i) {
        const auto [mean, slope] =
            m_gauge.lineBetween(m_settled + i * stretch, m_settled + (i + 1) * stretch);
        slopes.push_back(mean > 0 ? slope / mean : 0);
    }
    return std::max(0.0, median(slopes));
}

TestWindow::End TestWindow::endAt(double tolerance, double briefest) const {
    // A boundary layer raises the pressure fastest at first: by up to this share in an echo time.
    constexpr double briskestStart = 0.3;
    const double pace = 2 * m_earlyRise;
    const double earlyPace = std::max(pace, briskestStart / m_reflection.echoTime);

    const double p5 = m_reflection.p5;
    ProbeSample last = m_gauge.at(m_settled);
    double level = std::clamp(last.state.p, p5,
                              p5 * std::exp(earlyPace * (std::min(m_settled, m_quiet) - m_reflection.start)));
    End end{m_gauge.lastTime(), m_settled};
    End departure;
    if (const double excess = last.state.p / level - 1; std::abs(excess) > tolerance) {
        departure = {std::lerp(m_reflection.start, m_settled, tolerance / std::abs(excess)),
                     m_reflection.start, excess > 0 ? 1 : -1, true};
    }
    for (const ProbeSample& sample : m_gauge.after(m_settled)) {
        const double p = sample.state.p;
        const double growth = 1 + (sample.time < m_quiet ? earlyPace : pace) * (sample.time - last.time);
        level = std::clamp(p, level, level * growth);
        const double excess = p / level - 1;
        const int sense = std::abs(excess) > tolerance ? static_cast<int>(std::copysign(1, excess)) : 0;
        if (sense != departure.sense) {
            const double share = (level * (1 + sense * tolerance) - last.state.p) / (p - last.state.p);
            departure = {std::lerp(last.time, sample.time, share > 0 && share <= 1 ? share : 0), end.onset,
                         sense};
        }
        if (sense != 0 && sample.time - std::max(departure.time, m_settled) >= briefest) {
            return departure;
        }
        end.onset = std::abs(excess) < 0.1 * tolerance ? sample.time : end.onset;
        last = sample;
    }
    return departure.sense != 0 ? departure : End{end.time, end.time};
}

std::optional<double> TestWindow::riseUntil(const End& end) const {
    const double until = std::max(end.onset, std::min(m_quiet, end.time));
    if (until - m_settled < 0.1 * m_reflection.echoTime) {
        return std::nullopt;
    }
    return m_gauge.lineBetween(m_settled, until).slope / m_reflection.p5;
}

} // namespace shockscope
