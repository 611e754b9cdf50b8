#include "solver/io/mechanism/mechanism_file.h"

#include "solver/io/mechanism/cantera_mechanism.h"
#include "solver/io/mechanism/chemkin_mechanism.h"
#include "solver/io/mechanism/reaction_draft.h"
#include "solver/io/species/source_files.h"
#include "solver/text.h"
#include "solver/thermo/data.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <mutex>

namespace shockscope::chemistry {
namespace {

Mechanism mechanismIn(const std::string& text, const thermo::SpeciesSet& more,
                      const ImportReader& readImport) {
    const bool isYaml = looksLikeCanteraYaml(text);
    if (isYaml && !more.empty()) {
        throw InputError({}, "holds its own thermodynamic data, so the species file would go unused; leave "
                             "that out");
    }
    Mechanism mechanism = isYaml ? readCanteraMechanism(text, readImport) : readChemkinMechanism(text, more);
    if (mechanism.reactions.empty()) {
        throw InputError({}, "has no reactions in a gas");
    }
    checkDuplicates(mechanism.reactions);
    return mechanism;
}

std::shared_ptr<const Mechanism> named(Mechanism mechanism, const std::filesystem::path& path) {
    mechanism.name = path.filename().string();
    mechanism.file = std::make_shared<const SpeciesFile>(SpeciesFile{path, mechanism.species()});
    return std::make_shared<const Mechanism>(std::move(mechanism));
}

struct KnownMechanism {
    SourceFiles sources;
    std::shared_ptr<const SpeciesFile> thermo;
    std::shared_ptr<const Mechanism> mechanism;
};

} // namespace

bool isBuiltinMechanism(std::string_view name) {
    return lowerCase(trimmed(name)) == builtinMechanismName;
}

Mechanism parseMechanism(std::string bytes, const thermo::SpeciesSet& more) {
    return mechanismIn(speciesText(std::move(bytes)), more, refuseImport);
}

std::shared_ptr<const Mechanism> readMechanism(const std::filesystem::path& path,
                                               const std::shared_ptr<const SpeciesFile>& thermo) {
    if (isBuiltinMechanism(path.string())) {
        if (thermo) {
            throw InputError({}, "the built-in mechanism has its own thermodynamic data, so the species file "
                                 "would go unused; leave that out");
        }
        static const auto builtin =
            named(parseMechanism(std::string(thermo::data::hydrogen)), builtinMechanismName);
        return builtin;
    }
    constexpr std::size_t mostKnown = 2;
    static std::mutex mutex;
    static std::deque<KnownMechanism> known;
    try {
        SourceFiles sources(path);
        const std::scoped_lock lock(mutex);
        const auto same = std::ranges::find_if(known, [&](const KnownMechanism& earlier) {
            return earlier.thermo == thermo && earlier.sources.areStill(sources);
        });
        if (same != known.end()) {
            return same->mechanism;
        }
        Mechanism read = mechanismIn(sources.text(), thermo::speciesIn(thermo), sources.importReader());
        read.thermoFile = thermo ? thermo->path : "";
        known.push_front({std::move(sources), thermo, named(std::move(read), path)});
        known.resize(std::min(known.size(), mostKnown));
        return known.front().mechanism;
    } catch (const InputError& error) {
        throw InputError({.file = path.string(), .line = error.place().line}, error.reason());
    }
}

} // namespace shockscope::chemistry
