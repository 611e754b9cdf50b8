#include "solver/chemistry/setup.h"
#include "solver/gas/state_law.h"
#include "solver/io/case/read_chemistry.h"
#include "solver/io/case/read_named_gas.h"
#include "solver/io/case/readers.h"
#include "solver/model/end_traits.h"
#include "solver/text.h"
#include "solver/thermo/advice.h"
#include "solver/thermo/gases.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

/// Applies `combine` to two laws, and keeps the result constant if both are.
template <class Combine>
Function combined(const Function& a, const Function& b, const Combine& combine) {
    if (a.isConstant() && b.isConstant()) {
        return combine(a(0), b(0));
    }
    return Function([a, b, combine](double s) { return combine(a(s), b(s)); });
}

ThermalLaws readIsothermalState(const Entry& table, const Gas& gas, const Span& span) {
    if (table["T"] || static_cast<bool>(table["rho"]) == static_cast<bool>(table["p"])) {
        table.refuse("an isothermal gas takes exactly one of rho and p");
    }
    const double c2 = gas.isothermalSoundSpeed * gas.isothermalSoundSpeed;
    const Function rho =
        table["rho"]
            ? table["rho"].function(Dimension::Density, Bound::Positive, span)
            : combined(table["p"].function(Dimension::Pressure, Bound::Positive, span), c2, std::divides());
    return {rho, combined(rho, c2, std::multiplies())};
}

ThermalLaws readTwoOfThree(const Entry& table, const Gas& gas, const Span& span) {
    const auto law = [&](std::string_view key, Dimension dimension) {
        return table[key] ? std::optional(table[key].function(dimension, Bound::Positive, span))
                          : std::nullopt;
    };
    const std::optional<Function> rho = law("rho", Dimension::Density);
    const std::optional<Function> p = law("p", Dimension::Pressure);
    const std::optional<Function> T = law("T", Dimension::Temperature);
    if (rho && p && !T) {
        return {*rho, *p};
    }
    if (p && T && !rho) {
        return {combined(*p, *T, [gas](double pHere, double THere) { return densityAt(gas, pHere, THere); }),
                *p};
    }
    if (rho && T && !p) {
        return {*rho, combined(*rho, *T, [gas](double rhoHere, double THere) {
                    return pressureAt(gas, rhoHere, THere);
                })};
    }
    if (rho && p) {
        table["T"].refuse("rho and p are given too; give only two of the three");
    }
    table.refuse("needs two of rho, p and T");
}

/// Formulas are checked at about the nodes and centres of the mesh.
Span regionSpan(double from, double to, const Duct& duct, int cells) {
    const double perDuct = std::clamp(2.0 * cells, 1000.0, 8000.0);
    return {Variable::X, from, to,
            std::max(2, static_cast<int>(std::round(perDuct * (to - from) / duct.length())))};
}

double readUntil(const Entry& until, double from, const Duct& duct, bool isLast) {
    constexpr double sameEnd = 1e-9; // of the duct's length: two units may round one place differently
    if (!until && isLast) {
        return duct.right;
    }
    if (!until) {
        until.refuse("is missing; only the last region may go without");
    }
    const double x = until.number(Dimension::Length);
    if (x <= from) {
        until.refuse(fmt::format("regions go from left to right, and this one begins at x = {:g}", from));
    }
    if (isLast && x < duct.right - sameEnd * duct.length()) {
        until.refuse(fmt::format("the last region must reach the end of the duct, at x = {:g}", duct.right));
    }
    if (!isLast && x >= duct.right) {
        until.refuse(
            fmt::format("leaves no room for the next region: the duct ends at x = {:g}", duct.right));
    }
    return std::min(x, duct.right);
}

/// A gas of a case, and the entry that gives it.
struct GivenGas {
    Gas gas;
    Entry entry;
};

std::vector<GivenGas> givenGases(const Entry& root, const Case& problem) {
    std::vector<GivenGas> given;
    const Entry supply = root[root["left"]["gas"] ? "left" : "right"]["gas"];
    for (std::size_t i = 0; i < problem.regions.size(); ++i) {
        const Entry region = root["region"][std::to_string(i)];
        const Entry own = region ? region["gas"] : supply;
        given.push_back({problem.regions[i].gas, own ? own : root["gas"]});
    }
    for (const auto& [end, gas] : {std::pair("left", problem.leftGas), {"right", problem.rightGas}}) {
        if (gas && root[end]["gas"]) {
            given.push_back({*gas, root[end]["gas"]});
        }
    }
    return given;
}

std::optional<std::string> warningOfMissingR(const std::vector<GivenGas>& given) {
    for (const auto& [gas, entry] : given) {
        if (gas.model != GasModel::Isothermal && gas.name.empty() && !entry["R"]) {
            return fmt::format("{0}.R is not given, so it is 1 J/(kg K), where air has 287. In a case with "
                               "units, give {0}.R or {0}.name.",
                               entry.key());
        }
    }
    return std::nullopt;
}

