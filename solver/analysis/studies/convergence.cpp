#include "solver/analysis/studies/convergence.h"

#include "solver/analysis/checking/density_gap.h"
#include "solver/analysis/results/error_norms.h"
#include "solver/analysis/results/reference.h"
#include "solver/errors.h"
#include "solver/model/limits.h"
#include "solver/model/units.h"
#include "solver/plane/flow.h"
#include "solver/text.h"

#include <boost/math/statistics/linear_regression.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace shockscope {
namespace {

Truth truthOf(const Case& problem) {
    const Reference reference(std::make_shared<const Case>(problem));
    if (!reference.solutionAt(problem.run.endTime)) {
        return Truth::FinestRun;
    }
    return reference.isSteady() ? Truth::ExactSteadyFlow : Truth::ExactSolution;
}

/// `ends` holds the last frame of each mesh, and null where the run failed.
void compareWithFinest(Convergence& study, std::vector<std::shared_ptr<const Frame>> ends,
                       const Case& problem) {
    while (!ends.empty() && !ends.back()) {
        ends.pop_back();
    }
    if (ends.empty()) {
        return;
    }
    const ExactFlow finest = interpolatedFlow(ends.back()->profile, problem.duct().area);
    for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
        if (ends[i] && ends[i]->profile.plane && ends.back()->profile.plane) {
            study.meshes[i].l1Density =
                meanDensity(ends.back()->profile) *
                plane::densityDifference(*ends[i]->profile.plane, *ends.back()->profile.plane).mean;
        } else if (ends[i]) {
            study.meshes[i].l1Density = errorNorms(ends[i]->profile, finest, study.meshes[i].cells).l1Density;
        }
    }
}

double roundOffOf(const Profile& profile) {
    constexpr double relativeRoundOff = 1e-13; // as it adds up over a run
    double densest = 0;
    for (const ProfilePoint& point : profile.points) {
        densest = std::max(densest, point.state.rho);
    }
    return relativeRoundOff * densest;
}

void addOrders(std::vector<MeshResult>& meshes) {
    for (std::size_t i = 1; i < meshes.size(); ++i) {
        const MeshResult& coarse = meshes[i - 1];
        MeshResult& fine = meshes[i];
        if (coarse.hasError() && fine.hasError()) {
            fine.order = std::log(*coarse.l1Density / *fine.l1Density) /
                         std::log(static_cast<double>(fine.cells) / coarse.cells);
        }
    }
}

void sortMeshes(std::vector<int>& cells) {
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
}

} // namespace

std::optional<double> Convergence::fittedOrder() const {
    std::vector<double> logCells;
    std::vector<double> logErrors;
    for (const MeshResult& mesh : meshes) {
        if (mesh.hasError()) {
            logCells.push_back(std::log(mesh.cells));
            logErrors.push_back(std::log(*mesh.l1Density));
        }
    }
    if (logCells.size() < 2) {
        return std::nullopt;
    }
    return -boost::math::statistics::simple_ordinary_least_squares(logCells, logErrors).second;
}

std::vector<int> parseMeshes(std::string_view text, int mostCells) {
    std::string spaced(text);
    std::replace_if(spaced.begin(), spaced.end(), [](char c) { return c == ',' || c == ';'; }, ' ');
    std::vector<int> cells;
    for (const std::string_view word : split(spaced, ' ')) {
        if (trimmed(word).empty()) {
            continue;
        }
        const double number = parseNumber(word).value_or(0);
        if (number != std::floor(number) || number < limits::fewestCells || number > mostCells) {
            throw InputError({}, fmt::format("\"{}\" is not a whole number of cells from {} to {}",
                                             excerpt(word), limits::fewestCells, mostCells));
        }
        cells.push_back(static_cast<int>(number));
    }
    sortMeshes(cells);
    if (cells.empty()) {
        throw InputError({}, "give numbers of cells, such as 50,100,200");
    }
    return cells;
}

Case onMesh(Case problem, int cells) {
    if (problem.run.timeStep) {
        *problem.run.timeStep *= static_cast<double>(problem.run.cells) / cells;
    }
    if (plane::isPlane(problem)) { // cells keep their shape
        const double rows =
            std::round(plane::gridOf(problem).rows * static_cast<double>(cells) / problem.run.cells);
        problem.run.cellsAcross = static_cast<int>(std::clamp<double>(rows, 1, limits::mostCells));
    }
    problem.run.cells = cells;
    return problem;
}

Convergence studyConvergence(const Case& problem, std::vector<int> cells, const Watcher& watcher) {
    sortMeshes(cells);
    Convergence study{problem.run.scheme, truthOf(problem), {}};
    if (study.truth == Truth::FinestRun && cells.size() < 2) {
        throw InputError({},
                         "this case has no exact solution, so a study needs two meshes or more to compare");
    }
    const auto cost = [](int count) { return static_cast<double>(count) * count; };
    const double whole = std::transform_reduce(cells.begin(), cells.end(), 0.0, std::plus(), cost);
    double done = 0;
    std::vector<std::shared_ptr<const Frame>> ends;
    for (const int count : cells) {
        const auto run = solveWatched(
            onMesh(problem, count), plane::executionFor(onMesh(problem, count)),
            [&](double fraction) { return !watcher || watcher((done + fraction * cost(count)) / whole); });
        if (!run) {
            break;
        }
        done += cost(count);
        const bool finished = run->state == RunState::Finished;
        MeshResult& mesh = study.meshes.emplace_back(
            MeshResult{count, {}, {}, run->solveSeconds, run->failure, roundOffOf(run->latest->profile)});
        if (study.truth == Truth::FinestRun) {
            ends.push_back(finished ? run->latest : nullptr);
        } else if (finished && run->error) {
            mesh.l1Density = run->error->l1Density;
        }
    }
    compareWithFinest(study, std::move(ends), problem);
    addOrders(study.meshes);
    return study;
}

std::string_view describe(Truth truth) {
    switch (truth) {
    case Truth::ExactSolution:
        return "the exact solution";
    case Truth::ExactSteadyFlow:
        return "the exact steady flow";
    case Truth::FinestRun:
        break;
    }
    return "the finest run";
}

std::string convergenceCsv(const std::vector<Convergence>& studies) {
    const bool named = studies.size() > 1;
    const auto field = [](const std::optional<double>& value) {
        return value ? fmt::format("{}", *value) : std::string();
    };
    std::string text = named ? "cells,l1_rho,order,seconds,scheme\n" : "cells,l1_rho,order,seconds\n";
    for (const Convergence& study : studies) {
        for (const MeshResult& mesh : study.meshes) {
            text += fmt::format("{},{},{},{}{}\n", mesh.cells, field(mesh.l1Density), field(mesh.order),
                                mesh.seconds, named ? "," + study.scheme : "");
        }
    }
    return text;
}

} // namespace shockscope
