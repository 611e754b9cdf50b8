#pragma once

#include "solver/model/case.h"
#include "solver/model/junctions.h"
#include "solver/schemes/execution.h"
#include "solver/schemes/hardware/gates.h"
#include "solver/schemes/hardware/piston_track.h"
#include "solver/schemes/lambda/field.h"

#include <array>
#include <optional>

namespace shockscope::lambda {

/// The gas that an open end draws in.
struct Ambient {
    GasIndex gas = 0;
    double E = 1;
};

/// The gas just outside a transmissive end.
struct Beyond {
    State state;
    GasIndex gas = 0;
};

/// A formula is slow, so the shape of a duct on a coarse mesh is tabulated. Otherwise this is empty.
struct ShapeTable {
    double first = 0; ///< the place of the first cubic
    double perLength = 0;
    double count = 0;
    double shortestWay = 0;
    std::vector<std::array<double, 4>> cubics; ///< by rising power

    bool holds(double x) const { return x >= first && (x - first) * perLength < count; }

    double at(double x) const {
        const double place = (x - first) * perLength;
        const int n = static_cast<int>(place);
        const double s = place - n;
        const std::array<double, 4>& c = cubics[n];
        return c[0] + s * c[1] + s * s * (c[2] + s * c[3]);
    }
};

/// All that a step needs to know besides the field.
struct Setting {
    std::vector<Gas> gases;
    Surroundings surroundings;
    std::array<Ambient, 2> ambients;
    int cells = 0;
    bool trackGradients = true;
    Execution execution;
    std::vector<double> areaGrowth; ///< Δ ln A over each interval; empty if all zones are straight
    bool detectsShocks = true;
    std::vector<Junction> junctions;
    std::vector<double> joints; ///< where the regions meet at the start
    std::vector<double>
        boreScales; ///< for each junction, what undoes all changes of bore up to its right face

    std::array<std::optional<Beyond>, 2> beyonds; ///< empty while nothing comes back
    ShapeTable shapes;
    Gates gates = {};
    std::vector<Piston> pistons = {};
    std::vector<PistonTrack> tracks = {}; ///< of each piston
    std::vector<double> nodeAreas = {};   ///< area() at each node; empty in a uniform duct

    /// A growth of area below this is round-off.
    static constexpr double level = 1e-13;

    const Duct& duct() const { return surroundings.duct; }
    const End& end(Side side) const { return side == Side::Left ? surroundings.left : surroundings.right; }
    const Ambient& ambient(Side side) const { return ambients[side == Side::Left ? 0 : 1]; }
    bool isPeriodic() const { return std::holds_alternative<Periodic>(surroundings.left); }

    const std::optional<Beyond>& beyond(Side side) const { return beyonds[side == Side::Left ? 0 : 1]; }
    bool letsWavesOut(Side side) const {
        return std::holds_alternative<Transmissive>(end(side)) && !beyond(side);
    }

    const Junction& junctionAt(double x) const;
    bool changesBoreAt(double x) const { return !junctions.empty() && junctionAt(x).x == x; }

    /// The areas of a junction front, whose gate may narrow it.
    Bore boreOf(const Tracked& junction) const;

    /// The changes of bore and the gates, as fronts that hold no gas yet, by rising x.
    std::vector<Tracked> junctionFronts(double time) const;

    /// The area that the scheme sees, which is level on each side of a junction. On one, `side` picks the
    /// face.
    double area(double x, Side side = Side::Right) const;

    /// That area with its jumps taken out: all that acts on the flow within a zone.
    double shape(double x) const;

    /// The mean of A_x/A between two places, which may coincide.
    double spread(double from, double to) const;

    /// Finds the junctions and the pistons' tracks in the present wall.
    void fitWall();
    void tabulateArea(const Mesh& mesh);
};

} // namespace shockscope::lambda
