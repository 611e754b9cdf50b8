#pragma once

#include "solver/schemes/table.h"
#include "tests/support/cases.h"

namespace shockscope::test {

/// The scheme at the end time of its case. `afterStep` sees it after every step.
template <class Observer>
std::unique_ptr<Scheme> marched(const Case& problem, const Observer& afterStep) {
    auto scheme = createScheme(problem);
    while (scheme->time() < problem.run.endTime) {
        scheme->step(problem.run.endTime);
        afterStep(*scheme);
    }
    return scheme;
}

inline std::unique_ptr<Scheme> marched(const Case& problem) {
    return marched(problem, [](const Scheme&) {});
}

inline double cellMass(const Profile& profile, std::size_t i) {
    return profile.faceMass[i + 1] - profile.faceMass[i];
}

} // namespace shockscope::test
