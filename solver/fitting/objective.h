#pragma once

#include "solver/fitting/fit.h"
#include "solver/fitting/least_squares.h"

namespace shockscope {

/// What a fit wants of a run.
class Objective {
public:
    virtual ~Objective() = default;

    /// Why a run has no residuals, as a clause; nothing if it has.
    virtual std::optional<std::string> lack(const Snapshot& run) const = 0;

    /// Chooses what to compare, from a run that is near the answer. Returns whether the residuals mean the
    /// same as before.
    virtual bool prepare(const CaseDocument& document, const Snapshot& run) = 0;

    /// Of a run that lacks nothing. Several threads call it at once.
    virtual Numbers residuals(const CaseDocument& document, const Snapshot& run) const = 0;

    /// Whether another step is not worth its runs. `before` is the sum of squares before the last.
    virtual bool isDone(const Numbers& residuals, double before) const = 0;

    /// The variance of each residual, for a fit of so many variables.
    virtual double variance(const Numbers& residuals, std::size_t variables) const = 0;

    /// Adds the verdict on the best run, and whatever else belongs in the fitted case.
    virtual void judge(const CaseDocument& document, const Snapshot& run, FitOutcome& outcome) const = 0;
};

/// Both throw InputError.
std::unique_ptr<Objective> wantedResults(const Case& problem, const std::vector<FitTarget>& targets);
std::unique_ptr<Objective> measuredData(const CaseDocument& document, const Case& problem,
                                        const FitRequest& request);

} // namespace shockscope
