#include "app/live/features.h"
#include "solver/io/stated_arrivals.h"
#include "solver/schemes/table.h"
#include "ui/values/wall_points.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_tabs.h"
#include "ui/window/status_bar.h"
#include "ui/window/transport.h"

namespace shockscope::app {
namespace {

/// About half a minute of dragging. A longer record would slow each move, and grow without bound.
constexpr std::size_t mostLiveChanges = 1500;

/// An edit can be live while the flow plays at the front of what has been computed. A duct that gas flows
/// through has no natural end, so there the run goes on until the flow has had time to answer.
std::optional<LiveMoment> liveMoment(const Workbench& bench) {
    const Player& player = bench.player;
    const std::optional<double> now = player.frontier();
    const bool openEnded = ui::flowsThrough(bench.openCase.problem());
    if (!now || !(player.playing() || (openEnded && *now >= player.end()))) {
        return std::nullopt;
    }
    const bool needsTime = openEnded && player.end() - *now < 0.5 * player.span();
    return LiveMoment{*now, needsTime ? *now + player.span() : 0};
}

void showCase(Workbench& bench) {
    const ui::ShownCase& shown = bench.openCase.shownNow();
    bench.window.showCase(shown);
    const auto points = ui::draggableWallPoints(shown);
    const auto arrivals = statedArrivals(shown.document, *shown.problem);
    if (points != bench.window.scene().wallPoints || arrivals != bench.window.scene().arrivals) {
        bench.window.changeScene([&](ui::Scene& scene) {
            scene.wallPoints = points;
            scene.arrivals = arrivals;
        });
    }
}

/// The time whose live changes are in force in the picture. A steady flow has no time, and shows the case's
/// own values.
double timeOfValues(const Workbench& bench) {
    const ui::Scene& scene = bench.window.scene();
    if (approachOf(bench.openCase.problem()) == Approach::Sweeping) {
        return -1;
    }
    return bench.player.scrubbedTime() && !scene.runs.empty()
               ? std::min(scene.shownFrame()->time, bench.player.playhead())
               : bench.player.playhead();
}

void showPlayer(Workbench& bench) {
    const Player& player = bench.player;
    bench.window.showRuns(player.runs(), player.scrubbedTime(), player.showsSketch());
    const ui::Scene& scene = bench.window.scene();
    // At rest the box has the time of the picture, which is that of a step or of a recorded frame.
    const bool atRest = !player.playing() && player.upToDate() && !scene.runs.empty();
    bench.window.transport().showState({player.playing(), player.isSteady(), player.playhead(),
                                        player.computed(), player.end(),
                                        atRest ? scene.shownFrame()->time : player.playhead()});
    if (bench.openCase.showTime(timeOfValues(bench))) {
        showCase(bench);
    }
    if (bench.jobs.idle()) {
        const bool awaited = player.isBehind() && !player.playing() && player.computed() < player.playhead();
        bench.window.status().showJob(awaited ? QObject::tr("Computing") : QString(),
                                      awaited ? player.computed() / player.playhead() : 0);
    }
}

void followCase(Workbench& bench, CaseChange change) {
    bench.player.load(bench.openCase.problem(), change); // first, so that the worker starts at once
    if (change == CaseChange::Opened) {
        bench.window.arrangeFor(bench.openCase.problem());
    }
    bench.openCase.showTime(timeOfValues(bench));
    bench.window.transport().showChanges(bench.openCase.problem().changes);
    showCase(bench);
}

void keepRunning(Workbench& bench) {
    const Player& player = bench.player;
    const double endTime = player.endOfRun();
    if (bench.window.transport().keepsRunning() && !player.isSteady() && player.end() == endTime &&
        endTime - player.playhead() < 0.1 * player.span()) {
        bench.openCase.prolong(endTime + player.span());
    }
}

} // namespace

void Workbench::edit(const ui::CaseEdit& change) {
    const SchemeInfo& scheme = requireScheme(openCase.problem());
    player.allowSketches(change.fleeting && change.key != "run.cells");
    const bool isLive = openCase.apply(change, liveMoment(*this));
    player.allowSketches(false);
    if (const Case& now = openCase.problem(); now.run.scheme != scheme.name && change.key != "run.scheme") {
        if (const auto reason = refusalOf(scheme, now); reason && now.run.dimensions == 1) {
            window.showAdvice(QObject::tr("%1 has taken over, since %2 cannot run this case: %3.")
                                  .arg(ui::toQt(now.run.scheme), ui::toQt(scheme.name), ui::toQt(*reason)));
        }
    }
    if (!isLive) {
        return;
    }
    player.setPlaying(true);
    if (openCase.shown().liveChanges >= mostLiveChanges) {
        openCase.forgetLiveChanges(player.span());
        window.showNote(QObject::tr("The record of live changes was full, so the run has started again from "
                                    "the present values. Undo brings the record back."));
    }
}

void Workbench::whenRefined(std::function<void()> act) {
    if (!player.isSketching()) {
        act();
        return;
    }
    player.refine();
    auto* waiter = new QObject(&player);
    QObject::connect(
        &player, &Player::changed, waiter,
        [this, waiter, act = std::move(act)]() mutable {
            if (!player.isSketching() && act) {
                waiter->deleteLater();
                std::exchange(act, {})();
            }
        },
        Qt::QueuedConnection);
}

void installPlayback(Workbench& bench) {
    ui::MainWindow* window = &bench.window;
    Player* player = &bench.player;
    const ui::Transport* transport = &window->transport();

    QObject::connect(&bench.openCase, &OpenCase::changed, window,
                     [&bench](CaseChange change) { followCase(bench, change); });
    QObject::connect(&bench.openCase, &OpenCase::refused, window, &ui::MainWindow::showRefusal);
    QObject::connect(player, &Player::changed, window, [&bench] { showPlayer(bench); });
    QObject::connect(&window->plots(), &ui::PlotStack::painted, player, [player, window] {
        player->setCloseUp(window->plots().zoom(ui::PlotStack::spaceTimeRow).y);
    });
    QObject::connect(player, &Player::ticked, window, [&bench] { keepRunning(bench); });
    QObject::connect(player, &Player::complained, window, [window](const QString& message) {
        window->showProblem(window->units().reword(message));
    });

    QObject::connect(window, &ui::MainWindow::edited, player,
                     [&bench](const ui::CaseEdit& edit) { bench.edit(edit); });
    QObject::connect(window, &ui::MainWindow::timePicked, player, &Player::seek);
    QObject::connect(transport, &ui::Transport::playRequested, player, &Player::setPlaying);
    QObject::connect(transport, &ui::Transport::restartRequested, player, &Player::restart);
    QObject::connect(transport, &ui::Transport::stepBackRequested, player, &Player::stepBack);
    QObject::connect(transport, &ui::Transport::stepForwardRequested, player, &Player::stepForward);
    QObject::connect(transport, &ui::Transport::endRequested, player, &Player::seekToEnd);
    QObject::connect(transport, &ui::Transport::speedChosen, player, &Player::setSpeed);

    QObject::connect(&bench.jobs, &Jobs::progressed, &window->status(), &ui::StatusBar::showJob);
    QObject::connect(&bench.jobs, &Jobs::failed, window, &ui::MainWindow::showProblem);
    QObject::connect(&window->status(), &ui::StatusBar::cancelRequested, &bench.jobs, &Jobs::cancelAll);
    QObject::connect(&window->status(), &ui::StatusBar::cancelRequested, player, &Player::halt);
}

} // namespace shockscope::app
