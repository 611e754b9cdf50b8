#include "solver/analysis/checking/error_estimate.h"

#include "solver/analysis/checking/hardware_doubts.h"
#include "solver/analysis/checking/result_errors.h"
#include "solver/analysis/checking/second_opinion.h"
#include "solver/analysis/results/reference.h"
#include "solver/analysis/running/start.h"
#include "solver/analysis/studies/convergence.h"
#include "solver/model/junctions.h"
#include "solver/schemes/muscl/muscl.h"
#include "solver/schemes/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shockscope {
namespace {

// How fast the error falls with the cell. A smeared shock gives order 1 and a smeared contact 2/3. Smooth
// flow gives 2, so that its error is overrated, which is the safe side.
constexpr double orderOfFittedFronts = 1;
constexpr double orderOfSmearedFronts = 0.75;
// A corner of a wall in two dimensions slows it further.
constexpr double orderInPlane = 0.5;
/// One result has no average to steady it, and two meshes may agree on it by chance.
constexpr double safetyOfResults = 1.25;

constexpr int fewestUsefulCells = 8;

std::string describeRun(const Case& problem) {
    return fmt::format("{} on {} cells", problem.run.scheme, problem.run.cells);
}

/// Richardson's: the error on `cells`, over its difference from a run on `otherCells`.
double errorPerGap(int cells, int otherCells, double order) {
    return 1 / std::abs(std::pow(static_cast<double>(cells) / otherCells, order) - 1);
}

/// How far a profile lies from a `fine` run of another scheme, less what that one's change from its `coarse`
/// run may account for. Stretch by stretch, so that a smeared front excuses nothing far from it.
DensityGap gapBeyondDoubt(const Profile& profile, const Profile& fine, const Profile& coarse) {
    constexpr int stretches = 16;
    constexpr double doubtPerChange = 3; // twice Richardson's estimate
    const auto meansOf = [&](const Profile& flow) {
        return densityMeans(flow, profile.left, profile.right, stretches);
    };
    const std::vector<double> own = meansOf(profile);
    const std::vector<double> onFine = meansOf(fine);
    const std::vector<double> onCoarse = meansOf(coarse);
    std::vector<double> excess(stretches);
    for (int i = 0; i < stretches; ++i) {
        excess[i] =
            std::max(0.0, std::abs(own[i] - onFine[i]) - doubtPerChange * std::abs(onFine[i] - onCoarse[i]));
    }
    const auto worst = static_cast<double>(std::ranges::max_element(excess) - excess.begin());
    return {std::reduce(excess.begin(), excess.end()) / std::reduce(own.begin(), own.end()),
            std::lerp(profile.left, profile.right, (worst + 0.5) / stretches)};
}

class Estimator {
public:
    Estimator(const Snapshot& run, const Execution& execution, const Watcher& watcher)
        : m_run(run), m_problem(*run.problem), m_frame(*run.latest), m_execution(execution),
          m_watcher(watcher), m_results(run),
          m_cells(std::min(m_problem.run.cells, static_cast<int>(m_frame.profile.points.size()))) {}

    std::optional<ErrorEstimate> estimate() {
        m_knowsDensity = compareWithExact();
        const bool isExact = approachOf(m_problem) == Approach::Exact;
        if (!isExact && (!m_knowsDensity || !m_results.empty())) {
            compareWithOtherMesh();
            compareWithCoarsestMesh();
            compareWithOtherScheme();
        }
        m_estimate.results = m_results.results();
        for (RunResult& result : m_estimate.results) {
            result.error = isExact && result.value ? 0 : result.error;
        }
        return m_stopped ? std::nullopt : std::optional(m_estimate);
    }

private:
    /// A steady flow is no truth for a run that only tends to it, or may settle on another.
    bool compareWithExact() {
        constexpr std::size_t pointsPerCell = 4;
        if (approachOf(m_problem) == Approach::Exact) {
            m_estimate = {DensityGap{0, m_frame.profile.left}, "the exact solution"};
            return true;
        }
        const bool isKnown = m_run.reference && !m_run.reference->isSteady();
        const auto exact =
            isKnown ? m_run.reference->frameAt(m_frame.time, pointsPerCell * m_cells) : std::nullopt;
        if (exact) {
            m_estimate = {densityGap(m_frame.profile, exact->profile, m_cells), "the exact solution"};
        }
        return exact.has_value();
    }

    /// Half the cells cost a quarter of the time. A finer mesh serves where that one is too coarse, or fails.
    void compareWithOtherMesh() {
        const int cells = m_problem.run.cells;
        for (const int otherCells : {cells / 2, cells + (cells + 2) / 3}) {
            const Case other = onMesh(m_problem, otherCells);
            const auto run = otherCells > cells || isFineEnough(otherCells) ? ask(other, 0, 0.25) : nullptr;
            if (!run) {
                continue;
            }
            if (!m_knowsDensity) {
                DensityGap gap =
                    densityGap(m_frame.profile, run->latest->profile, std::min(m_cells, otherCells));
                gap.mean *= errorPerGap(cells, otherCells, orderOf(m_problem));
                m_estimate.density = gap;
                m_estimate.basis = describeRun(other);
            }
            m_estimate.hardwareDoubts =
                hardwareDoubts(m_frame.report, run->latest->report, describeRun(other));
            compareResults(*run);
            return;
        }
    }

