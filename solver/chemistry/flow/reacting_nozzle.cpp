#include "solver/chemistry/flow/gas_ladder.h"
#include "solver/chemistry/flow/nozzle_expansion.h"
#include "solver/chemistry/flow/reacting_flow.h"
#include "solver/chemistry/mixture_laws.h"
#include "solver/chemistry/species_profile.h"
#include "solver/errors.h"
#include "solver/gas/stream.h"
#include "solver/model/wall_losses.h"
#include "solver/schemes/wall_steps.h"
#include "solver/thermo/reactivity.h"

#include <fmt/format.h>

#include <numeric>

namespace shockscope::chemistry {
namespace {

using steady::NoSteadyFlow;

class ReactingNozzle final : public Scheme {
public:
    explicit ReactingNozzle(const Case& problem)
        : m_problem(problem), m_kinetics(kineticsOf(*problem.chemistry->mechanism, problem.gases())) {
        start(problem.surroundings);
    }

    void step(double /*endTime*/) override {
        // At the end of a parallel throat the flux has a kink, whose place wavers between two of the
        // pressures.
        constexpr int sweepsUntilWavering = 100;
        const double settledChange = m_iteration.iterations < sweepsUntilWavering ? 1e-6 : 2e-5;
        constexpr int mostSweeps = 300;
        if (const auto reason = whyFlowReverses(m_nozzle)) {
            throw NoSteadyFlow(*reason, exitX());
        }
        if (m_iteration.iterations >= mostSweeps) {
            throw NoSteadyFlow(
                fmt::format("no convergence after {} sweeps: the mass flux still changes by {:.1e}",
                            mostSweeps, m_iteration.residual),
                exitX());
        }
        try {
            m_iteration.residual = m_expansion->sweep();
            m_iteration.iterations += 1;
            m_iteration.latest = 1;
            m_iteration.work += m_problem.run.cells + 1;
            if (m_iteration.residual < settledChange) {
                fill([this](double z) { return m_expansion->at(z); });
                checkExit();
                m_iteration.converged = true;
            }
        } catch (const KineticsFailure& failure) {
            throw NoSteadyFlow(failure.what(), exitX());
        }
    }

    double time() const override { return m_iteration.work; }
    Clock clock() const override { return Clock::Work; }
    bool settled() const override { return m_iteration.converged; }

    Profile profile(std::size_t mostPoints) const override {
        Profile thinned{{}, m_profile.gases, Sampling::Nodes, m_profile.left, m_profile.right};
        SpeciesProfile species{m_kinetics.names()};
        const std::size_t last = m_profile.points.size() - 1;
        const std::size_t stride = strideFor(last + 1, mostPoints);
        for (std::size_t n = 0; n < last + stride; n += stride) {
            thinned.points.push_back(m_profile.points[std::min(n, last)]);
            std::ranges::copy(m_fractions[std::min(n, last)], std::back_inserter(species.fractions));
        }
        thinned.species = std::make_shared<const SpeciesProfile>(std::move(species));
        return thinned;
    }

    ProfilePoint sample(double x) const override { return m_profile.at(x); }
    Drift drift() const override { return m_drift; }
    Report report() const override { return {.iteration = m_iteration}; }
    void alter(const Surroundings& surroundings) override { start(surroundings); }

private:
    double exitX() const { return m_nozzle.direction * m_nozzle.exit(); }

    void start(const Surroundings& surroundings) {
        constexpr int fewestIntervals = 50;
        constexpr int mostIntervals = 1000;
        const std::optional<Nozzle> nozzle = nozzleOf(m_problem, surroundings);
        if (!nozzle) {
            throw NoSteadyFlow("no steady solution: these ends do not drive gas through the duct", 0);
        }
        m_nozzle = *nozzle;
        m_iteration = {};
        const std::vector<thermo::Portion> mixture = ingredientsOf(m_nozzle.gas);
        m_expansion.emplace(m_kinetics, m_nozzle,
                            m_nozzle.T0 < ignitionTemperature
                                ? m_kinetics.amountsOf(mixture)
                                : equilibriumAmounts(m_kinetics, mixture, m_nozzle.p0, m_nozzle.T0),
                            std::clamp(m_problem.run.cells, fewestIntervals, mostIntervals));
        fill([this](double) { return std::optional(m_expansion->reservoir()); });
    }

