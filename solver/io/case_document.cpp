#include "solver/io/case_document.h"

#include "solver/io/atomic_file.h"
#include "solver/io/builtin_cases.h"
#include "solver/io/case/case_bytes.h"
#include "solver/io/case/data_file.h"
#include "solver/io/case/readers.h"
#include "solver/io/case/toml_edit.h"
#include "solver/io/mechanism/mechanism_file.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace shockscope {
namespace {

namespace fs = std::filesystem;

using SharedToml = std::shared_ptr<const TomlText>;

std::string whyNotACase(const std::string& name) {
    std::vector<std::string> names;
    for (const BuiltinFile& builtin : builtinFiles()) {
        names.emplace_back(builtin.name);
    }
    const std::string hint = suggestion(name, names);
    return "no such file, and no built-in case of that name; " +
           (hint.ends_with('?') ? hint : "`shockscope list` shows them");
}

/// A parameter's key stands for its value, whether or not it has a range.
KeyPath valuePath(const TomlText& toml, KeyPath path) {
    if (path.size() == 2 && lowerCase(path[0]) == "parameters") {
        if (const TomlNode* node = toml.root().find(path);
            node != nullptr && node->child("value") != nullptr) {
            path.emplace_back("value");
        }
    }
    return path;
}

/// The keys of the same table that make no sense beside this one.
std::vector<std::string> displacedKeys(const TomlText& toml, const KeyPath& path) {
    const std::string table = path.size() < 2 ? "" : lowerCase(path[path.size() - 2]);
    const std::string key = lowerCase(path.back());
    const TomlNode* parent = toml.root().find({path.begin(), path.end() - 1});
    const bool isEnd = table == "left" || table == "right" || table == "top" || table == "bottom";
    std::vector<std::string> displaced;
    if (table == "run" && key == "courant") {
        displaced = {"time_step"};
    } else if (table == "gas" && key == "name") {
        displaced = {"gamma", "R"};
    } else if (table == "gas" && key == "model" && parent->child("name") != nullptr) {
        const std::string model = lowerCase(parent->child(key)->text);
        if (model == "frozen" || model == "equilibrium") {
            displaced = {"gamma", "R", "sound_speed"};
        }
    } else if (isEnd && key == "fuel") {
        displaced = {"T0", "rho0", "gas"};
    } else if (table == "duct" && std::count(shapeKeys().begin(), shapeKeys().end(), key) > 0) {
        displaced = shapeKeys();
        std::erase(displaced, key);
        displaced.emplace_back("contour");
    } else if (table == "contour" && (key == "area_ratio" || key == "mach")) {
        displaced = {key == "mach" ? "area_ratio" : "mach"};
    } else if (table == "contour" && (key == "length" || key == "half_angle")) {
        displaced = {key == "length" ? "half_angle" : "length"};
    } else if (isEnd && (key == "p" || key == "altitude")) {
        displaced = {key == "p" ? "altitude" : "p"};
    } else if (isEnd && (key == "t0" || key == "rho0")) {
        displaced = {key == "t0" ? "rho0" : "T0"};
    } else if (isEnd && key == "type") {
        const std::vector<std::string> kept = endKeys(parent->child(key)->text);
        for (const TomlNode& sibling : parent->children) {
            const auto isSibling = [&](const std::string& name) { return parent->child(name) == &sibling; };
            if (!kept.empty() && std::none_of(kept.begin(), kept.end(), isSibling)) {
                displaced.push_back(sibling.name);
            }
        }
    }
    std::erase_if(displaced, [&](const std::string& name) { return parent->child(name) == nullptr; });
    return displaced;
}

SharedToml parsed(std::string text) {
    return std::make_shared<const TomlText>(std::move(text));
}

/// A misspelt parameter would otherwise become a new one, which changes nothing.
void refuseUnknownParameter(const TomlText& toml, const KeyPath& path) {
    if (path.size() < 2 || lowerCase(path[0]) != "parameters" ||
        toml.root().find({path[0], path[1]}) != nullptr) {
        return;
    }
    std::vector<std::string> names;
    if (const TomlNode* table = toml.root().child(path[0])) {
        for (const TomlNode& parameter : table->children) {
            names.push_back(parameter.name);
        }
    }
    throw InputError({},
                     fmt::format("no such parameter{}{} (a new one is set as {{ value = 1 }})",
                                 names.empty() ? "" : "; ", names.empty() ? "" : suggestion(path[1], names)));
}

SharedToml assigned(SharedToml toml, KeyPath path, const std::string& literal) {
    if (!literal.starts_with('{')) {
        refuseUnknownParameter(*toml, path);
        path = valuePath(*toml, path);
    }
    // A gas or a parameter that is written short must first become the table that it stands for.
    const KeyPath owner(path.begin(), path.end() - 1);
    if (const TomlNode* node = toml->root().find(owner); node != nullptr && !node->holdsOthers()) {
        const bool isGas = lowerCase(owner.back()) == "gas";
        if (!isGas && lowerCase(owner.front()) != "parameters") {
            throw InputError({},
                             fmt::format("{} is a single value, and has no parts", fmt::join(owner, ".")));
        }
        toml = parsed(withValue(
            *toml, owner, fmt::format("{{ {} = {} }}", isGas ? "name" : "value", toml->literal(*node))));
    }
    toml = parsed(withValue(*toml, path, literal));
    for (const std::string& key : displacedKeys(*toml, path)) {
        path.back() = key;
        toml = parsed(without(*toml, path));
    }
    return toml;
}

/// Runs an edit, and blames its failure on the key and value that asked for it.
template <class Edit>
SharedToml edited(std::string_view key, std::string_view value, const Edit& edit) {
    try {
        return edit();
    } catch (const InputError& error) {
        throw InputError({excerpt(key), excerpt(value)}, error.reason());
    }
}

void collectFileNames(const TomlNode& node, std::vector<const TomlNode*>& found) {
    const std::string key = lowerCase(node.name);
    if (node.kind == TomlNode::Kind::Text &&
        (key == "file" || key == "species_file" ||
         (key == "mechanism" && !chemistry::isBuiltinMechanism(node.text)))) {
        found.push_back(&node);
    }
    for (const TomlNode& child : node.children) {
        collectFileNames(child, found);
    }
}

/// The values of all keys that name a file, wherever they stand, in the order of the text.
std::vector<const TomlNode*> fileNamesOf(const TomlText& toml) {
    std::vector<const TomlNode*> found;
    for (const TomlNode& part : toml.root().children) {
        if (lowerCase(part.name) != "parameters") {
            collectFileNames(part, found);
        }
    }
    std::sort(found.begin(), found.end(),
              [](const TomlNode* a, const TomlNode* b) { return a->begin < b->begin; });
    return found;
}

/// A name such as C:/data/trace.csv, on a system that has no drives. It is kept for the case's way back.
bool namesAbsentDrive(const fs::path& written) {
    const std::string name = withForwardSlashes(written.string());
    return !written.has_root_name() && name.size() > 2 && name.compare(1, 2, ":/") == 0;
}

fs::path folderOf(const fs::path& file) {
    std::error_code unknown;
    return fs::weakly_canonical(fs::absolute(file.has_parent_path() ? file.parent_path() : ".", unknown),
                                unknown);
}

} // namespace

