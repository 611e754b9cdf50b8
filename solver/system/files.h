#pragma once
// What an atomic save asks of the operating system. posix/ and windows/ each have a body for it.

#include <cstdio>
#include <filesystem>

namespace shockscope::os {

struct Draft {
    std::FILE* stream = nullptr;  ///< the caller closes it
    std::filesystem::path file;   ///< empty for a pipe or a device, which is written to and never replaced
    std::filesystem::path target; ///< the file itself, if the name given was a link to it
};

/// Opens a new file beside `target`. Throws InputError if the target could not be replaced by it.
Draft openDraft(const std::filesystem::path& target);

/// Waits until what was flushed to the stream is on the disk. On failure, errno has the reason.
bool reachesDisk(std::FILE* stream);

/// Puts `draft` in the place of `target` in one step, or throws InputError and leaves both as they were.
void replaceFile(const std::filesystem::path& draft, const std::filesystem::path& target);

} // namespace shockscope::os
