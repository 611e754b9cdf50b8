#include "app/live/features.h"
#include "ui/dialogs/relations_dialog.h"
#include "ui/window/stage.h"

#include <QMenu>

namespace shockscope::app {

void installRelations(Workbench& bench) {
    ui::MainWindow* window = &bench.window;
    const auto show = [window] {
        auto* calculator = window->findChild<ui::RelationsDialog*>();
        // A presentation has larger type, for which the calculator is laid out anew.
        const QFont& type = window->stage().font();
        if (calculator == nullptr || calculator->font().pointSizeF() != type.pointSizeF()) {
            delete calculator;
            calculator = new ui::RelationsDialog(type, window);
        }
        calculator->show();
        calculator->raise();
        calculator->activateWindow();
    };
    window->menu(ui::MainWindow::Menu::Tools)
        ->addAction(QObject::tr("Compressible-flow re&lations…"), QKeySequence("Ctrl+M"), window, show)
        ->setObjectName("relations");
}

} // namespace shockscope::app
