#include "solver/io/case/toml_text.h"

#include "solver/errors.h"
#include "solver/io/case/size_checks.h"
#include "solver/model/limits.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <charconv>

namespace shockscope {
namespace {

/// Turns toml++'s lines and columns, which count characters, into offsets, which count bytes.
class Offsets {
public:
    explicit Offsets(std::string_view text) : m_size(text.size()) {
        std::size_t characters = 0;
        for (const char byte : text) {
            if ((byte & 0xC0) == 0x80) {
                m_trailingBytes.push_back(characters);
                continue;
            }
            ++characters;
            if (byte == '\n') {
                m_lineStarts.push_back(characters);
            }
        }
    }

    std::size_t of(const toml::source_position& position) const {
        if (position.line == 0 || position.line > m_lineStarts.size()) {
            return m_size;
        }
        const std::size_t character = m_lineStarts[position.line - 1] + position.column - 1;
        const auto past = std::upper_bound(m_trailingBytes.begin(), m_trailingBytes.end(), character);
        return std::min(m_size, character + (past - m_trailingBytes.begin()));
    }

private:
    std::size_t m_size;
    std::vector<std::size_t> m_lineStarts{0};
    std::vector<std::size_t> m_trailingBytes; ///< for each, the number of characters begun before it
};

/// The offset just past the bracket that closes the one at `at`.
std::size_t pastBrackets(std::string_view text, std::size_t at) {
    int depth = 0;
    do {
        depth += static_cast<int>(text[at] == '[' || text[at] == '{') -
                 static_cast<int>(text[at] == ']' || text[at] == '}');
        at = pastToken(text, at);
    } while (depth > 0 && at < text.size());
    return at;
}

class TreeBuilder {
public:
    explicit TreeBuilder(std::string_view text) : m_text(text), m_offsets(text) {}

    TomlNode build(const toml::node& source) const {
        TomlNode node{.form = TomlNode::Form::Value,
                      .line = static_cast<int>(source.source().begin.line),
                      .begin = m_offsets.of(source.source().begin),
                      .end = m_offsets.of(source.source().end)};
        if (const toml::table* table = source.as_table()) {
            fillTable(node, *table);
        } else if (const toml::array* list = source.as_array()) {
            fillList(node, *list);
        } else if (const auto* text = source.as_string()) {
            node.kind = TomlNode::Kind::Text;
            node.text = text->get();
            node.end = pastToken(m_text, node.begin);
        } else if (const auto* flag = source.as_boolean()) {
            node.kind = TomlNode::Kind::Flag;
            node.number = flag->get() ? 1 : 0;
        } else if (source.is_number()) {
            node.kind = TomlNode::Kind::Number;
            node.number =
                source.is_integer() ? source.as_integer()->get() : source.as_floating_point()->get();
        } else {
            node.kind = TomlNode::Kind::Date;
        }
        return node;
    }

private:
    void fillTable(TomlNode& node, const toml::table& table) const {
        for (const auto& [key, value] : table) {
            TomlNode& child = node.children.emplace_back(build(value));
            child.name = key.str();
        }
        std::sort(node.children.begin(), node.children.end(),
                  [](const TomlNode& a, const TomlNode& b) { return a.begin < b.begin; });
        const char opening = node.begin < m_text.size() ? m_text[node.begin] : ' ';
        // The tables that [a.b.c] implies are all given the place of that header.
        const bool headerIsOwn = node.children.empty() || node.children.front().begin != node.begin;
        if (opening == '{' || (opening == '[' && headerIsOwn)) {
            node.form = opening == '{' ? TomlNode::Form::Value : TomlNode::Form::Section;
            node.end = pastBrackets(m_text, node.begin);
        } else {
            node.form = TomlNode::Form::Implied;
        }
    }

    void fillList(TomlNode& node, const toml::array& list) const {
        node.kind = TomlNode::Kind::List;
        node.children.reserve(list.size());
        for (const toml::node& element : list) {
            node.children.push_back(build(element));
        }
        if (!node.children.empty() && node.children.front().form != TomlNode::Form::Value) {
            node.form = TomlNode::Form::Implied;
        } else {
            node.end = pastBrackets(m_text, node.begin);
        }
    }

