#include "solver/io/table/table_keys.h"

#include "solver/errors.h"
#include "solver/io/case/data_file.h"
#include "solver/io/table/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>

namespace shockscope {
namespace {

/// A separator or a decimal mark may also be given as the character itself.
template <class Kind>
Kind kindNamed(const std::string& value, std::initializer_list<Kind> kinds) {
    std::vector<std::string_view> names;
    for (const Kind kind : kinds) {
        if (tabular::folded(value) == name(kind) || value == std::string(1, static_cast<char>(kind))) {
            return kind;
        }
        names.push_back(name(kind));
    }
    throw InputError({}, fmt::format("must be one of {}", fmt::join(names, ", ")));
}

int lineNumberIn(const std::string& value) {
    int number = 0;
    const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
    if (error != std::errc() || end != value.data() + value.size() || number < 1) {
        throw InputError({}, "must be a line number, from 1");
    }
    return number;
}

} // namespace

std::string_view name(Separator separator) {
    switch (separator) {
    case Separator::Comma:
        return "comma";
    case Separator::Semicolon:
        return "semicolon";
    case Separator::Tab:
        return "tab";
    case Separator::Bar:
        return "bar";
    case Separator::Spaces:
        break;
    }
    return "spaces";
}

std::string_view name(DecimalMark decimal) {
    return decimal == DecimalMark::Point ? "point" : "comma";
}

std::string_view name(Orientation orientation) {
    return orientation == Orientation::Columns ? "columns" : "rows";
}

void setTableOption(TableOptions& options, std::string_view key, const std::string& value) {
    if (key == "encoding") {
        options.encoding = value;
    } else if (key == "separator") {
        options.separator = kindNamed(value, {Separator::Comma, Separator::Semicolon, Separator::Tab,
                                              Separator::Bar, Separator::Spaces});
    } else if (key == "decimal") {
        options.decimal = kindNamed(value, {DecimalMark::Point, DecimalMark::Comma});
    } else if (key == "orientation") {
        options.orientation = kindNamed(value, {Orientation::Columns, Orientation::Rows});
    } else if (key == "first_line") {
        options.firstLine = lineNumberIn(value);
    } else if (key == "last_line") {
        options.lastLine = lineNumberIn(value);
    } else if (key == "skip_bad_rows") {
        if (value != "true" && value != "false") {
            throw InputError({}, "must be true or false");
        }
        options.skipBadRows = value == "true";
    }
}

TableOptions tableOptions(const CaseDocument& document, const std::string& key) {
    TableOptions options;
    for (const std::string& option : document.children(key)) {
        const std::string path = fmt::format("{}.{}", key, option);
        const std::string value = document.get(path).value_or("");
        try {
            setTableOption(options, option, value);
        } catch (const InputError& error) {
            throw InputError(document.place(path), error.reason());
        }
    }
    return options;
}

TableReference tableReference(const CaseDocument& document, const std::string& key) {
    const auto file = document.get(key + ".file");
    if (!file || file->empty()) {
        throw InputError(document.place(key + ".file"), "the name of a table is needed");
    }
    TableReference reference{dataFile(document.file(), *file), tableOptions(document, key)};
    for (const std::string& index : document.children(key + ".columns")) {
        reference.choice.columns.push_back(
            document.get(fmt::format("{}.columns.{}", key, index)).value_or(""));
    }
    reference.choice.xUnit = document.get(key + ".unit").value_or("");
    reference.choice.yUnit = document.get(key + ".value_unit").value_or("");
    return reference;
}

void setTableReference(CaseDocument& document, const std::string& key, const TableReference& reference) {
    namespace fs = std::filesystem;
    const fs::path file = fs::absolute(reference.file);
    const auto setText = [&](std::string_view option, std::string_view text) {
        if (!text.empty()) {
            document.setText(fmt::format("{}.{}", key, option), text);
        }
    };
    setText(
        "file",
        (document.file().empty() ? file : fs::proximate(file, fs::absolute(document.file()).parent_path()))
            .generic_string());
    if (!reference.choice.columns.empty()) {
        document.set(key + ".columns", "[1, 2]");
        for (std::size_t i = 0; i < 2; ++i) {
            const std::string& column = reference.choice.columns.at(i);
            if (parseNumber(column)) {
                document.set(fmt::format("{}.columns.{}", key, i), column);
            } else {
                setText(fmt::format("columns.{}", i), column);
            }
        }
    }
    const TableOptions& options = reference.options;
    setText("unit", reference.choice.xUnit);
    setText("value_unit", reference.choice.yUnit);
    setText("encoding", options.encoding);
    setText("separator", options.separator ? name(*options.separator) : "");
    setText("decimal", options.decimal ? name(*options.decimal) : "");
    setText("orientation", options.orientation ? name(*options.orientation) : "");
    if (options.firstLine) {
        document.set(key + ".first_line", std::to_string(*options.firstLine));
    }
    if (options.lastLine) {
        document.set(key + ".last_line", std::to_string(*options.lastLine));
    }
    if (options.skipBadRows) {
        document.set(key + ".skip_bad_rows", "true");
    }
}

} // namespace shockscope
