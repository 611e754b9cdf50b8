#include "ui/panels/control_forms.h"

#include "solver/model/limits.h"
#include "solver/plane/grid.h"
#include "solver/schemes/table.h"
#include "ui/panels/nozzle_form.h"
#include "ui/panels/widgets.h"

#include <QCheckBox>

#include <fmt/format.h>

namespace shockscope::ui {

std::string AboutForm::outline() const {
    return problem().description + problem().source;
}

void AboutForm::build() {
    if (!problem().description.empty()) {
        addWidget(plainLabel(toQt(problem().description)));
    }
    if (!problem().source.empty()) {
        addWidget(faintLabel(toQt(problem().source)));
    }
}

std::vector<std::size_t> ParametersForm::listed() const {
    const std::vector<std::string> onBench = keysOnNozzleBench(shown());
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < problem().parameters.size(); ++i) {
        const std::string& called = problem().parameters[i].name;
        if (hasEffect(called, shown().uses, problem()) &&
            std::ranges::count(onBench, "parameters." + called) == 0) {
            indices.push_back(i);
        }
    }
    return indices;
}

std::string ParametersForm::outline() const {
    std::string names;
    for (const std::size_t i : listed()) {
        const Parameter& parameter = problem().parameters[i];
        names += fmt::format("{} {} {} {};", i, parameter.name, name(parameter.unit.dimension),
                             parameter.max > parameter.min);
    }
    return names;
}

void ParametersForm::build() {
    for (const std::size_t i : listed()) {
        const Parameter& first = problem().parameters[i];
        auto* field =
            new ValueField(sentenceCase(first.name), "parameters." + first.name, first.unit.dimension);
        field->setToolTip(plainToolTip(tr("The case's formulas know this as %1.").arg(toQt(first.name))));
        connect(field, &ValueField::edited, this, &Panel::edited);
        addWidget(field);
        keepCurrent([this, field, i] {
            const Parameter& parameter = problem().parameters[i];
            if (parameter.max > parameter.min && !field->slider()->isSliderDown()) {
                field->setScale(SliderScale::suited(parameter.min, parameter.max));
            }
            field->showCase(document(), units(), parameter.value);
        });
    }
}

std::string NumericsForm::outline() const {
    return fmt::format("{} {} {} {}", problem().run.scheme, problem().run.dimensions, flowsThrough(problem()),
                       problem().run.start == Start::Steady);
}

void NumericsForm::build() {
    const SchemeInfo& scheme = requireScheme(problem());
    QLabel* title = faintLabel(toQt(scheme.title));
    title->setToolTip(plainToolTip(toQt(scheme.source)));
    addWidget(title);
    const bool isPlane = plane::isPlane(problem());
    addField(
        {.label = tr("Cells"),
         .key = "run.cells",
         .help = isPlane
                     ? tr("Along x. The window takes %1 cells in all.").arg(limits::mostCellsInPlaneInWindow)
                     : tr("The number of mesh intervals. Type up to %1.").arg(limits::mostCellsInWindow),
         .value = [this] { return problem().run.cells; },
         .scale = [isPlane](double) { return SliderScale::logarithmic(8, isPlane ? 800 : 20'000); }})
        ->setWholeNumbers();
    if (isPlane) {
        addField({.label = tr("Cells across"),
                  .key = "run.cells_across",
                  .help = tr("Empty the box for square cells."),
                  .value = [this] { return plane::gridOf(problem()).rows; }})
            ->setWholeNumbers();
    }
    if (scheme.marches()) {
        addStepping(scheme);
    }
    m_endTime = addField({.label = tr("End time"),
                          .key = "run.end_time",
                          .dimension = Dimension::Time,
                          .help = tr("How long the flow is followed."),
                          .value = [this] { return problem().run.endTime; }});
    addOptions(scheme);
}

void NumericsForm::showScene(const Scene& scene, const DisplayUnits& /*units*/) {
    if (m_endTime != nullptr) {
        m_endTime->setVisible(scene.runs.front()->clock == Clock::Time);
    }
}

void NumericsForm::addStepping(const SchemeInfo& scheme) {
    constexpr double leastCourant = 0.05;
    ValueField* courant = addField(
        {.label = tr("Courant number"),
         .key = "run.courant",
         .help = tr("The cells that the fastest wave crosses in a step. This scheme is stable up to %1.")
                     .arg(formatNumber(scheme.maxCourant)),
         .value = [this] { return problem().run.courant; },
         .scale =
             [most = scheme.maxCourant](double) {
                 return most > 2 ? SliderScale::logarithmic(leastCourant, most)
                                 : SliderScale::linear(leastCourant, 1.5 * most);
             }});
    std::vector<std::pair<double, QString>> marks{{scheme.maxCourant, tr("The stability limit")}};
    if (scheme.maxCourant > 1) {
        marks.emplace_back(1, tr("One cell a step"));
    }
    keepCurrent([courant, marks] { courant->setMarks(marks); });
    addField({.label = tr("Fixed step"),
              .key = "run.time_step",
              .dimension = Dimension::Time,
              .help = tr("Takes the place of the Courant number. Empty the box to go back.")})
        ->setPlaceholder(tr("none"));
    if (flowsThrough(problem()) || problem().run.start == Start::Steady) {
        addChoice(
            tr("Start from"), "run.start", {tr("the regions"), tr("steady flow")},
            [this] { return static_cast<int>(problem().run.start); },
            [](int index) { return CaseEdit::set("run.start", index == 0 ? "regions" : "steady"); });
    }
}

void NumericsForm::addOptions(const SchemeInfo& scheme) {
    for (const OptionInfo& option : scheme.options) {
        const std::string key = scheme.name + "." + option.key;
        const QString label = toQt(option.label);
        const auto inForce = [this, key, &option] {
            const auto given = problem().options.find(key);
            return given != problem().options.end() ? given->second : option.fallback;
        };
        QWidget* widget = nullptr;
        if (option.kind == OptionKind::Flag) {
            widget = addFlag(label, key, [inForce] { return inForce() == OptionValue(true); });
        } else if (option.kind == OptionKind::Choice) {
            QStringList items;
            for (const std::string& choice : option.choices) {
                items << toQt(choice);
            }
            widget = addChoice(
                label, key, items,
                [inForce, items] {
                    return inForce() ? items.indexOf(toQt(std::get<std::string>(*inForce()))) : -1;
                },
                [key, &option](int index) { return CaseEdit::set(key, option.choices.at(index)); });
        } else if (option.fallback && std::isfinite(option.max - option.min)) {
            widget = addField(
                {.label = label,
                 .key = key,
                 .value = [inForce] { return std::get<double>(*inForce()); },
                 .scale = [&option](double) { return SliderScale::suited(option.min, option.max); }});
        } else {
            ValueField* field = addField({.label = label, .key = key});
            field->setPlaceholder(option.fallback ? formatNumber(std::get<double>(*option.fallback))
                                                  : tr("automatic"));
            widget = field;
        }
        widget->setToolTip(plainToolTip(toQt(option.help)));
    }
}

} // namespace shockscope::ui
