#pragma once
// Edits that keep comments and layout. Each returns the new text, or throws InputError with a reason but no
// key.

#include "solver/io/case/toml_text.h"

namespace shockscope {

/// `literal` is one TOML value. Missing tables are made, and a list grows by one if the index is its length.
std::string withValue(const TomlText& toml, const KeyPath& path, const std::string& literal);

/// The same text if there is no such key.
std::string without(const TomlText& toml, const KeyPath& path);

/// With one more element in a list, which is made if it is missing.
std::string withElement(const TomlText& toml, const KeyPath& list, std::size_t index,
                        const std::string& literal = "{}");

} // namespace shockscope
