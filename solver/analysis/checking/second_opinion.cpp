#include "solver/analysis/checking/second_opinion.h"

#include "solver/analysis/running/start.h"
#include "solver/errors.h"

#include <algorithm>
#include <limits>

namespace shockscope {

SecondOpinion askSecondOpinion(const Case& problem, double time, long stepLimit, const Execution& execution,
                               const Watcher& watcher) {
    using enum SecondOpinion::Outcome;
    constexpr int cellUpdatesPerCall = 20'000; // under a millisecond
    const long stepsPerCall =
        problem.run.dimensions > 1 ? 1 : std::max(1, cellUpdatesPerCall / problem.run.cells);
    try {
        const std::unique_ptr<Scheme> scheme = startScheme(problem, execution);
        const bool timed = scheme->clock() == Clock::Time;
        std::size_t nextChange = 0;
        for (long step = 0; timed ? scheme->time() < time : !scheme->settled(); ++step) {
            if (step % stepsPerCall == 0 && watcher && !watcher(timed ? scheme->time() / time : 0)) {
                return {Stopped};
            }
            if (step == stepLimit) {
                return {Failed, {}, "it needs too many steps"};
            }
            if (timed) {
                nextChange = applyDueChanges(*scheme, problem.changes, nextChange);
            }
            scheme->step(timed ? time : std::numeric_limits<double>::infinity());
            scheme->takeEvents();
        }
        return {Reached, {scheme->time(), 0, scheme->profile(), scheme->fronts(), {}, scheme->report()}};
    } catch (const NumericalFailure& failure) {
        return {Failed, {}, failure.what()};
    } catch (const InputError& refusal) {
        return {Failed, {}, refusal.reason()};
    }
}

} // namespace shockscope
