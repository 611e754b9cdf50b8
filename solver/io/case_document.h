#pragma once

#include "solver/errors.h"
#include "solver/model/case.h"

#include <filesystem>
#include <memory>
#include <string_view>

namespace shockscope {

class TomlText;

/// A case as its author wrote it, with units, formulas and comments. A value: copies are cheap and apart.
/// Keys are dotted paths such as "region.0.p". All that can fail throws InputError and changes nothing.
class CaseDocument {
public:
    /// An empty document.
    CaseDocument();

    /// `file` names the text in messages, and data files are looked for beside it.
    static CaseDocument parse(std::string text, std::filesystem::path file = {});
    /// A built-in name, or a path.
    static CaseDocument open(const std::string& nameOrPath);

    const std::string& text() const;
    const std::filesystem::path& file() const { return m_file; }

    /// The value as a user would type it, without quotes; nothing if the key is absent.
    std::optional<std::string> get(std::string_view key) const;
    /// The keys of a table, or the indices of a list.
    std::vector<std::string> children(std::string_view key) const;
    /// The file, line and value of a key, for an InputError.
    InputPlace place(std::string_view key) const;

    /// Takes what `--set` takes: a TOML value, or bare text such as 2 bar. Makes missing tables, and drops
    /// the keys that the new one displaces, as run.courant does run.time_step.
    void set(std::string_view key, std::string_view value);
    /// Takes KEY=VALUE.
    void assign(std::string_view assignment);
    /// Stores text as text, whatever it looks like.
    void setText(std::string_view key, std::string_view text);
    /// Removes a value, a table or an element of a list.
    void erase(std::string_view key);
    /// Puts an empty table into a list such as "region" or "probe".
    void insert(std::string_view list, std::size_t index);
    /// Records that `key` takes `value` from `time` on, as a [[change]].
    void addChange(double time, std::string_view key, std::string_view value);

    /// Checks everything but whether the scheme supports the case.
    Case resolve() const;

    /// Writes atomically, keeps data files reachable, and makes `file` the document's own.
    void save(const std::filesystem::path& file);

    /// The tables that it names, as they can be opened.
    std::vector<std::filesystem::path> dataFiles() const;
    /// The same case with the points of a wall in place of the file that holds them, unless they are too
    /// many.
    CaseDocument selfContained() const;
    /// The same case with the paths of its data files seen from `file`. Nothing is written.
    CaseDocument movedTo(const std::filesystem::path& file) const;

    bool operator==(const CaseDocument& other) const;

private:
    std::shared_ptr<const TomlText> m_toml;
    std::filesystem::path m_file;
};

} // namespace shockscope
