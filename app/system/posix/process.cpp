#include "app/system/process.h"

#include <QtGlobal>

#include <unistd.h>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

namespace shockscope::app::os {

int runProcess(int argc, char** argv, const Program& program) {
    return program({argv + 1, argv + argc});
}

bool mayHaveDisplay() {
#if defined(Q_OS_MACOS)
    return true; // its display has no name
#else
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#endif
}

const char* platformWithoutWindow() {
    return "offscreen";
}

bool errorsGoToTerminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

void keepFreedMemory() {
#if defined(__GLIBC__)
    constexpr int megabyte = 1 << 20;
    mallopt(M_TRIM_THRESHOLD, 64 * megabyte);
    mallopt(M_TOP_PAD, 16 * megabyte);
    mallopt(M_MMAP_THRESHOLD, 16 * megabyte);
#endif
}

} // namespace shockscope::app::os
