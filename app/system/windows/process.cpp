#include "app/system/process.h"

#include <QString>

#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <array>
#include <cstdio>
#include <filesystem>

namespace shockscope::app::os {
namespace {

/// Those that main() is given have lost every letter that the system's code page lacks.
std::vector<std::string> argumentsInUtf8() {
    int count = 0;
    wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) {
        arguments.push_back(QString::fromWCharArray(words[i]).toStdString());
    }
    LocalFree(words);
    return arguments;
}

HANDLE handleOf(std::FILE* stream) {
    return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
}

bool leadsSomewhere(std::FILE* stream) {
    return _fileno(stream) >= 0 && GetFileType(handleOf(stream)) != FILE_TYPE_UNKNOWN;
}

/// The window's executable starts with no console, and with only those streams that were redirected. It
/// borrows the console that it was started from. Without one, errors go to a temporary file, and then this
/// returns true.
bool connectStreams() {
    const bool hasOutput = leadsSomewhere(stdout);
    const bool hasErrors = leadsSomewhere(stderr);
    const bool hasConsole = !(hasOutput && hasErrors) && AttachConsole(ATTACH_PARENT_PROCESS) != 0;
    const wchar_t* device = hasConsole ? L"CONOUT$" : L"NUL";
    if (!hasOutput) {
        _wfreopen(device, L"w+", stdout);
    }
    if (hasErrors) {
        return false;
    }
    std::error_code unknown;
    const auto log = std::filesystem::temp_directory_path(unknown) /
                     ("shockscope-" + std::to_string(GetCurrentProcessId()) + ".txt");
    const bool logs =
        !hasConsole && _wfreopen(log.c_str(), L"w+D", stderr) != nullptr; // D deletes it on closing
    if (!logs) {
        _wfreopen(device, L"w+", stderr);
    }
    return logs;
}

void showLoggedErrors() {
    std::array<char, 2000> text{};
    std::rewind(stderr);
    const std::size_t size = std::fread(text.data(), 1, text.size(), stderr);
    if (size > 0) {
        const QString message = QString::fromUtf8(text.data(), static_cast<qsizetype>(size));
        MessageBoxW(nullptr, message.toStdWString().c_str(), L"Shockscope", MB_ICONERROR);
    }
}

} // namespace

int runProcess(int /*argc*/, char** /*argv*/, const Program& program) {
    const bool logsErrors = connectStreams();
    for (std::FILE* stream : {stdout, stderr}) {
        _setmode(_fileno(stream), _O_BINARY); // or a case with CR LF would be shown with CR CR LF
    }
    std::setvbuf(stderr, nullptr, _IONBF, 0);
    const int status = program(argumentsInUtf8());
    if (status != 0 && logsErrors) {
        showLoggedErrors();
    }
    return status;
}

bool mayHaveDisplay() {
    return true;
}

const char* platformWithoutWindow() {
    return "windows"; // "offscreen" does not know the system's fonts
}

bool errorsGoToTerminal() {
    DWORD mode = 0;
    return GetConsoleMode(handleOf(stderr), &mode) != 0;
}

void keepFreedMemory() {}

} // namespace shockscope::app::os
