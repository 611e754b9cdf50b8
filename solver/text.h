#pragma once
// Small operations on text that do not depend on the locale.

#include <string>
#include <string_view>
#include <vector>

namespace shockscope {

/// Without surrounding blanks and line ends.
std::string_view trimmed(std::string_view text);

/// Only ASCII letters change.
std::string lowerCase(std::string_view text);

/// Keeps empty parts, so there is always at least one.
std::vector<std::string_view> split(std::string_view text, char separator);

/// One line of limited length, fit to be quoted in a message.
std::string excerpt(std::string_view text);

/// "did you mean ...?" if one of `known` is close to `word`, and otherwise a list of them.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

} // namespace shockscope
