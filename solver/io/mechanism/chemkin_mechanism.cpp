// The input of Kee, Rupley, Meeks and Miller, CHEMKIN-III, SAND96-8216, with the later PLOG and CHEB.

#include "solver/io/mechanism/chemkin_mechanism.h"

#include "solver/io/mechanism/reaction_draft.h"
#include "solver/model/units.h"
#include "solver/text.h"
#include "solver/thermo/records.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace shockscope::chemistry {
namespace {

constexpr std::string_view chemkinBlanks = " \t\v\f";

struct ChemkinLine {
    std::string_view text; ///< without its comment
    int number = 0;
};

std::vector<ChemkinLine> chemkinLines(std::string_view text) {
    std::vector<ChemkinLine> lines;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(line.size());
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
        if (const std::string_view data = trimmed(line.substr(0, line.find('!'))); !data.empty()) {
            lines.push_back({data, number});
        }
    }
    return lines;
}

std::vector<std::string_view> wordsIn(std::string_view text, std::string_view separators = chemkinBlanks) {
    std::vector<std::string_view> words;
    for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;
         at = text.find_first_not_of(separators, at + words.back().size())) {
        words.push_back(text.substr(at, text.find_first_of(separators, at) - at));
    }
    return words;
}

/// A keyword may be cut short after four letters.
bool isKeyword(std::string_view word, std::string_view keyword) {
    return word.size() >= std::min<std::size_t>(4, keyword.size()) && keyword.starts_with(lowerCase(word));
}

/// Fortran also writes 1.0D+13 and 1.0+13.
double chemkinNumber(std::string_view word) {
    std::string plain = lowerCase(word.substr(0, word.size() - (word.ends_with(',') ? 1 : 0)));
    std::ranges::replace(plain, 'd', 'e');
    if (const std::size_t sign = plain.find_first_of("+-", 1);
        sign != std::string::npos && plain[sign - 1] != 'e') {
        plain.insert(sign, "e");
    }
    if (const std::optional<double> number = parseNumber(plain)) {
        return *number;
    }
    throw InputError({}, fmt::format("\"{}\" is not a number", excerpt(word)));
}

struct ChemkinUnits {
    double kelvin = 4.184 / thermo::molarGasConstant; ///< in one of activation energy
    double volume = 1e-6;                             ///< m³/mol in one of 1/concentration

    void read(std::string_view word) {
        constexpr double R = thermo::molarGasConstant;
        constexpr double avogadro = 6.02214076e23;
        const std::string unit = lowerCase(word);
        const std::pair<std::string_view, double> energies[] = {
            {"cal", 4.184 / R}, {"kcal", 4184 / R}, {"joul", 1 / R},
            {"kjou", 1e3 / R},  {"kelv", 1},        {"evol", 1.602176634e-19 * avogadro / R}};
        const auto* energy =
            std::ranges::find_if(energies, [&](const auto& one) { return unit.starts_with(one.first); });
        if (energy != std::end(energies)) {
            kelvin = energy->second;
        } else if (unit.starts_with("mole")) {
            volume = unit.starts_with("molec") ? 1e-6 * avogadro : 1e-6;
        } else {
            throw InputError({}, fmt::format("\"{}\" is none of the units CAL/MOLE, KCAL/MOLE, JOULES/MOLE, "
                                             "KJOULES/MOLE, KELVINS, EVOLTS, MOLES and MOLECULES",
                                             excerpt(word)));
        }
    }

    Arrhenius inSi(const Arrhenius& rate, double order) const {
        return {rate.A * std::pow(volume, order - 1), rate.b, rate.Ta * kelvin};
    }
};

/// One reaction, and the lines that follow it. Its numbers stay in the file's units until the last is read.
class ChemkinReaction {
public:
    ChemkinReaction(const ChemkinLine& line, const SpeciesIndex& index, const ChemkinUnits& units)
        : m_index(index), m_units(units) {
        const std::vector<std::string_view> words = wordsIn(line.text);
        const std::size_t count = words.size();
        if (count < 4 || words[count - 3].find('=') != std::string_view::npos) {
            throw InputError({}, "a reaction needs its equation, and then A, b and E");
        }
        m_reaction = readEquation(line.text.substr(0, words[count - 3].data() - line.text.data()), index);
        m_reaction.line = line.number;
        m_reaction.rate = {chemkinNumber(words[count - 3]), chemkinNumber(words[count - 2]),
                           chemkinNumber(words[count - 1])};
    }

