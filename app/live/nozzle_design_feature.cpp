#include "app/live/case_files.h"
#include "app/live/features.h"
#include "solver/io/atomic_file.h"
#include "solver/io/wall_files.h"
#include "ui/dialogs/nozzle_dialog.h"

#include <QMenu>
#include <QSettings>

namespace shockscope::app {
namespace {

std::optional<CaseDocument> designNozzle(const std::variant<EngineRequest, TunnelRequest>& request,
                                         Job& job) {
    if (const auto* tunnel = std::get_if<TunnelRequest>(&request)) {
        return designTunnel(*tunnel);
    }
    return designEngine(std::get<EngineRequest>(request), [&job](double done) {
        job.report(done);
        return !job.cancelled();
    });
}

void startNozzleDesign(Workbench& bench, ui::NozzleDialog* dialog) {
    const auto design = [&bench, dialog, request = dialog->request()](Job& job) -> Jobs::Sequel {
        try {
            return [&bench, dialog, designed = designNozzle(request, job)] {
                dialog->showProblem({});
                if (designed && dialog->isVisible()) {
                    dialog->accept();
                    openNewCase(bench, *designed);
                }
            };
        } catch (const InputError& error) { // its line is one of a case that the user has not seen
            const InputError told({error.place().key, error.place().value}, error.reason());
            return [dialog, message = ui::toQt(told.what())] { dialog->showProblem(message); };
        }
    };
    dialog->showBusy();
    bench.jobs.start(QObject::tr("Designing"), design);
}

void showNozzleDesign(Workbench& bench) {
    auto* dialog = bench.window.findChild<ui::NozzleDialog*>();
    if (dialog == nullptr) {
        dialog = new ui::NozzleDialog(ui::DisplayUnits::load(QSettings()), &bench.window);
        QObject::connect(dialog, &ui::NozzleDialog::designWanted, &bench.openCase, [&bench, dialog] {
            try {
                startNozzleDesign(bench, dialog);
            } catch (const InputError& error) {
                dialog->showProblem(ui::toQt(error.what()));
            }
        });
    }
    dialog->show();
    dialog->raise();
}

void exportWall(Workbench& bench, const QString& ending) {
    const QString path = askWhereToSave(&bench.window, QObject::tr("Export the wall"),
                                        fileStem(bench.openCase) + "-contour." + ending,
                                        QObject::tr("Wall (*.%1)").arg(ending));
    if (path.isEmpty()) {
        return;
    }
    const Case& problem = *bench.openCase.shownNow().problem;
    const std::optional<Unit> unit =
        problem.dimensional ? std::optional(bench.window.units().of(Dimension::Length)) : std::nullopt;
    try {
        writeAtomically(path.toStdString(), (ending == "dxf" ? wallDxf : wallCsv)(problem.duct(), unit));
        bench.window.showNote(unit ? QObject::tr("Wrote %1, in %2").arg(path, ui::toQt(unit->symbol))
                                   : QObject::tr("Wrote %1").arg(path));
    } catch (const InputError& error) {
        bench.window.showProblem(ui::toQt(error.what()));
    }
}

} // namespace

void installNozzleDesign(Workbench& bench) {
    QMenu* tools = bench.window.menu(ui::MainWindow::Menu::Tools);
    auto* design = new QAction(QObject::tr("Design a no&zzle…"), tools);
    design->setObjectName("design nozzle");
    QObject::connect(design, &QAction::triggered, &bench.openCase, [&bench] { showNozzleDesign(bench); });
    tools->insertAction(tools->actions().value(1), design); // under the designer of shock tubes
    for (const auto& [ending, text] : {std::pair(QString("dxf"), QObject::tr("Wall for CA&D (DXF)…")),
                                       std::pair(QString("csv"), QObject::tr("Wall's c&ontour (CSV)…"))}) {
        QAction* action =
            bench.window.menu(ui::MainWindow::Menu::Export)
                ->addAction(text, &bench.openCase, [&bench, kind = ending] { exportWall(bench, kind); });
        action->setObjectName("export contour." + ending);
        QObject::connect(&bench.openCase, &OpenCase::changed, action, [&bench, action] {
            const Duct& duct = bench.openCase.problem().duct();
            action->setVisible(!duct.isUniform() && duct.symmetry == Symmetry::Planar);
        });
    }
}

} // namespace shockscope::app
