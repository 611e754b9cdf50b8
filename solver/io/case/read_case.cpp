#include "solver/analysis/running/marched_field.h"
#include "solver/io/case/read_changes.h"
#include "solver/io/case/read_chemistry.h"
#include "solver/io/case/read_contour.h"
#include "solver/io/case/read_hardware.h"
#include "solver/io/case/read_named_gas.h"
#include "solver/io/case/read_plane.h"
#include "solver/io/case/read_supply.h"
#include "solver/io/case/readers.h"
#include "solver/io/case/size_checks.h"
#include "solver/model/end_traits.h"
#include "solver/model/limits.h"
#include "solver/model/tank.h"
#include "solver/plane/layout.h"
#include "solver/schemes/table.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

std::vector<std::string> schemeNames() {
    std::vector<std::string> names;
    for (const SchemeInfo& scheme : schemeTable()) {
        names.push_back(scheme.name);
    }
    return names;
}

void checkOutline(const Entry& root) {
    if (const Entry format = root["format"]; format && format.number(Dimension::None) != 1) {
        format.refuse("this version of Shockscope reads format 1");
    }
    std::vector<std::string> keys{
        "format", "title", "description", "source", "group",   "parameters", "gas", "duct", "region",
        "left",   "right", "losses",      "probe",  "overlay", "change",     "run", "top",  "bottom",
        "plume",  "body",  "diaphragm",   "valve",  "piston",  "loss",       "heat"};
    const std::vector<std::string> schemes = schemeNames();
    keys.insert(keys.end(), schemes.begin(), schemes.end());
    root.allowOnly(keys);
}

int readCells(const Entry& cells) {
    const double count = cells.number(Dimension::None);
    if (count != std::floor(count) || count < limits::fewestCells || count > limits::mostCells) {
        cells.refuse(
            fmt::format("must be a whole number from {} to {}", limits::fewestCells, limits::mostCells));
    }
    return static_cast<int>(count);
}

/// The end time is left at zero if it is not given.
RunSettings readRun(const Entry& table) {
    table.allowOnly({"scheme", "cells", "courant", "time_step", "end_time", "start", "dimensions",
                     "cells_across", "test_tolerance"});
    RunSettings run;
    if (table["scheme"]) {
        run.scheme = schemeNames()[table["scheme"].choice(schemeNames())];
    }
    if (table["cells"]) {
        run.cells = readCells(table["cells"]);
    }
    if (table["time_step"]) {
        run.timeStep = table["time_step"].number(Dimension::Time, Bound::Positive);
    }
    if (const Entry courant = table["courant"]) {
        run.courant = courant.number(Dimension::None, Bound::Positive);
        const SchemeInfo* scheme = findScheme(run.scheme);
        constexpr double mostExcess = 5; // beyond it, the very first step is nonsense and shows nothing
        if (run.courant > mostExcess * scheme->maxCourant) {
            courant.refuse(fmt::format("{} is stable up to a Courant number of {:g}, and can show its "
                                       "instability up to {:g}",
                                       scheme->name, scheme->maxCourant, mostExcess * scheme->maxCourant));
        }
    }
    if (table["end_time"]) {
        run.endTime = table["end_time"].number(Dimension::Time, Bound::Positive);
    }
    if (table["start"]) {
        run.start = static_cast<Start>(table["start"].choice({"regions", "steady"}));
    }
    if (const Entry tolerance = table["test_tolerance"]) {
        run.testTolerance = tolerance.number(Dimension::None, Bound::Positive);
        if (run.testTolerance >= 1) {
            tolerance.refuse("is a share of the pressure, below 1: write 0.05 for 5 %");
        }
    }
    readDimensions(table, run);
    return run;
}

/// What a reservoir or an inflow first supplies, the left one by preference. The gases are those beside the
/// ends.
std::optional<Supply> firstSupply(const Entry& root, const Gas& leftGas, const Gas& rightGas) {
    for (const auto& [key, beside] : {std::pair("left", leftGas), std::pair("right", rightGas)}) {
        const Gas gas = readSuppliedGas(root, key, beside);
        if (const std::optional<State> state = suppliedState(readEnd(root[key], gas, 0), gas, 0)) {
            return Supply{gas, *state};
        }
    }
    return std::nullopt;
}

