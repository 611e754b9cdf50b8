#include "solver/schemes/table.h"

#include "solver/chemistry/setup.h"
#include "solver/errors.h"
#include "solver/model/tank.h"
#include "solver/model/wall_losses.h"
#include "solver/schemes/cese/cese.h"
#include "solver/schemes/exact/exact.h"
#include "solver/schemes/lagrange/lagrange.h"
#include "solver/schemes/lambda/lambda.h"
#include "solver/schemes/muscl/muscl.h"
#include "solver/schemes/plane/plane_scheme.h"
#include "solver/schemes/steady/steady.h"
#include "solver/schemes/supersonic/supersonic.h"
#include "solver/schemes/tanks.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

template <class Predicate>
std::string namesOf(Predicate wanted) {
    std::string names;
    for (const SchemeInfo& info : schemeTable()) {
        if (wanted(info)) {
            names += (names.empty() ? "" : ", ") + info.name;
        }
    }
    return names;
}

void requireWallForLosses(const Case& problem) {
    const Symmetry symmetry = problem.duct().symmetry;
    if (hasLosses(problem.losses) && symmetry != Symmetry::Planar) {
        const bool atWall = problem.losses.friction || problem.losses.heatLoss;
        const char* const key = problem.losses.friction ? "losses.friction" : "losses.heat_loss";
        throw InputError({atWall ? key : "loss.0"},
                         fmt::format("a {} flow has no wall to lose anything to; leave out {}",
                                     symmetry == Symmetry::Spherical ? "spherical" : "cylindrical",
                                     atWall ? "[losses]" : "[[loss]]"));
    }
}

const SchemeInfo& requirePlaneScheme(const Case& problem) {
    const bool isMarched = problem.run.scheme == supersonicName;
    const SchemeInfo& info = isMarched ? *findScheme(supersonicName) : plane::planeScheme();
    const InputPlace place{"run.dimensions", fmt::format("{}", problem.run.dimensions)};
    if (problem.run.scheme != info.name) {
        throw InputError(place, fmt::format("{} has only one dimension; use {} or {}", problem.run.scheme,
                                            info.name, supersonicName));
    }
    if (const auto reason = refusalOf(info, problem)) {
        const char* const remedy = std::ranges::any_of(problem.gases(), &Gas::isReal)
                                       ? "Choose the gas model \"ideal\", or run it in one dimension"
                                       : "Run it in one dimension";
        throw InputError(place, fmt::format("{} cannot run this case in two dimensions: {}. {}", info.name,
                                            *reason, remedy));
    }
    return info;
}

} // namespace

const std::vector<SchemeInfo>& schemeTable() {
    static const std::vector<SchemeInfo> table{
        lambdaScheme(),

        ceseScheme(),

        lagrangeScheme(),

        musclScheme(),

        steadyScheme(),

        exactScheme(),

        supersonicScheme(),
    };
    return table;
}

const SchemeInfo* findScheme(std::string_view name) {
    for (const SchemeInfo& info : schemeTable()) {
        if (info.name == name) {
            return &info;
        }
    }
    return nullptr;
}

Approach approachOf(const Case& problem) {
    const SchemeInfo* info = findScheme(problem.run.scheme);
    return info != nullptr ? info->approach : Approach::Marching;
}

std::optional<std::string> refusalOf(const SchemeInfo& info, const Case& problem) {
    if (!info.takesReactions && chemistry::burnsInFlow(problem)) {
        return chemistry::detonates(problem) ? "it does not support a detonation"
                                             : "it does not support a reacting gas";
    }
    if (!info.takesRealGases && std::ranges::any_of(problem.gases(), &Gas::isReal)) {
        return "it does not support a frozen or equilibrium gas";
    }
    if (!info.takesGates && problem.hardware.hasGates()) {
        return problem.hardware.valves.empty() ? "it does not support diaphragms"
                                               : "it does not support valves";
    }
    if (!info.takesPistonsInside && !problem.hardware.pistons.empty()) {
        return "it does not support a piston inside the duct";
    }
    if (!info.takesHeat && !problem.heat.empty()) {
        return "it does not support a source of heat";
    }
    if (hasTank(problem.surroundings) && (!info.marches() || problem.run.dimensions > 1)) {
        return problem.run.dimensions > 1 ? "in two dimensions it does not support a tank"
                                          : "it does not support a tank";
    }
    return info.refusal(problem);
}

const SchemeInfo& requireScheme(const Case& problem) {
    const InputPlace place{"run.scheme", fmt::format("\"{}\"", problem.run.scheme)};
    const SchemeInfo* info = findScheme(problem.run.scheme);
    if (info == nullptr) {
        throw InputError(place,
                         "no such scheme; there are " + namesOf([](const SchemeInfo&) { return true; }));
    }
    if (problem.run.dimensions > 1) {
        return requirePlaneScheme(problem);
    }
    requireWallForLosses(problem);
    if (const auto reason = refusalOf(*info, problem)) {
        const std::optional<std::string> ofBurning = chemistry::burnsInFlow(problem) && !info->takesReactions
                                                         ? refusalOf(musclScheme(), problem)
                                                         : std::nullopt;
        const std::string none = ofBurning ? "Nor can muscl: " + *ofBurning : "No scheme can";
        const std::string able = namesOf([&](const SchemeInfo& other) { return !refusalOf(other, problem); });
        throw InputError(place, fmt::format("{} cannot run this case: {}. {}", info->name, *reason,
                                            able.empty() ? none : "Schemes that can: " + able));
    }
    return *info;
}

std::unique_ptr<Scheme> createScheme(const Case& problem, const Execution& execution) {
    return createWithTanks(requireScheme(problem), problem, execution);
}

} // namespace shockscope
