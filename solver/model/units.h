#pragma once
// Numbers with units, as people type them. Nothing here depends on the locale.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shockscope {

enum class Dimension {
    None,
    Length,
    Area,
    Time,
    Velocity,
    Pressure,
    Temperature,
    Density,
    Mass,
    MassFlow,
    Force,
    GasConstant,
    Rate,      ///< a relative change in unit time
    PerLength, ///< a relative change in unit length
    SpecificEnergy,
    Volume,
    Power,
    HeatFlux,
};

struct Unit {
    std::string_view symbol; ///< in UTF-8, fit for an axis; findUnit() reads it back
    Dimension dimension = Dimension::None;
    double scale = 1;
    double offset = 0; ///< the SI value of this unit's zero

    double toSI(double value) const { return value * scale + offset; }
    double fromSI(double value) const { return (value - offset) / scale; }
    bool operator==(const Unit&) const = default;
};

/// "pressure", "length" and so on.
std::string_view name(Dimension dimension);

/// The units of one dimension, the SI unit first.
std::vector<Unit> unitsOf(Dimension dimension);

Unit siUnit(Dimension dimension);

/// Knows the usual spellings (µs, us, degC, kg/m^3, inches), in any letter case that leaves no doubt.
std::optional<Unit> findUnit(std::string_view spelling);

/// As findUnit(), but throws InputError that names an unknown unit, or the kind of a wrong one.
Unit requireUnit(std::string_view spelling, Dimension dimension);

/// A finite number and nothing else, but for surrounding blanks.
std::optional<double> parseNumber(std::string_view text);

/// A number and the unit that was written after it, if any.
struct Quantity {
    double number = 0;
    std::optional<Unit> unit;

    double si() const { return unit ? unit->toSI(number) : number; }
};

/// Nothing unless the text is a number, alone or followed by a known unit.
std::optional<Quantity> splitQuantity(std::string_view text);

/// The SI value of text such as "2 bar" or "2e5". Throws InputError, with the reason but no key.
double parseQuantity(std::string_view text, Dimension dimension);

/// The same for a field that shows a unit: a bare number is taken in that unit.
double parseQuantity(std::string_view text, const Unit& shown);

/// An SI value in the given unit, such as "2 bar".
std::string formatQuantity(double si, const Unit& unit, int digits = 6);

} // namespace shockscope
