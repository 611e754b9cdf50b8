#include "app/live/features.h"
#include "solver/analysis/checking/check.h"
#include "solver/analysis/studies/convergence.h"
#include "ui/values/doubts.h"
#include "ui/window/check_badge.h"
#include "ui/window/status_bar.h"

#include <QDeadlineTimer>
#include <QElapsedTimer>
#include <QTimerEvent>

#include <fmt/format.h>

#include <future>

namespace shockscope::app {
namespace {

using namespace std::chrono_literals;

/// An edit stops the check, and the next one waits this long, so that none runs beside a drag.
constexpr auto calmAfterEdit = 400ms;
/// While the flow plays, the check rests for this long and three times what it took.
constexpr auto restInPlay = 1s;

/// Checks the run on show, on a thread of its own.
class Checker : public QObject {
public:
    explicit Checker(Workbench& bench) : QObject(&bench.openCase), m_bench(bench) {
        connect(&bench.openCase, &OpenCase::changed, this, [this](CaseChange change) {
            if (change != CaseChange::None) {
                m_job->cancel();
                m_checked.reset();
                m_calm.setRemainingTime(calmAfterEdit);
                m_bench.window.showCheck(nullptr);
            }
        });
        startTimer(100ms);
    }

    ~Checker() override { m_job->cancel(); }

protected:
    void timerEvent(QTimerEvent* /*event*/) override {
        if (m_result.valid() && m_result.wait_for(0s) == std::future_status::ready) {
            const auto result = m_result.get();
            m_rest.setRemainingTime(restInPlay + 3 * std::chrono::milliseconds(m_sinceStart.elapsed()));
            if (!m_job->cancelled()) {
                m_bench.window.showCheck(result);
            }
        }
        const Player& player = m_bench.player;
        const bool hasSpareCore = m_bench.openCase.problem().run.dimensions == 1;
        const bool hasTime =
            player.playing() ? hasSpareCore && m_rest.hasExpired() && !player.isBehind() : player.upToDate();
        if (!m_result.valid() && m_calm.hasExpired() && hasTime && player.showsCurrentRun() &&
            player.runs().front()->latest != m_checked) {
            start();
        }
    }

private:
    void start() {
        m_checked = m_bench.player.runs().front()->latest;
        m_job = std::make_shared<Job>();
        m_sinceStart.start();
        m_result =
            std::async(std::launch::async, [job = m_job, whole = m_bench.player.wholeSnapshots()]() mutable {
                auto checked = std::make_shared<ui::CheckedRun>();
                try {
                    const auto run = whole.get().at(0);
                    checked->time = run->latest->time;
                    checked->check =
                        checkRun(*run, {}, [&](double) { return !job->cancelled(); }).value_or(Check());
                } catch (const std::exception& error) {
                    checked->check.warnings = {std::string("The run could not be checked: ") + error.what()};
                }
                return std::shared_ptr<const ui::CheckedRun>(checked);
            });
    }

    Workbench& m_bench;
    std::shared_ptr<const Frame> m_checked;
    std::shared_ptr<Job> m_job = std::make_shared<Job>();
    std::future<std::shared_ptr<const ui::CheckedRun>> m_result;
    QDeadlineTimer m_calm{calmAfterEdit};
    QDeadlineTimer m_rest{restInPlay};
    QElapsedTimer m_sinceStart;
};

ui::CaseEdit refinement(const Case& problem, int cells) {
    return {.name = QObject::tr("finer mesh"),
            .key = "run.cells",
            .apply = [run = onMesh(problem, cells).run](CaseDocument& document) {
                document.set("run.cells", std::to_string(run.cells));
                if (run.cellsAcross && document.get("run.cells_across")) {
                    document.set("run.cells_across", std::to_string(*run.cellsAcross));
                }
                if (run.timeStep) {
                    document.set("run.time_step", fmt::format("{}", *run.timeStep));
                }
            }};
}

} // namespace

void installCheck(Workbench& bench) {
    auto* checker = new Checker(bench);
    const ui::CheckBadge* badge = &bench.window.status().badge();
    QObject::connect(badge, &ui::CheckBadge::refineRequested, checker, [&bench](int cells) {
        bench.openCase.apply(refinement(bench.openCase.problem(), cells));
    });
    QObject::connect(badge, &ui::CheckBadge::runOnRequested, checker, [&bench] {
        bench.openCase.prolong(2 * bench.player.endOfRun());
        bench.player.seekToEnd();
    });
}

} // namespace shockscope::app
