#include "app/live/case_files.h"
#include "app/live/design_chemistry_feature.h"
#include "app/live/features.h"
#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/io/case/data_file.h"
#include "solver/io/overlay_alignment.h"
#include "solver/io/species_file.h"
#include "ui/dialogs/designer_dialog.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/panels/probe_panels.h"
#include "ui/panels/shot_panels.h"
#include "ui/values/labels.h"
#include "ui/views/plot_stack.h"
#include "ui/window/stage.h"

#include <QFileDialog>
#include <QFileInfo>
#include <QMenu>
#include <QPointer>
#include <QSettings>
#include <QVBoxLayout>

#include <fmt/format.h>

namespace shockscope::app {
namespace {

/// Keeps the measured overlays of the open case read, and runs the dialogs that bring tables in.
class Measurements : public QObject {
public:
    explicit Measurements(Workbench& bench)
        : QObject(&bench.openCase), m_bench(bench), m_form(new ui::OverlaysForm) {
        bench.window.addPanel(ui::MainWindow::Page::Probes, tr("Measured data"), m_form);
        connect(&bench.openCase, &OpenCase::changed, this, [this](CaseChange change) {
            if (change == CaseChange::Opened) {
                m_overlays.clear();
            }
            followCase();
        });
        connect(&bench.window, &ui::MainWindow::tableDropped, this, &Measurements::import);
        connect(m_form, &ui::OverlaysForm::importRequested, this, &Measurements::chooseFile);
        connect(m_form, &ui::OverlaysForm::enlargeRequested, this,
                [this] { m_bench.window.stage().enlarge(ui::View::Probes); });
        connect(m_form, &ui::OverlaysForm::alignRequested, this, &Measurements::align);
        connect(m_form, &ui::OverlaysForm::baselineRequested, this, &Measurements::matchBaseline);
        connect(m_form, &ui::OverlaysForm::reloadRequested, this, [this] {
            m_overlays.clear();
            followCase();
        });
    }

    void chooseFile() {
        auto* chooser = new QFileDialog(
            &m_bench.window, tr("Import a table"),
            QSettings()
                .value("files/importFolder", ui::toQt(m_bench.openCase.file().parent_path().string()))
                .toString());
        chooser->setAttribute(Qt::WA_DeleteOnClose);
        chooser->setFileMode(QFileDialog::ExistingFile);
        connect(chooser, &QFileDialog::fileSelected, this, &Measurements::import);
        chooser->open();
    }

private:
    /// A file is read once, however often its overlay is shifted or scaled.
    void followCase() {
        std::vector<Overlay> overlays = describeOverlays(m_bench.openCase.shown().document);
        if (overlays.empty() && m_bench.window.scene().overlays.empty()) {
            return;
        }
        std::vector<Overlay> kept;
        for (Overlay& overlay : overlays) {
            if (!overlay.problem.empty()) {
                continue;
            }
            const auto known = std::find_if(m_overlays.begin(), m_overlays.end(),
                                            [&](const Overlay& other) { return other.readsLike(overlay); });
            if (known == m_overlays.end()) {
                read(overlay);
            } else {
                overlay.curve = known->curve;
                overlay.problem = known->problem;
            }
            kept.push_back(overlay);
        }
        m_overlays = std::move(kept);
        m_bench.window.changeScene([&](ui::Scene& scene) { scene.overlays = overlays; });
        m_form->showOverlays(std::move(overlays));
    }

    void read(const Overlay& unread) {
        m_bench.jobs.start(tr("Reading %1").arg(ui::toQt(unread.name)),
                           [this, overlay = unread](Job&) mutable -> Jobs::Sequel {
                               loadCurve(overlay);
                               return [this, overlay] { receive(overlay); };
                           });
    }

    void receive(const Overlay& loaded) {
        for (Overlay& overlay : m_overlays) {
            if (overlay.readsLike(loaded)) {
                overlay = loaded;
                if (!loaded.problem.empty()) {
                    m_bench.window.showProblem(
                        tr("The case is open without its measured data. %1").arg(ui::toQt(loaded.problem)));
                }
            }
        }
        followCase();
    }

    void import(const QString& path) {
        QSettings().setValue("files/importFolder", QFileInfo(path).absolutePath());
        const std::filesystem::path file = path.toStdString();
        auto* dialog = new ui::ImportDialog(file, m_bench.openCase.shown().problem, &m_bench.window);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &ui::ImportDialog::optionsChanged, this,
                [this, dialog, file] { preview(dialog, file); });
        connect(dialog, &QDialog::accepted, this, [this, dialog] {
            const std::size_t before = m_bench.window.scene().overlays.size();
            m_bench.openCase.apply(dialog->edit());
            if (m_bench.window.scene().overlays.size() > before) {
                bringIntoView(m_bench.window.scene().overlays.back());
            }
        });
        dialog->open();
        preview(dialog, file);
    }

    /// A measured profile is drawn only while its quantity is on show.
    void bringIntoView(const Overlay& overlay) {
        if (overlay.probe.empty()) {
            ui::ViewOptions options = m_bench.window.plots().options();
            options.field = ui::fieldOf(overlay.quantity);
            m_bench.window.plots().setOptions(options);
        } else if (std::ranges::count(m_bench.window.plots().shownViews(), ui::View::SpaceTime) == 0) {
            m_bench.window.showNote(
                tr("The x–t diagram has made room for the traces. The Plots menu brings it back."));
        }
        m_bench.window.reveal(m_form);
    }

