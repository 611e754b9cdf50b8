#include "app/live/case_files.h"
#include "app/live/features.h"
#include "solver/io/atomic_file.h"
#include "ui/dialogs/log_dialog.h"
#include "ui/dialogs/sections_dialog.h"
#include "ui/panels/widgets.h"

#include <QMenu>
#include <QMessageBox>
#include <QSettings>

namespace shockscope::app {
namespace {

void showSections(Workbench& bench) {
    auto* dialog = bench.window.findChild<ui::SectionsDialog*>();
    if (dialog == nullptr) {
        dialog = new ui::SectionsDialog(&bench.window);
        // Low in the window, so that the duct stays in view.
        dialog->move(bench.window.mapToGlobal(
            QPoint((bench.window.width() - dialog->width()) / 2, bench.window.height() - dialog->height())));
        QObject::connect(
            dialog, &ui::SectionsDialog::edited, &bench.openCase, [&bench, dialog](const ui::CaseEdit& edit) {
                const auto refusals =
                    QObject::connect(&bench.openCase, &OpenCase::refused, dialog,
                                     [dialog](const std::string&, const QString&, const QString& message) {
                                         dialog->showProblem(message);
                                     });
                bench.openCase.apply(edit);
                QObject::disconnect(refusals);
            });
        QObject::connect(&bench.openCase, &OpenCase::changed, dialog, [&bench, dialog] {
            if (dialog->isVisible()) {
                dialog->showCase(bench.openCase.shown(), bench.window.units());
            }
        });
    }
    dialog->showCase(bench.openCase.shown(), bench.window.units());
    dialog->show();
    dialog->raise();
}

/// `latest` counts the reductions, so that only the last one asked for is shown.
void startReduction(Workbench& bench, ui::LogDialog* dialog, const std::shared_ptr<int>& latest) {
    const int number = ++*latest;
    if (dialog->file().empty()) {
        return;
    }
    try {
        bench.jobs.start(
            QObject::tr("Reducing"), [=, file = dialog->file(), settings = dialog->settings()](Job&) {
                Jobs::Sequel show;
                try {
                    show = [dialog, log = reduceLog(file, settings)] { dialog->showLog(log); };
                } catch (const InputError& error) {
                    show = [dialog, message = ui::toQt(error.what())] { dialog->showProblem(message); };
                }
                return Jobs::Sequel([=] {
                    if (number == *latest) {
                        show();
                    }
                });
            });
    } catch (const InputError& error) {
        dialog->showProblem(ui::toQt(error.what()));
    }
}

void saveLog(ui::LogDialog& dialog) {
    const QString path =
        askWhereToSave(&dialog, QObject::tr("Save the results"),
                       ui::toQt(dialog.file().stem().string()) + "-reduced.csv", QObject::tr("Data (*.csv)"));
    try {
        if (!path.isEmpty()) {
            writeAtomically(path.toStdString(), logCsv(dialog.log()));
        }
    } catch (const InputError& error) {
        QMessageBox::warning(&dialog, dialog.windowTitle(), ui::plainToolTip(ui::toQt(error.what())));
    }
}

void showLog(Workbench& bench) {
    auto* dialog = bench.window.findChild<ui::LogDialog*>();
    if (dialog == nullptr) {
        dialog = new ui::LogDialog(ui::DisplayUnits::load(QSettings()), &bench.window);
        QObject::connect(
            dialog, &ui::LogDialog::reductionWanted, &bench.openCase,
            [&bench, dialog, latest = std::make_shared<int>()] { startReduction(bench, dialog, latest); });
        QObject::connect(dialog, &ui::LogDialog::tableWanted, dialog, [dialog] { saveLog(*dialog); });
    }
    dialog->show();
    dialog->raise();
}

} // namespace

void installFacilityTools(Workbench& bench) {
    bench.window.menu(ui::MainWindow::Menu::Edit)
        ->addAction(QObject::tr("&Sections…"), Qt::CTRL | Qt::Key_L, &bench.openCase,
                    [&bench] { showSections(bench); })
        ->setObjectName("edit sections");
    bench.window.menu(ui::MainWindow::Menu::Tools)
        ->addAction(QObject::tr("&Reduce a day's shots…"), &bench.openCase, [&bench] { showLog(bench); })
        ->setObjectName("reduce shots");
}

} // namespace shockscope::app
