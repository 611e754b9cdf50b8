#include "solver/schemes/lagrange/lagrange.h"

#include "solver/errors.h"
#include "solver/schemes/common/continuation.h"
#include "solver/schemes/lagrange/chambers.h"
#include "solver/schemes/lagrange/remesh.h"
#include "solver/schemes/lagrange/wall_contact.h"

#include <fmt/format.h>

namespace shockscope {
namespace lagrange {
namespace {

constexpr std::initializer_list<Side> bothSides{Side::Left, Side::Right};

// A step that fails at a billionth of its length is not failing for its length.
constexpr int mostHalvings = 30;
// After a failure the step recovers slowly, so that few steps are taken twice.
constexpr double recovery = 1.1;

constexpr double anyWidth = std::numeric_limits<double>::infinity();

/// How often something happened, and where first.
struct Tally {
    long count = 0;
    double x = 0;
    double time = 0;

    void add(double where, double when) {
        if (count++ == 0) {
            x = where;
            time = when;
        }
    }
};

std::string describe(const Attempt& attempt, Iteration iteration) {
    const char* method = iteration == Iteration::Newton   ? "Newton's method"
                         : iteration == Iteration::Simple ? "simple iteration"
                                                          : "the explicit scheme";
    if (attempt.outcome == Outcome::DuctEmptied) {
        return "all the gas left the duct";
    }
    if (attempt.outcome == Outcome::NotConverged) {
        return fmt::format("{} did not converge in {} iterations", method, attempt.iterations);
    }
    return fmt::format("{} {} and lost the {} of a cell", method,
                       iteration == Iteration::Explicit ? "broke down" : "did not converge",
                       attempt.outcome == Outcome::VolumeLost ? "volume" : "pressure");
}

/// Whether gas will swell or shrink so much that cells of fixed mass would not serve.
bool needsAdaptation(const Case& problem) {
    constexpr double greatContrast = 100; // of densities
    const std::vector<Region>& regions = problem.regions;
    const auto areFarApart = [](const Region& left, const Region& right) {
        const double ratio = left.rho(left.until) / right.rho(left.until);
        return std::max(ratio, 1 / ratio) > greatContrast;
    };
    return !problem.hardware.empty() || std::ranges::adjacent_find(regions, areFarApart) != regions.end();
}

EndOrigin originOf(const Region& beyond, double x, const Case& problem) {
    return {indexOf(beyond.gas, problem.gases()), beyond.at(x)};
}

/// Places within the scheme are those along the tube of its EasedWall.
class LagrangeScheme final : public Scheme {
public:
    LagrangeScheme(const Case& problem, const Execution& execution)
        : m_run(problem.run), m_execution(execution), m_settings(settingsOf(problem)),
          m_surroundings(problem.surroundings),
          m_passage(problem.duct(), m_run.cells, execution.fitsJunctions),
          m_wallLaw(problem, execution.instructions), m_adapts(needsAdaptation(problem)),
          m_chambers(problem, m_passage, m_settings, wallRatesOf(m_wallLaw, m_passage.wall), execution),
          m_leftOrigin(originOf(problem.beyondLeft(), problem.duct().left, problem)),
          m_rightOrigin(originOf(problem.beyondRight(), problem.duct().right, problem)) {
        for (std::size_t k = 0; k < m_chambers.size(); ++k) {
            followWall(m_chambers[k].mesh, geometry(), m_passage.refinement, anyWidth, false);
        }
        startEnds();
        adaptMeshes();
        m_initial = m_held = m_chambers.holdings();
        m_intake = {};
    }

    void step(double endTime) override;
    double time() const override { return m_time; }
    Profile profile(std::size_t mostPoints) const override;
    ProfilePoint sample(double x) const override;
    Drift drift() const override;
    Report report() const override;
    void alter(const Surroundings& surroundings) override;
    std::array<Amounts, 2> entered() const override { return m_entered; }

private:
    Amounts& enteredAt(Side side) { return m_entered[side == Side::Left ? 0 : 1]; }
    const End& end(Side side) const {
        return side == Side::Left ? m_surroundings.left : m_surroundings.right;
    }
    const EndOrigin& origin(Side side) const { return side == Side::Left ? m_leftOrigin : m_rightOrigin; }
    bool isPeriodic() const { return std::holds_alternative<Periodic>(m_surroundings.left); }

