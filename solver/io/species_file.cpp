#include "solver/io/species_file.h"

#include "solver/errors.h"
#include "solver/io/species/cantera_yaml.h"
#include "solver/io/table/text.h"
#include "solver/model/limits.h"
#include "solver/text.h"
#include "solver/thermo/records.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <fstream>
#include <mutex>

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

thermo::SpeciesSet speciesInBytes(std::string bytes, const ImportReader& readImport) {
    const std::string text = speciesText(std::move(bytes));
    thermo::SpeciesSet species =
        looksLikeCanteraYaml(text) ? readCanteraYaml(text, readImport) : thermo::readRecords(text);
    if (species.empty()) {
        throw InputError({}, "holds no thermodynamic data in Chemkin's, NASA's or Cantera's YAML form; if a "
                             "mechanism keeps them in a second file, name that one");
    }
    if (std::ranges::none_of(species, [](const thermo::SubstancePtr& one) { return one->fault().empty(); })) {
        throw InputError({.line = species.front()->line()},
                         fmt::format("holds no species that can be used; the first is {}: {}",
                                     excerpt(species.front()->name()), species.front()->fault()));
    }
    return species;
}

/// A file as it was last read.
struct KnownSpeciesFile {
    std::string bytes;
    std::map<std::string, std::string> imports; ///< their bytes, by the names that the file calls them
    std::shared_ptr<const SpeciesFile> file;

    bool importsAreUnchanged() const {
        try {
            return std::ranges::all_of(imports, [&](const auto& one) {
                return bytesOfSpecies(findImport(file->path, one.first)) == one.second;
            });
        } catch (const InputError&) { // reading the file anew will say why
            return false;
        }
    }
};

} // namespace

thermo::SpeciesSet parseSpecies(std::string bytes) {
    return speciesInBytes(std::move(bytes), [](const std::string&) -> std::string {
        throw InputError({}, "text that is not read from a file can import nothing");
    });
}

std::shared_ptr<const SpeciesFile> readSpeciesFile(const std::filesystem::path& path) {
    constexpr std::size_t mostKnown = 4;
    static std::mutex mutex;
    static std::deque<KnownSpeciesFile> known;
    try {
        KnownSpeciesFile read{bytesOfSpecies(path)};
        const std::scoped_lock lock(mutex);
        const auto same = std::ranges::find_if(known, [&](const KnownSpeciesFile& earlier) {
            return earlier.file->path == path && earlier.bytes == read.bytes && earlier.importsAreUnchanged();
        });
        if (same != known.end()) {
            return same->file;
        }
        const auto readImport = [&](const std::string& name) {
            return speciesText(read.imports[name] = bytesOfSpecies(findImport(path, name)));
        };
        read.file =
            std::make_shared<const SpeciesFile>(SpeciesFile{path, speciesInBytes(read.bytes, readImport)});
        known.push_front(std::move(read));
        known.resize(std::min(known.size(), mostKnown));
        return known.front().file;
    } catch (const InputError& error) {
        throw InputError({.file = path.string(), .line = error.place().line}, error.reason());
    }
}

} // namespace shockscope
