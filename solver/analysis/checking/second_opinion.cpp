#include "solver/analysis/checking/second_opinion.h"

#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/schemes/table.h"

#include <algorithm>

namespace shockscope {

SecondOpinion askSecondOpinion(Case problem, double time, long stepLimit, const Execution& execution,
                               const Watcher& watcher) {
    using enum SecondOpinion::Outcome;
    constexpr int cellUpdatesPerCall = 20'000; // under a millisecond
    const long stepsPerCall = problem.run.dimensions > 1 || problem.chemistry
                                  ? 1
                                  : std::max(1, cellUpdatesPerCall / problem.run.cells);
    const bool isTimed = approachOf(problem) != Approach::Sweeping;
    if (isTimed) {
        problem.run.endTime = time;
        problem.run.untilSettled = false;
    }
    try {
        Simulation simulation(std::move(problem), execution);
        for (long step = 0; simulation.state() == RunState::Running; ++step) {
            if (step % stepsPerCall == 0 && watcher && !watcher(isTimed ? simulation.time() / time : 0)) {
                return {Stopped};
            }
            if (simulation.steps() == stepLimit) {
                return {Failed, nullptr, "it needs too many steps"};
            }
            simulation.step();
        }
        const std::shared_ptr<const Snapshot> run = simulation.snapshot();
        return run->state == RunState::Failed ? SecondOpinion{Failed, nullptr, run->failure}
                                              : SecondOpinion{Reached, run};
    } catch (const InputError& refusal) {
        return {Failed, nullptr, refusal.reason()};
    }
}

} // namespace shockscope
