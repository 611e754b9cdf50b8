#include "app/live/case_files.h"
#include "app/live/features.h"
#include "solver/errors.h"
#include "solver/io/atomic_file.h"
#include "solver/io/run_files.h"
#include "ui/dialogs/convergence_dialog.h"
#include "ui/dialogs/sweep_dialog.h"

#include <QMenu>

namespace shockscope::app {
namespace {

/// Bad input is shown in the dialog, where the user is looking.
void attemptIn(ui::StudyDialog& dialog, const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        dialog.showProblem(ui::toQt(error.what()));
    }
}

/// Runs a study in the background, with the dialog's progress bar and Stop button on it.
void startStudy(Workbench& bench, ui::StudyDialog* dialog, const CaseDocument& document,
                const std::function<Jobs::Sequel(const Watcher&)>& study) {
    const auto job = bench.jobs.start(dialog->windowTitle(), [dialog, study](Job& own) -> Jobs::Sequel {
        try {
            return study([&own](double fraction) {
                own.report(fraction);
                return !own.cancelled();
            });
        } catch (const std::exception& error) {
            return [dialog, message = ui::toQt(error.what())] { dialog->showFailed(message); };
        }
    });
    dialog->showStarted(document);
    auto* follower = new QTimer(dialog);
    QObject::connect(follower, &QTimer::timeout, dialog, [=] { dialog->showProgress(job->progress()); });
    QObject::connect(dialog, &ui::StudyDialog::stopWanted, follower, [job] { job->cancel(); });
    QObject::connect(dialog, &ui::StudyDialog::ended, follower, &QObject::deleteLater);
    follower->start(std::chrono::milliseconds(50));
}

void startConvergence(Workbench& bench, ui::ConvergenceDialog* dialog) {
    const auto study = [dialog, cases = dialog->cases(), meshes = dialog->meshes()](const Watcher& watcher) {
        std::vector<Convergence> studies;
        bool stopped = false;
        while (studies.size() < cases.size() && !stopped) {
            studies.push_back(studyConvergence(cases[studies.size()], meshes, [&](double fraction) {
                return watcher((studies.size() + fraction) / cases.size());
            }));
            stopped = studies.back().meshes.size() < meshes.size();
        }
        return Jobs::Sequel([=] { dialog->showStudies(studies, stopped); });
    };
    startStudy(bench, dialog, bench.openCase.shown().document, study);
}

void startSweep(Workbench& bench, ui::SweepDialog* dialog) {
    const CaseSweep sweep{bench.openCase.shown().document, dialog->grid(), dialog->wantsErrors()};
    const auto study = [dialog, before = ui::SweepResults{sweep, dialog->doneOf(sweep),
                                                          bench.window.units()}](const Watcher& watcher) {
        ui::SweepResults results = before;
        results.sweep.someCase(); // a misspelt key is one message, not a table of failures
        SweepJob job = results.sweep.job({}, results.outcomes);
        job.watcher = watcher;
        results.outcomes.merge(runSweep(job));
        return Jobs::Sequel([dialog, results = std::move(results)] { dialog->showResults(results); });
    };
    startStudy(bench, dialog, sweep.document, study);
}

void saveStudyTable(Workbench& bench, ui::StudyDialog& dialog) {
    const QString name = fileStem(bench.openCase) + "-" + dialog.objectName() + ".csv";
    std::filesystem::path file =
        askWhereToSave(&dialog, QObject::tr("Save table"), name, QObject::tr("Data (*.csv)")).toStdString();
    if (const std::filesystem::path companion = file.empty() ? file : companionOf(bench, file);
        !companion.empty()) {
        writeAtomically(file, dialog.csv());
        writeCaseAsRun(companion, dialog.studied());
    }
}

template <class Dialog>
Dialog* makeStudyDialog(Workbench& bench, const QString& name, void (*start)(Workbench&, Dialog*)) {
    auto* dialog = new Dialog(&bench.window);
    dialog->setObjectName(name);
    QObject::connect(&bench.openCase, &OpenCase::changed, dialog, [&bench, dialog] {
        if (dialog->isVisible()) {
            dialog->showCase(bench.openCase.shown(), bench.window.units());
        }
    });
    const auto studied = std::make_shared<int>(0); // the results outlive the case that they are of
    QObject::connect(dialog, &ui::StudyDialog::runWanted, [&bench, dialog, start, studied] {
        attemptIn(*dialog, [&] {
            start(bench, dialog);
            *studied = bench.openCase.generation();
        });
    });
    QObject::connect(dialog, &ui::StudyDialog::tableWanted,
                     [&bench, dialog] { attemptIn(*dialog, [&] { saveStudyTable(bench, *dialog); }); });

    QObject::connect(dialog, &ui::StudyDialog::casePicked, [&bench, studied](const CaseDocument& document) {
        if (*studied == bench.openCase.generation()) {
            bench.openCase.adopt(QObject::tr("run of the study"), document);
        } else {
            openNewCase(bench, document);
        }
    });
    return dialog;
}

/// The dialog is made when it is first wanted, and keeps its results when closed.
template <class Dialog>
void offerStudy(Workbench& bench, const QString& text, const QString& name,
                void (*start)(Workbench&, Dialog*)) {
    QMenu* menu = bench.window.menu(ui::MainWindow::Menu::Tools);
    menu->addAction(text, menu,
                    [&bench, name, start] {
                        auto* dialog = bench.window.findChild<Dialog*>();
                        dialog = dialog ? dialog : makeStudyDialog(bench, name, start);
                        dialog->showCase(bench.openCase.shown(), bench.window.units());
                        dialog->show();
                        dialog->raise();
                        dialog->activateWindow();
                    })
        ->setObjectName(name);
}

} // namespace

void installStudies(Workbench& bench) {
    offerStudy(bench, QObject::tr("&Convergence study…"), "convergence", startConvergence);
    offerStudy(bench, QObject::tr("&Sweep…"), "sweep", startSweep);
}

} // namespace shockscope::app
