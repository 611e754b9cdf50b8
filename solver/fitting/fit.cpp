#include "solver/fitting/fit.h"

#include "solver/analysis/running/start.h"
#include "solver/analysis/studies/convergence.h"
#include "solver/fitting/fit_variable.h"
#include "solver/fitting/objective.h"
#include "solver/schemes/table.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <omp.h>

#include <algorithm>
#include <cmath>
#include <mutex>

namespace shockscope {
namespace {

struct FitStopped : std::exception {};

struct FitTrial {
    CaseDocument document;
    std::shared_ptr<const Snapshot> run; ///< null if it is of no use
    std::string fault;
};

class Fitter {
public:
    Fitter(const CaseDocument& document, const FitRequest& request, const Watcher& watcher,
           const FitListener& listener)
        : m_document(document), m_problem(document.resolve()), m_watcher(watcher), m_listener(listener),
          m_variables(variablesOf(request)),
          m_objective(request.targets.empty() ? measuredData(document, m_problem, request)
                                              : wantedResults(m_problem, request.targets)),
          m_descent(boundsOf(&FitVariable::lower), boundsOf(&FitVariable::upper),
                    request.threads > 0 ? request.threads : omp_get_max_threads()),
          m_fitsData(request.targets.empty()) {
        if (!m_fitsData && (request.from || request.to)) {
            throw InputError({request.from ? "from" : "to"},
                             "limits the traces that are fitted, and targets have none");
        }
        requireScheme(withAssignments(document, assignmentsAt(Numbers(m_variables.size()))).resolve());
    }

    /// A coarse mesh comes near the answer for a small part of the cost.
    FitOutcome fit() {
        constexpr int fewestCells = 150;
        const int cells = m_problem.run.cells;
        const int coarse = std::max(cells / 3, fewestCells);
        Numbers place(m_variables.size());
        if (marchesInTime(m_problem) && 3 * coarse <= 2 * cells && begin(place, coarse)) {
            descend();
            place = m_descent.place();
        }
        if (!begin(place, cells) && !beginElsewhere(cells)) {
            throw InputError({}, "the fit cannot begin, since the case has no run to go by: " + m_fault);
        }
        bool hasSettled = descend();
        if (m_fitsData && coarse * 3 > 2 * cells && begin(Numbers(m_descent.place()), cells)) {
            hasSettled = descend(); // the stretch of the data that is fitted has moved with the shock
        }
        return conclude(hasSettled);
    }

private:
    std::vector<FitVariable> variablesOf(const FitRequest& request) const {
        std::vector<FitVariable> variables;
        for (const VariedKey& asked : request.keys) {
            variables.emplace_back(m_document, m_problem, asked);
            if (std::ranges::count(variables, variables.back().key(), &FitVariable::key) > 1) {
                throw InputError({asked.key}, "is varied twice");
            }
        }
        if (variables.empty()) {
            throw InputError({}, "name at least one key or parameter that may move");
        }
        return variables;
    }

    Numbers boundsOf(double (FitVariable::*bound)() const) const {
        Numbers bounds(m_variables.size());
        std::ranges::transform(m_variables, bounds.begin(), bound);
        return bounds;
    }

    Assignments assignmentsAt(const Numbers& place) const {
        Assignments assignments;
        for (std::size_t i = 0; i < place.size(); ++i) {
            assignments.emplace_back(m_variables[i].key(), m_variables[i].textAt(place[i]));
        }
        if (m_endTime) {
            assignments.emplace_back("run.end_time", fmt::format("{:.4g}", *m_endTime));
        }
        return assignments;
    }

    bool goesOn() {
        constexpr double usualRunsPerKey = 8;
        const std::lock_guard lock(m_mutex);
        m_isStopped =
            m_isStopped ||
            (m_watcher && !m_watcher(1 - std::exp(-m_runs / (usualRunsPerKey * m_variables.size()))));
        return !m_isStopped;
    }

