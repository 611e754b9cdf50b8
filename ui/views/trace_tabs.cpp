#include "ui/views/trace_tabs.h"

#include "solver/analysis/fields/composition.h"
#include "solver/analysis/results/test_station.h"
#include "solver/analysis/results/wall_ignition.h"
#include "ui/values/labels.h"
#include "ui/views/chart_view.h"
#include "ui/views/ignition_chart.h"
#include "ui/views/scene_charts.h"
#include "ui/views/trace_charts.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QMenu>
#include <QProxyStyle>
#include <QTabBar>
#include <QToolButton>

namespace shockscope::ui {
namespace {

/// Those that come first are the last to give up their tabs in a narrow corner.
constexpr std::array tabViews{View::Probes,    View::Ignition,    View::PistonSpeed, View::ShockSpeed,
                              View::HeatFlux,  View::Composition, View::ShockPolar,  View::TemperatureEntropy,
                              View::Altitude,  View::Residual,    View::Iterations,  View::Energy,
                              View::WaveCurves};
constexpr std::array tabTitles{"Probes", "Ignition", "Piston",   "Shock",      "Heat",   "Species", "Polar",
                               "T–s",    "Altitude", "Residual", "Iterations", "Energy", "p–u"};

class NarrowTabs : public QProxyStyle {
public:
    explicit NarrowTabs(QObject* owner) : QProxyStyle("Fusion") { setParent(owner); }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        constexpr int besideTitle = 10;
        return metric == PM_TabBarTabHSpace ? besideTitle : QProxyStyle::pixelMetric(metric, option, widget);
    }
};

/// The quantity of the last measured trace, which is the one most lately added.
std::optional<Field> lastTracedField(const Scene& scene) {
    const auto last = std::find_if(scene.overlays.rbegin(), scene.overlays.rend(),
                                   [](const Overlay& overlay) { return !overlay.probe.empty(); });
    return last == scene.overlays.rend() ? std::nullopt : std::optional(fieldOf(last->quantity));
}

/// A textbook case is spared the tabs that only a real facility needs.
bool earnsTab(View view, const Scene& scene) {
    if (view == View::Ignition) { // it keeps its tab while a run is on its way
        return !scene.runs.empty() && hasWallIgnition(*scene.runs.front()->problem);
    }
    if (view == View::Probes || !hasContent(view, scene)) {
        return view == View::Probes;
    }
    const Case& problem = *scene.runs.front()->problem;
    if (view == View::Composition) {
        const Profile& profile = scene.runs.front()->latest->profile;
        return profile.species || hasChemistry(profile.gases);
    }
    if (view == View::ShockSpeed) {
        return problem.dimensional &&
               (problem.hardware.hasGates() || !scene.arrivals.empty() || testStationOf(problem));
    }
    return view != View::PistonSpeed || !problem.hardware.pistons.empty() ||
           std::holds_alternative<FreePiston>(problem.surroundings.left) ||
           std::holds_alternative<FreePiston>(problem.surroundings.right);
}

} // namespace

TraceTabs::TraceTabs(QWidget* parent)
    : QTabWidget(parent), m_field(new QComboBox), m_curve(new QComboBox), m_list(new QToolButton) {
    for (std::size_t i = 0; i < tabViews.size(); ++i) {
        auto* view = new ChartView;
        view->setSource([this, shown = tabViews[i], charts = std::make_shared<SceneCharts>()](
                            const Theme& theme, const Zoom& zoom, QSize plot) {
            return charts->make(shown, {m_scene, m_options, theme, zoom, plot});
        });
        addTab(view, tabTitles[i]);
    }
    for (const Field field : plottedFields) {
        if (field != Field::Viscosity) { // a probe records the gas alone
            m_field->addItem(labelOf(field).symbol);
            m_field->setItemData(m_field->count() - 1, labelOf(field).name, Qt::ToolTipRole);
        }
    }
    m_field->setCurrentIndex(static_cast<int>(m_options.probeField));
    m_field->setToolTip("What the probes plot");
    auto* corner = new QWidget;
    (new QHBoxLayout(corner))->setContentsMargins({});
    corner->layout()->setSpacing(0);
    corner->layout()->addWidget(m_list);
    corner->layout()->addWidget(m_field);
    corner->layout()->addWidget(m_curve);
    m_curve->setObjectName("ignition curve");
    m_curve->setToolTip("What the ignition plots");
    m_curve->hide();
    setCornerWidget(corner);
    setDocumentMode(true);
    tabBar()->setStyle(new NarrowTabs(this));
    for (const QComboBox* choice : {m_field, m_curve}) {
        connect(choice, &QComboBox::currentIndexChanged, this, [this] {
            resetZoom();
            refresh();
        });
    }
    connect(tabBar(), &QTabBar::currentChanged, m_field, [this](int tab) {
        m_field->setEnabled(tab >= 0 && tabViews[tab] == View::Probes);
        m_field->setHidden(currentView() == View::Ignition);
        m_curve->setVisible(currentView() == View::Ignition);
    });
    buildList();
    setScene({});
}

