#include "app/live/run_window.h"

#include <QApplication>
#include <QMainWindow>

namespace shockscope {

int runWindow(int argc, char** argv, CaseDocument document) {
    const QApplication application(argc, argv);
    QMainWindow window;
    const CaseDocument opened = std::move(document);
    window.setWindowFilePath(QString::fromStdString(opened.file().string()));
    window.show();
    return QApplication::exec();
}

} // namespace shockscope
