#pragma once
// A remark travels with a run's warnings, but casts no doubt on its results, and is shown more quietly.

#include <string>
#include <string_view>

namespace shockscope {

inline constexpr std::string_view remarkPrefix = "Note: ";

inline std::string asRemark(std::string_view text) {
    return std::string(remarkPrefix).append(text);
}

inline bool isRemark(std::string_view message) {
    return message.starts_with(remarkPrefix);
}

} // namespace shockscope
