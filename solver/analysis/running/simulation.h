#pragma once

#include "solver/analysis/running/snapshot.h"
#include "solver/schemes/execution.h"

namespace shockscope {

/// Steps a scheme through a case and records it. The window and the commands both run cases through this,
/// and what it records depends on the case alone, never on how the steps were asked for.
class Simulation {
public:
    /// Throws InputError if the scheme cannot run the case, or would need over 10⁹ steps. A numerical
    /// failure never throws: it ends the run.
    explicit Simulation(Case problem, const Execution& execution = {});
    Simulation(Simulation&&) noexcept;
    Simulation& operator=(Simulation&&) noexcept;
    ~Simulation();

    /// One step of the scheme, after any live change that is due. Does nothing once the run is over.
    void step();
    void runToEnd();

    RunState state() const;
    double time() const;
    /// That of the case, or later if the run has put it off to let the flow settle.
    double endTime() const;
    long steps() const;
    Clock clock() const;

    /// What is known before the first step, such as that the run will be long. A snapshot's begin with these.
    const std::vector<std::string>& warnings() const;

    /// Carries on as a run of `changed`, which differs only in its end time and in live changes from now on.
    /// Under Clock::Work it may differ in its surroundings, and is solved again from the last solution.
    void amend(Case changed);

    /// `mostPoints` bounds the profile of the latest frame.
    std::shared_ptr<const Snapshot> snapshot(std::size_t mostPoints = Scheme::allPoints) const;

private:
    struct Run;
    std::unique_ptr<Run> m_run;
};

/// The last snapshot of a whole run.
std::shared_ptr<const Snapshot> solve(Case problem, const Execution& execution = {});

} // namespace shockscope
