#include "solver/relations/interaction.h"

#include <algorithm>

namespace shockscope::relations {
namespace {

/// In the order of the ids, which is from left to right.
std::vector<const FrontPath*> pathsWith(const History& history, const std::vector<int>& ids) {
    std::vector<const FrontPath*> found;
    for (const int id : ids) {
        const auto path = std::ranges::find(history.paths, id, [](const auto& one) { return one->id; });
        if (path != history.paths.end()) {
            found.push_back(path->get());
        }
    }
    return found;
}

std::optional<Interaction> betweenStates(const Gas& leftGas, const State& left, const Gas& rightGas,
                                         const State& right) {
    if (!(left.p > 0 && left.rho > 0 && right.p > 0 && right.rho > 0)) {
        return std::nullopt;
    }
    const RiemannSolution solution = solveRiemann(leftGas, left, rightGas, right);
    return Interaction{solution.left, solution.right};
}

std::optional<Interaction> atInitialJump(const Case& problem, double x) {
    const auto left = std::ranges::find(problem.regions, x, &Region::until);
    if (problem.regions.end() - left < 2) {
        return std::nullopt;
    }
    return betweenStates(left->gas, left->at(x), left[1].gas, left[1].at(x));
}

/// A reflection that is at no end of the duct is from a closed diaphragm or a piston.
Interaction::Condition conditionAt(const Case& problem, const Event& event, bool isOnTheLeft) {
    const End& end = isOnTheLeft ? problem.surroundings.left : problem.surroundings.right;
    const bool isAtTheEnd = event.x == (isOnTheLeft ? problem.duct().left : problem.duct().right);
    if (!isAtTheEnd || isPiston(end) || std::holds_alternative<Wall>(end)) {
        return Interaction::Condition::Velocity;
    }
    return std::holds_alternative<OpenEnd>(end) ? Interaction::Condition::Pressure
                                                : Interaction::Condition::None;
}

} // namespace

std::vector<Event> interactionsOf(const Snapshot& run) {
    std::vector<Event> events;
    std::ranges::copy_if(run.history.events, std::back_inserter(events), [](const Event& event) {
        return !event.outgoing.empty() && event.kind != EventKind::Birth;
    });
    const Case& problem = *run.problem;
    if (run.history.events.empty() && run.clock == Clock::Time && problem.run.start == Start::Regions &&
        problem.run.dimensions == 1 && problem.hardware.empty()) {
        for (std::size_t i = 0; i + 1 < problem.regions.size(); ++i) {
            events.push_back({EventKind::Burst, 0, problem.regions[i].until});
        }
    }
    return events;
}

std::optional<Interaction> interactionAt(const Snapshot& run, const Event& event) {
    if (event.time == 0) {
        if (auto initial = atInitialJump(*run.problem, event.x); initial && run.problem->hardware.empty()) {
            return initial;
        }
    }
    const std::vector<const FrontPath*> outgoing = pathsWith(run.history, event.outgoing);
    if (outgoing.empty() || outgoing.size() < event.outgoing.size()) {
        return std::nullopt;
    }
    const std::vector<Gas>& gases = run.latest->profile.gases;
    const FrontPath& first = *outgoing.front();
    const FrontPath& last = *outgoing.back();
    std::optional<Interaction> found = betweenStates(gases[first.leftGas], first.points.front().left,
                                                     gases[last.rightGas], last.points.front().right);
    if (!found) {
        return std::nullopt;
    }
    const bool goesOneWay = first.family != Family::Left || last.family != Family::Right;
    if (event.kind != EventKind::Meeting && goesOneWay) {
        const bool isOnTheLeft = last.family == Family::Right;
        (isOnTheLeft ? found->left : found->right).reset();
        found->condition = conditionAt(*run.problem, event, isOnTheLeft);
    }
    const std::vector<const FrontPath*> incoming = pathsWith(run.history, event.incoming);
    for (const FrontPath* path : incoming) {
        if (path != incoming.back() || !found->right) {
            found->consumed.push_back(path->points.back().right);
        } else if (!found->left) {
            found->consumed.push_back(path->points.back().left);
        }
    }
    return found;
}

} // namespace shockscope::relations