    std::string_view m_text;
    Offsets m_offsets;
};

} // namespace

std::size_t pastToken(std::string_view text, std::size_t at) {
    const char first = text[at];
    if (first == '#') {
        return std::min(text.find('\n', at), text.size());
    }
    if (first != '"' && first != '\'') {
        return at + 1;
    }
    const std::string triple(3, first);
    const std::string_view quote = text.substr(at, text.substr(at).starts_with(triple) ? 3 : 1);
    at += quote.size();
    while (at < text.size() && !text.substr(at).starts_with(quote)) {
        at += first == '"' && text[at] == '\\' ? 2 : 1;
    }
    at = std::min(at + quote.size(), text.size());
    return quote.size() == 1 ? at : std::min(text.find_first_not_of(first, at), text.size());
}

KeyPath splitKey(std::string_view key) {
    std::string dotted(trimmed(key));
    std::erase(dotted, ']');
    std::replace(dotted.begin(), dotted.end(), '[', '.');
    const std::vector<std::string_view> parts = split(dotted, '.');
    if (parts.size() > limits::deepestNesting || std::find(parts.begin(), parts.end(), "") != parts.end()) {
        throw InputError({}, fmt::format("\"{}\" is not a key; write one such as region.0.p", excerpt(key)));
    }
    return {parts.begin(), parts.end()};
}

std::optional<std::size_t> listIndex(std::string_view part) {
    std::size_t index = 0;
    const auto [end, error] = std::from_chars(part.data(), part.data() + part.size(), index);
    return error == std::errc() && end == part.data() + part.size() ? std::optional(index) : std::nullopt;
}

const TomlNode* TomlNode::child(std::string_view part) const {
    if (kind == Kind::List) {
        const std::optional<std::size_t> index = listIndex(part);
        return index && *index < children.size() ? &children[*index] : nullptr;
    }
    const TomlNode* loose = nullptr;
    for (const TomlNode& candidate : children) {
        if (candidate.name == part) {
            return &candidate;
        }
        if (candidate.name.size() == part.size() && lowerCase(candidate.name) == lowerCase(part)) {
            loose = &candidate;
        }
    }
    return loose;
}

const TomlNode* TomlNode::find(const KeyPath& path) const {
    const TomlNode* node = this;
    for (std::size_t i = 0; i < path.size() && node != nullptr; ++i) {
        node = node->child(path[i]);
    }
    return node;
}

TomlText::TomlText(std::string text, const std::string& file) : m_text(std::move(text)) {
    checkByteCount(m_text, file);
    buildTree(file);
}

TomlText::TomlText(const TomlText& earlier, const std::string& list, const std::string& validLines)
    : m_text(fmt::format("{}\n[[{}]]\n{}", earlier.m_text, list, validLines)), m_growingList(list) {
    checkByteCount(m_text, {});
}

bool TomlText::takesSection(const std::string& list) const {
    if (list == m_growingList) {
        return true;
    }
    const TomlNode* node = root().child(list);
    return node == nullptr || (node->name == list && node->kind == TomlNode::Kind::List &&
                               node->form == TomlNode::Form::Implied);
}

const TomlNode& TomlText::root() const {
    if (!m_growingList.empty()) {
        std::call_once(m_built, [this] { buildTree({}); });
    }
    return m_root;
}

void TomlText::buildTree(const std::string& file) const {
    if (m_text.starts_with("\xEF\xBB\xBF")) { // toml++ would skip it, and miscount the first line
        throw InputError({.file = file, .line = 1}, "has a stray byte-order mark");
    }
    checkTomlShape(m_text, file);
    try {
        m_root = TreeBuilder(m_text).build(toml::parse(m_text));
    } catch (const toml::parse_error& error) {
        const toml::source_index line = std::max<toml::source_index>(error.source().begin.line, 1);
        const std::string_view rest = std::string_view(m_text).substr(Offsets(m_text).of({line, 1}));
        const std::string_view written = trimmed(rest.substr(0, rest.find('\n')));
        const bool hasBackslash = written.find('\\') != std::string_view::npos;
        throw InputError(
            {.file = file, .line = static_cast<int>(line)},
            fmt::format("`{}` is not valid TOML. {}{}", excerpt(written), error.description(),
                        hasBackslash ? ". Write a path with forward slashes, or in single quotes" : ""));
    }
    m_root.form = TomlNode::Form::Section;
    m_root.line = 0;
    m_root.begin = m_root.end = 0;
}

std::string TomlText::literal(const TomlNode& node) const {
    if (node.form == TomlNode::Form::Value) {
        return m_text.substr(node.begin, node.end - node.begin);
    }
    const bool isList = node.kind == TomlNode::Kind::List;
    std::vector<std::string> parts;
    parts.reserve(node.children.size());
    for (const TomlNode& child : node.children) {
        parts.push_back(isList ? literal(child) : tomlKey(child.name) + " = " + literal(child));
    }
    return fmt::format("{}{}{}", isList ? "[" : "{ ", fmt::join(parts, ", "), isList ? "]" : " }");
}

std::string tomlString(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text) {
        if (c == '\n') {
            quoted += "\\n";
        } else if (static_cast<unsigned char>(c) < ' ' || c == 0x7F) {
            quoted += fmt::format("\\u{:04X}", static_cast<int>(c));
        } else {
            quoted.append(c == '"' || c == '\\' ? 1 : 0, '\\') += c;
        }
    }
    return quoted + '"';
}

std::string tomlKey(std::string_view name) {
    constexpr std::string_view bare = "abcdefghijklmnopqrstuvwxyz0123456789_-";
    const bool isBare = !name.empty() && lowerCase(name).find_first_not_of(bare) == std::string::npos;
    return isBare ? std::string(name) : tomlString(name);
}

std::string tomlValue(std::string_view typed) {
    typed = trimmed(typed);
    try {
        const TomlText trial("v = " + std::string(typed));
        const TomlNode& value = trial.root().children.front();
        const bool isWhole = value.end == trial.text().size() && value.kind != TomlNode::Kind::Date;
        return isWhole ? std::string(typed) : tomlString(typed);
    } catch (const InputError&) {
        if (typed.starts_with('[') || typed.starts_with('{')) {
            throw InputError(
                {}, "cannot read this list or table; write one as [[0, 1], [1, 2]] or { type = \"wall\" }");
        }
        return tomlString(typed);
    }
}

} // namespace shockscope
