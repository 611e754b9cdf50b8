#include "solver/io/case/data_file.h"

namespace shockscope {

std::string withForwardSlashes(const std::string& name) {
    // Between double quotes, TOML reads the \t of "data\trace.csv" as a tab.
    constexpr std::string_view escapes = "\b\f\n\r\t";
    constexpr std::string_view letters = "bfnrt";
    std::string plain;
    for (const char c : name) {
        if (const std::size_t escape = escapes.find(c); escape != std::string_view::npos) {
            plain += {'/', letters[escape]};
        } else {
            plain += c == '\\' ? '/' : c;
        }
    }
    return plain;
}

std::filesystem::path dataFile(const std::filesystem::path& caseFile, const std::string& name) {
    const std::filesystem::path asWritten = caseFile.parent_path() / name;
    std::error_code unknown;
    return std::filesystem::exists(asWritten, unknown) ? asWritten
                                                       : caseFile.parent_path() / withForwardSlashes(name);
}

} // namespace shockscope
