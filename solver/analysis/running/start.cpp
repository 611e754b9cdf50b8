#include "solver/analysis/running/start.h"

#include "solver/analysis/running/marched_field.h"
#include "solver/errors.h"
#include "solver/model/end_traits.h"
#include "solver/plane/grid.h"
#include "solver/schemes/steady/steady.h"
#include "solver/schemes/table.h"
#include "solver/schemes/tanks.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

/// The region that interpolates a stretch of profile with no jump in it.
Region regionThrough(const std::shared_ptr<const Profile>& stretch) {
    const auto field = [&stretch](double State::* member) {
        return Function([stretch, member](double x) { return stretch->at(x).state.*member; });
    };
    const ProfilePoint& last = stretch->points.back();
    return {last.x, stretch->gasOf(last), field(&State::rho), field(&State::u), field(&State::p)};
}

std::vector<Region> regionsThrough(const Profile& profile) {
    std::vector<Region> regions;
    const auto& points = profile.points;
    for (auto first = points.begin(); first != points.end();) {
        const auto jump = std::adjacent_find(
            first, points.end(), [](const ProfilePoint& a, const ProfilePoint& b) { return a.x == b.x; });
        const auto end = jump == points.end() ? jump : jump + 1;
        if (end - first > 1) {
            regions.push_back(regionThrough(std::make_shared<Profile>(Profile{{first, end}, profile.gases})));
        }
        first = end;
    }
    regions.back().until = profile.right;
    return regions;
}

} // namespace

Profile initialProfile(const Case& problem, int intervals) {
    const Duct& duct = problem.duct();
    Profile profile{{}, problem.gases(), Sampling::Nodes, duct.left, duct.right};
    const double spacing = duct.length() / intervals;
    double from = duct.left;
    int node = 1;
    for (const Region& region : problem.regions) {
        const GasIndex gas = indexOf(region.gas, profile.gases);
        const auto add = [&](double x) { profile.points.push_back({x, duct.area(x), region.at(x), gas}); };
        add(from);
        for (; node < intervals && duct.left + node * spacing < region.until; ++node) {
            if (duct.left + node * spacing > from) {
                add(duct.left + node * spacing);
            }
        }
        add(region.until);
        from = region.until;
    }
    return profile;
}

bool marchesInTime(const Case& problem) {
    return approachOf(problem) == Approach::Marching;
}

double expectedSteps(const Case& problem) {
    if (!marchesInTime(problem)) {
        return 0;
    }
    const RunSettings& run = problem.run;
    if (run.timeStep && !plane::isPlane(problem)) {
        return run.endTime / *run.timeStep;
    }
    constexpr int intervals = 16; // an estimate needs no more
    const Profile profile = initialProfile(problem, intervals);
    double fastest = 0;
    for (const ProfilePoint& point : profile.points) {
        fastest = std::max(fastest, std::abs(point.state.u) + soundSpeed(profile.gasOf(point), point.state));
    }
    for (const End* end : {&problem.surroundings.left, &problem.surroundings.right}) {
        for (const EndLawInTime& value : lawsInTime(*end)) {
            if (value.dimension == Dimension::Velocity) {
                fastest = std::max(fastest, std::abs((*value.law)(0)));
            }
        }
    }
    if (plane::isPlane(problem)) {
        const plane::Grid grid = plane::gridOf(problem);
        const double stable = std::min(run.courant, 1.0) * std::min(grid.dx, grid.dy) / fastest;
        return run.endTime / std::min(stable, run.timeStep.value_or(stable));
    }
    return run.endTime * fastest * run.cells / (run.courant * problem.duct().length());
}

std::optional<std::string> judgeLength(const Case& problem) {
    constexpr double manySteps = 1e7;        // a minute or more, on any mesh
    constexpr double manyCellUpdates = 1e11; // ten minutes or more
    const RunSettings& run = problem.run;
    const double steps = expectedSteps(problem);
    if (!(steps <= mostSteps)) {
        throw InputError({"run.end_time", fmt::format("{:g}", run.endTime)},
                         fmt::format("the run would need about {:.1e} steps, and the limit is {:.0e}; "
                                     "shorten it, or use {}",
                                     steps, mostSteps, run.timeStep ? "a longer time_step" : "fewer cells"));
    }
    const long cells = plane::cellsOf(problem);
    if (steps > manySteps || steps * static_cast<double>(cells) > manyCellUpdates) {
        return fmt::format("This run will be long: about {:.1e} steps on {} cells.", steps, cells);
    }
    return std::nullopt;
}

Case startedFromSteadyFlow(const Case& problem, const Execution& execution) {
    if (std::optional<Case> marched = startedFromMarchedField(problem)) {
        return std::move(*marched);
    }
    // A multiple of the run's own mesh, and fine enough that the run starts with no error but its own.
    constexpr int fewestCells = 512;
    constexpr int mostCells = 1 << 16;
    const int cells = problem.run.cells;
    Case steady = problem;
    steady.changes.clear();
    for (End* end : {&steady.surroundings.left, &steady.surroundings.right}) {
        if (auto* tank =
                std::get_if<Reservoir>(end)) { // it starts with the flow that its first state would keep up
            tank->volume = 0;
        }
    }
    steady.options.clear(); // the published sweeps may not converge on this mesh
    steady.run.scheme = steadyScheme().name;
    steady.run.start = Start::Regions;
    steady.run.dimensions = 1;
    steady.run.cells = std::min(cells * ((fewestCells + cells - 1) / cells), mostCells);

    std::unique_ptr<Scheme> scheme;
    try {
        scheme = createScheme(steady, execution);
    } catch (const InputError& refusal) {
        throw InputError({"run.start", "\"steady\""}, "the steady solver " + refusal.reason());
    }
    while (!scheme->settled()) {
        scheme->step(std::numeric_limits<double>::infinity());
    }
    Case started = problem;
    started.regions = regionsThrough(scheme->profile());
    return started;
}

std::unique_ptr<Scheme> startScheme(const Case& problem, const Execution& execution) {
    const SchemeInfo& info = requireScheme(problem);
    return info.marches() && problem.run.start == Start::Steady
               ? createWithTanks(info, startedFromSteadyFlow(problem, execution), execution)
               : createWithTanks(info, problem, execution);
}

std::size_t applyDueChanges(Scheme& scheme, const std::vector<LiveChange>& changes, std::size_t applied) {
    std::size_t due = applied;
    while (due < changes.size() && changes[due].time <= scheme.time()) {
        ++due;
    }
    if (due > applied) {
        scheme.alter(changes[due - 1].surroundings);
    }
    return due;
}

} // namespace shockscope
