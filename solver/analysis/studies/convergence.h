#pragma once

#include "solver/analysis/studies/watched_run.h"

#include <string_view>

namespace shockscope {

/// What the runs of a convergence study are compared with.
enum class Truth { ExactSolution, ExactSteadyFlow, FinestRun };

struct MeshResult {
    int cells = 0;
    std::optional<double> l1Density; ///< nothing for a failed run, or for the one taken as the truth
    std::optional<double> order;     ///< from the error on this mesh and on the one before it
    double seconds = 0;
    std::string failure;
    double roundOff = 0; ///< an error below this is noise, and has no order

    bool hasError() const { return l1Density.value_or(0) > roundOff; }
};

struct Convergence {
    std::string scheme;
    Truth truth = Truth::ExactSolution;
    std::vector<MeshResult> meshes; ///< by rising cells; only those done, if the study was stopped

    /// The slope of the least-squares line through the errors, on logarithmic axes.
    std::optional<double> fittedOrder() const;
};

/// Numbers of cells such as "50,100,200", sorted and without repeats. Throws InputError, with no key.
std::vector<int> parseMeshes(std::string_view text, int mostCells);

/// The same case on another mesh. A fixed time step shrinks with the cells.
Case onMesh(Case problem, int cells);

/// Runs the case on each mesh in turn, so that the times can be compared. Throws InputError if the scheme
/// cannot run the case.
Convergence studyConvergence(const Case& problem, std::vector<int> cells, const Watcher& watcher = {});

/// Such as "the exact solution".
std::string_view describe(Truth truth);

/// Columns cells, l1_rho, order and seconds. Several studies get a last column, scheme.
std::string convergenceCsv(const std::vector<Convergence>& studies);

} // namespace shockscope