CaseDocument::CaseDocument() : m_toml(parsed("")) {}

CaseDocument CaseDocument::parse(std::string text, fs::path file) {
    CaseDocument document;
    document.m_toml = std::make_shared<const TomlText>(asToml(std::move(text), file.string()), file.string());
    document.m_file = std::move(file);
    return document;
}

CaseDocument CaseDocument::open(const std::string& nameOrPath) {
    std::error_code unknown;
    const fs::file_status status = fs::status(nameOrPath, unknown);
    for (const BuiltinFile& builtin : builtinFiles()) {
        if (builtin.name == nameOrPath || (!fs::exists(status) && builtin.name == lowerCase(nameOrPath))) {
            return parse(std::string(builtin.text));
        }
    }
    if (status.type() == fs::file_type::not_found) {
        throw InputError({.file = nameOrPath}, whyNotACase(nameOrPath));
    }
    if (fs::is_directory(status)) {
        throw InputError({.file = nameOrPath}, "is a folder, not a case file");
    }
    return parse(readCaseBytes(nameOrPath), nameOrPath);
}

const std::string& CaseDocument::text() const {
    return m_toml->text();
}

std::optional<std::string> CaseDocument::get(std::string_view key) const {
    const TomlNode* node = m_toml->root().find(valuePath(*m_toml, splitKey(key)));
    if (node == nullptr) {
        return std::nullopt;
    }
    return node->kind == TomlNode::Kind::Text ? node->text : m_toml->literal(*node);
}

std::vector<std::string> CaseDocument::children(std::string_view key) const {
    const TomlNode* node = key.empty() ? &m_toml->root() : m_toml->root().find(splitKey(key));
    std::vector<std::string> names;
    for (std::size_t i = 0; node != nullptr && i < node->children.size(); ++i) {
        names.push_back(node->kind == TomlNode::Kind::List ? std::to_string(i) : node->children[i].name);
    }
    return names;
}

