#include "app/live/features.h"
#include "ui/dialogs/relations_dialog.h"

#include <QMenu>

namespace shockscope::app {

void installRelations(Workbench& bench) {
    ui::MainWindow* window = &bench.window;
    const auto show = [window] {
        auto* calculator = window->findChild<ui::RelationsDialog*>();
        calculator = calculator != nullptr ? calculator : new ui::RelationsDialog(window);
        calculator->show();
        calculator->raise();
        calculator->activateWindow();
    };
    window->menu(ui::MainWindow::Menu::Tools)
        ->addAction(QObject::tr("Compressible-flow re&lations…"), QKeySequence("Ctrl+M"), window, show)
        ->setObjectName("relations");
}

} // namespace shockscope::app
