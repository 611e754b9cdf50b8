#include "solver/schemes/lagrange/mesh.h"

#include "solver/errors.h"
#include "solver/gas/real_gas.h"
#include "solver/gas/state_law.h"
#include "solver/schemes/lagrange/grading.h"
#include "solver/schemes/lagrange/loops.h"

#include <algorithm>
#include <numbers>

namespace shockscope::lagrange {
namespace {

ProfilePoint pointOf(const Mesh& mesh, std::size_t i) {
    return {mesh.nodes[i].x + 0.5 * mesh.width(i), mesh.cells[i].volume / mesh.width(i), mesh.state(i),
            mesh.cells[i].gas};
}

Cell cellOf(const Region& region, GasIndex gas, double from, double to, const Geometry& geometry) {
    const double middle = 0.5 * (from + to);
    const double offset = 0.5 * (to - from) * std::numbers::inv_sqrt3;
    const auto gaussMean = [&](const Function& f) { return 0.5 * (f(middle - offset) + f(middle + offset)); };
    const double volume = geometry.volume(from, to);
    Cell cell{gaussMean(region.rho) * volume, volume, gaussMean(region.p), gas};
    if (!(cell.mass > 0 && cell.volume > 0 && cell.p > 0 && std::isfinite(cell.mass + cell.p))) {
        throw NumericalFailure("a cell starts without positive volume, density and pressure", middle, 0);
    }
    takePressure(cell, region.gas);
    return cell;
}

/// The coordinate s in which the cells are to be equal, as a polygon over x.
struct Coordinate {
    std::vector<double> x;
    std::vector<double> s;

    double sAt(double place) const { return along(x, s, place); }
    double xAt(double value) const { return along(s, x, value); }

