#include "app/live/design_chemistry_feature.h"

#include "ui/dialogs/chemistry_results.h"

namespace shockscope::app {
namespace {

/// Works out the chemistry of the latest design: first its own delay, and then the curve around it.
class DesignChemist : public QObject {
public:
    DesignChemist(Jobs& jobs, ui::DesignerDialog& designer)
        : QObject(&designer), m_jobs(jobs), m_results(designer.chemistryResults()) {
        connect(&designer, &ui::DesignerDialog::designChanged, this, [this] {
            if (m_job) {
                m_job->cancel();
            }
        });
        connect(&designer, &ui::DesignerDialog::chemistryWanted, this, &DesignChemist::findDelay);
    }

private:
    static Watcher watcherOf(Job& job) {
        return [&job](double done) {
            job.report(done);
            return !job.cancelled();
        };
    }

    /// A job may be overtaken between its end and its sequel, which the job outlives.
    template <class Work, class Show>
    void start(const QString& title, const Work& work, const Show& show) {
        m_job = m_jobs.start(title, [work, show](Job& job) -> Jobs::Sequel {
            return [show, &job, found = work(watcherOf(job))] {
                if (found && !job.cancelled()) {
                    show(*found);
                }
            };
        });
    }

    void findDelay(const TubeDesign& design, const DesignRequest& request, const TubeSize& size) {
        start(
            tr("Igniting"),
            [=](const Watcher& watcher) { return designChemistry(design, request, size, watcher); },
            [this, design, request](const DesignChemistry& found) {
                m_results.showChemistry(found, design);
                if (found.ignition) {
                    findCurve(design, request);
                }
            });
    }

    void findCurve(const TubeDesign& design, const DesignRequest& request) {
        start(
            tr("Delays against temperature"),
            [=](const Watcher& watcher) { return delayCurve(design, request, watcher); },
            [this](const std::vector<DelayPoint>& curve) { m_results.showCurve(curve); });
    }

    Jobs& m_jobs;
    ui::ChemistryResults& m_results;
    std::shared_ptr<Job> m_job;
};

} // namespace

void installDesignChemistry(Workbench& bench, ui::DesignerDialog& designer) {
    new DesignChemist(bench.jobs, designer);
}

} // namespace shockscope::app