InputPlace CaseDocument::place(std::string_view key) const {
    InputPlace found{.key = std::string(key), .file = m_file.string()};
    const TomlNode* node = &m_toml->root();
    for (const std::string_view part : split(key, '.')) {
        node = node->child(part);
        if (node == nullptr) {
            return found;
        }
        found.line = node->line;
    }
    if (node->form == TomlNode::Form::Value) {
        found.value = excerpt(m_toml->literal(*node));
    }
    return found;
}

void CaseDocument::set(std::string_view key, std::string_view value) {
    m_toml = edited(key, value, [&] { return assigned(m_toml, splitKey(key), tomlValue(value)); });
}

void CaseDocument::assign(std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
        throw InputError(
            {}, fmt::format("\"{}\" needs the form KEY=VALUE, such as right.p=0.5", excerpt(assignment)));
    }
    set(assignment.substr(0, equals), assignment.substr(equals + 1));
}

void CaseDocument::setText(std::string_view key, std::string_view text) {
    m_toml = edited(key, text, [&] { return assigned(m_toml, splitKey(key), tomlString(text)); });
}

void CaseDocument::erase(std::string_view key) {
    m_toml = edited(key, {}, [&] { return parsed(without(*m_toml, splitKey(key))); });
}

void CaseDocument::insert(std::string_view list, std::size_t index) {
    m_toml = edited(list, {}, [&] { return parsed(withElement(*m_toml, splitKey(list), index)); });
}

void CaseDocument::addChange(double time, std::string_view key, std::string_view value) {
    m_toml = edited(key, value, [&] {
        const TomlText change(
            fmt::format("time = {}\nkey = {}\nvalue = {}\n", time, tomlString(key), tomlValue(value)));
        if (m_toml->takesSection("change")) {
            return std::make_shared<const TomlText>(*m_toml, "change", change.text());
        }
        return parsed(
            withElement(*m_toml, {"change"}, children("change").size(), change.literal(change.root())));
    });
}

Case CaseDocument::resolve() const {
    Reading reading{*m_toml, m_file};
    return readCase(reading);
}

std::vector<fs::path> CaseDocument::dataFiles() const {
    std::vector<fs::path> files;
    for (const TomlNode* name : fileNamesOf(*m_toml)) {
        files.push_back(dataFile(m_file, name->text));
    }
    return files;
}

CaseDocument CaseDocument::selfContained() const {
    constexpr std::size_t mostPoints = 20'000; // about a quarter of the largest case
    Reading reading{*m_toml, m_file};
    const Entry duct = Entry(reading, &m_toml->root())["duct"];
    CaseDocument whole = *this;
    for (std::size_t i = 0; i < shapeKeys().size(); ++i) {
        const Entry shape = duct[shapeKeys()[i]];
        const auto measure = static_cast<WallMeasure>(i);
        const Curve wall = shape["file"] ? readWallFile(shape, measure) : Curve();
        if (wall.x.empty() || wall.x.size() > mostPoints) {
            continue;
        }
        std::string list = "[ # from " + excerpt(shape["file"].text());
        for (std::size_t k = 0; k < wall.x.size(); ++k) {
            const std::string x = fmt::format("{}", wall.x[k]);
            list += fmt::format("\n    [{}, {}],", wall.dimensional ? tomlString(x + " m") : x, wall.y[k]);
        }
        whole.set(shape.key(), list + "\n]");
    }
    return whole;
}

CaseDocument CaseDocument::movedTo(const fs::path& file) const {
    CaseDocument moved = *this;
    moved.m_file = file;
    std::string renamed;
    std::size_t copied = 0;
    for (const TomlNode* name : fileNamesOf(*m_toml)) {
        const fs::path written = name->text;
        const fs::path found = dataFile(folderOf(m_file) / m_file.filename(), name->text);
        const fs::path data = folderOf(found) / found.filename();
        // Relative paths survive the move of a whole folder, so data near the case is always named so.
        const fs::path relative = data.lexically_relative(folderOf(file)); // none leads to another drive
        const bool isNear = written.is_relative() || relative.native().size() < data.native().size();
        fs::path wanted = isNear ? relative : written;
        if (wanted.empty()) {
            wanted = data;
        }
        if (wanted != written && !namesAbsentDrive(written)) {
            renamed.append(text(), copied, name->begin - copied) += tomlString(wanted.generic_string());
            copied = name->end;
        }
    }
    if (copied > 0) {
        moved.m_toml = parsed(renamed.append(text(), copied));
    }
    return moved;
}

void CaseDocument::save(const fs::path& file) {
    CaseDocument moved = movedTo(file);
    writeAtomically(file, moved.text());
    *this = std::move(moved);
}

bool CaseDocument::operator==(const CaseDocument& other) const {
    return m_file == other.m_file && text() == other.text();
}

} // namespace shockscope
