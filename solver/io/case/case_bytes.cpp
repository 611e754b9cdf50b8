#include "solver/io/case/case_bytes.h"

#include "solver/errors.h"
#include "solver/io/case/toml_text.h"
#include "solver/io/table/text.h"
#include "solver/model/limits.h"

#include <algorithm>
#include <array>
#include <fstream>

namespace shockscope {
namespace {

/// Western text has its accents in ones and twos. Longer runs, or UTF-8's own pairs, are some other encoding,
/// which Windows-1252 would turn into nonsense.
void refuseUnlessWestern(std::string_view bytes, const std::string& file) {
    constexpr int longestRunOfAccents = 3;
    int line = 1;
    int run = 0;
    unsigned char last = 0;
    for (const unsigned char byte : bytes) {
        run = byte >= 0x80 ? run + 1 : 0;
        if (run > longestRunOfAccents || ((last == 0xC2 || last == 0xC3) && (byte & 0xC0) == 0x80)) {
            throw InputError({.file = file, .line = line},
                             "the file's encoding is unknown or mixed; save it as UTF-8");
        }
        line += byte == '\n' ? 1 : 0;
        last = byte;
    }
}

tabular::DecodedText decodedCase(const std::string& bytes, const std::string& file) {
    try {
        return tabular::decode(bytes, "");
    } catch (const InputError&) {
        throw InputError({.file = file}, "is not text; a case is a TOML file");
    }
}

/// Text copied from a web page has no-break spaces. Those in strings and comments are the author's own.
std::string withPlainBlanks(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\u00A0";
    std::string plain;
    while (!text.empty()) {
        const bool isBlank = text.starts_with(noBreakSpace);
        const std::size_t size = isBlank ? noBreakSpace.size() : pastToken(text, 0);
        plain += isBlank ? " " : text.substr(0, size);
        text.remove_prefix(size);
    }
    return plain;
}

} // namespace

std::string readCaseBytes(const std::filesystem::path& file) {
    std::ifstream stream(file, std::ios::binary);
    std::string bytes;
    std::array<char, 16384> block{};
    while (stream && bytes.size() <= limits::mostCaseBytes) {
        stream.read(block.data(), block.size());
        bytes.append(block.data(), stream.gcount());
    }
    if (!stream && !stream.eof()) {
        const std::string reason = std::generic_category().message(errno);
        throw InputError({.file = file.string()}, "cannot be read: " + reason);
    }
    return bytes;
}

std::string asToml(std::string bytes, const std::string& file) {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    if (bytes.size() > limits::mostCaseBytes) {
        return bytes; // TomlText refuses it
    }
    tabular::DecodedText decoded = decodedCase(bytes, file);
    if (decoded.assumed) {
        refuseUnlessWestern(bytes, file);
    }
    if (decoded.encoding != "UTF-8") {
        bytes = std::move(decoded.utf8);
    } else if (bytes.starts_with(byteOrderMark)) {
        bytes.erase(0, byteOrderMark.size());
    }
    if (bytes.find('\n') == std::string::npos) {
        std::replace(bytes.begin(), bytes.end(), '\r', '\n');
    }
    return withPlainBlanks(bytes);
}

} // namespace shockscope
