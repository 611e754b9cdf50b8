#include "solver/io/atomic_file.h"

#include "solver/system/drafts.h"
#include "solver/system/files.h"

#include <cerrno>
#include <utility>

namespace shockscope {

AtomicFile::AtomicFile(std::filesystem::path target) : m_target(std::move(target)) {
    os::Draft draft = os::openDraft(m_target);
    m_target = std::move(draft.target);
    m_draft = std::move(draft.file);
    m_stream = draft.stream;
}

AtomicFile::~AtomicFile() {
    if (m_stream != nullptr) {
        std::fclose(m_stream);
    }
    if (!m_draft.empty()) {
        std::error_code ignored;
        std::filesystem::remove(m_draft, ignored);
    }
}

void AtomicFile::write(std::string_view bytes) {
    if (m_memory != nullptr) {
        m_memory->append(bytes);
    } else if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), m_stream) != bytes.size()) {
        fail();
    }
}

void AtomicFile::finish() {
    if (m_stream == nullptr) {
        return;
    }
    if (std::fflush(m_stream) != 0 || (!m_draft.empty() && !os::reachesDisk(m_stream)) ||
        std::fclose(std::exchange(m_stream, nullptr)) != 0) {
        fail();
    }
}

void AtomicFile::commit() {
    finish();
    if (!m_draft.empty()) {
        os::replaceFile(m_draft, m_target);
    }
    m_draft.clear();
}

void AtomicFile::fail() const {
    os::refuseToWrite(m_target, std::generic_category().message(errno));
}

void writeAtomically(const std::filesystem::path& file, std::string_view bytes) {
    AtomicFile output(file);
    output.write(bytes);
    output.commit();
}

void makeFolder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw InputError({.file = folder.string()}, "cannot be made a folder: " + error.message());
    }
}

} // namespace shockscope
