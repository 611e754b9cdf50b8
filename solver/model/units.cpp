#include "solver/model/units.h"

#include "solver/errors.h"
#include "solver/model/number_text.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace shockscope {
namespace {

// All exact by definition.
constexpr double inch = 0.0254;
constexpr double foot = 0.3048;
constexpr double pound = 0.45359237;
constexpr double poundForce = pound * 9.80665;
constexpr double atmosphere = 101325;
constexpr double psi = poundForce / (inch * inch);
constexpr double rankine = 5.0 / 9;

struct SpelledUnit {
    Unit unit;
    std::string_view aliases; ///< separated by blanks, in the form that plainSpelling() gives
};

using enum Dimension;

constexpr SpelledUnit spelledUnits[] = {
    {{"m", Length}, "metre metres meter meters"},
    {{"cm", Length, 1e-2}, "centimetre centimetres centimeter centimeters"},
    {{"mm", Length, 1e-3}, "millimetre millimetres millimeter millimeters"},
    {{"µm", Length, 1e-6}, "micron microns"},
    {{"km", Length, 1e3}},
    {{"in", Length, inch}, "inch inches"},
    {{"ft", Length, foot}, "foot feet"},
    {{"m²", Area}},
    {{"cm²", Area, 1e-4}},
    {{"mm²", Area, 1e-6}},
    {{"in²", Area, (inch * inch)}, "sqin"},
    {{"ft²", Area, (foot * foot)}, "sqft"},
    {{"s", Time}, "sec secs second seconds"},
    {{"ms", Time, 1e-3}, "msec millisecond milliseconds"},
    {{"µs", Time, 1e-6}, "usec microsecond microseconds"},
    {{"ns", Time, 1e-9}, "nsec nanosecond nanoseconds"},
    {{"min", Time, 60}, "minute minutes"},
    {{"m/s", Velocity}, "m/sec"},
    {{"km/s", Velocity, 1e3}, "mm/us"},
    {{"cm/s", Velocity, 1e-2}},
    {{"mm/s", Velocity, 1e-3}},
    {{"km/h", Velocity, 1 / 3.6}},
    {{"ft/s", Velocity, foot}, "fps"},
    {{"Pa", Pressure}, "pascal pascals N/m2"},
    {{"hPa", Pressure, 1e2}},
    {{"kPa", Pressure, 1e3}},
    {{"MPa", Pressure, 1e6}},
    {{"GPa", Pressure, 1e9}},
    {{"mbar", Pressure, 1e2}, "millibar"},
    {{"bar", Pressure, 1e5}, "bars bara"},
    {{"atm", Pressure, atmosphere}},
    {{"psi", Pressure, psi}, "psia"},
    {{"torr", Pressure, atmosphere / 760}},
    {{"mtorr", Pressure, atmosphere / 760e3}},
    {{"mmHg", Pressure, 133.322387415}},
    {{"inHg", Pressure, 133.322387415 * 25.4}},
    {{"K", Temperature}, "kelvin degK"},
    {{"°C", Temperature, 1, 273.15}, "C celsius"},
    {{"°F", Temperature, rankine, 459.67 * rankine}, "F fahrenheit"},
    {{"°R", Temperature, rankine}, "rankine"},
    {{"kg/m³", Density}, "g/L"},
    {{"g/cm³", Density, 1e3}, "g/cc"},
    {{"lb/ft³", Density, pound / (foot * foot * foot)}, "lbm/ft3"},
    {{"kg", Mass}},
    {{"g", Mass, 1e-3}, "gram grams"},
    {{"lb", Mass, pound}, "lbm lbs"},
    {{"kg/s", MassFlow}},
    {{"g/s", MassFlow, 1e-3}},
    {{"lb/s", MassFlow, pound}, "lbm/s"},
    {{"N", Force}, "newton newtons"},
    {{"kN", Force, 1e3}},
    {{"lbf", Force, poundForce}},
    {{"J/(kg·K)", GasConstant}, "J/kg/K"},
    {{"kJ/(kg·K)", GasConstant, 1e3}, "kJ/kg/K"},
    {{"1/s", Rate}},
    {{"%/ms", Rate, 10}},
    {{"1/m", PerLength}},
    {{"%/m", PerLength, 1e-2}},
    {{"J/kg", SpecificEnergy}},
    {{"kJ/kg", SpecificEnergy, 1e3}},
    {{"MJ/kg", SpecificEnergy, 1e6}},
    {{"m³", Volume}},
    {{"L", Volume, 1e-3}, "litre litres liter liters dm3"},
    {{"cm³", Volume, 1e-6}, "cc mL"},
    {{"in³", Volume, (inch * inch * inch)}},
    {{"ft³", Volume, (foot * foot * foot)}},
    {{"W", Power}, "watt watts"},
    {{"kW", Power, 1e3}},
    {{"MW", Power, 1e6}},
    {{"W/m²", HeatFlux}},
    {{"kW/m²", HeatFlux, 1e3}},
    {{"MW/m²", HeatFlux, 1e6}},
    {{"W/cm²", HeatFlux, 1e4}},
};

/// In ASCII, without the marks that people put in or leave out at will.
std::string plainSpelling(std::string_view spelling) {
    constexpr std::pair<std::string_view, std::string_view> replacements[] = {
        {"µ", "u"},    {"μ", "u"},  {"°", "deg"}, {"º", "deg"}, {"℃", "degC"}, {"²", "2"},
        {"³", "3"},    {"^2", "2"}, {"^3", "3"},  {"**2", "2"}, {"**3", "3"},  {"kg·", "kg"},
        {"kg*", "kg"}, {"(", ""},   {")", ""},    {" ", ""},    {"\t", ""},    {"\u00A0", ""}};
    std::string plain;
    while (!spelling.empty()) {
        std::pair step{spelling.substr(0, 1), spelling.substr(0, 1)};
        for (const auto& replacement : replacements) {
            if (spelling.starts_with(replacement.first)) {
                step = replacement;
            }
        }
        plain += step.second;
        spelling.remove_prefix(step.first.size());
    }
    return plain;
}

const std::vector<std::pair<std::string, Unit>>& unitsBySpelling() {
    static const auto all = [] {
        std::vector<std::pair<std::string, Unit>> list;
        for (const auto& [unit, aliases] : spelledUnits) {
            list.emplace_back(lowerCase(plainSpelling(unit.symbol)), unit);
            for (const std::string_view alias : split(aliases, ' ')) {
                if (!alias.empty()) {
                    list.emplace_back(lowerCase(alias), unit);
                }
            }
        }
        return list;
    }();
    return all;
}

/// Letter case is forgiven, but not where it turns milli into mega: Mm, Mbar, mPa.
bool swapsMilliAndMega(const std::string& plain, const Unit& unit) {
    const std::string proper = plainSpelling(unit.symbol);
    if (proper.size() < 2 || lowerCase(proper).front() != 'm' || plain.front() == proper.front() ||
        plain.substr(1) != proper.substr(1)) {
        return false;
    }
    const std::optional<Unit> unprefixed = findUnit(proper.substr(1));
    return unprefixed && unprefixed->dimension == unit.dimension;
}

std::optional<double> takeNumber(std::string_view& text) {
    const std::optional<double> fraction = takeFraction(text);
    return fraction ? fraction : takeDecimal(text);
}

} // namespace