/// `gas` is the one beside the left end.
Duct readAnyDuct(const Entry& root, const Gas& gas) {
    const auto supply = [&] {
        const std::optional<Supply> fed = firstSupply(root, gas, gas);
        return fed || gas.isReal() ? fed : Supply{gas, {}};
    };
    return root["duct"]["contour"] ? readContour(root["duct"], supply) : readDuct(root["duct"], gas);
}

/// A supersonic nozzle in two dimensions that is asked only for its settled flow starts from its marched
/// field, and then needs a tenth of the time. A jet needs it all.
void startNearlySettled(const Entry& root, Case& problem) {
    constexpr double shareOfTime = 0.1;
    const bool showsItsStart = root["run"]["start"] || root["region"] || root["probe"];
    if (!problem.run.untilSettled || !plane::isPlane(problem)) {
        return;
    }
    Case started = problem;
    started.run.start = showsItsStart ? problem.run.start : Start::Steady;
    if (startsNearlySettled(started)) {
        problem.run.start = Start::Steady;
        problem.run.endTime *= shareOfTime;
    }
}

/// A duct that is fed needs neither regions nor an end time: it starts full of the gas supplied, and runs
/// as long as most flows need to settle.
void fillInFromSupply(const Entry& root, const Gas& gas, Case& problem) {
    constexpr double transitsToSettle = 50;
    const std::optional<Supply> supply =
        problem.regions.empty() ? firstSupply(root, gas, gas)
                                : firstSupply(root, problem.regions.front().gas, problem.regions.back().gas);
    if (problem.regions.empty()) {
        if (!supply) {
            root["region"].refuse("is missing; give the gas at the start in at least one [[region]]");
        }
        const State& state = supply->state;
        problem.regions.push_back({problem.duct().right, supply->gas, state.rho, state.u, state.p});
    }
    if (problem.run.endTime == 0) {
        if (!supply) {
            root["run"]["end_time"].refuse("is missing");
        }
        problem.run.endTime =
            transitsToSettle * problem.duct().length() / soundSpeed(supply->gas, supply->state);
    }
}

WallLosses readLosses(const Entry& table, const Case& problem) {
    table.allowOnly({"friction", "heat_loss", "roughness", "wall_temperature", "friction_factor", "model",
                     "friction_scale", "heat_scale"});
    WallLosses losses;
    if (table["model"]) {
        losses.model = static_cast<WallModel>(table["model"].choice({"pipe", "boundary layer"}));
    }
    const bool hasLayer = losses.model == WallModel::BoundaryLayer;
    if (table["friction_factor"]) {
        losses.frictionFactor = table["friction_factor"].number(Dimension::None, Bound::NotNegative);
    }
    losses.friction =
        table["friction"] ? table["friction"].flag() : hasLayer || losses.frictionFactor.has_value();
    losses.heatLoss = table["heat_loss"] ? table["heat_loss"].flag() : hasLayer;
    if (table["roughness"]) {
        losses.roughness = table["roughness"].number(Dimension::Length, Bound::NotNegative);
    }
    const auto scaleOf = [&](const char* key, bool isOn, const char* loss) {
        if (table[key] && !isOn) {
            table[key].refuse(fmt::format("scales a loss that is off; set losses.{} = true", loss));
        }
        return table[key] ? table[key].number(Dimension::None, Bound::NotNegative) : 1;
    };
    losses.frictionScale = scaleOf("friction_scale", losses.friction, "friction");
    losses.heatScale = scaleOf("heat_scale", losses.heatLoss, "heat_loss");
    const Region& last = problem.regions.back();
    losses.temperature = table["wall_temperature"]
                             ? table["wall_temperature"].number(Dimension::Temperature, Bound::Positive)
                             : temperature(last.gas, last.at(last.until));
    return losses;
}

