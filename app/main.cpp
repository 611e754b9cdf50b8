#include "app/cli/command_line.h"
#include "app/live/run_window.h"

int main(int argc, char** argv) {
    return shockscope::runCommandLine({argv + 1, argv + argc}, [argv](shockscope::CaseDocument document) {
        return shockscope::runWindow(1, argv, std::move(document)); // the arguments are ours, not Qt's
    });
}
