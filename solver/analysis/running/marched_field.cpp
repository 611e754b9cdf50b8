#include "solver/analysis/running/marched_field.h"

#include "solver/chemistry/setup.h"
#include "solver/errors.h"
#include "solver/schemes/exact/steady_flow.h"
#include "solver/schemes/table.h"
#include "solver/supersonic/march.h"

namespace shockscope {
namespace {

/// The nearest cell that has gas: upstream of where the march stopped, and under the wall.
plane::Primitive nearestGas(const plane::Flow& flow, double x, double y) {
    const plane::Grid& grid = flow.grid();
    const int column = std::min<int>(grid.columnAt(x), std::ssize(flow.axis) - 1);
    int row = grid.rowAt(y);
    while (row > 0 && flow.at(column, row).rho == 0) {
        --row;
    }
    return flow.at(column, row);
}

bool hasMarchedField(const Case& problem) {
    if (!plane::isPlane(problem) || problem.duct().isUniform() || supersonic::whyNotMarched(problem)) {
        return false;
    }
    const Nozzle nozzle = nozzleOf(problem, problem.surroundings).value();
    const auto theory = solveSteadyFlow(nozzle);
    const auto* line = std::get_if<SteadyFlow>(&theory);
    return line != nullptr && machNumber(nozzle.gas, line->exitState()) > 1;
}

} // namespace

bool hasJetPicture(const Case& problem) {
    return approachOf(problem) == Approach::Sweeping && !chemistry::burnsInFlow(problem) &&
           (plane::isPlane(problem) ||
            (problem.dimensional && isNozzle(problem) && !supersonic::whyNotMarched(problem)));
}

std::shared_ptr<const Snapshot> withJet(std::shared_ptr<const Snapshot> run) {
    const Case& problem = *run->problem;
    if (plane::isPlane(problem) || run->state != RunState::Finished || !hasJetPicture(problem)) {
        return run;
    }
    Case jet = problem;
    jet.run = {.cells = 240, .dimensions = 2};
    plane::Plume plume = supersonic::usualPlume(problem.duct());
    Nozzle nozzle = nozzleOf(problem, problem.surroundings).value();
    plume.temperature = nozzle.T0;
    nozzle.duct.plane = jet.surroundings.duct.plane =
        std::make_shared<const plane::Layout>(plane::Layout{.plume = plume});
    Frame frame = *run->latest;
    const bool leavesFast = machNumber(nozzle.gas, frame.profile.points.back().state) > 1;
    try {
        supersonic::Field field = leavesFast ? supersonic::march(jet, nozzle) : supersonic::Field();
        frame.profile.marched = std::make_shared<const supersonic::Field>(
            field.exit ? std::move(field) : supersonic::spreadAcross(jet, nozzle, frame.profile));
    } catch (const InputError&) { // a duct so wide that it has no grid
        return run;
    }
    Snapshot pictured = *run;
    pictured.latest = std::make_shared<const Frame>(std::move(frame));
    return std::make_shared<const Snapshot>(std::move(pictured));
}

std::optional<Case> startedFromMarchedField(const Case& problem) {
    if (!hasMarchedField(problem)) {
        return std::nullopt;
    }
    const Nozzle nozzle = nozzleOf(problem, problem.surroundings).value();
    const supersonic::Field field = supersonic::march(problem, nozzle);
    if (!field.exit) {
        return std::nullopt;
    }
    const std::shared_ptr<const plane::Flow> flow = field.picture;
    const auto lawOf = [&flow](double plane::Primitive::* part) {
        return plane::Law([flow, part](double x, double y) { return nearestGas(*flow, x, y).*part; });
    };
    const auto onAxis = [&flow](double plane::Primitive::* part) {
        return Function([flow, part](double x) { return nearestGas(*flow, x, 0).*part; });
    };
    using plane::Primitive;
    Case started = problem;
    started.regions = {{flow->grid().right(), nozzle.gas, onAxis(&Primitive::rho), onAxis(&Primitive::u),
                        onAxis(&Primitive::p),
                        std::make_shared<const plane::FlowLaw>(
                            plane::FlowLaw{lawOf(&Primitive::rho), lawOf(&Primitive::u), lawOf(&Primitive::v),
                                           lawOf(&Primitive::p), true})}};
    return started;
}

bool startsNearlySettled(const Case& problem) {
    const auto& layout = problem.duct().plane;
    return problem.run.start == Start::Steady && !(layout && layout->plume) && hasMarchedField(problem);
}

} // namespace shockscope
