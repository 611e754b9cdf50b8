#include "solver/thermo/blend.h"

#include "solver/errors.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <numeric>

namespace shockscope::thermo {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool isDigitAt(std::string_view text, std::size_t i) {
    return i < text.size() && text[i] >= '0' && text[i] <= '9';
}

/// Removes "by mass" and its like from the end of the text.
std::optional<Basis> takeBasis(std::string_view& text) {
    const std::string lower = lowerCase(trimmed(text));
    const std::size_t by = lower.rfind("by ");
    if (by == nowhere || by == 0 || std::string_view(" \t,(").find(lower[by - 1]) == nowhere) {
        return std::nullopt;
    }
    std::string_view word = trimmed(std::string_view(lower).substr(by + 3));
    word.remove_suffix(word.ends_with(')') ? 1 : 0);
    text = trimmed(text).substr(0, by);
    text = text.substr(0, text.find_last_not_of(" \t,(") + 1);
    if (word == "mass" || word == "weight") {
        return Basis::Mass;
    }
    if (word == "mole" || word == "moles" || word == "mol") {
        return Basis::Mole;
    }
    throw InputError({},
                     fmt::format("a mixture goes \"by mass\" or \"by mole\", not by \"{}\"{}", excerpt(word),
                                 word == "volume" ? "; for gases, by volume is by mole" : ""));
}

/// Whether a comma ends a term. It may also stand inside a name, as in "C2H2,acetylene" and "C4H6-1,3".
bool commaEndsTerm(std::string_view before, std::string_view after) {
    if (before.find(':') != nowhere || after.empty() || after.front() == ' ' || after.front() == '\t') {
        return true;
    }
    const std::size_t end = std::min(after.find_first_not_of("0123456789."), after.size());
    const std::string_view next = trimmed(after.substr(end));
    const bool namesAnother = end < after.size() && after[end] == ' ' && next.find_first_of("+,:") != 0;
    return end > 0 && (after.substr(0, end).find('.') != nowhere || next.starts_with('%') || namesAnother);
}

/// Whether the letter at `i` ends the term that `text` begins with.
bool endsTerm(std::string_view text, std::size_t i) {
    const std::string_view before = trimmed(text.substr(0, i));
    if (text[i] == '+') {
        const bool inExponent = i > 1 && lowerCase(text.substr(i - 1, 1)) == "e" && isDigitAt(text, i - 2) &&
                                isDigitAt(text, i + 1);
        return !inExponent;
    }
    if (text[i] == ' ' && i + 1 < text.size() && before.find(':') != nowhere) { // "H2:2 O2:1"
        return !before.ends_with(':') && std::string_view(" \t%+,").find(text[i + 1]) == nowhere;
    }
    return text[i] == ',' && commaEndsTerm(before, text.substr(i + 1));
}

std::vector<std::string_view> splitIntoTerms(std::string_view text) {
    std::vector<std::string_view> pieces;
    int depth = 0;
    for (std::size_t i = 0; i < text.size();) {
        depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
        if (depth <= 0 && endsTerm(text, i)) {
            pieces.push_back(trimmed(text.substr(0, i)));
            text.remove_prefix(i + 1);
            i = 0;
        } else {
            ++i;
        }
    }
    pieces.push_back(trimmed(text));
    return pieces;
}

class TermReader {
public:
    explicit TermReader(const SpeciesSet& own) : m_own(own) {}

    std::vector<Term> read(std::string_view text) {
        add(text, 1, 0);
        checkSum();
        return std::move(m_terms);
    }

private:
    void add(std::string_view text, double times, int depth) {
        constexpr std::size_t mostTerms = 200;
        constexpr int deepest = 4;
        for (const std::string_view piece : splitIntoTerms(text)) {
            Term term = readTerm(piece);
            const std::string_view name = term.name;
            term.amount *= times;
            if (name.starts_with('(') && name.ends_with(')') && name.find('+') != nowhere &&
                depth < deepest) {
                add(name.substr(1, name.size() - 2), term.amount, depth + 1);
            } else if (m_terms.size() < mostTerms) {
                m_terms.push_back(std::move(term));
            } else {
                throw InputError({}, fmt::format("a mixture has at most {} parts", mostTerms));
            }
        }
    }

