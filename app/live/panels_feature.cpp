#include "app/live/features.h"
#include "ui/panels/control_forms.h"
#include "ui/panels/duct_forms.h"
#include "ui/panels/gas_forms.h"
#include "ui/panels/result_panels.h"
#include "ui/views/plot_stack.h"

namespace shockscope {

void installAboutPanel(Workbench& bench) {
    bench.window.addPanel(MainWindow::Page::Controls, QObject::tr("What to watch"), new AboutForm);
}

void installStandardPanels(Workbench& bench) {
    using enum MainWindow::Page;
    MainWindow& window = bench.window;
    window.addPanel(Controls, QObject::tr("Parameters"), new ParametersForm);
    window.addPanel(Controls, QObject::tr("Numerics"), new NumericsForm);

    window.addPanel(Setup, QObject::tr("Gas"), new GasForm);
    window.addPanel(Setup, QObject::tr("Regions"), new RegionsForm);
    window.addPanel(Setup, QObject::tr("Ends"), new EndsForm);
    window.addPanel(Setup, QObject::tr("Duct"), new DuctForm);
    window.addPanel(Setup, QObject::tr("Wall losses"), new LossesForm);

    auto* readouts = new ReadoutPanel;
    QObject::connect(&window.plots(), &PlotStack::cursorMoved, readouts, &ReadoutPanel::showCursor);
    QObject::connect(&window.plots(), &PlotStack::cursorLeft, readouts, &ReadoutPanel::leaveCursor);
    window.addPanel(Results, QObject::tr("Under the cursor"), readouts);

    auto* comparison = new ComparisonPanel;
    QObject::connect(comparison, &ComparisonPanel::schemesChosen, &bench.player, &Player::compareWith);
    window.addPanel(Results, QObject::tr("Compare schemes"), comparison);
    window.addPanel(Results, QObject::tr("Fronts"), new FrontsPanel);
    window.addPanel(Results, QObject::tr("Events"), new EventsPanel);
}

} // namespace shockscope
