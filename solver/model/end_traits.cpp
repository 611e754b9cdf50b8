#include "solver/model/end_traits.h"

#include "solver/gas/state_law.h"
#include "solver/model/tank.h"
#include "solver/overloaded.h"

#include <algorithm>
#include <concepts>

namespace shockscope {
namespace {

template <class Kind, class... Kinds>
concept OneOf = (std::same_as<Kind, Kinds> || ...);

} // namespace

std::vector<EndLawInTime> lawsInTime(const End& end) {
    using enum Dimension;
    using Laws = std::vector<EndLawInTime>;
    return std::visit(
        Overloaded{
            [](const OneOf<Wall, Transmissive, Periodic> auto&) { return Laws{}; },
            [](const DrivenPiston& piston) { return Laws{{"velocity", &piston.velocity, Velocity}}; },
            [](const FreePiston& piston) { return Laws{{"back_pressure", &piston.backPressure, Pressure}}; },
            [](const Reservoir& tank) {
                return Laws{{"p0", &tank.p0, Pressure}, {"T0", &tank.T0, Temperature}};
            },
            [](const OpenEnd& open) { return Laws{{"p", &open.p, Pressure}}; },
            [](const Inflow& in) {
                return Laws{{"rho", &in.rho, Density}, {"u", &in.u, Velocity}, {"p", &in.p, Pressure}};
            }},
        end);
}

bool endsAreConstant(const Surroundings& surroundings) {
    const auto isConstant = [](const EndLawInTime& value) { return value.law->isConstant(); };
    return !hasTank(surroundings) && std::ranges::all_of(lawsInTime(surroundings.left), isConstant) &&
           std::ranges::all_of(lawsInTime(surroundings.right), isConstant);
}

std::optional<State> suppliedState(const End& end, const Gas& gas, double time) {
    using Supply = std::optional<State>;
    return std::visit(
        Overloaded{[](const OneOf<Wall, Transmissive, Periodic, DrivenPiston, FreePiston, OpenEnd> auto&) {
                       return Supply{};
                   },
                   [&](const Reservoir& tank) {
                       const double p0 = tank.p0(time);
                       return Supply{{densityAt(gas, p0, tank.T0(time)), 0, p0}};
                   },
                   [&](const Inflow& in) { return Supply{{in.rho(time), in.u(time), in.p(time)}}; }},
        end);
}

std::optional<double> pressureBeyond(const End& end, double time) {
    using Pressure = std::optional<double>;
    return std::visit(Overloaded{[](const OneOf<Wall, Periodic, DrivenPiston, FreePiston, Inflow> auto&) {
                                     return Pressure{};
                                 },
                                 [](const Transmissive&) { return Pressure{0}; },
                                 [&](const Reservoir& tank) { return Pressure{tank.p0(time)}; },
                                 [&](const OpenEnd& open) { return Pressure{open.p(time)}; }},
                      end);
}

bool feeds(const End& end) {
    return suppliedState(end, {}, 0).has_value();
}

bool isFed(const Surroundings& surroundings) {
    return (feeds(surroundings.left) || feeds(surroundings.right)) && !isPiston(surroundings.left) &&
           !isPiston(surroundings.right) && !hasTank(surroundings);
}

} // namespace shockscope
