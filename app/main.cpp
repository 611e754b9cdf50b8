#include "app/cli/command_line.h"
#include "app/live/run_window.h"
#include "app/system/process.h"

int main(int argc, char** argv) {
    using namespace shockscope;
    return app::os::runProcess(argc, argv, [argv](const std::vector<std::string>& arguments) {
        return app::runCommandLine(arguments, [argv](CaseDocument document) {
            return app::runWindow(1, argv, std::move(document)); // the arguments are ours, not Qt's
        });
    });
}
