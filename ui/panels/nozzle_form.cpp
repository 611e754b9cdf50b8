#include "ui/panels/nozzle_form.h"

#include "solver/analysis/results/nozzle_figures.h"
#include "solver/analysis/results/regime_marks.h"
#include "solver/model/atmosphere.h"
#include "ui/panels/nozzle_scale.h"
#include "ui/panels/widgets.h"
#include "ui/values/gas_edits.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace shockscope::ui {
namespace {

/// Empty beyond a transmissive end.
std::string keyOfExitPressure(const ShownCase& shown, const Nozzle& nozzle) {
    const bool rightward = nozzle.direction > 0;
    const End& end = rightward ? shown.problem->surroundings.right : shown.problem->surroundings.left;
    if (std::holds_alternative<Transmissive>(end)) {
        return {};
    }
    return throughParameter(shown, fmt::format("{}.{}", rightward ? "right" : "left",
                                               std::holds_alternative<Reservoir>(end) ? "p0" : "p"));
}

std::string keyOfGamma(const ShownCase& shown, const std::string& inlet) {
    const bool namesItsGas = shown.document.get(inlet + ".gas").has_value();
    return throughParameter(shown, namesItsGas ? inlet + ".gas.gamma" : "gas.gamma");
}

} // namespace

std::vector<std::string> keysOnNozzleBench(const ShownCase& shown) {
    const auto nozzle = isNozzle(*shown.problem) ? nozzleOf(*shown.problem) : std::nullopt;
    if (!nozzle) {
        return {};
    }
    const std::string inlet = nozzle->direction > 0 ? "left" : "right";
    const bool burns = burnsPropellants(shown.document, inlet);
    std::vector<std::string> keys{keyOfExitPressure(shown, *nozzle)};
    if (!nozzle->inletMach) {
        keys.push_back(throughParameter(shown, inlet + ".p0"));
        keys.push_back(throughParameter(shown, inlet + (burns ? ".mixture_ratio" : ".T0")));
    }
    if (!nozzle->gas.isReal() && !burns) {
        keys.push_back(keyOfGamma(shown, inlet));
    }
    return keys;
}

Nozzle NozzleForm::nozzle() const {
    return nozzleOf(problem()).value();
}

std::string NozzleForm::inletKey(const std::string& name) const {
    return throughParameter(shown(), inlet() + "." + name);
}

std::string NozzleForm::exitPressureKey() const {
    return keyOfExitPressure(shown(), nozzle());
}

std::string NozzleForm::outline() const {
    return isNozzle(problem()) ? fmt::format("{} {} {}", keysOnNozzleBench(shown()),
                                             burnsPropellants(document(), inlet()), hasAltitude())
                               : "";
}

void NozzleForm::build() {
    if (outline().empty()) {
        return;
    }
    if (hasAltitude()) {
        addField({.label = tr("Altitude"),
                  .key = "right.altitude",
                  .dimension = Dimension::Length,
                  .help = tr("Gives the back pressure, by the U.S. Standard Atmosphere of 1976."),
                  .value = [this] { return altitudeOfPressure(nozzle().backPressure); },
                  .scale = [](double) { return SliderScale::linear(0, 50e3); }});
    } else if (!exitPressureKey().empty()) {
        addExitPressure();
    }
    addRegime();
    if (!nozzle().inletMach) {
        addReservoir();
    }
    if (nozzle().gas.isReal() || burnsPropellants(document(), inlet())) { // its γ is not the user's to set
        addModelChoice();
        return;
    }
    addField({.label = "γ",
              .key = keyOfGamma(shown(), inlet()),
              .help = tr("The ratio of specific heats: 5/3 for a monatomic gas, 1.4 for air, about 1.2 for "
                         "a rocket's exhaust."),
              .value = [this] { return nozzle().gas.gamma; },
              .scale = [](double gamma) { return SliderScale::linear(1.05, gamma < 1.7 ? 1.7 : 3); }});
}

