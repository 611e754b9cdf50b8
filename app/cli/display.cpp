#include "app/cli/display.h"

#include "app/cli/case_commands.h"
#include "app/system/process.h"
#include "solver/model/limits.h"
#include "solver/schemes/table.h"
#include "ui/plane/plane_values.h"

#include <QCoreApplication>
#include <QFileInfo>

#include <fmt/format.h>

namespace shockscope::app {
namespace {

ExitStatus runWithoutWindow(const CaseDocument& document) {
    namespace fs = std::filesystem;
    fmt::print(stderr, "There is no display to open the window on, so the case runs without it.\n");
    const bool mayWriteHere = QFileInfo(".").isWritable();
    return runIntoFolder(document,
                         mayWriteHere
                             ? fs::current_path() / "shockscope-results"
                             : fs::temp_directory_path() /
                                   fmt::format("shockscope-results-{}", QCoreApplication::applicationPid()),
                         false);
}

// Qt aborts if the display that is named does not answer, and a message handler is the only way in before it
// does.
const CaseDocument* caseForWindow = nullptr;
QtMessageHandler ordinaryHandler = nullptr;

void catchDeadDisplay(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (type != QtFatalMsg || !message.contains("platform plugin")) {
        ordinaryHandler(type, context, message);
        return;
    }
    const ExitStatus status = reportingErrors([] { return runWithoutWindow(*caseForWindow); });
    std::fflush(stdout);
    std::_Exit(static_cast<int>(status));
}

} // namespace

ExitStatus openWindowOrRun(const CaseDocument& document, const WindowOpener& openWindow) {
    if (!os::mayHaveDisplay()) {
        return runWithoutWindow(document);
    }
    const Case problem = document.resolve();
    requireScheme(problem);
    ui::requireRoomInWindow(problem);
    if (problem.run.cells > limits::mostCellsInWindow) {
        throw InputError(document.place("run.cells"),
                         fmt::format("the window takes at most {} cells; `shockscope run` takes {}",
                                     limits::mostCellsInWindow, limits::mostCells));
    }
    caseForWindow = &document;
    ordinaryHandler = qInstallMessageHandler(catchDeadDisplay);
    const int status = openWindow(document);
    qInstallMessageHandler(ordinaryHandler);
    return static_cast<ExitStatus>(status);
}

} // namespace shockscope::app
