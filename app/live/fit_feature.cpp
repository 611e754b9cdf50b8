#include "app/live/features.h"
#include "ui/dialogs/fit_dialog.h"
#include "ui/panels/probe_panels.h"
#include "ui/panels/result_list.h"

#include <QMenu>

namespace shockscope::app {
namespace {

/// Runs the fits that its dialog asks for, and lays each better case on the open one as steps of one gesture.
class Aimer : public QObject {
public:
    explicit Aimer(Workbench& bench) : QObject(&bench.openCase), m_bench(bench) {
        setObjectName("aimer");
        connect(&bench.openCase, &OpenCase::changed, this, [this](CaseChange change) {
            if (m_job && !m_isApplying && change != CaseChange::None) {
                stop(tr("Stopped, since the case has changed."));
            }
            if (m_dialog != nullptr && m_dialog->isVisible()) {
                m_dialog->showCase(m_bench.openCase.shown(), m_bench.window.units());
            }
        });
        connect(&bench.jobs, &Jobs::progressed, this, [this] {
            if (m_job) {
                m_dialog->showProgress(m_job->progress());
            }
        });
    }

    /// It opens beside the plots, which are there to be watched.
    ui::FitDialog& shownDialog() {
        if (m_dialog == nullptr) {
            m_dialog = new ui::FitDialog(&m_bench.window);
            m_dialog->move(
                m_bench.window.mapToGlobal(QPoint(0, m_bench.window.height() - m_dialog->height())));
            connect(m_dialog, &ui::FitDialog::fitWanted, this, &Aimer::start);
            connect(m_dialog, &ui::FitDialog::stopWanted, this,
                    [this] { stop(tr("Stopped at the best so far.")); });
        }
        m_dialog->showCase(m_bench.openCase.shown(), m_bench.window.units());
        m_dialog->show();
        m_dialog->raise();
        m_dialog->activateWindow();
        return *m_dialog;
    }

    void start() {
        stop({});
        try {
            const FitRequest request = m_dialog->request();
            m_gesture = ui::newGesture();
            m_job = m_bench.jobs.start(
                m_dialog->windowTitle(),
                [this, request, gesture = m_gesture, document = m_bench.openCase.document()](Job& job) {
                    return fit(document, request, gesture, job);
                });
            m_dialog->showStarted();
            m_bench.player.seekToEnd();
        } catch (const InputError& error) {
            m_dialog->showEnded(ui::toQt(error.what()), true);
        }
    }

private:
    /// On the job's thread.
    Jobs::Sequel fit(const CaseDocument& document, const FitRequest& request, ui::Gesture gesture, Job& job) {
        const auto watcher = [&job](double fraction) {
            job.report(fraction);
            return !job.cancelled();
        };
        const auto listener = [this, gesture](const Assignments& better) {
            QMetaObject::invokeMethod(
                this, [this, better, gesture] { apply(better, gesture); }, Qt::QueuedConnection);
        };
        try {
            return [this, gesture, outcome = fitCase(document, request, watcher, listener)] {
                if (!outcome && gesture == m_gesture) {
                    stop(tr("Stopped at the best so far."));
                } else if (outcome && apply(outcome->assignments, gesture)) {
                    stop({});
                    m_dialog->showOutcome(*outcome);
                }
            };
        } catch (const InputError& error) {
            return [this, gesture, message = ui::toQt(error.what())] {
                if (gesture == m_gesture) {
                    stop({});
                    m_dialog->showEnded(m_bench.window.units().reword(message), true);
                }
            };
        }
    }

    /// False if that fit has been stopped.
    bool apply(const Assignments& assignments, ui::Gesture gesture) {
        if (gesture != m_gesture) {
            return false;
        }
        m_isApplying = true;
        m_bench.openCase.apply(
            {.name = tr("fit"),
             .apply =
                 [assignments](CaseDocument& changed) { changed = withAssignments(changed, assignments); },
             .gesture = gesture});
        m_isApplying = false;
        return true;
    }

    void stop(const QString& message) {
        m_gesture = ui::Gesture::None;
        if (const auto job = std::exchange(m_job, nullptr)) {
            job->cancel();
            m_dialog->showEnded(message, false);
        }
    }

    Workbench& m_bench;
    ui::FitDialog* m_dialog = nullptr;
    std::shared_ptr<Job> m_job;
    ui::Gesture m_gesture = ui::Gesture::None; ///< of the fit under way
    bool m_isApplying = false;
};

} // namespace

void startFit(Workbench& bench, const FitRequest& request) {
    auto* aimer = dynamic_cast<Aimer*>(bench.openCase.findChild<QObject*>("aimer"));
    aimer->shownDialog().showRequest(request);
    aimer->start();
}

void installFit(Workbench& bench) {
    auto* aimer = new Aimer(bench);
    for (const ui::ResultList* list : bench.window.findChildren<ui::ResultList*>()) {
        QObject::connect(list, &ui::ResultList::wanted, aimer,
                         [aimer](const RunResult& result) { aimer->shownDialog().want(result); });
    }
    const auto fitData = [aimer] { aimer->shownDialog().wantData(); };
    QObject::connect(bench.window.findChild<ui::OverlaysForm*>(), &ui::OverlaysForm::fitRequested, aimer,
                     fitData);
    QMenu* tools = bench.window.menu(ui::MainWindow::Menu::Tools);
    tools->addAction(QObject::tr("&Aim the run…"), aimer, [aimer] { aimer->shownDialog().wantResults(); })
        ->setObjectName("aim");
    tools->addAction(QObject::tr("&Fit to measured data…"), aimer, fitData)->setObjectName("fit");
}

} // namespace shockscope::app