    /// Words, each with or without values between slashes.
    void readAuxiliary(std::string_view text) {
        const std::vector<std::string_view> parts = split(text, '/');
        if (parts.size() % 2 == 0) {
            throw InputError({}, "a slash is missing");
        }
        for (std::size_t i = 0; i < parts.size(); i += 2) {
            std::vector<std::string_view> words = wordsIn(parts[i]);
            if (i + 1 < parts.size()) {
                if (words.empty()) {
                    throw InputError({}, "values between slashes need a keyword or a species before them");
                }
                readValues(words.back(), parts[i + 1]);
                words.pop_back();
            }
            for (const std::string_view word : words) {
                if (lowerCase(word) != "dup" && !isKeyword(word, "duplicate")) {
                    refuseKeyword(word);
                }
                m_reaction.isDuplicate = true;
            }
        }
    }

    /// An explicit reverse rate makes a second reaction.
    std::vector<Reaction> finish() && {
        const double order = orderOf(m_reaction.reactants);
        const double third = std::holds_alternative<ThreeBody>(m_reaction.kind) ? 1 : 0;
        if (!m_plog.byPressure.empty() || !m_series.empty()) {
            finishTable(order);
        } else if (auto* fallOff = std::get_if<FallOff>(&m_reaction.kind)) {
            if (!m_hasOtherLimit) {
                throw InputError({}, "a reaction with (+M) needs LOW, HIGH or CHEB");
            }
            m_reaction.rate = m_units.inSi(m_reaction.rate, order);
            fallOff->otherLimit = m_units.inSi(fallOff->otherLimit, order + (fallOff->isActivated ? -1 : 1));
        } else {
            m_reaction.rate = m_units.inSi(m_reaction.rate, order + third);
        }
        if (!m_reverse) {
            return {std::move(m_reaction)};
        }
        if (third == 0 && !std::holds_alternative<Elementary>(m_reaction.kind) && m_reverse->A != 0) {
            throw InputError({}, "REV is not supported beside LOW, HIGH, PLOG or CHEB");
        }
        m_reaction.isReversible = false;
        if (m_reverse->A == 0) {
            return {std::move(m_reaction)};
        }
        Reaction reverse = m_reaction;
        std::swap(reverse.reactants, reverse.products);
        reverse.rate = m_units.inSi(*m_reverse, orderOf(reverse.reactants) + third);
        reverse.isDuplicate = true;
        return {std::move(m_reaction), std::move(reverse)};
    }

private:
    [[noreturn]] static void refuseKeyword(std::string_view word) {
        static const std::map<std::string, const char*> kinds{{"lt", "Landau–Teller rates"},
                                                              {"rlt", "Landau–Teller rates"},
                                                              {"jan", "Janev's fits"},
                                                              {"fit1", "power series"},
                                                              {"tdep", "rates at a species' own temperature"},
                                                              {"exci", "collisions that excite"},
                                                              {"mome", "collisions of electrons"},
                                                              {"xsmi", "collisions of ions"},
                                                              {"usrprog", "rates from a user's program"},
                                                              {"lowmx", "mixture rules for fall-off"},
                                                              {"lowsp", "mixture rules for fall-off"},
                                                              {"stick", "reactions on a surface"},
                                                              {"cov", "reactions on a surface"}};
        const auto kind = kinds.find(lowerCase(word));
        throw InputError({}, kind != kinds.end()
                                 ? fmt::format("{} ({}) are not supported", kind->second, word)
                                 : fmt::format("\"{}\" is neither a keyword that we take, nor one of the "
                                               "species with its efficiency between slashes",
                                               excerpt(word)));
    }

    FallOff& fallOffFor(std::string_view keyword) {
        if (auto* fallOff = std::get_if<FallOff>(&m_reaction.kind)) {
            return *fallOff;
        }
        throw InputError({}, fmt::format("{} needs (+M) on both sides of the equation", keyword));
    }