    const Geometry& geometry() const { return m_passage.geometry; }
    std::optional<Continuation>& continuation(Side side) {
        return side == Side::Left ? m_leftContinuation : m_rightContinuation;
    }

    Mesh& meshAt(Side side) { return m_chambers.at(side).mesh; }
    const Mesh& meshAt(Side side) const { return m_chambers.at(side).mesh; }
    const Node& endNode(Side side) const { return meshAt(side).nodes[meshAt(side).nodeAt(side)]; }
    double crowding() const {
        return static_cast<double>(m_chambers.cellCount()) /
               (static_cast<double>(m_firstCells) + m_passage.refinement.extraCells());
    }

    void prepareStep();
    void judge(const Attempt& attempt, double tau, int halvings);
    void adaptMeshes();
    void startEnds();
    void continueEnds(double tau);
    EndLaw lawAt(Side side, double tau) const;
    EndLaws lawsOver(double tau, EndLaws atStart) const;
    double wantedStep(const EndLaws& outer, double remaining) const;
    void exchangeGas(Side side, const EndLaw& law, double tau, double width);
    void remesh(const EndLaws& ends, double tau);

    RunSettings m_run;
    Execution m_execution;
    Settings m_settings;
    Surroundings m_surroundings;
    Passage m_passage;
    WallLaw m_wallLaw;
    std::vector<FluxPoint> m_flux;
    bool m_adapts;
    Chambers m_chambers;
    std::size_t m_firstCells = m_chambers.cellCount(); ///< those asked for, and those added at contacts
    EndOrigin m_leftOrigin;
    EndOrigin m_rightOrigin;
    std::optional<Continuation> m_leftContinuation; ///< of a transmissive end
    std::optional<Continuation> m_rightContinuation;

