#include "solver/model/formula.h"

#include "solver/errors.h"
#include "solver/model/limits.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <mutex>
#include <numbers>

namespace shockscope {
namespace {

constexpr std::string_view functionNames = "abs acos acosh asin asinh atan atan2 atanh avg ceil cos cosh erf "
                                           "exp floor ln log log10 log2 max min mod "
                                           "pow rint sign sin sinh sqrt sum tan tanh";

bool isFunctionName(std::string_view word) {
    const std::vector<std::string_view> names = split(functionNames, ' ');
    return std::find(names.begin(), names.end(), word) != names.end();
}

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool startsWord(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

std::string_view leadingWord(std::string_view text) {
    const auto end =
        std::find_if(text.begin(), text.end(), [](char c) { return !startsWord(c) && !isDigit(c); });
    return text.substr(0, end - text.begin());
}

[[noreturn]] void refuseFormula(const std::string& reason) {
    throw InputError({}, reason);
}

/// Turns the user's text into what muparser may safely be given, and notes the names that it uses.
class Translator {
public:
    Translator(std::string_view text, Dimension dimension, Variable variable, const Constants& constants)
        : m_rest(text), m_dimension(dimension), m_variable(variable), m_constants(constants) {
        while (!m_rest.empty()) {
            if (isDigit(m_rest.front()) || m_rest.front() == '.') {
                takeNumber();
            } else if (startsWord(m_rest.front())) {
                takeWord();
            } else {
                takeMark();
            }
        }
    }

    std::string expression;
    bool varies = false;
    std::string_view unitOfVariable; ///< a unit that is right only beside the variable
    Formula formula;

private:
    std::string_view variableName() const {
        return m_variable == Variable::X ? "x" : m_variable == Variable::T ? "t" : "";
    }

    std::string_view take(std::size_t count) {
        const std::string_view taken = m_rest.substr(0, count);
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    void takeNumber() {
        double number = 0;
        const auto [end, error] = std::from_chars(m_rest.data(), m_rest.data() + m_rest.size(), number);
        if (error != std::errc()) {
            refuseFormula(fmt::format("cannot read a finite number at \"{}\"", excerpt(m_rest)));
        }
        const std::string_view digits = take(end - m_rest.data());
        const std::optional<Unit> unit = takeUnit();
        expression += unit ? fmt::format("({})", unit->toSI(number)) : std::string(digits);
    }

    /// The longest spelling wins, so that m/s is not taken for metres over a parameter s.
    std::optional<Unit> takeUnit() {
        constexpr std::size_t longestSpelling = 16;
        const std::string_view after = trimmed(m_rest);
        if (after.empty() || !(startsWord(after.front()) || (after.front() & 0x80) != 0)) {
            return std::nullopt;
        }
        const std::string_view word = leadingWord(after);
        for (std::size_t size = std::min(after.size(), longestSpelling); size >= word.size() && size > 0;
             --size) {
            const std::string_view spelling = after.substr(0, size);
            const bool whole = leadingWord(after.substr(size)).empty() &&
                               spelling.find_first_of(" *()") == std::string_view::npos &&
                               spelling.back() != '^';
            if (const std::optional<Unit> unit = whole ? findUnit(spelling) : std::nullopt) {
                const Dimension ofVariable = m_variable == Variable::X ? Dimension::Length : Dimension::Time;
                const bool fitsVariable = m_variable != Variable::None && unit->dimension == ofVariable;
                formula.unit = fitsVariable ? *unit : requireUnit(spelling, m_dimension);
                unitOfVariable =
                    unitOfVariable.empty() && unit->dimension != m_dimension ? spelling : unitOfVariable;
                m_rest = after.substr(size);
                return unit;
            }
        }
        if (word == variableName() || word == "pi" || isFunctionName(word) || m_constants.contains(word)) {
            refuseFormula(fmt::format("a * is missing before \"{}\"", excerpt(after)));
        }
        return requireUnit(after.substr(0, after.find_first_of(" *+-)?:")), m_dimension);
    }

    void takeWord() {
        const std::string_view word = take(leadingWord(m_rest).size());
        m_afterFunction = isFunctionName(word);
        if (m_afterFunction) {
            m_rest = trimmed(m_rest); // muparser wants the bracket at once
        } else if (word == variableName()) {
            varies = true;
        } else if (m_constants.contains(word)) {
            formula.parameters.emplace_back(word);
        } else if (word != "pi") {
            refuseName(word);
        }
        expression += word;
    }

    [[noreturn]] void refuseName(std::string_view word) const {
        if (word == "x" || word == "t") {
            refuseFormula(m_variable == Variable::None
                              ? fmt::format("this value cannot depend on {}", word)
                              : fmt::format("this value may depend on {}, not on {}", variableName(), word));
        }
        std::vector<std::string> known{"pi"};
        if (trimmed(m_rest).starts_with('(')) {
            const std::vector<std::string_view> functions = split(functionNames, ' ');
            known.assign(functions.begin(), functions.end());
        } else {
            for (const auto& [name, value] : m_constants) {
                known.push_back(name);
            }
            if (m_variable != Variable::None) {
                known.emplace_back(variableName());
            }
        }
        refuseFormula(
            fmt::format("unknown name \"{}\"; {}", excerpt(word),
                        known.size() > 1 ? suggestion(word, known) : "expected a number or a formula"));
    }

    void takeMark() {
        for (const std::string_view pair : {"<=", ">=", "==", "!=", "&&", "||", "**"}) {
            if (m_rest.starts_with(pair)) {
                expression += take(2) == "**" ? "^" : pair;
                return;
            }
        }
        const char mark = m_rest.front();
        if (mark == '=') {
            refuseFormula("a formula holds no =; write == to compare");
        }
        if (std::string_view("+-*/^<>?:(), \t\r\n").find(mark) == std::string_view::npos) {
            refuseFormula(fmt::format("cannot read the formula at \"{}\"", excerpt(m_rest)));
        }
        if (mark == ',' && (m_brackets.empty() || !m_brackets.back())) {
            refuseFormula("write a decimal point, not a comma");
        }
        if (mark == '(') {
            m_brackets.push_back(m_afterFunction);
        } else if (mark == ')' && !m_brackets.empty()) {
            m_brackets.pop_back();
        }
        m_afterFunction = false;
        expression += take(1);
    }

    std::string_view m_rest;
    Dimension m_dimension;
    Variable m_variable;
    const Constants& m_constants;
    std::vector<bool> m_brackets; ///< the open ones: whether each holds the arguments of a function
    bool m_afterFunction = false;
};

/// A muparser object keeps its variable and its stack inside, so callers take turns.
class Evaluator {
public:
    Evaluator(const Translator& translated, const Constants& constants) {
        m_parser.DefineFun("ceil", +[](double v) { return std::ceil(v); });
        m_parser.DefineFun("floor", +[](double v) { return std::floor(v); });
        m_parser.DefineFun("erf", +[](double v) { return std::erf(v); });
        m_parser.DefineFun("pow", +[](double a, double b) { return std::pow(a, b); });
        m_parser.DefineFun("mod", +[](double a, double b) { return a - b * std::floor(a / b); });
        m_parser.EnableOptimizer(false); // it regroups sums, and truncates the operands of && and ||
        m_parser.DefineConst("pi", std::numbers::pi);
        for (const std::string& name : translated.formula.parameters) {
            m_parser.DefineConst(name, constants.at(name).si());
        }
        m_parser.DefineVar("x", &m_argument);
        m_parser.DefineVar("t", &m_argument);
        m_parser.SetExpr(translated.expression);
    }

    double at(double argument) {
        const std::lock_guard lock(m_mutex);
        m_argument = argument;
        return m_parser.Eval();
    }

private:
    std::mutex m_mutex;
    double m_argument = 0;
    mu::Parser m_parser;
};

/// A number or a parameter alone, which is most values, needs no parser.
std::optional<Formula> plainValue(std::string_view text, Dimension dimension, const Constants& constants) {
    if (const std::optional<Quantity> quantity = splitQuantity(text)) {
        return Formula{parseQuantity(text, dimension), quantity->unit};
    }
    const auto found = constants.find(text);
    if (found == constants.end()) {
        return std::nullopt;
    }
    if (const std::optional<Unit>& unit = found->second.unit) {
        requireUnit(unit->symbol, dimension);
    }
    return Formula{found->second.si(), found->second.unit, {found->first}};
}

} // namespace

Formula compileFormula(std::string_view text, Dimension dimension, Variable variable,
                       const Constants& constants) {
    if (const std::optional<std::string> reason = whyFormulaIsTooLarge(text)) {
        refuseFormula(*reason);
    }
    text = trimmed(text);
    if (text.empty()) {
        refuseFormula("the value is empty");
    }
    if (const std::optional<Formula> plain = plainValue(text, dimension, constants)) {
        return *plain;
    }
    Translator translated(text, dimension, variable, constants);
    if (!translated.varies && !translated.unitOfVariable.empty()) {
        requireUnit(translated.unitOfVariable, dimension);
    }
    try {
        const auto evaluator = std::make_shared<Evaluator>(translated, constants);
        const double first = evaluator->at(0); // muparser finds bad syntax only now
        translated.formula.function =
            translated.varies ? Function([evaluator](double argument) { return evaluator->at(argument); })
                              : first;
    } catch (const mu::ParserError& error) {
        refuseFormula("cannot read the formula: " + excerpt(error.GetMsg()));
    }
    return translated.formula;
}

std::optional<std::string> whyFormulaIsTooLarge(std::string_view text) {
    if (text.size() > limits::mostFormulaCharacters) {
        return fmt::format("a formula may have at most {} characters", limits::mostFormulaCharacters);
    }
    int depth = 0;
    for (const char mark : text) {
        depth = std::max(0, depth + static_cast<int>(mark == '(') - static_cast<int>(mark == ')'));
        if (depth > limits::deepestNesting) {
            return fmt::format("brackets may be nested at most {} deep", limits::deepestNesting);
        }
    }
    return std::nullopt;
}

bool isFreeName(std::string_view word) {
    return !word.empty() && word.size() < mu::MaxLenIdentifier && startsWord(word.front()) &&
           leadingWord(word) == word && word != "x" && word != "t" && word != "pi" && !isFunctionName(word);
}

} // namespace shockscope