    /// A third mesh costs little, and catches a result on which the other two happen to agree.
    void compareWithCoarsestMesh() {
        constexpr int fewestCells = 24;
        const int cells = m_problem.run.cells / 4;
        if (m_results.empty() || cells < fewestCells || !isFineEnough(cells)) {
            return;
        }
        if (const auto run = ask(onMesh(m_problem, cells), 0.25, 0.35)) {
            compareResults(*run);
        }
    }

    void compareResults(const Snapshot& other) {
        const double order = m_problem.run.dimensions > 1 ? orderInPlane : orderOf(m_problem);
        const double perGap =
            safetyOfResults * errorPerGap(m_problem.run.cells, other.problem->run.cells, order);
        m_results.compareWithMesh(other, perGap);
        if (!other.history.probes.empty() && other.clock == Clock::Time) {
            m_estimate.otherMeshes.push_back({other.history.probes, perGap});
        }
    }

    /// Two meshes of one scheme share its faults. Another scheme does not, and whatever lies between the two
    /// beyond that scheme's own error is the run's.
    void compareWithOtherScheme() {
        const std::optional<Case> other = otherScheme();
        const auto fine = other ? ask(*other, 0.35, 0.85) : nullptr;
        const auto coarse = fine ? ask(onMesh(*other, other->run.cells / 2), 0.85, 1) : nullptr;
        if (!coarse) {
            return;
        }
        m_results.compareWithScheme(*fine, *coarse);
        const DensityGap gap =
            gapBeyondDoubt(m_frame.profile, fine->latest->profile, coarse->latest->profile);
        if (!m_knowsDensity && gap.mean > m_estimate.density.value_or(DensityGap{}).mean) {
            m_estimate.density = gap;
            m_estimate.basis = describeRun(*other);
            m_estimate.dissentingScheme = other->run.scheme;
        }
    }

    /// The baseline scheme, on a mesh that costs about half as much as the run. It is the only one whose cost
    /// can be told beforehand.
    std::optional<Case> otherScheme() const {
        constexpr double costOfIteration = 2; // of an implicit scheme, in explicit steps
        constexpr double mostRefinement = 3;
        const SchemeInfo baseline = musclScheme();
        Case other = m_problem;
        other.run.scheme = baseline.name;
        other.run.courant = RunSettings().courant;
        other.run.timeStep.reset();
        if (!marchesInTime(m_problem) || m_problem.run.dimensions > 1 ||
            baseline.name == m_problem.run.scheme || refusalOf(baseline, other)) {
            return std::nullopt;
        }
        const std::optional<IterationReport>& iteration = m_frame.report.iteration;
        const double work = (iteration ? std::max(1.0, costOfIteration * iteration->iterations) : 1) *
                            expectedSteps(m_problem) / expectedSteps(other);
        const auto cells =
            static_cast<int>(std::min(std::sqrt(work / 2), mostRefinement) * m_problem.run.cells);
        return isFineEnough(cells / 2) ? std::optional(onMesh(other, cells)) : std::nullopt;
    }

    /// A mesh that takes more of the wall for junctions than the run does solves another problem, and slowly.
    bool isFineEnough(int cells) const {
        const auto junctionsOn = [this](int count) { return findJunctions(m_problem.duct(), count).size(); };
        const bool hasJunctions =
            m_execution.fitsJunctions && m_problem.run.dimensions == 1 && marchesInTime(m_problem);
        return cells >= fewestUsefulCells &&
               (!hasJunctions || junctionsOn(cells) <= junctionsOn(m_problem.run.cells));
    }

    static double orderOf(const Case& problem) {
        return requireScheme(problem).fitsFronts ? orderOfFittedFronts : orderOfSmearedFronts;
    }

    /// The run fills the given part of the watcher's scale. Null if it fails.
    std::shared_ptr<const Snapshot> ask(const Case& other, double from, double to) {
        constexpr long spareSteps = 100;
        if (m_stopped) {
            return nullptr;
        }
        // Twice the steps that its mesh and its time step call for.
        const double ratio = marchesInTime(other) ? expectedSteps(other) / expectedSteps(m_problem) : 2;
        const long stepLimit = std::lround(2 * ratio * static_cast<double>(m_frame.step)) + spareSteps;
        const SecondOpinion opinion =
            askSecondOpinion(other, m_frame.time, stepLimit, m_execution,
                             [&](double done) { return !m_watcher || m_watcher(std::lerp(from, to, done)); });
        switch (opinion.outcome) {
        case SecondOpinion::Outcome::Reached:
            break;
        case SecondOpinion::Outcome::Failed:
            m_estimate.failure = fmt::format("{}: {}", describeRun(other), opinion.failure);
            break;
        case SecondOpinion::Outcome::Stopped:
            m_stopped = true;
            break;
        }
        return opinion.run;
    }

    const Snapshot& m_run;
    const Case& m_problem;
    const Frame& m_frame;
    const Execution& m_execution;
    const Watcher& m_watcher;
    ResultErrors m_results;
    int m_cells; ///< those of the run, or fewer if its profile was thinned
    ErrorEstimate m_estimate;
    bool m_knowsDensity = false; ///< from the exact solution
    bool m_stopped = false;
};

} // namespace

std::optional<ErrorEstimate> estimateError(const Snapshot& run, const Execution& execution,
                                           const Watcher& watcher) {
    return Estimator(run, execution, watcher).estimate();
}

} // namespace shockscope
