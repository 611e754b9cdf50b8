#include "solver/system/encodings.h"

#include <windows.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>

namespace shockscope::os {
namespace {

// Windows numbers these four, but does not convert them.
constexpr UINT utf16le = 1200;
constexpr UINT utf16be = 1201;
constexpr UINT utf32le = 12000;
constexpr UINT utf32be = 12001;

constexpr UINT ascii = 20127;
constexpr UINT iso8859 = 28590; ///< plus the number of the part

/// Letters and digits alone, in lower case.
std::string plainName(std::string_view encoding) {
    std::string name;
    for (const unsigned char c : encoding) {
        if (std::isalnum(c) != 0) {
            name += static_cast<char>(std::tolower(c));
        }
    }
    return name;
}

std::optional<UINT> numberAfter(std::string_view prefix, std::string_view name) {
    if (!name.starts_with(prefix)) {
        return std::nullopt;
    }
    UINT number = 0;
    const auto [end, error] = std::from_chars(name.data() + prefix.size(), name.data() + name.size(), number);
    return error == std::errc() && end == name.data() + name.size() ? std::optional(number) : std::nullopt;
}

std::optional<UINT> codePageOf(std::string_view encoding) {
    static const std::map<std::string, UINT> named{{"utf8", CP_UTF8},
                                                   {"utf7", CP_UTF7},
                                                   {"utf16", utf16le},
                                                   {"utf16le", utf16le},
                                                   {"utf16be", utf16be},
                                                   {"unicode", utf16le},
                                                   {"ucs2", utf16le},
                                                   {"ucs2le", utf16le},
                                                   {"ucs2be", utf16be},
                                                   {"utf32", utf32le},
                                                   {"utf32le", utf32le},
                                                   {"utf32be", utf32be},
                                                   {"ucs4", utf32be},
                                                   {"ucs4le", utf32le},
                                                   {"ucs4be", utf32be},
                                                   {"ascii", ascii},
                                                   {"usascii", ascii},
                                                   {"latin1", iso8859 + 1},
                                                   {"latin2", iso8859 + 2},
                                                   {"latin3", iso8859 + 3},
                                                   {"latin4", iso8859 + 4},
                                                   {"latin5", iso8859 + 9},
                                                   {"latin7", iso8859 + 13},
                                                   {"latin9", iso8859 + 15},
                                                   {"cyrillic", iso8859 + 5},
                                                   {"arabic", iso8859 + 6},
                                                   {"greek", iso8859 + 7},
                                                   {"hebrew", iso8859 + 8},
                                                   {"koi8r", 20866},
                                                   {"koi8u", 21866},
                                                   {"mac", 10000},
                                                   {"macintosh", 10000},
                                                   {"maccyrillic", 10007},
                                                   {"maccentraleurope", 10029},
                                                   {"tis620", 874},
                                                   {"iso885911", 874},
                                                   {"shiftjis", 932},
                                                   {"sjis", 932},
                                                   {"windows31j", 932},
                                                   {"eucjp", 20932},
                                                   {"iso2022jp", 50220},
                                                   {"gbk", 936},
                                                   {"gb2312", 936},
                                                   {"euccn", 936},
                                                   {"gb18030", 54936},
                                                   {"big5", 950},
                                                   {"euckr", 949},
                                                   {"uhc", 949},
                                                   {"johab", 1361}};
    const std::string name = plainName(encoding);
    if (const auto found = named.find(name); found != named.end()) {
        return found->second;
    }
    if (const auto part = numberAfter("iso8859", name)) {
        return iso8859 + *part;
    }
    for (const char* prefix : {"windows", "cp", "ibm", "ms", ""}) {
        if (const auto page = numberAfter(prefix, name);
            page > CP_THREAD_ACP) { // lower ones follow the locale
            return page;
        }
    }
    return std::nullopt;
}

std::size_t bytesPerUnit(UINT page) {
    if (page == utf32le || page == utf32be) {
        return 4;
    }
    return page == utf16le || page == utf16be ? 2 : 1;
}

std::optional<std::wstring> fromWideUnits(std::string_view bytes, UINT page) {
    constexpr char32_t firstOfPairs = 0x10000; // from here on, UTF-16 takes two units
    constexpr char32_t lastCode = 0x10FFFF;
    const std::size_t width = bytesPerUnit(page);
    if (bytes.size() % width != 0) {
        return std::nullopt;
    }
    const bool bigEndian = page == utf16be || page == utf32be;
    std::wstring wide;
    for (; !bytes.empty(); bytes.remove_prefix(width)) {
        char32_t code = 0;
        for (std::size_t i = 0; i < width; ++i) {
            code = code << 8 | static_cast<unsigned char>(bytes[bigEndian ? i : width - 1 - i]);
        }
        if (code > lastCode) {
            return std::nullopt;
        }
        if (code >= firstOfPairs) {
            wide += static_cast<wchar_t>(HIGH_SURROGATE_START + ((code - firstOfPairs) >> 10));
            code = LOW_SURROGATE_START + (code & 0x3FF);
        }
        wide += static_cast<wchar_t>(code);
    }
    return wide;
}

/// Windows gives a meaning to bytes that the standards leave without one, and that iconv refuses.
bool holdsUnassigned(const std::wstring& wide, std::string_view bytes, UINT page) {
    if (page == ascii) {
        return std::ranges::any_of(bytes, [](unsigned char c) { return c >= 0x80; });
    }
    return page >= 1250 && page <= 1258 &&
           std::ranges::any_of(wide, [](wchar_t c) { return c >= 0x80 && c <= 0x9F; });
}

std::optional<std::wstring> fromCodePage(std::string_view bytes, UINT page) {
    const bool shifts = page == CP_UTF7 || page / 10 == 5022; // these and ISO 2022 take no flags
    const int size = static_cast<int>(bytes.size());
    std::wstring wide(bytes.size(), L'\0');
    wide.resize(
        MultiByteToWideChar(page, shifts ? 0 : MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size));
    if (wide.empty() || holdsUnassigned(wide, bytes, page)) {
        return std::nullopt;
    }
    return wide;
}

} // namespace

bool knowsEncoding(const std::string& encoding) {
    const auto page = codePageOf(encoding);
    return page && (bytesPerUnit(*page) > 1 || IsValidCodePage(*page) != 0);
}

std::optional<std::string> toUtf8(std::string_view bytes, const std::string& encoding) {
    const auto page = codePageOf(encoding);
    if (!page || bytes.empty()) {
        return page ? std::optional(std::string()) : std::nullopt;
    }
    const auto wide = bytesPerUnit(*page) > 1 ? fromWideUnits(bytes, *page) : fromCodePage(bytes, *page);
    if (!wide) {
        return std::nullopt;
    }
    const auto convertInto = [&](std::string& text) {
        return WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide->data(),
                                   static_cast<int>(wide->size()), text.data(), static_cast<int>(text.size()),
                                   nullptr, nullptr);
    };
    std::string text;
    text.resize(convertInto(text)); // given no room, it tells how much it needs
    return !text.empty() && convertInto(text) > 0 ? std::optional(std::move(text)) : std::nullopt;
}

} // namespace shockscope::os
