#include "solver/io/wall_files.h"

#include "solver/errors.h"
#include "solver/plane/layout.h"
#include "solver/schemes/wall_steps.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

/// The values of $INSUNITS.
constexpr std::pair<int, std::string_view> unitsOfDxf[] = {{1, "in"}, {2, "ft"}, {4, "mm"}, {5, "cm"},
                                                           {6, "m"},  {7, "km"}, {13, "µm"}};

/// Adds the points after the last, as far as `to`.
void followWall(const Duct& duct, Curve& wall, double to, int halvings) {
    constexpr double tolerance = 1e-5;
    const double y = plane::wallHeight(duct, to);
    const double middle = 0.5 * (wall.x.back() + to);
    if (halvings > 0 &&
        std::abs(0.5 * (wall.y.back() + y) - plane::wallHeight(duct, middle)) > tolerance * y) {
        followWall(duct, wall, middle, halvings - 1);
        followWall(duct, wall, to, halvings - 1);
        return;
    }
    wall.x.push_back(to);
    wall.y.push_back(y);
}

/// A DXF file is pairs of lines: a group code, and its value.
struct DxfGroup {
    int code = 0;
    std::string_view value;
    int line = 0;

    double number() const {
        const std::optional<double> read = parseNumber(value);
        if (!read) {
            throw InputError({.line = line}, fmt::format("\"{}\" is not a number", excerpt(value)));
        }
        return *read;
    }
};

std::vector<DxfGroup> groupsOfDxf(std::string_view text) {
    std::vector<std::string_view> lines;
    for (std::size_t from = text.starts_with("\xEF\xBB\xBF") ? 3 : 0; from < text.size();) {
        const std::size_t end = std::min(text.find_first_of("\r\n", from), text.size());
        lines.push_back(trimmed(text.substr(from, end - from)));
        from = end + (text.substr(end).starts_with("\r\n") ? 2 : 1);
    }
    std::vector<DxfGroup> groups;
    for (std::size_t i = 0; i + 1 < lines.size() && (groups.empty() || groups.back().value != "EOF");
         i += 2) {
        const std::optional<double> code = parseNumber(lines[i]);
        if (!code || std::abs(*code) > 2000) {
            throw InputError({.line = static_cast<int>(i + 1)},
                             "has no group code; save the drawing as an ASCII DXF file");
        }
        groups.push_back({static_cast<int>(*code), lines[i + 1], static_cast<int>(i + 2)});
    }
    if (groups.empty() || groups.back().value != "EOF") { // or a part of a wall would pass for the whole
        throw InputError({}, "the drawing is cut short: it does not end in EOF");
    }
    return groups;
}

Curve polylineOf(const std::vector<DxfGroup>& groups) {
    Curve wall;
    std::string_view entity;
    bool isDrawn = false;
    int polylines = 0;
    for (const DxfGroup& group : groups) {
        const bool isVertex = isDrawn && (entity == "VERTEX" || entity == "LWPOLYLINE");
        if (group.code == 0) {
            entity = group.value;
            polylines += isDrawn && entity.ends_with("POLYLINE") ? 1 : 0;
        } else if (entity == "SECTION" && group.code == 2) {
            isDrawn = group.value == "ENTITIES";
        } else if (isVertex && (group.code == 10 || group.code == 20)) {
            (group.code == 10 ? wall.x : wall.y).push_back(group.number());
        } else if (isVertex && group.code == 42 && group.number() != 0) {
            throw InputError({.line = group.line}, "the polyline has an arc; divide it into straight pieces");
        }
    }
    if (polylines != 1 || wall.x.size() < 2 || wall.x.size() != wall.y.size()) {
        throw InputError({},
                         fmt::format("a wall is one polyline of at least two points, and this drawing has {}",
                                     polylines == 1 ? "too few" : std::to_string(polylines)));
    }
    return wall;
}

} // namespace

