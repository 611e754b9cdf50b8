#include "solver/io/csv.h"

namespace shockscope {

std::string csvText(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    const bool looksLikeFormula = first != std::string_view::npos && text.find_first_of("=+-@\t\r") == first;
    std::string field = looksLikeFormula ? "'" : "";
    for (const char c : text) {
        field.append(c == '"' ? 2 : 1, c);
    }
    return text.find_first_of(",;\"\t\r\n") == std::string_view::npos ? field : '"' + field + '"';
}

} // namespace shockscope
