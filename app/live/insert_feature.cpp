#include "app/live/case_files.h"
#include "app/live/features.h"
#include "solver/io/atomic_file.h"
#include "solver/io/insert_edit.h"
#include "ui/panels/insert_form.h"

#include <QMenu>

namespace shockscope::app {
namespace {

void propose(Workbench& bench, ui::InsertForm* form) {
    if (bench.player.runs().empty()) {
        return;
    }
    if (const auto reason = whyNoInsert(*bench.player.runs().front())) {
        bench.window.showProblem(ui::toQt(*reason));
        return;
    }
    bench.jobs.start(QObject::tr("Shaping an insert"),
                     [&bench, form, document = bench.openCase.shown().document](Job& job) -> Jobs::Sequel {
                         const auto insert = proposeInsert(document, [&job](double fraction) {
                             job.report(fraction);
                             return !job.cancelled();
                         });
                         if (!insert) {
                             return {};
                         }
                         return [&bench, form, document, insert] {
                             form->showProposal(*insert, document);
                             bench.window.reveal(form);
                         };
                     });
}

/// A workshop reads millimetres, not metres.
void exportInsert(Workbench& bench) {
    const QString path = askWhereToSave(&bench.window, QObject::tr("Export the insert"), "insert.csv",
                                        QObject::tr("Data (*.csv)"));
    const Unit shown = bench.window.units().of(Dimension::Length);
    const Unit unit = shown.symbol == "m" ? requireUnit("mm", Dimension::Length) : shown;
    try {
        if (!path.isEmpty()) {
            writeAtomically(path.toStdString(), insertCsv(bench.openCase.problem().duct(), unit));
        }
    } catch (const InputError& error) {
        bench.window.showProblem(ui::toQt(error.what()));
    }
}

} // namespace

void installDriverInsert(Workbench& bench) {
    auto* form = new ui::InsertForm;
    bench.window.addPanel(ui::MainWindow::Page::Probes, QObject::tr("Driver insert"), form);
    QAction* action = bench.window.menu(ui::MainWindow::Menu::Tools)
                          ->addAction(QObject::tr("Propose a driver i&nsert"), form,
                                      [&bench, form] { propose(bench, form); });
    action->setObjectName("propose insert");
    QObject::connect(form, &ui::InsertForm::tableRequested, form, [&bench] { exportInsert(bench); });
    QObject::connect(form, &ui::InsertForm::proposalRequested, action, &QAction::trigger);
}

} // namespace shockscope::app
