#include "solver/io/case/read_plane.h"

#include "solver/errors.h"
#include "solver/io/case/read_bodies.h"
#include "solver/io/case/readers.h"
#include "solver/model/limits.h"
#include "solver/plane/grid.h"
#include "solver/schemes/plane/plane_scheme.h"
#include "solver/schemes/supersonic/supersonic.h"
#include "solver/supersonic/march.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace shockscope {
namespace {

using plane::FlowLaw;
using plane::Law;
using plane::Point;
using plane::SideKind;

constexpr int checksAlong = 32;
constexpr int checksAcross = 16;

/// Reads the values of a table as laws of two variables, and checks them at some places.
class LawReader {
public:
    /// A place holds the first variable as x, and the second as y.
    LawReader(Entry table, Variable variable, std::string second, std::vector<Point> places)
        : m_table(std::move(table)), m_variable(variable), m_second(std::move(second)),
          m_places(std::move(places)) {}

    FlowLaw gasInMotion(double R) {
        FlowLaw law = gas("rho", "p", "T", R);
        law.u = read("u", Dimension::Velocity, Bound::Any);
        law.v = read("v", Dimension::Velocity, Bound::Any);
        law.variesAcross = m_usesSecond || !law.v.isConstant() || law.v(0, 0) != 0;
        return law;
    }

    /// Any two of the three keys are given.
    FlowLaw gas(std::string_view rhoKey, std::string_view pKey, std::string_view TKey, double R) {
        const Law rho = read(rhoKey, Dimension::Density, Bound::Positive);
        const Law p = read(pKey, Dimension::Pressure, Bound::Positive);
        const Law T = read(TKey, Dimension::Temperature, Bound::Positive);
        FlowLaw law{.rho = rho, .p = p, .variesAcross = m_usesSecond};
        if (!m_table[rhoKey]) {
            law.rho = Law([p, T, R](double a, double b) { return p(a, b) / (R * T(a, b)); });
        } else if (!m_table[pKey]) {
            law.p = Law([rho, T, R](double a, double b) { return rho(a, b) * R * T(a, b); });
        }
        return law;
    }

    FlowLaw pressure() {
        const Law p = read("p", Dimension::Pressure, Bound::NotNegative);
        return {.p = p, .variesAcross = m_usesSecond};
    }

private:
    Law read(std::string_view key, Dimension dimension, Bound bound) {
        const Entry entry = m_table[key];
        if (!entry) {
            return 0;
        }
        const SecondCoordinate scope(entry.reading(), Coordinate{m_second, m_places.front().y});
        const Formula formula = entry.formula(dimension, m_variable);
        m_usesSecond = m_usesSecond || formula.ofBoth;
        Law law = formula.ofBoth ? Law(formula.ofBoth) : Law(formula.function);
        for (const Point& place : m_places) {
            const double value = law(place.x, place.y);
            if (!std::isfinite(value) || (bound != Bound::Any && value <= 0 && formula.ofBoth)) {
                entry.refuse(fmt::format("must be {}, but is {:.6g} at {} = {:.6g}, {} = {:.6g}",
                                         bound == Bound::Any ? "finite" : "positive and finite", value,
                                         m_variable == Variable::X ? "x" : "t", place.x, m_second, place.y));
            }
        }
        return law;
    }

