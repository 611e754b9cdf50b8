#include "solver/io/mechanism/cantera_units.h"

#include "solver/io/species/cantera_species.h"
#include "solver/model/units.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::chemistry {
namespace {

constexpr double avogadroNumber = 6.02214076e23;

/// Of mass, length, time, amount and temperature.
using Powers = std::array<double, 5>;

constexpr Powers ofLength{0, 1};
constexpr Powers ofTime{0, 0, 1};
constexpr Powers ofAmount{0, 0, 0, 1};
constexpr Powers ofTemperature{0, 0, 0, 0, 1};
constexpr Powers ofEnergy{1, 2, -2};
constexpr Powers ofMolarEnergy{1, 2, -2, -1};
constexpr Powers ofPressure{1, -1, -2};

struct Measure {
    double size = 1;
    Powers powers{};

    bool is(const Powers& wanted) const {
        return std::ranges::equal(powers, wanted, [](double a, double b) { return std::abs(a - b) < 1e-6; });
    }
};

std::optional<Measure> simpleUnit(std::string_view name) {
    static const std::map<std::string_view, Measure> units{{"1", {}},
                                                           {"g", {1e-3, {1}}},
                                                           {"m", {1, ofLength}},
                                                           {"angstrom", {1e-10, ofLength}},
                                                           {"l", {1e-3, {0, 3}}},
                                                           {"L", {1e-3, {0, 3}}},
                                                           {"liter", {1e-3, {0, 3}}},
                                                           {"cc", {1e-6, {0, 3}}},
                                                           {"s", {1, ofTime}},
                                                           {"min", {60, ofTime}},
                                                           {"hr", {3600, ofTime}},
                                                           {"mol", {1, ofAmount}},
                                                           {"mole", {1, ofAmount}},
                                                           {"gmol", {1, ofAmount}},
                                                           {"kgmol", {1e3, ofAmount}},
                                                           {"molec", {1 / avogadroNumber, ofAmount}},
                                                           {"K", {1, ofTemperature}},
                                                           {"J", {1, ofEnergy}},
                                                           {"cal", {4.184, ofEnergy}},
                                                           {"erg", {1e-7, ofEnergy}},
                                                           {"eV", {1.602176634e-19, ofEnergy}},
                                                           {"N", {1, {1, 1, -2}}},
                                                           {"dyn", {1e-5, {1, 1, -2}}},
                                                           {"Pa", {1, ofPressure}},
                                                           {"bar", {1e5, ofPressure}},
                                                           {"atm", {thermo::standardAtmosphere, ofPressure}}};
    static const std::map<char, double> prefixes{{'G', 1e9},  {'M', 1e6},  {'k', 1e3},  {'h', 1e2},
                                                 {'d', 1e-1}, {'c', 1e-2}, {'m', 1e-3}, {'u', 1e-6},
                                                 {'n', 1e-9}, {'p', 1e-12}};
    if (units.contains(name)) {
        return units.at(name);
    }
    if (name.empty() || !prefixes.contains(name[0]) || !units.contains(name.substr(1))) {
        return std::nullopt;
    }
    const Measure& base = units.at(name.substr(1));
    return Measure{prefixes.at(name[0]) * base.size, base.powers};
}

/// Such as "cm^3/mol/s".
Measure compoundUnit(const YAML::Node& node, std::string_view text) {
    Measure whole;
    for (double sense = 1;;) {
        const std::size_t end = text.find_first_of("*/");
        const std::vector<std::string_view> parts = split(text.substr(0, end), '^');
        const std::optional<Measure> unit = simpleUnit(trimmed(parts[0]));
        const std::optional<double> power = parts.size() == 2 ? parseNumber(parts[1]) : 1;
        if (!unit || !power || parts.size() > 2) {
            refuseNode(node, fmt::format("\"{}\" has an unknown unit", excerpt(node.Scalar())));
        }
        whole.size *= std::pow(unit->size, sense * *power);
        for (std::size_t i = 0; i < whole.powers.size(); ++i) {
            whole.powers[i] += sense * *power * unit->powers[i];
        }
        if (end == std::string_view::npos) {
            return whole;
        }
        sense = text[end] == '/' ? -1 : 1;
        text.remove_prefix(end + 1);
    }
}

/// The number, and its unit if it has one.
std::pair<double, std::optional<Measure>> splitMeasure(const YAML::Node& node) {
    const std::string_view text = trimmed(node.Scalar());
    const std::size_t blank = std::min(text.find(' '), text.size());
    const std::optional<double> number = parseNumber(text.substr(0, blank));
    if (!number) {
        refuseNode(node, fmt::format("\"{}\" is not a number", excerpt(text)));
    }
    return {*number,
            blank < text.size() ? std::optional(compoundUnit(node, text.substr(blank))) : std::nullopt};
}

double sizeAs(const YAML::Node& node, const Measure& unit, const Powers& wanted, std::string_view what) {
    if (!unit.is(wanted)) {
        refuseNode(node, fmt::format("\"{}\" does not have the unit of {}", excerpt(node.Scalar()), what));
    }
    return unit.size;
}

double valueAs(const YAML::Node& node, const Powers& wanted, double usual, std::string_view what) {
    const auto [number, unit] = splitMeasure(node);
    return number * (unit ? sizeAs(node, *unit, wanted, what) : usual);
}

/// An activation energy may be one for each mole, one for each molecule, or a temperature.
double kelvinIn(const YAML::Node& node, const Measure& unit) {
    if (unit.is(ofTemperature)) {
        return unit.size;
    }
    return (unit.is(ofEnergy) ? avogadroNumber * unit.size : sizeAs(node, unit, ofMolarEnergy, "an energy")) /
           thermo::molarGasConstant;
}

} // namespace

