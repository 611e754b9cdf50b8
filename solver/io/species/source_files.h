#pragma once
// The files that species and mechanisms are read from. All throw InputError, with the reason alone.

#include "solver/io/species/cantera_yaml.h"

#include <filesystem>

namespace shockscope {

/// In UTF-8, from any encoding.
std::string speciesText(std::string bytes);

/// The ImportReader of text that has no file.
[[noreturn]] std::string refuseImport(const std::string& name);

/// A file and those that it imports, as they were when they were read.
class SourceFiles {
public:
    SourceFiles() = default;
    explicit SourceFiles(std::filesystem::path path);

    std::string text() const { return speciesText(m_bytes); }
    /// It refers to this object.
    ImportReader importReader();

    /// Whether `now` is the same file, and neither it nor an import has changed.
    bool areStill(const SourceFiles& now) const;

private:
    std::filesystem::path m_path;
    std::string m_bytes;
    std::map<std::string, std::string> m_imports; ///< their bytes, by the names that the file calls them
};

} // namespace shockscope