    Entry m_table;
    Variable m_variable;
    std::string m_second;
    std::vector<Point> m_places;
    bool m_usesSecond = false;
};

std::optional<plane::Box> boxOf(const Duct& duct) {
    return duct.plane ? duct.plane->box : std::nullopt;
}

/// The y that lies a share of the way across the duct at x.
double across(const Duct& duct, double x, double share) {
    const std::optional<plane::Box> box = boxOf(duct);
    return box ? std::lerp(box->bottom, box->top, share) : share * plane::wallHeight(duct, x);
}

std::vector<Point> placesInRegion(const Duct& duct, double from, double to) {
    std::vector<Point> places;
    for (int i = 0; i < checksAlong; ++i) {
        const double x = std::lerp(from, to, (i + 0.5) / checksAlong);
        for (int j = 0; j < checksAcross; ++j) {
            const Point place{x, across(duct, x, (j + 0.5) / checksAcross)};
            const auto covers = [&](const plane::Polygon& body) { return plane::contains(body, place); };
            if (places.empty() || std::ranges::none_of(duct.plane->bodies, covers)) {
                places.push_back(place);
            }
        }
    }
    return places;
}

/// The side that a table describes. `end` is what it means along one line.
plane::Side readSide(const Entry& table, const End& end, plane::Face face, const Duct& duct,
                     const Case& problem) {
    constexpr int checksInTime = 4;
    const Gas& gas = problem.regions.front().gas;
    const bool isEnd = face == plane::LeftFace || face == plane::RightFace;
    std::vector<Point> places;
    for (int k = 0; k < checksAlong; ++k) {
        const double share = (k + 0.5) / checksAlong;
        const double place = isEnd ? across(duct, face == plane::LeftFace ? duct.left : duct.right, share)
                                   : std::lerp(duct.left, duct.right, share);
        for (int n = 0; n <= checksInTime; ++n) {
            places.push_back({problem.run.endTime * n / checksInTime, place});
        }
    }
    LawReader laws(table, Variable::T, isEnd ? "y" : "x", std::move(places));
    plane::Side side = plane::sideOf(end, gas);
    FlowLaw law;
    if (side.kind == SideKind::Inflow) {
        law = laws.gasInMotion(gas.R);
    } else if (side.kind == SideKind::Reservoir) {
        law = laws.gas("rho0", "p0", "T0", gas.R);
    } else if (side.kind == SideKind::Pressure) {
        law = laws.pressure();
    }
    side.outside = law.variesAcross ? law : side.outside;
    return side;
}

void readTopAndBottom(const Entry& root, const Duct& duct, const Case& problem, plane::Layout& layout) {
    for (const auto& [key, face] :
         {std::pair("bottom", plane::BottomFace), std::pair("top", plane::TopFace)}) {
        const Entry table = root[key];
        if (table && !layout.box) {
            table.refuse("is a side of a box, which needs duct.y; a duct has its wall and its axis");
        }
        const SecondCoordinate scope(root.reading(), Coordinate{"x", std::midpoint(duct.left, duct.right)});
        const End end = readEnd(table, problem.regions.front().gas, problem.run.endTime);
        if (isPiston(end)) {
            table["type"].refuse("there is no piston in two dimensions");
        }
        layout.sides[face] = readSide(table, end, face, duct, problem);
    }
    const SideKind bottom = layout.sides[plane::BottomFace].kind;
    const bool wraps = bottom == SideKind::Periodic;
    if (wraps != (layout.sides[plane::TopFace].kind == SideKind::Periodic)) {
        root[wraps ? "bottom" : "top"]["type"].refuse("the opposite side must be periodic too");
    }
    if (layout.box && layout.box->axial && wraps) {
        root["top"]["type"].refuse("a radius cannot be periodic");
    }
    if (layout.box && layout.box->axial && layout.box->bottom == 0 && bottom != SideKind::Wall) {
        root["bottom"]["type"].refuse("the bottom of this box is its axis, and must be a wall");
    }
}

std::optional<plane::Plume> readPlume(const Entry& root, const Case& problem, const Surroundings& around) {
    const Entry table = root["plume"];
    if (!table) {
        return std::nullopt;
    }
    table.allowOnly({"length", "radius", "T"});
    if (boxOf(around.duct)) {
        table.refuse("lies beyond the exit of a duct; for a box, lengthen duct.x");
    }
    if (!std::holds_alternative<OpenEnd>(around.right)) {
        table.refuse("is still gas at right.p, so the right end must have type = \"pressure\"");
    }
    const Region& last = problem.regions.back();
    const plane::Plume usual = supersonic::usualPlume(around.duct);
    const auto given = [&](const char* key, Dimension dimension, double fallback) {
        return table[key] ? table[key].number(dimension, Bound::Positive) : fallback;
    };
    const plane::Plume plume{given("length", Dimension::Length, usual.length),
                             given("radius", Dimension::Length, usual.radius),
                             given("T", Dimension::Temperature, temperature(last.gas, last.at(last.until)))};
    if (const double lip = plane::wallHeight(around.duct, around.duct.right); plume.radius <= lip) {
        table["radius"].refuse(fmt::format("must reach beyond the wall at the exit, where y = {:g}", lip));
    }
    return plume;
}

void refuseInOneDimension(const Entry& root) {
    std::vector<Entry> entries{root["duct"]["y"], root["top"],       root["bottom"],
                               root["body"],      root["left"]["v"], root["right"]["v"]};
    for (const Entry& region : root["region"].elements()) {
        entries.push_back(region["v"]);
    }
    for (const Entry& entry : entries) {
        if (entry) {
            entry.refuse("has a meaning only in two dimensions, with run.dimensions = 2");
        }
    }
}

void readRegionsAcross(const Entry& list, Case& problem) {
    const Duct& duct = problem.duct();
    const std::vector<Entry> tables = list.elements();
    double from = duct.left;
    for (std::size_t k = 0; k < tables.size(); ++k) {
        Region& region = problem.regions[k];
        if (region.gas.model == GasModel::Ideal) { // the scheme refuses any other by name
            LawReader laws(tables[k], Variable::X, "y", placesInRegion(duct, from, region.until));
            region.plane = std::make_shared<const FlowLaw>(laws.gasInMotion(region.gas.R));
        }
        from = region.until;
    }
    const plane::Side& inlet = duct.plane->sides[plane::LeftFace];
    if (tables.empty() && inlet.kind == SideKind::Inflow && inlet.outside.variesAcross) {
        const auto atStart = [](const Law& law) {
            return Law([law](double, double y) { return law(0, y); });
        };
        const FlowLaw& law = inlet.outside;
        problem.regions.front().plane = std::make_shared<const FlowLaw>(
            FlowLaw{atStart(law.rho), atStart(law.u), atStart(law.v), atStart(law.p), true});
    }
}

int readCount(const Entry& entry, int least, int most) {
    const double count = entry.number(Dimension::None);
    if (count != std::floor(count) || count < least || count > most) {
        entry.refuse(most == least + 1 ? fmt::format("must be {} or {}", least, most)
                                       : fmt::format("must be a whole number from {} to {}", least, most));
    }
    return static_cast<int>(count);
}

} // namespace

