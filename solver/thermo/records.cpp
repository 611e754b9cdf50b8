#include "solver/thermo/records.h"

#include "solver/errors.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <utility>

namespace shockscope::thermo {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr std::string_view blanks = " \t";

bool startsWithOneOf(std::string_view text, std::string_view letters) {
    return !text.empty() && letters.find(text.front()) != std::string_view::npos;
}

/// Removes the letters of one kind from the start of `text`, up to a number of them, and returns them.
std::string_view take(std::string_view& text, std::string_view letters,
                      std::size_t most = std::string_view::npos) {
    const std::string_view taken = text.substr(0, std::min(text.find_first_not_of(letters), most));
    text.remove_prefix(taken.size());
    return taken;
}

std::optional<double> plainNumber(std::string_view text) {
    text = trimmed(text);
    take(text, "+", 1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool isRead = error == std::errc() && end == text.data() + text.size() && std::isfinite(value);
    return isRead ? std::optional(value) : std::nullopt;
}

std::optional<double> takeFortranNumber(std::string_view& text) {
    take(text, blanks);
    std::string number(take(text, "+-", 1));
    number += take(text, ".0123456789");
    if (take(text, "EeDd", 1).empty()) {
        const bool ends = text.empty() || startsWithOneOf(text, " \t-");
        return ends && number.find('.') != std::string::npos ? plainNumber(number) : std::nullopt;
    }
    number += take(text, " +-", 1) == "-" ? "e-" : "e";
    number += take(text, digits, 2);
    if (startsWithOneOf(text, digits) && !text.substr(1).starts_with('.')) { // or else the next number begins
        number += take(text, digits, 1);
    }
    return plainNumber(number);
}

std::string_view columns(std::string_view line, std::size_t from, std::size_t to) {
    return line.substr(std::min(from, line.size()), to - from);
}

std::string_view firstWord(std::string_view line) {
    line = trimmed(line);
    return line.substr(0, line.find_first_of(blanks));
}

struct RecordLine {
    std::string_view text;
    int number = 0;
};

/// Without comments and blank lines.
std::vector<RecordLine> linesOf(std::string_view text) {
    std::vector<RecordLine> lines;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(line.size());
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
        const std::string_view data = line.substr(0, line.find('!'));
        if (!trimmed(data).empty() && !trimmed(data).starts_with('#')) {
            lines.push_back({data, number});
        }
    }
    return lines;
}

/// The second line of a record of NASA's begins with the count of its ranges.
bool countsRanges(std::string_view line) {
    line = trimmed(line);
    return !take(line, digits, 2).empty() && line.starts_with(' ');
}

/// A record of one range leaves the other empty or its coefficients zero, and either may be the one.
std::vector<Fit> rangesInUse(Fit cool, Fit hot) {
    const auto isBlank = [](const Fit& fit) { return fit.a == std::array<double, 7>{}; };
    if (isBlank(cool) != isBlank(hot)) {
        Fit given = isBlank(cool) ? hot : cool;
        if (!(given.high > given.low)) {
            given.low = cool.low;
            given.high = hot.high;
        }
        return {given};
    }
    if (cool.high > cool.low && hot.high > hot.low) {
        return {cool, hot};
    }
    return {cool.high > cool.low ? cool : hot};
}

class RecordReader {
public:
    explicit RecordReader(std::string_view text) : m_lines(linesOf(text)) {}

    SpeciesSet readAll() {
        findStart();
        readDeclarations();
        std::vector<SpeciesRecord> records;
        while (m_next < m_lines.size()) {
            const std::string line = lowerCase(trimmed(m_lines[m_next].text));
            if (line.starts_with("end prod")) {
                m_areProducts = false;
                ++m_next;
            } else if (isEnd(m_next)) {
                break;
            } else if (isHead(m_next) || holdsCoefficients(m_next)) {
                records.push_back(readRecord());
            } else {
                ++m_next; // some databases have prose between their records
            }
        }
        applyDeclarations(records);
        SpeciesSet found;
        std::ranges::transform(records, std::back_inserter(found), substanceOf);
        return found;
    }

private:
    bool isEnd(std::size_t i) const {
        const std::string word = lowerCase(firstWord(m_lines[i].text));
        return word == "end" || word == "endofdata" || word == "reac" || word == "reactions";
    }

