#include "solver/analysis/design/design_request.h"

#include "solver/analysis/design/incident_shock.h"
#include "solver/errors.h"
#include "solver/gas/riemann.h"
#include "solver/gas/rising_root.h"
#include "solver/overloaded.h"
#include "solver/thermo/reactivity.h"

#include <fmt/format.h>

namespace shockscope {
namespace {

Gas gasUnderKey(const char* key, const GasRecipe& recipe) {
    try {
        return gasOf(recipe);
    } catch (const InputError& error) {
        throw InputError(error.place().key.empty() ? InputPlace{key, recipe.mixture} : error.place(),
                         error.reason());
    }
}

/// Blames the value that was given for a Mach number that cannot be had.
TubeDesign designBlaming(const InputPlace& given, const TubeFill& fill, double mach) {
    try {
        return designTube(fill, mach);
    } catch (const InputError& error) {
        throw InputError(error.place().key == "mach" ? given : error.place(), error.reason());
    }
}

TubeDesign fromShockSpeed(const TubeFill& fill, double speed) {
    constexpr double fastestShock = 1e5; // m/s
    const InputPlace place{"shock_speed", fmt::format("{:g} m/s", speed)};
    const double limit = limitingMach(fill);
    const IncidentShock shock(fill.driven, fill.p1, fill.T1);
    const double mach = speed / shock.soundSpeedAhead();
    if (!(mach > 1 && speed <= fastestShock)) {
        throw InputError(place, fmt::format("must lie between the speed of sound, {:.5g} m/s, and 100 km/s",
                                            shock.soundSpeedAhead()));
    }
    return mach >= limit && mach >= shock.weakestMach() ? drivenStates(fill, mach)
                                                        : designBlaming(place, fill, mach);
}

/// The Mach number that gives T5, or the weakest if that gives more.
double machForReflection(const TubeFill& fill, double T5, double guess) {
    constexpr double clear = 1e-6; // of the weakest shock, where the states are steep or void
    const IncidentShock shock(fill.driven, fill.p1, fill.T1);
    const auto excess = [&](double logMach) {
        const State state5 =
            waveToVelocity(fill.driven, shock.behind(std::exp(logMach)), Family::Left, 0).behind;
        return std::log(temperature(fill.driven, state5) / T5);
    };
    const double least = std::log(shock.weakestMach()) + clear;
    return std::exp(risingRoot(excess, {.x = std::max(std::log(guess), least), .slope = 1.5, .low = least}));
}

TubeDesign fromReflectedState(const DesignRequest& request, const ByReflectedState& wanted) {
    const InputPlace place{"T5", fmt::format("{:g} K", wanted.T5)};
    const InputPlace pressure{"p5", fmt::format("{:g} Pa", wanted.p5)};
    if (!(wanted.p5 >= 1e-3 && wanted.p5 <= 1e12)) {
        throw InputError(pressure, "must lie between 0.001 and 1e+12 Pa");
    }
    TubeFill fill = fillOf(request, wanted.p5);
    if (!(wanted.T5 > fill.T1 && wanted.T5 <= 1e6)) {
        throw InputError(place, "must lie between T1 and a million kelvin");
    }
    const double heating = wanted.T5 / fill.T1;
    double mach = std::sqrt(1.5 * heating);
    const auto excess = [&](double logP1) {
        fill.p1 = std::exp(logP1);
        mach = machForReflection(fill, wanted.T5, mach);
        return std::log(drivenStates(fill, mach).state5.p / wanted.p5);
    };
    excess(risingRoot(excess, {std::log(wanted.p5 / (heating * heating * 4))}));
    constexpr double met = 1e-5;
    if (const double T5 = temperature(fill.driven, drivenStates(fill, mach).state5);
        !(T5 < wanted.T5 * (1 + met))) {
        throw InputError(place,
                         fmt::format("this mixture burns, and its weakest detonation already gives {:.5g} K; "
                                     "the frozen model has the state before it ignites",
                                     T5));
    }
    try {
        checkFill(fill);
    } catch (const InputError& error) {
        throw InputError(pressure, fmt::format("needs a p1 of {:g} Pa, which {}", fill.p1, error.reason()));
    }
    return designBlaming(place, fill, mach);
}

TubeDesign tailored(const TubeFill& fill) {
    if (const std::optional<double> mach = tailoredMach(fill)) {
        return designTube(fill, *mach);
    }
    throw InputError({"mach", "tailored"},
                     "no shock is tailored with this fill; use a lighter or hotter driver gas");
}

} // namespace

TubeFill fillOf(const DesignRequest& request, double p1) {
    TubeFill fill{gasUnderKey("driver", {request.driver, request.model, request.file}),
                  gasUnderKey("driven", {request.driven, request.model, request.file, request.species}),
                  p1,
                  request.T1,
                  request.T4,
                  request.boreRatio};
    checkFill(fill);
    if (wouldReact(fill.driver, typicalDriverPressure, fill.T4) ||
        wouldDecompose(fill.driver, typicalDriverPressure, fill.T4)) {
        fill.driver = unreacted(fill.driver);
    }
    return fill;
}

TubeDesign designFor(const DesignRequest& request) {
    return std::visit(
        Overloaded{
            [&](const ByMach& aim) { return designTube(fillOf(request, aim.p1), aim.mach); },
            [&](const ByShockSpeed& aim) { return fromShockSpeed(fillOf(request, aim.p1), aim.speed); },
            [&](const ByDriverPressure& aim) {
                const TubeFill fill = fillOf(request, aim.p1);
                return designBlaming({"p4", fmt::format("{:g} Pa", aim.p4)}, fill,
                                     machOfDriver(fill, aim.p4));
            },
            [&](const ByTailoring& aim) { return tailored(fillOf(request, aim.p1)); },
            [&](const ByReflectedState& aim) { return fromReflectedState(request, aim); }},
        request.aim);
}

std::vector<ModelDesign> designInEachModel(DesignRequest request) {
    std::vector<ModelDesign> designs;
    for (const GasModel model : {GasModel::Ideal, GasModel::Frozen, GasModel::Equilibrium}) {
        request.model = model;
        try {
            designs.push_back({model, designFor(request)});
        } catch (const InputError& error) {
            designs.push_back({model, std::nullopt, error.reason()});
        }
    }
    return designs;
}

DesignUncertainty uncertaintyOf(const TubeDesign& design, double speedUncertainty) {
    constexpr double step = 1e-3;
    const TubeFill& fill = design.fill;
    const double weakest = IncidentShock(fill.driven, fill.p1, fill.T1).weakestMach();
    const TubeDesign slower =
        design.mach * (1 - step) > weakest ? drivenStates(fill, design.mach * (1 - step)) : design;
    const TubeDesign faster = drivenStates(fill, design.mach * (1 + step));
    const double share = speedUncertainty / (faster.shockSpeed - slower.shockSpeed);
    const auto spreadOfT = [&](State TubeDesign::* state) {
        return share * (temperature(fill.driven, faster.*state) - temperature(fill.driven, slower.*state));
    };
    return {spreadOfT(&TubeDesign::state2), share * (faster.state2.p - slower.state2.p),
            spreadOfT(&TubeDesign::state5), share * (faster.state5.p - slower.state5.p)};
}

} // namespace shockscope
