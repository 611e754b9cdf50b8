#include "solver/analysis/recording/recorder.h"

#include "solver/analysis/results/test_station.h"
#include "solver/chemistry/species_profile.h"
#include "solver/model/end_traits.h"
#include "solver/plane/flow.h"
#include "solver/remark.h"

#include <algorithm>

namespace shockscope {
namespace {

// The budget: 140 MB of frames, 50 MB of paths, 50 MB of probes, and a few for the rest.
constexpr std::size_t mostFrameBytes = 140'000'000;
constexpr std::size_t mostFrames = 1024;  // one for each row of pixels in an x–t diagram
constexpr std::size_t framePoints = 2049; // and one for each column
constexpr double enoughFrames = 256;      // rows between frames are interpolated, along the fitted fronts
constexpr std::size_t mostProbeSamples = 500'000;
constexpr std::size_t mostSamplesOfOneProbe = 32'768;
constexpr std::size_t mostSamplesOfStation = 8192;
constexpr std::size_t mostEvents = 8192;
constexpr std::size_t mostIterationRecords = 4096;

std::size_t bytesOf(const Frame& frame) {
    const Profile& profile = frame.profile;
    return sizeof frame + profile.points.capacity() * sizeof(ProfilePoint) +
           (profile.faces.capacity() + profile.faceMass.capacity()) * sizeof(double) +
           profile.gases.capacity() * sizeof(Gas) + frame.fronts.capacity() * sizeof(Front) +
           (profile.plane ? profile.plane->bytes() : 0) + (profile.species ? profile.species->bytes() : 0);
}

/// A frame costs as much as several steps on its points. A coarse mesh can afford one at every step. On a
/// fine one the waves move less than a pixel in a step, and frames are spaced out.
long stepsPerFrame(const Case& problem, const SchemeInfo& info, double expectedSteps) {
    if (!info.marches()) {
        return 1;
    }
    const double cells = problem.run.cells;
    // In two dimensions a frame costs about a step, whatever the mesh.
    const double affordable =
        plane::isPlane(problem) ? std::max(8.0, cells / 16) : std::min(cells / 300, 32.0);
    const double needed = std::min(std::ceil(expectedSteps / enoughFrames), cells / 16);
    return static_cast<long>(std::max({1.0, affordable, needed}));
}

} // namespace

Recorder::Recorder(const Case& problem, const SchemeInfo& info, double expectedSteps)
    : m_frameCadence(stepsPerFrame(problem, info, expectedSteps)),
      m_fewestStepsPerFrame(std::max(stepsPerFrame(problem, info, 0), problem.run.cells / 128L)),
      m_stepsPerDrift(plane::isPlane(problem) ? 256 : std::clamp(problem.run.cells / 4, 32, 256)),
      m_ownProbes(problem.probes.size()), m_events(mostEvents), m_iterations(mostIterationRecords) {
    m_startsSteady = info.marches() && problem.run.start == Start::Steady;
    m_temperatures = TemperatureWatch(problem);
    if (!info.fitsFronts) {
        m_detector.emplace(problem.duct().isUniform());
    }
    if (info.marches() && isFed(problem.surroundings)) {
        m_settling.emplace(problem.duct(), problem.run.start == Start::Steady);
    }
    if (!problem.hardware.empty() || isPiston(problem.surroundings.left) ||
        isPiston(problem.surroundings.right)) {
        m_hardware.emplace(problem);
    }
    for (const Probe& probe : problem.probes) {
        m_probes.emplace_back(probe, problem.duct().length(),
                              std::min(mostSamplesOfOneProbe, mostProbeSamples / problem.probes.size()));
    }
    for (const Probe& gauge : stationGauges(problem)) {
        m_probes.emplace_back(gauge, problem.duct().length(), mostSamplesOfStation);
    }
}

void Recorder::record(Scheme& scheme, long step) {
    m_step = step;
    if (m_settling) {
        m_settling->see(scheme);
    }
    if (m_hardware) {
        followHardware(scheme);
    }
    const bool framed = frameIsDue(scheme);
    if (framed) {
        addFrame(scheme);
    }
    const std::vector<Stretch>& stretches = followFronts(scheme, framed);
    for (ProbeRecorder& probe : m_probes) {
        probe.recordIn(m_chapters, scheme, stretches);
    }
    recordIteration(scheme);
}

void Recorder::noteChange(const Scheme& scheme) {
    if (m_settling) {
        m_settling->disturb(scheme);
    }
}

/// What follows a burst or an impact is recorded as closely as the start of a run.
void Recorder::followHardware(const Scheme& scheme) {
    const bool atEvent = m_hardware->record(scheme, m_chapters) && m_step > 0;
    m_chapters.see(scheme.time(), m_step, atEvent);
    if (atEvent) {
        m_frameCadence.restart(m_fewestStepsPerFrame);
        std::ranges::for_each(m_probes, &ProbeRecorder::quicken);
    }
}

void Recorder::addFrame(const Scheme& scheme) {
    Frame frame = frameOf(scheme, framePoints);
    frame.drift = recentDrift(scheme);
    frame.unsettled = m_settling && m_settling->wasUnsettled();
    if (m_detector && m_step > 0) { // an initial jump is no wave yet
        frame.fronts = m_detector->follow(frame.time, m_step, frame.profile, barriersAt(frame.time));
    }
    m_temperatures.see(frame.profile, frame.time);
    keep(std::move(frame));
}

std::vector<double> Recorder::barriersAt(double time) const {
    return m_hardware ? m_hardware->barriers(time) : std::vector<double>();
}

/// Fitted fronts are followed through every step, and detected ones from frame to frame.
const std::vector<Stretch>& Recorder::followFronts(Scheme& scheme, bool framed) {
    if (m_detector && !framed) {
        static const std::vector<Stretch> none;
        return none;
    }
    std::vector<Event> events = scheme.takeEvents();
    const std::vector<Stretch>& stretches =
        m_paths.follow(scheme.time(), m_detector ? m_detector->fronts() : scheme.fronts(), events);
    if (framed) {
        m_paths.mark();
    }
    for (Event& event : events) {
        if (m_startsSteady && m_step == 0) { // a standing shock was there before the run began
            continue;
        }
        m_events.offer(std::move(event));
        ++m_eventCount;
    }
    return stretches;
}

bool Recorder::frameIsDue(const Scheme& scheme) {
    if (m_frames.empty()) {
        return true;
    }
    if (scheme.clock() == Clock::Work) { // an iteration changes the flow less and less
        return m_step - m_frames.back()->step > m_step / 16;
    }
    return m_frameCadence.due();
}

Frame Recorder::frameOf(const Scheme& scheme, std::size_t mostPoints) const {
    return {scheme.time(), m_step, scheme.profile(mostPoints), scheme.fronts(), {}, scheme.report()};
}

/// The drift takes a pass over the whole mesh and changes slowly, so frames share a recent value.
Drift Recorder::recentDrift(const Scheme& scheme) {
    if (m_frames.empty()) {
        return {};
    }
    if (m_step - m_driftStep < m_stepsPerDrift) {
        return m_frames.back()->drift;
    }
    m_driftStep = m_step;
    return scheme.drift();
}

void Recorder::keep(Frame frame) {
    m_frameBytes += bytesOf(frame);
    m_frames.push_back(std::make_shared<const Frame>(std::move(frame)));
    if (m_frames.size() <= mostFrames && m_frameBytes <= mostFrameBytes) {
        return;
    }
    const auto [begin, end, isCurrent] =
        m_chapters.longest(m_frames, [](const auto& kept) { return kept->time; });
    halve(m_frames, begin, end);
    if (isCurrent) {
        m_frameCadence.slowDown();
    }
    m_frameBytes = 0;
    for (const auto& kept : m_frames) {
        m_frameBytes += bytesOf(*kept);
    }
}

void Recorder::recordIteration(const Scheme& scheme) {
    if (m_step == 0 || (m_step > 1 && !m_latestIteration)) {
        return;
    }
    const Report report = scheme.report();
    if (!report.iteration && !report.energy) {
        return;
    }
    if (m_latestIteration) {
        m_iterations.offer(*m_latestIteration);
    }
    m_latestIteration = {scheme.time(), report.iteration.value_or(IterationReport{}), report.energy, {}};
}

Frame Recorder::present(const Scheme& scheme, std::size_t mostPoints,
                        const std::optional<Drift>& drift) const {
    Frame frame = frameOf(scheme, mostPoints);
    frame.drift = drift ? *drift : scheme.drift();
    frame.unsettled = isUnsettled(scheme);
    if (m_detector && m_frames.back()->step == m_step) {
        frame.fronts = m_detector->fronts();
    } else if (m_detector) {
        FrontDetector detector = *m_detector; // a look between two frames must not change the record
        frame.fronts =
            detector.follow(frame.time, m_step, scheme.profile(framePoints), barriersAt(frame.time));
    }
    return frame;
}

History Recorder::history(const Scheme& scheme, bool isOver) const {
    History history{m_frames, {}, {}, m_events.entries(), m_iterations.entries()};
    if (isOver && m_frames.back()->step < m_step) {
        history.frames.push_back(std::make_shared<const Frame>(present(scheme, framePoints)));
        PathRecorder paths = m_paths;
        paths.follow(scheme.time(), history.frames.back()->fronts, {});
        history.paths = paths.paths();
    } else {
        history.paths = m_paths.paths();
    }
    for (const ProbeRecorder& probe : m_probes) {
        auto& traces = history.probes.size() < m_ownProbes ? history.probes : history.stations;
        traces.push_back(std::make_shared<const ProbeTrace>(probe.trace(scheme)));
    }
    if (m_hardware) {
        history.pistons = m_hardware->pistons();
        history.hardwareEvents = m_hardware->events();
    }
    if (m_latestIteration) {
        history.iterations.push_back(*m_latestIteration);
    }
    return history;
}

std::vector<std::string> Recorder::warnings(const Frame& present) const {
    TemperatureWatch temperatures = m_temperatures;
    temperatures.see(present.profile, present.time);
    std::vector<std::string> found = temperatures.warnings();
    if (m_paths.hasDroppedPaths() || m_eventCount > static_cast<long>(mostEvents)) {
        found.push_back(asRemark("The x–t diagram and the list of events leave out the weakest and briefest "
                                 "waves. The flow itself is not affected."));
    }
    return found;
}

} // namespace shockscope