/// Every plot that has earned a tab is a visible entry of the list.
void TraceTabs::buildList() {
    m_list->setObjectName("trace list");
    m_list->setText("▾");
    m_list->setToolTip("All the plots of this corner");
    m_list->setAutoRaise(true);
    m_list->setPopupMode(QToolButton::InstantPopup);
    m_list->setStyleSheet("QToolButton::menu-indicator { image: none; }");
    m_list->setMenu(new QMenu(m_list));
    for (int tab = 0; tab < count(); ++tab) {
        m_list->menu()->addAction(tabText(tab), this, [this, tab] { showView(tabViews[tab]); });
    }
}

QAction& TraceTabs::entryOf(int tab) const {
    return *m_list->menu()->actions().at(tab);
}

/// Tabs that do not fit are left to the list, which takes less room than arrows to scroll them.
void TraceTabs::fitTabs() {
    for (int tab = 0; tab < count(); ++tab) {
        setTabVisible(tab, entryOf(tab).isVisible());
    }
    const auto overflows = [this] {
        cornerWidget()->layout()->invalidate();
        return tabBar()->sizeHint().width() > width() - cornerWidget()->sizeHint().width();
    };
    m_list->hide();
    m_list->setVisible(overflows());
    for (int tab = count() - 1; tab >= 0 && overflows(); --tab) {
        setTabVisible(tab, tab == currentIndex());
    }
}

void TraceTabs::resizeEvent(QResizeEvent* event) {
    fitTabs();
    QTabWidget::resizeEvent(event);
}

void TraceTabs::addButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    cornerWidget()->layout()->addWidget(button);
}

ChartView& TraceTabs::viewAt(int tab) const {
    return *static_cast<ChartView*>(widget(tab));
}

void TraceTabs::refresh() {
    m_options.probeField = plottedFields[m_field->currentIndex()];
    m_options.ignitionCurve = m_curve->currentText();
    for (int tab = 0; tab < count(); ++tab) {
        viewAt(tab).refresh();
    }
}

/// The list stays as it is while a new run has no ignition yet.
void TraceTabs::listIgnitionCurves() {
    if (m_scene.runs.empty() || (!m_scene.runs.front()->ignition && m_curve->count() > 0)) {
        return;
    }
    if (const QStringList curves = ignitionCurves(*m_scene.runs.front()); curves != m_curves) {
        const QSignalBlocker quiet(m_curve);
        m_curves = curves;
        m_curve->clear();
        m_curve->addItems(curves);
        m_curve->setCurrentText(m_options.ignitionCurve);
    }
}

void TraceTabs::setScene(Scene scene) {
    scene.dropRunsWithoutResult();
    const auto traced = lastTracedField(scene);
    const bool gainsTrace = traced && traced != lastTracedField(m_scene);
    const bool gainsProbe = hasContent(View::Probes, scene) && !hasContent(View::Probes, m_scene);
    if (gainsTrace) {
        m_field->setCurrentIndex(static_cast<int>(*traced));
    }
    m_scene = std::move(scene);
    listIgnitionCurves();
    bool listChanges = false;
    for (int tab = 0; tab < count(); ++tab) {
        const bool earned = earnsTab(tabViews[tab], m_scene);
        listChanges = listChanges || earned != entryOf(tab).isVisible();
        entryOf(tab).setVisible(earned);
    }
    const auto isWorthShowing = [this](int tab) {
        return entryOf(tab).isVisible() && hasContent(tabViews[tab], m_scene);
    };
    if (gainsProbe || gainsTrace) {
        showView(View::Probes);
    } else if (listChanges) {
        const auto tabs = std::views::iota(0, count());
        const auto first = std::ranges::find_if(tabs, isWorthShowing);
        const int best = first == tabs.end() ? 0 : *first;
        showView(tabViews[isWorthShowing(currentIndex()) ? currentIndex() : best]);
    }
    refresh();
}

void TraceTabs::setOptions(const ViewOptions& options) {
    const bool picks = options.picked && options.picked != m_options.picked;
    m_options = options;
    refresh();
    if (picks) {
        showView(View::WaveCurves);
        currentChart().resetZoom();
    }
}

void TraceTabs::showCursor(const std::optional<Cursor>& cursor) {
    m_options.pointed = cursor;
    if (isDiagram(currentView())) {
        currentChart().refresh();
    }
}

std::map<View, Zoom> TraceTabs::zooms() const {
    std::map<View, Zoom> zooms;
    for (int tab = 0; tab < count(); ++tab) {
        zooms[tabViews[tab]] = viewAt(tab).zoom();
    }
    return zooms;
}

void TraceTabs::resetZoom() {
    for (int tab = 0; tab < count(); ++tab) {
        viewAt(tab).resetZoom();
    }
}

void TraceTabs::zoomToTimes(const std::optional<Span>& times) {
    for (int tab = 0; tab < count(); ++tab) {
        if (const View view = tabViews[tab];
            view == View::Probes || view == View::Iterations || view == View::Energy) {
            viewAt(tab).setZoom(0, {times});
        }
    }
}

void TraceTabs::showView(View view) {
    const int tab = static_cast<int>(std::ranges::find(tabViews, view) - tabViews.begin());
    if (tab < count() && entryOf(tab).isVisible()) {
        setTabVisible(tab, true);
        setCurrentIndex(tab);
        fitTabs();
    }
}

View TraceTabs::currentView() const {
    return tabViews[std::max(0, currentIndex())];
}

} // namespace shockscope::ui
