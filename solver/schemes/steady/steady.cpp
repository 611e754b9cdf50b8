#include "solver/schemes/steady/steady.h"

#include "solver/chemistry/flow/reacting_flow.h"
#include "solver/model/wall_losses.h"
#include "solver/schemes/standing_front.h"
#include "solver/schemes/steady/diabatic_flow.h"
#include "solver/schemes/steady/sweeps.h"
#include "solver/schemes/wall_steps.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

using steady::NoSteadyFlow;

/// Far below the paper's 5e-7, which stops short of the mesh's own accuracy from 64 intervals on.
constexpr double defaultTolerance = 1e-10;

/// The work of the published sweeps grows with the square of the mesh, and reaches minutes here.
constexpr int mostCellsAsPublished = 50'000;

constexpr int coarsestGrid = 8;
/// The paper's τ. A coarse grid gains nothing from more, being only the start of the next.
constexpr double coarseGridTolerance = 5e-7;
/// The shock may never rest on a coarse grid, so the paper moves on after about this many sweeps (§7).
constexpr int sweepsOnUnrestingGrid = 50;
constexpr int finestUnrestingGrid = 31;

/// The sweeps have stalled if so many of them have not halved the residual. With ωσ fixed, news takes a
/// number of sweeps that grows with the mesh to cross it.
int patience(int cells) {
    return 2000 + 20 * cells;
}

bool isPaperMethod(const Case& problem) {
    return problem.option<std::string>("steady.method") == "paper";
}

bool isDiabatic(const Case& problem) {
    return hasLosses(problem.losses) || !problem.heat.empty();
}

/// The numbers of intervals to work on, the first of them last.
std::vector<int> gridsFor(const Case& problem) {
    std::vector<int> grids{problem.run.cells};
    while (problem.option<bool>("steady.multigrid").value_or(false) && grids.back() >= 2 * coarsestGrid) {
        grids.push_back(grids.back() / 2);
    }
    return grids;
}

class SteadyScheme final : public Scheme {
public:
    explicit SteadyScheme(const Case& problem)
        : m_problem(problem), m_nozzle(*nozzleOf(problem, problem.surroundings)), m_grids(gridsFor(problem)),
          m_tolerance(problem.option<double>("steady.tolerance").value_or(defaultTolerance)) {
        startFromRest();
    }

    void step(double /*endTime*/) override {
        if (const auto reason = whyFlowReverses(m_nozzle)) {
            throw NoSteadyFlow(*reason, m_nozzle.direction * m_nozzle.exit());
        }
        if (m_grids.size() > 1 && isDoneWithGrid()) {
            m_grids.pop_back();
            m_sweeps->adopt(m_nozzle, cells());
            m_progress = {};
        }
        if (hasStalled()) {
            throw NoSteadyFlow(whyStalled(), m_nozzle.direction * m_nozzle.exit());
        }
        m_iteration.residual = sweep();
        m_iteration.iterations += 1;
        m_iteration.latest = 1;
        m_iteration.work += cells() + 1;
        m_progress.note(m_iteration.residual);
        if (m_grids.size() == 1 && isWithinTolerance()) {
            m_sweeps->checkEnds();
            m_iteration.converged = true;
        }
    }

    double time() const override { return m_iteration.work; }
    Clock clock() const override { return Clock::Work; }
    bool settled() const override { return m_iteration.converged; }

    Profile profile(std::size_t mostPoints) const override {
        Profile profile{.gases = {m_nozzle.gas}, .left = m_nozzle.duct.left, .right = m_nozzle.duct.right};
        const int stride = static_cast<int>(strideFor(cells() + 1, mostPoints));
        for (int n = 0; n < cells(); n += stride) {
            profile.points.push_back(meshPoint(n));
        }
        profile.points.push_back(meshPoint(cells()));
        insertJumps(profile);
        return profile;
    }

    ProfilePoint sample(double x) const override {
        const double place = (x - m_nozzle.duct.left) / m_nozzle.duct.length() * cells();
        const int n = static_cast<int>(std::clamp(place, 0.0, cells() - 1.0));
        Profile interval{.points = {meshPoint(n), meshPoint(n + 1)}};
        insertJumps(interval);
        return interval.at(x);
    }

    std::vector<Front> fronts() const override {
        std::vector<Front> fronts = m_sweeps->fronts();
        if (m_nozzle.direction < 0) {
            std::reverse(fronts.begin(), fronts.end());
        }
        return fronts;
    }

