#include "app/live/features.h"
#include "solver/chemistry/setup.h"
#include "solver/model/nozzle.h"
#include "solver/model/tank.h"
#include "solver/version.h"
#include "ui/dialogs/manual_window.h"
#include "ui/views/trace_tabs.h"
#include "ui/window/stage.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>

namespace shockscope::app {
namespace {

/// Read from the menus, so the list cannot fall behind them.
void collectShortcuts(const QWidget& menu, QStringList& rows) {
    for (const QAction* action : menu.actions()) {
        if (const QMenu* inner = action->menu()) {
            collectShortcuts(*inner, rows);
        } else if (!action->shortcut().isEmpty()) {
            rows << QString("<td><b>%1</b></td><td>%2</td>")
                        .arg(action->shortcut().toString(QKeySequence::NativeText).toHtmlEscaped(),
                             action->iconText().toHtmlEscaped());
        }
    }
}

void showShortcuts(ui::MainWindow& window) {
    QStringList rows;
    collectShortcuts(*window.menuBar(), rows);
    const qsizetype half = (rows.size() + 1) / 2;
    QString table = "<table cellpadding=2 style='white-space: nowrap'>";
    for (qsizetype i = 0; i < half; ++i) {
        table += "<tr>" + rows[i] + "<td width=24></td>" + rows.value(half + i) + "</tr>";
    }
    QMessageBox(QMessageBox::NoIcon, QObject::tr("Keyboard shortcuts"), table + "</table>",
                QMessageBox::Close, &window)
        .exec();
}

QString pageOfScheme(const Case& problem) {
    const bool isPlane = problem.run.dimensions > 1 && problem.run.scheme == "cese";
    const QString page = "methods/" + (isPlane ? "plane" : ui::toQt(problem.run.scheme)) + ".md";
    return ui::ManualWindow::hasPage(page) ? page : "methods/README.md";
}

QString pageOfDialog(const QDialog& dialog) {
    static const std::map<QString, QString> pages{
        {"CaseText", "case-format.md"}, {"Convergence", "studies.md"}, {"Designer", "laboratory.md"},
        {"Figure", "plots.md"},         {"Fit", "aiming.md"},          {"Import", "tables.md"},
        {"Limits", "plots.md"},         {"Log", "aiming.md"},          {"Mixture", "gases.md"},
        {"Relations", "relations.md"},  {"Sections", "facilities.md"}, {"Study", "studies.md"},
        {"Sweep", "studies.md"}};
    const auto found =
        pages.find(QString(dialog.metaObject()->className()).section("::", -1).remove("Dialog"));
    return found != pages.end() ? found->second : "guide.md";
}

/// An enlarged plot comes first, then a page of the side bars that was turned to, and then the kind of case.
QString pageOnShow(const Workbench& bench) {
    const ui::MainWindow& window = bench.window;
    const Case& problem = bench.openCase.problem();
    if (const std::optional<ui::View> enlarged = window.stage().enlarged()) {
        return enlarged == ui::View::Probes && ui::isDiagram(window.traces().currentView()) ? "diagrams.md"
                                                                                            : "plots.md";
    }
    if (window.showsPage(ui::MainWindow::Page::Probes)) {
        return "laboratory.md";
    }
    if (window.showsPage(ui::MainWindow::Page::Setup)) {
        return "case-format.md";
    }
    if (problem.chemistry) {
        return chemistry::burnsInFlow(problem) ? "reacting-flow.md" : "ignition.md";
    }
    if (hasTank(problem.surroundings) || !problem.heat.empty()) {
        return "tanks-and-heat.md";
    }
    if (problem.duct().contour) {
        return "nozzle-design.md";
    }
    if (problem.run.dimensions > 1) {
        return "two-dimensions.md";
    }
    if (!problem.hardware.empty()) {
        return "facilities.md";
    }
    return isNozzle(problem) ? "nozzles.md" : "guide.md";
}

/// The manual belongs to the window that asks for it, since a modal dialog would block any other.
void showManual(QWidget& owner, const QString& page) {
    auto* manual = owner.findChild<ui::ManualWindow*>(QString(), Qt::FindDirectChildrenOnly);
    manual = manual != nullptr ? manual : new ui::ManualWindow(&owner);
    manual->show();
    manual->showPage(page);
    manual->raise();
    manual->activateWindow();
}

/// Gives every dialog the key F1.
class HelpKey : public QObject {
public:
    explicit HelpKey(QObject* owner) : QObject(owner) { qApp->installEventFilter(this); }

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::KeyPress || static_cast<QKeyEvent*>(event)->key() != Qt::Key_F1) {
            return false;
        }
        auto* dialog = qobject_cast<QDialog*>(watched);
        if (dialog == nullptr || qobject_cast<ui::ManualWindow*>(dialog) != nullptr) {
            return false;
        }
        showManual(*dialog, pageOfDialog(*dialog));
        return true;
    }
};

void showAbout(ui::MainWindow& window) {
    QMessageBox::about(
        &window, QObject::tr("About Shockscope"),
        QObject::tr("<h3>Shockscope %1</h3><p>Gas dynamics in tubes and nozzles, with exact fronts.</p>"
                    "<p>Built with Qt %2 and with QCustomPlot, which is under the GNU GPL, "
                    "version 3.</p>")
            .arg(ui::toQt(version()), qVersion()));
}

} // namespace

void installHelp(Workbench& bench) {
    QMenu* menu = bench.window.menu(ui::MainWindow::Menu::Help);
    new HelpKey(menu);
    menu->addAction(QObject::tr("&Manual, for what is on show"), Qt::Key_F1, menu,
                    [&bench] { showManual(bench.window, pageOnShow(bench)); })
        ->setObjectName("manual");
    menu->addAction(QObject::tr("How this &scheme works"), menu,
                    [&bench] { showManual(bench.window, pageOfScheme(bench.openCase.problem())); })
        ->setObjectName("method");
    menu->addAction(QObject::tr("&Glossary"), menu, [&bench] { showManual(bench.window, "glossary.md"); });
    menu->addSeparator();
    menu->addAction(QObject::tr("&Keyboard shortcuts"), Qt::SHIFT | Qt::Key_F1, menu,
                    [&bench] { showShortcuts(bench.window); });
    menu->addAction(QObject::tr("&About Shockscope"), menu, [&bench] { showAbout(bench.window); });
}

} // namespace shockscope::app
