#include "solver/io/mechanism/cantera_mechanism.h"

#include "solver/io/mechanism/cantera_units.h"
#include "solver/io/mechanism/reaction_draft.h"
#include "solver/io/species/cantera_species.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::chemistry {
namespace {

YAML::Node needed(const YAML::Node& map, const char* key) {
    if (!map.IsMap() || !map[key]) {
        refuseNode(map, fmt::format("\"{}\" is missing", key));
    }
    return map[key];
}

/// Aliases could repeat a few lines without end, so lists have a limit.
YAML::Node listAt(const YAML::Node& list, std::size_t fewest, std::size_t most) {
    if (!list.IsSequence() || list.size() < fewest || list.size() > most) {
        refuseNode(list, fewest == most ? fmt::format("a list of {} is needed here", most)
                                        : fmt::format("a list of {} to {} is needed here", fewest, most));
    }
    return list;
}

YAML::Node mapAt(const YAML::Node& parent, const char* key) {
    constexpr std::size_t mostEntries = 1000;
    if (parent[key] && (!parent[key].IsMap() || parent[key].size() > mostEntries)) {
        refuseNode(parent[key], fmt::format("\"{}\" is written as {{H2: 2.5, AR: 0.7}}", key));
    }
    return parent[key] ? parent[key] : YAML::Node(YAML::NodeType::Map);
}

/// One entry of a list of reactions.
class CanteraReaction {
public:
    CanteraReaction(const YAML::Node& node, const SpeciesIndex& index, const CanteraUnits& units)
        : m_node(node), m_index(index), m_units(units.within(node)) {}

    Reaction read(bool skipsUnknownColliders) && {
        const std::string type = lowerCase(wordAt(m_node, "type"));
        m_reaction = readEquation(needed(m_node, "equation").Scalar(), m_index);
        m_reaction.isDuplicate = lowerCase(wordAt(m_node, "duplicate")) == "true";
        for (const auto& order : mapAt(m_node, "orders")) {
            setOrder(m_reaction.reactants, m_index.at(order.first.Scalar()),
                     CanteraUnits::number(order.second));
        }
        const double order = orderOf(m_reaction.reactants);
        const bool hasM = std::holds_alternative<ThreeBody>(m_reaction.kind);
        const bool hasBrackets = std::holds_alternative<FallOff>(m_reaction.kind);
        if (type.empty() || type == "elementary" || type == "arrhenius" || type == "three-body" ||
            type == "three-body-arrhenius") {
            demand(!hasBrackets, "an equation with (+M) needs the type falloff or chemically-activated");
            m_reaction.rate = rateOf(needed(m_node, "rate-constant"), order + (hasM ? 1 : 0));
        } else if (type == "falloff" || type == "chemically-activated" || type == "troe" || type == "sri" ||
                   type == "lindemann") {
            demand(hasBrackets, "its type needs (+M) on both sides of the equation");
            readFallOff(order, type == "chemically-activated");
        } else if (type == "pressure-dependent-arrhenius" || type == "chebyshev") {
            demand(!hasM && m_reaction.thirdBody == ThirdBody{},
                   "its type is not supported beside a third body");
            type == "chebyshev" ? readChebyshev(order) : readPlog(order);
        } else {
            throw InputError({}, fmt::format("reactions of the type \"{}\" are not supported",
                                             excerpt(wordAt(m_node, "type"))));
        }
        readEfficiencies(skipsUnknownColliders);
        return std::move(m_reaction);
    }

private:
    static void demand(bool holds, const char* otherwise) {
        if (!holds) {
            throw InputError({}, otherwise);
        }
    }

    Arrhenius rateOf(const YAML::Node& node, double order) const {
        const bool isList = node.IsSequence();
        const auto part = [&](int place, const char* key) {
            return isList ? listAt(node, 3, 3)[place] : needed(node, key);
        };
        const CanteraUnits units = m_units.within(node);
        return {units.rateConstant(part(0, "A"), order), CanteraUnits::number(part(1, "b")),
                units.activationTemperature(part(2, "Ea"))};
    }