    /// In a steady flow, what leaves the duct over what enters it, less one.
    Drift drift() const override {
        const auto flow = [this](int node, double z) {
            const State state = m_sweeps->state(node);
            const double volume = state.u * m_nozzle.area(z);
            return Drift{state.rho * volume, (totalEnergy(m_nozzle.gas, state) + state.p) * volume};
        };
        const Drift in = flow(0, m_nozzle.inlet());
        const Drift out = flow(cells(), m_nozzle.exit());
        const double gained =
            isDiabatic(m_problem) ? 0 : out.energy / in.energy - 1; // that flow sums its heat
        return in.mass == 0 ? Drift{} : Drift{out.mass / in.mass - 1, gained};
    }

    Report report() const override {
        Report report{.iteration = m_iteration};
        if (!isPaperMethod(m_problem) && m_problem.option<double>("steady.relaxation")) {
            report.notices.emplace_back("steady.relaxation acts only with steady.method = \"paper\".");
        }
        return report;
    }

    void alter(const Surroundings& surroundings) override {
        m_iteration = {};
        m_progress = {};
        const auto nozzle = nozzleOf(m_problem, surroundings);
        if (!nozzle) {
            throw NoSteadyFlow("no steady solution: these ends do not drive gas through the duct", 0);
        }
        m_nozzle = *nozzle;
        m_grids.resize(1);
        m_sweeps->adopt(m_nozzle, cells());
    }

private:
    /// How the residual has fallen on the present grid.
    struct Progress {
        int sweeps = 0;
        int sweepsSinceMark = 0;
        double mark = std::numeric_limits<double>::infinity();

        void note(double residual) {
            ++sweeps;
            ++sweepsSinceMark;
            if (residual <= 0.5 * mark) {
                mark = residual;
                sweepsSinceMark = 0;
            }
        }
    };

    int cells() const { return m_grids.back(); }

    void startFromRest() {
        if (isDiabatic(m_problem)) {
            m_sweeps = steady::diabaticFlow(m_problem, m_nozzle, cells());
        } else if (isPaperMethod(m_problem)) {
            m_sweeps = steady::paperSweeps(m_nozzle, cells(), m_problem.option<double>("steady.relaxation"));
        } else {
            m_sweeps = steady::improvedSweeps(m_nozzle, cells());
        }
        m_progress = {};
    }

    /// A coarse grid is there only to save work, so if it fails the next one starts afresh.
    double sweep() {
        for (; m_grids.size() > 1; startFromRest()) {
            try {
                return m_sweeps->sweep();
            } catch (const NoSteadyFlow&) {
                m_grids.pop_back();
            }
        }
        return m_sweeps->sweep();
    }

    void insertJumps(Profile& profile) const {
        insertShocks(profile, fronts(), m_nozzle.duct);
        for (const auto& [x, left, right] : m_sweeps->steps()) {
            insertStep(profile, m_nozzle.duct, x, left, right);
        }
    }

    /// Counted from the left end, whichever way the gas flows.
    ProfilePoint meshPoint(int n) const {
        const Duct& duct = m_nozzle.duct;
        const double x = std::lerp(duct.left, duct.right, static_cast<double>(n) / cells());
        return {x, duct.area(x), m_sweeps->state(m_nozzle.direction > 0 ? n : cells() - n)};
    }

    /// The first sweep after a change says only how far the old flow was from its result, so it never counts.
    bool isWithinTolerance() const {
        const double tolerance =
            m_grids.size() > 1 ? std::max(m_tolerance, coarseGridTolerance) : m_tolerance;
        return m_progress.sweeps > 1 && m_iteration.residual <= tolerance;
    }

    bool hasStalled() const { return m_progress.sweepsSinceMark > patience(cells()); }

    bool isDoneWithGrid() const {
        return isWithinTolerance() || hasStalled() ||
               (cells() <= finestUnrestingGrid && m_progress.sweeps >= sweepsOnUnrestingGrid && hasShock());
    }

    bool hasShock() const {
        const std::vector<Front> all = m_sweeps->fronts();
        return std::any_of(all.begin(), all.end(), [](const Front& front) { return front.isJump(); });
    }

    std::string whyStalled() const {
        return fmt::format(
            "no convergence after {} sweeps: {} and the residual is {:.1e}, above the tolerance "
            "of {:.1e}{}",
            m_iteration.iterations, hasShock() ? "the shock does not come to rest" : "the flow still changes",
            m_iteration.residual, m_tolerance,
            isPaperMethod(m_problem) ? "; try more cells, a lower steady.relaxation, or "
                                       "steady.method = \"improved\""
                                     : "");
    }

