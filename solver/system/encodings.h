#pragma once
// Text in other encodings, through the operating system. posix/ and windows/ each have a body for it.

#include <optional>
#include <string>
#include <string_view>

namespace shockscope::os {

/// Names are those of iconv, such as "UTF-16LE", "windows-1251" and "Shift_JIS", in any letter case.
bool knowsEncoding(const std::string& encoding);

/// Nothing if the bytes are not valid in that encoding, or if it is unknown.
std::optional<std::string> toUtf8(std::string_view bytes, const std::string& encoding);

} // namespace shockscope::os