    bool holdsCoefficients(std::size_t i) const { return fortranNumbers(m_lines[i].text).size() > 1; }

    /// Whether a record begins on this line, though it may be a faulty one.
    bool isHead(std::size_t i) const {
        const std::string_view line = trimmed(m_lines[i].text);
        const bool hasRange = plainNumber(columns(line, 45, 55)) && plainNumber(columns(line, 55, 65));
        return !holdsCoefficients(i) && !countsRanges(line) && (hasRange || looksLikeRecord(i));
    }

    /// The ELEMENTS and the SPECIES of a mechanism, which stand before its THERMO.
    void readDeclarations() {
        std::string text;
        for (std::size_t i = 0; i < m_next; ++i) {
            for (const char letter : m_lines[i].text) {
                text += letter == '/' ? std::string(" / ") : std::string(1, letter);
            }
            text += ' ';
        }
        std::vector<std::string_view> words;
        for (std::string_view rest = trimmed(text); !rest.empty();
             rest = trimmed(rest.substr(words.back().size()))) {
            words.push_back(firstWord(rest));
        }
        enum class Part { Other, Elements, Species } part = Part::Other;
        for (std::size_t i = 0; i < words.size(); ++i) {
            const std::string word = lowerCase(words[i]);
            if (word == "elem" || word == "elements") {
                part = Part::Elements;
            } else if (part != Part::Species && m_hasElements && (word == "spec" || word == "species")) {
                part = Part::Species;
            } else if (word == "end" || word == "ther" || word == "thermo") {
                part = Part::Other;
            } else if (part == Part::Species) {
                m_declared.emplace(word, words[i]);
            } else if (part == Part::Elements && i + 3 < words.size() && words[i + 1] == "/" &&
                       words[i + 3] == "/") {
                m_weights[word] =
                    plainNumber(words[i + 2]).value_or(0); // zero refuses the species that hold it
                i += 3;
            }
            m_hasElements = m_hasElements || part == Part::Elements;
        }
    }

    /// A mechanism's gas holds the species that it declares, and no others.
    void applyDeclarations(std::vector<SpeciesRecord>& records) const {
        std::map<std::string, std::string> lacking = m_declared;
        for (SpeciesRecord& record : records) {
            record.atomicWeights = m_weights;
            record.isProduct =
                record.isProduct && (m_declared.empty() || m_declared.contains(lowerCase(record.name)));
            lacking.erase(lowerCase(record.name));
        }
        if (records.empty()) {
            return;
        }
        for (const auto& [key, name] : lacking) {
            records.push_back(
                {.name = name, .fault = std::string(lacksData), .line = m_lines.front().number});
        }
    }

    /// Goes past THERMO and its default temperatures, or with no such word to what looks like a record.
    void findStart() {
        const auto keyword = std::ranges::find_if(m_lines, [](const RecordLine& line) {
            const std::string text = lowerCase(trimmed(line.text));
            const std::string_view word = firstWord(text);
            const std::string_view rest = trimmed(std::string_view(text).substr(word.size()));
            return word.size() >= 4 && std::string_view("thermo").starts_with(word) &&
                   (rest.empty() || rest == "all" || rest.ends_with("nasa9"));
        });
        if (keyword == m_lines.end()) {
            while (m_next < m_lines.size() && !looksLikeRecord(m_next)) {
                ++m_next;
            }
            return;
        }
        m_next = keyword - m_lines.begin() + 1;
        if (m_next < m_lines.size() && plainNumber(firstWord(m_lines[m_next].text))) {
            const std::string_view defaults = trimmed(m_lines[m_next++].text);
            m_middle = plainNumber(firstWord(defaults.substr(firstWord(defaults).size()))).value_or(m_middle);
        }
    }

    bool looksLikeRecord(std::size_t i) const {
        constexpr std::size_t longLine = 60;
        return i + 1 < m_lines.size() && m_lines[i + 1].text.size() > longLine &&
               (countsRanges(m_lines[i + 1].text) || !fortranNumbers(m_lines[i + 1].text).empty());
    }

