#include "solver/errors.h"
#include "solver/gas/isentropic.h"
#include "solver/io/case/case_bytes.h"
#include "solver/io/case/data_file.h"
#include "solver/io/case/read_plane.h"
#include "solver/io/case/readers.h"
#include "solver/io/table/table_keys.h"
#include "solver/io/wall_files.h"
#include "solver/model/corners.h"
#include "solver/model/wall_shape.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numbers>

namespace shockscope {
namespace {

constexpr int ductChecks = 1000;

Dimension dimensionOf(WallMeasure measure) {
    if (measure == WallMeasure::Mach) {
        return Dimension::None;
    }
    return measure == WallMeasure::Area ? Dimension::Area : Dimension::Length;
}

double areaFrom(WallMeasure measure, const Gas& gas, double value) {
    switch (measure) {
    case WallMeasure::Diameter:
        return std::numbers::pi / 4 * value * value;
    case WallMeasure::Radius:
        return std::numbers::pi * value * value;
    case WallMeasure::Mach: // over the sonic area, so it is smooth where the law passes 1
        return gas.model == GasModel::Isothermal ? std::exp(0.5 * (value * value - 1)) / value
                                                 : areaRatio(gas.gamma, value);
    case WallMeasure::Area:
    case WallMeasure::Height:
        break;
    }
    return value;
}

std::optional<WallMeasure> givenMeasure(const Entry& table) {
    std::optional<std::size_t> given;
    for (std::size_t i = 0; i < shapeKeys().size(); ++i) {
        if (const Entry shape = table[shapeKeys()[i]]) {
            if (given) {
                shape.refuse(fmt::format("{} is given too; a duct takes only one of {}", shapeKeys()[*given],
                                         fmt::join(shapeKeys(), ", ")));
            }
            given = i;
        }
    }
    return given ? std::optional(static_cast<WallMeasure>(*given)) : std::nullopt;
}

void readExtent(const Entry& extent, Duct& duct) {
    constexpr double leastResolved = 1e-8; // of |x|: ten million cells must still have distinct nodes
    if (!extent.is(TomlNode::Kind::List) || extent.node().children.size() != 2) {
        extent.refuse(
            fmt::format("{} the two ends, such as x = [0.0, 1.0]", extent ? "must be" : "is missing; give"));
    }
    duct.left = extent["0"].number(Dimension::Length);
    duct.right = extent["1"].number(Dimension::Length);
    if (duct.right <= duct.left) {
        extent.refuse("the right end must lie beyond the left");
    }
    if (duct.length() < leastResolved * std::max(std::abs(duct.left), std::abs(duct.right))) {
        extent.refuse("the duct is too short for its distance from x = 0");
    }
}

Curve readWallList(const Entry& shape, Dimension dimension, Bound bound = Bound::Positive) {
    Curve wall;
    for (const Entry& point : shape.elements()) {
        if (!point.is(TomlNode::Kind::List) || point.node().children.size() != 2) {
            point.refuse("must be a pair [x, value]");
        }
        const double x = point["0"].number(Dimension::Length);
        const double y = point["1"].number(dimension, bound);
        if (!wall.x.empty() && x == wall.x.back() && y == wall.y.back()) {
            point.refuse("repeats the point before it");
        }
        if (!wall.x.empty() && x < wall.x.back()) {
            point.refuse("x must rise from point to point");
        }
        if (wall.x.size() >= 2 && x == wall.x[wall.x.size() - 2]) {
            point.refuse("gives this x a third time; a step takes two points, and a plate needs a thickness");
        }
        wall.x.push_back(x);
        wall.y.push_back(y);
    }
    if (wall.x.empty() || wall.x.front() == wall.x.back()) {
        shape.refuse("needs at least two points with different x");
    }
    return wall;
}

TableOptions readTableOptions(const Entry& shape) {
    TableOptions options;
    for (const std::string_view key : tableKeys) {
        const Entry option = shape[key];
        if (!option || key == "columns") {
            continue;
        }
        const std::string value = option.text();
        try {
            setTableOption(options, key, value);
        } catch (const InputError& error) {
            option.refuse(error.reason());
        }
    }
    return options;
}

/// Also settles the extent and the knots of the duct.
Function readTabulatedWall(const Entry& table, const Entry& shape, WallMeasure measure, Duct& duct) {
    constexpr double roundedEnd = 1e-3; // of the duct's length: people round the ends of a table
    Curve wall = shape.is(TomlNode::Kind::List) ? readWallList(shape, dimensionOf(measure))
                                                : readWallFile(shape, measure);
    duct.left = wall.x.front();
    duct.right = wall.x.back();
    if (table["x"]) {
        readExtent(table["x"], duct);
    }
    if (std::max(wall.x.front() - duct.left, duct.right - wall.x.back()) > roundedEnd * duct.length()) {
        table["x"].refuse(fmt::format("reaches beyond {}, which runs from x = {:g} to {:g}", shape.key(),
                                      wall.x.front(), wall.x.back()));
    }
    for (const double end : {duct.left, duct.right}) {
        if (std::count(wall.x.begin(), wall.x.end(), end) > 1) {
            shape.refuse(
                fmt::format("steps at x = {:g}, where the duct ends; a step needs duct on both sides", end));
        }
    }
    duct.knots = wall.x;
    const Entry kind = table["interpolation"];
    if (kind && static_cast<Interpolation>(kind.choice({"smooth", "linear"})) == Interpolation::Linear) {
        return interpolate(std::move(wall.x), std::move(wall.y), Interpolation::Linear);
    }
    return smoothBetweenCorners(wall.x, wall.y);
}

void readShape(const Entry& table, WallMeasure measure, const Gas& gas, Duct& duct) {
    const Entry shape = table[shapeKeys()[static_cast<std::size_t>(measure)]];
    Function law;
    if (shape.node().holdsOthers()) {
        law = readTabulatedWall(table, shape, measure, duct);
    } else {
        readExtent(table["x"], duct);
        law = shape.function(dimensionOf(measure), Bound::Positive,
                             {Variable::X, duct.left, duct.right, ductChecks});
    }
    duct.section = measure == WallMeasure::Height ? Section::Slot : Section::Round;
    if (law.isConstant()) {
        duct.area = areaFrom(measure, gas, law(0));
    } else {
        duct.area = Function([law, measure, gas, left = duct.left, right = duct.right](double x) {
            const double value = law(x);
            const bool usable = value > 0 && std::isfinite(value); // beyond its ends a formula need not be
            return areaFrom(measure, gas, usable ? value : law(std::clamp(x, left, right)));
        });
    }
    if (measure == WallMeasure::Mach) {
        shape.check(duct.area, Bound::Positive, {Variable::X, duct.left, duct.right});
    }
}

/// A drawing gives the distance from the axis, whichever measure the case names.
Curve readDrawnWall(const Entry& shape, const std::filesystem::path& file, WallMeasure measure) {
    if (measure == WallMeasure::Area || measure == WallMeasure::Mach) {
        throw InputError({}, "a drawing gives a radius, a diameter or a height");
    }
    const std::string unit = shape["unit"] ? shape["unit"].text() : "";
    std::optional<Unit> given;
    if (!unit.empty()) {
        given = unit == noUnit ? Unit() : requireUnit(unit, Dimension::Length);
    }
    Curve wall = wallFromDxf(readCaseBytes(file), given);
    for (double& y : wall.y) {
        y *= measure == WallMeasure::Radius ? 1 : 2;
    }
    shape.reading().dimensional = shape.reading().dimensional || wall.dimensional;
    return wall;
}

Duct readInsert(const Entry& list, const Duct& duct) {
    if (!list) {
        return duct;
    }
    if (duct.symmetry != Symmetry::Planar) {
        list.refuse("the symmetry fixes the area");
    }
    if (!list.is(TomlNode::Kind::List)) {
        list.refuse("must be a list of pairs [x, thickness]");
    }
    Curve body = readWallList(list, Dimension::Length, Bound::NotNegative);
    if (body.x.front() >= duct.right || body.x.back() <= duct.left) {
        list.refuse(
            fmt::format("lies outside the duct, which runs from x = {:g} to {:g}", duct.left, duct.right));
    }
    if (body.x[0] == body.x[1] || body.x.back() == body.x[body.x.size() - 2]) {
        list.refuse("steps at its end; leave that point out, and the end is blunt");
    }
    try {
        return withInsert(duct, {std::move(body.x), std::move(body.y)});
    } catch (const InputError& error) {
        list.refuse(error.reason());
    }
}

Duct readStretch(const Entry& table, const Duct& duct) {
    bool given = false;
    const auto read = [&](const char* key, Dimension dimension, Bound bound) -> std::optional<double> {
        if (!table[key]) {
            return std::nullopt;
        }
        if (duct.symmetry != Symmetry::Planar) {
            table[key].refuse("the symmetry fixes the area");
        }
        given = true;
        return table[key].number(dimension, bound);
    };
    const WallStretch stretch{read("throat_position", Dimension::Length, Bound::Any),
                              read("throat_area", Dimension::Area, Bound::Positive),
                              read("left_area", Dimension::Area, Bound::Positive),
                              read("right_area", Dimension::Area, Bound::Positive)};
    try {
        return given ? stretched(duct, stretch) : duct;
    } catch (const InputError& error) {
        table[error.place().key].refuse(error.reason());
    }
}

} // namespace

const std::vector<std::string>& shapeKeys() {
    static const std::vector<std::string> keys{"area", "diameter", "radius", "height", "mach"};
    return keys;
}

Curve readWallFile(const Entry& shape, WallMeasure measure) {
    std::vector<std::string> keys{"file"};
    keys.insert(keys.end(), tableKeys.begin(), tableKeys.end());
    shape.allowOnly(keys);
    const auto textOf = [&](std::string_view key) { return shape[key] ? shape[key].text() : ""; };
    CurveChoice choice{.xUnit = textOf("unit"), .yUnit = textOf("value_unit")};
    for (const Entry& column : shape["columns"].elements()) {
        choice.columns.push_back(column.text());
    }
    const TableOptions options = readTableOptions(shape);
    const std::filesystem::path file = dataFile(shape.reading().file, shape["file"].text());
    try {
        if (lowerCase(file.extension().string()) == ".dxf") {
            return readDrawnWall(shape, file, measure);
        }
        const Table table = readTable(file, options);
        Curve wall = wallFromTable(table, measure, choice);
        for (const std::string& note : table.notes) { // a point that is left out makes another wall
            shape.reading().warnings.insert(fmt::format("{}, {}", file.filename().string(), note));
        }
        shape.reading().dimensional = shape.reading().dimensional || wall.dimensional;
        return wall;
    } catch (const InputError& error) {
        shape["file"].refuse(error.what());
    }
}

Duct readDuct(const Entry& table, const Gas& gas) {
    std::vector<std::string> keys{
        "x",           "y",         "symmetry",   "interpolation", "throat_position",
        "throat_area", "left_area", "right_area", "insert",        "contour"};
    keys.insert(keys.end(), shapeKeys().begin(), shapeKeys().end());
    table.allowOnly(keys);
    Duct duct;
    if (readBox(table, duct)) {
        readExtent(table["x"], duct);
        return duct;
    }
    const Entry symmetry = table["symmetry"];
    if (symmetry) {
        duct.symmetry = static_cast<Symmetry>(symmetry.choice({"planar", "cylindrical", "spherical"}));
    }
    if (const std::optional<WallMeasure> measure = givenMeasure(table)) {
        if (duct.symmetry != Symmetry::Planar) {
            symmetry.refuse("fixes the area, so the duct takes no shape of its own");
        }
        readShape(table, *measure, gas, duct);
        return readInsert(table["insert"], readStretch(table, duct));
    }
    readExtent(table["x"], duct);
    if (duct.symmetry != Symmetry::Planar && duct.left < 0) {
        table["x"].refuse("x is a radius under this symmetry, and must not be negative");
    }
    if (duct.symmetry == Symmetry::Cylindrical) {
        duct.area = Function([](double r) { return 2 * std::numbers::pi * std::abs(r); });
    } else if (duct.symmetry == Symmetry::Spherical) {
        duct.area = Function([](double r) { return 4 * std::numbers::pi * r * r; });
    }
    return readInsert(table["insert"], readStretch(table, duct));
}

} // namespace shockscope
