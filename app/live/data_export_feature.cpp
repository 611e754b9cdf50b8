#include "app/live/case_files.h"
#include "app/live/features.h"
#include "solver/analysis/results/wall_heat.h"
#include "solver/analysis/results/wall_ignition.h"
#include "solver/analysis/running/marched_field.h"
#include "solver/io/run_files.h"
#include "solver/plane/grid.h"
#include "solver/plane/layout.h"
#include "ui/values/doubts.h"

#include <QFileDialog>
#include <QMenu>

#include <algorithm>

namespace shockscope::app {
namespace {

namespace fs = std::filesystem;

struct DataExport {
    DataFile kind;
    const char* text;
    bool (*applies)(const Case&) = nullptr; ///< null if it always does
};

bool hasRealGas(const Case& problem) {
    return std::ranges::any_of(problem.regions, &Gas::isReal, &Region::gas);
}

bool isAlongALine(const Case& problem) {
    return !plane::isPlane(problem);
}

bool hasPistons(const Case& problem) {
    return !problem.hardware.pistons.empty() || isPiston(problem.surroundings.left) ||
           isPiston(problem.surroundings.right);
}

constexpr DataExport dataExports[] = {
    {DataFile::Profile, "&Profile at the time shown (CSV)…"},
    {DataFile::Composition, "Co&mposition at the time shown (CSV)…", hasRealGas},
    {DataFile::Ignition, "&Ignition at the end wall (CSV)…", hasWallIgnition},
    {DataFile::Plane, "Field in the pla&ne at the time shown (CSV)…", plane::isPlane},
    {DataFile::PlaneVtk, "Field in the plane for ParaView (VT&K)…", plane::isPlane},
    {DataFile::Wall, "&Wall pressure at the time shown (CSV)…", plane::isPlane},
    {DataFile::HeatFlux, "Heat flux alon&g the wall (CSV)…", hasWallHeat},
    {DataFile::Altitude, "Thrust against altit&ude (CSV)…", hasJetPicture},
    {DataFile::Field, "&x–t field (CSV)…"},
    {DataFile::FieldVtk, "x–t field for ParaView (&VTK)…"},
    {DataFile::Fronts, "F&ront paths (CSV)…"},
    {DataFile::Events, "&Events (CSV)…"},
    {DataFile::Probes, "Pro&bes (CSV)…"},
    {DataFile::Shock, "Speed of the s&hock (CSV)…", isAlongALine},
    {DataFile::Pistons, "Paths of the pis&tons (CSV)…", hasPistons},
    {DataFile::Residuals, "Re&siduals (CSV)…"},
};

/// The screen and the record hold fewer points than a fine mesh has, so an earlier profile is computed again.
/// Null if cancelled.
std::shared_ptr<const Snapshot> replayed(const Case& problem, long steps, Job& job) {
    Simulation simulation(problem, plane::executionFor(problem));
    while (simulation.steps() < steps && simulation.state() == RunState::Running) {
        if (job.cancelled()) {
            return nullptr;
        }
        simulation.step();
        job.report(static_cast<double>(simulation.steps()) / steps);
    }
    return simulation.snapshot();
}

/// What is on show at the moment of asking. The run may play on while the user picks a file.
struct Moment {
    CaseDocument document;
    std::shared_future<Snapshots> whole;
    std::shared_ptr<const Frame> frame;
};

std::optional<Moment> holdMoment(Workbench& bench) {
    bench.player.setPlaying(false);
    if (bench.player.runs().empty()) {
        bench.window.showProblem(QObject::tr("There is no result to export."));
        return std::nullopt;
    }
    const ui::Scene& scene = bench.window.scene();
    return Moment{bench.openCase.document(), bench.player.wholeSnapshots().share(),
                  scene.time ? scene.shownFrame() : nullptr};
}

Jobs::Sequel noteOfExport(ui::MainWindow* window, const fs::path& path) {
    return [window, path] { window->showNote(QObject::tr("Wrote %1").arg(ui::toQt(path.string()))); };
}

void exportFile(Workbench& bench, DataFile kind) {
    const std::optional<Moment> moment = holdMoment(bench);
    if (!moment) {
        return;
    }
    const QString name = fileStem(bench.openCase) + "-" + ui::toQt(fileName(kind));
    const fs::path file = askWhereToSave(&bench.window, QObject::tr("Export data"), name,
                                         QObject::tr("Data (*.%1)").arg(QFileInfo(name).suffix()))
                              .toStdString();
    const fs::path companion = file.empty() ? file : companionOf(bench, file);
    if (companion.empty()) {
        return;
    }
    bench.jobs.start(QObject::tr("Exporting"), [=, window = &bench.window](Job& job) -> Jobs::Sequel {
        std::shared_ptr<const Snapshot> run = moment->whole.get().at(0);
        const bool isOfOneTime = kind == DataFile::Profile || kind == DataFile::Plane ||
                                 kind == DataFile::PlaneVtk || kind == DataFile::Wall ||
                                 kind == DataFile::Composition;
        const Frame* frame = isOfOneTime ? moment->frame.get() : nullptr;
        if (frame != nullptr && run->clock == Clock::Time) {
            run = replayed(*run->problem, std::exchange(frame, nullptr)->step, job);
        }
        if (job.cancelled()) {
            return {};
        }
        writeDataFile(file, kind, *run, frame);
        writeCaseAsRun(companion, moment->document);
        return noteOfExport(window, file);
    });
}

void exportFolder(Workbench& bench) {
    const std::optional<Moment> moment = holdMoment(bench);
    if (!moment) {
        return;
    }
    const fs::path folder = askWhereToSave(&bench.window, QObject::tr("Name a new folder for the results"),
                                           fileStem(bench.openCase) + "-results", {})
                                .toStdString();
    if (!folder.empty() && mayReplace(&bench.window, folder / "case.toml")) {
        bench.jobs.start(QObject::tr("Exporting"),
                         [=, window = &bench.window, checked = bench.window.scene().checked](Job&) {
                             const Snapshot& run = *moment->whole.get().at(0);
                             const bool isChecked = checked && checked->time == run.latest->time;
                             writeRunFolder(folder, moment->document, run, true,
                                            isChecked ? std::optional(checked->check) : std::nullopt);
                             return noteOfExport(window, folder);
                         });
    }
}

} // namespace

void installDataExport(Workbench& bench) {
    QMenu* menu = bench.window.menu(ui::MainWindow::Menu::Export);
    menu->addSeparator();
    for (const DataExport& entry : dataExports) {
        QAction* action = menu->addAction(QObject::tr(entry.text), menu, [&bench, &entry] {
            bench.whenRefined([&bench, &entry] { exportFile(bench, entry.kind); });
        });
        action->setObjectName("export " + ui::toQt(fileName(entry.kind)));
        if (entry.applies != nullptr) {
            QObject::connect(&bench.openCase, &OpenCase::changed, action, [&bench, &entry, action] {
                action->setVisible(entry.applies(bench.openCase.problem()));
            });
        }
        if (entry.kind == DataFile::Profile) {
            action->setShortcut(Qt::CTRL | Qt::Key_D);
        }
    }
    menu->addAction(QObject::tr("A&ll data into a folder…"), menu,
                    [&bench] { bench.whenRefined([&bench] { exportFolder(bench); }); })
        ->setObjectName("export all");
}

} // namespace shockscope::app
