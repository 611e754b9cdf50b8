#include "ui/values/labels.h"

#include "solver/analysis/fields/space_time.h"
#include "solver/chemistry/species_profile.h"

namespace shockscope::ui {

const FieldLabel& labelOf(Field field) {
    static const std::array<FieldLabel, plottedFields.size()> labels{{
        {"rho", "ρ", "Density", Dimension::Density, true},
        {"u", "u", "Velocity", Dimension::Velocity},
        {"p", "p", "Pressure", Dimension::Pressure, true},
        {"T", "T", "Temperature", Dimension::Temperature},
        {"mach", "M", "Mach number", Dimension::None},
        {"s", "s", "Entropy", Dimension::None},
        {"a", "a", "Speed of sound", Dimension::Velocity},
        {"volume", "η", "Specific volume", Dimension::None, true},
        {"p0", "p₀", "Stagnation pressure", Dimension::Pressure, true},
        {"T0", "T₀", "Stagnation temperature", Dimension::Temperature},
        {"viscosity", "ω", "Artificial viscosity", Dimension::Pressure},
    }};
    static const FieldLabel ofSpecies{"species", "X", "Mole fraction", Dimension::None};
    return isSpecies(field) ? ofSpecies : labels[static_cast<std::size_t>(field)];
}

std::optional<Field> fieldWithKey(const QString& key) {
    for (const Field field : plottedFields) {
        const FieldLabel& label = labelOf(field);
        if (key.compare(label.key, Qt::CaseInsensitive) == 0 ||
            key.toLower().replace("total", "stagnation") == label.name.toLower()) {
            return field;
        }
    }
    return std::nullopt;
}

Field fieldOf(MeasuredQuantity quantity) {
    switch (quantity) {
    case MeasuredQuantity::Density:
        return Field::Density;
    case MeasuredQuantity::Velocity:
        return Field::Velocity;
    case MeasuredQuantity::Temperature:
        return Field::Temperature;
    case MeasuredQuantity::Mach:
        return Field::Mach;
    case MeasuredQuantity::Pressure:
        break;
    }
    return Field::Pressure;
}

QString labelOf(FrontKind kind) {
    constexpr std::array names{"shock", "contact", "fan head", "fan tail", "sonic point", "reaction front"};
    return names[static_cast<std::size_t>(kind)];
}

QStringList speciesIn(const Scene& scene) {
    QStringList names;
    if (!scene.runs.empty() && scene.runs.front()->latest && scene.runs.front()->latest->profile.species) {
        std::ranges::transform(*scene.runs.front()->latest->profile.species->names, std::back_inserter(names),
                               toQt);
    }
    return names;
}

QString symbolOf(Field field, const Scene& scene) {
    if (isSpecies(field)) {
        return speciesIn(scene).value(static_cast<qsizetype>(speciesOf(field)));
    }
    const bool isothermal = scene.runs.front()->problem->regions.front().gas.model == GasModel::Isothermal;
    return field == Field::Entropy ? (isothermal ? "s/R" : "s/γR") : labelOf(field).symbol;
}

QString timeLabel(const Scene& scene, double time, int digits) {
    const Snapshot& run = *scene.runs.front();
    if (run.clock == Clock::Time) {
        return "t = " + scene.units.format(time, Dimension::Time, digits);
    }
    const bool hasSettled = run.state == RunState::Finished && time >= run.latest->time;
    return hasSettled ? QString("steady state") : "work " + formatNumber(time, 8);
}

QStringList describeFront(const Scene& scene, const FrontPath& path, double time) {
    const PathPoint point = pathPointAt(path, time);
    const DisplayUnits& units = scene.units;
    const auto& gases = scene.runs.front()->latest->profile.gases;
    const bool steady = scene.runs.front()->clock == Clock::Work;

    QString heading = labelOf(path.kind) + (path.detected ? " (detected)" : "");
    heading[0] = heading[0].toUpper();
    QString motion = steady ? "standing" : "speed " + units.format(point.speed, Dimension::Velocity, 4);
    const bool runsRight = path.family == Family::Right;
    const State& ahead = runsRight ? point.right : point.left;
    const double a = soundSpeed(gases[runsRight ? path.rightGas : path.leftGas], ahead);
    if (path.family != Family::Particle && a > 0) {
        motion += ",  Mach " + formatNumber(std::abs(point.speed - ahead.u) / a, 4) + " into the gas ahead";
    }
    const auto side = [&](const QString& name, const State& state, GasIndex gas) {
        return name + ":  ρ " + units.format(state.rho, Dimension::Density, 4) + ",  u " +
               units.format(state.u, Dimension::Velocity, 4) + ",  p " +
               units.format(state.p, Dimension::Pressure, 4) + ",  T " +
               units.format(temperature(gases[gas], state), Dimension::Temperature, 4);
    };
    return {heading + " at x = " + units.format(point.x, Dimension::Length, 4) + ", " +
                timeLabel(scene, point.time),
            motion, side("left", point.left, path.leftGas), side("right", point.right, path.rightGas)};
}

} // namespace shockscope::ui
