#pragma once
// When a wave ends the test behind a reflected shock. The slow rise that a boundary layer brings is no wave.

#include "solver/analysis/results/pressure_trace.h"

namespace shockscope {

/// A level follows the pressure upward from p₅, but no faster than a slow rise does, and never downward. The
/// test ends when the pressure leaves that level by the tolerance.
class TestWindow {
public:
    struct Reflection {
        double start = 0;
        double p5 = 0;
        double settlingTime = 0; ///< after which the gauge reads true
        double echoTime = 0;     ///< after which a wave from the contact can be back
    };

    struct End {
        double time = 0;       ///< the last of the trace, if the test is not over
        double onset = 0;      ///< when the wave began to tell
        int sense = 0;         ///< 1 for a rise, −1 for a fall, and 0 if the test is not over
        bool isUnseen = false; ///< it came before the gauge read true, and is taken to have grown evenly
    };

    /// The trace must outlive it.
    TestWindow(const PressureTrace& gauge, const Reflection& reflection);

    /// A departure that is over sooner than `briefest` does not count.
    End endAt(double tolerance, double briefest) const;

    /// (dp/dt) / p₅ by least squares. Nothing if the time is too short to tell.
    std::optional<double> riseUntil(const End& end) const;

private:
    double earlyRise() const;

    const PressureTrace& m_gauge;
    Reflection m_reflection;
    double m_settled; ///< a time
    double m_quiet;   ///< the time before which no echo is heard
    double m_earlyRise;
};

} // namespace shockscope
