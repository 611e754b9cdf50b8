#include "solver/io/case/read_changes.h"

#include "solver/errors.h"
#include "solver/io/case/read_hardware.h"
#include "solver/io/case/read_plane.h"
#include "solver/io/case/readers.h"
#include "solver/io/live_changes.h"
#include "solver/model/tank.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace shockscope {
namespace {

/// Whether a running flow can follow a key, which is in lower case.
bool followsChanges(std::string_view key) {
    constexpr std::array tables{"left.", "right.", "duct.", "top.", "bottom.", "body.", "plume."};
    if (key.starts_with("duct.contour")) { // it would move the ends of the duct
        return false;
    }
    return std::ranges::any_of(tables, [&](const char* table) { return key.starts_with(table); }) ||
           (key.starts_with("valve.") && key.ends_with(".opening"));
}

struct Change {
    double time;
    KeyPath path;
    Entry table;
};

Change readChange(const Entry& table) {
    table.allowOnly({"time", "key", "value"});
    const std::string key = table["key"].text();
    if (lowerCase(key).starts_with("duct.contour")) {
        table["key"].refuse("a designed wall cannot change during a run");
    }
    if (const std::string lower = lowerCase(key);
        !lower.starts_with("parameters.") && (!followsChanges(lower) || lower.starts_with("plume."))) {
        table["key"].refuse("only a key under left, right, duct or parameters, the opening of a valve, or in "
                            "two dimensions a key under top, "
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

    // An end takes only one key of each of these pairs, so the newer one holds.
    const std::map<std::string, std::string> rivals{
        {"t0", "rho0"}, {"rho0", "t0"}, {"p", "altitude"}, {"altitude", "p"}};
    const auto rival = rivals.find(lowerCase(change.path.back()));
    for (TomlNode& end : root.children) {
        if (rival != rivals.end() && &end == root.child(change.path.front()) &&
            lowerCase(end.name) != "parameters") {
            std::erase_if(end.children,
                          [&](const TomlNode& other) { return lowerCase(other.name) == rival->second; });
        }
    }
}

std::array<double, 3> startOfTank(const End& end) {
    const Reservoir* tank = tankOf(end);
    return tank != nullptr ? std::array{tank->volume, tank->p0(0), tank->T0(0)} : std::array<double, 3>{};
}

/// The surroundings of a case, followed through its changes. Only what has changed is read again.
class ChangingCase {
public:
    ChangingCase(const Entry& root, const Case& problem)
        : m_problem(problem), m_reading(root.reading()), m_now(problem.surroundings) {
        for (const std::string_view key :
             {"parameters", "duct", "left", "right", "top", "bottom", "plume", "body", "valve"}) {
            if (root[key]) {
                m_tree.children.push_back(root[key].node());
            }
        }
        for (const Valve& valve : problem.hardware.valves) {
            m_openings.push_back({{0, valve.opening}});
        }
        for (const Entry& table : root["valve"].elements()) {
            const auto& valves = problem.hardware.valves;
            m_placesOfValves.push_back(
                std::ranges::lower_bound(valves, table["x"].number(Dimension::Length), {}, &Valve::x) -
                valves.begin());
        }
    }

    void apply(const Change& change) {
        applyChange(change, m_tree);
        m_changed.insert(lowerCase(change.path.front()));
    }

    /// The laws that a valve has had, each with the time at which it was given.
    const std::vector<std::pair<double, Function>>& openingsOf(std::size_t valve) const {
        return m_openings[valve];
    }

    /// After all the changes of one time. The last answers for any that the schemes cannot follow.
    const Surroundings& read(const Change& last) {
        const Entry blame = last.table["key"];
        const Entry root(m_reading, &m_tree);
        if (m_changed.contains("parameters")) {
            rereadParameters(root["parameters"]);
        }
        const Gas leftGas = m_problem.beyondLeft().gas;
        const Gas rightGas = m_problem.beyondRight().gas;
        const double endTime = m_problem.run.endTime;
        reread("valve", [&] { rereadValves(root["valve"], last.time); });
        if (!m_now.duct.contour) {
            reread("duct", [&] { m_now.duct = readDuct(root["duct"], leftGas); });
        } else if (root["duct"].node().children.size() > 1) {
            blame.refuse("a designed wall cannot change during a run");
        }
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
        if (startOfTank(m_now.left) != startOfTank(start.left) ||
            startOfTank(m_now.right) != startOfTank(start.right)) {
            blame.refuse("a tank follows the flow, and cannot be changed during a run");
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

    void rereadValves(const Entry& list, double time) {
        const std::vector<Entry> tables = list.elements();
        for (std::size_t k = 0; k < tables.size(); ++k) {
            m_openings[m_placesOfValves[k]].emplace_back(time,
                                                         readValve(tables[k], m_problem.run.endTime).opening);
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
    std::vector<std::size_t> m_placesOfValves; ///< in the case, which holds them by rising x
    std::vector<std::vector<std::pair<double, Function>>> m_openings;
    std::set<std::string> m_changed{"duct", "left", "right",
                                    "valve"}; ///< at first, to learn their parameters
    std::map<std::string, std::set<std::string>> m_parametersOf;
};

/// Refuses a change of a parameter that nothing can follow, and warns of the uses that keep its first value.
void requireEffect(const Change& change, const ParameterUses& uses, const std::vector<Change>& all) {
    const auto used = std::ranges::find_if(
        uses, [&](const auto& use) { return lowerCase(use.first) == lowerCase(change.path[1]); });
    if (used == uses.end()) {
        return;
    }
    const auto& [name, keys] = *used;
    const auto mentionsIt = [&name = name](const Change& other) {
        return lowerCase(other.path.front()) != "parameters" &&
               other.table["value"].node().text.find(name) != std::string::npos;
    };
    if (std::ranges::none_of(keys, followsChanges) && std::ranges::none_of(all, mentionsIt)) {
        change.table["key"].refuse(
            keys.empty() ? fmt::format("nothing in the case uses {}, so the change cannot act", name)
                         : fmt::format("{} is used only by {}, which cannot change during a run", name,
                                       fmt::join(keys, ", ")));
    }
    for (const std::string& key : keys) {
        if (!followsChanges(key) && !key.starts_with("region.") && !key.starts_with("run.")) {
            change.table.reading().warnings.insert(
                fmt::format("{} cannot change during a run, and keeps the first value of {}.", key, name));
        }
    }
}

/// Follows each of `laws` from its time on. The first holds from the start.
Function inTurn(std::vector<std::pair<double, Function>> laws) {
    if (laws.size() == 1) {
        return laws.front().second;
    }
    return Function([laws = std::move(laws)](double time) {
        const auto next = std::partition_point(laws.begin() + 1, laws.end(),
                                               [&](const auto& law) { return law.first <= time; });
        return (next - 1)->second(time);
    });
}

} // namespace

void addChanges(const Entry& root, Case& problem) {
    std::vector<Change> changes;
    for (const Entry& table : root["change"].elements()) {
        changes.push_back(readChange(table));
    }
    if (changes.empty()) {
        return;
    }
    std::ranges::stable_sort(changes, {}, &Change::time);
    const ParameterUses uses = parameterUses(CaseDocument::parse(root.reading().toml.text()));
    ChangingCase changing(root, problem);
    std::vector<LiveChange> live;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        const Change& change = changes[i];
        changing.apply(change);
        if (lowerCase(change.path.front()) == "parameters") {
            requireEffect(change, uses, changes);
        }
        if (i + 1 == changes.size() || changes[i + 1].time > change.time) {
            live.push_back({change.time, changing.read(change)});
        }
    }
    if (changes.back().time > problem.run.endTime && !problem.run.untilSettled) {
        root.reading().warnings.insert(
            fmt::format("The change at t = {:g} comes after the end of the run.", changes.back().time));
    }
    problem.changes = std::move(live);
    for (std::size_t k = 0; k < problem.hardware.valves.size(); ++k) {
        problem.hardware.valves[k].opening = inTurn(changing.openingsOf(k));
    }
}

} // namespace shockscope
