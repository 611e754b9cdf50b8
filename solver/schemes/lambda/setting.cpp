#include "solver/schemes/lambda/setting.h"

#include <algorithm>

namespace shockscope::lambda {
namespace {

/// The first junction whose stretch ends at or beyond x.
auto firstReaching(const std::vector<Junction>& junctions, double x) {
    return std::partition_point(junctions.begin(), junctions.end(),
                                [x](const Junction& junction) { return junction.to < x; });
}

[[gnu::noinline]] double exactShape(const Setting& setting, double x) {
    const auto junction = firstReaching(setting.junctions, x);
    const double scale = junction == setting.junctions.begin()
                             ? 1
                             : setting.boreScales[junction - setting.junctions.begin() - 1];
    return scale * (junction == setting.junctions.end() || x < junction->from ? setting.duct().area(x)
                                                                              : junction->bore.left);
}

/// A way shorter than this is widened, to keep round-off out of the difference of areas.
double shortestWay(const Setting& setting) {
    return 1e-4 * setting.duct().length() / setting.cells;
}

/// The innermost half interval is a straight tube. A shock reflects there as from a wall, where otherwise it
/// would grow without limit in a space that the mesh cannot see.
[[gnu::noinline]] double spreadFromCentre(const Setting& setting, double from, double to) {
    const double shortest = shortestWay(setting);
    const double core = 0.5 * setting.duct().length() / setting.cells;
    const double outer = std::max(from, to);
    const double inner = std::max(core, std::min(from, to));
    const double share = outer <= core ? 0 : (outer - inner + shortest) / (std::abs(to - from) + shortest);
    return share * (setting.duct().symmetry == Symmetry::Spherical ? 4 : 2) / (inner + outer);
}

ShapeTable shapeTableOf(const Setting& setting, const Mesh& mesh) {
    constexpr int perInterval = 4;
    const Mesh fine{mesh.origin, mesh.dx / perInterval, mesh.originNode * perInterval,
                    mesh.size * perInterval};
    ShapeTable table{fine.x(1), 1 / fine.dx, fine.size - 3.0, shortestWay(setting)};
    std::array<double, 4> y{};
    for (int n = 0; n < fine.size; ++n) {
        y = {y[1], y[2], y[3], exactShape(setting, fine.x(n))};
        if (n >= 3) {
            const double before = (y[0] - y[1]) + (y[2] - y[1]);
            const double after = (y[1] - y[2]) + (y[3] - y[2]);
            table.cubics.push_back(
                {y[1], y[2] - y[1] - (2 * before + after) / 6, before / 2, (after - before) / 6});
        }
    }
    return table;
}

} // namespace

const Junction& Setting::junctionAt(double x) const {
    return *std::partition_point(junctions.begin(), junctions.end() - 1,
                                 [x](const Junction& junction) { return junction.x < x; });
}

Bore Setting::boreOf(const Tracked& junction) const {
    Bore bore;
    if (changesBoreAt(junction.x)) {
        bore = junctionAt(junction.x).bore;
    } else {
        bore.left = bore.throat = bore.right = area(junction.x);
    }
    bore.throat *= junction.opening;
    return bore;
}

std::vector<Tracked> Setting::junctionFronts(double time) const {
    std::vector<Tracked> fronts;
    fronts.reserve(junctions.size() + gates.size());
    for (const Junction& junction : junctions) {
        fronts.push_back({.role = Role::Junction, .x = junction.x, .strength = HUGE_VAL});
    }
    for (std::size_t gate = 0; gate < gates.size(); ++gate) {
        if (gates.isGone(gate, time)) {
            continue;
        }
        auto place = std::ranges::lower_bound(fronts, gates.x(gate), {}, &Tracked::x);
        if (place == fronts.end() || place->x != gates.x(gate)) {
            place = fronts.insert(place, {.role = Role::Junction, .x = gates.x(gate), .strength = HUGE_VAL});
        }
        place->piece = static_cast<int>(gate);
        place->opening = gates.opening(gate, time);
    }
    return fronts;
}

double Setting::area(double x, Side side) const {
    const auto junction = firstReaching(junctions, x);
    if (junction == junctions.end() || x < junction->from) {
        return duct().area(x);
    }
    return x < junction->x || (x == junction->x && side == Side::Left) ? junction->bore.left
                                                                       : junction->bore.right;
}

double Setting::shape(double x) const {
    return shapes.holds(x) ? shapes.at(x) : exactShape(*this, x);
}

void Setting::fitWall() {
    junctions = execution.fitsJunctions ? findJunctions(duct(), cells, joints) : std::vector<Junction>{};
    tracks.clear();
    for (const Piston& piston : pistons) {
        tracks.push_back(trackOf(piston, duct()));
    }
    boreScales.clear();
    double scale = 1;
    for (const Junction& junction : junctions) {
        scale *= junction.bore.left / junction.bore.right;
        boreScales.push_back(scale);
    }
}

double Setting::spread(double from, double to) const {
    if (duct().symmetry != Symmetry::Planar) {
        return spreadFromCentre(*this, from, to);
    }
    // With the mean of the two areas, u ∝ 1/A is met exactly: steep inlets need that.
    const double middle = 0.5 * (from + to);
    const double half =
        0.5 * std::max(std::abs(to - from), shapes.count > 0 ? shapes.shortestWay : shortestWay(*this));
    const double before = shape(middle - half);
    const double after = shape(middle + half);
    return (after - before) / ((after + before) * half);
}

void Setting::tabulateArea(const Mesh& mesh) {
    areaGrowth.clear();
    nodeAreas.clear();
    shapes = {};
    if (duct().isUniform()) {
        return;
    }
    areaGrowth.resize(mesh.size);
    nodeAreas.resize(mesh.size);
    double before = shape(mesh.x(0));
    for (int n = 0; n < mesh.size; ++n) {
        const double after = shape(mesh.x(n + 1));
        // The sweep never reaches the interval at a centre of symmetry, where the area vanishes.
        areaGrowth[n] = before > 0 && after > 0 ? std::log(after / before) : 0;
        nodeAreas[n] = area(mesh.x(n));
        before = after;
    }
    if (std::all_of(areaGrowth.begin(), areaGrowth.end(),
                    [](double growth) { return std::abs(growth) < level; })) {
        areaGrowth.clear();
    }
    constexpr int mostNodes = 5000; // beyond that, the traced nodes are too few to repay a table
    if (!areaGrowth.empty() && duct().symmetry == Symmetry::Planar && mesh.size <= mostNodes) {
        shapes = shapeTableOf(*this, mesh);
    }
}

} // namespace shockscope::lambda
