#include "ui/window/main_window.h"

#include "solver/io/overlay_alignment.h"
#include "solver/remark.h"
#include "solver/thermo/advice.h"
#include "ui/panels/value_field.h"
#include "ui/panels/widgets.h"
#include "ui/values/gas_edits.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_tabs.h"
#include "ui/window/appearance.h"
#include "ui/window/banner.h"
#include "ui/window/side_bar.h"
#include "ui/window/space_key.h"
#include "ui/window/stage.h"
#include "ui/window/status_bar.h"
#include "ui/window/transport.h"

#include <QActionGroup>
#include <QApplication>
#include <QDropEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QVBoxLayout>

namespace shockscope::ui {
namespace {

using namespace std::chrono_literals;

constexpr auto textInterval = 100ms;
constexpr int noteMilliseconds = 5000;

/// Of type in a presentation, over its usual size. A low screen has large pixels, and needs less.
double presentedType(const QScreen& screen) {
    return std::clamp(screen.size().height() / 550.0, 1.1, 1.4);
}

struct RunMessages {
    QStringList failures;
    QStringList warnings;
    QStringList remarks;
};

RunMessages messagesOf(const Scene& scene) {
    RunMessages messages;
    const auto add = [&messages](const std::string& message, const QString& speaker) {
        isRemark(message) ? messages.remarks << toQt(message) : messages.warnings << speaker + toQt(message);
    };
    for (const auto& run : scene.runs) {
        const QString scheme = toQt(run->problem->run.scheme);
        for (const std::string& warning : run->warnings) {
            add(warning, {});
        }
        // A march's notices come and go under a drag, so they stand by the nozzle's figures instead.
        const bool isMarched = run->problem->run.dimensions > 1 && run->latest->profile.marched;
        for (const std::string& notice : run->latest->report.notices) {
            if (!isMarched) {
                add(notice, scheme + ": ");
            }
        }
        if (run->state == RunState::Failed) {
            messages.failures << (run->clock == Clock::Work
                                      ? MainWindow::tr("%1: %2. What is shown is not an answer.")
                                      : MainWindow::tr("%1 stopped: %2. The last good state is kept."))
                                     .arg(scheme, toQt(run->failure));
        }
    }
    messages.warnings.removeDuplicates();
    messages.remarks.removeDuplicates();
    return messages;
}

} // namespace

MainWindow::MainWindow()
    : m_plots(new PlotStack), m_traces(new TraceTabs), m_leftBar(new SideBar({tr("Controls"), tr("Setup")})),
      m_rightBar(new SideBar({tr("Results"), tr("Laboratory")})), m_problem(new Banner(0xd93a3a)),
      m_advice(new Banner(0x2f7fd9)), m_failure(new Banner(0xd93a3a)), m_warning(new Banner(0xe0a020)),
      m_remark(new Banner(0xb0b5bd)), m_status(new StatusBar),
      m_stage(new Stage(m_plots, m_traces, m_leftBar, m_rightBar)) {
    m_chosenUnits = DisplayUnits::load(QSettings());
    m_rightBar->setMinimumWidth(m_rightBar->sizeHint().width()); // its figures do not wrap
    buildMenus();
    m_transport = new Transport(menu(Menu::Run), menu(Menu::Export));
    buildCentre();
    setStatusBar(m_status);
    setAcceptDrops(true);
    new SpaceKey(this);
    resizeWithinScreen(this, {1500, 900});

    m_textPause.setSingleShot(true);
    m_textPause.setInterval(textInterval);
    connect(&m_textPause, &QTimer::timeout, this, [this] {
        if (m_textIsStale) {
            refreshText();
        }
    });
    connect(m_transport, &Transport::edited, this, &MainWindow::edited);
    connect(m_transport, &Transport::timePicked, this, &MainWindow::timePicked);
    connect(m_transport, &Transport::refused, this, &MainWindow::showProblem);
    connect(m_plots, &PlotStack::timePicked, this, &MainWindow::timePicked);
    connect(m_plots, &PlotStack::optionsChanged, m_traces, &TraceTabs::setOptions);
    connect(m_plots, &PlotStack::cursorMoved, m_traces, &TraceTabs::showCursor);
    connect(m_plots, &PlotStack::cursorLeft, m_traces, [this] {
        if (m_plots->isVisible()) { // a diagram that is enlarged keeps the place that was pointed at
            m_traces->showCursor(std::nullopt);
        }
    });
}

void MainWindow::buildMenus() {
    QMenuBar* bar = menuBar();
    m_menus = {bar->addMenu(tr("&File")), new QMenu(tr("&Export"), this), bar->addMenu(tr("&Edit")),
               bar->addMenu(tr("&View")), bar->addMenu(tr("&Run")),       bar->addMenu(tr("&Tools")),
               bar->addMenu(tr("&Help"))};
    QMenu* view = menu(Menu::View);
    view->addActions(m_plots->actions());
    view->addSeparator();
    buildUnitsMenu();
    buildAppearanceMenu();
    view->addAction(tr("Side &bars"), Qt::Key_F9, this,
                    [this] { m_stage->setSideBars(!m_stage->hasSideBars()); });
    QAction* presentation = view->addAction(tr("P&resentation"), Qt::Key_F5, this, &MainWindow::present);
    presentation->setObjectName("presentation");
    presentation->setCheckable(true);
    view->addAction(tr("F&ull screen"), Qt::Key_F11, this,
                    [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
}

void MainWindow::buildUnitsMenu() {
    QMenu* all = menu(Menu::View)->addMenu(tr("U&nits"));
    for (const Dimension dimension : displayDimensions()) {
        QMenu* choices = all->addMenu(sentenceCase(name(dimension)));
        auto* group = new QActionGroup(choices);
        for (const Unit& unit : unitsOf(dimension)) {
            QAction* action = choices->addAction(toQt(unit.symbol), this, [this, unit] {
                m_chosenUnits.choose(unit);
                QSettings settings;
                m_chosenUnits.save(settings);
                refreshCase();
                refreshScene();
                if (!m_case.problem->dimensional) {
                    showNote(tr("This case is non-dimensional. The unit applies to cases that have units."));
                }
            });
            action->setObjectName("unit " + toQt(unit.symbol));
            action->setCheckable(true);
            action->setChecked(m_chosenUnits.of(dimension) == unit);
            group->addAction(action);
        }
    }
}

void MainWindow::buildAppearanceMenu() {
    QMenu* choices = menu(Menu::View)->addMenu(tr("&Appearance"));
    auto* group = new QActionGroup(choices);
    for (const auto& [appearance, text] : {std::pair(Appearance::System, tr("As the &system")),
                                           {Appearance::Light, tr("&Light")},
                                           {Appearance::Dark, tr("&Dark")}}) {
        QAction* action = choices->addAction(text, this, [chosen = appearance] { chooseAppearance(chosen); });
        action->setCheckable(true);
        action->setChecked(appearance == chosenAppearance());
        group->addAction(action);
    }
}

void MainWindow::buildCentre() {
    m_problem->setObjectName("problemBanner");
    m_failure->setObjectName("failureBanner");
    m_advice->setObjectName("advice");
    m_warning->setObjectName("warning");
    m_remark->setObjectName("remark");
    m_warning->remedy().setObjectName("better gas");
    connect(&m_warning->remedy(), &QPushButton::clicked, this, [this] {
        if (m_betterGas) {
            emit edited(gasUpgrade(*m_betterGas));
        }
    });
    auto* centre = new QWidget;
    auto* rows = new QVBoxLayout(centre);
    rows->setContentsMargins({});
    rows->setSpacing(0);
    rows->addWidget(m_transport);
    rows->addWidget(m_stage, 1);
    for (Banner* banner : {m_problem, m_failure, m_warning, m_advice, m_remark}) {
        m_stage->addBanner(banner);
    }
    setCentralWidget(centre);
    m_plots->setFocus();

    for (const SideBar* bar : {m_leftBar, m_rightBar}) {
        connect(bar, &SideBar::uncovered, this, &MainWindow::refreshText, Qt::QueuedConnection);
    }
    connect(m_stage, &Stage::arranged, this, &MainWindow::refreshText, Qt::QueuedConnection);
}

/// The plots take the size of their type and the width of their lines from the font.
void MainWindow::present(bool presenting) {
    QFont type = QApplication::font();
    type.setPointSizeF(type.pointSizeF() * (presenting ? presentedType(*screen()) : 1));
    m_stage->setFont(type);
    m_stage->setPresenting(presenting);
    emit presentationChanged(presenting);
}

void MainWindow::addPanel(Page page, const QString& title, Panel* panel, bool (*leads)(const Case&)) {
    const int index = static_cast<int>(page);
    (page < Page::Results ? m_leftBar : m_rightBar)->add(index % 2, title, panel, leads);
    m_panels.push_back(panel);
    connect(panel, &Panel::edited, this, &MainWindow::edited);
    connect(panel, &Panel::timePicked, this, &MainWindow::timePicked);
    if (m_case.problem) {
        panel->showCase(m_case, units());
    }
}

bool MainWindow::showsPage(Page page) const {
    const SideBar* bar = page < Page::Results ? m_leftBar : m_rightBar;
    return bar->isVisibleTo(this) && bar->currentIndex() == static_cast<int>(page) % 2;
}

void MainWindow::reveal(Panel* panel) {
    if (QAction* presentation = findChild<QAction*>("presentation"); presentation->isChecked()) {
        presentation->trigger();
    }
    m_stage->setSideBars(true);
    m_leftBar->reveal(panel);
    m_rightBar->reveal(panel);
}

DisplayUnits MainWindow::units() const {
    return m_case.problem && m_case.problem->dimensional ? m_chosenUnits : DisplayUnits();
}

void MainWindow::showCase(const ShownCase& shown) {
    m_case = shown;
    m_plots->setParts(shown.parts);
    clearProblems();
    refreshCase();
}

void MainWindow::arrangeFor(const Case& opened) {
    m_plots->resetZoom();
    m_plots->pickInteraction(std::nullopt);
    m_traces->resetZoom();
    m_transport->forgetOneDimension();
    m_leftBar->foldFor(opened);
    m_rightBar->foldFor(opened);
}

void MainWindow::refreshCase() {
    const DisplayUnits shownUnits = units();
    m_transport->showCase(m_case, shownUnits);
    for (Panel* panel : m_panels) {
        panel->showCase(m_case, shownUnits);
    }
}

void MainWindow::showRuns(std::vector<std::shared_ptr<const Snapshot>> runs, std::optional<double> time,
                          bool isSketch) {
    if (runs != m_scene.runs || time != m_scene.time) {
        m_scene.runs = std::move(runs);
        m_scene.time = time;
        m_scene.isSketch = isSketch;
        refreshScene();
    }
}

void MainWindow::showCheck(std::shared_ptr<const CheckedRun> checked) {
    if (checked != m_scene.checked) {
        m_scene.checked = std::move(checked);
        if (m_plots->options().errorBands) {
            m_traces->setScene(m_scene);
        }
        m_textIsStale = true;
        m_textPause.start();
    }
}

void MainWindow::changeScene(const std::function<void(Scene&)>& change) {
    const Scene before = m_scene;
    change(m_scene);
    // Most edits change neither, and painting the old run once more would delay the new one by a frame.
    if (!before.overlays.empty() || !m_scene.overlays.empty() || before.wallPoints != m_scene.wallPoints ||
        before.arrivals != m_scene.arrivals) {
        refreshScene();
    }
}

void MainWindow::refreshScene() {
    const bool dimensional = !m_scene.runs.empty() && m_scene.runs.front()->problem->dimensional;
    m_scene.units = dimensional ? m_chosenUnits : DisplayUnits();
    if (!m_scene.runs.empty()) {
        followFirstShocks(m_scene.overlays, m_scene.runs.front()->history);
    }
    m_plots->setScene(m_scene);
    m_traces->setScene(m_scene);
    m_stage->showScene(m_scene);
    m_textIsStale = true;
    if (!m_textPause.isActive()) {
        refreshText();
    }
}

void MainWindow::refreshText() {
    m_textIsStale = false;
    m_status->showScene(m_scene);
    if (!m_scene.isSketch) { // whose troubles may be those of its mesh
        const RunMessages messages = messagesOf(m_scene);
        m_failure->setText(m_scene.units.reword(messages.failures.join('\n')));
        m_warning->setText(m_scene.units.reword(messages.warnings.join('\n')));
        m_remark->setText(m_scene.units.reword(messages.remarks.join('\n')));
        offerBetterGas();
    }
    if (m_scene.runs.empty()) {
        return;
    }
    for (Panel* panel : m_panels) {
        if (panel->isVisibleTo(this)) {
            panel->showScene(m_scene, m_scene.units);
        }
    }
    m_textPause.start();
}

void MainWindow::offerBetterGas() {
    m_betterGas.reset();
    if (!m_scene.runs.empty() && m_scene.runs.front()->problem->run.dimensions == 1) {
        for (const std::string& warning : m_scene.runs.front()->warnings) {
            m_betterGas = std::max(m_betterGas, modelOfferedBy(warning));
        }
    }
    m_warning->remedy().setVisible(m_betterGas.has_value());
    if (m_betterGas) {
        m_warning->remedy().setText(tr("Use the %1 model").arg(labelOf(*m_betterGas)));
    }
}

void MainWindow::showRefusal(const std::string& key, const QString& reason, const QString& message) {
    clearProblems();
    bool marked = false;
    for (ValueField* field : findChildren<ValueField*>()) {
        if (field->key() == key && field->isVisible()) {
            field->showProblem(units().reword(reason));
            marked = true;
        }
    }
    if (!marked) {
        showProblem(units().reword(message));
    }
    refreshCase(); // lists and ticks go back to what the case says
}

void MainWindow::showProblem(const QString& message) {
    m_problem->setText({});
    m_problem->setText(message);
}

void MainWindow::showAdvice(const QString& message) {
    m_advice->setText(message);
}

void MainWindow::showNote(const QString& message) {
    m_status->showMessage("  " + message, noteMilliseconds);
}

void MainWindow::clearProblems() {
    m_advice->setText({});
    m_problem->setText({});
    for (ValueField* field : findChildren<ValueField*>()) {
        field->showProblem({});
    }
}

void MainWindow::restoreLayout(const QSettings& settings) {
    restoreGeometry(settings.value("window/geometry").toByteArray());
    m_stage->restoreLayout(settings);
    m_leftBar->restoreFolds(settings);
    m_rightBar->restoreFolds(settings);
    m_plots->setOptions(ViewOptions::load(settings));
}

void MainWindow::saveLayout(QSettings& settings) const {
    settings.setValue("window/geometry", saveGeometry());
    m_stage->saveLayout(settings);
    m_leftBar->saveFolds(settings);
    m_rightBar->saveFolds(settings);
    m_plots->options().save(settings);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->accept();
    emit closing(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    const QList<QUrl> urls = event->mimeData()->urls();
    if (!urls.isEmpty() && urls.front().isLocalFile()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    for (const QUrl& url : event->mimeData()->urls()) {
        // Later, so that the program that is dragging does not wait for a dialog of ours.
        QTimer::singleShot(0, this, [this, path = url.toLocalFile()] {
            if (path.endsWith(".toml", Qt::CaseInsensitive)) {
                emit caseDropped(path);
            } else if (!path.isEmpty()) {
                emit tableDropped(path);
            }
        });
    }
    event->acceptProposedAction();
}

} // namespace shockscope::ui