    void readValues(std::string_view word, std::string_view text) {
        const std::string keyword = lowerCase(word);
        const std::vector<std::string_view> values = wordsIn(text, " \t,");
        const auto numbers = [&](std::initializer_list<std::size_t> counts) {
            if (counts.size() > 0 && std::ranges::count(counts, values.size()) == 0) {
                throw InputError({}, fmt::format("{} needs {} number{} between its slashes", excerpt(word),
                                                 fmt::join(counts, " or "), *counts.begin() > 1 ? "s" : ""));
            }
            std::vector<double> read(values.size());
            std::ranges::transform(values, read.begin(), chemkinNumber);
            return read;
        };
        if (keyword == "low" || keyword == "high") {
            const std::vector<double> v = numbers({3});
            fallOffFor(word).otherLimit = {v[0], v[1], v[2]};
            fallOffFor(word).isActivated = keyword == "high";
            m_hasOtherLimit = true;
        } else if (keyword == "troe") {
            const std::vector<double> v = numbers({3, 4});
            fallOffFor(word).broadening = Troe{v[0], v[1], v[2], v.size() > 3 ? v[3] : 0};
        } else if (keyword == "sri") {
            const std::vector<double> v = numbers({3, 5});
            fallOffFor(word).broadening =
                v.size() > 3 ? Sri{v[0], v[1], v[2], v[3], v[4]} : Sri{v[0], v[1], v[2]};
        } else if (keyword == "rev") {
            const std::vector<double> v = numbers({3});
            m_reverse = {v[0], v[1], v[2]};
        } else if (keyword == "plog") {
            const std::vector<double> v = numbers({4});
            m_plog.byPressure[v[0] * thermo::standardAtmosphere].push_back({v[1], v[2], v[3]});
        } else if (keyword == "tcheb") {
            m_chebyshev.lowT = numbers({2})[0];
            m_chebyshev.highT = numbers({2})[1];
        } else if (keyword == "pcheb") {
            m_chebyshev.lowP = numbers({2})[0] * thermo::standardAtmosphere;
            m_chebyshev.highP = numbers({2})[1] * thermo::standardAtmosphere;
        } else if (keyword == "cheb") {
            std::ranges::copy(numbers({}), std::back_inserter(m_series));
        } else if (keyword == "ford" || keyword == "rord") {
            if (values.size() != 2) {
                throw InputError({}, fmt::format("{} needs a species and its order", word));
            }
            setOrder(keyword == "ford" ? m_reaction.reactants : m_reaction.products, m_index.at(values[0]),
                     chemkinNumber(values[1]));
        } else if (keyword == "units") {
            std::ranges::for_each(values, [this](std::string_view unit) { m_units.read(unit); });
        } else if (const std::optional<int> species = m_index.find(word)) {
            if (std::holds_alternative<Elementary>(m_reaction.kind) || m_reaction.thirdBody.usual == 0) {
                throw InputError({}, fmt::format("the efficiency of {} needs an M in the equation", word));
            }
            m_reaction.thirdBody.efficiencies[*species] = numbers({1})[0];
        } else {
            refuseKeyword(word);
        }
    }

    void finishTable(double order) {
        const bool isPlog = m_series.empty();
        // A bare M adds nothing to a table that has all the effect of pressure, and Cantera drops it too.
        if (m_hasOtherLimit || m_reaction.thirdBody != ThirdBody{} ||
            (!isPlog && !m_plog.byPressure.empty())) {
            throw InputError({},
                             "PLOG and CHEB are not supported beside each other, LOW, HIGH or efficiencies");
        }
        m_reaction.rate = {};
        if (isPlog) {
            for (auto& [p, rates] : m_plog.byPressure) {
                for (Arrhenius& rate : rates) {
                    rate = m_units.inSi(rate, order);
                }
            }
            m_reaction.kind = std::move(m_plog);
            return;
        }
        const auto isCount = [](double n) { return n >= 1 && n == std::floor(n); };
        if (m_series.size() < 3 || !isCount(m_series[0]) || !isCount(m_series[1]) ||
            m_series[0] * m_series[1] + 2 != static_cast<double>(m_series.size())) {
            throw InputError({}, "CHEB needs two counts, and then as many coefficients as their product");
        }
        m_series[2] += (order - 1) * std::log10(m_units.volume);
        const auto width = static_cast<std::ptrdiff_t>(m_series[1]);
        for (auto row = m_series.begin() + 2; row != m_series.end(); row += width) {
            m_chebyshev.coefficients.emplace_back(row, row + width);
        }
        m_reaction.kind = std::move(m_chebyshev);
    }

    const SpeciesIndex& m_index;
    ChemkinUnits m_units;
    Reaction m_reaction;
    bool m_hasOtherLimit = false;
    std::optional<Arrhenius> m_reverse;
    Plog m_plog;
    Chebyshev m_chebyshev;
    std::vector<double> m_series;
};

class ChemkinReader {
public:
    ChemkinReader(std::string_view text, const thermo::SpeciesSet& more)
        : m_text(text), m_more(more), m_lines(chemkinLines(text)) {}

    Mechanism read() {
        readDeclarations();
        const thermo::SpeciesSet species = declaredSpecies();
        checkSpecies(species);
        const SpeciesIndex index(species);
        std::vector<Reaction> reactions;
        for (ChemkinUnits units; m_next < m_lines.size();) {
            const ChemkinLine& line = m_lines[m_next];
            if (holdsEquation()) {
                readReaction(species, index, units, reactions);
                continue;
            }
            const std::vector<std::string_view> words = wordsIn(line.text);
            if (!words.empty() && isKeyword(words[0], "reactions")) {
                units = {};
                atLine(line, "", [&] {
                    std::for_each(words.begin() + 1, words.end(), [&](auto word) { units.read(word); });
                });
                ++m_next;
            } else if (isEnd()) {
                skipToReactions();
            } else {
                throw InputError({.line = line.number},
                                 fmt::format("\"{}\" is no reaction, and follows none", excerpt(line.text)));
            }
        }
        return {"", std::make_shared<const SpeciesFile>(SpeciesFile{{}, species}), std::move(reactions)};
    }

private:
    template <class Work>
    static void atLine(const ChemkinLine& line, std::string_view subject, const Work& work) {
        try {
            work();
        } catch (const InputError& error) {
            throw InputError({.line = line.number}, std::string(subject) + error.reason());
        }
    }

