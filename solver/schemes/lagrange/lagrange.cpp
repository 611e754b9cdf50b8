#include "solver/schemes/lagrange/lagrange.h"

#include "solver/errors.h"
#include "solver/schemes/lagrange/remesh.h"
#include "solver/schemes/lagrange/stepper.h"

#include <fmt/format.h>

namespace shockscope {
namespace lagrange {
namespace {

constexpr std::initializer_list<Side> bothSides{Side::Left, Side::Right};

// A step that fails at a billionth of its length is not failing for its length.
constexpr int mostHalvings = 30;
// After a failure the step recovers slowly, so that few steps are taken twice.
constexpr double recovery = 1.1;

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

class LagrangeScheme final : public Scheme {
public:
    LagrangeScheme(const Case& problem, const Execution& execution)
        : m_run(problem.run), m_threads(execution.threads), m_settings(settingsOf(problem)),
          m_surroundings(problem.surroundings), m_geometry(problem.duct()),
          m_mesh(initialMesh(problem, m_geometry, m_settings.spacing)),
          m_stepper(m_mesh, m_geometry, m_settings, problem.losses, execution.threads),
          m_leftOrigin{m_mesh.cells.front().gas, problem.regions.front().at(problem.duct().left)},
          m_rightOrigin{m_mesh.cells.back().gas, problem.regions.back().at(problem.duct().right)} {
        startEnds();
        m_initial = m_held = m_mesh.holdings();
    }

    void step(double endTime) override;
    double time() const override { return m_time; }
    Profile profile(std::size_t mostPoints) const override;
    ProfilePoint sample(double x) const override { return m_mesh.sample(x); }
    Drift drift() const override;
    Report report() const override;
    void alter(const Surroundings& surroundings) override;

private:
    const End& end(Side side) const {
        return side == Side::Left ? m_surroundings.left : m_surroundings.right;
    }
    const EndOrigin& origin(Side side) const { return side == Side::Left ? m_leftOrigin : m_rightOrigin; }
    bool isPeriodic() const { return std::holds_alternative<Periodic>(m_surroundings.left); }

    void startEnds();
    EndLaws endLaws(double tau) const;
    double wantedStep(double remaining) const;
    void exchangeGas(const EndLaws& ends);

    RunSettings m_run;
    int m_threads;
    Settings m_settings;
    Surroundings m_surroundings;
    Geometry m_geometry;
    Mesh m_mesh;
    Stepper m_stepper;
    EndOrigin m_leftOrigin;
    EndOrigin m_rightOrigin;

