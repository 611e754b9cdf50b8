#pragma once
// The files of resources/thermo/, compiled into the library.

#include <string_view>

namespace shockscope::thermo::data {

extern const std::string_view gases;
extern const std::string_view fuels;
extern const std::string_view ions;
extern const std::string_view propellants;
extern const std::string_view morePropellants;
extern const std::string_view condensed;
extern const std::string_view transport;
extern const std::string_view hydrogen; ///< a whole mechanism

} // namespace shockscope::thermo::data