    void readFallOff(double order, bool isActivated) {
        demand(!m_node["Tsang"], "Tsang's fall-off is not supported");
        const double highOrder = isActivated ? order - 1 : order;
        const Arrhenius low = rateOf(needed(m_node, "low-P-rate-constant"), highOrder + 1);
        const Arrhenius high = rateOf(needed(m_node, "high-P-rate-constant"), highOrder);
        m_reaction.rate = isActivated ? low : high;
        FallOff law{isActivated ? high : low, isActivated};
        const auto at = [](const YAML::Node& map, const char* key, std::optional<double> usual = {}) {
            return usual && map.IsMap() && !map[key] ? *usual : CanteraUnits::temperature(needed(map, key));
        };
        if (const YAML::Node troe = m_node["Troe"]) {
            law.broadening = Troe{at(troe, "A"), at(troe, "T3"), at(troe, "T1"), at(troe, "T2", 0)};
        } else if (const YAML::Node sri = m_node["SRI"]) {
            law.broadening = Sri{at(sri, "A"), at(sri, "B"), at(sri, "C"), at(sri, "D", 1), at(sri, "E", 0)};
        }
        m_reaction.kind = law;
    }

    void readPlog(double order) {
        constexpr std::size_t mostRates = 200;
        Plog law;
        for (const YAML::Node& rate : listAt(needed(m_node, "rate-constants"), 1, mostRates)) {
            const double p = m_units.pressure(needed(rate, "P"));
            demand(p > 0, "its pressures must be positive");
            law.byPressure[p].push_back(rateOf(rate, order));
        }
        m_reaction.kind = std::move(law);
    }

    void readChebyshev(double order) {
        constexpr std::size_t highestDegree = 30;
        const YAML::Node T = listAt(needed(m_node, "temperature-range"), 2, 2);
        const YAML::Node p = listAt(needed(m_node, "pressure-range"), 2, 2);
        Chebyshev law{CanteraUnits::temperature(T[0]), CanteraUnits::temperature(T[1]),
                      m_units.pressure(p[0]), m_units.pressure(p[1])};
        for (const YAML::Node& row : listAt(needed(m_node, "data"), 1, highestDegree)) {
            law.coefficients.emplace_back();
            for (const YAML::Node& coefficient : listAt(row, 1, highestDegree)) {
                law.coefficients.back().push_back(CanteraUnits::number(coefficient));
            }
        }
        law.coefficients[0][0] += std::log10(m_units.rateUnit(order));
        m_reaction.kind = std::move(law);
    }

    void readEfficiencies(bool skipsUnknown) {
        ThirdBody body = m_reaction.thirdBody;
        if (const YAML::Node usual = m_node["default-efficiency"]) {
            body.usual = CanteraUnits::number(usual);
        }
        for (const auto& one : mapAt(m_node, "efficiencies")) {
            if (!skipsUnknown || m_index.find(one.first.Scalar())) {
                body.efficiencies[m_index.at(one.first.Scalar())] = CanteraUnits::number(one.second);
            }
        }
        if (std::holds_alternative<ThreeBody>(m_reaction.kind) ||
            std::holds_alternative<FallOff>(m_reaction.kind)) {
            m_reaction.thirdBody = std::move(body);
            return;
        }
        // A collider that the equation names is a reactant like any other, and may be listed again here.
        demand(body.efficiencies.size() <= 1 &&
                   std::ranges::all_of(body.efficiencies, [](const auto& one) { return one.second == 1; }),
               "its efficiencies need an M in the equation");
    }

    const YAML::Node m_node;
    const SpeciesIndex& m_index;
    CanteraUnits m_units;
    Reaction m_reaction;
};

class CanteraReader {
public:
    CanteraReader(const YAML::Node& root, thermo::SpeciesSet species, const ImportReader& readImport)
        : m_root(root), m_species(std::move(species)), m_index(m_species), m_readImport(readImport) {}

