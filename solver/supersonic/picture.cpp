#include "solver/supersonic/picture.h"

#include "solver/gas/state_law.h"

#include <algorithm>

namespace shockscope::supersonic {
namespace {

plane::Polygon solidBeyondWall(const Duct& duct, const plane::Grid& grid) {
    std::vector<double> places(duct.knots.begin(), duct.knots.end());
    std::erase_if(places, [&](double x) { return x <= duct.left || x >= duct.right; });
    const int intervals = static_cast<int>(std::ceil(2 * duct.length() / grid.dx));
    for (int i = 0; i <= intervals; ++i) {
        places.push_back(std::lerp(duct.left, duct.right, static_cast<double>(i) / intervals));
    }
    std::ranges::sort(places);
    const double before = duct.left - grid.dx;
    const double beyond = duct.plane && duct.plane->plume ? duct.right : duct.right + grid.dx;
    plane::Polygon solid{{before, plane::wallHeight(duct, duct.left)}};
    for (const double x : places) {
        solid.push_back({x, plane::wallHeight(duct, x)});
    }
    const double top = grid.top() + grid.dy;
    solid.insert(solid.end(), {{beyond, solid.back().y}, {beyond, top}, {before, top}});
    return solid;
}

plane::Primitive stillGasAround(const Nozzle& nozzle) {
    const double p = nozzle.backPressure;
    const std::optional<plane::Plume> plume = nozzle.duct.plane ? nozzle.duct.plane->plume : std::nullopt;
    return plume && p > 0 ? plane::Primitive{densityAt(nozzle.gas, p, plume->temperature), 0, 0, p}
                          : plane::Primitive{};
}

} // namespace

std::shared_ptr<const plane::Flow> pictureOf(const Field& field, const Case& problem, const Nozzle& nozzle) {
    const Duct& duct = nozzle.duct;
    const plane::Grid grid = plane::gridOf(problem);
    const auto outline = std::make_shared<plane::Outline>(
        plane::Outline{grid, {solidBeyondWall(duct, grid)}, std::vector<bool>(grid.cells()), {}});
    const auto flow =
        std::make_shared<plane::Flow>(grid, plane::Flow::Precision::Double, nozzle.gas, outline);
    const plane::Primitive ambient = stillGasAround(nozzle);
    for (int column = 0; column < grid.columns; ++column) {
        const double x = grid.x(column);
        const bool isInside = x < duct.right;
        outline->reaches.push_back({0, isInside ? plane::wallHeight(duct, x) : grid.top()});
        if (x > field.sections.back().x) {
            continue;
        }
        const CrossSection section = field.at(x);
        const double top = outline->reaches.back().top;
        for (int row = 0; row < grid.rows && grid.y(row) - 0.5 * grid.dy < top; ++row) {
            const double y = grid.y(row);
            const plane::Primitive state = isInside || y <= section.edge() ? section.at(y).state : ambient;
            flow->set(column, row, state);
            outline->centreIsGas[static_cast<std::size_t>(row) * grid.columns + column] =
                y < top && state.rho > 0;
        }
        flow->axis.push_back({{x, 0}, section.points.front().state});
    }
    for (const CrossSection& section : field.sections) {
        if (flow->wall.empty() || flow->wall.back().place.x < duct.right) {
            flow->wall.push_back({{section.x, section.edge()}, section.points.back().state});
        }
    }
    if (field.exit) {
        const FieldPoint& first = field.sections.front().points.front();
        const double area = duct.area(duct.left);
        const double mass = field.exit->mass;
        flow->ends = {
            plane::Throughput{area, mass, mass * first.state.u + first.state.p * area, nozzle.p0, first.mach},
            *field.exit};
    }
    return flow;
}

} // namespace shockscope::supersonic