    /// Several threads call it at once. The last run is kept, since the next step often asks for it again.
    FitTrial attempt(const Numbers& place, int cells) {
        FitTrial trial{withAssignments(m_document, assignmentsAt(place))};
        {
            const std::lock_guard lock(m_mutex);
            if (m_last.run && m_last.document == trial.document && m_last.run->problem->run.cells == cells) {
                return m_last;
            }
            ++m_runs;
        }
        try {
            const Case problem = trial.document.resolve();
            const auto run = solveWatched(cells == problem.run.cells ? problem : onMesh(problem, cells), {},
                                          [this](double) { return goesOn(); });
            if (!run) {
                throw FitStopped();
            }
            trial.fault =
                run->state == RunState::Failed ? run->failure : m_objective->lack(*run).value_or("");
            trial.run = trial.fault.empty() ? run : nullptr;
        } catch (const InputError& refusal) {
            trial.fault = InputError({refusal.place().key, refusal.place().value}, refusal.reason()).what();
        }
        const std::lock_guard lock(m_mutex);
        m_fault = trial.run ? m_fault : trial.fault;
        return m_last = trial;
    }

    LeastSquares::Residuals residualsOn(int cells) {
        return [this, cells](const Numbers& place) -> std::optional<Numbers> {
            const FitTrial trial = attempt(place, cells);
            const Numbers found =
                trial.run ? m_objective->residuals(trial.document, *trial.run) : Numbers{NAN};
            return std::ranges::all_of(found, [](double one) { return std::isfinite(one); })
                       ? std::optional(found)
                       : std::nullopt;
        };
    }

    /// Gives a run that ends too soon twice the time, once in a fit.
    bool prolong() {
        if (m_endTime || !marchesInTime(m_problem) || m_problem.run.untilSettled ||
            !(m_fault.starts_with("it ends") || m_fault.starts_with("no shock"))) {
            return false;
        }
        m_endTime = 2 * m_problem.run.endTime;
        return true;
    }

    bool begin(const Numbers& place, int cells) {
        FitTrial trial = attempt(place, cells);
        if (!trial.run && prolong()) {
            trial = attempt(place, cells);
        }
        return trial.run &&
               m_descent.startAt(residualsOn(cells), place, m_objective->prepare(trial.document, *trial.run));
    }

    bool beginElsewhere(int cells) {
        for (const double move : {0.7, -0.7}) {
            for (std::size_t i = 0; i < m_variables.size(); ++i) {
                Numbers place(m_variables.size());
                place[i] = std::clamp(move, m_variables[i].lower(), m_variables[i].upper());
                if (begin(place, cells)) {
                    return true;
                }
            }
        }
        return false;
    }

    /// False if it runs out of steps.
    bool descend() {
        constexpr int mostSteps = 25;
        double before = HUGE_VAL;
        for (int step = 0; step < mostSteps; ++step) {
            if (m_objective->isDone(m_descent.residuals(), before)) {
                return true;
            }
            before = m_descent.sumOfSquares();
            m_fault.clear();
            const bool hasMoved = m_descent.improve();
            if (hasMoved && m_listener) {
                m_listener(assignmentsAt(m_descent.place()));
            }
            if (!m_fitsData && prolong()) { // the way was barred by the end of the run
                before = HUGE_VAL;
            } else if (!hasMoved) {
                return true;
            }
        }
        return false;
    }

    /// How far each variable would move on half the cells.
    Numbers doubtsOfMesh() {
        std::optional<Numbers> change = approachOf(m_problem) == Approach::Exact
                                            ? std::nullopt
                                            : residualsOn(m_problem.run.cells / 2)(m_descent.place());
        if (!change) {
            return Numbers(m_variables.size());
        }
        std::ranges::transform(*change, m_descent.residuals(), change->begin(), std::minus());
        return m_descent.answerTo(*change);
    }

