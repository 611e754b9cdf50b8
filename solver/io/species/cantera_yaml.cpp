// Which species a file of Cantera's means: its phases, their imports and their elements.

#include "solver/io/species/cantera_yaml.h"

#include "solver/errors.h"
#include "solver/io/species/cantera_species.h"
#include "solver/model/units.h"
#include "solver/text.h"
#include "solver/thermo/records.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace shockscope {
namespace {

using thermo::SpeciesRecord;

constexpr std::size_t mostYamlSpecies = 100'000; // aliases could repeat a few lines without end

/// The reactions are most of a mechanism, and cost the parser far more than their size. Their lines stay,
/// empty.
std::string withoutReactions(std::string_view text) {
    std::string kept;
    bool skips = false;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(line.size());
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
        if (line.find_first_not_of(" \t-#") == 0) {
            skips = trimmed(line) == "reactions:";
        }
        kept.append(skips ? "" : line) += '\n';
    }
    return kept;
}

/// The lists of one file, by the names of their sections.
struct YamlSections {
    std::vector<std::pair<std::string, std::vector<SpeciesRecord>>> species;
    thermo::Atoms atomicWeights;

    explicit YamlSections(const YAML::Node& root) {
        if (!root.IsMap()) {
            return;
        }
        for (const auto& section : root) {
            if (section.second.IsSequence()) {
                readList(section.first.Scalar(), section.second, YamlUnits().within(root));
            }
        }
    }

private:
    void readList(const std::string& name, const YAML::Node& list, YamlUnits units) {
        std::vector<SpeciesRecord> records;
        for (const YAML::Node& entry : list) {
            if (++m_entries > mostYamlSpecies) {
                refuseNode(list, fmt::format("a file may hold at most {} species", mostYamlSpecies));
            }
            if (!entry.IsMap()) {
                continue;
            }
            if (entry.size() == 1 && entry["units"]) { // they hold for the rest of the list
                units = units.within(entry);
            } else if (entry["atomic-weight"]) {
                atomicWeights[lowerCase(wordAt(entry, "symbol"))] =
                    parseNumber(wordAt(entry, "atomic-weight")).value_or(0);
            } else if (name == "species" || (name != "phases" && entry["composition"])) {
                records.push_back(readYamlSpecies(entry, units));
            }
        }
        species.emplace_back(name, std::move(records));
    }

    std::size_t m_entries = 0;
};

/// Species that a phase takes from one section.
struct SpeciesSource {
    YAML::Node node;
    std::string file; ///< empty for the phase's own
    std::string section = "species";
    std::optional<std::vector<std::string>> names = std::nullopt; ///< nothing for all
};

std::vector<std::string> scalarsOf(const YAML::Node& list) {
    std::vector<std::string> words;
    for (const YAML::Node& word : list) {
        if (word.IsScalar()) {
            words.push_back(excerpt(word.Scalar()));
        }
    }
    return words;
}

std::vector<SpeciesSource> sourcesOf(const YAML::Node& phase) {
    const YAML::Node list = phase["species"];
    if (!list || !list.IsSequence()) {
        return {{phase, ""}};
    }
    if (list.size() == 0 || !list[0].IsMap()) {
        return {{list, "", "species", scalarsOf(list)}};
    }
    std::vector<SpeciesSource> sources;
    for (const YAML::Node& entry : list) {
        constexpr std::size_t mostSources = 100;
        if (!entry.IsMap() || entry.size() != 1 || sources.size() == mostSources) {
            refuseNode(list,
                       fmt::format("a phase takes its species from at most {} sections, each written as "
                                   "\"- gri30.yaml/species: [H2, O2]\"",
                                   mostSources));
        }
        const std::string path = entry.begin()->first.Scalar();
        const YAML::Node names = entry.begin()->second;
        const std::size_t slash = path.rfind('/');
        sources.push_back({entry, slash == std::string::npos ? "" : path.substr(0, slash),
                           path.substr(slash + 1),
                           names.IsSequence() ? std::optional(scalarsOf(names)) : std::nullopt});
    }
    return sources;
}

