#include "solver/io/species/source_files.h"

#include "solver/errors.h"
#include "solver/io/table/text.h"
#include "solver/model/limits.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

namespace shockscope {
namespace {

std::string bytesOfSpecies(const std::filesystem::path& path) {
    std::error_code unknown;
    if (const auto status = std::filesystem::status(path, unknown);
        exists(status) && !is_regular_file(status)) {
        throw InputError({},
                         "is not a plain file"); // a case is read again at every edit, which a pipe cannot be
    }
    std::ifstream stream(path, std::ios::binary);
    std::string bytes;
    std::array<char, 16384> block{};
    while (stream && bytes.size() <= limits::mostSpeciesBytes) {
        stream.read(block.data(), block.size());
        bytes.append(block.data(), stream.gcount());
    }
    if (!stream && !stream.eof()) {
        throw InputError({}, "cannot be read: " + std::generic_category().message(errno));
    }
    return bytes;
}

/// Beside the file that asks for it, or where Cantera keeps its own.
std::filesystem::path findImport(const std::filesystem::path& importer, const std::string& name) {
    const char separator = std::filesystem::path::preferred_separator == '/' ? ':' : ';';
    const char* const listed = std::getenv("CANTERA_DATA");
    std::vector<std::filesystem::path> folders{importer.parent_path()};
    for (const std::string_view folder : split(listed != nullptr ? listed : "", separator)) {
        if (!folder.empty()) {
            folders.emplace_back(folder);
        }
    }
    folders.insert(folders.end(), {"/usr/local/share/cantera/data", "/usr/share/cantera/data"});
    for (const std::filesystem::path& folder : folders) {
        if (std::error_code unknown; std::filesystem::exists(folder / name, unknown)) {
            return folder / name;
        }
    }
    throw InputError({}, "no such file; put it beside this one, or name its folder in CANTERA_DATA");
}

} // namespace

std::string speciesText(std::string bytes) {
    if (bytes.size() > limits::mostSpeciesBytes) {
        throw InputError(
            {}, fmt::format("is larger than {} MiB, the limit for species", limits::mostSpeciesBytes >> 20));
    }
    try {
        return tabular::decode(std::move(bytes), {}).utf8;
    } catch (const InputError&) {
        throw InputError({}, "is not plain text");
    }
}

std::string refuseImport(const std::string& /*name*/) {
    throw InputError({}, "text that is not read from a file can import nothing");
}

SourceFiles::SourceFiles(std::filesystem::path path)
    : m_path(std::move(path)), m_bytes(bytesOfSpecies(m_path)) {}

ImportReader SourceFiles::importReader() {
    return [this](const std::string& name) {
        return speciesText(m_imports[name] = bytesOfSpecies(findImport(m_path, name)));
    };
}

bool SourceFiles::areStill(const SourceFiles& now) const {
    try {
        return m_path == now.m_path && m_bytes == now.m_bytes &&
               std::ranges::all_of(m_imports, [&](const auto& one) {
                   return bytesOfSpecies(findImport(m_path, one.first)) == one.second;
               });
    } catch (const InputError&) { // reading the file anew will say why
        return false;
    }
}

} // namespace shockscope
