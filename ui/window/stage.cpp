#include "ui/window/stage.h"

#include "solver/analysis/running/marched_field.h"
#include "solver/plane/layout.h"
#include "ui/views/chart_view.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_charts.h"
#include "ui/views/trace_tabs.h"
#include "ui/window/plot_bar.h"
#include "ui/window/side_bar.h"

#include <QApplication>
#include <QMenu>
#include <QResizeEvent>
#include <QSettings>
#include <QVBoxLayout>

#include <algorithm>

namespace shockscope::ui {
namespace {

/// Heights in pixels: that which leaves room for traces that have nothing to show, and for four plots in the
/// middle.
constexpr int roomForEmptyTraces = 600;
constexpr int roomForFourPlots = 950;

} // namespace

Stage::Stage(PlotStack* plots, TraceTabs* traces, SideBar* leftBar, SideBar* rightBar)
    : m_plots(plots), m_traces(traces), m_leftBar(leftBar), m_rightBar(rightBar), m_stack(new QWidget),
      m_middle(new QSplitter(Qt::Vertical)), m_rightColumn(new QSplitter(Qt::Vertical)) {
    auto* column = new QVBoxLayout(m_stack);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(new PlotBar(*plots, buildMenu()));
    column->addWidget(plots, 1);
    m_middle->addWidget(m_stack);
    m_middle->setChildrenCollapsible(false);
    m_rightColumn->addWidget(rightBar);
    m_rightColumn->addWidget(traces);
    m_rightColumn->setStretchFactor(0, 2);
    m_rightColumn->setStretchFactor(1, 1);
    m_rightColumn->setSizes({430, 250});

    addWidget(leftBar);
    auto* centre = new QWidget;
    m_centre = new QVBoxLayout(centre);
    m_centre->setContentsMargins({});
    m_centre->setSpacing(0);
    m_centre->addWidget(m_middle, 1);
    addWidget(centre);
    addWidget(m_rightColumn);
    setStretchFactor(1, 1);
    setCollapsible(1, false);
    const int side = leftBar->sizeHint().width();
    setSizes({side, side, side});

    traces->addButton(m_choices.at(View::Probes).enlarged);
    const auto offer = [this](QMenu* menu, View view) {
        menu->addAction(m_enlarged ? tr("Back to all plots") : tr("Enlarge this plot"),
                        m_choices.at(view).enlarged, &QAction::trigger);
        menu->addAction(tr("Hide this plot"), m_choices.at(view).shown, &QAction::trigger)
            ->setEnabled(!m_enlarged && m_choices.at(view).shown->isEnabled());
    };
    connect(plots, &PlotStack::menuOpening, this, offer);
    traces->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(traces, &QWidget::customContextMenuRequested, this, [traces, offer](QPoint place) {
        auto* menu = new QMenu(traces);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        traces->currentChart().offerCurvesAndLimits(*menu, 0);
        offer(menu, View::Probes);
        menu->popup(traces->mapToGlobal(place));
    });
}

QMenu* Stage::buildMenu() {
    struct Entry {
        View view;
        const char* key;
        QString name;
        QKeySequence shortcut;
    };
    const std::array<Entry, 4> entries{{{View::Duct, "duct", tr("the duct"), {"Alt+1"}},
                                        {View::Profile, "profile", tr("the profile"), {"Alt+2"}},
                                        {View::SpaceTime, "xt", tr("the x–t diagram"), {"Alt+3"}},
                                        {View::Probes, "traces", tr("the traces"), {"Alt+4"}}}};
    auto* menu = new QMenu(tr("&Plots"), this);
    QAction* separator = menu->addSeparator();
    for (const Entry& entry : entries) {
        auto* shown = new QAction(tr("Show %1").arg(entry.name), this);
        menu->insertAction(separator, shown);
        shown->setObjectName(QString("show ") + entry.key);
        shown->setCheckable(true);
        shown->setChecked(true);
        connect(shown, &QAction::triggered, this, [this] { enlarge({}); });
        QAction* enlarged = menu->addAction(
            tr("Enlarge %1").arg(entry.name), entry.shortcut, this,
            [this, view = entry.view] { enlarge(m_enlarged == view ? std::nullopt : std::optional(view)); });
        enlarged->setObjectName(QString("enlarge ") + entry.key);
        enlarged->setCheckable(true);
        enlarged->setIconText("↗");
        enlarged->setToolTip(
            tr("Fill the window with %1, and back (%2)").arg(entry.name, entry.shortcut.toString()));
        m_choices[entry.view] = {shown, enlarged};
    }
    m_back = menu->addAction(tr("Back to all plots"), Qt::Key_Escape, this, [this] { enlarge({}); });
    m_back->setEnabled(false);
    return menu;
}

void Stage::addBanner(QWidget* banner) {
    banner->setFont(QApplication::font()); // a presentation leaves it small
    m_centre->addWidget(banner);
}

void Stage::showScene(const Scene& scene) {
    if (scene.runs.empty()) {
        return;
    }
    const bool measured =
        std::ranges::any_of(scene.overlays, [](const Overlay& one) { return !one.probe.empty(); });
    const bool traces = std::ranges::any_of(std::array{View::Probes, View::Residual, View::Iterations,
                                                       View::PistonSpeed, View::Composition, View::Altitude},
                                            [&](View view) { return hasContent(view, scene); });
    const Case& problem = *scene.runs.front()->problem;
    const bool isShot =
        problem.dimensional && !problem.probes.empty() && !scene.runs.front()->history.stations.empty();
    // Means over a box tell little, and so do the sweeps of a nozzle that has a picture of its own.
    const bool isPictured = (problem.duct().plane && problem.duct().plane->box) || hasJetPicture(problem);
    if (measured == m_hasMeasuredTrace && traces == m_hasTraces && isShot == m_isShot &&
        isPictured == m_isPictured) {
        return;
    }
    if (std::exchange(m_isPictured, isPictured) != isPictured &&
        m_choices.at(View::Duct).shown->isChecked()) {
        m_choices.at(View::SpaceTime).shown->setChecked(!isPictured);
    }
    if (measured != m_hasMeasuredTrace) {
        const bool keepsOthers = m_choices.at(View::Profile).shown->isChecked();
        m_choices.at(View::SpaceTime)
            .shown->setChecked(!measured || !keepsOthers || height() >= roomForFourPlots);
        m_choices.at(View::Probes).shown->setChecked(true);
    }
    if (m_presenting && isShot != m_isShot && m_choices.at(View::Profile).shown->isChecked()) {
        m_choices.at(View::Probes).shown->setChecked(isShot || measured);
    }
    const bool gainsTrace = measured && !m_hasMeasuredTrace;
    m_hasMeasuredTrace = measured;
    m_hasTraces = traces;
    m_isShot = isShot;
    arrange();
    if (gainsTrace) {
        m_middle->setSizes({height() / 2, height() / 2});
    }
}

void Stage::enlarge(std::optional<View> view) {
    m_enlarged = view;
    arrange();
}

void Stage::setSideBars(bool shown) {
    m_sideBars = shown;
    enlarge({});
}

void Stage::setPresenting(bool presenting) {
    // The traces lose their corner, and come to the middle only if they are ticked again.
    const bool staysInView = !presenting || m_traces->parentWidget() == m_middle;
    m_choices.at(View::Probes).shown->setChecked(staysInView);
    m_presenting = presenting;
    m_sideBars = true;
    m_leftBar->showFirstPageAlone(presenting);
    arrange();
    const int side = qRound(m_leftBar->sizeHint().width() * (presenting ? 0.9 : 1));
    const int right = presenting ? 0 : side;
    setSizes({side, std::max(1, width() - side - right), right});
}

void Stage::placeTraces(QSplitter* column) {
    if (m_traces->parentWidget() != column) {
        column->addWidget(m_traces);
        const int traces = height() / 3;
        column->setSizes({height() - traces, traces});
    }
}

void Stage::arrange() {
    const auto isShown = [this](View view) {
        return m_enlarged ? m_enlarged == view : m_choices.at(view).shown->isChecked();
    };
    std::vector<View> stacked;
    std::ranges::copy_if(PlotStack::views, std::back_inserter(stacked), isShown);
    const bool tracesInMiddle =
        m_hasMeasuredTrace || (m_isShot && height() >= roomForEmptyTraces) || stacked.empty() || m_presenting;
    const bool sideBars = m_sideBars && !m_enlarged;

    if (!stacked.empty()) {
        m_plots->setShownViews(stacked);
    }
    m_stack->setVisible(!stacked.empty());
    placeTraces(tracesInMiddle ? m_middle : m_rightColumn);
    m_traces->setVisible(isShown(View::Probes) &&
                         (tracesInMiddle || m_hasTraces || height() >= roomForEmptyTraces));
    m_leftBar->setVisible(sideBars);
    m_rightColumn->setVisible(sideBars && !m_presenting);

    const auto ticked =
        std::ranges::count_if(m_choices, [](const auto& choice) { return choice.second.shown->isChecked(); });
    for (const auto& [view, choice] : m_choices) {
        choice.enlarged->setChecked(m_enlarged == view);
        choice.shown->setEnabled(ticked > 1 || !choice.shown->isChecked()); // the last one stays
    }
    m_back->setEnabled(m_enlarged.has_value());
    emit arranged();
}

void Stage::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    if ((event->oldSize().height() >= roomForEmptyTraces) != (height() >= roomForEmptyTraces) ||
        !event->oldSize().isValid()) {
        arrange();
    }
}

void Stage::restoreLayout(const QSettings& settings) {
    restoreState(settings.value("window/columns").toByteArray());
    m_rightColumn->restoreState(settings.value("window/rightColumn").toByteArray());
}

void Stage::saveLayout(QSettings& settings) const {
    if (!m_rightColumn->isHidden() && m_traces->parentWidget() == m_rightColumn) {
        settings.setValue("window/columns", saveState());
        settings.setValue("window/rightColumn", m_rightColumn->saveState());
    }
}

} // namespace shockscope::ui