/// By preference. The species of a dense gas have the data of its ideal limit.
constexpr std::array<std::string_view, 4> gasPhaseModels{"ideal-gas", "plasma", "redlich-kwong",
                                                         "peng-robinson"};

bool isGasPhase(const YAML::Node& phase) {
    return std::ranges::count(gasPhaseModels, lowerCase(wordAt(phase, "thermo"))) > 0;
}

/// Drops the species that hold an element which the phase does not, if it asks for that.
void skipUndeclaredElements(const YAML::Node& phase, std::vector<SpeciesRecord>& records) {
    if (lowerCase(wordAt(phase, "skip-undeclared-elements")) != "true" || !phase["elements"] ||
        !phase["elements"].IsSequence()) {
        return;
    }
    std::set<std::string> declared;
    const auto declare = [&](const YAML::Node& list) {
        std::ranges::transform(scalarsOf(list), std::inserter(declared, declared.end()), lowerCase);
    };
    declare(phase["elements"]);
    for (const YAML::Node& entry : phase["elements"]) {
        if (entry.IsMap() && entry.size() == 1 && entry.begin()->second.IsSequence()) {
            declare(entry.begin()->second);
        }
    }
    std::erase_if(records, [&](const SpeciesRecord& record) {
        return std::ranges::any_of(record.atoms,
                                   [&](const auto& atom) { return !declared.contains(atom.first); });
    });
}

class PhaseReader {
public:
    PhaseReader(const YAML::Node& root, const ImportReader& readImport)
        : m_phases(root.IsMap() && root["phases"] && root["phases"].IsSequence() ? root["phases"]
                                                                                 : YAML::Node()),
          m_own(root), m_readImport(readImport) {}

    std::vector<SpeciesRecord> read() {
        const std::optional<YAML::Node> gas = gasPhaseOf(m_phases);
        std::vector<SpeciesRecord> records;
        for (const SpeciesSource& source : gas ? sourcesOf(*gas) : std::vector<SpeciesSource>()) {
            take(source, records);
        }
        if (gas) {
            skipUndeclaredElements(*gas, records);
        }
        addTheRest(records);
        for (SpeciesRecord& record : records) {
            record.atomicWeights.insert(m_own.atomicWeights.begin(), m_own.atomicWeights.end());
        }
        return records;
    }

private:
    YamlSections imported(const SpeciesSource& source) const {
        try {
            return YamlSections(YAML::Load(withoutReactions(m_readImport(source.file))));
        } catch (const std::runtime_error& error) { // ours or the parser's
            const std::string names =
                source.names ? excerpt(fmt::format("{}", fmt::join(*source.names, ", "))) : "species";
            refuseNode(source.node, fmt::format("the gas takes {} from {}: {}", names, excerpt(source.file),
                                                error.what()));
        }
    }

    void take(const SpeciesSource& source, std::vector<SpeciesRecord>& records) {
        if (!source.file.empty() && !m_imports.contains(source.file)) {
            m_imports.emplace(source.file, imported(source));
        }
        const YamlSections& file = source.file.empty() ? m_own : m_imports.at(source.file);
        const std::string where = source.file.empty() ? "this file" : excerpt(source.file);
        const auto section =
            std::ranges::find(file.species, source.section, [](const auto& one) { return one.first; });
        if (section == file.species.end()) {
            refuseNode(source.node, fmt::format("{} has no section \"{}\"", where, excerpt(source.section)));
        }
        const std::size_t first = records.size();
        if (!source.names) {
            records.insert(records.end(), section->second.begin(), section->second.end());
        }
        for (const std::string& name : source.names.value_or(std::vector<std::string>())) {
            const auto found = std::ranges::find(section->second, name, &SpeciesRecord::name);
            if (found == section->second.end()) {
                refuseNode(source.node,
                           fmt::format("the gas holds {}, which {} does not define", name, where));
            }
            records.push_back(*found);
        }
        for (std::size_t i = first; i < records.size() && !source.file.empty(); ++i) {
            records[i].line = source.node.Mark().line + 1;
            records[i].atomicWeights = file.atomicWeights;
            records[i].fault =
                records[i].fault.empty() ? "" : fmt::format("in {}, {}", where, records[i].fault);
        }
        if (records.size() > mostYamlSpecies) {
            refuseNode(source.node, fmt::format("a phase may hold at most {} species", mostYamlSpecies));
        }
    }