    double m_time = 0;
    double m_longestStep = std::numeric_limits<double>::infinity(); ///< set by the last failure
    Holdings m_initial;
    Holdings m_held;
    Intake m_intake;
    std::array<Amounts, 2> m_entered = {};
    long m_steps = 0;
    long m_iterations = 0; ///< those of failed attempts too
    IterationReport m_iteration{.converged = true};
    Tally m_retaken;
    Tally m_unconverged;
};

/// A driven piston has its full speed from the start, as in §8.
void LagrangeScheme::startEnds() {
    for (const Side side : bothSides) {
        Mesh& mesh = meshAt(side);
        Node& node = mesh.nodes[mesh.nodeAt(side)];
        const bool isFree = std::holds_alternative<FreePiston>(end(side));
        node.v = givenVelocity(end(side), node.x, 0).value_or(isFree ? 0 : node.v);
        if (std::holds_alternative<Transmissive>(end(side))) {
            continuation(side).emplace(mesh.gases, origin(side).gas, origin(side).state,
                                       side == Side::Left ? Family::Left : Family::Right,
                                       m_surroundings.duct.length() / m_run.cells, m_run.cells);
        }
    }
    if (isPeriodic()) {
        Mesh& mesh = meshAt(Side::Left);
        const double share = mesh.cells.back().mass / (mesh.cells.front().mass + mesh.cells.back().mass);
        mesh.nodes.front().v = mesh.nodes.back().v =
            std::lerp(mesh.nodes.front().v, mesh.nodes.back().v, share);
    }
}

EndLaw LagrangeScheme::lawAt(Side side, double tau) const {
    const End wall = Wall{};
    return endLaw(m_chambers.at(side).isStill ? wall : end(side), side, meshAt(side), origin(side), m_time,
                  tau, m_passage.areaAt(side));
}

/// The law of a transmissive end takes a Riemann problem, and is the same for any step.
EndLaws LagrangeScheme::lawsOver(double tau, EndLaws atStart) const {
    for (const Side side : bothSides) {
        if (!std::holds_alternative<Transmissive>(end(side))) {
            (side == Side::Left ? atStart.left : atStart.right) = lawAt(side, tau);
        }
    }
    return atStart;
}

double LagrangeScheme::wantedStep(const EndLaws& outer, double remaining) const {
    if (m_run.timeStep) {
        return *m_run.timeStep;
    }
    double courantStep = std::numeric_limits<double>::infinity();
    double stillStep = courantStep; // which counts only if all the gas is waiting
    for (std::size_t k = 0; k < m_chambers.size(); ++k) {
        const Chamber& chamber = m_chambers[k];
        const EndLaws ends = m_chambers.endsOf(k, outer);
        if (chamber.isStill) {
            const Mesh& mesh = chamber.mesh;
            const double a = soundSpeed(mesh.gasOf(mesh.cells.front()), mesh.state(0));
            stillStep = std::min(stillStep, m_chambers.plainWidth() / a);
        } else if (m_adapts) {
            courantStep = std::min(courantStep, chamber.stepper.adaptedStep(ends, m_passage.refinement,
                                                                            m_chambers.plainWidth()));
        } else {
            courantStep = chamber.stepper.courantStep(ends, m_passage.refinement);
        }
    }
    courantStep = std::isinf(courantStep) ? stillStep : courantStep;
    double tau = std::min({m_run.courant * courantStep, m_longestStep, remaining});
    // A piston that speeds up within the step counts with the speed that it gains.
    for (const Side side : bothSides) {
        const Node& node = endNode(side);
        const auto gain = [&] {
            return givenVelocity(end(side), node.x, m_time + tau).value_or(node.v) - node.v;
        };
        while (2 * tau * std::abs(gain()) > m_run.courant * meshAt(side).width(meshAt(side).cellAt(side))) {
            tau *= 0.5;
        }
    }
    return m_chambers.limitStep(m_time, tau, courantStep, m_surroundings);
}

/// Rearranges the meshes around the same gas, so a step that then fails has lost nothing.
void LagrangeScheme::prepareStep() {
    const std::size_t chambers = m_chambers.size();
    m_intake.energy -= m_chambers.arrange(m_time, m_surroundings);
    if (m_chambers.size() < chambers) {
        adaptMeshes();
    }
    if (m_wallLaw.hasPast()) {
        traceFlux(m_chambers, m_passage.wall, m_flux);
        m_wallLaw.follow(m_time, m_flux);
    }
}

/// Notes an attempt that failed, and throws unless half the step may be tried.
void LagrangeScheme::judge(const Attempt& attempt, double tau, int halvings) {
    if (attempt.outcome == Outcome::DuctEmptied &&
        (isPiston(end(Side::Left)) || isPiston(end(Side::Right)))) {
        throw NumericalFailure("the piston has reached the open end", attempt.x, m_time);
    }
    if (m_run.timeStep || halvings == mostHalvings) {
        m_iteration.converged = false;
        throw NumericalFailure(fmt::format("with {} {:.6g}, {}",
                                           m_run.timeStep ? "the fixed time step" : "the step cut to", tau,
                                           describe(attempt, m_settings.iteration)),
                               attempt.x, m_time);
    }
    if (halvings == 0) {
        m_retaken.add(attempt.x, m_time);
    }
}

void LagrangeScheme::step(double endTime) {
    // Round-off in the sum of the steps must not leave a sliver of a step at the end.
    constexpr double stretch = 1 + 1e-9;
    prepareStep();
    const double remaining = endTime - m_time;
    const EndLaws atStart{lawAt(Side::Left, 0), lawAt(Side::Right, 0), isPeriodic()};
    double tau = wantedStep(atStart, remaining);
    if (tau * stretch >= remaining) {
        tau = remaining;
    }
    int iterations = 0;
    for (int halvings = 0;;) {
        const EndLaws ends = lawsOver(tau, atStart);
        m_wallLaw.heatAt(m_time + 0.5 * tau);
        Attempt attempt = m_chambers.attempt(m_time, tau, ends);
        attempt.x = m_passage.wall.alongDuct(attempt.x);
        iterations += attempt.iterations;
        const bool isKept = attempt.outcome == Outcome::NotConverged && m_settings.carryOn;
        if (attempt.outcome != Outcome::Converged && !isKept) {
            judge(attempt, tau, halvings++);
            tau *= 0.5;
            continue;
        }
        if (m_time + tau == m_time) {
            throw NumericalFailure("the step has become too short to advance the time", attempt.x, m_time);
        }
        if (const double share = m_chambers.shareOnTrack(); share < 1) {
            tau *= share;
            continue;
        }
        if (isKept) {
            m_unconverged.add(attempt.x, m_time);
        }
        continueEnds(tau);
        m_time = tau == remaining ? endTime : m_time + tau;
        for (const Side side : bothSides) {
            enteredAt(side).energy += ends.at(side).isOpen ? m_chambers.at(side).stepper.workAt(side) : 0;
        }
        m_intake.energy += m_chambers.accept(m_time);
        remesh(ends, tau);
        m_held = m_chambers.holdings();
        m_longestStep = halvings > 0 ? tau : recovery * m_longestStep;
        m_iterations += iterations;
        m_iteration = {m_unconverged.count == 0, static_cast<double>(m_iterations) / ++m_steps, iterations,
                       m_iteration.work + static_cast<double>(iterations) * (m_chambers.cellCount() + 1),
                       attempt.residual};
        return;
    }
}

void LagrangeScheme::continueEnds(double tau) {
    for (const Side side : bothSides) {
        std::optional<Continuation>& beyond = continuation(side);
        if (!beyond || m_chambers.at(side).isStill) {
            continue;
        }
        const std::size_t last = meshAt(side).cellAt(side);
        if (!beyond->advance(meshAt(side).cells[last].gas, meshAt(side).state(last), tau)) {
            throw NumericalFailure("density or pressure cannot be kept positive beyond the transmissive end",
                                   side == Side::Left ? m_surroundings.duct.left : m_surroundings.duct.right,
                                   m_time);
        }
        EndOrigin& outside = side == Side::Left ? m_leftOrigin : m_rightOrigin;
        outside = {beyond->gasBeside(), beyond->beside()};
    }
}

/// Gas enters in cells of about `width`.
void LagrangeScheme::exchangeGas(Side side, const EndLaw& law, double tau, double width) {
    const double x = meshAt(side).nodes[meshAt(side).nodeAt(side)].x;
    const double gap = outward(side) * geometry().volume(x, m_passage.endAt(side));
    const double most = law.mostFlux * m_passage.areaAt(side) * tau;
    EndOrigin entering{origin(side).gas, law.outside};
    if (gap > 0 && entering.state.rho * gap > most) { // the node has outrun the stream
        entering.state = withDensity(meshAt(side).gases[entering.gas], entering.state, most / gap);
    }
    Intake intake = restoreEnd(meshAt(side), geometry(), side, entering,
                               std::min(width, 0.5 * m_passage.refinement.widestAt(x)));
    if (gap < 0 && -intake.mass > most) {
        intake.add(holdBack(meshAt(side), side, static_cast<double>(-intake.mass) - most));
    }
    m_intake.add(intake);
    enteredAt(side).mass += static_cast<double>(intake.mass);
    enteredAt(side).energy += static_cast<double>(intake.energy);
}

void LagrangeScheme::adaptMeshes() {
    if (!m_adapts) {
        return;
    }
    constexpr double mostCrowding = 4;
    constexpr int leastAllowance = 200; // cells that a strong fan may take, however coarse the mesh
    const bool isCrowded =
        crowding() > mostCrowding && m_chambers.cellCount() > mostCrowding * (m_run.cells + leastAllowance);
    const Adaptation rule{m_chambers.plainWidth(), m_settings.allowsLongSteps() && !m_run.timeStep,
                          isCrowded};
    for (std::size_t k = 0; k < m_chambers.size(); ++k) {
        if (Chamber& chamber = m_chambers[k]; !chamber.isStill) {
            m_intake.add(adapt(chamber.mesh, geometry(), m_passage.refinement, rule));
        }
    }
}

void LagrangeScheme::remesh(const EndLaws& ends, double tau) {
    Mesh& mesh = meshAt(Side::Left); // the only one, unless the meshes adapt
    if (ends.periodic) {
        wrapAround(mesh, geometry().duct());
    }
    // The number of cells stays near the one asked for: past twice that, gas enters in wider cells, and below
    // it, stretched cells are halved.
    const Refinement& refinement = m_passage.refinement;
    const double crowded = m_adapts ? 1 : crowding();
    const double width = m_chambers.plainWidth();
    for (const Side side : bothSides) {
        if (ends.at(side).isOpen) {
            exchangeGas(side, ends.at(side), tau, width * std::pow(std::max(1.0, 0.5 * crowded), 4));
        }
    }
    const bool isOpen = ends.left.isOpen || ends.right.isOpen;
    if (m_adapts) {
        adaptMeshes();
    } else if (refinement.isNeeded()) {
        m_intake.add(followWall(mesh, geometry(), refinement, isOpen ? 2 * width : anyWidth, crowded > 1.25));
    } else if (isOpen && crowded < 1) {
        m_intake.add(splitWideCells(mesh, geometry(), 2 * width));
    }
}

Profile LagrangeScheme::profile(std::size_t mostPoints) const {
    Profile profile = m_chambers.profile(mostPoints);
    if (isPeriodic()) {
        profile.left = geometry().duct().left;
        profile.right = geometry().duct().right;
    }
    return profile;
}

ProfilePoint LagrangeScheme::sample(double x) const {
    return m_chambers.sample(x);
}

Drift LagrangeScheme::drift() const {
    const auto scale = [](const Holdings& held) { return held.energy() + held.isothermalScale; };
    return {static_cast<double>((m_held.mass - m_initial.mass - m_intake.mass) /
                                std::max(m_held.mass, m_initial.mass)),
            static_cast<double>((m_held.energy() - m_initial.energy() - m_intake.energy) /
                                std::max(scale(m_held), scale(m_initial)))};
}

Report LagrangeScheme::report() const {
    Report report{m_iteration,
                  EnergyBalance{static_cast<double>(m_held.internal), static_cast<double>(m_held.kinetic),
                                static_cast<double>(m_intake.energy)}};
    report.pistons = m_chambers.pistons();
    report.diaphragms = m_chambers.diaphragms();
    report.impacts = m_chambers.impacts();
    for (const Side side : bothSides) {
        if (isPiston(end(side))) {
            report.pistons.insert(side == Side::Left ? report.pistons.begin() : report.pistons.end(),
                                  {m_passage.wall.alongDuct(endNode(side).x), endNode(side).v});
        }
    }
    for (BufferImpact& impact : report.impacts) {
        impact.piston += isPiston(end(Side::Left)) ? 1 : 0;
    }
    const auto notice = [&](const Tally& tally, const char* what) {
        if (tally.count > 0) {
            report.notices.push_back(fmt::format("{} of {} steps {}, first at x = {:.6g}, t = {:.6g}",
                                                 tally.count, m_steps, what, tally.x, tally.time));
        }
    };
    notice(m_retaken, "failed and had to be retaken smaller");
    notice(m_unconverged, "did not converge at the fixed time step");
    return report;
}

void LagrangeScheme::alter(const Surroundings& surroundings) {
    const Passage old =
        std::exchange(m_passage, Passage(surroundings.duct, m_run.cells, m_execution.fitsJunctions));
    m_surroundings = surroundings;
    m_wallLaw.alter(surroundings.duct);
    for (std::size_t k = 0; k < m_chambers.size(); ++k) {
        Mesh& mesh = m_chambers[k].mesh;
        const std::vector<Node> nodes = mesh.nodes;
        for (Node& node : mesh.nodes) {
            node.x = m_passage.wall.alongTube(old.wall.alongDuct(node.x));
        }
        for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
            const double widening = geometry().volume(mesh.nodes[i].x, mesh.nodes[i + 1].x) /
                                    old.geometry.volume(nodes[i].x, nodes[i + 1].x);
            mesh.cells[i].mass *= widening;
            mesh.cells[i].volume *= widening;
        }
    }
    m_chambers.alter(surroundings.duct);
    const Holdings before = std::exchange(m_held, m_chambers.holdings());
    m_intake.add({m_held.mass - before.mass, m_held.energy() - before.energy()});
}

std::optional<std::string> refusal(const Case& problem) {
    if (std::holds_alternative<Periodic>(problem.surroundings.left) && !problem.duct().isUniform()) {
        return "its periodic ends need a duct of one cross-section";
    }
    if (std::holds_alternative<Periodic>(problem.surroundings.left) && !problem.hardware.empty()) {
        return "its periodic ends need a duct without hardware";
    }
    const auto keepsHeat = [](const Region& region) { return keepsItsHeat(region.gas); };
    if (problem.hardware.hasGates() && std::ranges::any_of(problem.regions, keepsHeat) &&
        !std::ranges::all_of(problem.regions, keepsHeat)) {
        return "its diaphragms and valves cannot stand in a duct with both isothermal and other gas";
    }
    return std::nullopt;
}

} // namespace
} // namespace lagrange

SchemeInfo lagrangeScheme() {
    return {.name = "lagrange",
            .title = "Implicit Lagrangian",
            .source = "Popov and Samarskii, Zh. vychisl. Mat. mat. Fiz. 16(6), 1976",
            .maxCourant = 20,
            .options = lagrange::options(),
            .refusal = lagrange::refusal,
            .create = [](const Case& problem, const Execution& execution) -> std::unique_ptr<Scheme> {
                return std::make_unique<lagrange::LagrangeScheme>(problem, execution);
            },
            .takesRealGases = true,
            .takesGates = true,
            .takesPistonsInside = true,
            .takesHeat = true};
}

} // namespace shockscope
