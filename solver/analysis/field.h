#pragma once

#include "solver/schemes/profile.h"

#include <array>

namespace shockscope {

/// A property of the flow that can be plotted.
enum class Field { Density, Velocity, Pressure, Temperature, Mach, Entropy };

inline constexpr std::array allFields{Field::Density,     Field::Velocity, Field::Pressure,
                                      Field::Temperature, Field::Mach,     Field::Entropy};

inline double valueOf(Field field, const Gas& gas, const State& state) {
    switch (field) {
    case Field::Density:
        return state.rho;
    case Field::Velocity:
        return state.u;
    case Field::Pressure:
        return state.p;
    case Field::Temperature:
        return temperature(gas, state);
    case Field::Mach:
        return machNumber(gas, state);
    case Field::Entropy:
        break;
    }
    return entropy(gas, state);
}

inline double valueOf(Field field, const Profile& profile, const ProfilePoint& point) {
    return valueOf(field, profile.gasOf(point), point.state);
}

/// Calls `work` with the field as a constant, so that a loop over many points chooses it once.
template <std::size_t Index = 0, class Work>
void withField(Field field, const Work& work) {
    if (field == allFields[Index]) {
        work(std::integral_constant<Field, allFields[Index]>());
    } else if constexpr (Index + 1 < allFields.size()) {
        withField<Index + 1>(field, work);
    }
}

} // namespace shockscope
