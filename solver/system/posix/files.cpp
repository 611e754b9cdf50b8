#include "solver/system/files.h"

#include "solver/system/drafts.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace shockscope::os {

Draft openDraft(const std::filesystem::path& target) {
    Draft draft{.target = target};
    struct stat earlier{};
    const bool exists = ::stat(target.c_str(), &earlier) == 0;
    if (exists && !S_ISREG(earlier.st_mode)) {
        draft.stream = std::fopen(target.c_str(), "wbe");
    } else if (!exists || ::access(target.c_str(), W_OK) == 0) {
        if (std::error_code unreadable; exists && std::filesystem::is_symlink(target, unreadable)) {
            draft.target = std::filesystem::canonical(target);
        }
        draft.file = draftNameFor(draft.target);
        draft.stream = std::fopen(draft.file.c_str(), "wbxe");
        if (draft.stream != nullptr && exists) {
            ::fchmod(::fileno(draft.stream), earlier.st_mode);
        }
    }
    if (draft.stream == nullptr) {
        refuseToWrite(draft.target, std::generic_category().message(errno));
    }
    return draft;
}

bool reachesDisk(std::FILE* stream) {
    return ::fsync(::fileno(stream)) == 0;
}

void replaceFile(const std::filesystem::path& draft, const std::filesystem::path& target) {
    if (std::rename(draft.c_str(), target.c_str()) != 0) {
        refuseToWrite(target, std::generic_category().message(errno));
    }
}

} // namespace shockscope::os
