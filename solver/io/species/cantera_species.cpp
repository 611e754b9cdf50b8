#include "solver/io/species/cantera_species.h"

#include "solver/errors.h"
#include "solver/model/units.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

using thermo::Fit;
using thermo::molarGasConstant;

constexpr std::size_t mostFits = 32;
constexpr std::size_t mostElementsOfSpecies = 32;

YAML::Node required(const YAML::Node& map, const char* key) {
    if (!map.IsMap() || !map[key]) {
        refuseNode(map, fmt::format("\"{}\" is missing", key));
    }
    return map[key];
}

double numberOf(const YAML::Node& node) {
    const std::optional<double> number = parseNumber(node.Scalar());
    if (!number) {
        refuseNode(node, fmt::format("\"{}\" is not a number", excerpt(node.Scalar())));
    }
    return *number;
}

std::vector<double> numbersOf(const YAML::Node& list, std::size_t count) {
    if (!list.IsSequence() || list.size() != count) {
        refuseNode(list, fmt::format("a list of {} numbers is needed here", count));
    }
    std::vector<double> numbers;
    for (const YAML::Node& element : list) {
        numbers.push_back(numberOf(element));
    }
    return numbers;
}

/// In J/mol or J/(mol K).
double molarValue(const YAML::Node& node, const YamlUnits& units) {
    constexpr double avogadro = 6.02214076e23;
    const std::string_view text = trimmed(node.Scalar());
    const std::size_t blank = std::min(text.find(' '), text.size());
    const std::vector<std::string_view> unit = split(trimmed(text.substr(blank)), '/');
    const std::optional<double> number = parseNumber(text.substr(0, blank));
    const std::string_view energy = blank < text.size() ? unit.front() : units.energy;
    const std::string_view quantity =
        unit.size() > 1 ? unit[unit[1] == "K" ? unit.size() - 1 : 1] : units.quantity;
    static const std::map<std::string_view, double> joules{{"J", 1},
                                                           {"kJ", 1e3},
                                                           {"MJ", 1e6},
                                                           {"cal", 4.184},
                                                           {"kcal", 4184},
                                                           {"erg", 1e-7},
                                                           {"eV", 1.602176634e-19}};
    static const std::map<std::string_view, double> moles{
        {"kmol", 1e3}, {"mol", 1}, {"gmol", 1}, {"mole", 1}, {"molec", 1 / avogadro}};
    if (!number || !joules.contains(energy) || !moles.contains(quantity)) {
        refuseNode(node, fmt::format("\"{}\" needs a number in J, cal, erg or eV for each mol, kmol or molec",
                                     excerpt(text)));
    }
    return *number * joules.at(energy) / moles.at(quantity);
}

double valueInSi(const YAML::Node& node, Dimension dimension, const YamlUnits& units) {
    const bool takesUnit = dimension == Dimension::Pressure && parseNumber(node.Scalar());
    const std::optional<Quantity> given =
        splitQuantity(node.Scalar() + (takesUnit ? " " + units.pressure : ""));
    if (!given || (given->unit && given->unit->dimension != dimension) || !(given->si() >= 0)) {
        refuseNode(node, fmt::format("\"{}\" is not a {}", excerpt(node.Scalar()), name(dimension)));
    }
    return given->si();
}

/// Shomate's form is in J/(mol K) and kJ/mol, and in powers of T/1000.
Fit shomateFit(const std::vector<double>& c) {
    constexpr double R = molarGasConstant;
    return {.a = {1e6 * c[4] / R, 0, c[0] / R, 1e-3 * c[1] / R, 1e-6 * c[2] / R, 1e-9 * c[3] / R, 0},
            .b1 = 1e3 * c[5] / R,
            .b2 = (c[6] - c[0] * std::log(1e3)) / R};
}