CanteraUnits CanteraUnits::within(const YAML::Node& map) const {
    if (!map.IsMap() || !map["units"] || !map["units"].IsMap()) {
        return *this;
    }
    CanteraUnits inner = *this;
    const YAML::Node units = map["units"];
    for (const auto& [key, powers] : {std::pair("length", ofLength),
                                      {"time", ofTime},
                                      {"quantity", ofAmount},
                                      {"energy", ofEnergy},
                                      {"pressure", ofPressure}}) {
        if (const YAML::Node unit = units[key]) {
            inner.m_sizes[key] = sizeAs(unit, compoundUnit(unit, unit.Scalar()), powers, key);
        }
    }
    if (const YAML::Node unit = units["activation-energy"]) {
        inner.m_sizes["activation"] = kelvinIn(unit, compoundUnit(unit, unit.Scalar()));
    }
    return inner;
}

double CanteraUnits::rateUnit(double order) const {
    return std::pow(std::pow(m_sizes.at("length"), 3) / m_sizes.at("quantity"), order - 1) /
           m_sizes.at("time");
}

double CanteraUnits::rateConstant(const YAML::Node& node, double order) const {
    return valueAs(node, {0, 3 * (order - 1), -1, 1 - order}, rateUnit(order),
                   "this reaction's rate constant");
}

double CanteraUnits::activationTemperature(const YAML::Node& node) const {
    const auto [number, unit] = splitMeasure(node);
    if (unit) {
        return number * kelvinIn(node, *unit);
    }
    return number * (m_sizes.contains("activation")
                         ? m_sizes.at("activation")
                         : m_sizes.at("energy") / m_sizes.at("quantity") / thermo::molarGasConstant);
}

double CanteraUnits::pressure(const YAML::Node& node) const {
    return valueAs(node, ofPressure, m_sizes.at("pressure"), "a pressure");
}

double CanteraUnits::temperature(const YAML::Node& node) {
    return valueAs(node, ofTemperature, 1, "a temperature");
}

double CanteraUnits::number(const YAML::Node& node) {
    return valueAs(node, {}, 1, "a pure number");
}

} // namespace shockscope::chemistry
