#include "solver/io/case/readers.h"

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

} // namespace shockscope