    /// The file's species that its gas does not hold. A file with no phase is a database, all of use.
    void addTheRest(std::vector<SpeciesRecord>& records) const {
        std::set<std::string> taken;
        std::ranges::transform(records, std::inserter(taken, taken.end()), &SpeciesRecord::name);
        const std::set<std::string> condensed = condensedNames();
        for (const auto& [section, list] : m_own.species) {
            for (SpeciesRecord record : list) {
                if (taken.contains(record.name)) {
                    continue;
                }
                const std::string name = lowerCase(record.name);
                if (condensed.contains(record.name) || name.ends_with("(l)") || name.ends_with("(cr)") ||
                    name.ends_with("(gr)")) {
                    thermo::condense(record);
                }
                record.isProduct = m_phases.size() == 0;
                records.push_back(std::move(record));
            }
        }
    }

    /// Of the file's own species that a liquid, a solid or a surface holds.
    std::set<std::string> condensedNames() const {
        std::set<std::string> names;
        for (const YAML::Node& phase : m_phases) {
            if (!phase.IsMap() || isGasPhase(phase)) {
                continue;
            }
            for (const SpeciesSource& source : sourcesOf(phase)) {
                const auto section = std::ranges::find(m_own.species, source.section,
                                                       [](const auto& one) { return one.first; });
                if (source.names) {
                    names.insert(source.names->begin(), source.names->end());
                } else if (source.file.empty() && section != m_own.species.end()) {
                    std::ranges::transform(section->second, std::inserter(names, names.end()),
                                           &SpeciesRecord::name);
                }
            }
        }
        return names;
    }

    const YAML::Node m_phases;
    YamlSections m_own;
    std::map<std::string, YamlSections> m_imports;
    const ImportReader& m_readImport;
};

} // namespace

std::optional<YAML::Node> gasPhaseOf(const YAML::Node& phases) {
    for (const std::string_view model : gasPhaseModels) {
        for (const YAML::Node& phase : phases) {
            if (lowerCase(wordAt(phase, "thermo")) == model) {
                return phase;
            }
        }
    }
    return std::nullopt;
}

bool looksLikeCanteraYaml(std::string_view text) {
    // Chemkin's files may say anything after an exclamation mark.
    for (std::size_t begin = 0; begin < text.size();) {
        const std::size_t end = std::min(text.find_first_of("\r\n", begin), text.size());
        const std::string_view line = text.substr(begin, end - begin);
        const std::string_view data = line.substr(0, line.find('!'));
        if (data.find("composition:") != std::string_view::npos || data.starts_with("phases:")) {
            return true;
        }
        begin = end + 1;
    }
    return false;
}

thermo::SpeciesSet readCanteraYaml(std::string_view text, const ImportReader& readImport) {
    try {
        thermo::SpeciesSet found;
        std::ranges::transform(PhaseReader(YAML::Load(withoutReactions(text)), readImport).read(),
                               std::back_inserter(found), thermo::substanceOf);
        return found;
    } catch (const YAML::Exception& error) {
        throw InputError({.line = error.mark.line + 1}, "is not valid YAML: " + excerpt(error.msg));
    }
}

} // namespace shockscope