    double m_time = 0;
    double m_longestStep = std::numeric_limits<double>::infinity(); ///< set by the last failure
    Holdings m_initial;
    Holdings m_held;
    Intake m_intake;
    long m_steps = 0;
    long m_iterations = 0; ///< those of failed attempts too
    IterationReport m_iteration{.converged = true};
    Tally m_retaken;
    Tally m_unconverged;
};

/// A driven piston has its full speed from the start, as in §8.
void LagrangeScheme::startEnds() {
    for (const Side side : bothSides) {
        Node& node = m_mesh.nodes[m_mesh.nodeAt(side)];
        const bool isFree = std::holds_alternative<FreePiston>(end(side));
        node.v = givenVelocity(end(side), node.x, 0).value_or(isFree ? 0 : node.v);
    }
    if (isPeriodic()) {
        const double share =
            m_mesh.cells.back().mass / (m_mesh.cells.front().mass + m_mesh.cells.back().mass);
        m_mesh.nodes.front().v = m_mesh.nodes.back().v =
            std::lerp(m_mesh.nodes.front().v, m_mesh.nodes.back().v, share);
    }
}

EndLaws LagrangeScheme::endLaws(double tau) const {
    const auto law = [&](Side side) { return endLaw(end(side), side, m_mesh, origin(side), m_time, tau); };
    return {law(Side::Left), law(Side::Right), isPeriodic()};
}

double LagrangeScheme::wantedStep(double remaining) const {
    if (m_run.timeStep) {
        return *m_run.timeStep;
    }
    double tau = std::min({m_run.courant * m_stepper.courantStep(endLaws(0)), m_longestStep, remaining});
    // A piston that speeds up within the step counts with the speed that it gains.
    for (const Side side : bothSides) {
        const Node& node = m_mesh.nodes[m_mesh.nodeAt(side)];
        const auto gain = [&] {
            return givenVelocity(end(side), node.x, m_time + tau).value_or(node.v) - node.v;
        };
        while (2 * tau * std::abs(gain()) > m_run.courant * m_mesh.width(m_mesh.cellAt(side))) {
            tau *= 0.5;
        }
    }
    return tau;
}

void LagrangeScheme::step(double endTime) {
    // Round-off in the sum of the steps must not leave a sliver of a step at the end.
    constexpr double stretch = 1 + 1e-9;
    const double remaining = endTime - m_time;
    double tau = wantedStep(remaining);
    if (tau * stretch >= remaining) {
        tau = remaining;
    }
    int iterations = 0;
    for (int halvings = 0;; ++halvings, tau *= 0.5) {
        const EndLaws ends = endLaws(tau);
        const Attempt attempt = m_stepper.attempt(tau, ends);
        iterations += attempt.iterations;
        if (attempt.outcome == Outcome::DuctEmptied &&
            (isPiston(end(Side::Left)) || isPiston(end(Side::Right)))) {
            throw NumericalFailure("the piston has reached the open end", attempt.x, m_time);
        }
        if (attempt.outcome == Outcome::NotConverged && m_settings.carryOn) {
            m_unconverged.add(attempt.x, m_time);
        } else if (attempt.outcome != Outcome::Converged) {
            if (m_run.timeStep || halvings == mostHalvings) {
                m_iteration.converged = false;
                throw NumericalFailure(fmt::format("with {} {:.6g}, {}",
                                                   m_run.timeStep ? "the fixed time step" : "the step cut to",
                                                   tau, describe(attempt, m_settings.iteration)),
                                       attempt.x, m_time);
            }
            if (halvings == 0) {
                m_retaken.add(attempt.x, m_time);
            }
            continue;
        }
        if (m_time + tau == m_time) {
            throw NumericalFailure("the step has become too short to advance the time", attempt.x, m_time);
        }
        m_intake.energy += m_stepper.accept();
        exchangeGas(ends);
        m_held = m_mesh.holdings(m_threads);
        m_time = tau == remaining ? endTime : m_time + tau;
        m_longestStep = halvings > 0 ? tau : recovery * m_longestStep;
        m_iterations += iterations;
        m_iteration = {m_unconverged.count == 0, static_cast<double>(m_iterations) / ++m_steps, iterations,
                       m_iteration.work + static_cast<double>(iterations) * m_mesh.nodes.size(),
                       attempt.residual};
        return;
    }
}

void LagrangeScheme::exchangeGas(const EndLaws& ends) {
    if (ends.periodic) {
        wrapAround(m_mesh, m_geometry.duct());
    }
    if (!ends.left.isOpen && !ends.right.isOpen) {
        return;
    }
    // The number of cells stays near the one asked for: past twice that, gas enters in wider cells, and below
    // it, stretched cells are halved.
    const double crowding = static_cast<double>(m_mesh.cells.size()) / m_run.cells;
    const double width =
        std::max(m_geometry.duct().length(), m_mesh.nodes.back().x - m_mesh.nodes.front().x) / m_run.cells;
    for (const Side side : bothSides) {
        if (!ends.at(side).isOpen) {
            continue;
        }
        const std::size_t last = m_mesh.cellAt(side);
        EndOrigin entering{origin(side).gas, ends.at(side).outside};
        if (std::holds_alternative<Transmissive>(end(side))) {
            passOn(side == Side::Left ? m_leftOrigin : m_rightOrigin, side, m_mesh);
            entering = {m_mesh.cells[last].gas, m_mesh.state(last)};
        }
        m_intake.add(restoreEnd(m_mesh, m_geometry, side, entering,
                                width * std::pow(std::max(1.0, 0.5 * crowding), 4)));
    }
    if (crowding < 1) {
        m_intake.add(splitWideCells(m_mesh, m_geometry, 2 * width));
    }
}

Profile LagrangeScheme::profile(std::size_t mostPoints) const {
    Profile profile = m_mesh.profile(mostPoints);
    if (isPeriodic()) {
        profile.left = m_geometry.duct().left;
        profile.right = m_geometry.duct().right;
    }
    return profile;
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
    for (const Side side : bothSides) {
        if (isPiston(end(side))) {
            const Node& node = m_mesh.nodes[m_mesh.nodeAt(side)];
            report.pistons.push_back({node.x, node.v});
        }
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
    Geometry geometry(surroundings.duct);
    m_surroundings = surroundings;
    std::swap(m_geometry, geometry);
    for (std::size_t i = 0; i < m_mesh.cells.size(); ++i) {
        const double from = m_mesh.nodes[i].x;
        const double to = m_mesh.nodes[i + 1].x;
        const double widening = m_geometry.meanArea(from, to) / geometry.meanArea(from, to);
        m_mesh.cells[i].mass *= widening;
        m_mesh.cells[i].volume *= widening;
    }
    const Holdings before = std::exchange(m_held, m_mesh.holdings());
    m_intake.add({m_held.mass - before.mass, m_held.energy() - before.energy()});
}

std::optional<std::string> refusal(const Case& problem) {
    if (std::holds_alternative<Periodic>(problem.surroundings.left) && !problem.duct().isUniform()) {
        return "its periodic ends need a duct of one cross-section";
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
            }};
}

} // namespace shockscope
