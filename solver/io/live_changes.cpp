#include "solver/io/live_changes.h"

#include "solver/io/case/entry.h"
#include "solver/io/case/readers.h"
#include "solver/io/case/toml_text.h"
#include "solver/model/end_traits.h"
#include "solver/model/tank.h"
#include "solver/schemes/table.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace shockscope {
namespace {

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

/// Keys whose text is never a formula.
bool holdsWords(const std::string& name) {
    return isAmong(name, {"title",    "description", "source",       "group",    "change",
                          "overlay",  "type",        "name",         "file",     "columns",
                          "unit",     "value_unit",  "scheme",       "start",    "interpolation",
                          "symmetry", "model",       "species_file", "species",  "fuel",
                          "oxidizer", "shape",       "mechanism",    "ignition", "detonate"});
}

std::vector<std::string> wordsOf(std::string text) {
    std::replace_if(
        text.begin(), text.end(), [](unsigned char c) { return c != '_' && std::isalnum(c) == 0; }, ' ');
    const std::vector<std::string_view> words = split(text, ' ');
    return {words.begin(), words.end()};
}

void collectUses(const TomlNode& node, const std::string& key, ParameterUses& uses) {
    for (const std::string& word :
         node.kind == TomlNode::Kind::Text ? wordsOf(node.text) : std::vector<std::string>()) {
        if (const auto parameter = uses.find(word); parameter != uses.end()) {
            parameter->second.insert(key);
        }
    }
    for (const TomlNode& child : node.children) {
        const std::string name = lowerCase(child.name);
        const bool isMixture =
            child.kind == TomlNode::Kind::Table && isAmong(name, {"name", "fuel", "oxidizer"});
        if (isMixture || (!holdsWords(name) && name != "parameters")) {
            const char* dot = key.empty() ? "" : ".";
            collectUses(
                child, node.kind == TomlNode::Kind::List ? key : fmt::format("{}{}{}", key, dot, name), uses);
        }
    }
}

/// Not the kind of an end, its propellants or the extent of the duct, which a run keeps.
bool isOfSurroundings(const std::string& key) {
    const std::vector<std::string_view> parts = split(key, '.');
    return parts.size() > 1 && isAmong(parts[0], {"left", "right", "duct", "top", "bottom", "body"}) &&
           !isAmong(parts[1], {"type", "x", "y", "symmetry", "gas", "fuel", "oxidizer", "mixture_ratio",
                               "fuel_temperature", "oxidizer_temperature", "contour"});
}

bool isOfTank(const std::string& key, const Surroundings& ends) {
    return (key.starts_with("left.") && tankOf(ends.left) != nullptr) ||
           (key.starts_with("right.") && tankOf(ends.right) != nullptr);
}

bool isOfTheStart(const std::string& key) {
    return key.starts_with("region.") && !key.starts_with("region.gas");
}

struct WrittenChange {
    double time;
    std::string key;
    std::string value;
};

std::vector<WrittenChange> writtenChanges(const CaseDocument& document) {
    const TomlText toml(document.text());
    Reading reading{toml, document.file()};
    const Entry root(reading, &toml.root());
    readParameters(root["parameters"]); // a time may be a formula
    std::vector<WrittenChange> changes;
    for (const Entry& change : root["change"].elements()) {
        changes.push_back({change["time"].number(Dimension::Time), change["key"].text(),
                           toml.literal(change["value"].node())});
    }
    std::stable_sort(changes.begin(), changes.end(),
                     [](const auto& a, const auto& b) { return a.time < b.time; });
    return changes;
}

CaseDocument withoutChanges(CaseDocument document) {
    if (!document.children("change").empty()) {
        document.erase("change");
    }
    return document;
}

} // namespace

ParameterUses parameterUses(const CaseDocument& document) {
    const std::vector<std::string> names = document.children("parameters");
    ParameterUses uses;
    for (const std::string& name : names) {
        uses[name];
    }
    if (names.empty()) {
        return uses;
    }
    collectUses(TomlText(document.text()).root(), {}, uses);
    // A parameter may be a formula of earlier ones, which are then used wherever it is.
    for (auto name = names.rbegin(); name != names.rend(); ++name) {
        for (const std::string& word : wordsOf(document.get("parameters." + *name).value_or(""))) {
            if (word != *name && uses.contains(word)) {
                uses[word].insert(uses[*name].begin(), uses[*name].end());
            }
        }
    }
    return uses;
}

bool startsFromRegions(const Case& problem) {
    switch (approachOf(problem)) {
    case Approach::Marching:
        return problem.run.start == Start::Regions;
    case Approach::Sweeping:
        return false;
    case Approach::Exact:
        break;
    }
    return true;
}

bool hasEffect(const std::string& parameter, const ParameterUses& uses, const Case& problem) {
    const auto matters = [&](const std::string& key) {
        return key == "run.end_time" ? approachOf(problem) != Approach::Sweeping
                                     : !isOfTheStart(key) || startsFromRegions(problem);
    };
    const auto found = uses.find(parameter);
    return found != uses.end() && std::any_of(found->second.begin(), found->second.end(), matters);
}

bool canChangeLive(const std::string& key, const ParameterUses& uses, const Case& problem) {
    constexpr std::string_view table = "parameters.";
    const auto parameter = key.starts_with(table) ? uses.find(key.substr(table.size())) : uses.end();
    if (parameter == uses.end()) {
        return isOfSurroundings(lowerCase(key)) && !isOfTank(lowerCase(key), problem.surroundings);
    }
    // A duct that gas flows through soon forgets how it was filled, so its parameters may set the start and
    // the end time too. One with a closed end never does.
    const auto flowsFrom = [](const End& inlet, const End& outlet) {
        return feeds(inlet) && !std::holds_alternative<Wall>(outlet) && !isPiston(outlet);
    };
    const Surroundings& ends = problem.surroundings;
    const bool fed = flowsFrom(ends.left, ends.right) || flowsFrom(ends.right, ends.left);
    const auto harmless = [&](const std::string& user) {
        return (isOfSurroundings(user) && !isOfTank(user, ends)) ||
               (fed && (isOfTheStart(user) || user == "run.end_time"));
    };
    const std::set<std::string>& users = parameter->second;
    return std::any_of(users.begin(), users.end(), isOfSurroundings) &&
           std::all_of(users.begin(), users.end(), harmless);
}

CaseDocument valuesAt(const CaseDocument& document, double time) {
    std::vector<WrittenChange> last; // of each key, in the order in which they were made
    for (WrittenChange& change : writtenChanges(document)) {
        if (change.time <= time) {
            std::erase_if(last, [&](const WrittenChange& earlier) { return earlier.key == change.key; });
            last.push_back(std::move(change));
        }
    }
    CaseDocument plain = withoutChanges(document);
    for (const WrittenChange& change : last) {
        plain.set(change.key, change.value);
    }
    return plain;
}

CaseDocument withoutChangesAfter(const CaseDocument& document, double time) {
    CaseDocument shorter = withoutChanges(document);
    for (const WrittenChange& change : writtenChanges(document)) {
        if (change.time <= time) {
            shorter.addChange(change.time, change.key, change.value);
        }
    }
    return shorter;
}

} // namespace shockscope
