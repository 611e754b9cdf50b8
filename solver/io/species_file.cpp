#include "solver/io/species_file.h"

#include "solver/errors.h"
#include "solver/io/species/source_files.h"
#include "solver/text.h"
#include "solver/thermo/records.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <mutex>

namespace shockscope {
namespace {

thermo::SpeciesSet speciesInText(const std::string& text, const ImportReader& readImport) {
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
    SourceFiles sources;
    std::shared_ptr<const SpeciesFile> file;
};

} // namespace

thermo::SpeciesSet parseSpecies(std::string bytes) {
    return speciesInText(speciesText(std::move(bytes)), refuseImport);
}

std::shared_ptr<const SpeciesFile> readSpeciesFile(const std::filesystem::path& path) {
    constexpr std::size_t mostKnown = 4;
    static std::mutex mutex;
    static std::deque<KnownSpeciesFile> known;
    try {
        KnownSpeciesFile read{SourceFiles(path)};
        const std::scoped_lock lock(mutex);
        const auto same = std::ranges::find_if(
            known, [&](const KnownSpeciesFile& earlier) { return earlier.sources.areStill(read.sources); });
        if (same != known.end()) {
            return same->file;
        }
        read.file = std::make_shared<const SpeciesFile>(
            SpeciesFile{path, speciesInText(read.sources.text(), read.sources.importReader())});
        known.push_front(std::move(read));
        known.resize(std::min(known.size(), mostKnown));
        return known.front().file;
    } catch (const InputError& error) {
        throw InputError({.file = path.string(), .line = error.place().line}, error.reason());
    }
}

} // namespace shockscope
