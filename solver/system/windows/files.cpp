#include "solver/system/files.h"

#include "solver/system/drafts.h"

#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <array>
#include <memory>

namespace shockscope::os {
namespace {

namespace fs = std::filesystem;

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

/// Empty on failure, and then GetLastError() has the reason.
Handle openHandle(const fs::path& file, DWORD access, DWORD creation) {
    HANDLE opened = CreateFileW(file.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                nullptr, creation, FILE_ATTRIBUTE_NORMAL, nullptr);
    return {opened == INVALID_HANDLE_VALUE ? nullptr : opened, CloseHandle};
}

bool isHeldOpen(DWORD error) {
    return error == ERROR_SHARING_VIOLATION || error == ERROR_LOCK_VIOLATION;
}

std::string reasonFor(DWORD error) {
    if (isHeldOpen(error)) {
        return "another program, such as Excel, has it open; close it there, or choose another name";
    }
    std::array<wchar_t, 512> text{};
    FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, error, 0, text.data(),
                   text.size(), nullptr);
    std::string reason = fs::path(text.data()).string(); // a path converts UTF-16 to UTF-8
    reason.erase(reason.find_last_not_of(". \r\n") + 1);
    return reason.empty() ? fmt::format("error {} of Windows", error) : reason;
}

/// Virus scanners, indexers and cloud folders hold a new file for a moment, so a refusal is tried again for
/// half a second. Returns the last error, or none.
template <class Attempt>
DWORD patiently(const Attempt& attempt) {
    constexpr DWORD longestPause = 256; // ms
    for (DWORD pause = 1;; pause *= 2) {
        const DWORD error = attempt() ? ERROR_SUCCESS : GetLastError();
        if (pause > longestPause || !(isHeldOpen(error) || error == ERROR_ACCESS_DENIED)) {
            return error;
        }
        Sleep(pause);
    }
}

bool isDevice(const fs::path& file) {
    std::array<wchar_t, MAX_PATH> full{}; // of NUL and CON too, it begins as that of a pipe does
    GetFullPathNameW(file.c_str(), full.size(), full.data(), nullptr);
    return std::wstring_view(full.data()).starts_with(LR"(\\.\)");
}

fs::path followed(const fs::path& file, HANDLE opened) {
    if ((GetFileAttributesW(file.c_str()) & FILE_ATTRIBUTE_REPARSE_POINT) == 0) {
        return file;
    }
    std::wstring name(GetFinalPathNameByHandleW(opened, nullptr, 0, 0), L'\0');
    name.resize(GetFinalPathNameByHandleW(opened, name.data(), name.size(), 0));
    return name.empty() ? file : fs::path(name);
}

/// The file that a save would replace. One that is read-only or held open is refused now, before any work is
/// spent on its contents.
fs::path replaceable(const fs::path& target) {
    Handle earlier(nullptr, CloseHandle);
    const DWORD error = patiently([&] {
        earlier = openHandle(target, GENERIC_WRITE | DELETE, OPEN_EXISTING);
        return earlier != nullptr;
    });
    if (error != ERROR_SUCCESS && error != ERROR_FILE_NOT_FOUND) {
        std::error_code unknown;
        refuseToWrite(target, fs::is_directory(target, unknown) ? "it is a folder" : reasonFor(error));
    }
    return earlier ? followed(target, earlier.get()) : target;
}

std::FILE* openStream(const fs::path& file, DWORD creation, const fs::path& target) {
    Handle handle = openHandle(file, GENERIC_WRITE, creation);
    if (!handle) {
        refuseToWrite(target, reasonFor(GetLastError()));
    }
    std::FILE* stream =
        _fdopen(_open_osfhandle(reinterpret_cast<std::intptr_t>(handle.get()), _O_BINARY), "wb");
    if (stream == nullptr) {
        refuseToWrite(target, std::generic_category().message(errno));
    }
    static_cast<void>(handle.release()); // the stream owns it
    return stream;
}

} // namespace

Draft openDraft(const fs::path& target) {
    if (isDevice(target)) {
        return {.stream = openStream(target, OPEN_EXISTING, target), .target = target};
    }
    Draft draft{.target = replaceable(target)};
    draft.file = draftNameFor(draft.target);
    draft.stream = openStream(draft.file, CREATE_NEW, target);
    return draft;
}

bool reachesDisk(std::FILE* stream) {
    return _commit(_fileno(stream)) == 0;
}

void replaceFile(const fs::path& draft, const fs::path& target) {
    const DWORD error = patiently([&] {
        return MoveFileExW(draft.c_str(), target.c_str(),
                           MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
    });
    if (error != ERROR_SUCCESS) {
        replaceable(target); // a move only says "access denied" of a file that is held open
        refuseToWrite(target, reasonFor(error));
    }
}

} // namespace shockscope::os
