#include "app/live/features.h"
#include "ui/panels/hardware_form.h"
#include "ui/panels/shot_panels.h"
#include "ui/values/part_edits.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_tabs.h"
#include "ui/window/transport.h"

#include <QMenu>

#include <algorithm>

namespace shockscope::app {
namespace {

void connectPartEdits(Workbench& bench, ui::HardwareForm* form) {
    struct Drag {
        ui::ShownCase start;
        ui::Gesture gesture;
    };
    const ui::PlotStack* plots = &bench.window.plots();
    const auto drag = std::make_shared<std::optional<Drag>>();
    QObject::connect(plots, &ui::PlotStack::dragFinished, form, [drag] { drag->reset(); });
    QObject::connect(
        plots, &ui::PlotStack::partDragged, form, [&bench, form, drag](const ui::PartGrip& grip, double x) {
            if (!*drag) {
                *drag = {bench.openCase.shownNow(), ui::newGesture()};
                form->select(grip.part.key());
            }
            ui::CaseEdit edit = ui::partMove((*drag)->start, bench.window.units(), grip.part, grip.hold, x);
            edit.gesture = (*drag)->gesture;
            bench.edit(edit);
        });
    QObject::connect(plots, &ui::PlotStack::partAdded, form, [&bench, form](ui::PartKind kind, double x) {
        form->add(kind, x);
        bench.window.reveal(form);
    });
    QObject::connect(plots, &ui::PlotStack::partPicked, form, [&bench, form](const ui::Part& part) {
        form->select(part.key());
        bench.window.reveal(form);
    });
    QObject::connect(plots, &ui::PlotStack::partRemoved, form,
                     [&bench](const ui::Part& part) { bench.edit(ui::partRemoval(part)); });
}

/// Takes the plots to a burst. One that has not been computed yet is looked for first.
class BurstFinder : public QObject {
public:
    explicit BurstFinder(Workbench& bench) : QObject(&bench.openCase), m_bench(bench) {
        connect(&bench.openCase, &OpenCase::changed, this, [this] { m_after.reset(); });
        connect(&bench.player, &Player::changed, this, &BurstFinder::follow, Qt::QueuedConnection);
    }

    void goTo(const ui::Burst& burst) {
        const ui::Zoom closeUp = ui::closeUpOf(*m_bench.player.runs().front(), burst);
        m_bench.window.plots().zoomTo(closeUp);
        m_bench.window.traces().zoomToTimes(closeUp.y);
        m_bench.player.seek(burst.time);
    }

    /// After the last comes the first.
    void goToNext() {
        m_after = m_bench.player.playhead();
        m_bench.player.refine();
        m_bench.player.seekToEnd();
    }

private:
    void follow() {
        const Player& player = m_bench.player;
        if (player.runs().empty()) {
            return;
        }
        const std::vector<ui::Burst> bursts = ui::burstsOf(*player.runs().front());
        std::vector<double> times(bursts.size());
        std::ranges::transform(bursts, times.begin(), &ui::Burst::time);
        m_bench.window.transport().showBursts(times);

        if (player.playing() || player.playhead() < player.end()) { // the user has gone elsewhere
            m_after.reset();
        }
        if (!m_after || !player.upToDate()) {
            return;
        }
        const auto next = std::ranges::upper_bound(bursts, *std::exchange(m_after, {}), {}, &ui::Burst::time);
        if (bursts.empty()) {
            m_bench.window.showNote(tr("No diaphragm bursts in this run."));
        } else {
            goTo(next == bursts.end() ? bursts.front() : *next);
        }
    }

    Workbench& m_bench;
    std::optional<double> m_after; ///< the time from which a burst is being looked for
};

} // namespace

void installHardwareEditing(Workbench& bench) {
    auto* form = new ui::HardwareForm;
    bench.window.addPanel(ui::MainWindow::Page::Setup, QObject::tr("Hardware"), form);
    connectPartEdits(bench, form);
}

void installHardwareResults(Workbench& bench) {
    auto* finder = new BurstFinder(bench);
    auto* readouts = new ui::ShotPanel;
    bench.window.addPanel(ui::MainWindow::Page::Results, QObject::tr("Shot"), readouts);
    QObject::connect(readouts, &ui::ShotPanel::burstPicked, finder, &BurstFinder::goTo);

    QAction* next = bench.window.menu(ui::MainWindow::Menu::Run)
                        ->addAction(QObject::tr("Go to the next b&urst"), Qt::CTRL | Qt::Key_B, finder,
                                    &BurstFinder::goToNext);
    next->setObjectName("next burst");
    QObject::connect(&bench.openCase, &OpenCase::changed, next, [&bench, next] {
        next->setEnabled(!bench.openCase.problem().hardware.diaphragms.empty());
    });
}

} // namespace shockscope::app