    std::string_view firstWord() const {
        return m_lines[m_next].text.substr(0, m_lines[m_next].text.find_first_of(chemkinBlanks));
    }
    bool holdsEquation() const { return m_lines[m_next].text.find('=') != std::string_view::npos; }
    bool isEnd() const { return isKeyword(firstWord(), "end") || isKeyword(firstWord(), "transport"); }

    void skipToReactions() {
        for (; m_next < m_lines.size() && !isKeyword(firstWord(), "reactions"); ++m_next) {
            m_hasThermo = m_hasThermo || isKeyword(firstWord(), "thermo");
            if (m_hasReactions && holdsEquation()) {
                throw InputError({.line = m_lines[m_next].number},
                                 "this reaction stands after the END of the reactions");
            }
        }
        m_hasReactions = true;
    }

    /// Up to the first REACTIONS.
    void readDeclarations() {
        bool inSpecies = false;
        for (; m_next < m_lines.size(); ++m_next) {
            if (isKeyword(firstWord(), "thermo") || isKeyword(firstWord(), "reactions") ||
                (!inSpecies && isKeyword(firstWord(), "transport"))) {
                break;
            }
            for (const std::string_view word : wordsIn(m_lines[m_next].text)) {
                if (isKeyword(word, "species") || isKeyword(word, "end") || isKeyword(word, "elements")) {
                    inSpecies = isKeyword(word, "species");
                } else if (inSpecies) {
                    m_declared.push_back({word, m_lines[m_next].number});
                }
            }
        }
        skipToReactions();
        if (m_declared.empty() || m_next == m_lines.size()) {
            throw InputError(
                {}, fmt::format("has no {}, and so is no mechanism in Chemkin's or Cantera's YAML form",
                                m_declared.empty() ? "SPECIES" : "REACTIONS"));
        }
    }

    thermo::SpeciesSet declaredSpecies() const {
        thermo::SpeciesSet known = m_hasThermo ? thermo::readRecords(m_text) : thermo::SpeciesSet();
        std::erase_if(known, [](const auto& one) { return one->fault() == thermo::lacksData; });
        known.insert(known.end(), m_more.begin(), m_more.end());
        const SpeciesIndex index(known);
        thermo::SpeciesSet species;
        std::set<int> taken;
        for (const auto& [name, line] : m_declared) {
            const std::optional<int> found = index.find(name);
            if (!found) {
                throw InputError({.line = line},
                                 fmt::format("{} has no thermodynamic data{}", excerpt(name),
                                             m_more.empty()
                                                 ? "; name the file that holds them as the species file"
                                                 : " here or in the species file"));
            }
            if (taken.insert(*found).second) {
                species.push_back(known[*found]);
            }
        }
        return species;
    }

    void readReaction(const thermo::SpeciesSet& species, const SpeciesIndex& index, const ChemkinUnits& units,
                      std::vector<Reaction>& reactions) {
        const ChemkinLine& head = m_lines[m_next++];
        const std::vector<std::string_view> words = wordsIn(head.text);
        const std::string_view equation =
            words.size() > 3 ? head.text.substr(0, words[words.size() - 3].data() - head.text.data())
                             : head.text;
        const std::string subject = excerpt(trimmed(equation)) + ": ";
        std::optional<ChemkinReaction> draft;
        atLine(head, subject, [&] { draft.emplace(head, index, units); });
        for (; m_next < m_lines.size() && !holdsEquation() && !isEnd(); ++m_next) {
            atLine(m_lines[m_next], subject, [&] { draft->readAuxiliary(m_lines[m_next].text); });
        }
        atLine(head, subject, [&] {
            for (Reaction& reaction : std::move(*draft).finish()) {
                checkReaction(reaction, species);
                reactions.push_back(std::move(reaction));
            }
        });
        if (reactions.size() > mostReactions) {
            throw InputError({.line = head.number},
                             fmt::format("a mechanism may have at most {} reactions", mostReactions));
        }
    }

    std::string_view m_text;
    const thermo::SpeciesSet& m_more;
    std::vector<ChemkinLine> m_lines;
    std::size_t m_next = 0;
    std::vector<ChemkinLine> m_declared; ///< the name of each species
    bool m_hasThermo = false;
    bool m_hasReactions = false;
};

} // namespace

Mechanism readChemkinMechanism(std::string_view text, const thermo::SpeciesSet& more) {
    return ChemkinReader(text, more).read();
}

} // namespace shockscope::chemistry
