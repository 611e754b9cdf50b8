#pragma once

#include "solver/gas/stream.h"
#include "solver/schemes/profile.h"

#include <array>
#include <cmath>
#include <limits>

namespace shockscope {

/// A property of the flow that can be plotted.
enum class Field {
    Density,
    Velocity,
    Pressure,
    Temperature,
    Mach,
    Entropy,
    SoundSpeed,
    SpecificVolume,
    TotalPressure,
    TotalTemperature,
    Viscosity,
};

/// Those that tables and readouts list.
inline constexpr std::array allFields{Field::Density,     Field::Velocity, Field::Pressure,
                                      Field::Temperature, Field::Mach,     Field::Entropy};

/// Those and the ones that are only plotted, in the order of Field.
inline constexpr std::array plottedFields{
    Field::Density,       Field::Velocity,         Field::Pressure,   Field::Temperature,
    Field::Mach,          Field::Entropy,          Field::SoundSpeed, Field::SpecificVolume,
    Field::TotalPressure, Field::TotalTemperature, Field::Viscosity};

/// The mole fractions of a reacting flow are fields too. They follow the named ones, in the order of its
/// species.
constexpr Field speciesField(std::size_t species) {
    return static_cast<Field>(plottedFields.size() + species);
}

constexpr bool isSpecies(Field field) {
    return field >= speciesField(0);
}

constexpr std::size_t speciesOf(Field field) {
    return static_cast<std::size_t>(field) - plottedFields.size();
}

/// Zero if the flow has no such species.
double moleFractionAt(const Profile& profile, std::size_t species, double x);

/// The pressure of the gas brought to rest without loss.
inline double totalPressureOf(const Gas& gas, const State& state) {
    const double M = machNumber(gas, state);
    switch (gas.model) {
    case GasModel::Isothermal:
        return state.p * std::exp(0.5 * M * M);
    case GasModel::Frozen:
    case GasModel::Equilibrium:
        return broughtToRest(gas, state).p;
    case GasModel::Ideal:
        break;
    }
    return state.p * totalPressureRatio(gas.gamma, M);
}

inline double totalTemperatureOf(const Gas& gas, const State& state) {
    switch (gas.model) {
    case GasModel::Isothermal:
        return temperature(gas, state);
    case GasModel::Frozen:
    case GasModel::Equilibrium:
        return temperature(gas, broughtToRest(gas, state));
    case GasModel::Ideal:
        break;
    }
    return temperature(gas, state) * totalTemperatureRatio(gas.gamma, machNumber(gas, state));
}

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
    case Field::SoundSpeed:
        return soundSpeed(gas, state);
    case Field::SpecificVolume:
        return state.rho > 0 ? 1 / state.rho : std::numeric_limits<double>::quiet_NaN();
    case Field::TotalPressure:
        return totalPressureOf(gas, state);
    case Field::TotalTemperature:
        return totalTemperatureOf(gas, state);
    case Field::Viscosity: // it belongs to a scheme's point, and not to the gas
        return 0;
    case Field::Entropy:
        break;
    }
    return entropy(gas, state);
}

inline double valueOf(Field field, const Profile& profile, const ProfilePoint& point) {
    if (isSpecies(field)) {
        return moleFractionAt(profile, speciesOf(field), point.x);
    }
    return field == Field::Viscosity ? profile.viscosityAt(point.x)
                                     : valueOf(field, profile.gasOf(point), point.state);
}

/// Calls `work` with the field as a constant, so that a loop over many points chooses it once.
template <std::size_t Index = 0, class Work>
void withField(Field field, const Work& work) {
    if (field == plottedFields[Index]) {
        work(std::integral_constant<Field, plottedFields[Index]>());
    } else if constexpr (Index + 1 < plottedFields.size()) {
        withField<Index + 1>(field, work);
    }
}

} // namespace shockscope