Curve pointsOfWall(const Duct& duct) {
    constexpr int fewestIntervals = 128;
    constexpr int mostHalvings = 8;
    std::vector<double> corners{duct.left};
    std::ranges::copy_if(duct.knots, std::back_inserter(corners),
                         [&](double x) { return x > duct.left && x < duct.right; });
    corners.push_back(duct.right);
    Curve wall{{duct.left}, {plane::wallHeight(duct, duct.left)}};
    for (std::size_t k = 1; k < corners.size(); ++k) {
        const bool endsInStep = k + 1 < corners.size() && corners[k + 1] == corners[k];
        const double to = endsInStep ? justLeftOf(corners[k]) : corners[k];
        const int intervals =
            std::max(1, static_cast<int>(std::ceil(fewestIntervals * (to - corners[k - 1]) / duct.length())));
        for (int i = 1; i <= intervals; ++i) {
            followWall(duct, wall, std::lerp(corners[k - 1], to, static_cast<double>(i) / intervals),
                       to > corners[k - 1] ? mostHalvings : 0);
        }
        wall.x.back() = corners[k];
    }
    return wall;
}

std::string wallCsv(const Duct& duct, const std::optional<Unit>& unit) {
    const Curve wall = pointsOfWall(duct);
    const double scale = unit ? unit->scale : 1;
    std::string text = unit ? fmt::format("x ({0}),y ({0})\n", unit->symbol) : "x,y\n";
    for (std::size_t i = 0; i < wall.x.size(); ++i) {
        text += fmt::format("{:.12g},{:.12g}\n", wall.x[i] / scale, wall.y[i] / scale);
    }
    return text;
}

std::string wallDxf(const Duct& duct, const std::optional<Unit>& unit) {
    const Curve wall = pointsOfWall(duct);
    const auto* known =
        std::ranges::find(unitsOfDxf, unit ? unit->symbol : "", &std::pair<int, std::string_view>::second);
    const bool isKnown = known != std::end(unitsOfDxf);
    constexpr int metres = 6;
    const double scale = isKnown ? unit->scale : 1;
    std::string text = fmt::format(
        "999\nShockscope\n0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n{}\n0\nENDSEC\n"
        "0\nSECTION\n2\nENTITIES\n0\nPOLYLINE\n8\nWALL\n66\n1\n10\n0\n20\n0\n30\n0\n70\n0\n",
        isKnown ? known->first : (unit ? metres : 0));
    for (std::size_t i = 0; i < wall.x.size(); ++i) {
        text += fmt::format("0\nVERTEX\n8\nWALL\n10\n{:.12f}\n20\n{:.12f}\n30\n0\n", wall.x[i] / scale,
                            wall.y[i] / scale);
    }
    return text + "0\nSEQEND\n8\nWALL\n0\nENDSEC\n0\nEOF\n";
}

Curve wallFromDxf(std::string_view text, const std::optional<Unit>& unit) {
    const std::vector<DxfGroup> groups = groupsOfDxf(text);
    std::optional<Unit> drawn = unit;
    const auto stated = std::ranges::find(groups, "$INSUNITS", &DxfGroup::value);
    for (const auto& [code, symbol] : unitsOfDxf) {
        if (!drawn && groups.end() - stated > 1 && stated[1].number() == code) {
            drawn = findUnit(symbol);
        }
    }
    if (!drawn) {
        throw InputError({}, R"(the drawing states no unit; give one, as in unit = "mm", or "none")");
    }
    Curve wall = polylineOf(groups);
    wall.dimensional = drawn->dimension == Dimension::Length;
    if (wall.x.front() > wall.x.back()) {
        std::ranges::reverse(wall.x);
        std::ranges::reverse(wall.y);
    }
    for (std::size_t i = 0; i < wall.x.size(); ++i) {
        const bool turnsBack = i > 0 && (wall.x[i] < wall.x[i - 1] || (i > 1 && wall.x[i] == wall.x[i - 2]));
        if (turnsBack || !(wall.y[i] > 0)) {
            throw InputError(
                {},
                fmt::format("the polyline must run along x above the axis y = 0, and does not at x = {:g}",
                            wall.x[i]));
        }
    }
    for (std::size_t i = 0; i < wall.x.size(); ++i) {
        wall.x[i] *= drawn->scale;
        wall.y[i] *= drawn->scale;
    }
    return wall;
}

} // namespace shockscope
