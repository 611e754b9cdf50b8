#include "ui/window/check_badge.h"

#include "solver/model/limits.h"
#include "solver/model/nozzle.h"
#include "ui/panels/widgets.h"
#include "ui/values/doubts.h"
#include "ui/values/labels.h"
#include "ui/values/theme.h"

#include <QHBoxLayout>
#include <QToolButton>
#include <QToolTip>

namespace shockscope::ui {
namespace {

constexpr QRgb trusted = 0x2f9e5b;
constexpr QRgb doubted = 0xf09000;
constexpr QRgb undecided = 0x909090;

} // namespace

CheckBadge::CheckBadge() : m_verdict(new QToolButton), m_refine(new QToolButton), m_runOn(new QToolButton) {
    m_verdict->setObjectName("check");
    m_refine->setObjectName("refine");
    m_refine->setText(tr("Refine"));
    m_runOn->setObjectName("run on");
    m_runOn->setText(tr("Run on"));
    m_runOn->setToolTip(tr("Follow the flow for twice as long"));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 6, 0);
    row->setSpacing(4);
    for (QToolButton* button : {m_runOn, m_refine, m_verdict}) {
        button->setFixedHeight(fontMetrics().height() + 6);
        button->setFocusPolicy(Qt::TabFocus);
        row->addWidget(button);
    }
    connect(m_verdict, &QToolButton::clicked, this, [this] {
        QToolTip::showText(m_verdict->mapToGlobal(QPoint()), m_verdict->toolTip(), m_verdict);
    });
    connect(m_refine, &QToolButton::clicked, this, [this] { emit refineRequested(m_refinedCells); });
    connect(m_runOn, &QToolButton::clicked, this, &CheckBadge::runOnRequested);
    hide();
}

void CheckBadge::showVerdict(const QString& text, const QString& details, const QColor& tint) {
    constexpr int mostLetters = 48; // a probe's name may be of any length
    m_verdict->setText(fontMetrics()
                           .elidedText(text, Qt::ElideMiddle, mostLetters * fontMetrics().averageCharWidth())
                           .replace('&', "&&"));
    m_verdict->setToolTip(plainToolTip(details));
    if (std::exchange(m_tint, tint) != tint) {
        m_verdict->setStyleSheet(
            QString(
                "QToolButton { border: 1px solid %1; border-radius: 8px; padding: 0 6px; background: %2; }")
                .arg(tint.name(), faded(tint, tint == doubted ? 0.4 : 0.12).name(QColor::HexArgb)));
    }
}

void CheckBadge::showScene(const Scene& scene) {
    setVisible(!scene.runs.empty());
    if (scene.runs.empty()) {
        return;
    }
    const Snapshot& run = *scene.runs.front();
    const std::vector<Doubt> doubts = doubtsAbout(scene);
    const Check check = scene.checked ? scene.checked->check : Check();
    QStringList details;
    for (const Doubt& doubt : doubts) {
        details << doubt.explanation;
    }
    if (check.error) {
        details << tr("The mean error of density at %1 was estimated by comparison with %2.")
                       .arg(timeLabel(scene, scene.checked->time), toQt(check.basis));
    }
    const RunResult* worst = check.worstResult();
    if (worst != nullptr) {
        details
            << tr("Each result's error comes from runs on other meshes. The largest is that of \"%1\": %2.")
                   .arg(toQt(worst->label),
                        formatPercent(std::max(worst->relativeError(), leastStatedError)));
        if (!isJudgedByItself(*worst)) {
            details << tr(
                "That result may well be zero, so this is a share of its natural scale, not of its value.");
        }
    }
    if (scene.isSketch) {
        showVerdict(tr("coarse preview"), tr("The case's own mesh follows when the hand rests."), doubted);
    } else if (run.state == RunState::Failed) {
        showVerdict(tr("⚠ failed"), tr("The message below the plots says why."), doubted);
    } else if (!doubts.empty()) {
        showVerdict("⚠ " + doubts.front().brief, details.join('\n'), doubted);
    } else if (check.error) {
        showVerdict("✓ " + describeWorstError(check), details.join('\n'), trusted);
    } else {
        showVerdict(scene.checked ? tr("not checked") : tr("checking…"),
                    tr("The run is compared with a second one, to estimate its error."), undecided);
    }
    m_refinedCells = std::min(check.refinedCells, int(limits::mostCellsInWindow));
    m_refine->setVisible(m_refinedCells > run.problem->run.cells &&
                         (!check.warnings.empty() || check.error > leastStatedError ||
                          (worst != nullptr && worst->relativeError() > leastStatedError)));
    m_refine->setToolTip(tr("Run again on %1 cells").arg(m_refinedCells));
    m_runOn->setVisible(run.state == RunState::Finished && run.latest->unsettled && isNozzle(*run.problem));
}

} // namespace shockscope::ui