    void preview(ui::ImportDialog* asking, const std::filesystem::path& file) {
        m_bench.jobs.start(
            tr("Reading %1").arg(ui::toQt(file.filename().string())),
            [dialog = QPointer(asking), file, options = asking->options()](Job&) -> Jobs::Sequel {
                std::shared_ptr<const Table> table;
                QString problem;
                try {
                    table = std::make_shared<const Table>(readTable(file, options));
                } catch (const InputError& error) {
                    problem = ui::toQt(error.what());
                }
                return [dialog, options, table, problem] {
                    if (dialog && dialog->options() == options) {
                        table ? dialog->showTable(table) : dialog->showProblem(problem);
                    }
                };
            });
    }

    /// The case is run afresh, since the playhead may not have reached the shock.
    void align(std::size_t index) {
        m_bench.jobs.start(tr("Aligning"),
                           [this, index, overlay = m_bench.window.scene().overlays.at(index),
                            problem = m_bench.openCase.problem()](Job& job) -> Jobs::Sequel {
                               Simulation simulation(problem);
                               while (simulation.state() == RunState::Running) {
                                   if (job.cancelled()) {
                                       return {};
                                   }
                                   simulation.step();
                                   job.report(simulation.time() / problem.run.endTime);
                               }
                               return [this, index, overlay,
                                       shift = shiftToFirstShock(overlay, simulation.snapshot()->history)] {
                                   const std::vector<Overlay>& now = m_bench.window.scene().overlays;
                                   if (index < now.size() && now[index].readsLike(overlay)) {
                                       keepAligned(index, shift);
                                   }
                               };
                           });
    }

    void keepAligned(std::size_t index, double shift) {
        const std::string text = formatQuantity(shift, m_bench.window.units().of(Dimension::Time), 7);
        m_bench.openCase.apply({.name = tr("alignment"), .apply = [index, text](CaseDocument& changed) {
                                    changed.set(fmt::format("overlay.{}.shift", index), text);
                                    changed.set(fmt::format("overlay.{}.align", index), "true");
                                }});
    }

    void matchBaseline(std::size_t index) {
        const Overlay& overlay = m_bench.window.scene().overlays.at(index);
        try {
            const Dimension dimension = overlay.quantity == MeasuredQuantity::Temperature
                                            ? Dimension::None
                                            : dimensionOf(overlay.quantity);
            correct(index, "offset", offsetToFill(overlay, m_bench.openCase.problem()), dimension);
        } catch (const InputError& error) {
            m_bench.window.showProblem(ui::toQt(error.what()));
        }
    }

    void correct(std::size_t index, std::string_view key, double si, Dimension dimension) {
        m_bench.openCase.apply(
            ui::CaseEdit::set(fmt::format("overlay.{}.{}", index, key),
                              formatQuantity(si, m_bench.window.units().of(dimension), 7)));
    }

    Workbench& m_bench;

    ui::OverlaysForm* m_form;
    std::vector<Overlay> m_overlays; ///< one for each file that has been read or is being read
};

void showDesigner(Workbench& bench) {
    // It is kept, so that the next design starts from the last.
    auto* designer = bench.window.findChild<ui::DesignerDialog*>();
    if (!designer) {
        designer = new ui::DesignerDialog(ui::DisplayUnits::load(QSettings()), &bench.window);
        installDesignChemistry(bench, *designer);
        QObject::connect(designer, &ui::DesignerDialog::caseMade, &bench.openCase,
                         [&bench](const CaseDocument& document, const std::optional<FitRequest>& aim) {
                             const int before = bench.openCase.generation();
                             openNewCase(bench, document);
                             if (aim && bench.openCase.generation() != before) {
                                 startFit(bench, *aim);
                             }
                         });
    }
    const CaseDocument& document = bench.openCase.document();
    try {
        const std::optional<std::string> file = document.get("gas.species_file");
        designer->useSpeciesFile(file ? readSpeciesFile(dataFile(document.file(), *file)) : nullptr);
    } catch (const InputError& error) { // it has gone or changed since the case was read
        bench.window.showProblem(ui::toQt(error.what()));
    }
    designer->show();
    designer->raise();
}

} // namespace

void installLaboratory(Workbench& bench) {
    using enum ui::MainWindow::Page;
    bench.window.addPanel(Probes, QObject::tr("At the probes"), new ui::ProbeResultsPanel);
    bench.window.addPanel(Probes, QObject::tr("Test time"), new ui::TestTimeForm);
    auto* measurements = new Measurements(bench);
    bench.window.addPanel(Probes, QObject::tr("Probes"), new ui::ProbesForm);
    bench.window.addPanel(Probes, QObject::tr("Arrivals"), new ui::ArrivalsPanel);

    QMenu* tools = bench.window.menu(ui::MainWindow::Menu::Tools);
    tools
        ->addAction(QObject::tr("&Design a shock tube…"), QKeySequence("Ctrl+Shift+D"), &bench.openCase,
                    [&bench] { showDesigner(bench); })
        ->setObjectName("design tube");
    tools
        ->addAction(QObject::tr("&Import a table…"), QKeySequence("Ctrl+I"), measurements,
                    [measurements] { measurements->chooseFile(); })
        ->setObjectName("import table");
}

} // namespace shockscope::app