std::string_view name(Dimension dimension) {
    constexpr std::string_view names[] = {
        "pure number",     "length", "area",      "time",     "velocity",     "pressure", "temperature",
        "density",         "mass",   "mass flow", "force",    "gas constant", "rate",     "change per length",
        "specific energy", "volume", "power",     "heat flux"};
    return names[static_cast<int>(dimension)];
}

std::vector<Unit> unitsOf(Dimension dimension) {
    if (dimension == None) {
        return {Unit{}};
    }
    std::vector<Unit> units;
    for (const SpelledUnit& spelled : spelledUnits) {
        if (spelled.unit.dimension == dimension) {
            units.push_back(spelled.unit);
        }
    }
    return units;
}

Unit siUnit(Dimension dimension) {
    return unitsOf(dimension).front();
}

std::optional<Unit> findUnit(std::string_view spelling) {
    const std::string plain = plainSpelling(spelling);
    const std::string wanted = lowerCase(plain);
    for (const auto& [known, unit] : unitsBySpelling()) {
        if (known == wanted) {
            return swapsMilliAndMega(plain, unit) ? std::nullopt : std::optional(unit);
        }
    }
    return std::nullopt;
}

Unit requireUnit(std::string_view spelling, Dimension dimension) {
    const std::optional<Unit> unit = findUnit(spelling);
    if (unit && unit->dimension == dimension) {
        return *unit;
    }
    std::string wanted = "this is a pure number and takes no unit";
    if (dimension != None) {
        std::vector<std::string_view> symbols;
        for (const Unit& each : unitsOf(dimension)) {
            symbols.push_back(each.symbol);
        }
        wanted = fmt::format("{} is given in {}", name(dimension), fmt::join(symbols, ", "));
    }
    const std::string shown = excerpt(trimmed(spelling));
    if (unit) {
        throw InputError({}, fmt::format("{} is a unit of {}; {}", shown, name(unit->dimension), wanted));
    }
    if (lowerCase(shown) == "psig" || lowerCase(shown) == "barg") {
        throw InputError({}, shown + " is a gauge pressure; add the room's and give the absolute pressure");
    }
    throw InputError({}, fmt::format("unknown unit \"{}\"; {}", shown, wanted));
}

std::optional<double> parseNumber(std::string_view text) {
    text = trimmed(text);
    const std::optional<double> number = takeDecimal(text);
    return text.empty() ? number : std::nullopt;
}

std::optional<Quantity> splitQuantity(std::string_view text) {
    text = trimmed(text);
    const std::optional<double> number = takeNumber(text);
    if (!number) {
        return std::nullopt;
    }
    if (text.empty()) {
        return Quantity{*number};
    }
    const std::optional<Unit> unit = findUnit(text);
    return unit ? std::optional(Quantity{*number, unit}) : std::nullopt;
}

double parseQuantity(std::string_view text, Dimension dimension) {
    return parseQuantity(text, siUnit(dimension));
}

double parseQuantity(std::string_view text, const Unit& shown) {
    std::string_view rest = trimmed(text);
    const std::optional<double> number = takeNumber(rest);
    if (!number) {
        throw InputError({}, fmt::format("\"{}\" is not a finite number", excerpt(text)));
    }
    if (rest.starts_with(',')) {
        throw InputError({}, adviceOnComma(text.substr(0, rest.data() - text.data()), rest.substr(1)));
    }
    const double si = (rest.empty() ? shown : requireUnit(rest, shown.dimension)).toSI(*number);
    if (!std::isfinite(si)) {
        throw InputError({}, "the number is too large");
    }
    return si;
}

std::string formatQuantity(double si, const Unit& unit, int digits) {
    return fmt::format("{:.{}g}{}{}", unit.fromSI(si), digits, unit.symbol.empty() ? "" : " ", unit.symbol);
}

} // namespace shockscope