void NozzleForm::addExitPressure() {
    auto* field = new ValueField(tr("Back (exit) pressure"), exitPressureKey(), Dimension::Pressure);
    field->setToolTip(
        plainToolTip(tr("The back pressure: that of the surroundings beyond the exit. A supersonic "
                        "jet leaves at a pressure of its own, which is among the results. The "
                        "marks are where the regime changes.")));
    connect(field, &ValueField::edited, this, &Panel::edited);
    addWidget(field);
    keepCurrent([this, field] {
        if (!field->slider()->isSliderDown()) {
            markExitPressure(*field);
        }
        field->showCase(document(), units(), nozzle().backPressure);
    });
}

void NozzleForm::markExitPressure(ValueField& field) const {
    const Nozzle now = nozzle();
    const std::optional<CriticalPressures> critical = regimeMarksOf(problem());
    field.setScale(exitPressureScale(now, critical));
    std::vector<std::pair<double, QString>> marks;
    const auto mark = [&](double pressure, const QString& meaning) {
        marks.emplace_back(pressure, units().format(pressure, Dimension::Pressure, 6) + ": " + meaning);
    };
    if (critical) {
        mark(critical->choking,
             now.inletMach ? tr("above this the inlet unstarts") : tr("the throat chokes"));
        mark(critical->shockAtExit, tr("a normal shock stands in the exit"));
        mark(critical->design, tr("the design point"));
    }
    field.setMarks(marks);
}

void NozzleForm::addRegime() {
    m_regimeLabel = plainLabel();
    m_regimeLabel->setObjectName("regime");
    QFont bold;
    bold.setBold(true);
    m_regimeLabel->setFont(bold);
    addWidget(m_regimeLabel);

    // Of a fixed height, so that the sliders below stay put when the words change.
    m_explanationLabel = faintLabel();
    m_explanationLabel->setAlignment(Qt::AlignTop);

    addWidget(m_explanationLabel);
    showRegime();
}

void NozzleForm::addReservoir() {
    addField({.label = tr("Reservoir p₀"),
              .key = inletKey("p0"),
              .dimension = Dimension::Pressure,
              .help = tr("The stagnation pressure: that of the gas at rest that feeds the duct."),
              .value = [this] { return nozzle().p0; },
              .scale = decadeAround});
    if (burnsPropellants(document(), inlet())) {
        addPropellants(inlet());
        addField({.label = tr("Wall temp."),
                  .key = "losses.wall_temperature",
                  .dimension = Dimension::Temperature,
                  .help = tr("Gives the heat flux along the wall, by Bartz's correlation.")})
            ->setPlaceholder(tr("none"));
        return;
    }
    addField(
        {.label = tr("Reservoir T₀"),
         .key = inletKey("T0"),
         .dimension = Dimension::Temperature,
         .help = tr(
             "Its temperature. It changes the speeds and the mass flow, but at constant γ no Mach number."),
         .value = [this] { return nozzle().T0; },
         .scale = decadeAround});
}

void NozzleForm::showScene(const Scene& scene, const DisplayUnits& /*units*/) {
    const Snapshot& run = *scene.runs.front();
    if (const auto figures = nozzleFigures(*run.problem, *scene.shownFrame())) {
        m_regime = sentenceCase(name(figures->regime));
        m_explanation = toQt(explanation(figures->regime));
    } else {
        m_regime = run.state == RunState::Failed ? tr("No solution") : tr("Not yet converged");
        m_explanation = run.state == RunState::Failed ? tr("The message by the plots says why.")
                                                      : tr("The plots show the sweeps on their way.");
    }
    showRegime();
}

void NozzleForm::showRegime() {
    if (m_regimeLabel) {
        m_regimeLabel->setText(m_regime);
        m_explanationLabel->setText(m_explanation);
        m_explanationLabel->setFixedHeight(
            (width() < 36 * fontMetrics().averageCharWidth() ? 3 : 2) * fontMetrics().lineSpacing() + 2);
    }
}

} // namespace shockscope::ui
