#include "ui/views/view_context.h"

#include "ui/values/labels.h"
#include "ui/views/hardware_drawing.h"

namespace shockscope::ui {

void RunExtents::update(const Snapshot& run, Field field) {
    const auto& frames = run.history.frames;
    const auto& start = frames.empty() ? run.latest : frames.front();
    if (start != m_start || field != m_field) {
        *this = {};
        m_start = start;
        m_field = field;
        m_x.add(run.problem->duct().left);
        m_x.add(run.problem->duct().right);
        add(*start);
    }
    for (const auto& frame : frames) {
        if (frame->time > m_time) {
            add(*frame);
        }
    }
    if (run.latest->time > m_time) {
        add(*run.latest);
    }
}

void RunExtents::add(const Frame& frame) {
    const Profile& profile = frame.profile;
    m_time = frame.time;
    m_x.add(profile.left);
    m_x.add(profile.right);
    const auto addValues = [&](auto field) {
        Extent values = m_values;
        for (const ProfilePoint& point : profile.points) {
            // Few points set a record, and a branch lets the next be looked at without waiting.
            if (const double value = valueOf(field, profile, point);
                (value < values.least || value > values.most) && !isInPiston(profile, point)) {
                values.add(value);
            }
        }
        m_values = values;
    };
    isSpecies(m_field) ? addValues(m_field) : withField(m_field, addValues);
}

LevelScale LevelScale::of(Field field, const Extent& values) {
    constexpr double widestLinearRatio = 30;
    if (!labelOf(field).spansDecades ||
        !(values.least > 0 && values.most > widestLinearRatio * values.least)) {
        return {values.rounded(0)};
    }
    constexpr double stepsPerDecade = 8; // rounded outward, so that the scale stays still
    return {{std::pow(10, std::floor(stepsPerDecade * std::log10(values.least)) / stepsPerDecade),
             std::pow(10, std::ceil(stepsPerDecade * std::log10(values.most)) / stepsPerDecade)},
            true};
}

Axis axisFor(const QString& symbol, Dimension dimension, const DisplayUnits& units, const Span& span) {
    const Unit unit = units.of(dimension);
    return {.label = unit.symbol.empty() ? symbol : symbol + " (" + toQt(unit.symbol) + ')',
            .span = span,
            .scale = 1 / unit.scale,
            .offset = -unit.offset / unit.scale};
}

Axis axisFor(Field field, const Scene& scene, const Span& span) {
    const FieldLabel& label = labelOf(field);
    const QString symbol = symbolOf(field, scene);
    if (field == Field::SpecificVolume && scene.runs.front()->problem->dimensional) {
        return {.label = symbol + " (m³/kg)", .span = span};
    }
    const bool bare = scene.units.of(label.dimension).symbol.empty();
    return axisFor(bare ? label.name.toLower().replace("mach", "Mach") + ' ' + symbol : symbol,
                   label.dimension, scene.units, span);
}

Axis timeAxis(const ViewContext& context) {
    const Snapshot& run = context.run();
    if (run.clock == Clock::Time) {
        const double end = std::max(run.problem->run.endTime, run.latest->time);
        return axisFor("t", Dimension::Time, context.scene.units, {0, end > 0 ? end : 1});
    }
    const double work = std::max(run.latest->time, 1.0);
    const double end = run.state == RunState::Running ? std::exp2(std::ceil(std::log2(work))) : work;
    return {.label = "work", .span = {0, end}, .wholeNumbers = true};
}

} // namespace shockscope::ui
