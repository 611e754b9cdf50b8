// Parameters, and the changes that they and the surroundings undergo during a run.

#include "solver/errors.h"
#include "solver/io/case/read_plane.h"
#include "solver/io/case/readers.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

std::optional<Quantity> plainQuantity(const Entry& entry) {
    return entry.is(TomlNode::Kind::Number) ? Quantity{entry.node().number}
           : entry.is(TomlNode::Kind::Text) ? splitQuantity(entry.node().text)
                                            : std::nullopt;
}

/// The first unit among a parameter's value, least and greatest.
std::optional<Unit> unitAmong(const std::vector<Entry>& entries) {
    for (const Entry& entry : entries) {
        if (const std::optional<Quantity> quantity = plainQuantity(entry); quantity && quantity->unit) {
            return quantity->unit;
        }
    }
    return std::nullopt;
}

Parameter readSlider(const std::string& name, const Entry& value, const Entry& min, const Entry& max) {
    const Unit unit = unitAmong({value, min, max}).value_or(Unit{});
    const double v = value.number(unit.dimension);
    const double reach = v != 0 ? std::abs(v) : unit.scale;
    const double low = min ? min.number(unit.dimension) : v - 0.5 * reach;
    const double high = max ? max.number(unit.dimension) : v + reach;
    if (min && max && high <= low) {
        max.refuse("must be above min");
    }
    return {name, v, std::min(low, v), std::max(high, v), unit}; // the range is the slider's, and no limit
}

struct Change {
    double time;
    KeyPath path;
    Entry table;
};

Change readChange(const Entry& table) {
    table.allowOnly({"time", "key", "value"});
    const std::string key = table["key"].text();
    const std::string part = lowerCase(split(key, '.').front());
    if (key.find('.') == std::string::npos ||
        (part != "left" && part != "right" && part != "duct" && part != "parameters" && part != "top" &&
         part != "bottom" && part != "body")) {
        table["key"].refuse("only a key under left, right, duct or parameters, or in two dimensions top, "
                            "bottom or body, can change during a run");
    }
    const double time = table["time"].number(Dimension::Time, Bound::NotNegative);
    try {
        return {time, splitKey(key), table};
    } catch (const InputError& error) {
        table["key"].refuse(error.reason());
    }
}

void applyChange(const Change& change, TomlNode& root) {
    TomlNode* node = &root;
    for (const std::string& part : change.path) {
        const TomlNode* child = node->child(part);
        if (child == nullptr &&
            (node->kind != TomlNode::Kind::Table || lowerCase(node->name) == "parameters")) {
            change.table["key"].refuse("the case has no such key");
        }
        node = child != nullptr ? &node->children[child - node->children.data()]
                                : &node->children.emplace_back(TomlNode{.name = part});
    }
    TomlNode value = change.table["value"].node();
    if (const TomlNode* slider = node->child("value"); slider != nullptr && !value.holdsOthers()) {
        node = &node->children[slider - node->children.data()];
    }
    value.name = node->name;
    *node = std::move(value);

    // A reservoir takes its temperature or its density, so the newer one holds.
    const std::string key = lowerCase(change.path.back());
    for (TomlNode& end : root.children) {
        if ((key == "t0" || key == "rho0") && &end == root.child(change.path.front()) &&
            lowerCase(end.name) != "parameters") {
            std::erase_if(end.children, [&](const TomlNode& other) {
                return lowerCase(other.name) == (key == "t0" ? "rho0" : "t0");
            });
        }
    }
}

/// The surroundings of a case, followed through its changes. Only what has changed is read again.
class ChangingCase {
public:
    ChangingCase(const Entry& root, const Case& problem)
        : m_problem(problem), m_reading(root.reading()), m_now(problem.surroundings) {
        for (const std::string_view key :
             {"parameters", "duct", "left", "right", "top", "bottom", "plume", "body"}) {
            if (root[key]) {
                m_tree.children.push_back(root[key].node());
            }
        }
    }

    void apply(const Change& change) {
        applyChange(change, m_tree);
        m_changed.insert(lowerCase(change.path.front()));
    }