void readDimensions(const Entry& table, RunSettings& run) {
    if (table["dimensions"]) {
        run.dimensions = readCount(table["dimensions"], 1, 2);
    }
    if (table["cells_across"]) {
        run.cellsAcross = readCount(table["cells_across"], 1, plane::Grid::mostCellsInLine);
    }
    const std::string& name = plane::planeScheme().name;
    if (run.dimensions == 2 && run.scheme != name && run.scheme != supersonicName) {
        if (table["scheme"]) {
            table.reading().warnings.insert(
                fmt::format("Two dimensions are run with {}, in place of {}.", name, run.scheme));
        }
        run.scheme = name;
    }
}

bool readBox(const Entry& table, Duct& duct) {
    const Entry extent = table["y"];
    const Entry symmetry = table["symmetry"];
    const bool isAxial = symmetry && symmetry.choice({"planar", "cylindrical", "spherical", "axial"}) == 3;
    if (!extent) {
        if (isAxial) {
            symmetry.refuse("is that of a box, which needs duct.y; a round duct is axisymmetric as it is");
        }
        return false;
    }
    std::vector<std::string> wallKeys{"throat_position", "throat_area", "left_area", "right_area", "insert"};
    wallKeys.insert(wallKeys.end(), shapeKeys().begin(), shapeKeys().end());
    for (const std::string& key : wallKeys) {
        if (table[key]) {
            table[key].refuse("duct.y is given too; a box takes its shape from [[body]]");
        }
    }
    if (symmetry && !isAxial && symmetry.choice({"planar", "cylindrical", "spherical"}) != 0) {
        symmetry.refuse(R"(a box is "planar" or "axial")");
    }
    if (!extent.is(TomlNode::Kind::List) || extent.node().children.size() != 2) {
        extent.refuse("must be the bottom and the top, such as y = [0.0, 1.0]");
    }
    const plane::Box box{extent["0"].number(Dimension::Length, isAxial ? Bound::NotNegative : Bound::Any),
                         extent["1"].number(Dimension::Length), isAxial};
    constexpr double leastResolved = 1e-8; // of |y|, as along x
    if (!(box.top - box.bottom > leastResolved * std::abs(box.bottom))) {
        extent.refuse("the top must lie above the bottom");
    }
    duct.section = isAxial ? Section::Round : Section::Slot;
    duct.area = (box.top - box.bottom) * (isAxial ? std::numbers::pi * (box.top + box.bottom) : 1);
    duct.plane = std::make_shared<const plane::Layout>(plane::Layout{.box = box});
    return true;
}

