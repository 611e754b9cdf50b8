#pragma once
// The steady flow through a nozzle and in its jet, on the stream tubes that it was marched on.

#include "solver/model/nozzle.h"
#include "solver/plane/flow.h"
#include "solver/schemes/profile.h"

namespace shockscope::supersonic {

struct FieldPoint {
    double y = 0;
    plane::Primitive state;
    double mach = 0;
};

/// The flow at one x: on the axis, in each stream tube, and at the wall or the jet's edge.
struct CrossSection {
    double x = 0;
    std::vector<FieldPoint> points;

    double edge() const { return points.back().y; }
    /// It holds its last value beyond the edge.
    FieldPoint at(double y) const;
};

/// Over the gas of the nozzle or its jet: ρ and p by area, and u by mass.
ProfilePoint meanOver(const CrossSection& section, const Duct& duct);

/// Where the march could go no further.
struct Stop {
    plane::Point place;
    std::string reason; ///< a clause, such as "the jet forms a Mach disk"
};

struct Field {
    /// By rising x. Two have one x at a normal shock, and wherever the number of points changes.
    std::vector<CrossSection> sections;
    std::size_t firstSupersonic = 0; ///< the first of them that is supersonic from the axis to the wall
    std::optional<plane::Throughput> exit = std::nullopt; ///< if the march has come so far
    std::optional<Stop> stop = std::nullopt;
    std::vector<std::string> notices = {};
    /// The same flow on equal cells, for pictures and files.
    std::shared_ptr<const plane::Flow> picture = nullptr;

    /// x is held within the sections.
    CrossSection at(double x) const;
};

/// Mach lines of both families, from the first supersonic section and from the lip, with their reflections.
std::vector<std::vector<plane::Point>> characteristicsOf(const Field& field, double lipX);

} // namespace shockscope::supersonic
