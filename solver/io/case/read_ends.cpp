#include "solver/gas/state_law.h"
#include "solver/io/case/read_named_gas.h"
#include "solver/io/case/readers.h"
#include "solver/model/atmosphere.h"
#include "solver/text.h"

#include <algorithm>

namespace shockscope {
namespace {

End readPiston(const Entry& table, const Gas& /*gas*/, const Span& span) {
    if (table["velocity"]) {
        for (const std::string_view key : {"mass", "back_pressure"}) {
            if (table[key]) {
                table[key].refuse("a piston is either driven, with a velocity, or free, with a mass");
            }
        }
        return DrivenPiston{table["velocity"].function(Dimension::Velocity, Bound::Any, span)};
    }
    if (!table["mass"]) {
        table.refuse("a piston needs a velocity, or a mass and a back_pressure");
    }
    const Entry back = table["back_pressure"];
    return FreePiston{table["mass"].number(Dimension::Mass, Bound::Positive),
                      back ? back.function(Dimension::Pressure, Bound::NotNegative, span) : 0.0};
}

Function readReservoirTemperature(const Entry& table, const Gas& gas, const Function& p0, const Span& span) {
    if (static_cast<bool>(table["T0"]) == static_cast<bool>(table["rho0"])) {
        table.refuse("a reservoir needs exactly one of T0 and rho0, or propellants");
    }
    if (table["T0"]) {
        return table["T0"].function(Dimension::Temperature, Bound::Positive, span);
    }
    const Function rho0 = table["rho0"].function(Dimension::Density, Bound::Positive, span);
    const auto T0 = [p0, rho0, gas](double t) { return temperature(gas, {rho0(t), 0, p0(t)}); };
    return p0.isConstant() && rho0.isConstant() ? Function(T0(0)) : Function(T0);
}

End readReservoir(const Entry& table, const Gas& gas, const Span& span) {
    const Function p0 = table["p0"].function(Dimension::Pressure, Bound::Positive, span);
    if (gas.model == GasModel::Isothermal) {
        if (table["T0"] || table["rho0"] || givesPropellants(table)) {
            table.refuse("a reservoir of isothermal gas takes p0 alone");
        }
        return Reservoir{p0, gas.isothermalSoundSpeed * gas.isothermalSoundSpeed / gas.R};
    }
    if (givesPropellants(table)) {
        return Reservoir{p0, readChamberTemperature(table, gas, p0)};
    }
    const Function T0 = readReservoirTemperature(table, gas, p0, span);
    checkUnburnt(table, gas, {densityAt(gas, p0(0), T0(0)), 0, p0(0)});
    return Reservoir{p0, T0};
}

End readTank(const Entry& table, const Gas& gas, const Span& span) {
    Reservoir tank = std::get<Reservoir>(readReservoir(table, gas, span));
    if (!tank.p0.isConstant() || !tank.T0.isConstant()) {
        table.refuse("a tank is given by its state at the start, which cannot be a formula in t");
    }
    tank.volume = table["volume"].number(Dimension::Volume, Bound::Positive);
    return tank;
}

End readOpenEnd(const Entry& table, const Gas& /*gas*/, const Span& span) {
    const Entry altitude = table["altitude"];
    if (!altitude) {
        return OpenEnd{table["p"].function(Dimension::Pressure, Bound::NotNegative, span)};
    }
    if (table["p"]) {
        altitude.refuse("p is given too; an end takes only one of them");
    }
    const Function height = altitude.function(Dimension::Length, Bound::Any, span);
    for (int i = 0; i <= span.intervals; ++i) {
        if (std::isnan(pressureAtAltitude(height(span.at(i))))) {
            altitude.refuse("the standard atmosphere reaches from -5 km to 86 km; beyond it, give p");
        }
    }
    altitude.reading().dimensional = true;
    const auto p = [height](double t) { return pressureAtAltitude(height(t)); };
    return OpenEnd{height.isConstant() ? Function(p(0)) : Function(p)};
}

End readInflow(const Entry& table, const Gas& gas, const Span& span) {
    const ThermalLaws thermal = readThermalState(table, gas, span);
    const bool isAcross = table["v"] && !table["u"];
    return Inflow{thermal.rho, isAcross ? 0.0 : table["u"].function(Dimension::Velocity, Bound::Any, span),
                  thermal.p};
}

template <class Plain>
End readPlainEnd(const Entry& /*table*/, const Gas& /*gas*/, const Span& /*span*/) {
    return Plain{};
}

struct EndType {
    std::string_view name;
    std::string_view keys;
    End (*read)(const Entry&, const Gas&, const Span&);
};

constexpr EndType endTypes[] = {
    {"wall", "type", readPlainEnd<Wall>},
    {"transmissive", "type", readPlainEnd<Transmissive>},
    {"periodic", "type", readPlainEnd<Periodic>},
    {"piston", "type velocity mass back_pressure", readPiston},
    {"reservoir", "type p0 T0 rho0 gas fuel oxidizer mixture_ratio fuel_temperature oxidizer_temperature",
     readReservoir},
    {"tank", "type volume p0 T0 rho0 gas", readTank},
    {"pressure", "type p altitude gas", readOpenEnd},
    {"inflow", "type rho u v p T gas", readInflow},
};

/// An end is read again at each change, with the gas that it had at the start. One in two dimensions has no
/// other.
void checkSameGas(const Entry& entry, const Gas& gas) {
    if (!entry) {
        return;
    }
    const Gas named = readGas(entry);
    if (gas.isReal() ? named.name != gas.name : named != gas) {
        entry.refuse(entry.key().starts_with("left") || entry.key().starts_with("right")
                         ? "the gas of an end cannot change during a run"
                         : "in two dimensions there is only one gas");
    }
}

void checkPeriodicity(const Entry& root, const Surroundings& around) {
    constexpr double sameArea = 1e-6; // relative; a formula of period L returns only to round-off
    const bool periodic = std::holds_alternative<Periodic>(around.left);
    if (periodic != std::holds_alternative<Periodic>(around.right)) {
        root[periodic ? "left" : "right"]["type"].refuse("the other end must be periodic too");
    }
    const Duct& duct = around.duct;
    if (periodic && std::abs(duct.area(duct.left) / duct.area(duct.right) - 1) > sameArea) {
        root["left"]["type"].refuse("periodic ends need the same area at both");
    }
}

} // namespace

std::vector<std::string> endKeys(std::string_view type) {
    for (const EndType& known : endTypes) {
        if (known.name == lowerCase(trimmed(type))) {
            const std::vector<std::string_view> keys = split(known.keys, ' ');
            return {keys.begin(), keys.end()};
        }
    }
    return {};
}

End readEnd(const Entry& table, const Gas& gas, double endTime) {
    if (!table) {
        return Wall{};
    }
    if (!table.is(TomlNode::Kind::Table)) {
        table.refuse("must be a table, such as { type = \"wall\" }");
    }
    std::vector<std::string> names;
    for (const EndType& known : endTypes) {
        names.emplace_back(known.name);
    }
    if (!table["type"]) { // a misspelt `type` is the likelier fault
        table.allowOnly({"type",
                         "velocity",
                         "mass",
                         "back_pressure",
                         "p0",
                         "T0",
                         "rho0",
                         "rho",
                         "u",
                         "v",
                         "p",
                         "T",
                         "fuel",
                         "oxidizer",
                         "mixture_ratio",
                         "gas",
                         "fuel_temperature",
                         "oxidizer_temperature",
                         "volume",
                         "altitude"});
    }
    const EndType& type = endTypes[table["type"].choice(names)];
    table.allowOnly(endKeys(type.name));
    checkSameGas(table["gas"], gas);
    return type.read(table, gas, {Variable::T, 0, endTime});
}

void fitEndsToDuct(const Entry& root, Surroundings& around) {
    checkPeriodicity(root, around);
    const bool atCentre = around.duct.symmetry != Symmetry::Planar && around.duct.left == 0;
    if (atCentre && std::holds_alternative<Transmissive>(around.left)) {
        around.left = Wall{}; // nothing can leave through a point
    }
    if (atCentre && !std::holds_alternative<Wall>(around.left) &&
        !std::holds_alternative<DrivenPiston>(around.left)) {
        root["left"]["type"].refuse("at a centre of symmetry the end must be a wall or a driven piston");
    }
}

} // namespace shockscope