    /// `blame` answers for a change that the schemes cannot follow.
    const Surroundings& read(const Entry& blame) {
        const Entry root(m_reading, &m_tree);
        if (m_changed.contains("parameters")) {
            rereadParameters(root["parameters"]);
        }
        const Gas leftGas = m_problem.beyondLeft().gas;
        const Gas rightGas = m_problem.beyondRight().gas;
        const double endTime = m_problem.run.endTime;
        reread("duct", [&] { m_now.duct = readDuct(root["duct"], leftGas); });
        const SecondCoordinate across(m_reading, m_problem.run, m_now.duct);
        reread("left", [&] { m_now.left = readEnd(root["left"], leftGas, endTime); });
        reread("right", [&] { m_now.right = readEnd(root["right"], rightGas, endTime); });
        m_changed.clear();
        fitEndsToDuct(root, m_now);
        readLayout(root, m_problem, m_now);
        const Surroundings& start = m_problem.surroundings;
        if (m_now.duct.left != start.duct.left || m_now.duct.right != start.duct.right ||
            m_now.duct.symmetry != start.duct.symmetry || !keepsItsFrame(start.duct, m_now.duct)) {
            blame.refuse("the extent and the symmetry of the duct cannot change during a run");
        }
        if (m_now.left.index() != start.left.index() || m_now.right.index() != start.right.index()) {
            blame.refuse("the type of an end cannot change during a run");
        }
        return m_now;
    }

private:
    void rereadParameters(const Entry& table) {
        const Constants before = std::exchange(m_reading.constants, {});
        readParameters(table);
        for (const auto& [part, names] : m_parametersOf) {
            for (const std::string& name : names) {
                if (before.at(name).si() != m_reading.constants[name].si()) {
                    m_changed.insert(part);
                }
            }
        }
    }

    template <class Read>
    void reread(const std::string& part, const Read& read) {
        if (m_changed.contains(part)) {
            m_reading.usedParameters.clear();
            read();
            m_parametersOf[part] = m_reading.usedParameters;
        }
    }

    const Case& m_problem;
    Reading m_reading;
    TomlNode m_tree;
    Surroundings m_now;
    std::set<std::string> m_changed{"duct", "left", "right"}; ///< at first, to learn their parameters
    std::map<std::string, std::set<std::string>> m_parametersOf;
};

} // namespace

std::vector<Parameter> readParameters(const Entry& table) {
    if (!table) {
        return {};
    }
    if (!table.is(TomlNode::Kind::Table)) {
        table.refuse("must be a table");
    }
    Constants& constants = table.reading().constants;
    std::vector<Parameter> parameters;
    for (const TomlNode& node : table.node().children) {
        const Entry entry = table[node.name];
        if (!isFreeName(node.name)) {
            entry.refuse(
                "a parameter's name is made of letters, digits and _, and is not x, t, pi or a function");
        }
        const bool hasRange = entry.is(TomlNode::Kind::Table);
        if (!hasRange && !plainQuantity(entry)) { // a formula of earlier parameters follows their sliders
            constants[node.name] = {entry.number(Dimension::None)};
            continue;
        }
        if (hasRange) {
            entry.allowOnly({"value", "min", "max"});
        }
        const Parameter& parameter = parameters.emplace_back(
            readSlider(node.name, hasRange ? entry["value"] : entry, entry["min"], entry["max"]));
        const Dimension dimension = parameter.unit.dimension;
        constants[node.name] = {
            parameter.value, dimension == Dimension::None ? std::nullopt : std::optional(siUnit(dimension))};
    }
    return parameters;
}

std::vector<LiveChange> readChanges(const Entry& root, const Case& problem) {
    std::vector<Change> changes;
    for (const Entry& table : root["change"].elements()) {
        changes.push_back(readChange(table));
    }
    std::stable_sort(changes.begin(), changes.end(),
                     [](const Change& a, const Change& b) { return a.time < b.time; });
    ChangingCase changing(root, problem);
    std::vector<LiveChange> live;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        changing.apply(changes[i]);
        if (i + 1 == changes.size() || changes[i + 1].time > changes[i].time) {
            live.push_back({changes[i].time, changing.read(changes[i].table["key"])});
        }
    }
    return live;
}

} // namespace shockscope