    [[noreturn]] void refuse(std::string_view what) const {
        const RecordLine& line = m_lines[m_next - 1];
        throw InputError({.line = line.number},
                         fmt::format("the record of {} needs {}, but the line is \"{}\"", excerpt(m_name),
                                     what, excerpt(trimmed(line.text))));
    }

    std::string_view nextLine() {
        if (m_next == m_lines.size()) {
            throw InputError({.line = m_lines.back().number},
                             fmt::format("the file ends inside the record of {}", excerpt(m_name)));
        }
        return m_lines[m_next++].text;
    }

    std::vector<double> nextNumbers(std::size_t least) {
        std::vector<double> numbers = fortranNumbers(nextLine());
        if (numbers.size() < least || numbers.size() > 5) {
            refuse(fmt::format("{} coefficients here", least));
        }
        return numbers;
    }

    /// A symbol in two columns, and its count in the rest.
    void addAtom(std::string_view field, Atoms& atoms) const {
        const std::string symbol = lowerCase(trimmed(columns(field, 0, 2)));
        if (symbol.empty() || startsWithOneOf(symbol, digits)) {
            return;
        }
        const std::string_view written = trimmed(columns(field, 2, field.size() + 2));
        const std::optional<double> count = written.empty() ? 0 : plainNumber(written);
        if (!count) {
            refuse(fmt::format("an element and its count in place of \"{}\"", excerpt(field)));
        }
        atoms[symbol] += *count;
    }

    /// One that cannot be read keeps its name and the reason, and the reading goes on at the next.
    SpeciesRecord readRecord() {
        const std::size_t first = m_next;
        const std::string_view head = trimmed(nextLine());
        m_name = firstWord(columns(head, 0, 18));
        SpeciesRecord record{.name = m_name, .isProduct = m_areProducts, .line = m_lines[first].number};
        try {
            if (m_next < m_lines.size() && countsRanges(m_lines[m_next].text)) {
                readNine(record);
            } else {
                readSeven(head, record);
            }
        } catch (const InputError& error) {
            record.fault = error.what();
            m_next = first + 1;
            while (m_next < m_lines.size() && !isHead(m_next) && !isEnd(m_next)) {
                ++m_next;
            }
        }
        return record;
    }

    /// Appendix A of NASA TP-2002-211556.
    void readNine(SpeciesRecord& record) {
        const std::string_view bare = trimmed(nextLine());
        const std::string line = (bare[1] == ' ' ? " " : "") + std::string(bare);
        for (std::size_t column = 10; column < 50; column += 8) {
            addAtom(columns(line, column, column + 8), record.atoms);
        }
        const auto ranges = static_cast<int>(plainNumber(columns(line, 0, 2)).value_or(0));
        const std::optional<double> phase = plainNumber(columns(line, 50, 52));
        const std::optional<double> molarMass = plainNumber(columns(line, 52, 65));
        const std::optional<double> enthalpy = plainNumber(columns(line, 65, 80));
        if (!phase || !molarMass || !enthalpy) {
            refuse("its phase, molar mass and heat of formation in columns 51 to 80");
        }
        record.molarMass = 1e-3 * *molarMass;
        record.storedEnthalpy = *enthalpy;
        if (ranges == 0) {
            const std::vector<double> stored = fortranNumbers(nextLine());
            record.storedTemperature = stored.empty() ? roomTemperature : stored.front();
        }
        for (int i = 0; i < ranges; ++i) {
            (*phase == 0 ? record.fits : record.condensedFits).push_back(readNineFit());
        }
    }

    Fit readNineFit() {
        const std::string_view line = nextLine();
        const std::size_t count =
            std::min(line.find("7 -2."), line.size()); // it touches the upper temperature
        const std::vector<double> range = fortranNumbers(line.substr(0, count));
        std::vector<double> powers = fortranNumbers(columns(line, count + 1, line.size() + 1));
        powers.resize(7);
        if (range.size() != 2 || powers != std::vector<double>{-2, -1, 0, 1, 2, 3, 4}) {
            refuse("two temperatures, and the seven powers from -2 to 4");
        }
        const std::vector<double> a = nextNumbers(5);
        const std::vector<double> b = nextNumbers(4);
        return {range[0], range[1], {a[0], a[1], a[2], a[3], a[4], b[0], b[1]}, b[b.size() - 2], b.back()};
    }

