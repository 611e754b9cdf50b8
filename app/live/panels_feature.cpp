#include "app/live/features.h"
#include "solver/model/nozzle.h"
#include "ui/panels/chemistry_form.h"
#include "ui/panels/contour_form.h"
#include "ui/panels/control_forms.h"
#include "ui/panels/duct_forms.h"
#include "ui/panels/gas_forms.h"
#include "ui/panels/heat_form.h"
#include "ui/panels/result_panels.h"
#include "ui/panels/shot_panels.h"
#include "ui/panels/wall_form.h"
#include "ui/views/plot_stack.h"

namespace shockscope::app {

namespace {

/// A plain tube is watched for its waves. A nozzle and a facility have results of their own.
bool isAboutWaves(const Case& problem) {
    return problem.run.dimensions == 1 && !isNozzle(problem) && problem.hardware.empty();
}

/// A case without units comes from a textbook or a paper on numerical methods.
bool isAboutMethods(const Case& problem) {
    return !problem.dimensional;
}

bool isAboutSchemes(const Case& problem) {
    return isAboutMethods(problem) && problem.run.dimensions == 1;
}

} // namespace

void installAboutPanel(Workbench& bench) {
    bench.window.addPanel(ui::MainWindow::Page::Controls, QObject::tr("What to watch"), new ui::AboutForm);
    auto* headlines = new ui::HeadlinePanel;
    headlines->setObjectName("headlines");
    bench.window.addPanel(ui::MainWindow::Page::Controls, QObject::tr("Results"), headlines);
    QObject::connect(&bench.window, &ui::MainWindow::presentationChanged, headlines,
                     &ui::HeadlinePanel::setPresenting);
}

void installStandardPanels(Workbench& bench) {
    using enum ui::MainWindow::Page;
    ui::MainWindow& window = bench.window;
    window.addPanel(Controls, QObject::tr("Parameters"), new ui::ParametersForm);
    window.addPanel(Controls, QObject::tr("Wall"), new ui::WallForm);
    window.addPanel(Controls, QObject::tr("Contour"), new ui::ContourForm(ui::ContourForm::Part::Bell));
    window.addPanel(Controls, QObject::tr("Inlet and throat"),
                    new ui::ContourForm(ui::ContourForm::Part::Inlet));
    window.addPanel(Controls, QObject::tr("Numerics"), new ui::NumericsForm, isAboutMethods);

    window.addPanel(Setup, QObject::tr("Gas"), new ui::GasForm);
    window.addPanel(Setup, QObject::tr("Chemistry"), new ui::ChemistryForm);
    window.addPanel(Setup, QObject::tr("Regions"), new ui::RegionsForm);
    window.addPanel(Setup, QObject::tr("Ends (boundary conditions)"), new ui::EndsForm);
    window.addPanel(Setup, QObject::tr("Duct"), new ui::DuctForm);
    window.addPanel(Setup, QObject::tr("Wall losses"), new ui::LossesForm);
    window.addPanel(Setup, QObject::tr("Heat"), new ui::HeatForm);

    auto* readouts = new ui::ReadoutPanel;
    QObject::connect(&window.plots(), &ui::PlotStack::cursorMoved, readouts, &ui::ReadoutPanel::showCursor);
    QObject::connect(&window.plots(), &ui::PlotStack::cursorLeft, readouts, &ui::ReadoutPanel::leaveCursor);
    window.addPanel(Results, QObject::tr("Under the cursor"), readouts);

    auto* comparison = new ui::ComparisonPanel;
    QObject::connect(comparison, &ui::ComparisonPanel::schemesChosen, &bench.player, &Player::compareWith);
    window.addPanel(Results, QObject::tr("Compare schemes"), comparison, isAboutSchemes);
    window.addPanel(Results, QObject::tr("Fronts"), new ui::FrontsPanel, isAboutWaves);
    auto* events = new ui::EventsPanel;
    QObject::connect(events, &ui::EventsPanel::interactionPicked, &window.plots(),
                     &ui::PlotStack::pickInteraction);
    window.addPanel(Results, QObject::tr("Events"), events, isAboutWaves);
}

} // namespace shockscope::app
