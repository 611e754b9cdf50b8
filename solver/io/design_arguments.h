#pragma once

#include "solver/analysis/design/design_request.h"

#include <map>

namespace shockscope {

/// Reads what `shockscope design` and Python's design() are given, under keys such as shock_speed. Throws
/// InputError with the key at fault. `spelling` turns a key into what the user types, for messages.
DesignRequest readDesignRequest(const std::map<std::string, std::string>& arguments,
                                const std::function<std::string(std::string)>& spelling = std::identity());

} // namespace shockscope