    Case m_problem;
    Nozzle m_nozzle;
    std::vector<int> m_grids; ///< the present one last
    double m_tolerance;
    std::unique_ptr<steady::Sweeps> m_sweeps;
    IterationReport m_iteration;
    Progress m_progress;
};

bool variesInTime(const End& end) {
    if (const auto* reservoir = std::get_if<Reservoir>(&end)) {
        return !reservoir->p0.isConstant() || !reservoir->T0.isConstant();
    }
    if (const auto* inflow = std::get_if<Inflow>(&end)) {
        return !inflow->rho.isConstant() || !inflow->u.isConstant() || !inflow->p.isConstant();
    }
    const auto* open = std::get_if<OpenEnd>(&end);
    return open != nullptr && !open->p.isConstant();
}

std::optional<std::string> steadyRefusal(const Case& problem) {
    if (auto reason = whyNoNozzle(problem)) {
        return reason;
    }
    if (variesInTime(problem.surroundings.left) || variesInTime(problem.surroundings.right)) {
        return "it needs ends that do not vary in time";
    }
    if (chemistry::burnsInFlow(problem)) {
        return chemistry::reactingNozzleRefusal(problem);
    }
    if (!std::ranges::all_of(problem.heat, &Function::isConstant, &HeatSource::power)) {
        return "it needs heat that does not vary in time";
    }
    if (hasLosses(problem.losses) && problem.losses.model == WallModel::BoundaryLayer) {
        return "its wall losses are those of a pipe, since a boundary layer grows in time";
    }
    if (isDiabatic(problem) && (isPaperMethod(problem) || !stepsOf(problem.duct()).empty())) {
        return "its losses and heat need the improved method, and a wall without steps";
    }
    const Nozzle nozzle = *nozzleOf(problem, problem.surroundings);
    if (isPaperMethod(problem) && (nozzle.inletMach || nozzle.backPressure == 0)) {
        return "with steady.method = \"paper\" it needs a reservoir and a back pressure";
    }
    if (isPaperMethod(problem) && nozzle.gas.isReal()) {
        return "with steady.method = \"paper\" it does not support a frozen or equilibrium gas";
    }
    if (isPaperMethod(problem) && !stepsOf(problem.duct()).empty()) {
        return "with steady.method = \"paper\" it needs a wall without steps";
    }
    if (isPaperMethod(problem) && problem.run.cells > mostCellsAsPublished) {
        return fmt::format("with steady.method = \"paper\" it takes at most {} cells", mostCellsAsPublished);
    }
    return std::nullopt;
}

} // namespace

SchemeInfo steadyScheme() {
    return {
        .name = "steady",
        .title = "Steady sweeps",
        .source = "Moretti, NASA CR-3689, 1983",
        .maxCourant = std::numeric_limits<double>::infinity(),
        .fitsFronts = true,
        .options = {{.key = "method",
                     .label = "Method",
                     .help = "Our form of the sweeps, for every regime, or the sweeps exactly as published",
                     .kind = OptionKind::Choice,
                     .fallback = std::string("improved"),
                     .choices = {"improved", "paper"}},
                    {.key = "relaxation",
                     .label = "Relaxation ωσ",
                     .help = "How far each published sweep moves R1; the improved method needs none",
                     .min = 0.01,
                     .max = 1000},
                    {.key = "tolerance",
                     .label = "Tolerance",
                     .help = "The root mean square change of velocity in a sweep at which to stop",
                     .fallback = defaultTolerance,
                     .min = 1e-15,
                     .max = 1e-2},
                    {.key = "multigrid",
                     .label = "Multiple grids",
                     .help = "Start on about 8 intervals, and double them each time the sweeps converge",
                     .kind = OptionKind::Flag,
                     .fallback = false}},
        .refusal = steadyRefusal,
        .create = [](const Case& problem, const Execution&) -> std::unique_ptr<Scheme> {
            if (chemistry::isReacting(problem)) {
                return chemistry::createReactingNozzle(problem);
            }
            return std::make_unique<SteadyScheme>(problem);
        },
        .approach = Approach::Sweeping,
        .takesRealGases = true,
        .takesHeat = true,
        .takesReactions = true};
}

} // namespace shockscope