    void addValues(FitOutcome& outcome) {
        constexpr double alike =
            0.995; // a correlation: either value is then ten times as doubtful as it would be alone
        constexpr double unfixed = 1; // a standard deviation as large as the value
        const Numbers& place = m_descent.place();
        const Numbers ofMesh = doubtsOfMesh();
        const std::vector<Numbers> covariance = m_descent.covariance();
        const double variance = m_objective->variance(m_descent.residuals(), place.size());
        for (std::size_t i = 0; i < place.size(); ++i) {
            const FitVariable& variable = m_variables[i];
            const double doubt = std::hypot(std::sqrt(variance * covariance[i][i]), ofMesh[i]);
            outcome.values.push_back(
                {variable.name(), variable.dimension(), variable.valueAt(place[i]),
                 doubt < unfixed ? std::optional(doubt * variable.slopeAt(place[i])) : std::nullopt});
            bool hasTwin = false;
            for (std::size_t j = 0; j < place.size(); ++j) {
                const bool isTwin = j != i && std::abs(covariance[i][j]) >
                                                  alike * std::sqrt(covariance[i][i] * covariance[j][j]);
                hasTwin = hasTwin || isTwin;
                if (isTwin && j > i) {
                    outcome.indistinguishable.emplace_back(variable.name(), m_variables[j].name());
                    outcome.warnings.push_back(fmt::format(
                        "The fit cannot tell {} from {}: a change of one makes up for a change of the other.",
                        variable.name(), m_variables[j].name()));
                }
            }
            if (!hasTwin && !(doubt < unfixed)) {
                outcome.warnings.push_back(fmt::format("Nothing that is fitted fixes {}.", variable.name()));
            }
            if (place[i] == variable.lower() || place[i] == variable.upper()) {
                outcome.warnings.push_back(fmt::format("{} is at the end of its range, {}.", variable.name(),
                                                       variable.textAt(place[i])));
            }
        }
    }

    FitOutcome conclude(bool hasSettled) {
        const std::string barrier = m_fault;
        FitOutcome outcome{.assignments = assignmentsAt(m_descent.place())};
        const FitTrial best = attempt(m_descent.place(), m_problem.run.cells);
        if (!best.run) {
            throw InputError({}, "the fitted case cannot be run to its new end: " + best.fault);
        }
        m_objective->judge(best.document, *best.run, outcome);
        if (!hasSettled && m_fitsData) {
            outcome.failure = "The fit had not settled when it was given up.";
        }
        outcome.converged = outcome.failure.empty();
        if (!outcome.converged && !barrier.empty()) {
            outcome.failure += fmt::format(" A run beyond that was of no use: {}.", barrier);
        }
        if (m_fitsData) {
            m_descent.measureSlopes();
        }
        addValues(outcome);
        outcome.runs = m_runs;
        return outcome;
    }

    const CaseDocument& m_document;
    const Case m_problem;
    const Watcher& m_watcher;
    const FitListener& m_listener;
    const std::vector<FitVariable> m_variables;
    const std::unique_ptr<Objective> m_objective;
    LeastSquares m_descent;
    const bool m_fitsData;
    std::optional<double> m_endTime; ///< in place of the case's

    std::mutex m_mutex; ///< guards the rest
    FitTrial m_last;
    std::string m_fault; ///< of the last run that was of no use
    int m_runs = 0;
    bool m_isStopped = false;
};

} // namespace

CaseDocument withAssignments(CaseDocument document, const Assignments& assignments) {
    for (const auto& [key, text] : assignments) {
        document.set(key, text);
    }
    return document;
}

std::optional<FitOutcome> fitCase(const CaseDocument& document, const FitRequest& request,
                                  const Watcher& watcher, const FitListener& listener) {
    try {
        return Fitter(document, request, watcher, listener).fit();
    } catch (const FitStopped&) {
        return std::nullopt;
    }
}

std::string fitJson(const FitOutcome& outcome) {
    using Json = nlohmann::ordered_json;
    Json json{{"converged", outcome.converged}};
    for (const FitOutcome::Value& value : outcome.values) {
        json["values"][value.key] = value.value;
        json["uncertainties"][value.key] = value.uncertainty ? Json(*value.uncertainty) : Json();
    }
    json["misfit"] = outcome.misfit;
    json["runs"] = outcome.runs;
    for (const auto& [result, wanted, value] : outcome.targets) {
        json["targets"][result] = {{"wanted", wanted}, {"value", value}};
    }
    json["indistinguishable"] = outcome.indistinguishable;
    json["warnings"] = outcome.warnings;
    if (!outcome.converged) {
        json["failure"] = outcome.failure;
    }
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace shockscope
