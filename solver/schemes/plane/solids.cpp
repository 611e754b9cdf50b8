#include "solver/schemes/plane/solids.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shockscope::plane {
namespace {

/// Every half cell, and both sides of each point of a table, where the wall may step.
std::vector<double> placesOnWall(const Duct& duct, const Grid& grid) {
    const double beside = 1e-7 * grid.dx;
    std::vector<double> places{duct.right};
    for (int i = 0; grid.left + 0.5 * i * grid.dx < duct.right - beside; ++i) {
        places.push_back(grid.left + 0.5 * i * grid.dx);
    }
    for (const double x : duct.knots) {
        if (x - beside > duct.left && x + beside < duct.right) {
            places.insert(places.end(), {x - beside, x + beside});
        }
    }
    std::ranges::sort(places);
    return places;
}

void addWall(const Duct& duct, const Grid& grid, Solids& solids) {
    constexpr double fewestRows = 2;
    const bool hasPlume = duct.plane && duct.plane->plume;
    if (duct.isUniform() && !hasPlume && wallHeight(duct, duct.left) > grid.top() - 1e-6 * grid.dy) {
        return; // the top of the grid is the wall
    }
    const double before = duct.left - grid.dx;
    const double beyond = hasPlume ? duct.right : duct.right + grid.dx;
    Polygon wall{{before, wallHeight(duct, duct.left)}};
    for (const double x : placesOnWall(duct, grid)) {
        wall.push_back({x, wallHeight(duct, x)});
    }
    const Point throat = *std::ranges::min_element(wall.begin() + 1, wall.end(), {}, &Point::y);
    if (throat.y < fewestRows * grid.dy * (1 - 1e-6)) {
        solids.notices.push_back(fmt::format("The duct has only {:.2g} cells from its axis to its wall at "
                                             "x = {:.4g}; raise run.cells_across.",
                                             throat.y / grid.dy, throat.x));
    }
    wall.insert(wall.end(),
                {{beyond, wall.back().y}, {beyond, grid.top() + grid.dy}, {before, grid.top() + grid.dy}});
    solids.polygons.push_back(std::move(wall));
}

/// Of a polygon, in cells.
struct Size {
    double area = 0;
    double perimeter = 0;
};

Size sizeOf(const Polygon& polygon, const Grid& grid) {
    const auto inCells = [&](const Point& point) {
        return Point{(point.x - polygon[0].x) / grid.dx, (point.y - polygon[0].y) / grid.dy};
    };
    Size size;
    Point from = inCells(polygon.back());
    for (const Point& corner : polygon) {
        const Point to = inCells(corner);
        size.area += 0.5 * (from.x * to.y - to.x * from.y);
        size.perimeter += std::hypot(to.x - from.x, to.y - from.y);
        from = to;
    }
    return {std::abs(size.area), size.perimeter};
}

/// What a rectangle a little larger than a cell covers on its way along an edge. No element reaches across
/// it.
Polygon sweptCell(Point from, Point to, const Grid& grid) {
    constexpr double halfWidth = 0.51;
    if (to.x < from.x) {
        std::swap(from, to);
    }
    const double w = halfWidth * grid.dx;
    const double h = std::copysign(halfWidth * grid.dy, to.y - from.y);
    return {{from.x - w, from.y + h}, {from.x - w, from.y - h}, {from.x + w, from.y - h},
            {to.x + w, to.y - h},     {to.x + w, to.y + h},     {to.x - w, to.y + h}};
}

void addBody(const Polygon& body, std::size_t number, const Grid& grid, Solids& solids) {
    constexpr double leastPerimeter = 6; // of a body that spans two cells
    solids.polygons.push_back(body);
    const Size size = sizeOf(body, grid);
    if (size.perimeter < leastPerimeter) {
        solids.notices.push_back(fmt::format(
            "body.{} is no larger than a cell or two, so the flow hardly feels its shape; use more cells.",
            number));
    } else if (2 * size.area / size.perimeter < 1) {
        solids.notices.push_back(
            fmt::format("body.{} is thinner than a cell, and was widened by one to keep gas "
                        "from passing through; use more cells.",
                        number));
        for (std::size_t k = 0; k < body.size(); ++k) {
            solids.polygons.push_back(sweptCell(body[k], body[(k + 1) % body.size()], grid));
        }
    }
}

} // namespace

Solids solidsOf(const Duct& duct, const Grid& grid) {
    Solids solids;
    if (!(duct.plane && duct.plane->box)) {
        addWall(duct, grid, solids);
    }
    for (std::size_t k = 0; duct.plane && k < duct.plane->bodies.size(); ++k) {
        addBody(duct.plane->bodies[k], k, grid, solids);
    }
    return solids;
}

} // namespace shockscope::plane
