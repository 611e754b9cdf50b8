#include "app/live/run_window.h"

#include "app/live/recovery.h"
#include "solver/version.h"
#include "ui/window/appearance.h"

#include <QApplication>
#include <QFile>
#include <QSettings>
#include <QStandardPaths>

namespace shockscope::app {

int runWindow(int argc, char** argv, CaseDocument document) {
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("shockscope");
    QApplication::setApplicationName("shockscope");
    QApplication::setApplicationVersion(ui::toQt(version()));
    QApplication::setDesktopFileName("shockscope");
    if (const QString icon = ":/shockscope.svg";
        QFile::exists(icon)) { // Windows takes that of the executable
        QApplication::setWindowIcon(QIcon(icon));
    }
    ui::setAppearance(ui::chosenAppearance());

    Workbench bench(std::move(document));
    Recovery recovery(bench, QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery");
    QSettings settings;
    bench.window.restoreLayout(settings);
    bench.window.show();
    QTimer::singleShot(0, &recovery, &Recovery::offer);
    const int status = QApplication::exec();
    bench.window.saveLayout(settings);
    return status;
}

} // namespace shockscope::app