SecondCoordinate::SecondCoordinate(Reading& reading, std::optional<Coordinate> coordinate)
    : m_reading(reading), m_before(std::exchange(reading.coordinate, std::move(coordinate))) {}

SecondCoordinate::SecondCoordinate(Reading& reading, const RunSettings& run, const Duct& duct)
    : SecondCoordinate(reading, std::nullopt) {
    // Near the top of a box and near the axis of a duct, a line is the least likely to pass through a solid.
    if (run.dimensions == 2) {
        reading.coordinate = {"y", across(duct, duct.left, boxOf(duct) ? 0.97 : 0.03)};
    }
}

SecondCoordinate::~SecondCoordinate() {
    m_reading.coordinate = std::move(m_before);
}

void readLayout(const Entry& root, const Case& problem, Surroundings& around) {
    plane::Layout layout{.box = boxOf(around.duct), .plume = readPlume(root, problem, around)};
    if (!plane::isPlane(problem)) {
        refuseInOneDimension(root);
        return; // to one dimension, a plume is just the pressure at the exit
    }
    if (problem.regions.front().gas.model == GasModel::Ideal) {
        layout.sides[plane::LeftFace] =
            readSide(root["left"], around.left, plane::LeftFace, around.duct, problem);
        layout.sides[plane::RightFace] =
            readSide(root["right"], around.right, plane::RightFace, around.duct, problem);
        readTopAndBottom(root, around.duct, problem, layout);
    }
    if (layout.plume && layout.sides[plane::RightFace].outside.variesAcross) {
        root["right"]["p"].refuse("is the pressure of the still gas in the plume, and cannot depend on y");
    }
    layout.bodies = readBodies(root["body"]);
    around.duct.plane = std::make_shared<const plane::Layout>(std::move(layout));
}

void readPlane(const Entry& root, Case& problem) {
    readLayout(root, problem, problem.surroundings);
    if (!plane::isPlane(problem)) {
        return;
    }
    if (problem.duct().symmetry != Symmetry::Planar) {
        root["duct"]["symmetry"].refuse(
            R"(has only one dimension; in two, use a box with duct.y, which may have symmetry = "axial")");
    }
    readRegionsAcross(root["region"], problem);
    try {
        warnOfBodiesOutside(root["body"], problem.duct().plane->bodies, plane::gridOf(problem));
    } catch (const InputError& tooMany) {
        root["run"][tooMany.place().key == "run.cells" ? "cells" : "cells_across"].refuse(tooMany.reason());
    }
}

double farthestX(const Duct& duct) {
    return duct.right + (duct.plane && duct.plane->plume ? duct.plane->plume->length : 0);
}

std::optional<double> readProbeY(const Entry& y, const Case& problem) {
    constexpr double onTheSide = 1e-6; // of the height
    const std::optional<double> place = y ? std::optional(y.number(Dimension::Length)) : std::nullopt;
    if (!place || !plane::isPlane(problem)) {
        return std::nullopt;
    }
    const plane::Grid grid = plane::gridOf(problem);
    const double height = grid.top() - grid.bottom;
    const double inside = grid.mirrored ? std::abs(*place) : *place;
    if (inside < grid.bottom - onTheSide * height || inside > grid.top() + onTheSide * height) {
        y.refuse(
            fmt::format("lies outside the flow, which runs from y = {:g} to {:g}", grid.bottom, grid.top()));
    }
    return place;
}

bool keepsItsFrame(const Duct& before, const Duct& after) {
    if (!before.plane || !after.plane) {
        return !before.plane && !after.plane;
    }
    const auto extent = [](const plane::Layout& layout) {
        const plane::Plume plume = layout.plume.value_or(plane::Plume{});
        return std::tuple(layout.box, plume.length, plume.radius, layout.sides[plane::BottomFace].kind,
                          layout.sides[plane::TopFace].kind);
    };
    return before.section == after.section && extent(*before.plane) == extent(*after.plane);
}

} // namespace shockscope
