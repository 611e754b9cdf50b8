#pragma once
// The record of a run so far. Its parts are immutable and shared, so a copy is cheap and safe to hand over.

#include "solver/schemes/scheme.h"

#include <memory>

namespace shockscope {

/// The flow at one time.
struct Frame {
    double time = 0; ///< work, under Clock::Work
    long step = 0;
    Profile profile;
    std::vector<Front> fronts;
    Drift drift;
    Report report;
    bool unsettled = false; ///< the duct is fed, and its flow is still changing
};

struct PathPoint {
    double time = 0;
    double x = 0;
    double speed = 0;
    State left;
    State right;
};

struct FrontPath {
    int id = 0;
    FrontKind kind = FrontKind::Shock;
    Family family = Family::Particle;
    GasIndex leftGas = 0;
    GasIndex rightGas = 0;
    bool detected = false;
    std::vector<PathPoint> points;
};

struct ProbeSample {
    double time = 0;
    State state;
    GasIndex gas = 0;
};

struct Arrival {
    double time = 0;
    int frontId = 0;
    FrontKind kind = FrontKind::Shock;
    Family family = Family::Particle;
};

struct ProbeTrace {
    Probe probe;
    std::vector<ProbeSample> samples; ///< a fitted jump is two samples at its exact time of arrival
    std::vector<Arrival> arrivals;
    std::vector<double> v; ///< for a probe with a y: the velocity along y at each sample
};

/// One step of an iterative scheme.
struct IterationRecord {
    double time = 0;
    IterationReport iteration;
    std::optional<EnergyBalance> energy;
    std::optional<double> rmsVelocityError; ///< of a steady scheme, where the exact solution is known
};

/// A piston at an end of the duct has one face, which is both its rear and its front.
struct PistonSample {
    double time = 0;
    double rear = 0;
    double front = 0;
    double velocity = 0;
};

struct PistonPath {
    std::vector<PistonSample> samples; ///< by rising time
};

enum class HardwareEventKind { Burst, Impact };

/// A diaphragm bursts, or a piston meets its buffer. The history has a frame at the end of that step.
struct HardwareEvent {
    HardwareEventKind kind = HardwareEventKind::Burst;
    double time = 0;
    double x = 0;          ///< of the diaphragm, or of the piston's front
    std::size_t index = 0; ///< a place in Report::diaphragms or Report::pistons
    double speed = 0;      ///< of an impact
};

struct History {
    /// By rising time, and thinned to a memory budget: evenly, but closer after each hardware event.
    std::vector<std::shared_ptr<const Frame>> frames;
    std::vector<std::shared_ptr<const FrontPath>> paths;
    std::vector<std::shared_ptr<const ProbeTrace>> probes;
    std::vector<Event> events;
    std::vector<IterationRecord> iterations;
    std::vector<std::shared_ptr<const PistonPath>> pistons = {}; ///< as in Report::pistons
    std::vector<HardwareEvent> hardwareEvents = {};              ///< by rising time
    /// The gauges that results are read from, whether or not the case has probes there: one at the end wall
    /// of a shock tube, or two in a tunnel, before its nozzle and at the nozzle's exit.
    std::vector<std::shared_ptr<const ProbeTrace>> stations = {};
};

} // namespace shockscope
