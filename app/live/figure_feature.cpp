#include "app/live/features.h"
#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "ui/export/figure_dialog.h"
#include "ui/views/plot_stack.h"
#include "ui/views/trace_charts.h"
#include "ui/views/trace_tabs.h"
#include "ui/window/stage.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

namespace shockscope::app {
namespace {

/// What the plots show at this moment; nothing, and a word to the user, before the first result.
std::optional<ui::SceneFigure> plotsOnShow(Workbench& bench) {
    const ui::PlotStack& plots = bench.window.plots();
    if (plots.scene().runs.empty()) {
        bench.window.showProblem(QObject::tr("There is no result to export."));
        return std::nullopt;
    }
    ui::SceneFigure shown{plots.scene(), plots.options(), plots.shownViews(), plots.zooms(),
                          ui::toQt(bench.openCase.document().text())};
    if (bench.window.stage().enlarged() == ui::View::Probes) {
        shown.views = {bench.window.traces().currentView()};
    }
    shown.scene.wallPoints.clear();
    shown.options.probeField = bench.window.traces().probeField();
    shown.options.ignitionCurve = bench.window.traces().ignitionCurve();
    shown.zooms.merge(bench.window.traces().zooms());
    return shown;
}

void openFigureDialog(QWidget* window, ui::SceneFigure shown, bool animated) {
    std::vector<ui::Figure> figures;
    std::vector<ui::SceneFigure> subjects;
    std::vector<ui::NamedViews> choices = ui::namedViews();
    const std::vector<ui::View> onShow = shown.views;
    if (std::ranges::count(choices, onShow, &ui::NamedViews::views) == 0) {
        choices.push_back({"", "The plots on show", onShow});
    }
    for (const ui::NamedViews& named : choices) {
        if (ui::hasContent(named.views.front(), shown.scene)) {
            shown.views = named.views;
            figures.push_back(ui::figureOf(std::make_shared<ui::SceneFigure>(shown)));
            figures.back().name = named.title;
            if (animated) {
                subjects.push_back(shown);
            }
        }
    }
    auto* dialog = new ui::FigureDialog(std::move(figures), std::move(subjects), window);
    if (onShow != choices.front().views) {
        dialog->chooseFigure(std::ranges::find(choices, onShow, &ui::NamedViews::views)->title);
    }
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void exportFigure(Workbench& bench) {
    if (auto shown = plotsOnShow(bench)) {
        bench.player.setPlaying(false);
        openFigureDialog(&bench.window, std::move(*shown), false);
    }
}

/// An animation shows the whole run, so any that is still under way is first computed to its end.
void exportAnimation(Workbench& bench) {
    const auto shown = plotsOnShow(bench);
    if (!shown) {
        return;
    }
    bench.player.setPlaying(false);
    bench.jobs.start(QObject::tr("Running to the end"),
                     [subject = *shown, window = &bench.window](Job& job) mutable -> Jobs::Sequel {
                         for (auto& run : subject.scene.runs) {
                             if (run->state != RunState::Running) {
                                 continue;
                             }
                             Simulation simulation(*run->problem);
                             while (simulation.state() == RunState::Running && !job.cancelled()) {
                                 simulation.step();
                                 job.report(run->clock == Clock::Time
                                                ? simulation.time() / run->problem->run.endTime
                                                : -1);
                             }
                             if (job.cancelled()) {
                                 return {};
                             }
                             run = simulation.snapshot();
                         }
                         return [subject, window] { openFigureDialog(window, subject, true); };
                     });
}

void copyPlots(Workbench& bench) {
    const auto shown = plotsOnShow(bench);
    if (!shown) {
        return;
    }
    try {
        QApplication::clipboard()->setImage(ui::figureImage(
            ui::figureOf(std::make_shared<ui::SceneFigure>(*shown)), ui::FigureDialog::rememberedStyle()));
        bench.window.showNote(QObject::tr("Copied the plots to the clipboard"));
    } catch (const InputError& error) {
        bench.window.showProblem(error.what());
    }
}

} // namespace

void installFigureExport(Workbench& bench) {
    QMenu* menu = bench.window.menu(ui::MainWindow::Menu::Export);
    const auto add = [&](const QString& text, const char* name, const QKeySequence& keys,
                         void (*act)(Workbench&)) {
        menu->addAction(text, keys, menu, [&bench, act] { bench.whenRefined([&bench, act] { act(bench); }); })
            ->setObjectName(name);
    };
    add(ui::canWriteSvg() ? QObject::tr("&Figure (PNG, SVG, PDF)…")
                          : QObject::tr("&Figure (PNG, PDF; no SVG in this build)…"),
        "export figure", QKeySequence("Ctrl+E"), exportFigure);
    add(QObject::tr("&Animation (MP4, GIF, frames)…"), "export animation", {}, exportAnimation);
    add(QObject::tr("&Copy the plots"), "copy plots", QKeySequence("Ctrl+Shift+C"), copyPlots);
}

} // namespace shockscope::app