    static double along(const std::vector<double>& from, const std::vector<double>& to, double value) {
        const std::size_t i = std::lower_bound(from.begin() + 1, from.end() - 1, value) - from.begin();
        return std::lerp(to[i - 1], to[i], (value - from[i - 1]) / (from[i] - from[i - 1]));
    }
};

/// Appends the cells that end at `nodes`, of which the last is the end of the region.
void addRegion(Mesh& mesh, const Region& region, const std::vector<double>& nodes, const Geometry& geometry) {
    const GasIndex gas = indexOf(region.gas, mesh.gases);
    const std::size_t border = mesh.cells.size();
    const double from = mesh.nodes.back().x;
    for (const double x : nodes) {
        mesh.cells.push_back(cellOf(region, gas, mesh.nodes.back().x, x, geometry));
        mesh.nodes.push_back({x, region.u(x)});
    }
    // The node on the border belongs to both regions, and gets the momentum of both its halves.
    const double massBefore = border > 0 ? mesh.cells[border - 1].mass : 0;
    const double share = mesh.cells[border].mass / (massBefore + mesh.cells[border].mass);
    mesh.nodes[border].v += share * (region.u(from) - mesh.nodes[border].v);
}

/// The part of a region that lies in a stretch, and its share of the cells.
struct Piece {
    std::size_t region = 0;
    double from = 0;
    double to = 0;
    long cells = 0;
};

/// A border that misses a piece of hardware by round-off leaves no region of its own.
std::vector<Piece> piecesOf(const Coordinate& coordinate, const Case& problem, const Stretch& stretch) {
    const Duct& duct = problem.duct();
    const double roundOff = 1e-9 * (stretch.to - stretch.from);
    const double first = stretch.from + (stretch.from > duct.left ? roundOff : 0);
    const double last = stretch.to - (stretch.to < duct.right ? roundOff : 0);
    std::vector<Piece> pieces;
    for (std::size_t k = 0; k < problem.regions.size(); ++k) {
        if (const double until = problem.regions[k].until;
            until > first && (pieces.empty() || pieces.back().to < last)) {
            pieces.push_back({k, pieces.empty() ? stretch.from : pieces.back().to, until});
        }
    }
    pieces.back().to = stretch.to;
    long piecesLeft = std::ssize(pieces);
    long given = 0;
    for (Piece& piece : pieces) {
        const double share =
            (coordinate.sAt(piece.to) - coordinate.s.front()) / (coordinate.s.back() - coordinate.s.front());
        const long end = std::min(std::lround(share * stretch.cells), stretch.cells - --piecesLeft);
        piece.cells = std::max(1L, end - given);
        given += piece.cells;
    }
    return pieces;
}

std::vector<double> evenNodes(const Coordinate& coordinate, const Piece& piece) {
    const double first = coordinate.sAt(piece.from);
    const double span = coordinate.sAt(piece.to) - first;
    std::vector<double> nodes(piece.cells, piece.to);
    for (long i = 1; i < piece.cells; ++i) {
        nodes[i - 1] = coordinate.xAt(first + span * i / piece.cells);
    }
    return nodes;
}

Mesh meshAlong(const Coordinate& coordinate, const Case& problem, const Geometry& geometry,
               const Stretch& stretch) {
    Mesh mesh{{{stretch.from, 0}}, {}, problem.gases()};
    mesh.nodes.reserve(stretch.cells + 1);
    mesh.cells.reserve(stretch.cells);
    for (const Piece& piece : piecesOf(coordinate, problem, stretch)) {
        addRegion(mesh, problem.regions[piece.region], evenNodes(coordinate, piece), geometry);
    }
    return mesh;
}

} // namespace

State withDensity(const Gas& gas, const State& state, double rho) {
    return {rho, state.u, state.p * std::pow(rho / state.rho, localGamma(gas, state))};
}

void takePressure(Cell& cell, const Gas& gas) {
    if (gas.isReal()) {
        cell.energy = caloricEnergy(*gas.real, cell.rho(), cell.p);
        cell.gamma = static_cast<float>(caloricOf(*gas.real, cell.rho(), cell.energy).gamma);
    }
}

double takeEnergy(Cell& cell, const Gas& gas, double energy) {
    if (!keepsItsHeat(gas)) {
        cell.p = cell.rho() * gas.isothermalSoundSpeed * gas.isothermalSoundSpeed;
        return energy;
    }
    cell.p = (gas.gamma - 1) * energy / cell.volume;
    if (gas.isReal() && energy > 0) {
        cell.energy = energy / cell.mass;
        const Caloric caloric = caloricOf(*gas.real, cell.rho(), cell.energy);
        cell.p = caloric.p;
        cell.gamma = static_cast<float>(caloric.gamma);
    }
    return 0;
}

Holdings Mesh::holdings(int threads) const {
    // Short runs of cells are summed in plain doubles, which is faster and loses no digit that counts.
    constexpr std::size_t runLength = 32;
    const auto ofRun = [this](std::size_t run) {
        long double mass = 0; // its drift is meant to show as none at all
        double internal = 0;
        double kinetic = 0;
        double isothermalScale = 0;
        const std::size_t end = std::min(cells.size(), (run + 1) * runLength);
        for (std::size_t i = run * runLength; i < end;) {
            const GasIndex index = cells[i].gas;
            const Gas& gas = gases[index];
            const bool isReal = gas.isReal();
            double sum = 0; // of mε in a real gas, and of pV in any other
            for (; i < end && cells[i].gas == index; ++i) {
                const Cell& cell = cells[i];
                mass += cell.mass;
                kinetic += cell.mass * (nodes[i].v * nodes[i].v + nodes[i + 1].v * nodes[i + 1].v);
                sum += isReal ? cell.mass * cell.energy : cell.p * cell.volume;
            }
            if (keepsItsHeat(gas)) {
                internal += isReal ? sum : sum / (gas.gamma - 1);
            } else {
                isothermalScale += sum;
            }
        }
        return Holdings{mass, internal, 0.25 * kinetic, isothermalScale};
    };
    return fold<Holdings>((cells.size() + runLength - 1) / runLength, threads, ofRun,
                          [](const Holdings& a, const Holdings& b) {
                              return Holdings{a.mass + b.mass, a.internal + b.internal, a.kinetic + b.kinetic,
                                              a.isothermalScale + b.isothermalScale};
                          });
}

Profile Mesh::profile(std::size_t mostPoints) const {
    const std::size_t stride = strideFor(cells.size(), mostPoints);
    Profile profile{{}, gases, Sampling::Cells, nodes.front().x, nodes.back().x, {nodes.front().x}, {0}};
    const std::size_t count = (cells.size() + stride - 1) / stride;
    profile.points.reserve(count);
    profile.viscosity.reserve(count);
    profile.faces.reserve(count + 1);
    profile.faceMass.reserve(count + 1);
    for (std::size_t first = 0; first < cells.size(); first += stride) {
        const std::size_t end = std::min(first + stride, cells.size());
        double mass = profile.faceMass.back();
        for (std::size_t i = first; i < end; ++i) {
            mass += cells[i].mass;
        }
        profile.points.push_back(pointOf(*this, (first + end) / 2));
        profile.viscosity.push_back(cells[(first + end) / 2].omega);
        profile.faces.push_back(nodes[end].x);
        profile.faceMass.push_back(mass);
    }
    return profile;
}

ProfilePoint Mesh::sample(double x) const {
    const auto next = std::partition_point(nodes.begin() + 1, nodes.end() - 1,
                                           [x](const Node& node) { return node.x <= x; });
    const std::size_t i = next - nodes.begin() - 1;
    ProfilePoint point = pointOf(*this, i);
    const bool leftHalf = x < point.x;
    if (i != cellAt(leftHalf ? Side::Left : Side::Right)) {
        const ProfilePoint beside = pointOf(*this, leftHalf ? i - 1 : i + 1);
        if (beside.gas == point.gas) {
            point = between(point, beside, (x - point.x) / (beside.x - point.x));
        }
    }
    point.x = x;
    point.state.u = std::lerp(nodes[i].v, nodes[i + 1].v, std::clamp((x - nodes[i].x) / width(i), 0.0, 1.0));
    return point;
}

Mesh initialMesh(const Case& problem, const Geometry& geometry, Spacing spacing, const Stretch& stretch) {
    const std::vector<double> ends{stretch.from, stretch.to};
    Mesh even = meshAlong({ends, ends}, problem, geometry, stretch);
    if (spacing == Spacing::EqualWidth) {
        return even;
    }
    Coordinate mass{{stretch.from}, {0}};
    for (std::size_t i = 0; i < even.cells.size(); ++i) {
        mass.x.push_back(even.nodes[i + 1].x);
        mass.s.push_back(mass.s.back() + even.cells[i].mass);
    }
    return meshAlong(mass, problem, geometry, stretch);
}

Mesh gradedMesh(const Case& problem, const Geometry& geometry, const Stretch& stretch,
                const std::vector<BorderWidths>& widths) {
    // What the grading itself sends back goes with this, and so vanishes as the mesh is refined.
    const double growth = 2 / (3 * std::sqrt(problem.run.cells));
    const std::vector<double> ends{stretch.from, stretch.to};
    const Coordinate length{ends, ends};
    Mesh mesh{{{stretch.from, 0}}, {}, problem.gases()};
    for (const Piece& piece : piecesOf(length, problem, stretch)) {
        const BorderWidths borders = widths[piece.region];
        const double plain = (piece.to - piece.from) / static_cast<double>(piece.cells);
        if (borders.left.width == 1 && borders.right.width == 1) {
            addRegion(mesh, problem.regions[piece.region], evenNodes(length, piece), geometry);
            continue;
        }
        const std::size_t first = mesh.cells.size();
        addRegion(mesh, problem.regions[piece.region],
                  gradedNodes(piece.from, piece.to, plain, borders, growth), geometry);
        for (std::size_t i = first; i < mesh.cells.size(); ++i) {
            const BorderCell& nearer =
                mesh.nodes[i].x - piece.from < piece.to - mesh.nodes[i + 1].x ? borders.left : borders.right;
            const double matched = plain * nearer.width * nearer.fineness;
            mesh.cells[i].fineness =
                static_cast<float>(std::clamp(matched / mesh.width(i), 1.0, nearer.fineness));
        }
    }
    return mesh;
}

} // namespace shockscope::lagrange
