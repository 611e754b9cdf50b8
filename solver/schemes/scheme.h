#pragma once

#include "solver/model/case.h"
#include "solver/schemes/profile.h"

#include <array>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace shockscope {

/// Gain of mass and energy since the start, net of what crossed the ends and the wall, over the amount held.
/// A scheme that is not conservative counts what has left the duct in that amount too.
struct Drift {
    double mass = 0;
    double energy = 0;
};

struct PistonState {
    double x = 0;
    double velocity = 0;
};

struct DiaphragmState {
    double x = 0;
    std::optional<double> burstTime; ///< when its difference of pressure was reached
};

/// A piston's meeting with its buffer.
struct BufferImpact {
    std::size_t piston = 0; ///< a place in Report::pistons
    double time = 0;
    double speed = 0;
};

struct IterationReport {
    bool converged = false;
    double iterations = 0; ///< sweeps in all for a steady scheme; the mean per step for an unsteady one
    int latest = 0;        ///< in the last step
    double work = 0;       ///< mesh points times sweeps, as Moretti counts it
    double residual = 0;
};

/// Where the energy is, for a scheme that keeps the books on it.
struct EnergyBalance {
    double internal = 0;
    double kinetic = 0;
    double supplied = 0; ///< work done at the ends and heat from the wall, since the start
};

/// What a scheme knows without a pass over its mesh.
struct Report {
    std::optional<IterationReport> iteration;
    std::optional<EnergyBalance> energy;
    std::vector<PistonState> pistons; ///< left first; one inside the duct is given by its front
    std::vector<std::string> notices; ///< such as that a safeguard acted, with how often and where first
    std::vector<DiaphragmState> diaphragms = {};
    std::vector<BufferImpact> impacts = {};
    std::optional<State> leftTank = std::nullopt; ///< the gas in an end that is a tank
    std::optional<State> rightTank = std::nullopt;
};

struct ProbeReading {
    State state;
    GasIndex gas = 0;
    double v = 0; ///< the velocity along y
};

struct Amounts {
    double mass = 0;
    double energy = 0;
};

/// What Scheme::time() counts.
enum class Clock {
    Time,
    Work, ///< a steady solution is sought: a step is one iteration, and the end time means nothing
};

/// A numerical method at work on one case.
class Scheme {
public:
    static constexpr std::size_t allPoints = std::numeric_limits<std::size_t>::max();

    Scheme() = default;
    Scheme(const Scheme&) = delete;
    Scheme& operator=(const Scheme&) = delete;
    virtual ~Scheme() = default;

    /// Takes one step of its own choosing, cut short to land exactly on `endTime` if it would pass it.
    /// Throws NumericalFailure, and then still holds the state before the step.
    virtual void step(double endTime) = 0;

    virtual double time() const = 0;
    virtual Clock clock() const { return Clock::Time; }
    /// Whether a steady solution has been reached.
    virtual bool settled() const { return false; }

    /// At most about `mostPoints` of the mesh points, evenly spread, and both sides of every fitted jump.
    /// The cost follows the points returned, not the mesh.
    virtual Profile profile(std::size_t mostPoints = allPoints) const = 0;

    /// The flow at one place, without a pass over the mesh.
    virtual ProfilePoint sample(double x) const = 0;

    /// The fitted fronts, by rising x. A scheme that smears its fronts has none.
    virtual std::vector<Front> fronts() const { return {}; }

    /// The events since the last call, those of the initial state included.
    virtual std::vector<Event> takeEvents() { return {}; }

    /// May cost a pass over the mesh.
    virtual Drift drift() const = 0;

    virtual Report report() const { return {}; }

    /// Changes the ends and the wall under the running flow. The gas keeps its state where it stands, and
    /// what the new wall adds or removes is no drift. The kinds of the ends stay as they were.
    virtual void alter(const Surroundings& surroundings) = 0;

    /// Like sample(), for a probe that may also have a y.
    virtual ProbeReading read(const Probe& probe) const {
        const ProfilePoint point = sample(probe.x);
        return {point.state, point.gas};
    }

    /// What has entered through the left end and through the right, since the start. A tank needs it.
    virtual std::array<Amounts, 2> entered() const { return {}; }
};

} // namespace shockscope
