#include "ui/panels/nozzle_readouts.h"

#include "solver/model/nozzle.h"
#include "solver/supersonic/field.h"
#include "ui/panels/result_list.h"
#include "ui/panels/value_field.h"
#include "ui/panels/widgets.h"
#include "ui/plane/plane_values.h"
#include "ui/values/doubts.h"
#include "ui/values/gas_edits.h"
#include "ui/values/result_text.h"

#include <QPushButton>
#include <QVBoxLayout>

namespace shockscope::ui {

NozzleReadouts::NozzleReadouts()
    : m_list(new ResultList), m_separation(new ValueField(tr("Separates at"), "separation")),
      m_warning(faintLabel()), m_doubt(plainLabel()), m_march(faintLabel()),
      m_cese(new QPushButton(tr("Follow it in time, with cese"))) {
    m_march->setObjectName("march");
    m_cese->setObjectName("go on with cese");
    m_cese->setToolTip(
        plainToolTip(tr("Follows the flow in time and in two dimensions, from this field and with "
                        "constant γ. It takes Mach disks and subsonic flow.")));
    m_cese->hide();
    connect(m_cese, &QPushButton::clicked, this, [this] { emit edited(switchToCese()); });
    m_separation->setPlaceholder(formatNumber(usualSeparationRatio));
    m_separation->setToolTip(
        plainToolTip(tr("A real jet leaves the wall where its pressure falls below about "
                        "this fraction of the ambient. It sets only the warning.")));
    connect(m_separation, &ValueField::edited, this, &NozzleReadouts::setSeparationRatio);
    m_warning->setObjectName("separationWarning");
    m_doubt->setObjectName("doubt");
    m_doubt->setStyleSheet("background: rgba(240, 144, 0, 70); border-radius: 4px; padding: 3px;");
    m_doubt->hide();
    QVBoxLayout* column = columnIn(this);
    for (QWidget* part :
         std::initializer_list<QWidget*>{m_list, m_doubt, m_cese, m_separation, m_warning, m_march}) {
        column->addWidget(part);
    }
}

void NozzleReadouts::showCase(const ShownCase& shown, const DisplayUnits& /*units*/) {
    emit relevanceChanged(isNozzle(*shown.problem));
    m_hasChamber = burnsPropellants(shown.document, "left") || burnsPropellants(shown.document, "right");
}

void NozzleReadouts::showScene(const Scene& scene, const DisplayUnits& /*units*/) {
    m_scene = scene;
    refresh();
}

void NozzleReadouts::setSeparationRatio(const CaseEdit& edit) {
    const std::optional<double> ratio = edit.value ? parseNumber(*edit.value) : usualSeparationRatio;
    const bool usable = ratio && *ratio >= 0 && *ratio <= 1;
    m_separation->showProblem(usable ? QString() : tr("must be a number from 0 to 1"));
    if (usable) {
        m_separationRatio = *ratio;
        refresh();
    }
}

void NozzleReadouts::refresh() {
    if (m_scene.runs.empty()) {
        return;
    }
    const Case& problem = *m_scene.runs.front()->problem;
    const auto figures = nozzleFigures(problem, *m_scene.shownFrame(), m_separationRatio);
    const std::vector<Doubt> doubts = figures ? doubtsAbout(m_scene) : std::vector<Doubt>();
    const bool separates = figures && figures->separationWarning;
    // A shock inside is a lesson in theory, but a jet that fills its nozzle passes for a design.
    const bool isMisleading = separates && problem.dimensional && figures->regime == Regime::OverExpanded;
    const QString doubt =
        isMisleading     ? toQt(*figures->separationWarning) + tr(" These figures assume that it does not.")
        : doubts.empty() ? QString()
                         : doubts.front().explanation;
    m_doubt->setText(doubt.isEmpty() ? doubt : "⚠ " + doubt);
    m_doubt->setVisible(!doubt.isEmpty());
    std::vector<RunResult> results = shownResults(m_scene);
    std::erase_if(results, [&](const RunResult& result) {
        const bool isOfRockets = result.name == "chamber_temperature" ||
                                 result.name == "characteristic_velocity" ||
                                 result.name == "vacuum_specific_impulse";
        const bool isOfTheWall = result.name == "area_ratio" || result.name == "nozzle_length";
        return result.group != ResultGroup::Nozzle || (isOfRockets && !m_hasChamber) || isOfTheWall ||
               (result.isImpulse() && !problem.dimensional);
    });
    m_list->showResults(std::move(results), m_scene.units, m_scene.shownFrame()->unsettled);
    m_warning->setText(separates ? toQt(*figures->separationWarning) : QString());
    m_warning->setVisible(separates && !isMisleading);

    const Frame& frame = *m_scene.shownFrame();
    const auto& field = frame.profile.marched;
    QStringList notices;
    if (field) {
        std::ranges::transform(plane::isPlane(problem) ? frame.report.notices : field->notices,
                               std::back_inserter(notices), toQt);
    }
    m_march->setText(m_scene.units.reword(notices.join(' ')));
    m_march->setVisible(!notices.empty());
    m_cese->setVisible(field && (field->stop || (!field->exit && plane::isPlane(problem))));
}

} // namespace shockscope::ui
