#pragma once

#include "solver/analysis/recording/hardware_recorder.h"
#include "solver/analysis/recording/probe_recorder.h"
#include "solver/analysis/recording/settling_watch.h"
#include "solver/analysis/recording/temperature_watch.h"
#include "solver/analysis/running/front_detector.h"
#include "solver/schemes/scheme_info.h"

namespace shockscope {

/// Keeps the history of one run, in at most 256 MB and at a small part of the cost of its steps.
class Recorder {
public:
    /// `expectedSteps` saves a long run from making frames that it would soon drop.
    Recorder(const Case& problem, const SchemeInfo& info, double expectedSteps);

    /// To be called on the initial state, as step 0, and after each step.
    void record(Scheme& scheme, long step);

    /// To be called when an end or the wall has been changed.
    void noteChange(const Scheme& scheme);

    /// Whether the duct is fed, and its flow is still changing.
    bool isUnsettled(const Scheme& scheme) const { return m_settling && m_settling->isUnsettled(scheme); }

    /// Whether it is unsettled, and may yet settle by `deadline`.
    bool isWorthWaitingFor(const Scheme& scheme, double deadline) {
        return isUnsettled(scheme) && m_settling->maySettleBy(scheme, deadline);
    }

    /// The scheme's present state, on at most about `mostPoints` points. Its drift is worked out unless
    /// one is given.
    Frame present(const Scheme& scheme, std::size_t mostPoints, const std::optional<Drift>& drift = {}) const;

    /// Up to the scheme's present state. With `isOver`, that is also the last frame.
    History history(const Scheme& scheme, bool isOver) const;

    /// Of gases that have grown too hot or cold up to `present`, and of what the budget has cost.
    std::vector<std::string> warnings(const Frame& present) const;

private:
    Frame frameOf(const Scheme& scheme, std::size_t mostPoints) const;
    bool frameIsDue(const Scheme& scheme);
    Drift recentDrift(const Scheme& scheme);
    void followHardware(const Scheme& scheme);
    void addFrame(const Scheme& scheme);
    std::vector<double> barriersAt(double time) const;
    void keep(Frame frame);
    const std::vector<Stretch>& followFronts(Scheme& scheme, bool framed);
    void recordIteration(const Scheme& scheme);

    long m_step = 0;
    long m_eventCount = 0;

    std::vector<std::shared_ptr<const Frame>> m_frames;
    std::size_t m_frameBytes = 0;
    Cadence m_frameCadence;
    long m_fewestStepsPerFrame;
    Chapters m_chapters;
    long m_stepsPerDrift;
    long m_driftStep = 0;

    std::optional<FrontDetector> m_detector; ///< for a scheme that fits no fronts
    TemperatureWatch m_temperatures;
    std::optional<SettlingWatch> m_settling; ///< for a fed duct
    bool m_startsSteady = false;
    std::optional<HardwareRecorder> m_hardware; ///< if there is any, or a piston at an end
    PathRecorder m_paths;
    std::vector<ProbeRecorder> m_probes; ///< those of the case, then the gauges of its test station
    std::size_t m_ownProbes;
    ThinnedSeries<Event> m_events;
    ThinnedSeries<IterationRecord> m_iterations;
    std::optional<IterationRecord> m_latestIteration;
};

} // namespace shockscope