    /// "He", "0.9 He", "90% He" or "He:0.9".
    Term readTerm(std::string_view text) {
        constexpr double mostParts = 1e12;
        const std::size_t colon = text.find(':');
        std::string_view rest = colon == nowhere ? text : trimmed(text.substr(colon + 1));
        const auto isThis = [&](const SubstancePtr& one) {
            return lowerCase(one->name()) == lowerCase(text);
        };
        double amount = 1;
        const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), amount);
        rest.remove_prefix(end - rest.data());
        if (colon == nowhere && (rest.starts_with('-') || rest.starts_with(',') ||
                                 (isDigitAt(text, 0) && std::ranges::any_of(m_own, isThis)))) {
            return {std::string(text)}; // such as 1-butene
        }
        rest = trimmed(rest);
        if (rest.starts_with('%')) {
            amount /= 100;
            m_hasPercent = true;
            rest.remove_prefix(1);
        }
        const bool unread = colon != nowhere && (error != std::errc() || !rest.empty());
        if (unread || !(amount >= 0 && amount <= mostParts)) {
            throw InputError(
                {}, fmt::format("\"{}\" needs a fraction from 0 to 1, or a number of parts", excerpt(text)));
        }
        return {std::string(trimmed(colon == nowhere ? rest : text.substr(0, colon))), amount};
    }

    /// Parts may add up to anything, so they must not look like fractions with a slip in them.
    void checkSum() const {
        constexpr double rounding = 2e-3; // three thirds may each be written 0.333
        constexpr double nearlyOne = 1.1;
        double sum = 0;
        double largest = 0;
        for (const Term& term : m_terms) {
            sum += term.amount;
            largest = std::max(largest, term.amount);
        }
        const bool areParts = !m_hasPercent && largest >= 1 && sum > nearlyOne;
        if (std::abs(sum - 1) > rounding && !areParts) {
            throw InputError({},
                             fmt::format("the fractions add up to {:g}, not 1; write a mixture as "
                                         "\"0.9 He + 0.1 Ar\", as \"90% He + 10% Ar\", or in whole parts, "
                                         "as \"9 He + Ar\"",
                                         sum));
        }
    }

    const SpeciesSet& m_own;
    std::vector<Term> m_terms;
    bool m_hasPercent = false;
};

/// The amounts, each times a power of its molar mass, as shares of their sum.
std::vector<double> sharesOf(const std::vector<Term>& terms, const std::vector<double>& molarMasses,
                             int power) {
    std::vector<double> shares;
    shares.reserve(terms.size());
    for (std::size_t i = 0; i < terms.size(); ++i) {
        shares.push_back(terms[i].amount * std::pow(molarMasses[i], power));
    }
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares) {
        share /= sum;
    }
    return shares;
}

} // namespace

std::string Blend::text() const {
    if (terms.size() == 1) {
        return terms.front().name;
    }
    std::vector<std::string> written;
    written.reserve(terms.size());
    for (const Term& term : terms) {
        written.push_back(fmt::format("{:.15g} {}", term.amount, term.name));
    }
    const char* const words = basis == Basis::Mass ? " by mass" : " by mole";
    return fmt::format("{}{}", fmt::join(written, " + "), basis ? words : "");
}

std::vector<double> Blend::moleFractions(const std::vector<double>& molarMasses) const {
    return sharesOf(terms, molarMasses, basis == Basis::Mass ? -1 : 0);
}

std::vector<double> Blend::massFractions(const std::vector<double>& molarMasses) const {
    return sharesOf(terms, molarMasses, basis == Basis::Mass ? 0 : 1);
}

Blend readBlend(std::string_view text, const SpeciesSet& own) {
    constexpr std::size_t longest = 20'000; // letters: a hundred for each of the most terms
    if (text.size() > longest) {
        throw InputError({}, fmt::format("a mixture is written in at most {} letters", longest));
    }
    const std::optional<Basis> basis = takeBasis(text);
    return {TermReader(own).read(text), basis};
}

} // namespace shockscope::thermo