std::vector<Probe> readProbes(const Entry& list, const Case& problem) {
    constexpr double onTheEnd = 1e-9; // of the duct's length: two units may round one place differently
    const Surroundings& around = problem.surroundings;
    const Duct& duct = around.duct;
    std::vector<Probe> probes;
    std::set<std::string> names;
    for (const Entry& table : list.elements()) {
        table.allowOnly({"name", "x", "y", "arrival"});
        if (const Entry arrival = table["arrival"]) { // statedArrivals() reads it
            arrival.number(Dimension::Time);
            if (arrival.is(TomlNode::Kind::Text) && !splitQuantity(arrival.text())) {
                arrival.refuse("is a measured time, such as \"1.25 ms\", and cannot be a formula");
            }
        }
        const std::string name =
            table["name"] ? table["name"].text() : fmt::format("probe {}", probes.size() + 1);
        if (trimmed(name).empty() || !names.insert(name).second) {
            table["name"].refuse("each probe needs a name of its own");
        }
        const double x = table["x"].number(Dimension::Length);
        const double reached = std::clamp(x, isPiston(around.left) ? std::min(x, duct.left) : duct.left,
                                          isPiston(around.right) ? std::max(x, duct.right) : farthestX(duct));
        if (std::abs(x - reached) > onTheEnd * duct.length()) {
            table["x"].refuse(fmt::format("lies outside the duct, which runs from x = {:g} to {:g}",
                                          duct.left, farthestX(duct)));
        }
        probes.push_back({name, reached, readProbeY(table["y"], problem)});
    }
    return probes;
}

OptionValue readOption(const Entry& entry, const OptionInfo& option) {
    if (option.kind == OptionKind::Flag) {
        return entry.flag();
    }
    if (option.kind == OptionKind::Choice) {
        return option.choices[entry.choice(option.choices)];
    }
    const double value = entry.number(Dimension::None);
    if (value < option.min || value > option.max) {
        entry.refuse(fmt::format("must be from {:g} to {:g}", option.min, option.max));
    }
    return value;
}

void readOptions(const Entry& table, const SchemeInfo& scheme, Case& problem) {
    std::vector<std::string> keys;
    keys.reserve(scheme.options.size());
    for (const OptionInfo& option : scheme.options) {
        keys.push_back(option.key);
    }
    table.allowOnly(keys);
    for (const OptionInfo& option : scheme.options) {
        if (const Entry entry = table[option.key]) {
            problem.options[scheme.name + "." + option.key] = readOption(entry, option);
        }
    }
}

} // namespace

Case readCase(Reading& reading) {
    const Entry root(reading, &reading.toml.root());
    checkOutline(root);
    checkCaseSize(root);
    if (const Entry cells = root["run"]["cells"]; cells.is(TomlNode::Kind::Number)) {
        readCells(cells); // before the parameters, whose formulas may take long
    }
    const auto textOf = [&](std::string_view key) { return root[key] ? root[key].text() : ""; };
    Case problem{.title = textOf("title"),
                 .description = textOf("description"),
                 .source = textOf("source"),
                 .group = textOf("group")};
    problem.parameters = readParameters(root["parameters"]);
    problem.run = readRun(root["run"]);

    const Gas gas = readGas(root["gas"]);
    const Entry firstGas = root["left"]["gas"] ? root["left"]["gas"] : root["region"]["0"]["gas"];
    problem.surroundings.duct = readAnyDuct(root, firstGas ? readGas(firstGas) : gas);
    std::optional<SecondCoordinate> across(std::in_place, reading, problem.run, problem.duct());
    problem.regions = readRegions(root["region"], gas, problem.duct(), problem.run.cells);
    fillInFromSupply(root, gas, problem);
    readSuppliedGases(root, problem);
    problem.surroundings.left = readEnd(root["left"], problem.beyondLeft().gas, problem.run.endTime);
    problem.surroundings.right = readEnd(root["right"], problem.beyondRight().gas, problem.run.endTime);
    problem.chamber = readChamberReport(root);
    across.reset();
    fitEndsToDuct(root, problem.surroundings);
    readPlane(root, problem);
    problem.run.untilSettled =
        !root["run"]["end_time"] && isFed(problem.surroundings) && endsAreConstant(problem.surroundings);

    problem.losses = readLosses(root["losses"], problem);
    problem.losses.regions = readLossRegions(root["loss"], problem.duct());
    problem.heat = readHeatSources(root["heat"], problem);
    if (hasTank(problem.surroundings) && !root["run"]["end_time"]) {
        root["run"]["end_time"].refuse("is missing; the flow of a tank never settles");
    }
    problem.hardware = readHardware(root, problem);
    problem.probes = readProbes(root["probe"], problem);
    for (const SchemeInfo& scheme : schemeTable()) {
        readOptions(root[scheme.name], scheme, problem);
    }
    readChemistry(root, problem);
    addChanges(root, problem);
    startNearlySettled(root, problem);
    problem.dimensional = reading.dimensional;
    problem.warnings = warningsOfGases(root, problem);
    problem.warnings.insert(problem.warnings.end(), reading.warnings.begin(), reading.warnings.end());
    return problem;
}

} // namespace shockscope
