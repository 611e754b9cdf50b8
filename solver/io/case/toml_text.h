#pragma once
// TOML as a tree that remembers where each part stands in the text, so that an edit can leave the rest alone.

#include <cstddef>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shockscope {

using KeyPath = std::vector<std::string>;

/// "region.0.p", which may also be written "region[0].p". Throws InputError.
KeyPath splitKey(std::string_view key);

/// The place in a list that a part of a key stands for.
std::optional<std::size_t> listIndex(std::string_view part);

struct TomlNode {
    enum class Kind { Flag, Number, Text, Date, List, Table };

    /// How it is written.
    enum class Form {
        Value,   ///< after an equals sign, or inside brackets or braces
        Section, ///< a table under a [header] or a [[header]], or the whole file
        Implied, ///< only by its parts: a of a.b = 1, or of [a.b], and the list of [[a]]
    };

    Kind kind = Kind::Table;
    Form form = Form::Section;
    std::string name;               ///< its key, in a table
    std::string text;               ///< of Text, without quotes
    double number = 0;              ///< of a Number; 0 or 1 for a Flag
    std::vector<TomlNode> children; ///< in the order of the text

    int line = 0;
    std::size_t begin = 0; ///< offsets into the text, of the value or of the header
    std::size_t end = 0;

    bool holdsOthers() const { return kind == Kind::List || kind == Kind::Table; }

    /// By index in a list; by key in a table, in another letter case if there is no exact match.
    const TomlNode* child(std::string_view part) const;
    const TomlNode* find(const KeyPath& path) const;
};

/// A text and its tree.
class TomlText {
public:
    /// Throws InputError, naming `file` and the line.
    explicit TomlText(std::string text, const std::string& file = {});

    /// `earlier` with one more [[list]] section at its end, which `earlier.takesSection(list)` must allow.
    /// The tree is built only if it is asked for, so a long record can grow by one entry at a time.
    TomlText(const TomlText& earlier, const std::string& list, const std::string& validLines);

    bool takesSection(const std::string& list) const;

    const std::string& text() const { return m_text; }
    const TomlNode& root() const;

    /// A node as one TOML value: as it was written, where it was written as one.
    std::string literal(const TomlNode& node) const;

private:
    void buildTree(const std::string& file) const;

    std::string m_text;
    std::string m_growingList; ///< the list that the text was made by adding to, if any
    mutable std::once_flag m_built;
    mutable TomlNode m_root;
};

/// The offset just past the string or comment that starts at `at`, or past any other single byte.
std::size_t pastToken(std::string_view text, std::size_t at);

/// Text as a TOML string.
std::string tomlString(std::string_view text);

/// A key, in quotes if it needs them.
std::string tomlKey(std::string_view name);

/// What was typed if that is one TOML value, and otherwise the same as a string.
std::string tomlValue(std::string_view typed);

} // namespace shockscope
