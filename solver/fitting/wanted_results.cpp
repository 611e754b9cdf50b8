#include "solver/analysis/results/results.h"
#include "solver/fitting/objective.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

constexpr double closeEnough = 2e-4;  ///< to stop
constexpr double farthestMiss = 3e-3; ///< that counts as met: a result is about so noisy in its parameters

class WantedResults : public Objective {
public:
    WantedResults(const Case& problem, const std::vector<FitTarget>& targets) {
        const std::vector<RunResult> table = resultsOf(problem);
        std::vector<std::string> names(table.size());
        std::ranges::transform(table, names.begin(), &RunResult::name);
        for (const auto& [name, text] : targets) {
            const RunResult* row = findResult(table, name);
            if (row == nullptr) {
                throw InputError({name}, names.empty()
                                             ? "the case has no results; add a probe"
                                             : "the case has no such result; " + suggestion(name, names));
            }
            if (std::ranges::count(m_targets, name, &Target::name) > 0) {
                throw InputError({name}, "is wanted twice");
            }
            try {
                m_targets.push_back({name, parseQuantity(text, row->dimension)});
            } catch (const InputError& error) {
                throw InputError({name, text}, error.reason());
            }
        }
    }

    std::optional<std::string> lack(const Snapshot& run) const override {
        const std::vector<RunResult> results = resultsOf(run);
        for (const Target& target : m_targets) {
            if (const RunResult* row = findResult(results, target.name); row == nullptr || !row->value) {
                return fmt::format("it ends without a {}", target.name);
            }
        }
        return std::nullopt;
    }

    /// A result that may well be zero is judged against its own scale, and any other against what is wanted.
    bool prepare(const CaseDocument& /*document*/, const Snapshot& run) override {
        const std::vector<RunResult> results = resultsOf(run);
        for (Target& target : m_targets) {
            const RunResult& row = *findResult(results, target.name);
            if (target.scale == 0) {
                const bool hasOwnScale = row.scale != std::abs(*row.value) || target.wanted == 0;
                target.isLogarithmic = !hasOwnScale && target.wanted > 0 && *row.value > 0;
                target.scale = std::max(hasOwnScale ? row.scale : std::abs(target.wanted), 1e-300);
            }
        }
        return true;
    }

    Numbers residuals(const CaseDocument& /*document*/, const Snapshot& run) const override {
        const std::vector<RunResult> results = resultsOf(run);
        Numbers misses;
        for (const Target& target : m_targets) {
            const double value = findResult(results, target.name)->value.value();
            misses.push_back(target.isLogarithmic ? std::log(std::max(value / target.wanted, 1e-12))
                                                  : (value - target.wanted) / target.scale);
        }
        return misses;
    }

    bool isDone(const Numbers& residuals, double before) const override {
        constexpr double leastGain = 0.01;
        double sum = 0;
        for (const double miss : residuals) {
            sum += miss * miss;
        }
        return sum < closeEnough * closeEnough || sum > (1 - leastGain) * before;
    }

    double variance(const Numbers& /*residuals*/, std::size_t /*variables*/) const override {
        return closeEnough * closeEnough;
    }

    void judge(const CaseDocument& document, const Snapshot& run, FitOutcome& outcome) const override {
        const std::vector<RunResult> results = resultsOf(run);
        const Numbers misses = residuals(document, run);
        std::vector<std::string> missed;
        for (std::size_t i = 0; i < misses.size(); ++i) {
            const RunResult& row = *findResult(results, m_targets[i].name);
            outcome.targets.push_back({row.name, m_targets[i].wanted, *row.value});
            outcome.misfit = std::hypot(outcome.misfit, misses[i] / std::sqrt(misses.size()));
            if (std::abs(misses[i]) > farthestMiss) {
                const Unit unit = run.problem->dimensional ? siUnit(row.dimension) : Unit();
                missed.push_back(fmt::format("{} is {}, not {}", row.name,
                                             formatQuantity(*row.value, unit, 5),
                                             formatQuantity(m_targets[i].wanted, unit, 5)));
            }
        }
        if (!missed.empty()) {
            outcome.failure =
                fmt::format("The target is out of reach. At the nearest, {}.", fmt::join(missed, "; "));
        }
    }

private:
    struct Target {
        std::string name;
        double wanted = 0;
        double scale = 0;
        bool isLogarithmic = false;
    };

    std::vector<Target> m_targets;
};

} // namespace

FitTarget FitTarget::parse(std::string_view text) {
    const std::size_t equals = text.rfind('='); // a probe's name may hold one
    if (equals == std::string_view::npos) {
        throw InputError({}, "write NAME=VALUE, such as T5=1200K");
    }
    return {std::string(trimmed(text.substr(0, equals))), std::string(trimmed(text.substr(equals + 1)))};
}

std::unique_ptr<Objective> wantedResults(const Case& problem, const std::vector<FitTarget>& targets) {
    return std::make_unique<WantedResults>(problem, targets);
}

} // namespace shockscope