std::vector<Fit> polynomialFits(const YAML::Node& thermo, const std::string& model) {
    const YAML::Node data = required(thermo, "data");
    if (!data.IsSequence() || data.size() == 0 || data.size() > mostFits) {
        refuseNode(data, fmt::format("\"data\" needs from 1 to {} lists of coefficients", mostFits));
    }
    const std::vector<double> ends = numbersOf(required(thermo, "temperature-ranges"), data.size() + 1);
    std::vector<Fit> fits;
    for (std::size_t i = 0; i < data.size(); ++i) {
        std::vector<double> c = numbersOf(data[i], model == "nasa9" ? 9 : 7);
        c.insert(c.begin(), model == "nasa7" ? 2 : 0, 0.0);
        Fit fit = model == "shomate" ? shomateFit(c)
                                     : Fit{0, 0, {c[0], c[1], c[2], c[3], c[4], c[5], c[6]}, c[7], c[8]};
        fit.low = ends[i];
        fit.high = ends[i + 1];
        if (fit.high != fit.low || data.size() == 1) { // converted files keep Chemkin's empty ranges
            fits.push_back(fit);
        }
    }
    return fits;
}

Fit constantFit(const YAML::Node& thermo, const YamlUnits& units) {
    constexpr double anyHeat = 1e5; // K
    const auto overR = [&](const char* key) {
        return thermo[key] ? molarValue(thermo[key], units) / molarGasConstant : 0;
    };
    const auto kelvin = [&](const char* key, double fallback) {
        return thermo[key] ? valueInSi(thermo[key], Dimension::Temperature, units) : fallback;
    };
    const double T0 = kelvin("T0", thermo::roomTemperature);
    const double cp = overR("cp0");
    constexpr double anyCold = 10;
    return {kelvin("T-min", anyCold),
            kelvin("T-max", anyHeat),
            {0, 0, cp},
            overR("h0") - cp * T0,
            overR("s0") - cp * std::log(T0)};
}

void fillRecord(const YAML::Node& species, const YamlUnits& outer, thermo::SpeciesRecord& record) {
    const YAML::Node composition = required(species, "composition");
    if (!composition.IsMap() || composition.size() > mostElementsOfSpecies) {
        refuseNode(composition, "a composition is written as {C: 1, H: 4}");
    }
    for (const auto& atom : composition) {
        record.atoms[lowerCase(excerpt(atom.first.Scalar()))] = numberOf(atom.second);
    }
    const std::string model = lowerCase(wordAt(species["thermo"], "model"));
    if (model != "nasa7" && model != "nasa9" && model != "shomate" && model != "constant-cp") {
        record.fault = "its thermo model is none of NASA7, NASA9, Shomate and constant-cp";
        return;
    }
    const YAML::Node thermo = species["thermo"];
    const YamlUnits units = outer.within(thermo);
    record.fits =
        model == "constant-cp" ? std::vector{constantFit(thermo, units)} : polynomialFits(thermo, model);
    if (const YAML::Node pressure = thermo["reference-pressure"]) {
        record.pressure = valueInSi(pressure, Dimension::Pressure, units);
    }
}

} // namespace

void refuseNode(const YAML::Node& node, const std::string& reason) {
    throw InputError({.line = node.Mark().line + 1}, reason);
}

std::string wordAt(const YAML::Node& map, const char* key) {
    return map && map.IsMap() && map[key] ? map[key].Scalar() : "";
}

YamlUnits YamlUnits::within(const YAML::Node& map) const {
    YamlUnits inner = *this;
    const YAML::Node units = map.IsMap() ? map["units"] : YAML::Node();
    for (const auto& [key, unit] :
         {std::pair("energy", &inner.energy), {"quantity", &inner.quantity}, {"pressure", &inner.pressure}}) {
        if (std::string given = wordAt(units, key); !given.empty()) {
            *unit = std::move(given);
        }
    }
    return inner;
}

thermo::SpeciesRecord readYamlSpecies(const YAML::Node& species, const YamlUnits& outer) {
    thermo::SpeciesRecord record{.name = excerpt(wordAt(species, "name")),
                                 .pressure = thermo::standardAtmosphere,
                                 .line = species.Mark().line + 1};
    try {
        required(species, "name");
        fillRecord(species, outer.within(species), record);
    } catch (const InputError& error) {
        record.fault = error.what();
    }
    return record;
}

} // namespace shockscope
