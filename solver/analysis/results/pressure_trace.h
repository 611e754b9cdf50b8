#pragma once

#include "solver/analysis/running/history.h"

#include <span>

namespace shockscope {

/// The samples of a gauge, read at any time. They must not be empty, and must outlive it.
class PressureTrace {
public:
    explicit PressureTrace(const ProbeTrace& trace) : m_samples(trace.samples) {}

    double lastTime() const { return m_samples.back().time; }

    /// The samples later than a time.
    std::span<const ProbeSample> after(double time) const;

    /// Linear between the samples, and level beyond them. At a jump it is the later side.
    ProbeSample at(double time) const;

    /// The line that fits the pressure best between two times.
    struct Line {
        double mean = 0;
        double slope = 0;
    };
    Line lineBetween(double from, double to) const;

    /// The highest pressure that is held for so long.
    double peakLasting(double duration) const;

    const ProbeSample& highest() const;

private:
    std::span<const ProbeSample> m_samples;
};

/// The middle one of some values, or the higher of two.
double median(std::vector<double> values);

} // namespace shockscope
