#include "solver/io/builtin_cases.h"

#include "solver/io/case_document.h"

#include <algorithm>
#include <array>

namespace shockscope {

std::vector<BuiltinCase> builtinCases() {
    std::vector<BuiltinCase> cases;
    for (const BuiltinFile& file : builtinFiles()) {
        const CaseDocument document = CaseDocument::parse(std::string(file.text), file.name);
        const auto textOf = [&](std::string_view key) { return document.get(key).value_or(""); };
        cases.push_back({std::string(file.name), textOf("title"), textOf("description"), textOf("source"),
                         textOf("group")});
    }
    const auto rank = [](const BuiltinCase& entry) {
        constexpr std::array groups{"Shock tubes",         "Nozzles",      "Ducts and tanks",
                                    "Two dimensions",      "Laboratory",   "Facilities",
                                    "Moretti and DiPiano", "Chang and To", "Popov and Samarskii"};
        return std::pair(std::find(groups.begin(), groups.end(), entry.group) - groups.begin(),
                         entry.name != defaultCaseName);
    };
    std::stable_sort(cases.begin(), cases.end(),
                     [&](const BuiltinCase& a, const BuiltinCase& b) { return rank(a) < rank(b); });
    return cases;
}

} // namespace shockscope
