#pragma once
// What the program asks of the operating system. posix/ and windows/ each have a body for it.

#include <functional>
#include <string>
#include <vector>

namespace shockscope::app::os {

using Program = std::function<int(const std::vector<std::string>& arguments)>;

/// Runs the program with its arguments in UTF-8, and with standard streams that pass UTF-8 unchanged.
int runProcess(int argc, char** argv, const Program& program);

/// Whether there may be a display to open a window on.
bool mayHaveDisplay();

/// Qt's platform plugin that draws text, and needs no display.
const char* platformWithoutWindow();

bool errorsGoToTerminal();

/// Asks the heap to hold on to freed pages, where that can be asked.
void keepFreedMemory();

} // namespace shockscope::app::os