std::optional<std::string> warningOfUnusedGas(const Entry& root, const Case& problem,
                                              const std::vector<GivenGas>& given) {
    const Entry common = root["gas"];
    if (!common.is(TomlNode::Kind::Text) && !common["name"] && !common["gamma"] && !common["R"]) {
        return std::nullopt;
    }
    const Gas gas = readGas(common);
    const auto usesIt = [&](const GivenGas& one) {
        return one.entry.key() == "gas" || (gas.name.empty() ? one.gas == gas : one.gas.name == gas.name);
    };
    if (std::ranges::any_of(given, usesIt)) {
        return std::nullopt;
    }
    const std::string name = gas.name.empty() ? fmt::format("γ = {:g}", gas.gamma) : gas.name;
    if (!root["region"]) {
        return fmt::format(
            "Nothing uses the {} of [gas]: the duct starts full of the gas that its end supplies. To "
            "start it full of that one, add a [[region]].",
            name);
    }
    std::string warning =
        fmt::format("Nothing uses the {} of [gas], since each region has a gas of its own.", name);
    for (const auto& [key, end, beyond] :
         {std::tuple("left", &problem.surroundings.left, problem.beyondLeft()),
          {"right", &problem.surroundings.right, problem.beyondRight()}}) {
        if (feeds(*end) && !root[key]["gas"]) {
            warning += fmt::format(" The {0} end supplies {1}, the gas beside it; {0}.gas names another.",
                                   key, beyond.gas.name.empty() ? "its region's" : beyond.gas.name);
        }
    }
    return warning;
}

/// The driver is the region at the highest pressure, if there is a lower one.
std::optional<std::string> warningOfDriver(const Case& problem) {
    const auto pressureOf = [](const Region& region) { return region.p(region.until); };
    const auto [lowest, driver] = std::ranges::minmax_element(problem.regions, {}, pressureOf);
    if (!(pressureOf(*driver) > pressureOf(*lowest)) || chemistry::burnsInFlow(problem)) {
        return std::nullopt;
    }
    return unburntDriverWarning(driver->gas, driver->at(driver->until));
}

} // namespace

Gas readGas(const Entry& entry) {
    if (entry.is(TomlNode::Kind::Text)) {
        return readNamedGas(entry).value();
    }
    entry.allowOnly({"name", "gamma", "R", "model", "sound_speed", "species_file", "species", "freeze",
                     "mechanism", "ignition"});
    for (const char* key : {"mechanism", "ignition"}) {
        if (entry[key] && entry.key() != "gas") {
            entry[key].refuse("belongs in [gas], and holds for the whole case");
        }
    }
    Gas gas = readNamedGas(entry).value_or(Gas{});
    if (const Entry gamma = entry["gamma"]) {
        gas.gamma = gamma.number(Dimension::None);
        if (gas.gamma <= 1) {
            gamma.refuse("must be above 1; for a gas at constant temperature write model = \"isothermal\"");
        }
    }
    if (const Entry R = entry["R"]) {
        constexpr double leastRealR = 10; // J/(kg K); the heaviest gases have over 20
        gas.R = R.number(Dimension::GasConstant, Bound::Positive);
        entry.reading().dimensional = entry.reading().dimensional || gas.R > leastRealR;
    }
    if (entry["model"] && lowerCase(trimmed(entry["model"].text())) == modelName(GasModel::Isothermal)) {
        gas.model = GasModel::Isothermal;
        gas.isothermalSoundSpeed = entry["sound_speed"].number(Dimension::Velocity, Bound::Positive);
    } else if (entry["sound_speed"]) {
        entry["sound_speed"].refuse("goes only with model = \"isothermal\"");
    }
    return gas;
}

std::vector<std::string> warningsOfGases(const Entry& root, const Case& problem) {
    const std::vector<GivenGas> given = givenGases(root, problem);
    std::vector<std::string> warnings;
    for (const std::optional<std::string>& warning :
         {problem.dimensional ? warningOfMissingR(given) : std::nullopt,
          warningOfUnusedGas(root, problem, given), warningOfDriver(problem)}) {
        if (warning) {
            warnings.push_back(*warning);
        }
    }
    return warnings;
}

ThermalLaws readThermalState(const Entry& table, const Gas& gas, const Span& span) {
    if (gas.model == GasModel::Isothermal) {
        return readIsothermalState(table, gas, span);
    }
    ThermalLaws laws = readTwoOfThree(table, gas, span);
    if (gas.isReal()) {
        for (const double end : {span.from, span.to}) {
            checkUnburnt(table, gas, {laws.rho(end), 0, laws.p(end)});
        }
    }
    return laws;
}

std::vector<Region> readRegions(const Entry& list, const Gas& gas, const Duct& duct, int cells) {
    const std::vector<Entry> tables = list.elements();
    std::vector<Region> regions;
    for (const Entry& table : tables) {
        table.allowOnly({"until", "gas", "rho", "u", "v", "p", "T", "detonate"});
        const double from = regions.empty() ? duct.left : regions.back().until;
        const double until = readUntil(table["until"], from, duct, &table == &tables.back());
        const Span span = regionSpan(from, until, duct, cells);
        const Gas given = beforeDetonation(table, table["gas"] ? readGas(table["gas"]) : gas);
        const Gas own = keptAsFilled(table, given, [&](const Gas& fresh) {
            const ThermalLaws laws = readThermalState(table, fresh, span);
            const double middle = 0.5 * (from + until);
            return State{laws.rho(middle), 0, laws.p(middle)};
        });
        const ThermalLaws thermal = readThermalState(table, own, span);
        const Function u = table["u"] ? table["u"].function(Dimension::Velocity, Bound::Any, span) : 0.0;
        regions.push_back({until, own, thermal.rho, u, thermal.p});
    }
    return regions;
}

} // namespace shockscope
