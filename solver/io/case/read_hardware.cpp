#include "solver/io/case/read_hardware.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

/// The stretch that a piece of hardware takes up.
struct Footprint {
    double from = 0;
    double to = 0;
    Entry place;
};

double optionalNumber(const Entry& entry, Dimension dimension, double fallback = 0) {
    return entry ? entry.number(dimension, Bound::NotNegative) : fallback;
}

void requireInside(const Entry& place, double from, double to, const Duct& duct) {
    if (!(from > duct.left && to < duct.right)) {
        place.refuse(fmt::format("must lie between the ends of the duct, at x = {:g} and {:g}", duct.left,
                                 duct.right));
    }
}

std::pair<double, double> readStretch(const Entry& entry, std::string_view form) {
    if (!entry.is(TomlNode::Kind::List) || entry.elements().size() != 2) {
        entry.refuse(fmt::format("must be two places, as {}", form));
    }
    const double from = entry["0"].number(Dimension::Length);
    const double to = entry["1"].number(Dimension::Length);
    if (!(from < to)) {
        entry.refuse(fmt::format("must rise from left to right, as {}", form));
    }
    return {from, to};
}

Diaphragm readDiaphragm(const Entry& table) {
    table.allowOnly({"x", "burst", "delay", "opening_time"});
    return {table["x"].number(Dimension::Length), table["burst"].number(Dimension::Pressure, Bound::Positive),
            optionalNumber(table["delay"], Dimension::Time),
            optionalNumber(table["opening_time"], Dimension::Time)};
}

Piston readPistonInside(const Entry& table) {
    table.allowOnly({"x", "mass", "friction", "front_seal", "rear_seal", "release", "stop"});
    const auto [rear, front] = readStretch(table["x"], "[rear, front]");
    Piston piston{rear,
                  front,
                  table["mass"].number(Dimension::Mass, Bound::Positive),
                  optionalNumber(table["friction"], Dimension::Force),
                  optionalNumber(table["front_seal"], Dimension::Area),
                  optionalNumber(table["rear_seal"], Dimension::Area),
                  optionalNumber(table["release"], Dimension::Pressure)};
    if (const Entry stop = table["stop"]) {
        piston.stop = stop.number(Dimension::Length);
        if (*piston.stop == front) {
            stop.refuse("is where the piston's front starts, so it could not move");
        }
    }
    return piston;
}

void requireApart(std::vector<Footprint> footprints) {
    std::stable_sort(footprints.begin(), footprints.end(),
                     [](const Footprint& a, const Footprint& b) { return a.from < b.from; });
    for (std::size_t i = 1; i < footprints.size(); ++i) {
        if (footprints[i].from <= footprints[i - 1].to) {
            footprints[i].place.refuse(
                fmt::format("overlaps {}; leave some gas between them", footprints[i - 1].place.key()));
        }
    }
}

} // namespace

Valve readValve(const Entry& table, double endTime) {
    table.allowOnly({"x", "opening"});
    const Span span{Variable::T, 0, endTime};
    Valve valve{table["x"].number(Dimension::Length),
                table["opening"].function(Dimension::None, Bound::NotNegative, span)};
    for (int i = 0; i <= span.intervals; ++i) {
        if (const double opening = valve.opening(span.at(i)); opening > 1) {
            table["opening"].refuse(fmt::format(
                "must be from 0 to 1, but is {:g} at t = {:g}; try min(1, ...)", opening, span.at(i)));
        }
    }
    return valve;
}

Hardware readHardware(const Entry& root, const Case& problem) {
    Hardware hardware;
    std::vector<Footprint> footprints;
    const auto place = [&](const Entry& table, double from, double to) {
        requireInside(table["x"], from, to, problem.duct());
        footprints.push_back({from, to, table["x"]});
    };
    for (const Entry& table : root["diaphragm"].elements()) {
        const double x = hardware.diaphragms.emplace_back(readDiaphragm(table)).x;
        place(table, x, x);
    }
    for (const Entry& table : root["valve"].elements()) {
        const double x = hardware.valves.emplace_back(readValve(table, problem.run.endTime)).x;
        place(table, x, x);
    }
    for (const Entry& table : root["piston"].elements()) {
        const Piston& piston = hardware.pistons.emplace_back(readPistonInside(table));
        place(table, piston.rear, piston.front);
        if (piston.stop) {
            requireInside(table["stop"], *piston.stop, *piston.stop, problem.duct());
        }
    }
    requireApart(footprints);
    std::ranges::sort(hardware.diaphragms, {}, &Diaphragm::x);
    std::ranges::sort(hardware.valves, {}, &Valve::x);
    std::ranges::sort(hardware.pistons, {}, &Piston::rear);
    return hardware;
}

std::vector<LossRegion> readLossRegions(const Entry& list, const Duct& duct) {
    std::vector<LossRegion> regions;
    for (const Entry& table : list.elements()) {
        table.allowOnly({"x", "K", "scale"});
        const auto [from, to] = readStretch(table["x"], "[from, to]");
        if (from >= duct.right || to <= duct.left) {
            table["x"].refuse(fmt::format("lies outside the duct, which runs from x = {:g} to {:g}",
                                          duct.left, duct.right));
        }
        if (!table["K"] && !table["scale"]) {
            table.refuse("needs a loss factor K, or a scale for the wall's losses");
        }
        regions.push_back({from, to, optionalNumber(table["K"], Dimension::None),
                           optionalNumber(table["scale"], Dimension::None, 1)});
    }
    return regions;
}

std::vector<HeatSource> readHeatSources(const Entry& list, const Case& problem) {
    const Duct& duct = problem.duct();
    const double roundOff = 1e-9 * duct.length();
    std::vector<HeatSource> sources;
    for (const Entry& table : list.elements()) {
        table.allowOnly({"x", "power"});
        const auto [from, to] = readStretch(table["x"], "[from, to]");
        if (from < duct.left - roundOff || to > duct.right + roundOff) {
            table["x"].refuse(fmt::format("reaches beyond the duct, which runs from x = {:g} to {:g}",
                                          duct.left, duct.right));
        }
        if (problem.regions.front().gas.model == GasModel::Isothermal) {
            table.refuse("an isothermal gas cannot be heated");
        }
        sources.push_back(
            {std::max(from, duct.left), std::min(to, duct.right),
             table["power"].function(Dimension::Power, Bound::Any, {Variable::T, 0, problem.run.endTime})});
    }
    return sources;
}

} // namespace shockscope
