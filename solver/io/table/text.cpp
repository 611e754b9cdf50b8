#include "solver/io/table/text.h"

#include "solver/errors.h"
#include "solver/system/encodings.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

namespace shockscope::tabular {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view bytes;
    const char* meaning;
};

// UTF-32LE comes first because its mark begins with that of UTF-16LE.
constexpr std::array byteOrderMarks{
    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Signature{"\xFF\xFE", "UTF-16LE"}, Signature{"\xFE\xFF", "UTF-16BE"}, Signature{"\xEF\xBB\xBF", "UTF-8"}};

constexpr std::array containers{
    Signature{"PK\x03\x04", "a workbook or zip archive"}, Signature{"\xD0\xCF\x11\xE0", "an Excel workbook"},
    Signature{"\x1F\x8B", "a gzip archive"}, Signature{"%PDF-", "a PDF document"}};

/// Text without a mark is UTF-16 if every other byte is mostly zero.
std::string unmarkedWideEncoding(std::string_view bytes) {
    bytes = bytes.substr(0, 1024);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (4 * std::max(zeros[0], zeros[1]) <= bytes.size() || 8 * std::min(zeros[0], zeros[1]) > bytes.size()) {
        return {};
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// Removes a byte-order mark, and returns the encoding that it stands for.
std::string takeMark(std::string& bytes) {
    for (const Signature& mark : byteOrderMarks) {
        if (bytes.starts_with(mark.bytes)) {
            bytes.erase(0, mark.bytes.size());
            return mark.meaning;
        }
    }
    return {};
}

DecodedText convert(std::string bytes, std::string encoding) {
    if (std::string marked = takeMark(bytes); !marked.empty()) {
        encoding = std::move(marked);
    } else if (encoding.empty()) {
        encoding = unmarkedWideEncoding(bytes);
    }
    if (!encoding.empty()) {
        if (!os::knowsEncoding(encoding)) {
            throw InputError({"encoding", encoding}, "unknown encoding; try UTF-8, UTF-16 or windows-1252");
        }
        if (auto text = os::toUtf8(bytes, encoding)) {
            return {std::move(*text), encoding};
        }
        throw InputError({}, fmt::format("the file is not valid {} text", encoding));
    }
    if (std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; })) {
        return {std::move(bytes), "UTF-8"};
    }
    if (auto text = os::toUtf8(bytes, "UTF-8")) {
        return {std::move(*text), "UTF-8"};
    }
    if (auto text = os::toUtf8(bytes, "windows-1252")) {
        return {std::move(*text), "windows-1252", true};
    }
    return {os::toUtf8(bytes, "ISO-8859-1").value(), "ISO-8859-1", true};
}

/// East Asian keyboards type ASCII at full width, as U+FF01 to U+FF5E.
std::optional<char> halfWidth(std::string_view text) {
    if (text.size() < 3 || text[0] != '\xEF') {
        return std::nullopt;
    }
    const int code = 0xF000 | (text[1] & 0x3F) << 6 | (text[2] & 0x3F);
    return code >= 0xFF01 && code <= 0xFF5E ? std::optional(static_cast<char>(code - 0xFF00 + ' '))
                                            : std::nullopt;
}

/// Word processors and spreadsheets write spaces and minus signs that only look like the plain ones.
void replaceLookalikes(std::string& text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> lookalikes{{{"\u00A0", " "},
                                                                                       {"\u202F", " "},
                                                                                       {"\u2009", " "},
                                                                                       {"\u2212", "-"},
                                                                                       {"\u2013", "-"},
                                                                                       {"\uFEFF", ""},
                                                                                       {"\u200B", ""}}};
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size();) {
        const std::string_view rest = std::string_view(text).substr(i);
        if (const auto plain = halfWidth(rest)) {
            text[kept++] = *plain;
            i += 3;
            continue;
        }
        const auto* found = static_cast<unsigned char>(text[i]) < 0x80
                                ? lookalikes.end()
                                : std::find_if(
                                      lookalikes.begin(), lookalikes.end(),
                                      [&](const auto& pair) { return rest.starts_with(pair.first); });
        if (found == lookalikes.end()) {
            text[kept++] = text[i++];
        } else {
            kept += found->second.copy(&text[kept], found->second.size());
            i += found->first.size();
        }
    }
    text.resize(kept);
}

bool isLineEnd(char c) {
    return c == '\n' || c == '\r';
}

/// The length of the line end at the start of `rest`. Two tools that each add a CR leave CR CR LF.
std::size_t lineEndLength(std::string_view rest) {
    if (rest.starts_with("\r\r\n")) {
        return 3;
    }
    return rest.starts_with("\r\n") ? 2 : 1;
}

/// Where the cell that a quote opens is closed. A stray quote, as for inches, is not closed.
std::optional<std::size_t> closingQuote(std::string_view text, std::size_t opening) {
    constexpr std::size_t longestCell = 200;
    constexpr std::string_view edges = ",;\t|\r\n";
    if (opening > 0 && edges.find(text[opening - 1]) == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t length = text.substr(opening + 1, longestCell).find('"');
    if (length == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t closing = opening + 1 + length;
    const bool endsCell =
        closing + 1 == text.size() || edges.find(text[closing + 1]) != std::string_view::npos;
    const bool standsAlone = edges.find(text[opening + 1]) != std::string_view::npos; // a ditto mark
    return endsCell && !standsAlone ? std::optional(closing) : std::nullopt;
}

} // namespace

DecodedText decode(std::string bytes, const std::string& encoding) {
    for (const Signature& container : containers) {
        if (bytes.starts_with(container.bytes)) {
            throw InputError({},
                             fmt::format("this is {}, not text; save the table as CSV", container.meaning));
        }
    }
    DecodedText decoded = convert(std::move(bytes), encoding);
    // Loggers pad their last block with zeros, and DOS ends a file with Ctrl-Z.
    decoded.utf8.erase(decoded.utf8.find_last_not_of("\0\x1A"sv) + 1);
    if (decoded.utf8.find('\0') != std::string::npos) {
        throw InputError({}, "this is a binary file, not text; save the table as CSV");
    }
    replaceLookalikes(decoded.utf8);
    return decoded;
}

std::vector<Line> splitLines(std::string_view text) {
    std::vector<Line> lines;
    lines.reserve(std::min<std::size_t>(std::count(text.begin(), text.end(), '\n'), text.size() / 2) + 1);
    int number = 1;
    for (std::size_t begin = 0; begin < text.size();) {
        std::size_t end = begin;
        int breaks = 1;
        for (; end < text.size() && !isLineEnd(text[end]); ++end) {
            if (text[end] == '"') {
                const std::size_t closing = closingQuote(text, end).value_or(end);
                breaks += static_cast<int>(std::count(text.begin() + end, text.begin() + closing, '\n'));
                end = closing;
            }
        }
        if (const std::string_view line = text.substr(begin, end - begin); !trimmed(line).empty()) {
            lines.push_back({line, number});
        }
        number += breaks;
        begin = end + lineEndLength(text.substr(end));
    }
    return lines;
}

std::string folded(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (c >= 'A' && c <= 'Z') {
            result += static_cast<char>(c - 'A' + 'a');
        } else if ((c >= 'a' && c <= 'z') || isDigit(c) || static_cast<unsigned char>(c) >= 0x80) {
            result += c;
        }
    }
    return result;
}

std::string cited(std::string_view text) {
    return fmt::format("\"{}\"", excerpt(trimmed(text)));
}

} // namespace shockscope::tabular
