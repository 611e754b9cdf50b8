#include "app/live/sketch_pace.h"

#include "solver/analysis/studies/convergence.h"
#include "solver/schemes/table.h"

namespace shockscope::app {
namespace {

/// Just under a frame. The edit and the picture take about another.
constexpr double secondsForASketch = 0.014;

/// Fewer would not show what a drag does. Fitted fronts and junctions need next to no mesh.
int fewestSketchedCells(const Case& problem) {
    constexpr int withFronts = 6;
    constexpr int without = 12;
    return requireScheme(problem).fitsFronts ? withFronts : without;
}

/// Short steps gain nothing that a coarse mesh could show.
double sketchedCourant(const Case& problem) {
    constexpr double margin = 0.9;
    constexpr double longest = 2; // an implicit scheme would smear its shocks beyond that
    return std::max(problem.run.courant, margin * std::min(longest, requireScheme(problem).maxCourant));
}

/// What the cost of a run goes with, in unit time of the flow.
double effortOf(const Case& problem, double cells, double courant) {
    return cells * cells / (problem.run.timeStep ? 1 : courant);
}

} // namespace

Case sketchOf(const Case& problem, int cells) {
    Case sketch = onMesh(problem, cells);
    sketch.run.courant = sketchedCourant(problem);
    return sketch;
}

void SketchPace::learn(const Snapshots& runs) {
    if (runs.empty() || runs.front()->clock != Clock::Time || runs.front()->latest->step == 0) {
        return;
    }
    double seconds = 0;
    for (const auto& run : runs) {
        seconds += run->solveSeconds;
    }
    const Case& problem = *runs.front()->problem;
    m_cost =
        seconds / (runs.front()->latest->time * effortOf(problem, problem.run.cells, problem.run.courant));
}

bool SketchPace::canHalve(const Case& problem, int halvings) {
    return problem.run.cells >> (halvings + 1) >= fewestSketchedCells(problem);
}

int SketchPace::halvingsFor(const Case& problem, double time) const {
    int halvings = 0;
    double courant = problem.run.courant;
    for (int cells = problem.run.cells;
         canHalve(problem, halvings) && m_cost * time * effortOf(problem, cells, courant) > secondsForASketch;
         cells /= 2) {
        courant = sketchedCourant(problem);
        ++halvings;
    }
    return halvings;
}

} // namespace shockscope::app
