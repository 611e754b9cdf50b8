#include "solver/analysis/checking/unresolved.h"

#include "solver/model/end_traits.h"
#include "solver/schemes/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace shockscope {
namespace {

constexpr int looksPerInterval = 7;     // odd, so that the middle is among them
constexpr long mostIntervals = 2000;    // a finer run is not searched, which would cost more than it tells
constexpr double noticeableShare = 0.1; // of a value, or of the speed of sound for a velocity
constexpr double steepestWall = 1.5;    // the ratio of areas over one cell beyond which a mesh goes wrong

/// Where a law has a peak or a dip that fits between two of its samples. A jump is neither.
std::optional<double> hiddenPeak(const Function& law, double from, double to, long intervals,
                                 std::optional<double> scale) {
    if (law.isConstant() || intervals > mostIntervals) {
        return std::nullopt;
    }
    const auto at = [&](double place) { return std::lerp(from, to, place / static_cast<double>(intervals)); };
    double before = law(from);
    for (long i = 0; i < intervals; ++i) {
        const double after = law(at(static_cast<double>(i + 1)));
        const double margin = noticeableShare * scale.value_or(std::max(std::abs(before), std::abs(after)));
        for (int look = 0; look < looksPerInterval; ++look) {
            const double place = at(static_cast<double>(i) + (look + 0.5) / looksPerInterval);
            const double value = law(place);
            if (margin > 0 &&
                (value > std::max(before, after) + margin || value < std::min(before, after) - margin)) {
                return place;
            }
        }
        before = after;
    }
    return std::nullopt;
}

std::optional<Unresolved> inTheGas(const Case& problem) {
    const double cell = problem.duct().length() / problem.run.cells;
    const bool fitsBorders = requireScheme(problem).fitsFronts;
    double from = problem.duct().left;
    for (const Region& region : problem.regions) {
        const double width = region.until - from;
        // A blast that starts in a cell or so at an end keeps its energy, which is all that matters to it.
        const bool isInside = &region != &problem.regions.front() && &region != &problem.regions.back();
        if (width < cell && isInside && !fitsBorders) {
            return Unresolved{fmt::format("The region at x = {:.3g} is thinner than a cell", from),
                              4 * cell / width};
        }
        const long intervals = std::max(1L, std::lround(width / cell));
        const std::optional<double> a = soundSpeed(region.gas, region.at(from));
        for (const Function* law : {&region.rho, &region.u, &region.p}) {
            if (const auto x =
                    hiddenPeak(*law, from, region.until, intervals, law == &region.u ? a : std::nullopt)) {
                return Unresolved{
                    fmt::format("The gas at the start varies within a cell near x = {:.3g}", *x),
                    looksPerInterval};
            }
        }
        from = region.until;
    }
    return std::nullopt;
}

/// With junctions the schemes fit what their mesh cannot follow.
std::optional<Unresolved> inTheWall(const Case& problem, const Execution& execution) {
    const Duct& duct = problem.duct();
    if (execution.fitsJunctions || problem.run.dimensions > 1 || duct.isUniform() ||
        duct.symmetry != Symmetry::Planar) {
        return std::nullopt;
    }
    const double cell = duct.length() / problem.run.cells;
    for (int i = 0; i < problem.run.cells; ++i) {
        const double x = duct.left + i * cell;
        const auto [least, most] =
            std::minmax({duct.area(x), duct.area(x + 0.5 * cell), duct.area(x + cell)});
        if (most > steepestWall * least) {
            return Unresolved{
                fmt::format("The area changes {:.2g} times within a cell near x = {:.3g}", most / least, x),
                looksPerInterval};
        }
    }
    return std::nullopt;
}

std::optional<Unresolved> atTheEnds(const Case& problem, const Frame& reached) {
    for (const bool isLeft : {true, false}) {
        const Region& beside = isLeft ? problem.regions.front() : problem.regions.back();
        const std::optional<double> a =
            soundSpeed(beside.gas, beside.at(isLeft ? problem.duct().left : problem.duct().right));
        for (const auto& [key, law, dimension] :
             lawsInTime(isLeft ? problem.surroundings.left : problem.surroundings.right)) {
            if (const auto t = hiddenPeak(*law, 0, reached.time, reached.step,
                                          dimension == Dimension::Velocity ? a : std::nullopt)) {
                return Unresolved{fmt::format("{}.{} varies within a time step near t = {:.3g}",
                                              isLeft ? "left" : "right", key, *t),
                                  looksPerInterval};
            }
        }
    }
    return std::nullopt;
}

std::optional<Unresolved> atTheValves(const Case& problem, const Frame& reached) {
    for (const Valve& valve : problem.hardware.valves) {
        if (const auto t = hiddenPeak(valve.opening, 0, reached.time, reached.step, 1)) {
            return Unresolved{fmt::format("The valve at x = {:.3g} opens or shuts and turns back within a "
                                          "time step near t = {:.3g}",
                                          valve.x, *t),
                              looksPerInterval};
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<Unresolved> unresolvedFeatures(const Case& problem, const Frame& reached,
                                           const Execution& execution) {
    std::vector<Unresolved> found;
    for (const auto& feature : {inTheGas(problem), inTheWall(problem, execution), atTheEnds(problem, reached),
                                atTheValves(problem, reached)}) {
        if (feature) {
            found.push_back(*feature);
        }
    }
    return found;
}

} // namespace shockscope
