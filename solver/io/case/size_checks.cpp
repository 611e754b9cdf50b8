#include "solver/io/case/size_checks.h"

#include "solver/errors.h"
#include "solver/model/limits.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

/// Counts what makes TOML costly to parse, as its text goes by.
class TomlShape {
public:
    explicit TomlShape(std::string_view text) : m_text(text) {}

    /// The limit that the token at `at` breaks, if any.
    std::optional<std::string> take(std::size_t at) {
        const char mark = m_text[at];
        if (m_brackets == 0 && !m_inValue && m_text.substr(at).starts_with("[[")) {
            m_listHeader = at;
        }
        m_brackets +=
            static_cast<int>(mark == '[' || mark == '{') - static_cast<int>(mark == ']' || mark == '}');
        if (mark == ']' && m_listHeader) {
            // The same dotted header makes a new list under each element of its parent.
            m_lists += static_cast<int>(
                m_dots > 0 || m_listHeaders.insert(m_text.substr(*m_listHeader, at - *m_listHeader)).second);
            m_listHeader.reset();
        }
        if (mark == '=' || (mark == ']' && !m_inValue)) {
            m_keyDots += m_dots - std::exchange(m_countedDots, m_dots);
        }
        if (mark == '\n' || mark == ',') {
            m_dots = m_countedDots = 0;
        }
        m_dots += static_cast<int>(mark == '.');
        m_inValue = mark == '=' || (m_inValue && (mark != '\n' || m_brackets > 0));
        return breach();
    }

private:
    std::optional<std::string> breach() const {
        if (m_brackets + m_dots > limits::deepestNesting) {
            return fmt::format("tables and lists may be nested at most {} deep", limits::deepestNesting);
        }
        if (m_keyDots > limits::mostDotsInKeys) {
            return fmt::format("the keys of a case may hold at most {} dots in all", limits::mostDotsInKeys);
        }
        if (m_lists > limits::mostListsOfTables) {
            return fmt::format("a case may have at most {} different [[lists]]", limits::mostListsOfTables);
        }
        return std::nullopt;
    }

    std::string_view m_text;
    int m_brackets = 0;
    int m_dots = 0;        ///< since the last comma or line end
    int m_countedDots = 0; ///< those of them that are in m_keyDots
    int m_keyDots = 0;
    int m_lists = 0;
    bool m_inValue = false;
    std::optional<std::size_t> m_listHeader; ///< where it starts, while one is open
    std::set<std::string_view> m_listHeaders;
};

bool holdsOversizedFormula(const TomlNode& node) {
    if (node.kind == TomlNode::Kind::Text) {
        return whyFormulaIsTooLarge(node.text) && lowerCase(node.name) != "name" &&
               lowerCase(node.name) != "file";
    }
    return std::any_of(node.children.begin(), node.children.end(), holdsOversizedFormula);
}

void checkFormulas(const Entry& entry) {
    if (!entry || !holdsOversizedFormula(entry.node())) {
        return;
    }
    const TomlNode& node = entry.node();
    if (node.kind == TomlNode::Kind::Text) {
        entry.refuse(whyFormulaIsTooLarge(node.text).value_or(""));
    }
    const auto part = std::find_if(node.children.begin(), node.children.end(), holdsOversizedFormula);
    checkFormulas(
        entry[node.kind == TomlNode::Kind::List ? std::to_string(part - node.children.begin()) : part->name]);
}

} // namespace

void checkByteCount(std::string_view text, const std::string& file) {
    if (text.size() > limits::mostCaseBytes) {
        throw InputError({.file = file},
                         fmt::format("a case may be at most {} MB", limits::mostCaseBytes >> 20));
    }
}

void checkTomlShape(std::string_view text, const std::string& file) {
    TomlShape shape(text);
    for (std::size_t at = 0; at < text.size(); at = pastToken(text, at)) {
        if (const std::optional<std::string> breach = shape.take(at)) {
            const int line = 1 + static_cast<int>(std::count(text.begin(), text.begin() + at, '\n'));
            throw InputError({.file = file, .line = line}, *breach);
        }
    }
}

void checkCaseSize(const Entry& root) {
    const auto checkCount = [&](std::string_view key, std::string_view plural, std::size_t most) {
        if (const Entry list = root[key]; list && list.node().children.size() > most) {
            list.refuse(fmt::format("a case may have at most {} {}, not {}", most, plural,
                                    list.node().children.size()));
        }
    };
    checkCount("region", "regions", limits::mostRegions);
    checkCount("probe", "probes", limits::mostProbes);
    checkCount("diaphragm", "diaphragms", limits::mostHardware);
    checkCount("valve", "valves", limits::mostHardware);
    checkCount("piston", "pistons", limits::mostHardware);
    checkCount("loss", "loss regions", limits::mostHardware);
    checkCount("heat", "sources of heat", limits::mostHardware);
    checkCount("parameters", "parameters", limits::mostParameters);
    for (const std::string_view key :
         {"parameters", "gas", "duct", "region", "left", "right", "losses", "probe", "change", "run", "top",
          "bottom", "plume", "body", "diaphragm", "valve", "piston", "loss", "heat"}) {
        checkFormulas(root[key]);
    }
}

} // namespace shockscope
