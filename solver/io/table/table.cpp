#include "solver/io/table/table.h"

#include "solver/errors.h"
#include "solver/io/table/body.h"
#include "solver/model/limits.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <fstream>
#include <limits>

namespace shockscope {
namespace {

Table tableFromBytes(std::string bytes, const TableOptions& options) {
    using namespace tabular;
    Table table;
    const DecodedText text = decode(std::move(bytes), options.encoding);
    table.encoding = text.encoding;
    if (text.assumed) {
        table.notes.push_back(
            fmt::format("not UTF-8, so read as {}; give the encoding if names look wrong", text.encoding));
    }
    const std::vector<Line> lines = splitLines(text.utf8);
    if (lines.empty()) {
        throw InputError({}, "the file is empty");
    }
    const auto linesUpTo = [&](int number) -> std::size_t {
        return std::partition_point(lines.begin(), lines.end(),
                                    [&](const Line& line) { return line.number <= number; }) -
               lines.begin();
    };
    Source source{std::span(lines).first(linesUpTo(options.lastLine.value_or(lines.back().number)))};
    source.options = options;
    source.begin = std::min(linesUpTo(std::max(options.firstLine.value_or(1), 1) - 1), source.lines.size());
    source.sample = sampleOf(source.lines.subspan(source.begin));
    source.dialect = detectDialect(source.sample, options, table.notes);
    table.separator = source.dialect.separator;
    table.decimal = source.dialect.decimal;
    if (options.orientation ? options.orientation == Orientation::Rows : runsInRows(source)) {
        table.orientation = Orientation::Rows;
        readRows(source, table);
    } else {
        readColumns(source, table);
    }
    return table;
}

std::string bytesOfTable(const std::filesystem::path& file) {
    std::error_code unknown;
    if (std::filesystem::is_directory(file, unknown)) {
        throw InputError({.file = file.string()}, "this is a folder, not a table");
    }
    const auto checkSize = [&](std::uintmax_t size) {
        if (size > limits::mostTableBytes) {
            throw InputError({.file = file.string()},
                             fmt::format("a table may be at most {} MB", limits::mostTableBytes >> 20));
        }
    };
    std::string bytes;
    if (const std::uintmax_t size = std::filesystem::file_size(file, unknown); !unknown) {
        checkSize(size);
        bytes.reserve(size);
    }
    std::ifstream stream(file, std::ios::binary);
    std::string block(1 << 16, '\0');
    while (stream) {
        stream.read(block.data(), static_cast<std::streamsize>(block.size()));
        checkSize(bytes.size() + stream.gcount()); // a pipe tells no size beforehand
        bytes.append(block.data(), stream.gcount());
    }
    if (!stream.eof()) {
        throw InputError({.file = file.string()},
                         "cannot be read: " + std::generic_category().message(errno));
    }
    return bytes;
}

} // namespace

std::string TableColumn::title() const {
    return name.empty() ? fmt::format("column {}", number) : name;
}

double TableColumn::min() const {
    double least = std::numeric_limits<double>::infinity();
    for (const double value : values) {
        least = value < least ? value : least;
    }
    return least;
}

double TableColumn::max() const {
    double most = -std::numeric_limits<double>::infinity();
    for (const double value : values) {
        most = value > most ? value : most;
    }
    return most;
}

Table parseTable(std::string bytes, const TableOptions& options, const std::string& file) {
    try {
        Table table = tableFromBytes(std::move(bytes), options);
        table.file = file;
        return table;
    } catch (const InputError& error) {
        InputPlace place = error.place();
        place.file = file;
        throw InputError(std::move(place), error.reason());
    }
}

Table readTable(const std::filesystem::path& file, const TableOptions& options) {
    return parseTable(bytesOfTable(file), options, file.string());
}

} // namespace shockscope