    template <class PointAt>
    void fill(const PointAt& pointAt) {
        constexpr double spacing = 1e-4;
        const int cells = m_problem.run.cells;
        GasLadder ladder(m_kinetics, m_problem.gases(), spacing);
        Profile profile{.left = m_nozzle.duct.left, .right = m_nozzle.duct.right};
        std::vector<std::vector<float>> fractions;
        for (int n = 0; n <= cells; ++n) {
            const double z = std::lerp(m_nozzle.inlet(), m_nozzle.exit(), static_cast<double>(n) / cells);
            const std::optional<StreamPoint> point = pointAt(z);
            if (!point) {
                throw NoSteadyFlow(
                    fmt::format("no steady solution without a shock: the supersonic stream chokes "
                                "again near x = {:.4g}; muscl can follow it in time",
                                m_nozzle.direction * z),
                    m_nozzle.direction * z);
            }
            profile.points.push_back({m_nozzle.direction * z, m_nozzle.area(z),
                                      m_nozzle.direction > 0 ? point->state : mirrored(point->state),
                                      ladder.indexOf(point->amounts)});
            const double moles = std::reduce(point->amounts.begin(), point->amounts.end());
            std::ranges::transform(point->amounts, std::back_inserter(fractions.emplace_back()),
                                   [moles](double amount) { return std::max(amount, 0.0) / moles; });
            if (n == cells) {
                m_drift.energy = energyGainOf(*point);
            }
        }
        if (m_nozzle.direction < 0) {
            std::ranges::reverse(profile.points);
            std::ranges::reverse(fractions);
        }
        profile.gases = ladder.gases();
        m_profile = std::move(profile);
        m_fractions = std::move(fractions);
    }

    /// The march takes its velocity from the momentum, so the total enthalpy is a test of it.
    double energyGainOf(const StreamPoint& point) const {
        const auto totalOf = [this](const StreamPoint& one) {
            const FrozenGas gas = frozenGas(m_kinetics, one.amounts, one.T);
            return gas.energy + gas.R * one.T + 0.5 * one.state.u * one.state.u;
        };
        const StreamPoint& still = m_expansion->reservoir();
        const FrozenGas gas = frozenGas(m_kinetics, still.amounts, still.T);
        return (totalOf(point) - totalOf(still)) / ((gas.cv + gas.R) * still.T);
    }

    void checkExit() const {
        const ProfilePoint& exit =
            m_nozzle.direction > 0 ? m_profile.points.back() : m_profile.points.front();
        const Gas& gas = m_profile.gasOf(exit);
        const bool isSupersonic = std::abs(machNumber(gas, exit.state)) > 1;
        const double most = isSupersonic ? behindStandingShock(gas, exit.state).p : exit.state.p;
        if (m_nozzle.backPressure > most) {
            throw NoSteadyFlow(
                fmt::format(
                    "at a finite rate the steady solver needs a nozzle that flows full, and so a back "
                    "pressure below p = {:.4g}; muscl can follow a shock inside, or an unchoked flow",
                    most),
                exitX());
        }
    }

    Case m_problem;
    Kinetics m_kinetics;
    Nozzle m_nozzle;
    std::optional<NozzleExpansion> m_expansion;
    IterationReport m_iteration;
    Profile m_profile;
    std::vector<std::vector<float>> m_fractions; ///< by mole, at each of its points
    Drift m_drift;
};

} // namespace

std::unique_ptr<Scheme> createReactingNozzle(const Case& problem) {
    return std::make_unique<ReactingNozzle>(problem);
}

std::optional<std::string> reactingNozzleRefusal(const Case& problem) {
    constexpr int mostCells = 20'000;
    if (detonates(problem)) {
        return "it does not support a detonation";
    }
    const std::pair<bool, const char*> needs[] = {
        {nozzleOf(problem).value().inletMach.has_value(), "a reservoir"},
        {hasLosses(problem.losses) || !problem.heat.empty(), "a duct without losses or heat"},
        {!stepsOf(problem.duct()).empty(), "a wall without steps"},
        {problem.run.cells > mostCells, "at most 20000 cells"},
        {std::ranges::any_of(problem.options,
                             [](const auto& one) { return one.first.starts_with("steady."); }),
         "no options in [steady], since it has sweeps of its own"}};
    for (const auto& [isLacking, what] : needs) {
        if (isLacking) {
            return fmt::format("for a reacting gas it needs {}", what);
        }
    }
    return std::nullopt;
}

} // namespace shockscope::chemistry
