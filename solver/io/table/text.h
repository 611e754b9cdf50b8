#pragma once
// From the bytes of a file to numbered lines of UTF-8.

#include "solver/text.h"

#include <string>
#include <string_view>
#include <vector>

namespace shockscope::tabular {

struct DecodedText {
    std::string utf8;
    std::string encoding;
    bool assumed = false; ///< nothing in the file tells one code page from another
};

/// An empty `encoding` is worked out. Throws InputError for what is not text.
DecodedText decode(std::string bytes, const std::string& encoding);

struct Line {
    std::string_view text;
    int number = 0; ///< from 1, as an editor counts
};

/// The lines that are not blank. A line break inside a quoted cell ends no line.
std::vector<Line> splitLines(std::string_view text);

inline bool isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

inline bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// Lower-case letters and digits alone, so that "Sample Rate" and "sample_rate" compare equal.
std::string folded(std::string_view text);

/// An excerpt in quotes, for a message.
std::string cited(std::string_view text);

} // namespace shockscope::tabular
