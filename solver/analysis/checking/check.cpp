#include "solver/analysis/checking/check.h"

#include "solver/analysis/checking/error_estimate.h"
#include "solver/analysis/checking/reaction_zone.h"
#include "solver/analysis/checking/unresolved.h"
#include "solver/model/limits.h"
#include "solver/plane/grid.h"
#include "solver/schemes/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

// An error of 5 % must not pass in silence, and an estimate may be a third of the truth.
constexpr double largeError = 0.015;
constexpr double largeDrift = 0.01;

/// Over the error at which it is warned of. A mass flow is a mean, like the error of density; the other
/// results are read at one place or moment, and are estimated less closely.
double gravity(const RunResult& result) {
    return result.relativeError() / (result.name == "mass_flow" ? largeError : 2 * largeError);
}

std::string describeResult(const RunResult& result) {
    if (result.name == "mass_flow") {
        return "The mass flow";
    }
    return fmt::format("The result \"{}\"", result.label);
}

std::string percent(double share) {
    return fmt::format("{:.{}g} %", 100 * std::abs(share), std::abs(share) < 0.0995 ? 2 : 3);
}

/// Twice, four or eight times the cells: one refinement never costs more than 64 runs.
int refinedCells(const Case& problem, double wantedRefinement) {
    const int mostFactor = problem.run.dimensions > 1 ? 2 : 8;
    int factor = 2;
    while (factor < wantedRefinement && factor < mostFactor) {
        factor *= 2;
    }
    const long cells = static_cast<long>(factor) * problem.run.cells;
    const bool isTooMany = plane::isPlane(problem) ? 4 * plane::cellsOf(problem) > limits::mostCellsInPlane
                                                   : cells > limits::mostCells;
    return approachOf(problem) == Approach::Exact || isTooMany ? 0 : static_cast<int>(cells);
}

std::vector<std::string> faultsOf(const ErrorEstimate& estimate, const Drift& drift) {
    std::vector<std::string> faults;
    if (!estimate.density) {
        faults.push_back(fmt::format(
            "The result could not be checked, since other runs of the case fail ({})", estimate.failure));
    } else if (const auto [error, x] = *estimate.density; error > largeError && estimate.dissentingScheme) {
        faults.push_back(fmt::format(
            "The density may be wrong by {} on average: {} gives another flow, most of all near x = {:.3g}",
            percent(error), *estimate.dissentingScheme, x));
    } else if (error > largeError) {
        faults.push_back(fmt::format("The density may be wrong by {} on average, most of all near x = {:.3g}",
                                     percent(error), x));
    }
    std::vector<RunResult> doubted = estimate.results;
    std::erase_if(doubted, std::not_fn(isDoubtful));
    // A nozzle's other figures follow from its mass flow, so that is always named.
    if (const auto flow = std::ranges::find(doubted, "mass_flow", &RunResult::name); flow != doubted.end()) {
        faults.push_back(
            fmt::format("{} may be wrong by {}", describeResult(*flow), percent(flow->relativeError())));
        doubted.erase(flow);
    }
    if (!doubted.empty()) {
        const RunResult& worst = *std::ranges::max_element(doubted, {}, gravity);
        const std::size_t others = doubted.size() - 1;
        faults.push_back(fmt::format(
            "{} may be wrong by {}{}", describeResult(worst), percent(worst.relativeError()),
            others > 0 ? fmt::format(", and {} more result{} in doubt", others, others > 1 ? "s are" : " is")
                       : ""));
    }
    faults.insert(faults.end(), estimate.hardwareDoubts.begin(), estimate.hardwareDoubts.end());
    const bool ofMass = std::abs(drift.mass) >= std::abs(drift.energy);
    if (const double gain = ofMass ? drift.mass : drift.energy; std::abs(gain) > largeDrift) {
        faults.push_back(fmt::format("The run has {} {} of its {}, which no flow does",
                                     gain > 0 ? "gained" : "lost", percent(gain),
                                     ofMass ? "mass" : "energy"));
    }
    return faults;
}

} // namespace

bool isDoubtful(const RunResult& result) {
    return gravity(result) > 1;
}

const RunResult* Check::worstResult() const {
    const auto worst = std::ranges::max_element(results, {}, &RunResult::relativeError);
    return worst != results.end() && worst->error ? &*worst : nullptr;
}

std::optional<Check> checkRun(const Snapshot& run, const Execution& execution, const Watcher& watcher) {
    const bool unconverged = run.clock == Clock::Work && run.state != RunState::Finished;
    const bool unbegun = run.state == RunState::Running && run.latest && run.latest->step == 0;
    if (run.state == RunState::Failed || unconverged || unbegun || !run.latest) {
        return std::nullopt;
    }
    const Case& problem = *run.problem;
    const std::optional<ErrorEstimate> estimate = estimateError(run, execution, watcher);
    if (!estimate) {
        return std::nullopt;
    }
    Check check{.basis = estimate->basis,
                .drift = run.latest->drift,
                .results = estimate->results,
                .otherMeshes = estimate->otherMeshes};
    if (estimate->density) {
        check.error = estimate->density->mean;
        check.worstX = estimate->density->worstX;
    }
    check.warnings = faultsOf(*estimate, check.drift);
    // Enough to bring an error of first order well under the mark.
    double refinement = 1.5 * check.error.value_or(0) / largeError;
    for (const RunResult& result : check.results) {
        refinement = std::max(refinement, 1.5 * gravity(result));
    }
    if (approachOf(problem) == Approach::Marching) {
        std::vector<Unresolved> features = unresolvedFeatures(problem, *run.latest, execution);
        if (const std::optional<Unresolved> zone = unresolvedReactionZone(run)) {
            features.push_back(*zone);
        }
        for (const Unresolved& feature : features) {
            check.warnings.push_back(feature.what);
            refinement = std::max(refinement, feature.refinement);
        }
    }
    check.refinedCells = refinedCells(problem, refinement);
    const std::string remedy =
        check.refinedCells == 0 ? "another scheme"
                                : fmt::format("{} cells{}", check.refinedCells,
                                              estimate->dissentingScheme ? ", and compare the schemes" : "");
    for (std::string& warning : check.warnings) {
        warning += fmt::format(". Try {}.", remedy);
    }
    return check;
}

} // namespace shockscope
