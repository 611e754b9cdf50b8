#pragma once

#include "solver/analysis/recording/probe_recorder.h"
#include "solver/schemes/scheme_info.h"

namespace shockscope {

/// Keeps the history of one run, in at most 256 MB and at a small part of the cost of its steps.
class Recorder {
public:
    /// `expectedSteps` saves a long run from making frames that it would soon drop.
    Recorder(const Case& problem, const SchemeInfo& info, double expectedSteps);

    /// To be called on the initial state, as step 0, and after each step. Returns the frame, if it made one.
    const Frame* record(Scheme& scheme, long step);

    /// Adds the error of the latest frame to the record of its iteration.
    void noteVelocityError(double error);

    /// The scheme's present state, on at most about `mostPoints` points.
    Frame present(const Scheme& scheme, std::size_t mostPoints) const;

    /// Up to the scheme's present state. With `isOver`, that is also the last frame.
    History history(const Scheme& scheme, bool isOver) const;

    /// Whether paths or events have been dropped to keep within the budget.
    bool isIncomplete() const;

private:
    Frame frameOf(const Scheme& scheme, std::size_t mostPoints) const;
    bool frameIsDue(const Scheme& scheme);
    Drift recentDrift(const Scheme& scheme);
    void keep(Frame frame);
    void recordIteration(const Scheme& scheme);

    long m_step = 0;
    long m_eventCount = 0;

    std::vector<std::shared_ptr<const Frame>> m_frames;
    std::size_t m_frameBytes = 0;
    Cadence m_frameCadence;
    long m_stepsPerDrift;
    long m_driftStep = 0;

    PathRecorder m_paths;
    std::vector<ProbeRecorder> m_probes;
    ThinnedSeries<Event> m_events;
    ThinnedSeries<IterationRecord> m_iterations;
    std::optional<IterationRecord> m_latestIteration;
};

} // namespace shockscope
