#include "solver/relations/corner.h"

#include "solver/errors.h"
#include "solver/relations/relations.h"

#include <algorithm>
#include <numbers>

namespace shockscope::relations {
namespace {

constexpr double degreesPerRadian = 180 / std::numbers::pi;

/// Of the faces in the box that are not along the stream, the one that begins furthest upstream. At a tip, it
/// is the upper one.
std::optional<std::pair<plane::Point, plane::Point>> leadingFace(const plane::Layout& layout,
                                                                 const Duct& duct) {
    std::optional<std::pair<plane::Point, plane::Point>> leading;
    const auto order = [](const plane::Point& from, const plane::Point& to) {
        return std::pair(from.x, -std::atan2(to.y - from.y, to.x - from.x));
    };
    for (const plane::Polygon& body : layout.bodies) {
        for (std::size_t i = 0; i < body.size(); ++i) {
            const auto [from, to] =
                std::minmax(body[i], body[(i + 1) % body.size()], [](const auto& a, const auto& b) {
                    return std::pair(a.x, a.y) < std::pair(b.x, b.y);
                });
            const bool isInBox = std::max(from.y, to.y) > layout.box->bottom && to.x > duct.left;
            if (isInBox && from.y != to.y &&
                (!leading || order(from, to) < order(leading->first, leading->second))) {
                leading = {from, to};
            }
        }
    }
    return leading;
}

void addTheory(Corner& corner, const Gas& gas) {
    const double M = plane::machNumber(gas, corner.stream);
    const Givens givens{{"mach", M}, {"deflection", std::abs(corner.deflection) * degreesPerRadian}};
    if (corner.kind == Corner::Kind::Expansion) {
        const Relation& turn = relationFor("expansion");
        const Row row = solve(turn, gas.gamma, givens).front().row;
        corner.onFace = {corner.deflection, row[turn.indexOf("downstream_mach")],
                         row[turn.indexOf("p_ratio")], row[turn.indexOf("rho_ratio")]};
        corner.waves = {machAngle(M), machAngle(corner.onFace.mach) + corner.deflection};
        return;
    }
    const bool isCone = corner.kind == Corner::Kind::Cone;
    const Relation& shock = relationFor(isCone ? "cone" : "oblique-shock");
    const double beta =
        solve(shock, gas.gamma, givens).front().row[shock.indexOf("shock_angle")] / degreesPerRadian;
    corner.onFace = (isCone ? onCone : behindObliqueShock)(gas.gamma, M, beta);
    corner.waves = {beta};
}

/// Where the pressure first passes `level`, on the way down a column.
std::optional<double> heightOfPressure(const plane::Flow& flow, int column, double level) {
    const plane::Grid& grid = flow.grid();
    for (int row = grid.rows - 1; row > 0; --row) {
        const double above = flow.at(column, row).p;
        const double below = flow.at(column, row - 1).p;
        if (above >= level) {
            break;
        }
        if (below >= level) {
            return std::lerp(grid.y(row), grid.y(row - 1), (level - above) / (below - above));
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<plane::Primitive> freeStreamOf(const Surroundings& around, const Gas& gas) {
    const plane::Layout layout = plane::layoutOf(around, gas);
    const plane::Side& inlet = layout.sides[plane::LeftFace];
    const plane::FlowLaw& law = inlet.outside;
    if (!layout.box || inlet.kind != plane::SideKind::Inflow ||
        !(law.rho.isConstant() && law.u.isConstant() && law.v.isConstant() && law.p.isConstant())) {
        return std::nullopt;
    }
    const plane::Primitive stream = law.at(0, 0);
    return stream.v == 0 && stream.u > soundSpeed(gas, stream.alongX()) ? std::optional(stream)
                                                                        : std::nullopt;
}

std::optional<Corner> leadingCorner(const Surroundings& around, const Gas& gas) {
    constexpr double shortestFace = 0.05; // of the box; a curved nose is a polygon of shorter ones
    const std::optional<plane::Primitive> stream = freeStreamOf(around, gas);
    const plane::Layout layout = plane::layoutOf(around, gas);
    const auto face = stream ? leadingFace(layout, around.duct) : std::nullopt;
    if (!face || !takesGamma(gas.gamma)) {
        return std::nullopt;
    }
    const auto [tip, end] = *face;
    const double hair = 1e-6 * around.duct.length();
    const bool hasGasAbove = std::ranges::none_of(layout.bodies, [&](const plane::Polygon& body) {
        return plane::contains(
            body, {0.5 * (face->first.x + face->second.x), 0.5 * (face->first.y + face->second.y) + hair});
    });
    if (!hasGasAbove || tip.x < around.duct.left || tip.y < layout.box->bottom ||
        end.x - tip.x < shortestFace * around.duct.length() || (layout.box->axial && tip.y != 0)) {
        return std::nullopt;
    }
    Corner corner{layout.box->axial ? Corner::Kind::Cone : Corner::Kind::Wedge, tip, end, *stream,
                  std::atan2(end.y - tip.y, end.x - tip.x)};
    if (corner.deflection < 0) {
        corner.kind = Corner::Kind::Expansion;
    }
    try {
        addTheory(corner, gas);
    } catch (const InputError&) { // beyond the limit of the relation
        corner.waves.clear();
    }
    return corner;
}

/// A least-squares line through the middle of the jump. The first quarter of the face is left out, since the
/// shock lies within a few cells of the body there.
std::optional<double> measuredShockAngle(const Corner& corner, const plane::Flow& flow) {
    constexpr int fewestColumns = 8;
    if (corner.waves.size() != 1) {
        return std::nullopt;
    }
    const plane::Grid& grid = flow.grid();
    const double jump =
        behindObliqueShock(flow.gas().gamma, plane::machNumber(flow.gas(), corner.stream), corner.waves[0])
            .pressure;
    const double from = std::lerp(corner.tip.x, std::min(corner.end.x, grid.right()), 0.25);
    double n = 0;
    plane::Point sum;
    double sumXX = 0;
    double sumXY = 0;
    for (int column = 0; column < grid.columns && grid.x(column) < corner.end.x; ++column) {
        const double x = grid.x(column) - from;
        if (const auto y =
                x > 0 ? heightOfPressure(flow, column, 0.5 * (1 + jump) * corner.stream.p) : std::nullopt) {
            n += 1;
            sum = {sum.x + x, sum.y + *y};
            sumXX += x * x;
            sumXY += x * *y;
        }
    }
    if (n < fewestColumns) {
        return std::nullopt;
    }
    return std::atan2(n * sumXY - sum.x * sum.y, n * sumXX - sum.x * sum.x);
}

} // namespace shockscope::relations