    /// Chemkin's form, which gives the hotter fit first.
    void readSeven(std::string_view head, SpeciesRecord& record) {
        for (std::size_t column = 24; column < 44; column += 5) {
            addAtom(columns(head, column, column + 5), record.atoms);
        }
        const std::optional<double> low = plainNumber(columns(head, 45, 55));
        const std::optional<double> high = plainNumber(columns(head, 55, 65));
        if (!low || !high) {
            refuse("its elements in columns 25 to 44, and its temperatures from column 46");
        }
        std::optional<double> middle = plainNumber(columns(head, 65, 75));
        if (!middle) {
            middle = plainNumber(columns(head, 65, 73));
            const bool hasRoomForFifth = middle || trimmed(columns(head, 65, 73)).empty();
            addAtom(hasRoomForFifth ? columns(head, 73, 78) : "", record.atoms);
        }
        for (bool goesOn = head.ends_with('&'); goesOn;) {
            goesOn = readMoreAtoms(record.atoms);
        }
        const std::vector<double> a = nextNumbers(5);
        const std::vector<double> b = nextNumbers(5);
        const std::vector<double> c = nextNumbers(4);
        const double seam = middle && *middle >= *low ? *middle : m_middle; // some write the molar mass there
        const Fit cool{*low, std::min(seam, *high), {0, 0, b[2], b[3], b[4], c[0], c[1]}, c[2], c[3]};
        const Fit hot{std::max(seam, *low), *high, {0, 0, a[0], a[1], a[2], a[3], a[4]}, b[0], b[1]};
        record.pressure = standardAtmosphere;
        record.fits = rangesInUse(cool, hot);
        if (startsWithOneOf(columns(head, 44, 45), "LlSsCc")) {
            condense(record);
        }
    }

    /// A line after an ampersand, such as "C 10 H 22". Tells whether another follows.
    bool readMoreAtoms(Atoms& atoms) {
        std::string_view rest = trimmed(nextLine());
        const bool goesOn = rest.ends_with('&');
        for (rest = trimmed(rest.substr(0, rest.size() - (goesOn ? 1 : 0))); !rest.empty();) {
            const std::string_view symbol = firstWord(rest);
            rest = trimmed(rest.substr(symbol.size()));
            const std::optional<double> count = plainNumber(firstWord(rest));
            if (!count) {
                refuse("elements and their counts here");
            }
            atoms[lowerCase(symbol)] = *count;
            rest = trimmed(rest.substr(firstWord(rest).size()));
        }
        return goesOn;
    }

    std::vector<RecordLine> m_lines;
    std::size_t m_next = 0;
    std::string m_name;     ///< of the record being read
    double m_middle = 1000; ///< where two fits meet, unless their record says
    bool m_areProducts = true;
    bool m_hasElements = false;
    Atoms m_weights;
    std::map<std::string, std::string> m_declared; ///< the names of SPECIES, by their lower case
};

} // namespace

std::vector<double> fortranNumbers(std::string_view line) {
    std::vector<double> numbers;
    while (const std::optional<double> number = takeFortranNumber(line)) {
        numbers.push_back(*number);
    }
    return numbers;
}

SubstancePtr substanceOf(const SpeciesRecord& record) {
    try {
        return std::make_shared<const Substance>(record);
    } catch (const InputError& error) {
        SpeciesRecord faulty = record;
        faulty.fault = error.reason();
        return std::make_shared<const Substance>(std::move(faulty));
    }
}

void condense(SpeciesRecord& record) {
    record.condensedFits = std::exchange(record.fits, {});
    const auto holding = std::ranges::find_if(record.condensedFits,
                                              [](const Fit& fit) { return fit.high >= roomTemperature; });
    if (!record.condensedFits.empty()) {
        const Fit& fit = holding != record.condensedFits.end() ? *holding : record.condensedFits.back();
        const double T = record.storedTemperature =
            fit.low > roomTemperature + 2 || fit.high < roomTemperature // many begin at 300 K
                ? std::min(std::max(roomTemperature, fit.low), fit.high)
                : roomTemperature;
        record.storedEnthalpy = fit.at(T).h * molarGasConstant * T;
    }
}

SpeciesSet readRecords(std::string_view text) {
    return RecordReader(text).readAll();
}

} // namespace shockscope::thermo
