#pragma once
// The files of resources/cases/, compiled into the library. CaseDocument::open() takes their names.

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shockscope {

constexpr std::string_view defaultCaseName = "sod";

struct BuiltinFile {
    std::string_view name; ///< without ".toml"
    std::string_view text;
};

/// By name. The build generates this function.
std::span<const BuiltinFile> builtinFiles();

struct BuiltinCase {
    std::string name;
    std::string title;
    std::string description;
    std::string source;
    std::string group;
};

/// In the order of the gallery: group by group, with the default case first.
std::vector<BuiltinCase> builtinCases();

} // namespace shockscope
