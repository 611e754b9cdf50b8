#include "app/live/features.h"
#include "ui/status_bar.h"
#include "ui/transport.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_tabs.h"
#include "ui/wall_points.h"

namespace shockscope {
namespace {

/// About half a minute of dragging. A longer record would slow each move, and grow without bound.
constexpr std::size_t mostLiveChanges = 1500;

/// An edit can be live while the flow plays at the front of what has been computed. A duct that gas flows
/// through has no natural end, so there the run goes on until the flow has had time to answer.
std::optional<LiveMoment> liveMoment(const Workbench& bench) {
    const Player& player = bench.player;
    const std::optional<double> now = player.frontier();
    const bool openEnded = flowsThrough(bench.openCase.problem());
    if (!now || !(player.playing() || (openEnded && *now >= player.end()))) {
        return std::nullopt;
    }
    const bool needsTime = openEnded && player.end() - *now < 0.5 * player.span();
    return LiveMoment{*now, needsTime ? *now + player.span() : 0};
}

void showPlayer(Workbench& bench) {
    const Player& player = bench.player;
    bench.window.showRuns(player.runs(), player.scrubbedTime());
    bench.window.transport().showState(
        {player.playing(), player.isSteady(), player.playhead(), player.computed(), player.end()});
    if (bench.jobs.idle()) {
        const bool awaited = player.isBehind() && !player.playing() && player.computed() < player.playhead();
        bench.window.status().showJob(awaited ? QObject::tr("Computing") : QString(),
                                      awaited ? player.computed() / player.playhead() : 0);
    }
}

void followCase(Workbench& bench, CaseChange change) {
    bench.player.load(bench.openCase.problem(), change); // first, so that the worker starts at once
    if (change == CaseChange::Opened) {
        bench.window.plots().resetZoom();
        bench.window.traces().resetZoom();
    }
    bench.window.showCase(bench.openCase.shown());
    if (const auto points = draggableWallPoints(bench.openCase.shown());
        points != bench.window.scene().wallPoints) {
        bench.window.changeScene([&points](Scene& scene) { scene.wallPoints = points; });
    }
}

void keepRunning(Workbench& bench) {
    const Player& player = bench.player;
    const double endTime = bench.openCase.problem().run.endTime;
    if (bench.window.transport().keepsRunning() && !player.isSteady() && player.end() == endTime &&
        endTime - player.playhead() < 0.1 * player.span()) {
        bench.openCase.prolong(endTime + player.span());
    }
}

} // namespace

void Workbench::edit(const CaseEdit& change) {
    if (!openCase.apply(change, liveMoment(*this))) {
        return;
    }
    player.setPlaying(true);
    if (openCase.shown().liveChanges >= mostLiveChanges) {
        openCase.forgetLiveChanges(player.span());
        window.showNote(QObject::tr("The record of live changes was full, so the run has started again from "
                                    "the present values. Undo brings the record back."));
    }
}

void installPlayback(Workbench& bench) {
    MainWindow* window = &bench.window;
    Player* player = &bench.player;
    const Transport* transport = &window->transport();

    QObject::connect(&bench.openCase, &OpenCase::changed, window,
                     [&bench](CaseChange change) { followCase(bench, change); });
    QObject::connect(&bench.openCase, &OpenCase::refused, window, &MainWindow::showRefusal);
    QObject::connect(player, &Player::changed, window, [&bench] { showPlayer(bench); });
    QObject::connect(player, &Player::ticked, window, [&bench] { keepRunning(bench); });
    QObject::connect(player, &Player::complained, window, &MainWindow::showProblem);

    QObject::connect(window, &MainWindow::edited, player,
                     [&bench](const CaseEdit& edit) { bench.edit(edit); });
    QObject::connect(window, &MainWindow::timePicked, player, &Player::seek);
    QObject::connect(transport, &Transport::playRequested, player, &Player::setPlaying);
    QObject::connect(transport, &Transport::restartRequested, player, &Player::restart);
    QObject::connect(transport, &Transport::stepBackRequested, player, &Player::stepBack);
    QObject::connect(transport, &Transport::stepForwardRequested, player, &Player::stepForward);
    QObject::connect(transport, &Transport::endRequested, player, &Player::seekToEnd);
    QObject::connect(transport, &Transport::speedChosen, player, &Player::setSpeed);

    QObject::connect(&bench.jobs, &Jobs::progressed, &window->status(), &StatusBar::showJob);
    QObject::connect(&bench.jobs, &Jobs::failed, window, &MainWindow::showProblem);
    QObject::connect(&window->status(), &StatusBar::cancelRequested, &bench.jobs, &Jobs::cancelAll);
    QObject::connect(&window->status(), &StatusBar::cancelRequested, player, &Player::halt);
}

} // namespace shockscope