    Mechanism read() {
        const YAML::Node phase = m_root.IsMap() && m_root["phases"] && m_root["phases"].IsSequence()
                                     ? gasPhaseOf(m_root["phases"]).value_or(YAML::Node())
                                     : YAML::Node();
        m_skipsUnknownColliders = lowerCase(wordAt(phase, "skip-undeclared-third-bodies")) == "true";
        if (phase.IsMap() && phase["reactions"] && phase["reactions"].IsSequence()) {
            constexpr std::size_t mostSections = 100;
            for (const YAML::Node& entry : listAt(phase["reactions"], 0, mostSections)) {
                const bool hasRule = entry.IsMap() && entry.size() == 1;
                readSection(entry, hasRule ? entry.begin()->first.Scalar() : entry.Scalar(),
                            hasRule ? entry.begin()->second.Scalar() : "all");
            }
        } else if (m_root.IsMap() && m_root["reactions"]) {
            const std::string rule = wordAt(phase, "reactions");
            readSection(m_root, "reactions", rule.empty() ? "all" : rule);
        }
        return {"", std::make_shared<const SpeciesFile>(SpeciesFile{{}, m_species}), std::move(m_reactions)};
    }

private:
    /// `path` is the name of a section, perhaps after that of another file.
    void readSection(const YAML::Node& asker, const std::string& path, const std::string& rule) {
        if (rule != "all" && rule != "none" && rule != "declared-species") {
            refuseNode(asker, "a phase takes all reactions, none, or those of declared-species");
        }
        const std::size_t slash = path.rfind('/');
        if (slash == std::string::npos) {
            return readList(asker, m_root, path, rule);
        }
        try {
            readList(asker, YAML::Load(m_readImport(path.substr(0, slash))), path.substr(slash + 1), rule);
        } catch (const std::runtime_error& error) { // ours or the parser's
            refuseNode(asker, fmt::format("in {}, {}", excerpt(path), error.what()));
        }
    }

    void readList(const YAML::Node& asker, const YAML::Node& file, const std::string& section,
                  const std::string& rule) {
        if (!file.IsMap() || !file[section] || !file[section].IsSequence()) {
            refuseNode(asker, fmt::format("there is no list of reactions called \"{}\"", excerpt(section)));
        }
        CanteraUnits units = CanteraUnits().within(file);
        for (const YAML::Node& entry : rule == "none" ? YAML::Node() : file[section]) {
            if (++m_entries > mostReactions) {
                refuseNode(entry, fmt::format("a mechanism may have at most {} reactions", mostReactions));
            }
            if (entry.IsMap() && entry.size() == 1 && entry["units"]) { // they hold for the rest of the list
                units = units.within(entry);
            } else {
                readEntry(entry, units, rule == "declared-species");
            }
        }
    }

    void readEntry(const YAML::Node& entry, const CanteraUnits& units, bool skipsUndeclared) {
        const int line = entry.Mark().line + 1;
        try {
            Reaction reaction = CanteraReaction(entry, m_index, units).read(m_skipsUnknownColliders);
            reaction.line = line;
            checkReaction(reaction, m_species);
            m_reactions.push_back(std::move(reaction));
        } catch (const InputError& error) {
            if (!skipsUndeclared || !namesUndeclared(entry)) {
                throw InputError({.line = error.place().line > 0 ? error.place().line : line},
                                 fmt::format("{}: {}", excerpt(wordAt(entry, "equation")), error.reason()));
            }
        }
    }

    bool namesUndeclared(const YAML::Node& entry) const {
        try {
            readEquation(wordAt(entry, "equation"), m_index);
        } catch (const InputError& error) {
            return dynamic_cast<const UndeclaredSpecies*>(&error) != nullptr;
        }
        return false;
    }

    const YAML::Node m_root;
    thermo::SpeciesSet m_species;
    SpeciesIndex m_index;
    const ImportReader& m_readImport;
    bool m_skipsUnknownColliders = false;
    std::size_t m_entries = 0;
    std::vector<Reaction> m_reactions;
};

} // namespace

Mechanism readCanteraMechanism(std::string_view text, const ImportReader& readImport) {
    thermo::SpeciesSet species = readCanteraYaml(text, readImport);
    std::erase_if(species, [](const auto& one) { return !one->isProduct() && !one->isLostProduct(); });
    checkSpecies(species);
    try {
        return CanteraReader(YAML::Load(std::string(text)), std::move(species), readImport).read();
    } catch (const YAML::Exception& error) {
        throw InputError({.line = error.mark.line + 1}, "is not valid YAML: " + excerpt(error.msg));
    }
}

} // namespace shockscope::chemistry
