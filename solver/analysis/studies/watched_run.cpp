#include "solver/analysis/studies/watched_run.h"

#include "solver/analysis/running/simulation.h"

#include <algorithm>

namespace shockscope {

std::shared_ptr<const Snapshot> solveWatched(Case problem, const Execution& execution,
                                             const Watcher& watcher) {
    constexpr int cellUpdatesPerCall = 50'000; // a millisecond or so
    const long stepsPerCall = problem.chemistry ? 1 : std::max(1, cellUpdatesPerCall / problem.run.cells);
    Simulation simulation(std::move(problem), execution);
    do {
        const double endTime = simulation.endTime();
        const bool timed = simulation.clock() == Clock::Time && endTime > 0;
        if (watcher && !watcher(timed ? simulation.time() / endTime : 0)) {
            return nullptr;
        }
        for (long i = 0; i < stepsPerCall && simulation.state() == RunState::Running; ++i) {
            simulation.step();
        }
    } while (simulation.state() == RunState::Running);
    return simulation.snapshot();
}

} // namespace shockscope
